"""All the rules in one pattern, which reads many tokens in one call.

Calling `regex` costs more than most matches do. This pattern goes on for as long as the first rule that
matches is a simple one, whose token is just its match. It stops at any other rule, and says which.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import compress

import regex

from punctum.classic.freeling.analysis import Setting, has_references, may_match, widths
from punctum.classic.freeling.characters import WHITE_SET, WHITE_SPACE
from punctum.classic.freeling.tokenizer_file import Rule
from punctum.classic.freeling.tree import FLAGS, write

MOST_TOKENS = 128
TOKEN = "token"

# Most tokens stand in one of these settings, where few rules can match and the others need not be tried.
_COMMON_SETTINGS = (
    Setting(None, WHITE_SPACE),
    Setting(",", WHITE_SPACE),
    Setting(None, ',;:?!)"”»'),
    Setting('."”»?!', WHITE_SPACE),
    Setting(None, "."),
)


class Shortcut:
    """`pattern` matches at the cursor, if only the empty string. The captures of `TOKEN` are the tokens."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        branches = [_branch(rule, index) for index, rule in enumerate(rules)]
        choices = []
        for setting in _COMMON_SETTINGS:
            few = list(compress(branches, (may_match(rule.tree, setting) for rule in rules)))
            if 0 < len(few) <= len(rules) / 2:
                choices.append(f"{_test_for(setting)}(?:{'|'.join(few)})")
        # `\G` marks only the first token of a match, and groups would keep their text for the next.
        goes_singly = r"\G" in "".join(branches) or any(has_references(rule.tree) for rule in rules)
        most = 1 if goes_singly else MOST_TOKENS
        token = "|".join([*choices, *branches, f"(?P<{TOKEN}>(?!))"])
        self.pattern = regex.compile(f"(?:(?:{token})[{WHITE_SET}]*){{0,{most}}}", FLAGS, cache_pattern=False)
        # The rule to try first after a match, by the name of the last group that took part in it.
        self.stops: dict[str | None, int] = {f"stop{index}": index for index in range(len(rules))}


def _test_for(setting: Setting) -> str:
    # A bound keeps the test from reading a long run again for each token in it.
    run = f"[{setting.marks}]" if setting.marks else r"\p{L}"
    return f"(?={run}{{1,40}}+(?![^{setting.followers}]))"


def _branch(rule: Rule, index: int) -> str:
    source = write(rule.tree, f"rule{index}_" if has_references(rule.tree) else None)
    least, _ = widths(rule.tree)
    if rule.pieces or rule.needs_abbreviation or not least:
        return f"(?={source})(?P<stop{index}>)"
    return f"(?P<{TOKEN}>{source})"
