"""The segmenter: settings checked once, then used on any number of texts."""

from __future__ import annotations

import os

from punctum.checks import check_choice, check_text
from punctum.languages.codes import canonical_code

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence
    from typing import Any, Literal

    from punctum.chunks import Chunk
    from punctum.classic.freeling import FreeLing
    from punctum.classic.grefenstette import Grefenstette
    from punctum.document import Decision, Document
    from punctum.filters import TextFilter, TokenFilter
    from punctum.method import Method
    from punctum.model.method import ModelMethod
    from punctum.pipeline import Pipeline
    from punctum.stream import Stream

_MODEL_DEFAULTS = {"abbreviations": (), "newlines": "auto", "quotes": "split", "model": None}
_FILTER_DEFAULTS = {"markup": None, "dehyphenate": False, "clitics": False, "names": False, "filters": ()}
_DEFAULTS = {"method": "model", **_MODEL_DEFAULTS, **_FILTER_DEFAULTS}


class Segmenter:
    """Cuts text into sentences and tokens. It is immutable, thread-safe, and pickles as its settings.

    Args:
        lang: a code or name, such as "en", "pt_BR", "deu" or "polish". A well-formed code that punctum
            does not know, and "und", give the neutral model.
        method: "model", "weiss", "galus", "grefenstette", "freeling", or a `FreeLing` or `Grefenstette`.
        abbreviations: your own, with or without the period.
        newlines: whether a single line break ends a sentence: "auto", never ("space") or always ("break").
        quotes: "split" cuts inside quotes and brackets; "keep" does not.
        markup: "html" (also SGML and XML) or "markdown", to drop that syntax.
        dehyphenate: rejoin words hyphenated at the margin; "paper" does so by the 1994 rule alone.
        clitics: split "don't" into "do" and "n't".
        names: make one token of "New York".
        filters: your own text and token filters; see `punctum.filters`.
        model: a file written by `punctum train` or `punctum learn`.
    """

    __slots__ = ("_built_pipeline", "_direct_sentences", "_direct_tokens", "_method", "_settings")
    _settings: dict[str, Any]
    _method: Method
    _built_pipeline: Pipeline | None
    # The default method itself, where no filter stands between it and the result.
    _direct_sentences: ModelMethod | None
    _direct_tokens: ModelMethod | None

    def __init__(
        self,
        lang: str = "en",
        method: str | FreeLing | Grefenstette = "model",
        *,
        abbreviations: Iterable[str] = (),
        newlines: Literal["auto", "space", "break"] = "auto",
        quotes: Literal["split", "keep"] = "split",
        markup: Literal["html", "markdown"] | None = None,
        dehyphenate: bool | Literal["paper"] = False,
        clitics: bool = False,
        names: bool = False,
        filters: Iterable[TextFilter | TokenFilter] = (),
        model: str | os.PathLike[str] | None = None,
    ) -> None:
        check_choice("newlines", newlines, ("auto", "space", "break"))
        check_choice("quotes", quotes, ("split", "keep"))
        check_choice("markup", markup, (None, "html", "markdown"))
        check_choice("dehyphenate", dehyphenate, (False, True, "paper"))
        check_choice("clitics", clitics, (False, True))
        check_choice("names", names, (False, True))
        settings: dict[str, Any] = {
            "lang": canonical_code(lang),
            "method": method,
            "abbreviations": _abbreviation_tuple(abbreviations),
            "newlines": newlines,
            "quotes": quotes,
            "markup": markup,
            "dehyphenate": dehyphenate,
            "clitics": clitics,
            "names": names,
            "filters": _listed("filters", filters, "objects, such as [MyFilter()]"),
            "model": None if model is None else _absolute_path(model),
        }
        direct = None
        if method == "model":
            from punctum.model.method import ModelMethod

            direct = ModelMethod(settings["lang"], **{name: settings[name] for name in _MODEL_DEFAULTS})
        assign = super().__setattr__
        assign("_settings", settings)
        assign("_method", direct or _classic_method(settings))
        assign("_built_pipeline", None)
        changes_text = markup or dehyphenate or settings["filters"]
        assign("_direct_sentences", None if changes_text else direct)
        assign("_direct_tokens", None if changes_text or clitics or names else direct)
        if self._direct_tokens is None:
            self._pipeline()  # A bad filter is reported now, not on the first text.

    @property
    def lang(self) -> str:
        """The language's canonical code."""
        lang: str = self._settings["lang"]
        return lang

    def sentences(self, text: str) -> list[str]:
        """Return the text of each sentence."""
        if self._direct_sentences is not None:
            return self._direct_sentences.sentences(text)
        return [sentence.text for sentence in self.parse(text).sentences]

    def tokens(self, text: str) -> list[str]:
        """Return the text of each token."""
        if self._direct_tokens is not None:
            return self._direct_tokens.tokens(text)
        check_text(text)
        return [token.text for run in self._pipeline().runs(text) for token in run.tokens]

    def sentence_spans(self, text: str) -> Sequence[tuple[int, int]]:
        """Return the start and end of each sentence, in code points of `text`."""
        if self._direct_sentences is not None:
            return self._direct_sentences.sentence_spans(text)
        return [(sentence.start, sentence.end) for sentence in self.parse(text).sentences]

    def token_spans(self, text: str) -> Sequence[tuple[int, int]]:
        """Return the start and end of each token, in code points of `text`."""
        if self._direct_tokens is not None:
            return self._direct_tokens.token_spans(text)
        check_text(text)
        return [(token.start, token.end) for run in self._pipeline().runs(text) for token in run.tokens]

    def batch(
        self,
        texts: Iterable[str],
        unit: Literal["sentences", "tokens", "sentence_spans", "token_spans"] = "sentences",
        jobs: int | None = None,
    ) -> list[Any]:
        """Return what the method named `unit` gives for each text, in order, using `jobs` cores or all."""
        from punctum.batch import run_batch

        check_choice("unit", unit, ("sentences", "tokens", "sentence_spans", "token_spans"))
        return run_batch(self, texts, unit, jobs)

    def parse(self, text: str) -> Document:
        """Return sentences and tokens as objects, with their offsets, confidences and kinds."""
        from punctum.document import Document

        check_text(text)
        return Document(text, self._pipeline().runs(text))

    def explain(self, text: str) -> list[Decision]:
        """Return the verdict, with its reasons, on each place where a sentence might end."""
        check_text(text)
        return self._pipeline().explain(text)

    def stream(self) -> Stream:
        """Start a text that arrives in pieces. Raises `ValueError` if a setting needs the whole text."""
        from punctum.stream import Stream

        return Stream(self._pipeline())

    def chunks(
        self, text: str, size: int, overlap: int = 0, length: Callable[[str], int] = len
    ) -> list[Chunk]:
        """Return slices of whole sentences, each at most `size` long as `length` measures it.

        Neighbours share up to `overlap`, in the same unit. After a text filter, the text is the filtered one.
        """
        from punctum.chunks import make_chunks

        check_text(text)
        return make_chunks(self, text, size, overlap, length)

    def _replace(self, **changes: Any) -> Segmenter:
        return Segmenter(**self._settings | changes)

    def _pipeline(self) -> Pipeline:
        pipeline = self._built_pipeline
        if pipeline is None:
            from punctum.pipeline import Pipeline

            options = {name: self._settings[name] for name in ("newlines", *_FILTER_DEFAULTS)}
            pipeline = Pipeline(self._method, self.lang, **options)
            super().__setattr__("_built_pipeline", pipeline)
        return pipeline

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a Segmenter is immutable; make a new one with other settings")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)

    def __getstate__(self) -> dict[str, Any]:
        from punctum import __version__

        # The version is there for caches that key on the pickle, so that an upgrade renews them.
        return {"version": __version__, "settings": self._settings}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Segmenter.__init__(self, **state["settings"])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Segmenter) and self._settings == other._settings

    def __hash__(self) -> int:
        return hash((self.lang, *(self._settings[name] for name in _MODEL_DEFAULTS)))

    def __repr__(self) -> str:
        changed = (f", {name}={self._settings[name]!r}" for name in _changed(self._settings, _DEFAULTS))
        return f"Segmenter({self.lang!r}{''.join(changed)})"


def _changed(settings: dict[str, Any], defaults: dict[str, Any]) -> list[str]:
    return [name for name, default in defaults.items() if settings[name] != default]


def _classic_method(settings: dict[str, Any]) -> Method:
    from punctum.classic.lookup import classic_method

    method = classic_method(settings["method"], settings["lang"])
    for name in _changed(settings, _MODEL_DEFAULTS):
        raise ValueError(
            f"method {settings['method']!r} follows its source and cannot honour {name}; "
            f"the choices are {name}={_MODEL_DEFAULTS[name]!r}, or method='model'"
        )
    return method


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
