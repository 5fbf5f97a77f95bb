"""Streams model-written chat answers, four characters at a time, through punctum and the stock splitters.

The peers are measured where they are installed: livekit-agents, pipecat-ai and stream2sentence.
"""

from __future__ import annotations

import asyncio
import math
import re
import time
from collections import Counter
from collections.abc import Iterator, Sequence

from benchmarks.harness.report import new_parser, show
from benchmarks.harness.tables import markdown_table
from benchmarks.speech import scoring
from benchmarks.speech.chat_answers import Answer, chat_answers
from benchmarks.speech.scoring import Piece
from benchmarks.speech.splitters import Splitter, peers, punctum
from punctum import Segmenter

PAGE = "guides/speech.md"
STEP = 4
PROMPT = 24  # the most characters by which a prompt piece lags
SHORT = 20
PASSES = 3
LAYOUT = re.compile(r"[#*`<\[【\\]|\$\D|[^\n]\n[^\n]")  # An answer without any is plain prose.
VOICE_SIZES = {"min_size": 20, "max_size": 200, "first_size": 60}

Results = list[tuple[Answer, list[Piece]]]


def parts_of(text: str) -> list[str]:
    return [text[start : start + STEP] for start in range(0, len(text), STEP)]


async def pieces_of(splitter: Splitter, answer: Answer) -> list[Piece]:
    pieces: list[Piece] = []
    fed = 0
    async for found in splitter(answer.lang, parts_of(answer.text)):
        fed = min(fed + STEP, len(answer.text))
        for each in found:
            if not isinstance(each, str):
                pieces.append(Piece(each.text, each.start, each.end, fed))
            elif each.strip():
                pieces.append(
                    Piece(each.strip(), *locate(each, answer.text, pieces[-1].end if pieces else 0), fed)
                )
    return pieces


def locate(piece: str, text: str, position: int) -> tuple[int, int]:
    """Return the span of a peer's piece, which may have lost or gained white space."""
    offsets = []
    for character in "".join(piece.split()):
        position = text.index(character, position) + 1
        offsets.append(position)
    return offsets[0] - 1, offsets[-1]


async def microseconds_per_feed(
    splitters: dict[str, Splitter], answers: Sequence[Answer]
) -> dict[str, float]:
    inputs = [(answer.lang, parts_of(answer.text)) for answer in answers]
    best = dict.fromkeys(splitters, math.inf)
    for _ in range(PASSES):
        for name, splitter in splitters.items():
            start = time.process_time()
            for lang, parts in inputs:
                async for _ in splitter(lang, parts):
                    pass
            best[name] = min(best[name], time.process_time() - start)
    feeds = sum(len(parts) for _, parts in inputs)
    return {name: seconds / feeds * 1e6 for name, seconds in best.items()}


def percentile(values: Sequence[int], share: float) -> int:
    return sorted(values)[math.ceil(share * len(values)) - 1]


def share(flags: Sequence[bool]) -> str:
    return f"{sum(flags) / len(flags):.1%}"


def wrong_share(results: Results) -> str:
    wrong = sum(scoring.wrong_pieces(list(scoring.errors(*result))) for result in results)
    return f"{wrong / sum(len(found) for _, found in results):.1%}"


def row(results: Results, has_sizes: bool) -> list[object]:
    pieces = [piece for _, found in results for piece in found]
    prose = [(answer, found) for answer, found in results if not LAYOUT.search(answer.text)]
    lags = [piece.sent_at - piece.end for _, found in results for piece in found[:-1]]
    firsts = [found[0].sent_at for _, found in results]
    return [
        "–" if has_sizes else f"{wrong_share(results)} / {wrong_share(prose)}",
        share([scoring.has_syntax(piece.text) for piece in pieces]),
        share([len(piece.text) < SHORT for piece in pieces]),
        share([scoring.is_silent(piece.text) for piece in pieces]),
        f"{percentile(firsts, 0.5)} / {max(firsts)}",
        f"{percentile(lags, 0.5)} / {percentile(lags, 0.99)}",
        share([lag <= PROMPT for lag in lags]),
    ]


def totals(plain: Results, markdown: Results) -> str:
    sentences = sum(len(answer.ends) + 1 for answer, _ in plain)
    counts = Counter(error.kind for result in plain for error in scoring.errors(*result))
    layout = sum(counts[kind] for kind in scoring.LAYOUT_ERRORS)
    equal = [[piece[:3] for piece in found] == batch(answer) for answer, found in markdown]
    languages = len({answer.lang for answer, _ in plain})
    return (
        f"There are {len(plain)} answers in {languages} languages, with {sentences:,} sentences.\n"
        "With default options, splits in math, joined list items, labels split off and lone list markers "
        f"come to\n{layout / sentences * 1000:.1f} in 1,000 sentences. "
        f"The Markdown stream equals the batch on {share(equal)} of the answers."
    )


def batch(answer: Answer) -> list[tuple[str, int, int]]:
    sentences = Segmenter(answer.lang, markup="markdown").parse(answer.text).sentences
    return [(sentence.text, sentence.start, sentence.end) for sentence in sentences]


def failures(results: Results) -> Iterator[str]:
    for answer, pieces in results:
        found = [(error.kind, error.offset) for error in scoring.errors(answer, pieces)]
        found += [("late", piece.end) for piece in pieces[:-1] if piece.sent_at - piece.end > PROMPT]
        for kind, offset in found:
            before, after = answer.text[max(offset - 30, 0) : offset], answer.text[offset : offset + 25]
            yield f"{kind} ({answer.lang}): {before + '¦' + after!r}"


async def main() -> None:
    parser = new_parser(PAGE, __doc__)
    parser.add_argument(
        "--failures", choices=("plain", "markdown", "auto"), help="list punctum's wrong and late pieces"
    )
    arguments = parser.parse_args()
    answers = chat_answers()
    if kind := arguments.failures:
        splitter = punctum("markdown" if kind == "markdown" else None, is_auto=kind == "auto")
        print(*sorted(set(failures([(each, await pieces_of(splitter, each)) for each in answers]))), sep="\n")
        return
    sized = "punctum, Markdown and sizes"
    splitters = {
        "punctum": punctum(),
        "punctum, Markdown": punctum("markdown"),
        sized: punctum("markdown", False, **VOICE_SIZES),
        **dict(peers()),
    }
    results = {
        name: [(each, await pieces_of(split, each)) for each in answers] for name, split in splitters.items()
    }
    times = await microseconds_per_feed(splitters, answers[::3])
    header = [
        "Splitter",
        "Wrong",
        "Syntax",
        "Short",
        "Silent",
        "First piece",
        "Lag",
        f"Lag ≤ {PROMPT}",
        "µs a feed",
    ]
    rows = [[name, *row(results[name], name == sized), f"{times[name]:.1f}"] for name in splitters]
    summary = totals(results["punctum"], results["punctum, Markdown"])
    show(PAGE, "speech", f"{markdown_table(header, rows)}\n\n{summary}", arguments.write)


if __name__ == "__main__":
    asyncio.run(main())
