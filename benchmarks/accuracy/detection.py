"""Measures `lang="auto"` against the right `lang`: the F1 that it loses, and its share of the speed."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from statistics import mean

from benchmarks.harness.data import data_path
from benchmarks.harness.report import show_chosen_tables
from benchmarks.harness.tables import markdown_table
from benchmarks.harness.timing import NEWS_FILES, articles, speeds
from punctum import Segmenter
from punctum.evaluation.gold import GoldDocument, read_gold
from punctum.evaluation.scores import Score, score_spans

PAGE = "reference/languages.md"
_SENTENCES_OF_A_SET = 200


@cache
def dev_sets() -> dict[str, list[GoldDocument]]:
    paths = sorted(data_path("gold", "dev").glob("*.jsonl.gz"))
    return {path.name.partition(".")[0]: list(read_gold(path)) for path in paths}


def f1(segmenter: Segmenter, documents: list[GoldDocument], unit: str) -> float:
    find = segmenter.sentence_spans if unit == "sentences" else segmenter.token_spans
    scores = (score_spans(each.text, getattr(each, unit), find(each.text)) for each in documents)
    return 100 * sum(scores, Score()).f1


def accuracy_table() -> str:
    auto, english, rows = Segmenter("auto"), Segmenter(), []
    for unit in ("sentences", "tokens"):
        scores = {
            name: [f1(each, documents, unit) for each in (Segmenter(name.partition("-")[0]), auto, english)]
            for name, documents in dev_sets().items()
            if getattr(documents[0], unit) is not None
        }
        right, found, default = map(mean, zip(*scores.values(), strict=True))
        loss, worst = max((each[0] - each[1], name) for name, each in scores.items())
        figures = (f"{figure:.2f}" for figure in (right, found, default))
        rows.append([f"{unit}, {len(scores)} sets", *figures, f"{worst}, {loss:.1f}"])
    return markdown_table(["Mean F1", "Right `lang`", '`"auto"`', '`"en"`', "Greatest loss"], rows)


def naming_table() -> str:
    auto, whole, alone = Segmenter("auto"), [], []
    for name, documents in dev_sets().items():
        lang = name.partition("-")[0]
        sentences = [each for document in documents for each in auto.parse(document.text).sentences]
        whole.append(mean(each.lang == lang for each in sentences))
        texts = [each.text for each in sentences[:_SENTENCES_OF_A_SET]]
        alone.append(mean(auto.parse(text).sentences[0].lang == lang for text in texts))
    rows = [["in their documents", f"{mean(whole):.1%}"], ["each alone", f"{mean(alone):.1%}"]]
    return markdown_table(["Sentences", "Language named rightly"], rows)


def _speed_inputs() -> Iterator[tuple[str, str, list[str]]]:
    for lang in NEWS_FILES:
        yield f"news articles, {lang}", lang, articles(lang)
    sentences = [each for article in articles("en") for each in Segmenter().sentences(article)]
    yield "one text, a paragraph for each sentence", "en", ["\n\n".join(sentences)]
    yield "a text for each sentence", "en", sentences
    mixed = [text for texts in zip(*map(articles, ("en", "de", "pl")), strict=True) for text in texts]
    yield "one text, whose language changes with each article", "en", ["\n\n".join(mixed)]


def speed_table() -> str:
    auto, rows = Segmenter("auto"), []
    for label, lang, texts in _speed_inputs():
        shares = []
        for unit in ("sentences", "tokens"):
            found = speeds({"auto": getattr(auto, unit), "fixed": getattr(Segmenter(lang), unit)}, texts, 15)
            shares.append(f"{found['auto'] / found['fixed']:.2f}")
        rows.append([label, *shares])
    return markdown_table(["Share of the speed with a fixed `lang`", "Sentences", "Tokens"], rows)


TABLES = {"accuracy": accuracy_table, "naming": naming_table, "speed": speed_table}


if __name__ == "__main__":
    show_chosen_tables(PAGE, __doc__, "detection", TABLES)
