"""The default method's tokens, a sentence at a time. In a case, a bar or a space shows each split."""

import builtins
import csv
from pathlib import Path
from typing import get_args

import pytest
from support import assert_covers, read_jsonl, shared_path

from punctum import Segmenter
from punctum.document import Kind
from punctum.evaluation.scores import Score, score_spans
from punctum.languages.files import DATA_FOLDER, read_sections
from punctum.model.tokenizer import build_tokenizer, load_tokenizer

ADDRESSES = """
en See https://example.org/a/b.html?x=1&y=2#top|, or (|www.example.org/a|)|.
en At https://example.org/wiki/Lime_(fruit)|.|[|3|]
en Try <|ftp://example.org/|>|, "|example.com|" and example.co.uk:8080/a|!
en It moved|.|http://example.org|...|twice
en Cite doi:10.1000/x.1 or 10.1038/n123|, at 10.0.0.1:80/x
en Ask j.o'neil+news@mail.example.org|, or mailto:a@example.org|.
en Ask a@example.org|.|Then wait
fr Le site d'|example.org et l'|info@example.fr
ru См. https://example.org/wiki/Мир|, сайт пример.рф|.
ko www.example.com|에서 a@example.com|으로
en Thanks @ann_1|'s and @bo@example.social|, #b2b #café #|1
en Open notes/day-1_v2.final.txt|, /usr/local/bin/|, ~/.profile|, ../a.py or C:\\Users\\me|.
en Either|/|or /|and a .pdf file
"""
NUMBERS = """
en It is $|1,250.75|, 6.4|%|, -5|°C|, .5|, 1/2|, 1e-5 or 3|€|.
en From 3|-|4 to 500|-|1000|, call 555-0142 or +1-800-555-0199
en The 3rd of the 1990s|, the '90s|, 5|km at 10:30|am on 2024-05-17|.
en Notes [|1|,|2|,|3|] on v1.2.3 and 4 m² of soil|¹
en 1|. Stir
en -|5 apples
de 1. Am 3. Mai 2020|, 1.250,5 Liter bis zum 5|.
hi ₹|1,00,000 और ₹|10,00,00,000
nl Ruim 5% meer
es Son 4 km|²
"""
PERIODS = """
en Dr. J.R. Smith|, e.g. in No. 14|, left the U.S.
en Mr.|Smith met J.|Doe and ex-Gov. Lee|, Ph.D.|, in D.C.
en Take vitamin C|.
en She said no|.
en He said "|No|. It is plan B|. The end|.|"
en We ran|. then we sat|.|Then os.path broke|.|I left
en Pens|, inks etc|... or Acme Inc.|.
en I use Yahoo! and C++ at AT&T|.
de Das ist z. B. ein Wkz. für Äpfel u. a.
de Unter Ludwig XIV. gab es Lautenspielm.|, sagt er|.
en It is ok|.|A Ph.D came
ru Две тыс.|рублей за 2020|г
de »|Es gilt bis 31.12.2029|.|«
fr J.-P. Martin arrive|.
pl Dr hab|. J|. Nowak m.in|. w 2020 r|.
cs Firma s|.|r|.|o|. má 3|. místo|.|.|.
"""
INFIXES = """
en A well|-|known e-mail on anti-war COVID-19 snake_case
en '|Hello|' isn't the boys' word|, get 'em
de E|-|Mail für Lehrer*innen
fr Qu'|a|-t-il dit aujourd'hui à l’|abbé|, c'est-à-dire lui-même ?
fr Donne|-le|-moi au rendez-vous de Bar-le-Duc|, n°|5
it Dell'|arte un po' c'|è l'|11
ca L'|home vol col·locar|-lo i veure|'n
ro S-|a dus într-|o zi să|-l vadă
pl Biało|-|czerwony 10-letni wagon PKP-u
sv EU:s barn- och ungdomsår
fi Se on EU:n syy ja -seuraus
nl Het is 's avonds in 's-Hertogenbosch
mt Fis-|seduta tal-|Kunsill s-|self
en Rock 'n' roll
en She can't|/|won't pick rye|//|oat
tr Ankara'da 1990'lı
he צה"ל ב|-|2020
hy Ինչո՞ւ|։
fa کتاب\u200cها|،
und Kinder-garten's wrap\u2060per a|\u200b|b
"""
MARKS = """
en Wait|...|what|?! No|--|never|!!! ``|Yes|''
de Toll|!|!
en f|(|g|(|x|)|)|=|y|,|z
en Fine :) :-D <3 ok|:) (|note|:|) x|<|3
de Farbe|:|(|rot|)
en 😂|😂|ha|👩🏽‍🍳|🇳🇴|🇧🇷|❤️|! 1️⃣|2️⃣
en Tom &amp; Ann|&#39;&#39;
"""
UNSPACED = """
zh 我们|今天|在|北京|学习|历史|。
zh 我們|今天|在|北京|學習|歷史|。
yue 我哋|聽日|去|邊度|食飯|呀|？
zh 访问|https://example.com/a|，|增长|5.5%|。
ja 私|は|毎日|コーヒー|を|飲み|ます|。
ja 詳細|は|https://example.jp/|を|見|て|ください|。
"""


def tokens(lang, sentence, abbreviations=()):
    return [sentence[start:end] for start, end, _ in load_tokenizer(lang, abbreviations).tag(sentence)]


def check(case, abbreviations=()):
    lang, marked = case.split(" ", 1)
    assert tokens(lang, marked.replace("|", ""), abbreviations) == marked.replace("|", " ").split()


@pytest.mark.parametrize(
    "case",
    [line for line in (ADDRESSES + NUMBERS + PERIODS + INFIXES + MARKS + UNSPACED).splitlines() if line],
)
def test_case(case):
    check(case)


def test_thousands_hold_across_a_no_break_space_everywhere_and_a_plain_one_by_language():
    assert tokens("en", "35\xa0000 and 35 000, 14\xa0km") == [
        "35\xa0000",
        "and",
        "35",
        "000",
        ",",
        "14",
        "km",
    ]
    assert tokens("fr", "1 250 000,5 en 2020 100 fois") == ["1 250 000,5", "en", "2020", "100", "fois"]


def test_every_kind_is_given():
    kinds = {
        "Cats": "word",
        "etc.": "abbreviation",
        "2.5": "number",
        "17.05.2024": "date",
        "example.org": "url",
        "a@example.org": "email",
        "#tag": "handle",
        "🙂": "emoji",
        ",": "punctuation",
        "€": "symbol",
        "1.2.3": "number",
        "2024-13-40": "number",
        "२०२४-०५-१७": "date",
        "©": "symbol",
        "%": "symbol",
        ":)": "emoji",
        "B52": "word",
    }
    sentence = " ".join(kinds)
    assert {sentence[start:end]: kind for start, end, kind in load_tokenizer("en").tag(sentence)} == kinds
    assert set(kinds.values()) == set(get_args(Kind))


def test_own_abbreviations_keep_their_period_wherever_the_language_keeps_periods():
    check("en One frob|. Two frob|.")
    check("en One frob. The Frob.", ("frob.",))
    check("en A Zork. and a zork|.", ("Zork.",))
    check("en In qq. zzz. or qq.zzz.", ("qq. zzz.",))
    check("en On the 4. and the 5|.", ("4.",))
    check("pl Jeden frob|. dwa", ("frob.",))


def test_icu_finds_words_at_offsets_in_code_points():
    pytest.importorskip("icu4py")
    check("th 🙂|\ud800|ฉัน|ชอบ|กิน|ข้าว 25 บาท|, 𝐀 ฉัน|ชอบ")
    for lang, sentence in [("lo", "ຂ້ອຍກິນເຂົ້າ"), ("km", "ខ្ញុំញ៉ាំបាយ"), ("my", "ကျောင်းသွားမယ်\U000116d0")]:
        spans = [span[:2] for span in load_tokenizer(lang).tag(sentence)]
        assert len(spans) > 1
        assert_covers(sentence, spans)


def test_without_icu_only_tokens_fail_and_name_the_extra(monkeypatch):
    real_import = builtins.__import__

    def import_without_icu(name, *arguments):
        if name.startswith("icu4py"):
            raise ModuleNotFoundError(name)
        return real_import(name, *arguments)

    monkeypatch.setattr(builtins, "__import__", import_without_icu)
    tokenizer = load_tokenizer("th")
    with pytest.raises(ImportError, match=r"punctum\[icu\]"):
        tokenizer.tag("ข้าว")


def test_every_language_file_loads():
    for path in Path(DATA_FOLDER).glob("*/tokens.txt"):
        assert build_tokenizer(path.parent.name).tag("a, b") == [
            (0, 1, "word"),
            (1, 2, "punctuation"),
            (3, 4, "word"),
        ]


@pytest.mark.parametrize(
    ("section", "entry", "message"),
    [
        ("settings", "periods=maybe", "periods is 'maybe'; the choices are keep, split"),
        ("settings", "period=keep", "no setting is called 'period'"),
        ("punctuation", "*--*", r"the pattern '\*--\*'"),
        ("punctuation", "anti-", "the pattern 'anti-'"),
        ("punctuation", "-", "the pattern '-'"),
        ("infixes", "*-*", r"no section is called \[infixes\]"),
    ],
)
def test_a_mistake_in_a_language_file_is_named(section, entry, message):
    sections = read_sections("und", "tokens")
    sections.setdefault(section, []).append(entry)
    with pytest.raises(ValueError, match=f"xx/tokens.txt: {message}"):
        build_tokenizer("xx", sections)


def test_shared_cases():
    cases = read_jsonl(shared_path("cases", "tokens.jsonl"))
    cases += [case for case in read_jsonl(shared_path("cases", "everyday.jsonl")) if "tokens" in case]
    passed = sum(Segmenter(case["lang"]).tokens(case["text"]) == case["tokens"] for case in cases)
    assert passed >= 0.9 * len(cases)


def rows_of(table):
    with shared_path("gold", table).open(encoding="utf-8") as lines:
        return list(csv.reader(lines, delimiter="\t"))[1:]


def test_no_main_treebank_falls_a_point_below_its_best_peer():
    main_sets = {name for name, *_ in rows_of("sources.tsv")}
    for name, *peers in (row for row in rows_of("peers-tokens.tsv") if row[0] in main_sets):
        segmenter, score = Segmenter(name.split("-")[0]), Score()
        for document in read_jsonl(shared_path("gold", "dev", f"{name}.jsonl.gz")):
            score += score_spans(
                document["text"], document["tokens"], segmenter.token_spans(document["text"])
            )
        floor = {"zh": 94, "ja": 97}.get(segmenter.lang, max(float(peer or 0) for peer in peers) - 1)
        assert 100 * score.f1 >= floor, name
