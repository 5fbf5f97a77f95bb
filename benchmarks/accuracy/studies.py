"""What F1 does not show: unmarked boundaries, hard wrapping, calibration, and the gain from teaching."""

from __future__ import annotations

import re
import tempfile
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from statistics import fmean

import regex

from benchmarks.accuracy.scores import documents, f1, language, own_f1, own_finder
from benchmarks.harness.tables import markdown_table
from punctum import Segmenter
from punctum.evaluation.scores import list_mistakes
from punctum.model.knowledge import load_knowledge, training_data, word_lists
from punctum.training.fine_tuning import adapt
from punctum.training.learning import learn

COLUMNS = 72
CONFIDENCE_EDGES = (0, 0.6, 0.7, 0.8, 0.9, 0.97, 0.99, 1)
# Matched backwards from a boundary: punctuation, then perhaps closers, emoji and footnote numbers.
_MARK_BEFORE = regex.compile(r"(?r)[\p{Sentence_Terminal}…:;\u037e](?:[^\p{L}\p{N}]|\[\d+\])*")
_BREAK_AFTER = re.compile(r"[^\S\r\n]*(?:[\r\n]|\Z)")
_FULL_LINE = re.compile(rf"(?m)(?=.{{{COLUMNS + 1}}})(.{{1,{COLUMNS}}}|[^ \n]+) (?=\S)")


def false_unmarked_splits(names: Sequence[str]) -> dict[str, float]:
    """Return each set's wrong boundaries at neither punctuation nor a line break, per 1,000 sentences."""
    rates = {}
    for name in names:
        find, count = own_finder("sentences", language(name)), 0
        for document in documents(name):
            text = document.text
            count += sum(
                kind == "extra" and not _MARK_BEFORE.match(text, 0, end) and not _BREAK_AFTER.match(text, end)
                for end, kind in list_mistakes(text, document.sentences, find(text))
            )
        rates[name] = 1000 * count / sum(len(document.sentences) for document in documents(name))
    return rates


def wrapped(text: str) -> str:
    """Turn spaces into line breaks, as late as the margin allows. Offsets stay as they are."""
    return _FULL_LINE.sub("\\1\n", text)


def wrapped_f1(name: str) -> float:
    gold = [replace(document, text=wrapped(document.text)) for document in documents(name)]
    return f1("sentences", gold, own_finder("sentences", language(name)))


def judged_ends(names: Sequence[str]) -> Iterator[tuple[float, bool]]:
    """Yield each boundary's confidence, and whether it is right. The end of a text counts as none."""
    for name in names:
        segmenter = Segmenter(language(name))
        for document in documents(name):
            text, sentences = document.text, segmenter.parse(document.text).sentences
            spans = [(sentence.start, sentence.end) for sentence in sentences]
            wrong = {mistake.offset for mistake in list_mistakes(text, document.sentences, spans)}
            yield from ((sentence.confidence, sentence.end not in wrong) for sentence in sentences[:-1])


def calibration(names: Sequence[str]) -> str:
    bins = defaultdict(list)
    for confidence, is_right in judged_ends(names):
        bins[bisect_right(CONFIDENCE_EDGES[:-1], confidence)].append((confidence, is_right))
    rows = []
    for number, ends in sorted(bins.items()):
        shares = [f"{fmean(column):.1%}" for column in zip(*ends, strict=True)]
        rows.append(
            [f"{CONFIDENCE_EDGES[number - 1]} to {CONFIDENCE_EDGES[number]}", f"{len(ends):,}", *shares]
        )
    return markdown_table(["Confidence", "Boundaries", "Mean confidence", "Right"], rows)


def against_neutral(names: Sequence[str]) -> str:
    """Compare each language's own model with the neutral one, which is given the same word lists."""
    data, gains = training_data(), defaultdict(list)
    for name in names:
        lang = language(name)
        if lang in data:
            neutral = load_knowledge("und").splitter(word_lists(lang)).spans
            gains[lang].append(own_f1("sentences", name) - f1("sentences", documents(name), neutral))
    rows = []
    for kind, title in (("gold", "gold data and news"), ("news", "news alone")):
        means = {lang: fmean(each) for lang, each in gains.items() if data[lang] == kind}
        behind = ", ".join(f"{lang} {gain:+.2f}" for lang, gain in sorted(means.items()) if gain < -0.1)
        rows.append(
            [
                title,
                list(data.values()).count(kind),
                len(means),
                f"{fmean(means.values() or [0]):+.2f}",
                behind,
            ]
        )
    return markdown_table(["Trained on", "Languages", "Measured", "Mean gain", "Behind by over 0.1"], rows)


def teaching(name: str) -> str:
    """Teach on every other document of a set, and score the rest."""
    lang, taught, held_out = language(name), documents(name)[::2], documents(name)[1::2]
    before = f1("sentences", held_out, own_finder("sentences", lang))
    models = {
        "`punctum learn`, on the raw text": learn((document.text + "\n\n" for document in taught), lang).data,
        "`punctum train`, on the true sentences": adapt(taught, lang),
    }
    rows = [["as shipped", f"{before:.2f}", ""]]
    with tempfile.TemporaryDirectory() as folder:
        for number, (title, data) in enumerate(models.items()):
            path = Path(folder, f"{number}.model")
            path.write_bytes(data)
            after = f1("sentences", held_out, own_finder("sentences", lang, model=path))
            rows.append([title, f"{after:.2f}", f"{after - before:+.2f}"])
    return markdown_table(["Model", f"F1 on {len(held_out)} other documents of {name}", "Gain"], rows)
