"""Plots accuracy against speed on English, with every peer that has the language."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from statistics import fmean
from typing import NamedTuple

import matplotlib
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from benchmarks.accuracy import scores
from benchmarks.harness.data import ROOT
from benchmarks.harness.peers import PEERS, STANZA, Unit, cutters, has_stanza
from benchmarks.harness.report import new_parser, show
from benchmarks.harness.tables import markdown_table
from benchmarks.harness.timing import articles, speeds
from benchmarks.speed.headline import FAST_PEERS, PASSES, SLOW_PASSES

PAGE = "evidence/performance.md"
PICTURE = "accuracy-speed.svg"
OWN, PEER, INK, GRID = "#c2410c", "#64748b", "#1e293b", "#e2e8f0"
STYLE = {"font.size": 10, "svg.hashsalt": "punctum", "text.color": INK, "axes.edgecolor": PEER}
# Where a label may go, in order of preference: its offset in points and its alignment.
LABEL_PLACES = [
    ((7, 0), "left", "center"),
    ((-7, 0), "right", "center"),
    ((0, 6), "center", "bottom"),
    ((0, -7), "center", "top"),
]


class Point(NamedTuple):
    name: str
    speed: float
    f1: float


def english_sets(unit: Unit) -> list[str]:
    names = [name for name in scores.dev_sets() if scores.language(name) == "en"]
    return [name for name in names if unit == "sentences" or scores.is_treebank(name)]


def measure(unit: Unit, is_published: bool) -> list[Point]:
    peers = scores.published_scores if is_published else scores.measured_scores
    by_set = [{"punctum": scores.own_f1(unit, name), **peers(unit, name)} for name in english_sets(unit)]
    # The fast ones take turns among themselves: after a slow peer, a pass of a millisecond starts cold.
    fast = cutters(unit, "en", FAST_PEERS[unit])
    slow = {name: cut for name, cut in cutters(unit, "en").items() if name not in fast}
    found = speeds(fast, articles("en"), PASSES) | speeds(slow, articles("en"), SLOW_PASSES)
    if unit == "sentences" and has_stanza():
        found |= speeds({"stanza": STANZA.load("en")}, articles("en")[:20], SLOW_PASSES)
        for name, f1 in zip(english_sets(unit), by_set, strict=True):
            f1["stanza"] = scores.stanza_f1(name)
    return [Point(name, speed, fmean(f1[name] for f1 in by_set)) for name, speed in found.items()]


def draw_panel(axes: Axes, unit: Unit, points: list[Point]) -> None:
    for point in points:
        is_own = point.name == "punctum"
        axes.scatter(point.speed, point.f1, s=80 if is_own else 32, color=OWN if is_own else PEER, zorder=3)
    axes.set_xscale("log")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.minorticks_off()
    axes.margins(x=0.2, y=0.1)
    axes.set_title(f"English {unit}", loc="left", fontweight="bold")
    axes.set_xlabel("MB/s on one thread (logarithmic)")
    axes.set_ylabel(f"Mean F1 on {len(english_sets(unit))} sets")
    axes.grid(color=GRID)
    axes.spines[["top", "right"]].set_visible(False)


def label_points(axes: Axes, points: list[Point]) -> None:
    """Give each label the first place where it covers no dot and no earlier label."""
    dots = [axes.transData.transform((point.speed, point.f1)) for point in points]
    taken = [Bbox([dot - 4, dot + 4]) for dot in dots]
    for point in points:
        style = {"color": OWN, "fontweight": "bold"} if point.name == "punctum" else {}
        label = axes.annotate(
            point.name, (point.speed, point.f1), (0, 0), textcoords="offset points", **style
        )
        for distance, ((right, up), across, along) in product((1, 1.6), LABEL_PLACES):
            label.set(position=(distance * right, distance * up), ha=across, va=along)
            box = label.get_window_extent()
            if not box.count_overlaps(taken) and box.x1 < axes.bbox.x1 and box.x0 > axes.bbox.x0:
                break
        taken.append(box)


def draw(panels: dict[Unit, list[Point]]) -> Figure:
    # The picture brings its own white ground, so it reads the same on a dark page.
    figure = Figure(figsize=(10, 4.2), layout="constrained", facecolor="white")
    figure.get_layout_engine().set(w_pad=0.15, h_pad=0.12)
    FigureCanvasAgg(figure)
    all_axes = figure.subplots(1, len(panels), width_ratios=(3, 2))
    for axes, (unit, points) in zip(all_axes, panels.items(), strict=True):
        draw_panel(axes, unit, points)
    figure.draw_without_rendering()
    figure.set_layout_engine("none")
    for axes, points in zip(all_axes, panels.values(), strict=True):
        label_points(axes, points)
    return figure


def main(argv: Sequence[str] | None = None) -> None:
    parser = new_parser(PAGE, __doc__)
    parser.add_argument("--published", action="store_true", help="take the peers' F1 from gold/peers-*.tsv")
    arguments = parser.parse_args(argv)
    panels = {unit: measure(unit, arguments.published) for unit in PEERS}
    rows = [
        [unit, point.name, f"{point.f1:.2f}", f"{point.speed:,.{2 if point.speed < 1 else 1}f}"]
        for unit, points in panels.items()
        for point in sorted(points, key=lambda point: -point.f1)
    ]
    show(PAGE, "plot", markdown_table(["English", "By", "Mean F1", "MB/s"], rows), arguments.write)
    path = ROOT / ("docs/evidence" if arguments.write else "build") / PICTURE
    path.parent.mkdir(exist_ok=True)
    with matplotlib.rc_context(STYLE):
        draw(panels).savefig(path, metadata={"Date": None, "Creator": None})
    print(f"The plot is in {path.relative_to(ROOT)}.")


if __name__ == "__main__":
    main()
