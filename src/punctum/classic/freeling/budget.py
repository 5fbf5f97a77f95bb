"""Keeps the time that a user's patterns take in proportion to the text."""

from __future__ import annotations

from time import thread_time

from punctum.classic.freeling.limits import CREDIT_SECONDS, EARNED_SECONDS, EARNED_SECONDS_PER_RULE


class Budget:
    """Processor time that is earned by moving the cursor.

    A limit on each match is not enough: a pattern that reads to the end of a long word for every token in
    it is quick each time, and quadratic in all.
    """

    __slots__ = ("_credit", "_cursor", "_rate", "_time")

    def __init__(self, rule_count: int) -> None:
        self._rate = EARNED_SECONDS + EARNED_SECONDS_PER_RULE * rule_count
        self._credit = CREDIT_SECONDS
        self._cursor = 0
        self._time = thread_time()

    def is_spent(self, cursor: int) -> bool:
        """Book the time and the progress since the last call, and tell whether the credit has run out."""
        now = thread_time()
        # One long pause, such as a garbage collection, must not pass for a runaway.
        cost = min(now - self._time, CREDIT_SECONDS / 2)
        self._credit = min(self._credit - cost + (cursor - self._cursor) * self._rate, CREDIT_SECONDS)
        self._cursor, self._time = cursor, now
        return self._credit < 0
