"""The outputs of the real FreeLing, with its own rule files and with files that probe its quirks."""

import pytest
from freeling_support import parsed, streamed
from support import assert_ordered_and_trimmed, read_jsonl, shared_path

from punctum import FreeLing, Segmenter

LANGUAGES = ["as", "ca", "cs", "cy", "de", "en", "es", "fr", "gl", "it", "nb", "pt", "ru", "sl"]
STOCK = [*LANGUAGES, "ca-twitter", "en-twitter", "es-twitter", "es-old"]
VARIANTS = ["variant-case", "variant-dialect", "variant-groups", "variant-unmatched"]
NEED_WHOLE_TEXT = {"cs", "de", "variant-dialect"}


def reference(name):
    folder = shared_path("freeling", name)
    return FreeLing(folder / "tokenizer.dat", folder / "splitter.dat"), read_jsonl(folder / "expected.jsonl")


@pytest.mark.parametrize("name", STOCK + VARIANTS)
def test_every_line_is_reproduced(name):
    rules, cases = reference(name)
    assert len(cases) >= 50
    for case in cases:
        words, _ = rules.tokenize(case["text"])
        assert [list(word) for word in words] == case["tokens"]
        assert [len(sentence) for sentence in rules.split(words)] == case["sentences"]


@pytest.mark.parametrize("name", STOCK)
def test_a_segmenter_gives_the_same_tokens_trimmed(name):
    rules, cases = reference(name)
    segmenter = Segmenter(method=rules)
    for case in cases:
        assert segmenter.tokens(case["text"]) == [form.strip() for form, *_ in case["tokens"] if form.strip()]


@pytest.mark.parametrize("name", sorted({*STOCK, *VARIANTS} - NEED_WHOLE_TEXT))
def test_a_stream_agrees_with_the_whole_text(name):
    rules, cases = reference(name)
    segmenter = Segmenter(method=rules)
    text = "\n".join(case["text"] for case in cases[:40])
    assert_ordered_and_trimmed(text, segmenter.token_spans(text))
    assert streamed(segmenter, text) == parsed(segmenter, text)


@pytest.mark.parametrize("name", sorted(NEED_WHOLE_TEXT))
def test_rules_that_look_across_any_white_space_do_not_stream(name):
    rules, _ = reference(name)
    with pytest.raises(ValueError, match=r"tokenizer.dat, line \d+: .* need the whole text"):
        Segmenter(method=rules).stream()


def test_a_run_that_freeling_gives_up_on_is_read():
    rules, _ = reference("en")
    assert rules.tokenize("º" * 100) == ([("º" * 100, 0, 100)], 101)
