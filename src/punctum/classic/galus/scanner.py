"""The paper's `get_next_run` and `dts`, turned about so that lexemes are pushed in as they arrive."""

from __future__ import annotations

from collections import deque

from punctum.classic.galus import lexer
from punctum.classic.galus.abbreviations import MAX_LENGTH
from punctum.classic.galus.lexer import FINAL_MARKS, NUMBER, Lexeme, Z
from punctum.classic.galus.steps import STEP_2, STEP_3, STEP_5, judge
from punctum.classic.scanning import BlockScanner, Verdict
from punctum.method import Segment

_LEADING_Z = Verdict(False, "rubbish: the text begins with lexemes that may not begin a sentence")
_NO_MARK = Verdict(False, "rubbish: the text ends, and no final mark closes this run")
_NO_OPENER = Verdict(False, "rubbish: the run has no capitalized word and no number, so it is no sentence")


class Run:
    """A sentence or a run of rubbish in the making. It keeps only the lexemes that step 8 can ask about."""

    def __init__(self) -> None:
        self.start = 0
        self.tail: deque[Lexeme] = deque(maxlen=MAX_LENGTH)
        self.has_opener = False

    def append(self, lexeme: Lexeme) -> None:
        if not self.tail:
            self.start = lexeme.start
        self.tail.append(lexeme)
        self.has_opener = self.has_opener or lexeme.is_capitalized or lexeme.type == NUMBER


class GalusScanner(BlockScanner):
    def __init__(self) -> None:
        super().__init__()
        self._lexer = lexer.Lexer()
        self._run = Run()
        # What has been read beyond y in the search for z.
        self._queue: deque[Lexeme] = deque()
        self._is_at_y = False
        # Only the first run can begin with Z, since step 3 closes no other before it.
        self._is_leading = True
        self._rubbish: Segment | None = None

    def whole_length(self, piece: str) -> int:
        return lexer.whole_length(piece)

    def read(self, block: str, offset: int) -> None:
        for lexeme in self._lexer.lexemes(block, offset):
            if self._is_leading:
                self._lead(lexeme)
            elif not self._is_at_y or (not self._queue and self._step_3(lexeme)):
                self._step_1(lexeme)
            elif lexeme.is_word_or_number:
                self._empty_queue(lexeme)
                self._step_1(lexeme)
            else:
                self._queue.append(lexeme)

    def finish(self) -> None:
        self._empty_queue(None)
        if self._is_at_y:
            self._close_run(STEP_2)
        elif self._run.tail:
            self._close_run(_LEADING_Z if self._is_leading else _NO_MARK)
        self._release_rubbish()

    def _lead(self, lexeme: Lexeme) -> None:
        if lexeme.type not in Z:
            self._is_leading = False
            if self._run.tail:
                self._close_run(_LEADING_Z)
        self._run.append(lexeme)

    def _step_1(self, lexeme: Lexeme) -> None:
        self._run.append(lexeme)
        self._is_at_y = lexeme.type in FINAL_MARKS

    def _step_3(self, after_y: Lexeme) -> bool:
        if after_y.type in Z:
            self.record(self._run.tail[-1].end, STEP_3)
        return after_y.type in Z

    def _empty_queue(self, z: Lexeme | None) -> None:
        """Judge y, and each further mark between it and `z`, which is now known."""
        while self._queue:
            if self._is_at_y and not self._step_3(self._queue[0]) and self._judge_y(z) is STEP_5:
                while self._queue:
                    self._run.append(self._queue.popleft())
                return
            self._step_1(self._queue.popleft())
        if self._is_at_y and z is not None:
            self._judge_y(z)

    def _judge_y(self, z: Lexeme | None) -> Verdict:
        verdict = judge(self._run.tail, z)
        if verdict.is_boundary:
            self._close_run(verdict)
        else:
            self.record(self._run.tail[-1].end, verdict)
        return verdict

    def _close_run(self, verdict: Verdict) -> None:
        run, self._run = self._run, Run()
        end = run.tail[-1].end
        self.record(end, verdict)
        if verdict.is_boundary and run.has_opener:
            self._release_rubbish()
            self.segments.append(Segment(run.start, end, lexer.tokenize))
            return
        if verdict.is_boundary:
            self.record(end, _NO_OPENER)
        start = self._rubbish.start if self._rubbish else run.start
        self._rubbish = Segment(start, end, lexer.tokenize, is_rubbish=True)

    def _release_rubbish(self) -> None:
        """Hand over the rubbish that was held back to be joined with its neighbours."""
        if self._rubbish:
            self.segments.append(self._rubbish)
        self._rubbish = None
