"""The segmenter: settings checked once, then used on any number of texts."""

from __future__ import annotations

import os

from punctum.checks import check_choice, check_text
from punctum.deferred import DeferredModule
from punctum.languages.codes import checked_lang
from punctum.pipeline import DEFAULTS, MODEL_DEFAULTS, Pipeline, changed_settings

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence
    from typing import Any, Literal

    from punctum import chunking as _chunking
    from punctum.chunks import Chunk
    from punctum.classic.freeling import FreeLing
    from punctum.classic.grefenstette import Grefenstette
    from punctum.document import Decision, Document
    from punctum.filters import TextFilter, TokenFilter
    from punctum.stream import Stream
else:
    _chunking = DeferredModule("punctum.chunking")

_MOST_SHARED = 64
_shared: dict[str, Segmenter] = {}


class Segmenter:
    """Splits text into sentences and tokens. It is immutable, thread-safe, and pickles as its settings.

    Args:
        lang: a code or name, such as "en", "pt_BR", "deu" or "polish". A well-formed code that punctum
            does not know, and "und", give the neutral model. "auto" detects each paragraph's language.
        method: "model", "weiss", "galus", "grefenstette", "freeling", or a `FreeLing` or `Grefenstette`.
        abbreviations: your own, with or without the period.
        newlines: whether a single line break ends a sentence: "auto", never ("space") or always ("break").
        quotes: "split" ends sentences inside quotes and brackets; "keep" does not.
        markup: "html" (also SGML and XML), "markdown", "subtitles" (SRT and WebVTT), or "pdf" (extracted
            text, with form feeds between pages), to drop that syntax or page furniture.
        unpunctuated: also find the sentences of transcripts that have neither punctuation nor capitals.
        dehyphenate: rejoin words hyphenated at the margin; "paper" does so by the 1994 rule alone.
        clitics: split "don't" into "do" and "n't".
        names: make one token of "New York".
        filters: your own text and token filters; see `punctum.filters`.
        model: a file written by `punctum train` or `punctum learn`.
    """

    __slots__ = ("_pipeline",)
    _pipeline: Pipeline

    def __init__(
        self,
        lang: str = "en",
        method: str | FreeLing | Grefenstette = "model",
        *,
        abbreviations: Iterable[str] = (),
        newlines: Literal["auto", "space", "break"] = "auto",
        quotes: Literal["split", "keep"] = "split",
        markup: Literal["html", "markdown", "pdf", "subtitles"] | None = None,
        unpunctuated: bool = False,
        dehyphenate: bool | Literal["paper"] = False,
        clitics: bool = False,
        names: bool = False,
        filters: Iterable[TextFilter | TokenFilter] = (),
        model: str | os.PathLike[str] | None = None,
    ) -> None:
        check_choice("newlines", newlines, ("auto", "space", "break"))
        check_choice("quotes", quotes, ("split", "keep"))
        check_choice("markup", markup, (None, "html", "markdown", "pdf", "subtitles"))
        check_choice("unpunctuated", unpunctuated, (False, True))
        check_choice("dehyphenate", dehyphenate, (False, True, "paper"))
        check_choice("clitics", clitics, (False, True))
        check_choice("names", names, (False, True))
        settings: dict[str, Any] = {
            "lang": checked_lang(lang),
            "method": method,
            "abbreviations": _abbreviation_tuple(abbreviations),
            "newlines": newlines,
            "quotes": quotes,
            "markup": markup,
            "unpunctuated": unpunctuated,
            "dehyphenate": dehyphenate,
            "clitics": clitics,
            "names": names,
            "filters": _listed("filters", filters, "objects, such as [MyFilter()]"),
            "model": None if model is None else _absolute_path(model),
        }
        super().__setattr__("_pipeline", Pipeline(settings))

    @property
    def lang(self) -> str:
        """The language's canonical code, or "auto"."""
        return self._pipeline.lang

    def sentences(self, text: str) -> list[str]:
        """Return the text of each sentence."""
        return self._pipeline.sentences(text)

    def tokens(self, text: str) -> list[str]:
        """Return the text of each token."""
        return self._pipeline.tokens(text)

    def sentence_spans(self, text: str) -> Sequence[tuple[int, int]]:
        """Return the start and end of each sentence, in code points of `text`."""
        return self._pipeline.sentence_spans(text)

    def token_spans(self, text: str) -> Sequence[tuple[int, int]]:
        """Return the start and end of each token, in code points of `text`."""
        return self._pipeline.token_spans(text)

    def batch(
        self,
        texts: Iterable[str],
        unit: Literal["sentences", "tokens", "sentence_spans", "token_spans"] = "sentences",
        jobs: int | None = None,
    ) -> list[Any]:
        """Return what the method named `unit` gives for each text, in order, using `jobs` cores or all."""
        from punctum.batch import run_batch

        check_choice("unit", unit, ("sentences", "tokens", "sentence_spans", "token_spans"))
        return run_batch(self._pipeline, texts, unit, jobs)

    def parse(self, text: str) -> Document:
        """Return sentences and tokens as objects, with their offsets, confidences and kinds."""
        return self._pipeline.analyze(text).document(text)

    def explain(self, text: str) -> list[Decision]:
        """Return the decision on each candidate sentence boundary, with its reasons."""
        check_text(text)
        return self._pipeline.explain(text)

    def stream(
        self, *, min_size: int = 0, max_size: int | None = None, first_size: int | None = None
    ) -> Stream:
        """Start a text that arrives in pieces. Raises `ValueError` if a setting needs the whole text.

        Args:
            min_size: a sentence of fewer characters is joined to the next.
            max_size: a longer sentence is split, at a clause if possible.
            first_size: the maximum for the first piece after the start or a `flush()`.
        """
        from punctum.stream import Stream

        return Stream(self._pipeline, min_size=min_size, max_size=max_size, first_size=first_size)

    def chunks(
        self,
        text: str,
        size: int,
        overlap: int = 0,
        length: Callable[[str], int] = len,
        *,
        keep_markup: bool = False,
    ) -> list[Chunk]:
        """Return slices of whole sentences, each at most `size` long as `length` measures it.

        Neighbours share up to `overlap`, in the same unit. After a text filter, the text is the filtered one;
        with `keep_markup`, each chunk is a slice of the input instead, and is measured as such.
        """
        check_text(text)
        check_choice("keep_markup", keep_markup, (False, True))
        return _chunking.make_chunks(self._pipeline, text, size, overlap, length, keep_markup)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a Segmenter is immutable; make a new one with other settings")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)

    def __getstate__(self) -> dict[str, Any]:
        from punctum import __version__

        # The version is there for caches that key on the pickle, so that an upgrade renews them.
        return {"version": __version__, "settings": self._pipeline.settings}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Segmenter.__init__(self, **state["settings"])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Segmenter) and self._pipeline.settings == other._pipeline.settings

    def __hash__(self) -> int:
        return hash((self.lang, *(self._pipeline.settings[name] for name in MODEL_DEFAULTS)))

    def __repr__(self) -> str:
        settings = self._pipeline.settings
        changed = (f", {name}={settings[name]!r}" for name in changed_settings(settings, DEFAULTS))
        return f"Segmenter({self.lang!r}{''.join(changed)})"


def shared_segmenter(lang: str) -> Segmenter:
    """Return the language's segmenter with default options, made once."""
    try:
        return _shared[lang]
    except (KeyError, TypeError):
        pass
    segmenter = Segmenter(lang)
    if len(_shared) >= _MOST_SHARED:
        _shared.clear()
    _shared[lang] = segmenter
    return segmenter


def pipeline_of(segmenter: Segmenter) -> Pipeline:
    """Return what does the segmenter's work. This is internal: the command and the integrations use it."""
    return segmenter._pipeline


def with_settings(segmenter: Segmenter, **changes: Any) -> Segmenter:
    """Return a segmenter that differs in these settings. This is internal too."""
    return Segmenter(**segmenter._pipeline.settings | changes)


def _absolute_path(model: str | os.PathLike[str]) -> str:
    """Return a path that still names the file when the pickle is opened in another folder."""
    if not isinstance(model, (str, os.PathLike)):
        raise TypeError(f"model must be the path of a file, not {type(model).__name__}")
    path = os.fsdecode(model)
    if not path:
        raise ValueError("model must be the path of a file, not ''")
    # `abspath` takes "link/.." for the link's own folder.
    return os.path.realpath(path) if os.pardir in path else os.path.abspath(path)


def _listed(name: str, values: Iterable[object] | None, wanted: str) -> tuple[object, ...]:
    if values is None:
        return ()
    if isinstance(values, (str, bytes)) or not hasattr(values, "__iter__"):
        raise TypeError(f"{name} must be a list of {wanted}, not {values!r:.80}")
    return tuple(values)


def _abbreviation_tuple(abbreviations: Iterable[str]) -> tuple[str, ...]:
    entries = set()
    for entry in _listed("abbreviations", abbreviations, "strings, such as ['approx.']"):
        if not isinstance(entry, str):
            raise TypeError(f"an abbreviation must be a str, not {entry!r}")
        if not any(map(str.isalnum, entry)):
            raise ValueError(f"an abbreviation needs a letter or a digit, and {entry!r} has none")
        entries.add(entry.strip().removesuffix(".") + ".")
    return tuple(sorted(entries))
