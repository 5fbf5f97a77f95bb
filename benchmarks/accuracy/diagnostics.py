"""What F1 hides: each rule's errors, the generated families, and boundaries that move for no reason."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from benchmarks.accuracy.invariance import CHANGES, trials
from benchmarks.accuracy.scores import documents, language
from benchmarks.harness.tables import markdown_table
from punctum import Segmenter
from punctum.kernel.sentences import RULES
from punctum.model.knowledge import load_knowledge, word_lists
from punctum.training.families import family_languages, generate

DRAWS = 20


def rules(names: Sequence[str]) -> str:
    """A verdict is wrong where it differs from the gold, unless a later verdict there mends it."""
    firings: Counter[str] = Counter()
    errors: Counter[str] = Counter()
    for name in names:
        splitter = load_knowledge(language(name)).splitter(word_lists(language(name)))
        for document in documents(name):
            text = document.text
            ends = {start + len(text[start:end].rstrip()) for start, end in document.sentences}
            for end, verdict in {verdict["end"]: verdict for verdict in splitter.trace(text)}.items():
                firings[verdict["rule"]["name"]] += 1
                errors[verdict["rule"]["name"]] += verdict["is_boundary"] != (end in ends)
    generated = _generated_firings()
    rows = [
        [name, _verdict(rule), f"{firings[name]:,}", f"{errors[name]:,}", f"{generated[name]:,}"]
        for rule in RULES
        for name in [rule["name"]]
    ]
    return markdown_table(["Rule", "Verdict", "Firings", "Against the gold", "Firings on the families"], rows)


def _verdict(rule: dict[str, object]) -> str:
    if rule["name"] == "scored":
        return "either"
    return ("split" if rule["splits"] else "join") + (", a convention" if rule["is_convention"] else "")


def _generated_firings() -> Counter[str]:
    firings: Counter[str] = Counter()
    for lang in family_languages():
        splitter = load_knowledge(lang).splitter(word_lists(lang))
        for case in generate(lang, "test", DRAWS):
            firings.update(verdict["rule"]["name"] for verdict in splitter.trace(case.document().text))
    return firings


def families() -> str:
    passes: dict[str, list[bool]] = {}
    languages: dict[str, set[str]] = {}
    for lang in family_languages():
        segmenter = Segmenter(lang)
        for case in generate(lang, "test", DRAWS):
            document = case.document()
            passes.setdefault(case.family, []).append(
                segmenter.sentence_spans(document.text) == document.sentences
            )
            languages.setdefault(case.family, set()).add(lang)
    rows = [
        [family, len(languages[family]), f"{len(results):,}", f"{sum(results) / len(results):.1%}"]
        for family, results in sorted(passes.items())
    ]
    return markdown_table(["Family", "Languages", "Cases", "Right"], rows)


def invariance(names: Sequence[str]) -> str:
    rows = []
    for title, change in CHANGES.items():
        moves = [
            trial.found != trial.expected
            for name in names
            for trial in trials(Segmenter(language(name)), (each.text for each in documents(name)), change)
        ]
        rows.append([title, f"{len(moves):,}", sum(moves), f"{sum(moves) / max(len(moves), 1):.2%}"])
    return markdown_table(["The sentence gets", "Trials", "A boundary moved", "Share"], rows)
