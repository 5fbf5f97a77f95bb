"""One text's sentences and tokens: arrays of spans at first, and objects only when they are asked for."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import partial
from types import MethodType
from typing import Any, Protocol

from punctum.document import Document, Sentence, Token, lazy_document
from punctum.filters.protocols import TokenFilter
from punctum.kernel.base import Spans, spans_from
from punctum.kernel.filtered import RUBBISH, FilteredText
from punctum.kernel.results import lazy, make_sentences, make_tokens
from punctum.kernel.sentences import sentence_strings
from punctum.kernel.tokens import token_list, whole_text
from punctum.method import Method, Segment
from punctum.model.method import ModelMethod


class Stages(Protocol):
    """What a `Pipeline` runs after its text filters."""

    lang: str
    settings: dict[str, Any]
    method: Method
    model: ModelMethod | None
    is_classic: bool
    token_filters: Sequence[TokenFilter]


class Analysis:
    """What a pipeline finds in one text.

    Attributes:
        text: the filtered text.
        sentences: their spans in `text`, each tagged with its score. Runs of rubbish are among them.
        source_sentences: their spans in the input.
        languages: each offset of `text` at which a language begins, if the method detects them.
    """

    languages: Sequence[tuple[int, str]] = ()
    _tokenize: Callable[[str, Spans], Spans]

    def __init__(self, pipeline: Stages, source: str, filtered: FilteredText | None) -> None:
        self._pipeline = pipeline
        self._is_changed = False
        self.text = shown = source
        if filtered is not None:
            self.filtered, self.text, shown = filtered, filtered.text, filtered.text_for_method()
            self._is_changed = not filtered.is_unchanged
        if model := pipeline.model:
            self._found, self._tokenize = model.sentence_spans(shown), model.tokenize
        else:
            _, self._found, self._tokenize, self.languages = pipeline.method.split(shown)
        self.sentences = self.source_sentences = self._found
        if self._is_changed:
            self.sentences, self.source_sentences = self.filtered.place_sentences(self._found)

    @lazy
    def filtered(self) -> FilteredText:
        return FilteredText(self.text)

    def tokens(self) -> Spans:
        """Return the spans in `text` of all tokens, tagged with their kinds. Users' filters have no part."""
        return self._tokens[0]

    def source_tokens(self) -> Spans:
        """Return the spans of those tokens in the input."""
        return self._tokens[1]

    def sentence_texts(self) -> list[str]:
        return sentence_strings(self.text, self.without_rubbish(self.sentences))

    def sentence_spans(self) -> Spans:
        return self.without_rubbish(self.source_sentences)

    def token_texts(self) -> list[str]:
        if self._pipeline.token_filters:
            return [token.text for token in self.token_objects()]
        return token_list(self.text, self.tokens())

    def token_spans(self) -> Sequence[tuple[int, int]]:
        if self._pipeline.token_filters:
            return [(token.start, token.end) for token in self.token_objects()]
        return self.source_tokens()

    def token_objects(self) -> list[Token]:
        if self._pipeline.token_filters:
            return [token for run in self.runs() for token in run.tokens]
        return make_tokens(self.text, *self._tokens)

    def runs(self) -> list[Sentence]:
        """Return the sentences and the runs of rubbish, in order."""
        pipeline = self._pipeline
        # Where it can, a sentence finds its tokens alone, and so does not keep the whole text in memory.
        model = None if self._is_changed or pipeline.token_filters else pipeline.model
        find_tokens = MethodType(_tokens_alone, model) if model else self._tokens_of_sentence
        is_acyclic = not pipeline.settings["filters"]
        runs = make_sentences(
            self.text, self.sentences, self.source_sentences, find_tokens, pipeline.lang, is_acyclic
        )
        if self.languages:
            self._name_languages(runs)
        return runs

    def document(self, source: str) -> Document:
        pipeline = self._pipeline
        if pipeline.token_filters or pipeline.is_classic:
            return Document(source, self.runs())
        return lazy_document(source, self)

    def _name_languages(self, runs: list[Sentence]) -> None:
        starts = [start for start, _ in self.languages]
        for run, (start, _) in zip(runs, self.sentences, strict=True):
            run.lang = self.languages[max(bisect_right(starts, start) - 1, 0)][1]

    def without_rubbish(self, runs: Spans) -> Spans:
        if not self._pipeline.is_classic:
            return runs
        return spans_from(run for run in runs.tagged() if run[2] != RUBBISH)

    @lazy
    def _tokens(self) -> tuple[Spans, Spans]:
        found = self._tokenize(self.text, self._found)
        return self.filtered.place_tokens(self.sentences, found) if self._is_changed else (found, found)

    @lazy
    def _unlocated_tokens(self) -> Spans:
        return self.filtered.clip_tokens(self.sentences, self._tokenize(self.text, self._found))

    def _tokens_of_sentence(self, _text: str, _start: int, index: int) -> list[Token]:
        start, end = self.sentences[index]
        found = self._unlocated_tokens.between(start, end)
        sentence = self.sentences.between(start, end)
        if not self._pipeline.token_filters:
            return make_tokens(self.text, *self.filtered.place_tokens(sentence, found))
        tokens = make_tokens(self.text, found, found, -start)
        return self._located(_filter_tokens(self._pipeline, self.text[start:end], tokens), sentence)

    def _located(self, tokens: list[Token], sentence: Spans) -> list[Token]:
        """Give tokens, which count from their sentence's start, their offsets in the input."""
        origin = sentence[0][0]
        numbered = ((origin + token.start, origin + token.end, index) for index, token in enumerate(tokens))
        placed, located = self.filtered.place_tokens(sentence, spans_from(numbered))
        made = []
        for (start, end, index), source in zip(placed.tagged(), located, strict=True):
            first = tokens[index]
            made.append(
                Token(first.text if end == origin + first.end else self.text[start:end], *source, first.kind)
            )
        return made


def segment_sentence(pipeline: Stages, text: str, segment: Segment, shift: int) -> Sentence:
    start, lang = segment.start + shift, segment.lang or pipeline.lang
    tokens = partial(_segment_tokens, pipeline, text, segment, start)
    return Sentence(text, start, segment.end + shift, tokens, segment.confidence, segment.is_rubbish, lang)


def _segment_tokens(pipeline: Stages, text: str, segment: Segment, origin: int) -> list[Token]:
    shift = 0 if pipeline.token_filters else origin
    spans = segment.token_spans(text)
    tokens = [Token(text[start:end], start + shift, end + shift, kind) for start, end, kind in spans]
    if not pipeline.token_filters:
        return tokens
    tokens = _filter_tokens(pipeline, text, tokens)
    return [Token(token.text, token.start + origin, token.end + origin, token.kind) for token in tokens]


def _filter_tokens(pipeline: Stages, sentence: str, tokens: list[Token]) -> list[Token]:
    for token_filter in pipeline.token_filters:
        tokens = list(token_filter.filter_tokens(sentence, tokens))
    return tokens


def _tokens_alone(model: ModelMethod, sentence: str, start: int, _index: int) -> list[Token]:
    tokens = model.tokenize(sentence, whole_text(sentence))
    return make_tokens(sentence, tokens, tokens, start)
