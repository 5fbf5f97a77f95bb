"""A sink that hands tasks to other processes, and passes their results on in order."""

from __future__ import annotations

import multiprocessing
import os
import pickle
import tempfile
import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from punctum.cli.hints import Hint
from punctum.cli.report import FAILED, Stop
from punctum.cli.signals import heed_only_the_parent, signals_held_back
from punctum.cli.sinks import Sink

# The name of a method of a sink, and then its arguments.
_Call = tuple[Any, ...]

_TASKS_AHEAD_PER_WORKER = 2
_MOST_BYTES_IN_MEMORY = 1 << 23


class _Recording(Sink):
    """Notes the calls that a task makes. Once they are large, they move to a file in `folder`."""

    def __init__(self, folder: str) -> None:
        self._folder = folder
        self._calls: list[_Call] = []
        self._size = 0
        self._paths: list[str] = []

    def advance(self, count: int) -> None:
        self._calls.append(("advance", count))

    def note(self, message: str) -> None:
        self._calls.append(("note", message))

    def hint(self, name: str, hint: Hint) -> None:
        self._calls.append(("hint", name, hint))

    def fail(self, message: str) -> None:
        self._calls.append(("fail", message))

    def end_input(self) -> None:
        self._calls.append(("end_input",))

    def write(self, data: bytes) -> None:
        self._calls.append(("write", data))
        self._size += len(data)
        if self._size > _MOST_BYTES_IN_MEMORY:
            self.move_to_disk()

    def move_to_disk(self) -> None:
        self._paths.append(_store(self._calls, self._folder))
        self._calls, self._size = [], 0

    def replay(self, sink: Sink) -> None:
        for method, *arguments in self._all_calls():
            getattr(sink, method)(*arguments)

    def _all_calls(self) -> Iterator[_Call]:
        for path in self._paths:
            yield from _fetch(path)
        yield from self._calls


class Pool(Sink):
    """Stands before `sink`. What it is told directly waits for the tasks that were handed over earlier."""

    def __init__(self, sink: Sink, workers: int) -> None:
        self._sink = sink
        self._workers = workers
        self._folder = tempfile.TemporaryDirectory(prefix="punctum-", ignore_cleanup_errors=True)
        self._pending: deque[Future[_Recording]] = deque()
        self._processes: Executor | None = None
        self._threads = ThreadPoolExecutor(workers)

    def __enter__(self) -> Pool:
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        try:
            if error is None:
                self.pause()
        finally:
            self._dismiss()

    def advance(self, count: int) -> None:
        self._sink.advance(count)

    def pause(self) -> None:
        self._replay(leaving=0)

    def write(self, data: bytes) -> None:
        self.pause()
        self._sink.write(data)

    def note(self, message: str) -> None:
        self._in_turn(lambda sink: sink.note(message))

    def hint(self, name: str, hint: Hint) -> None:
        self._in_turn(lambda sink: sink.hint(name, hint))

    def fail(self, message: str) -> None:
        self._in_turn(lambda sink: sink.fail(message))

    def end_input(self) -> None:
        self._in_turn(lambda sink: sink.end_input())

    def delegate(self, task: Callable[[Sink], None]) -> None:
        if self._processes is None:
            # Forking is not safe beside the threads of the progress bar.
            context = multiprocessing.get_context("spawn")
            # This starts the resource tracker and then unblocks Ctrl-C, so the workers need a new mask.
            with signals_held_back():
                self._processes = ProcessPoolExecutor(self._workers, context, _start_worker)
        with signals_held_back(), _reporting_losses():
            future = self._processes.submit(_record_stored, _store(task, self._folder.name))
        self._expect(future)

    def delegate_to_thread(self, task: Callable[[Sink], None]) -> None:
        """Hand over a task that spends its time in the kernel, outside the GIL."""
        with signals_held_back():
            future = self._threads.submit(_record, task, self._folder.name)
        self._expect(future)

    def _in_turn(self, task: Callable[[Sink], None]) -> None:
        future: Future[_Recording] = Future()
        future.set_result(_record(task, self._folder.name))
        self._expect(future)

    def _expect(self, future: Future[_Recording]) -> None:
        self._pending.append(future)
        self._replay(leaving=_TASKS_AHEAD_PER_WORKER * self._workers)

    def _replay(self, leaving: int) -> None:
        while self._pending and (len(self._pending) > leaving or self._pending[0].done()):
            with _reporting_losses():
                recording = self._pending[0].result()
            self._pending.popleft()
            recording.replay(self._sink)

    def _dismiss(self) -> None:
        self._threads.shutdown(cancel_futures=True)
        if self._processes is not None:
            if self._pending:
                for worker in multiprocessing.active_children():
                    worker.kill()
            self._processes.shutdown()
        self._folder.cleanup()


def check_portable(job: object) -> None:
    try:
        pickle.dumps(job)
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise Stop(f"--jobs needs filters that can be pickled: {error}") from None


def _record(task: Callable[[Sink], None], folder: str) -> _Recording:
    recording = _Recording(folder)
    task(recording)
    return recording


def _record_stored(path: str) -> _Recording:
    """Tasks and results travel in files: a worker that is stopped halfway through a pipe hangs the pool."""
    recording = _record(_fetch(path), os.path.dirname(path))
    recording.move_to_disk()
    return recording


def _store(value: object, folder: str) -> str:
    descriptor, path = tempfile.mkstemp(dir=folder)
    with open(descriptor, "wb") as file:
        pickle.dump(value, file)
    return path


def _fetch(path: str) -> Any:
    with open(path, "rb") as file:
        value = pickle.load(file)
    os.unlink(path)
    return value


@contextmanager
def _reporting_losses() -> Iterator[None]:
    try:
        yield
    except BrokenExecutor:
        raise Stop("a worker process died, perhaps for lack of memory; try fewer --jobs", FAILED) from None


def _start_worker() -> None:
    heed_only_the_parent()
    # The parent has warned of the settings, which are checked again when they are unpickled.
    warnings.filterwarnings("ignore", category=UserWarning)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(FAILED)
