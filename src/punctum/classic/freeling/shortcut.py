"""All the rules in one pattern, which reads many tokens in one call.

Calling `regex` costs more than most matches do. This pattern goes on for as long as the first rule that
matches is a simple one, whose token is just its match. It stops at any other rule, and says which.
"""

from __future__ import annotations

from collections.abc import Sequence

import regex

from punctum.classic.freeling.analysis import has_references, may_match_plain_word, widths
from punctum.classic.freeling.characters import WHITE_SET, WHITE_SPACE
from punctum.classic.freeling.tokenizer_file import Rule
from punctum.classic.freeling.tree import FLAGS, write

MOST_TOKENS = 128
TOKEN = "token"

# Most tokens are letters with one of these after them, and few rules can match there.
_FOLLOWERS = WHITE_SPACE


class Shortcut:
    """`pattern` matches at the cursor, if only the empty string. The captures of `TOKEN` are the tokens."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        branches = [_branch(rule, index) for index, rule in enumerate(rules)]
        for_words = [
            branch
            for rule, branch in zip(rules, branches, strict=True)
            if may_match_plain_word(rule.tree, _FOLLOWERS)
        ]
        if 0 < len(for_words) < len(rules) / 2:
            branches.insert(0, rf"(?=\p{{L}}++(?![^{WHITE_SET}]))(?:{'|'.join(for_words)})")
        # `\G` marks only the first token of a match, and groups would keep their text for the next.
        stands_alone = any(r"\G" in branch for branch in branches) or any(
            has_references(r.tree) for r in rules
        )
        most = 1 if stands_alone else MOST_TOKENS
        source = f"(?P<{TOKEN}>(?!))?(?:(?:{'|'.join(branches)})[{WHITE_SET}]*){{0,{most}}}"
        self.pattern = regex.compile(source, FLAGS, cache_pattern=False)
        # The rule to try first after a match, by the name of the last group that took part in it.
        self.stops: dict[str | None, int] = {f"stop{index}": index for index in range(len(rules))}


def _branch(rule: Rule, index: int) -> str:
    source = write(rule.tree, f"rule{index}_" if has_references(rule.tree) else None)
    least, _ = widths(rule.tree)
    if rule.pieces or rule.needs_abbreviation or not least:
        return f"(?={source})(?P<stop{index}>)"
    return f"(?P<{TOKEN}>{source})"
