import pickle
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_covers, tricky_text

from punctum import Segmenter
from punctum.kernel.detection import LOOK_AHEAD
from punctum.model.file import pack_sections
from punctum.segmenter import pipeline_of

PARAGRAPHS = {
    "en": "The ferry doesn't leave until noon. Mr. Hale will wait for it on the quay.",
    "de": "Der Markt öffnet am 2. Juni wieder seine Tore. Es gibt dort u.a. frisches Brot.",
    "ru": "Музей находится на ул. Садовой рядом с вокзалом. Вход туда бесплатный.",
    "fr": "M. Petit n'a pas fermé la porte du jardin. Le chien est donc sorti.",
    "zh": "我们明天早上去学校看老师。他已经退休很多年了。",
    "ja": "今日は朝から雨が降っています。傘を持って出かけました。",
    "el": "Πού βρίσκεται ο σταθμός του τρένου; Είναι δίπλα στην πλατεία.",
    "es": "La Sra. Vidal compró pan en la tienda de la esquina. Después volvió a casa.",
}
EN, DE, RU = PARAGRAPHS["en"], PARAGRAPHS["de"], PARAGRAPHS["ru"]
MIXED = "\n\n".join(PARAGRAPHS.values())
AUTO = Segmenter("auto")

_GLUE = ["\n\n", "\n\n", "\r\n\r\n", "\n", "\r", " ", "\n```\n", "\n\n~~~\n", "$$", '"', "`", "Ja.", "\u2029"]
mixed_text = st.lists(st.sampled_from([*PARAGRAPHS.values(), *_GLUE]) | tricky_text, max_size=12).map("".join)


def described(sentences):
    return [(each, each.lang, each.tokens) for each in sentences]


def languages(text, segmenter=AUTO):
    return [each.lang for each in segmenter.parse(text).sentences]


@pytest.mark.parametrize("lang", PARAGRAPHS)
def test_a_short_text_is_split_as_under_its_language(lang):
    text = PARAGRAPHS[lang]
    assert languages(text) == [lang, lang]
    assert described(AUTO.parse(text).sentences) == described(Segmenter(lang).parse(text).sentences)


@pytest.mark.parametrize("gap", ["\n\n", "\r\n \r\n", "\n"], ids=ascii)
@pytest.mark.parametrize("options", [{}, {"clitics": True, "names": True}], ids=str)
def test_each_paragraph_follows_its_own_language(gap, options):
    text, auto = gap.join(PARAGRAPHS.values()), Segmenter("auto", **options)
    if gap == "\n":
        auto = Segmenter("auto", newlines="break", **options)
    own = [(Segmenter(lang, **options), each) for lang, each in PARAGRAPHS.items()]
    assert auto.sentences(text) == [found for each, part in own for found in each.sentences(part)]
    assert auto.tokens(text) == [found for each, part in own for found in each.tokens(part)]
    assert languages(text, auto) == [lang for lang in PARAGRAPHS for _ in range(2)]


@pytest.mark.parametrize(
    "short", ["OK.", "Thank you!", "2024", "Anna Smith", "https://example.org/the/way/in"]
)
def test_a_short_paragraph_keeps_the_language_before_it(short):
    assert set(languages(f"{DE}\n\n{short}\n\n{DE}\n\n{short}")) == {"de"}


@pytest.mark.parametrize("text", ["OK.", "42", "Hi! Bye.", "One. Two. Three.", "🙂", "Fig. 3"])
def test_doubtful_text_at_the_start_is_english(text):
    assert set(languages(text)) == {"en"}


def test_short_paragraphs_add_up():
    chat = "Wo bist du?\n\nNoch im Zug.\n\nWann kommst du?\n\nIch weiß es nicht.\n\nBis gleich."
    assert languages(f"{EN}\n\n{chat}")[-2:] == ["de", "de"]


def test_a_code_fence_stays_whole_and_has_no_say():
    fence = f"```\nfirst = 1\n\n{EN}\n\n{RU}\n```"
    sentences = AUTO.parse(f"{DE}\n\n{fence}\n\nGut.").sentences
    assert [(each.text, each.lang) for each in sentences[2:]] == [(fence, "de"), ("Gut.", "de")]


@settings(max_examples=150)
@given(mixed_text, st.lists(st.integers(1, 90), min_size=1, max_size=5))
def test_stream_batch_and_explanation_agree(text, sizes):
    sentences, stream, streamed, start = AUTO.parse(text).sentences, AUTO.stream(), [], 0
    while start < len(text):
        size = sizes[start % len(sizes)]
        streamed += stream.feed(text[start : start + size])
        start += size
    assert described(streamed + stream.close()) == described(sentences)
    assert [each.offset for each in AUTO.explain(text) if each.is_boundary] == [
        each.end for each in sentences
    ]
    assert list(AUTO.sentence_spans(text)) == [(each.start, each.end) for each in sentences]
    assert_covers(text, AUTO.token_spans(text))


def test_a_stream_gives_sentences_when_a_fixed_language_would():
    def arrivals(segmenter, text):
        stream = segmenter.stream()
        return [place for place, character in enumerate(text) for _ in stream.feed(character)]

    for lang in ("en", "de"):
        text = f"{PARAGRAPHS[lang]}\n\n{PARAGRAPHS[lang]} "
        assert arrivals(AUTO, text) == arrivals(Segmenter(lang), text) != []


def test_a_stream_waits_no_longer_than_its_look_ahead():
    assert AUTO.stream().feed("12345! " * (LOOK_AHEAD // 7 + 2))


def test_a_scanner_can_go_on_in_the_language_before_it():
    scanner = pipeline_of(AUTO).method.scanner("de")
    found = [*scanner.feed(f"OK.\n\n{EN}"), *scanner.close()]
    assert [each.lang for each in found] == ["de", "en", "en"]


def test_names_and_code_have_no_say():
    names = "Jeroen van Dijk, Sanne de Vries, Pieter Janssen, Maarten Visser, Femke Bakker"
    assert set(languages(f"{EN}\n\n{names}\n\nsql.zeige(daten_satz, ordnung='neu')")) == {"en"}


def test_options_reach_every_language(tmp_path):
    text = f"{EN}\n\nDas steht im Hafenreg. Nummer vier und wurde nie geändert."
    path = tmp_path / "learned.model"
    path.write_bytes(pack_sections({"abbreviations": b"[firm]\nHafenreg.\n"}))
    assert len(AUTO.sentences(text)) == 4
    assert len(Segmenter("auto", abbreviations=["Hafenreg."]).sentences(text)) == 3
    assert len(Segmenter("auto", model=path).sentences(text)) == 3


def test_a_trained_model_serves_its_language_alone(tmp_path):
    from punctum.evaluation.gold import GoldDocument
    from punctum.training.fine_tuning import adapt

    path = tmp_path / "de.model"
    path.write_bytes(adapt([GoldDocument(DE, list(Segmenter("de").sentence_spans(DE)))], "de"))
    assert Segmenter("auto", model=path).sentences(MIXED) == AUTO.sentences(MIXED)


def test_bad_settings_are_refused_at_once(tmp_path):
    with pytest.raises(ValueError, match="cannot detect the language"):
        Segmenter("auto", "weiss")
    with pytest.raises(FileNotFoundError):
        Segmenter("auto", model=tmp_path / "absent.model")


def test_it_works_through_filters_and_pickles():
    page = "".join(f"<p>{each}</p>" for each in PARAGRAPHS.values())
    html = pickle.loads(pickle.dumps(Segmenter("auto", markup="html", dehyphenate=True)))
    assert html.sentences(page) == AUTO.sentences(MIXED)
    assert languages(page, html) == languages(MIXED)


def test_nothing_of_either_optional_method_loads_unasked():
    script = (
        "import sys, punctum; punctum.Segmenter('de').parse('Ja. Nein.').tokens; "
        "print([name for name in sys.modules if 'detection' in name or 'unpunctuated' in name])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
