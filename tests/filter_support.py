"""Helpers for the tests of filters."""

from hypothesis import strategies as st
from support import assert_ordered_and_trimmed


def soup(fragments, max_size=30):
    return st.lists(st.sampled_from(fragments), max_size=max_size).map("".join)


def runs(segmenter, text):
    """Return sentences and rubbish alike, since Galus takes a last heading for rubbish."""
    document = segmenter.parse(text)
    return [run.text for run in sorted(document.sentences + document.rubbish, key=lambda run: run.start)]


def assert_laws(segmenter, text):
    """Spans index the input in order, tokens lie in their sentence, and `explain` agrees."""
    document = segmenter.parse(text)
    found = sorted(document.sentences + document.rubbish, key=lambda run: run.start)
    assert_ordered_and_trimmed(text, [(run.start, run.end) for run in found])
    assert_ordered_and_trimmed(text, [(token.start, token.end) for token in document.tokens])
    for run in found:
        assert run.text == run.text.strip() != ""
        assert all(run.start <= token.start and token.end <= run.end for token in run.tokens)
    decisions = segmenter.explain(text)
    offsets = [decision.offset for decision in decisions]
    assert offsets == sorted(offsets)
    boundaries = {decision.offset for decision in decisions if decision.is_boundary}
    if not document.rubbish:
        ends = [sentence.end for sentence in document.sentences]
        assert set(ends[:-1]) <= boundaries <= set(ends)
    return document
