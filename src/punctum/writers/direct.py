"""Has the kernel write the tokens of the default method, which spares making a `Token` for each."""

from __future__ import annotations

from punctum.kernel.token_rows import conllu_lines, json_objects
from punctum.kernel.tokens import Tokenizer, whole_text


class DirectTokens:
    """Each method takes the text of one sentence."""

    def __init__(self, tokenizer: Tokenizer) -> None:
        self._spans = tokenizer.spans

    def json_objects(self, text: str, offset: int) -> str:
        return json_objects(text, self._spans(text, whole_text(text)), offset)

    def conllu_lines(self, text: str, is_glued_to_next: bool) -> str:
        return conllu_lines(text, self._spans(text, whole_text(text)), is_glued_to_next)
