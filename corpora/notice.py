"""Writes NOTICE from the table of sources: `python -m corpora.notice`."""

from __future__ import annotations

from pathlib import Path

from corpora.sources import Source, read_sources

NOTICE = Path(__file__).parent.parent / "NOTICE"

_HEAD = """\
punctum

The code and the word lists are under the MIT licence; see LICENSE.

The model files (*.model) are under Creative Commons Attribution-ShareAlike 4.0 International
(CC BY-SA 4.0), https://creativecommons.org/licenses/by-sa/4.0/. They hold weights and hashes computed
from the training data below, which was converted, selected and altered for training. They come with no
warranty, and the makers of the data do not endorse them.

The other Creative Commons licences named below:
  CC BY 3.0     https://creativecommons.org/licenses/by/3.0/
  CC BY 4.0     https://creativecommons.org/licenses/by/4.0/
  CC BY-SA 3.0  https://creativecommons.org/licenses/by-sa/3.0/

The character tables are computed from the Unicode Character Database, (c) Unicode, Inc.,
https://www.unicode.org/license.txt.

This file is written by `python -m corpora.notice` from corpora/sources.tsv.
"""


def _section(title: str, sources: list[Source]) -> str:
    names: dict[tuple[str, str, str], list[str]] = {}
    for source in sources:
        link = f"{source.url}/tree/{source.commit}"
        names.setdefault((source.credit, source.licence, link), []).append(source.name)
    entries = (
        f"{', '.join(sets)}\n  Credit: {credit}\n  Licence: {licence}\n  {link}\n"
        for (credit, licence, link), sets in names.items()
    )
    return "\n".join([f"\n{title}\n{'=' * len(title)}\n", *sorted(entries)])


def notice(sources: list[Source]) -> str:
    trained = [source for source in sources if source.role != "dev"]
    credited = {(source.name, source.repository, source.commit) for source in trained}
    measured = [s for s in sources if (s.name, s.repository, s.commit) not in credited]
    return _HEAD + _section("Training data", trained) + _section("Data used only for measuring", measured)


if __name__ == "__main__":
    NOTICE.write_text(notice(read_sources()), encoding="utf-8")
