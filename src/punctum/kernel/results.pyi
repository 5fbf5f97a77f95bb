from collections.abc import Callable
from typing import Any, Generic, TypeVar, final

from typing_extensions import disjoint_base

from punctum.document import Token
from punctum.kernel.base import Spans

_Template = TypeVar("_Template", bound=type)
_Value = TypeVar("_Value")

@final
class lazy(Generic[_Value]):
    def __init__(self, make: Callable[[Any], _Value]) -> None: ...
    def __get__(self, instance: object, owner: type | None = None, /) -> _Value: ...

def with_native_fields(template: _Template) -> _Template: ...
def make_tokens(text: str, tokens: Spans, located: Spans, shift: int = 0) -> list[Token]: ...
def probability(score: int) -> float: ...

@disjoint_base
class Sentence:
    """A sentence. Without a text filter, `text` is `input[start:end]`.

    `confidence` is the probability that its end is a boundary; the classic methods give 1.
    `lang` is the code of its language, and takes no part in equality.
    """

    text: str
    start: int
    end: int
    confidence: float
    is_rubbish: bool
    lang: str
    def __init__(
        self,
        text: str,
        start: int,
        end: int,
        tokens: list[Token] | Callable[[], list[Token]],
        confidence: float = 1.0,
        is_rubbish: bool = False,
        lang: str = "und",
    ) -> None: ...
    @property
    def tokens(self) -> list[Token]:
        """The sentence's tokens, found on first use."""

def make_sentences(
    text: str,
    sentences: Spans,
    located: Spans,
    find_tokens: Callable[[str, int, int], list[Token]],
    lang: str,
    is_acyclic: bool,
) -> list[Sentence]: ...
