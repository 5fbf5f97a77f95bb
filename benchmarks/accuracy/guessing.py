"""How often legacy encodings are guessed right: `python -m benchmarks.accuracy.guessing`."""

from __future__ import annotations

import io
import random

from charset_normalizer import from_bytes

from benchmarks.harness.data import data_path, read_documents
from benchmarks.harness.tables import markdown_table, replace_table
from punctum.readers.decoding import decode
from punctum.readers.errors import InputError
from punctum.readers.sources import Blocks

SETS = {
    "pl-pdb": ["cp1250", "iso8859-2"],
    "cs-cac": ["cp1250", "iso8859-2"],
    "hu-szeged": ["cp1250"],
    "de-gsd": ["cp1252"],
    "fr-gsd": ["cp1252"],
    "pt-bosque": ["cp1252"],
    "en-gum": ["cp1252"],
    "tr-boun": ["cp1254"],
    "ru-gsd": ["cp1251", "koi8-r"],
    "el-gdt": ["cp1253"],
    "ja-gsd": ["shift_jis", "euc-jp"],
    "zh-gsdsimp": ["gb18030"],
    "ko-gsd": ["cp949"],
}
SAMPLES = 60


def samples(name: str, encoding: str, length: int) -> list[str]:
    """Return runs of `length` sentences that the encoding can hold and that are not all ASCII."""
    documents = read_documents(data_path("gold", "dev", f"{name}.jsonl.gz"))
    sentences = [each["text"][start:end] for each in documents for start, end in each["sentences"]]
    fitting = [each for each in sentences if each.encode(encoding, "replace").decode(encoding) == each]
    runs = [" ".join(fitting[start : start + length]) for start in range(len(fitting) - length)]
    runs = [run for run in runs if not run.isascii()]
    return random.Random(0).sample(runs, min(SAMPLES, len(runs)))


def read(data: bytes, lang: str) -> str | None:
    try:
        return "".join(decode(Blocks(io.BytesIO(data)), None, lang, lambda note: None))
    except InputError:
        return None


def row(length: int) -> list[object]:
    results = [
        (read(data, name[:2]) == text, read(data, "en") == text, str(from_bytes(data).best()) == text)
        for name, encodings in SETS.items()
        for encoding in encodings
        for text in samples(name, encoding, length)
        for data in [text.encode(encoding)]
    ]
    return [length, len(results), *(f"{sum(right) / len(right):.1%}" for right in zip(*results, strict=True))]


def main() -> None:
    header = ["Sentences", "Texts", "With `--lang`", "Without", "charset-normalizer alone"]
    table = markdown_table(header, map(row, (1, 3, 20)))
    print(table)
    replace_table("reference/files.md", "guessing", table)


if __name__ == "__main__":
    main()
