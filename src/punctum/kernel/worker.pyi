from typing import final

from punctum.kernel.hyphens import Dehyphenator
from punctum.kernel.rendering import NativeFilter
from punctum.kernel.sentences import Splitter
from punctum.kernel.tokens import Tokenizer

@final
class Worker:
    def __new__(
        cls,
        splitter: Splitter,
        tokenizer: Tokenizer | None = None,
        markup: NativeFilter | None = None,
        hyphens: Dehyphenator | None = None,
        gives_spans: bool = False,
    ) -> Worker: ...
