import pytest
from support import ROOT


@pytest.fixture
def tables(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    from benchmarks.harness import tables

    return tables


def test_a_table_aligns_its_figures(tables):
    table = tables.markdown_table(["Set", "F1"], [["a|b", "99.1%"], ["c", 7]])
    assert table == "| Set | F1 |\n| --- | --: |\n| a\\|b | 99.1% |\n| c | 7 |"


def test_only_the_named_table_is_replaced(tables, tmp_path):
    page = tmp_path / "page.md"
    template = "<!-- table: a -->\n1\n<!-- end -->\n<!-- table: b -->\n{}\n<!-- end -->\nrest\n"
    page.write_text(template.format("old"))
    tables.replace_table(page, "b", "new")
    assert page.read_text() == template.format("new")
    with pytest.raises(SystemExit, match="table: c"):
        tables.replace_table(page, "c", "new")
