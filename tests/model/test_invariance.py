"""Another name, number or label, and a tag, link or emphasis round a sentence, move no boundary."""

import pytest
from support import read_jsonl, shared_path

from benchmarks.accuracy.invariance import CHANGES, trials
from punctum import Segmenter

OWN_TEXT = (
    "The ferry left at 7 p.m. It reached Stavanger on day 12. We had paid Dr. Whitcombe 40 dollars, etc. "
    "We agreed.\n2. Was it worth the trip? Nobody in the U.S. thought so! "
    "We wrote to Lindqvist. She agreed. It ended."
)
SETS = ("en-gum", "en-wmt", "en-legal", "de-wmt", "es-legal", "fr-gsd", "pl-pdb", "ru-wmt", "zh-gsdsimp")
every_change = pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)


@every_change
def test_on_a_text_of_our_own(change):
    tried = list(trials(Segmenter(), [OWN_TEXT], change))
    assert tried and [trial.found for trial in tried] == [trial.expected for trial in tried]


@every_change
def test_on_real_text(change):
    tried = []
    for name in SETS:
        texts = [document["text"] for document in read_jsonl(shared_path("gold", "dev", f"{name}.jsonl.gz"))]
        tried += trials(Segmenter(name.partition("-")[0]), texts[:20], change)
    moved = [trial for trial in tried if trial.found != trial.expected]
    # The scorer weighs the words themselves, so a few verdicts near even odds do tip.
    assert len(tried) > 30 and len(moved) <= len(tried) / 200, moved[:3]
