from collections.abc import Iterable
from typing import final

from punctum.kernel.base import Spans

@final
class TreebankTokenizer:
    def __new__(
        cls, endings: Iterable[Iterable[str]], fused: Iterable[str], after_apostrophe: Iterable[str]
    ) -> TreebankTokenizer: ...
    def spans(self, text: str, sentences: Spans) -> Spans: ...
    def tokens(self, text: str, sentences: Spans) -> list[str]: ...
