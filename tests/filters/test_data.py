import re
from pathlib import Path

import pytest

from punctum.languages.files import DATA_FOLDER, read_sections

DOCUMENTED = re.findall(r"^#   \[(\w+)\]", Path(DATA_FOLDER, "und", "filters.txt").read_text("utf-8"), re.M)


@pytest.mark.parametrize("code", sorted(path.parent.name for path in Path(DATA_FOLDER).glob("*/filters.txt")))
def test_files_hold_only_what_the_filters_can_use(code):
    sections = read_sections(code, "filters")
    assert sections.keys() <= {"settings", *DOCUMENTED}
    assert all(entry.endswith("'") for entry in sections.get("proclitics", ()))
    assert all("'" in entry or "-" in entry for entry in sections.get("enclitics", ()))
    assert all("|" in entry.strip("|") for entry in sections.get("contractions", ()))
    assert all(entry.count("-") == 1 for entry in sections.get("hyphenated", ()))
