import gzip
import io
import re
import sys
import tarfile
import zlib

import documents_support as make
import pytest
from documents_support import docx, epub, page, paragraph, pdf

from punctum.readers.documents import extract
from punctum.readers.kinds import binary_kind

pytest.importorskip("pypdfium2")
pytest.importorskip("docx")

RAIN = ["The rain came in from the sea, and it stayed for a week over the", "harbour. Nobody went out."]
REPORT = [
    page(("Harbour report", 20, True), ("1 Weather", 14, True), *RAIN, ("1.1 Wind", 10, True), "It blew."),
    page(("2 Boats and the people", 14, True), ("who sail them", 14, True), "Two boats left."),
]
STYLES = (
    '<w:style w:styleId="berschrift1"><w:name w:val="heading 1"/></w:style>'
    '<w:style w:styleId="Clause"><w:pPr><w:outlineLvl w:val="1"/></w:pPr></w:style>'
    '<w:style w:styleId="Mine"><w:basedOn w:val="Clause"/></w:style>'
    '<w:style w:styleId="Loop"><w:basedOn w:val="Loop"/></w:style>'
)
DOCUMENTS = {
    "pdf": pdf(page(("Tea", 18, True), "It is hot. We wait for it to cool.")),
    "docx": docx(paragraph("Tea", "Heading1") + paragraph("It is hot. We wait for it to cool.")),
    "epub": epub("<h1>Tea</h1>", "<p>It is hot. We wait for it to cool.</p>"),
}


def extracted(data, note=print):
    return extract(io.BytesIO(data), binary_kind(data, ""), note)[0]


def headings_in(data):
    return re.findall(r"#+ .*", extracted(data))


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("kind", DOCUMENTS)
def test_a_document_is_recognised_by_its_content(run, write, kind, pack):
    data = pack(DOCUMENTS[kind])
    expected = (0, "Tea\nIt is hot.\nWe wait for it to cool.\n", "")
    assert run(f"sentences {write('nameless', data)}") == run("sentences --markup markdown", data) == expected


@pytest.mark.parametrize("kind", DOCUMENTS)
def test_offsets_index_the_extracted_text(run, kind):
    (whole,) = run("chunks --keep-markup --size 2000000000 -f jsonl", DOCUMENTS[kind]).records
    text = whole["text"]
    assert text == extracted(DOCUMENTS[kind]).rstrip()
    records = run("sentences -f jsonl", DOCUMENTS[kind]).records
    assert [text[each["start"] : each["end"]] for each in records] == [each["text"] for each in records]
    assert run(f"sentences -f jsonl --markup {'pdf' if kind == 'pdf' else 'html'}", text).records == records


@pytest.mark.parametrize("kind", DOCUMENTS)
def test_chunks_have_the_headings_and_the_page(run, kind):
    last = run("chunks --size 25 -f jsonl", DOCUMENTS[kind]).records[-1]
    assert (last["headings"], last.get("page")) == (["Tea"], 1 if kind == "pdf" else None)


def test_fonts_show_the_headings_of_a_pdf():
    expected = ["# Harbour report", "## 1 Weather", "### 1.1 Wind", "## 2 Boats and the people who sail them"]
    assert headings_in(pdf(*REPORT)) == expected


def test_an_outline_outranks_the_fonts():
    outline = [("Weather", 0), ("2. Boats and the People Who Sail Them", 1)]
    expected = ["# 1 Weather", "# 2 Boats and the people who sail them"]
    assert headings_in(pdf(*REPORT, outline=outline)) == expected


def test_running_heads_and_bold_words_in_a_sentence_are_no_headings():
    pages = [
        page((f"Annual report {number}", 10, True), *RAIN, "We met", ("Ada Okafor", 10, True), "On Monday.")
        for number in range(3)
    ]
    assert headings_in(pdf(*pages)) == []


def test_a_scanned_page_is_named_and_keeps_its_number(run):
    result = run("chunks -f jsonl", pdf(zlib.compress(make.SCAN), page("Words.")))
    assert result.records[0]["page"] == 2 and "1 of 2 pages hold images and no text (1)" in result.err


def test_word_styles_give_the_levels_in_any_language():
    styles = ["Title", "berschrift1", "Mine", "Loop"]
    item = paragraph("a &lt; b", properties='<w:numPr><w:numId w:val="3"/></w:numPr>')
    text = extracted(docx("".join(paragraph("x", style) for style in styles) + item, STYLES))
    assert text.split() == [
        "<h1>x</h1>",
        "<h2>x</h2>",
        "<h3>x</h3>",
        "<p>x</p>",
        "<ul>",
        "<li>a",
        "&lt;",
        "b</li>",
        "</ul>",
    ]


def test_all_that_word_shows_is_read_once():
    box = f"<w:r><w:txbxContent>{paragraph('In a box.')}</w:txbxContent></w:r>"
    changes = f"<w:ins>{make.run('New ')}</w:ins><w:moveFrom>{make.run('Old ')}</w:moveFrom>"
    cells = "".join(f"<w:tc>{paragraph(text)}</w:tc>" for text in ["Tea", "", "3"])
    body = (
        f"<w:p>{changes}{box}<w:hyperlink>{make.run('link.')}</w:hyperlink></w:p>"
        f"<w:sdt><w:sdtContent>{paragraph('In a form.')}</w:sdtContent></w:sdt>"
        f"<w:tbl><w:tr>{cells}</w:tr></w:tbl>"
    )
    assert extracted(docx(body, footnotes=paragraph("A note."))).splitlines() == [
        *["<p>New link.</p>", "<p>In a box.</p>", "<p>In a form.</p>"],
        *["<table>", "<tr><td>Tea</td><td></td><td>3</td></tr>", "</table>", "<p>A note.</p>"],
    ]


def test_an_element_closed_in_its_tag_hides_no_chapter(run):
    assert run("sentences", epub('<script src="a.js"/>no stop', "Next<br/>line")).lines[0] == "no stop"


def test_encrypted_fonts_do_not_lock_a_book(run):
    locked = {"META-INF/encryption.xml": '<e><CipherReference URI="book/a.ttf"/></e>'}
    assert run("sentences", epub("Open.", more=locked)).lines == ["Open."]


def tar():
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w") as file:
        file.addfile(tarfile.TarInfo("a.txt"))
    return data.getvalue()


OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)
DRM = {"META-INF/encryption.xml": '<e><CipherReference URI="book/text/part%200.xhtml"/></e>'}
UNREADABLE = [
    ("a.pdf", pdf(zlib.compress(make.SCAN)), "scanned.*OCR"),
    ("a.pdf", pdf(page("Secret."), trailer=make.PASSWORD), "encrypted"),
    ("a.pdf", DOCUMENTS["pdf"][:200], "damaged"),
    ("a.pdf", bytes(300), "damaged"),
    ("a.pdf", b"", "empty"),
    ("a.docx", DOCUMENTS["docx"][:-40], "damaged"),
    ("a.docx", docx("<w:p>"), "damaged"),
    ("a.docx", docx("<w:p/>", more={"word/media/1.png": "x"}), "scanned"),
    ("a.docx", OLD_OFFICE, "encrypted"),
    ("a.epub", epub("x", more=DRM), "encrypted"),
    ("a.epub", epub("x", more={"book/a.opf": "<package"}), "damaged"),
    ("a.epub", epub('<img src="1.png"/>'), "scanned"),
    ("a.doc", OLD_OFFICE, r"\.doc.*save it as DOCX"),
    ("a.rtf", rb"{\rtf1\ansi Words.}", "RTF"),
    ("a.tar", tar(), "tar archive.*unpack"),
    ("a.tgz", gzip.compress(tar()), "tar archive.*unpack"),
    ("a.zip", make.archive({"a.txt": "Words."}), "ZIP archive.*unpack"),
    ("a.xlsx", make.archive({"xl/workbook.xml": ""}), "Excel.*CSV"),
    ("a.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "image"),
]


@pytest.mark.parametrize(("name", "data", "cause"), UNREADABLE, ids=[f"{a} {c}" for a, _, c in UNREADABLE])
def test_an_unreadable_file_gets_one_true_line(run, write, name, data, cause):
    result = run(f"sentences {write(name, data)} {write('good', 'Fine.')}")
    assert (result.code, result.out) == (1, "Fine.\n")
    assert re.fullmatch(f"punctum: {name}: .*{cause}.*\n", result.err) and "--encoding" not in result.err


@pytest.mark.parametrize(("kind", "package"), [("pdf", "pypdfium2"), ("docx", "docx")])
def test_a_missing_library_names_the_extra(run, monkeypatch, kind, package):
    monkeypatch.setitem(sys.modules, package, None)
    monkeypatch.delitem(sys.modules, f"punctum.readers.documents.{kind}", raising=False)
    result = run("sentences", DOCUMENTS[kind])
    assert result.code == 1 and "punctum[documents]" in result.err


def test_documents_among_other_files_come_out_the_same_on_several_cores(run, write, monkeypatch):
    monkeypatch.setattr("punctum.cli.parallel.sharing._TASK_SIZE", 1000)
    for kind, data in {
        **DOCUMENTS,
        "md": "# Tea\nIt is *hot*.",
        "csv": "a,b\n1,2\n",
        "tsv": "a\tb\n",
    }.items():
        write(f"in/a.{kind}", data)
    line = "chunks in --markup auto -f jsonl"
    assert run(f"{line} --jobs 2") == run(line)
