import dataclasses
import pickle
import zlib
from itertools import pairwise

import pytest
import regex
from hypothesis import given, settings
from hypothesis import strategies as st
from support import any_text, assert_covers, assert_ordered_and_trimmed, tricky_text

from punctum import Chunk, Segmenter
from punctum.segmenter import pipeline_of

METHODS = ["model", "weiss", "galus", "grefenstette", "freeling"]


def count_words(text):
    return len(text.split())


def count_bytes(text):
    return len(text.encode())


def squared(text):
    """More than the sum of its parts."""
    return len(text) ** 2 // 20 + 1


def erratic(text):
    """A longer text may measure less."""
    return zlib.crc32(text.encode("utf-8", "surrogatepass")) % len(text) + 1


LENGTHS = st.sampled_from([len, count_words, squared, erratic])


def texts(text, *arguments, **keywords):
    return [chunk.text for chunk in Segmenter().chunks(text, *arguments, **keywords)]


def test_a_chunk_holds_as_many_whole_sentences_as_fit():
    text = "  It rained. We sat.   Nobody spoke. Then the bus came.\n"
    assert Segmenter().chunks(text, 20) == [
        Chunk("It rained. We sat.", 2, 20),
        Chunk("Nobody spoke.", 23, 36),
        Chunk("Then the bus came.", 37, 55),
    ]
    assert texts(text, 18) == texts(text, 20)


@pytest.mark.parametrize("text", ["", " \n\n\t"])
def test_blank_text_has_no_chunks(text):
    assert texts(text, 5) == []


def test_offsets_are_exact_where_the_text_repeats_itself():
    chunks = Segmenter().chunks("We go. " * 4, 13, overlap=6)
    assert [(chunk.start, chunk.end) for chunk in chunks] == [(0, 13), (7, 20), (14, 27)]


def test_overlap_is_made_of_whole_sentences():
    text = "One is here. Two is here. Six is here. Ten is here."
    assert texts(text, 9, 5, count_words) == [text[:38], "Six is here. Ten is here."]
    assert texts(text, 9, 6, count_words) == [text[:38], text[13:]]
    assert texts(text, 9, 2, count_words) == [text[:38], "Ten is here."]


def test_overlap_gives_way_to_a_sentence_that_needs_the_room():
    assert texts("It rained. We sat. Then the bus came.", 20, 10) == [
        "It rained. We sat.",
        "Then the bus came.",
    ]


@pytest.mark.parametrize("gap", ["\n\n", "\r\n\r\n", " \n \t\n ", "\r\r", "\n\n\n", "\u2029"])
def test_a_paragraph_that_fits_stays_whole(gap):
    second = "We sat. Nobody spoke. The bus came."
    assert texts(f"It rained.{gap}{second}", 36) == ["It rained.", second]


@pytest.mark.parametrize("gap", ["\n", "\r\n", "   "])
def test_a_single_line_break_ends_no_paragraph(gap):
    assert texts(f"It rained.{gap}We sat. Nobody spoke at all.", 28)[0] == f"It rained.{gap}We sat."


def test_before_a_long_paragraph_only_a_half_full_chunk_ends_early():
    long = "We sat. " * 20
    assert texts(f"It rained for the whole day.\n\n{long}", 40)[0] == "It rained for the whole day."
    assert texts(f"It rained.\n\n{long}", 40)[0] == "It rained.\n\nWe sat. We sat. We sat."


def test_short_paragraphs_share_a_chunk():
    assert texts("It rained.\n\nWe sat.\n\nWe left. It was late.", 30)[0] == "It rained.\n\nWe sat."


@pytest.mark.parametrize(
    ("size", "marked"),
    [
        (30, "When it rained,| we sat in the old barn;| nobody spoke to us."),
        (22, "We paid 1,200 at 10:30| on the dot."),
        (20, "We saw Dr. Lee and| his dogs."),
        (15, "It was late—|we all left."),
        (9, "他来了，|我们都很高兴。"),
        (11, "We saw the| big dogs."),
        (11, "We saw| them,| too soon."),
        (8, "rained| (badly)"),
        (8, "alpha(|omega)"),
        (4, "abcd|efgh|ij"),
        (5, "e\u0301e\u0301|e\u0301"),
        (5, "🇳🇴🇵🇱|🇳🇴🇵🇱|🇫🇷"),
        (3, "👍🏽|👍🏽"),
        (2, "e\u0301|\u0302\u0303"),
    ],
)
def test_an_oversized_sentence_is_cut_at_clauses_then_tokens_then_graphemes(size, marked):
    assert texts(marked.replace("|", ""), size) == [piece.strip() for piece in marked.split("|")]


def test_pieces_of_a_sentence_are_never_overlap():
    text = "We sat. It rained all day, and it rained all night. We left."
    assert texts(text, 30, 29) == ["We sat.", "It rained all day,", "and it rained all night.", "We left."]


def test_a_name_is_cut_only_when_it_must_be():
    segmenter = Segmenter(names=True)
    assert [chunk.text for chunk in segmenter.chunks("We saw New York", 10)] == ["We saw", "New York"]
    assert [chunk.text for chunk in segmenter.chunks("We saw New York", 6)] == ["We saw", "New", "York"]


def test_a_character_that_cannot_fit_is_named():
    assert texts("🧭" * 40, 4, length=count_bytes) == ["🧭"] * 40
    with pytest.raises(ValueError, match="size 3 is too small for the single character '🧭'"):
        texts("🧭" * 40, 3, length=count_bytes)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((0,), ValueError, "size must be at least 1"),
        ((5, 5), ValueError, "smaller than size"),
        ((5, -1), ValueError, "at least 0"),
        (("5",), TypeError, "size must be a whole number"),
        ((5, 0.2), TypeError, "overlap must be a whole number"),
        ((5, 0, 3), TypeError, "length must be a function"),
        ((5, 0, str.split), TypeError, "length must return a number, not list"),
    ],
)
def test_bad_arguments(arguments, error, message):
    with pytest.raises(error, match=message):
        texts("It rained.", *arguments)


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=60)
@given(tricky_text | any_text, st.integers(1, 40), LENGTHS, st.booleans())
def test_chunks_are_slices_that_fit_and_lose_nothing(method, text, size, length, has_token_filters):
    segmenter = Segmenter("en", method, clitics=has_token_filters, names=has_token_filters)
    chunks = segmenter.chunks(text, size, length=length)
    assert_covers(text, [(chunk.start, chunk.end) for chunk in chunks])
    assert all(chunk.text == text[chunk.start : chunk.end] and length(chunk.text) <= size for chunk in chunks)


SENTENCES = ["We go. ", "It rained all day. ", "Why? ", "It was late.\n\n", "Dr. Lee sat, and we left.  "]


@given(
    st.lists(st.sampled_from(SENTENCES), max_size=30).map("".join), st.integers(40, 99), LENGTHS, st.data()
)
def test_overlapping_chunks_advance_by_whole_sentences(text, size, length, data):
    overlap = data.draw(st.integers(0, size - 1))
    chunks = Segmenter().chunks(text, size, overlap, length)
    spans = list(Segmenter().sentence_spans(text))
    assert {chunk.start for chunk in chunks} <= {start for start, _ in spans}
    assert {chunk.end for chunk in chunks} <= {end for _, end in spans}
    assert all(any(chunk.start <= start < chunk.end for chunk in chunks) for start, _ in spans)
    assert all(length(chunk.text) <= size for chunk in chunks)
    for before, after in pairwise(chunks):
        assert before.start < after.start and before.end < after.end
        assert after.start > before.end or length(text[after.start : before.end]) <= overlap


@pytest.mark.parametrize("method", METHODS)
def test_no_method_makes_a_cut_inside_a_grapheme(method):
    text = "ne\u0301e👍🏽नमस्ते🇳🇴" * 5
    edges = {match.end() for match in regex.finditer(r"\X", text)}
    for size in range(4, 12):
        assert {chunk.end for chunk in Segmenter("en", method).chunks(text, size)} <= edges


@pytest.mark.parametrize(
    ("options", "text", "expected"),
    [
        (
            {"markup": "html"},
            "<p>It <b>rained</b> on R&amp;D.</p><script>let x = 1;</script><p>We sat.</p>",
            [("It rained on R&D.", "It <b>rained</b> on R&amp;D."), ("We sat.", "We sat.")],
        ),
        (
            {"markup": "markdown"},
            "It *rained* all day, and [we](http://x.org) sat.",
            [("It rained all day,", "It *rained* all day,"), ("and we sat.", "and [we](http://x.org) sat.")],
        ),
        (
            {"dehyphenate": True},
            "It was won-\nderful. We sat.",
            [("It was wonderful.", "It was won-\nderful."), ("We sat.", "We sat.")],
        ),
    ],
)
def test_after_a_text_filter_the_text_is_clean_and_offsets_index_the_input(options, text, expected):
    chunks = Segmenter(**options).chunks(text, 18)
    assert [(chunk.text, text[chunk.start : chunk.end]) for chunk in chunks] == expected


MARKED_UP = st.lists(
    tricky_text | st.sampled_from(["<p>", "</p>", "<b>", "&amp;", "<pre>", "**", "won-\nder", "[a](b)"]),
    max_size=8,
).map("".join)


@pytest.mark.parametrize("options", [{"markup": "html"}, {"markup": "markdown"}, {"dehyphenate": True}])
@settings(max_examples=60)
@given(MARKED_UP, st.integers(1, 40))
def test_filtered_chunks_spell_the_filtered_sentences(options, text, size):
    segmenter = Segmenter(**options)
    chunks = segmenter.chunks(text, size)
    assert "".join("".join(chunk.text for chunk in chunks).split()) == "".join(
        "".join(segmenter.sentences(text)).split()
    )
    assert all(len(chunk.text) <= size for chunk in chunks)
    assert_ordered_and_trimmed(text, [(chunk.start, chunk.end) for chunk in chunks])


@pytest.mark.parametrize("unit", ["We go. ", "We go.\n\n", "o", "word ", "so, ", "!", "🇳🇴", "k. "])
@pytest.mark.parametrize(("size", "overlap"), [(8, 0), (500, 0), (500, 499)])
def test_length_is_called_a_linear_number_of_times(unit, size, overlap):
    measured = []
    count = 2000
    chunks = texts(unit * count, size, overlap, lambda piece: measured.append(len(piece)) or len(piece))
    assert len(measured) <= 10 * count
    assert sum(measured) <= 25 * sum(map(len, chunks))


def test_a_backtick_in_code_hides_no_sentence_from_the_chunks():
    page = "Go. Type <code>`a</code> first. Now type <code>b`</code> again."
    chunks = Segmenter(markup="html").chunks(page, 20)
    assert [chunk.text for chunk in chunks] == ["Go. Type `a first.", "Now type b` again."]


def test_headings_and_page_take_no_part_in_equality_and_survive_copies():
    chunk = Chunk("Rain", 0, 4, ("Weather",), 2)
    assert chunk == Chunk("Rain", 0, 4) and hash(chunk) == hash(Chunk("Rain", 0, 4))
    for copy in pickle.loads(pickle.dumps(chunk)), dataclasses.replace(chunk, end=5):
        assert (copy.headings, copy.page) == (("Weather",), 2)


def test_a_pickle_without_headings_and_page_opens():
    chunk = pickle.loads(b"\x80\x02cpunctum.chunks\nChunk\n)\x81](X\x04\x00\x00\x00RainK\x00K\x04eb.")
    assert (chunk, chunk.headings, chunk.page) == (Chunk("Rain", 0, 4), (), None)


SPEECH = "so we went down to the harbour it was raining and nobody was there i think that was a mistake " * 6


def test_without_punctuation_a_chunk_ends_at_the_likeliest_boundary_in_its_second_half():
    segmenter = Segmenter(unpunctuated=True)
    sentences = segmenter.parse(SPEECH).sentences
    chunk = segmenter.chunks(SPEECH, 400)[0]
    best = max(sentence.confidence for sentence in sentences if 200 <= sentence.end <= 400)
    assert chunk.end >= 200 and {each.end: each.confidence for each in sentences}[chunk.end] == best


def test_without_punctuation_a_long_sentence_is_split_at_the_likeliest_gap():
    segmenter, text = Segmenter(unpunctuated=True), "the old man in the small boat with the red sail"
    assert len(segmenter.sentences(text)) == 1
    gaps = pipeline_of(segmenter).method.gap_scores(text)
    assert segmenter.chunks(text, 30)[0].end == max((score, end) for end, score in gaps if 14 <= end <= 30)[1]


def test_the_scraps_of_a_long_row_are_joined():
    row = "| Boats" + " " * 30 + "| " + "Tern and Petrel, " * 3 + "Gull" + " " * 20 + "| 9 |"
    chunks = Segmenter(markup="markdown").chunks(f"|a|b|c|\n|-|-|-|\n{row}", 50, keep_markup=True)
    assert all(after.end - before.start > 50 for before, after in pairwise(chunks[1:]))
