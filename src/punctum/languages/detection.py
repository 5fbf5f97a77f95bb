"""Finds the language of a text. The model is loaded on first use."""

from __future__ import annotations

import os
from functools import cache

TYPE_CHECKING = False
if TYPE_CHECKING:
    from punctum.kernel.detection import Detector

DETECTOR_MODEL = os.path.join(os.path.dirname(__file__), "detection.model")

# Words that make up a fifth of English prose, and are rare in other languages.
_ENGLISH_WORDS = frozenset(["the", "and", "of", "that", "with", "you", "this", "it", "are", "have", "from"])
_FEWEST_LETTERS = 20
_CLEAR_LEAD = 12  # in log-odds, over English


@cache
def load_detector(path: str = DETECTOR_MODEL) -> tuple[Detector, list[str]]:
    """Return the detector, and the code of each of its languages."""
    from punctum.kernel.detection import Detector
    from punctum.model.file import ModelFile

    file = ModelFile(path)
    entries = file.read("languages").decode().split()
    rarities = [int(each) for each in entries[1::2]]
    return Detector(file.read("vectors"), file.read("outputs"), rarities, file.read("owners")), entries[::2]


def other_than_english(sample: str) -> str | None:
    """Return the language of `sample` if that is plainly not English. English prose loads no model."""
    words = sample.lower().split()
    if 25 * sum(word in _ENGLISH_WORDS for word in words) >= len(words):
        return None
    detector, codes = load_detector()
    votes = dict.fromkeys(codes, 0)
    for start in range(0, len(sample), 200):
        letters, scores = detector.scores(" ".join(sample[start : start + 200].split()))
        is_clear = letters >= _FEWEST_LETTERS and scores[0] < -_CLEAR_LEAD
        votes[codes[scores.index(0)] if is_clear else "en"] += min(len(sample) - start, 200)
    if 3 * votes.pop("en") >= len(sample):
        return None
    return next((code for code, size in votes.items() if 2 * size > len(sample)), None)
