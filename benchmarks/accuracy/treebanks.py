"""Scores punctum beside every peer, on every development set."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fnmatch import fnmatch
from functools import cached_property
from statistics import fmean
from typing import Any

from benchmarks.accuracy import diagnostics, scores, studies
from benchmarks.accuracy.summary import Result, by_set, summary
from benchmarks.harness.data import data_path, read_documents
from benchmarks.harness.peers import PEERS, STANZA, Peer, Unit
from benchmarks.harness.report import chosen, new_parser, show
from benchmarks.harness.tables import markdown_table
from punctum.model.knowledge import training_data

PAGES = {
    "README.md": ("headline", "languages"),
    "evidence/accuracy.md": (
        "summary",
        "stanza",
        "cases",
        "families",
        "invariance",
        "robustness",
        "calibration",
        "teaching",
    ),
    "evidence/sets.md": ("source", "sentences", "tokens", "neutral", "rules"),
}
TABLES = {table: page for page, tables in PAGES.items() for table in tables}


class Tables:
    """A method for each table of the page."""

    def __init__(self, names: list[str], is_published: bool) -> None:
        self.names = names
        self.treebanks = list(filter(scores.is_treebank, names))
        self.is_published = is_published

    def source(self) -> str:
        if self.is_published:
            return "The peers' scores are those that come with the data (`--published`), not this run's."
        versions = {peer.package: peer.version() for peers in PEERS.values() for peer in peers}
        listed = ", ".join(f"{package} {version}" for package, version in sorted(versions.items()))
        return f"This benchmark ran the peers itself: {listed}."

    def sentences(self) -> str:
        return by_set(self._sentence_results, [peer.name for peer in PEERS["sentences"]])

    def tokens(self) -> str:
        return by_set(self._token_results, [peer.name for peer in PEERS["tokens"]])

    def summary(self) -> str:
        return summary(self._sentence_results, self._token_results)

    def headline(self) -> str:
        treebanks = [each for each in self._sentence_results if scores.group_of(each.name) == "treebanks"]
        groups = {
            "Sentence F1, {} treebanks whose corpora it was trained on": [
                each for each in treebanks if scores.is_trained_on(each.name)
            ],
            "Sentence F1, {} treebanks that it was not": [
                each for each in treebanks if not scores.is_trained_on(each.name)
            ],
            "Token F1, {} treebanks": [
                each for each in self._token_results if scores.group_of(each.name) == "treebanks"
            ],
        }
        rows = [
            [
                title.format(len(results)),
                f"{fmean(each.own for each in results):.1f}",
                f"{fmean(each.best for each in results):.1f}, the best light peer",
            ]
            for title, results in groups.items()
            if results
        ]
        if pairs := self._beside_stanza():
            own, theirs = map(fmean, zip(*pairs.values(), strict=True))
            rows.append(
                [f"Sentence F1, {len(pairs)} English sets", f"{own:.1f}", f"{theirs:.1f}, the neural Stanza"]
            )
        return markdown_table(["Mean", "punctum", "Peer"], rows)

    def languages(self) -> str:
        data, measured = training_data(), set(map(scores.language, self.names))
        gold = sum(kind == "gold" for kind in data.values())
        return (
            f"{len(data)} languages have a model of their own: {gold} from gold data, and "
            f"{len(data) - gold} from news\n"
            f"alone. The rest get a neutral model. {len(measured)} languages are measured."
        )

    def _beside_stanza(self) -> dict[str, tuple[float, ...]]:
        found = {
            result.name: (result.own, scores.stanza_f1(result.name)) for result in self._sentence_results
        }
        return {name: (own, theirs) for name, (own, theirs) in found.items() if theirs is not None}

    def stanza(self) -> str:
        pairs = self._beside_stanza()
        if not pairs:
            return "Stanza or its English model was not installed for this run."
        pairs["mean"] = tuple(map(fmean, zip(*pairs.values(), strict=True)))
        rows = [
            [name, f"{own:.2f}", f"{theirs:.2f}", f"{own - theirs:+.2f}"]
            for name, (own, theirs) in pairs.items()
        ]
        return markdown_table(["Sentence F1", "punctum", f"Stanza {STANZA.version()}", "Margin"], rows)

    def families(self) -> str:
        return diagnostics.families()

    def invariance(self) -> str:
        return diagnostics.invariance(self.names)

    def rules(self) -> str:
        return diagnostics.rules(self.names)

    def neutral(self) -> str:
        return studies.against_neutral(self.names)

    def cases(self) -> str:
        rules = read_documents(data_path("gold", "golden-rules.jsonl"))
        english, others = (
            [rule for rule in rules if (rule["lang"] == "en") == side] for side in (True, False)
        )
        everyday = [
            case
            for case in read_documents(data_path("cases", "everyday.jsonl"))
            if "sentences" in case and "markup" not in case.get("options", {})  # which no peer reads
        ]
        rows = [
            self._brown_row(),
            self._cases_row("Golden Rules, English", "sentences", english, quotes="keep"),
            self._cases_row("Golden Rules, other languages", "sentences", others, quotes="keep"),
            self._cases_row(
                "Sentence cases", "sentences", read_documents(data_path("cases", "sentences.jsonl"))
            ),
            self._cases_row("Everyday cases", "sentences", everyday),
            self._cases_row("Token cases", "tokens", read_documents(data_path("cases", "tokens.jsonl"))),
        ]
        return markdown_table(["Test", "punctum", "Best peer"], rows)

    def robustness(self) -> str:
        return markdown_table(["Measure", "Mean of the sets", "Worst set"], self._robustness_rows())

    def calibration(self) -> str:
        return studies.calibration(self.names)

    def teaching(self) -> str:
        return studies.teaching("en-legal")

    @cached_property
    def _sentence_results(self) -> list[Result]:
        return [self._result("sentences", name) for name in self.names]

    @cached_property
    def _token_results(self) -> list[Result]:
        return [self._result("tokens", name) for name in self.treebanks]

    def _result(self, unit: Unit, name: str) -> Result:
        peers = scores.published_scores if self.is_published else scores.measured_scores
        return Result(name, scores.own_f1(unit, name), peers(unit, name))

    def _peers(self, unit: Unit) -> list[Peer]:
        return [] if self.is_published else PEERS[unit]

    def _brown_row(self) -> list[str]:
        own = scores.brown_errors(scores.own_finder("sentences", "en"))
        peers = [
            (scores.peer_score(peer, "brown", "en", scores.brown_errors), peer.name)
            for peer in self._peers("sentences")
        ]
        best = min((pair for pair in peers if pair[0] is not None), default=None)
        return [
            "Brown corpus, periods classed wrongly",
            f"{own:.2f}%",
            f"{best[0]:.2f}% ({best[1]})" if best else "–",
        ]

    def _cases_row(self, title: str, unit: Unit, cases: list[dict[str, Any]], **settings: str) -> list[str]:
        own = sum(
            scores.passes(
                case, unit, scores.own_finder(unit, case["lang"], **settings, **case.get("options", {}))
            )
            for case in cases
        )
        best = max(
            ((scores.peer_passes(peer, unit, cases), peer.name) for peer in self._peers(unit)), default=None
        )
        return [
            f"{title}, passed of {len(cases)}",
            f"{own} ({own / len(cases):.0%})",
            f"{best[0]} ({best[1]})" if best else "–",
        ]

    def _robustness_rows(self) -> Iterator[list[str]]:
        news = [name for name in self.names if name.endswith("-wmt")]
        costs = {name: scores.own_f1("sentences", name) - studies.wrapped_f1(name) for name in self.treebanks}
        unmarked = studies.false_unmarked_splits(news)
        measures = {
            "False boundaries with no punctuation or line break, in 1,000 sentences of WMT news": unmarked,
            f"Points of F1 lost by wrapping the treebanks at {studies.COLUMNS} columns": costs,
        }
        for title, values in measures.items():
            if values:
                worst = max(values, key=values.__getitem__)
                yield [title, f"{fmean(values.values()):.2f}", f"{values[worst]:.2f} ({worst})"]


def main(argv: Sequence[str] | None = None) -> None:
    parser = new_parser("evidence/", __doc__)
    parser.add_argument("tables", nargs="*", help=f"any of: {' '.join(TABLES)}")
    parser.add_argument("--set", action="append", help="score these sets alone, such as en-gum or 'pl-*'")
    parser.add_argument(
        "--published", action="store_true", help="take the peers' scores from gold/peers-*.tsv"
    )
    arguments = parser.parse_args(argv)
    if arguments.write and arguments.set:
        parser.error("--write needs every set")
    names = [
        name for name in scores.dev_sets() if any(fnmatch(name, glob) for glob in arguments.set or ["*"])
    ]
    if not names:
        parser.error(f"no such set; the choices are {', '.join(scores.dev_sets())}")
    tables = Tables(names, arguments.published)
    for name in chosen(parser, arguments.tables, TABLES):
        show(TABLES[name], f"accuracy-{name}", getattr(tables, name)(), arguments.write)


if __name__ == "__main__":
    main()
