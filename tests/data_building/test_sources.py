import re

from support import shared_path

from corpora.formats import DOCUMENT_READERS, SENTENCE_READERS
from corpora.notice import NOTICE, notice
from corpora.sources import matching, read_sources

SOURCES = read_sources()


def test_notice_is_up_to_date():
    assert NOTICE.read_text(encoding="utf-8") == notice(SOURCES), "run `python -m corpora.notice`"


def test_notice_credits_and_links_every_source():
    text = notice(SOURCES)
    assert all(part in text for s in SOURCES for part in (s.name, s.credit, s.licence, s.url, s.commit))


def test_every_row_is_complete():
    assert len({(source.name, source.role) for source in SOURCES}) == len(SOURCES)
    for source in SOURCES:
        assert source.role in ("train", "news", "dev") and source.credit and source.licence, source
        if source.format or source.role != "dev":
            assert source.format in (*SENTENCE_READERS, *DOCUMENT_READERS, "ntrex"), source
            assert re.fullmatch("[0-9a-f]{40}", source.commit) and source.paths and int(source.sentences)


def test_training_data_allows_the_licence_of_the_models():
    licences = {source.licence for source in SOURCES if source.role != "dev"}
    assert [name for name in licences if not name.startswith("CC BY") or re.search("-N[CD]", name)] == []


def test_the_table_names_all_the_training_data():
    files = shared_path("gold", "train").glob("*.jsonl.gz")
    trained = {source.name for source in SOURCES if source.role == "train"}
    assert {path.name.removesuffix(".jsonl.gz") for path in files} <= trained


def test_a_star_stays_within_a_folder():
    paths = ["a.txt", "es/a.txt", "data/es/gold/a.txt", "files/a.txt"]
    assert matching("*.txt", paths) == ["a.txt"]
    assert matching("**/es/**/a.txt", paths) == ["data/es/gold/a.txt", "es/a.txt"]
