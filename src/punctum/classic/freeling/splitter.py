"""FreeLing's splitter: a sentence ends at an ender that stands outside all markers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import regex

from punctum.classic.freeling.characters import SEPARATOR_SET
from punctum.classic.freeling.source import quote
from punctum.classic.freeling.splitter_file import SplitterRules

_CAPITAL = regex.compile(rf"(?<![^{SEPARATOR_SET}])\p{{Lu}}")


class Reason(NamedTuple):
    """Why a sentence ends or goes on. `words` has slots for this `form`, the `next` one and an `opener`."""

    ends: bool
    words: str


_CLOSES = Reason(False, "{form} closes the marker {opener}, and a marker never ends a sentence")
_OPENS = Reason(False, "{form} opens a pair of markers, and a marker never ends a sentence")
_ENCLOSED = Reason(False, "{form} stands after the marker {opener}, which is still open")
_SURE = Reason(True, "{form} is a sure sentence ender")
_LAST = Reason(True, "{form} is an ambiguous ender, and no token follows")
_STARTER = Reason(True, "{form} is an ambiguous ender, and {next} is listed as a sentence start")
_CAPITALISED = Reason(True, "{form} is an ambiguous ender, and {next} starts with a capital")
_UNSUPPORTED = Reason(
    False, "{form} is an ambiguous ender, but {next} has no capital and is no sentence start"
)
_OVERDUE = "the marker {opener} is still open, but no longer counts: more than MaxWords tokens have passed"


class Verdict(NamedTuple):
    """What was decided after the ender at `position`. `opener` is the innermost marker that was open."""

    position: int
    reason: Reason
    opener: str | None

    def explain(self, forms: Sequence[str]) -> tuple[str, ...]:
        form, following, *_ = *forms[self.position : self.position + 2], ""
        is_overdue = self.opener and self.reason not in (_CLOSES, _OPENS, _ENCLOSED)
        return tuple(
            words.format(form=quote(form), next=quote(following), opener=quote(self.opener or ""))
            for words in [_OVERDUE] * bool(is_overdue) + [self.reason.words]
        )


class Splitter:
    """The state of one text: the markers that are open, and a count of the tokens since the first."""

    def __init__(self, rules: SplitterRules) -> None:
        self._rules = rules
        self._open: list[str] = []
        self._counter = 0

    def judge(self, forms: Sequence[str], count: int) -> Iterator[Verdict]:
        """Pass over the first `count` forms, and yield a verdict on each ender. No form follows `forms`."""
        enders, openers, stack = self._rules.enders, self._rules.openers, self._open
        for position, form in enumerate(forms[:count]):
            if not (stack or form in enders or form in openers):
                continue
            opener = stack[-1] if stack else None
            reason = self._pass_markers(form)
            if form in enders:
                reason = reason or self._weigh_ender(forms, position)
                if reason.ends:
                    stack.clear()
                    self._counter = 0
                yield Verdict(position, reason, opener)

    def _pass_markers(self, form: str) -> Reason | None:
        """Return why markers keep `form` from ending a sentence, if they do."""
        rules, stack = self._rules, self._open
        if stack and rules.closers.get(form) == rules.openers[stack[-1]]:
            stack.pop()
            self._counter = self._counter + 1 if stack else 0
            return _CLOSES
        if form in rules.openers:
            stack.append(form)
            self._counter += 1
            return _OPENS
        if stack:
            self._counter += 1
            if not rules.max_words or self._counter <= rules.max_words:
                return _ENCLOSED
        return None

    def _weigh_ender(self, forms: Sequence[str], position: int) -> Reason:
        if self._rules.enders[forms[position]]:
            return _SURE
        if position + 1 == len(forms):
            return _LAST
        following = forms[position + 1]
        if following in self._rules.starters:
            return _STARTER
        return _CAPITALISED if _CAPITAL.search(following) else _UNSUPPORTED
