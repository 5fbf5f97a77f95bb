"""A sentence component and a tokenizer for spaCy, which finds both by entry point as "punctum"."""

# spaCy checks a config against the signatures below, so they name each setting and their types are real.

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

from punctum.chunking.split_points import Span, split_at, splits_between
from punctum.extras import needs
from punctum.segmenter import Segmenter

with needs("spacy", extra="spacy"):
    from spacy.attrs import IDX, SENT_START
    from spacy.language import Language
    from spacy.pipeline.senter import senter_score
    from spacy.tokens import Doc
    from spacy.training import Example
    from spacy.util import DummyTokenizer, registry

__all__ = ["make_sentencizer", "make_tokenizer"]

_STARTS, _UNKNOWN, _CONTINUES = 1, 0, -1


@Language.factory(
    "punctum",
    assigns=["token.is_sent_start", "doc.sents"],
    default_score_weights={"sents_f": 1.0, "sents_p": 0.0, "sents_r": 0.0},
)
def make_sentencizer(
    nlp: Language,
    name: str,
    overwrite: bool = False,
    language: str | None = None,
    method: str = "model",
    abbreviations: list[str] | None = None,
    newlines: str = "auto",
    quotes: str = "split",
    model: str | None = None,
    unpunctuated: bool = False,
) -> Callable[[Doc], Doc]:
    """Make the component. It keeps the boundaries of earlier components unless told to `overwrite` them."""
    options = {"newlines": newlines, "quotes": quotes, "model": model, "unpunctuated": unpunctuated}
    return _Sentencizer(_segmenter(nlp, language, abbreviations, method=method, **options), overwrite)


@registry.tokenizers("punctum")
def make_tokenizer(
    language: str | None = None,
    method: str = "model",
    abbreviations: list[str] | None = None,
    clitics: bool = False,
    names: bool = False,
    model: str | None = None,
) -> Callable[[Language], Callable[[str], Doc]]:
    """Return the function that makes the tokenizer of a pipeline."""
    options = {"method": method, "clitics": clitics, "names": names, "model": model}
    return partial(_Tokenizer, language=language, abbreviations=abbreviations, **options)


def _segmenter(
    nlp: Language, language: str | None, abbreviations: list[str] | None, **options: Any
) -> Segmenter:
    pipeline_language = "und" if nlp.lang in (None, "xx") else nlp.lang
    return Segmenter(language or pipeline_language, abbreviations=abbreviations or (), **options)


class _Sentencizer:
    def __init__(self, segmenter: Segmenter, overwrite: bool) -> None:
        self._segmenter = segmenter
        self._overwrite = overwrite

    def __call__(self, doc: Doc) -> Doc:
        if not len(doc):
            return doc
        if doc.has_annotation("DEP"):
            raise ValueError(
                "a parsed Doc has its sentences already: use nlp.add_pipe('punctum', before='parser')"
            )
        text = doc.text
        # A boundary inside another tokenizer's token matches no token's start, and so joins.
        starts = set(splits_between(text, self._segmenter.sentence_spans(text)))
        flags = doc.to_array(SENT_START).astype("int64")
        for index, offset in enumerate(doc.to_array(IDX).tolist()):
            if self._overwrite or flags[index] == _UNKNOWN:
                flags[index] = _STARTS if index == 0 or offset in starts else _CONTINUES
        # Setting `token.is_sent_start` scans the whole Doc each time.
        return doc.from_array([SENT_START], flags.astype("uint64"))

    def score(self, examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
        """Give `nlp.evaluate` the scores that spaCy's own sentencizer gives."""
        scores: dict[str, Any] = senter_score(examples, **settings)
        return scores


class _Tokenizer(DummyTokenizer):
    """Its settings are in the pipeline's config, so it has nothing of its own to save."""

    def __init__(self, nlp: Language, **settings: Any) -> None:
        self.vocab = nlp.vocab
        self._segmenter = _segmenter(nlp, **settings)

    def __call__(self, text: str) -> Doc:
        # A Doc must spell its whole text, so what a classic method drops becomes a token too.
        edges = (edge for span in self._segmenter.token_spans(text) for edge in span)
        pairs = list(_words_and_spaces(text, split_at(text, (0, len(text)), edges)))
        return Doc(self.vocab, words=[word for word, _ in pairs], spaces=[space for _, space in pairs])


def _words_and_spaces(text: str, spans: list[Span]) -> Iterator[tuple[str, bool]]:
    """One space after a word belongs to it; any other white space is a word of its own."""
    position = 0
    for start, end in spans:
        if position < start:
            yield text[position:start], False
        has_space = text.startswith(" ", end)
        yield text[start:end], has_space
        position = end + has_space
    if position < len(text):
        yield text[position:], False
