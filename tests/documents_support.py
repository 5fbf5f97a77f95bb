"""Makes small PDF, DOCX and EPUB files."""

import io
import zipfile
import zlib

WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
SCAN = b"BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI"
PASSWORD = f"/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <{'1' * 64}> /U <{'2' * 64}> >>"


def page(*lines):
    """Return the content of a page. A line is its text, or its text, its size and whether it is bold."""
    styled = [(line, 10, False) if isinstance(line, str) else line for line in lines]
    shown = (f"/F{int(bold)} {size} Tf 0 -{size + 4} Td ({text}) Tj" for text, size, bold in styled)
    return zlib.compress(f"BT 50 780 Td {' '.join(shown)} ET".encode("cp1252"))


def pdf(*pages, outline=(), trailer=""):
    """`pages` are compressed contents. `outline` has the title and the page, from 0, of each bookmark."""
    font = "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica{} /Encoding /WinAnsiEncoding >>"
    fonts = f"/Resources << /Font << /F0 {font.format('')} /F1 {font.format('-Bold')} >> >>"
    kids, first = [f"{3 + 2 * index} 0 R" for index in range(len(pages))], 3 + 2 * len(pages)
    objects = [
        f"<< /Type /Catalog /Pages 2 0 R /Outlines << {f'/First {first} 0 R' * bool(outline)} >> >>",
        f"<< /Type /Pages /Kids [{' '.join(kids)}] /Count {len(pages)} /MediaBox [0 0 595 842] >>",
    ]
    for content in pages:
        objects.append(f"<< /Type /Page /Parent 2 0 R {fonts} /Contents {len(objects) + 2} 0 R >>")
        stream = content.decode("latin-1")
        objects.append(f"<< /Length {len(content)} /Filter /FlateDecode >>\nstream\n{stream}\nendstream")
    for number, (title, index) in enumerate(outline, 1):
        following = f"/Next {first + number} 0 R" * (number < len(outline))
        objects.append(f"<< /Title ({title}) /Dest [{kids[index]} /Fit] {following} >>")
    text, table = "%PDF-1.4\n", ""
    for number, body in enumerate(objects, 1):
        table += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{body}\nendobj\n"
    size = len(objects) + 1
    ending = f"trailer\n<< /Size {size} /Root 1 0 R {trailer} >>\nstartxref\n{len(text)}\n%%EOF\n"
    return f"{text}xref\n0 {size}\n0000000000 65535 f \n{table}{ending}".encode("latin-1")


def archive(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return data.getvalue()


def paragraph(text, style=None, properties=""):
    properties = f'<w:pStyle w:val="{style}"/>' * bool(style) + properties
    return f"<w:p><w:pPr>{properties}</w:pPr>{run(text)}</w:p>"


def run(text):
    return f'<w:r><w:t xml:space="preserve">{text}</w:t></w:r>'


def docx(body, styles="", footnotes="", more=()):
    kind = "application/vnd.openxmlformats-officedocument.wordprocessingml"
    parts = {"document": "document.main", "styles": "styles", "footnotes": "footnotes"}
    types = "".join(
        f'<Override PartName="/word/{name}.xml" ContentType="{kind}.{part}+xml"/>'
        for name, part in parts.items()
    )
    return archive(
        {
            "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types">{types}</Types>',
            "_rels/.rels": _links(officeDocument="word/document.xml"),
            "word/_rels/document.xml.rels": _links(styles="styles.xml", footnotes="footnotes.xml"),
            "word/document.xml": f"<w:document {WORD}><w:body>{body}</w:body></w:document>",
            "word/styles.xml": f"<w:styles {WORD}>{styles}</w:styles>",
            "word/footnotes.xml": f"<w:footnotes {WORD}><w:footnote>{footnotes}</w:footnote></w:footnotes>",
            **dict(more),
        }
    )


_PACKAGE = "http://schemas.openxmlformats.org/package/2006"


def _links(**targets):
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    links = (
        f'<Relationship Id="{kind}" Type="{kinds}/{kind}" Target="{to}"/>' for kind, to in targets.items()
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(links)}</Relationships>'


def epub(*bodies, more=()):
    """The chapters are stored, and listed in the manifest, in the reverse of their reading order."""
    numbers = range(len(bodies))
    items = "".join(f'<item id="c{each}" href="text/part%20{each}.xhtml"/>' for each in reversed(numbers))
    spine = "".join(f'<itemref idref="c{each}"/>' for each in numbers)
    chapters = {
        f"book/text/part {each}.xhtml": f"<html><title>Book</title><body>{bodies[each]}</body></html>"
        for each in reversed(numbers)
    }
    return archive(
        {
            "META-INF/container.xml": '<container><rootfile full-path="book/a.opf"/></container>',
            "book/a.opf": f'<package xmlns="x"><manifest>{items}</manifest><spine>{spine}</spine></package>',
            **chapters,
            **dict(more),
        }
    )
