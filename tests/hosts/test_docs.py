import doctest
import re

from support import ROOT

PAGE = ROOT / "docs" / "guides" / "integrations.md"


def test_the_examples_of_the_integrations_page(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = PAGE.read_text(encoding="utf-8")
    assert not re.search(r"^```(python|console)", page, re.MULTILINE), "only pycon blocks are run here"
    # A blank line in the place of each fence ends the expected output, and keeps the line numbers.
    examples = re.sub(r"^```.*$", "", page, flags=re.MULTILINE)
    test = doctest.DocTestParser().get_doctest(examples, {"__name__": "__main__"}, PAGE.name, str(PAGE), 0)
    results = doctest.DocTestRunner(verbose=False).run(test)
    assert results.attempted and not results.failed
