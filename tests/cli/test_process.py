"""What shows only in a real process: pipes, signals, terminals and locales."""

import os
import select
import signal
import subprocess
import time

import pytest
from support import ROOT

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes, signals and terminals")
PATIENCE = 60
MASK_PROBE = """
import signal
from punctum.filters import Replace

class Mask:
    def filter_text(self, text):
        yield Replace(0, len(text), str(signal.SIGINT in signal.pthread_sigmask(signal.SIG_BLOCK, [])))
"""


def read_until(descriptor, wanted):
    data = b""
    while wanted not in data:
        assert select.select([descriptor], [], [], PATIENCE)[0], data
        block = os.read(descriptor, 4096)
        assert block, data
        data += block
    return data


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_a_pipe_is_answered_as_it_speaks_and_its_encoding_is_guessed_late(start):
    process = start("sentences --lang pl")
    process.stdin.write(b"Pada deszcz. Idziemy do domu ")
    assert read_until(process.stdout.fileno(), b"\n") == b"Pada deszcz.\n"
    process.stdin.write("z sąsiadem. Śnieg też pada ".encode("iso8859-2"))
    assert read_until(process.stdout.fileno(), b"\n").decode() == "Idziemy do domu z sąsiadem.\n"
    out, err = process.communicate()
    assert out.decode() == "Śnieg też pada\n" and b"iso-8859-2" in err


def test_records_in_a_pipe_are_answered_by_workers_too(start):
    process = start("sentences --field t --format text --jobs 2")
    process.stdin.write(b'{"t": "It rained."}\n')
    assert read_until(process.stdout.fileno(), b"\n") == b"It rained.\n"
    assert process.communicate() == (b"", b"")


def test_output_is_utf8_in_any_locale(start):
    locale = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0", "PYTHONIOENCODING": "ascii"}
    if not str(ROOT).isascii():
        del locale["LC_ALL"]  # Python could not read the path of an editable install, and would not start.
    assert start("sentences", locale).communicate("Żółw 好.".encode()) == ("Żółw 好.\n".encode(), b"")


@pytest.mark.parametrize("flags", ["", "--jobs 2 --format jsonl"])
def test_a_closed_pipe_ends_the_command_quietly(start, write, flags):
    process = start(f"sentences {flags} {write('long', 'It rained. We left.' + chr(10) * 2)}")
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize("line", ["--version", "sentences --help"])
def test_a_full_disk_is_one_line_for_help_too(start, line):
    with open("/dev/full", "wb") as full:
        process = start(line, stdout=full)
    assert (process.communicate()[1], process.returncode) == (b"punctum: No space left on device\n", 1)


@pytest.mark.parametrize("flags", ["", "--jobs 2 --field t"])
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_stops_the_command_and_leaves_no_file(heeding, start, name, flags):
    number = heeding(signal.Signals[name])
    process = start(f"sentences --output out {flags}")
    process.stdin.write(b'{"t": "It rained. We left. Then more"}\n')
    wait_for(lambda: any(os.path.getsize(name) for name in os.listdir()))
    (os.kill if number == signal.SIGTERM else os.killpg)(process.pid, number)
    assert (process.wait(PATIENCE), process.stderr.read()) == (128 + number, b"")
    assert os.listdir() == []


def test_even_the_first_worker_starts_deaf_to_ctrl_c(start, write):
    """Or else an early Ctrl-C makes it print a traceback."""
    write("probe.py", MASK_PROBE)
    process = start("sentences --field t --format text --jobs 2 --filters probe:Mask")
    assert process.communicate(b'{"t": "?"}') == (b"True\n", b"")


def test_a_hangup_that_nohup_ignores_stays_ignored(start):
    former = signal.signal(signal.SIGHUP, signal.SIG_IGN)
    process = start("sentences")
    signal.signal(signal.SIGHUP, former)
    process.stdin.write(b"It rained. We left ")
    read_until(process.stdout.fileno(), b"\n")
    process.send_signal(signal.SIGHUP)
    assert (process.communicate(), process.returncode) == ((b"We left\n", b""), 0)


def test_redirections_cannot_destroy_an_input(start, write):
    with open(write("a", "One."), "r+b") as file:
        assert start("sentences --output a", stdin=file).wait() == 2
        assert start("sentences a", stdout=file).wait() == 2
        assert file.read() == b"One."


def test_long_work_shows_a_bar_on_a_terminal(start, monkeypatch):
    for name in ("COLUMNS", "LINES", "FORCE_COLOR", "TTY_COMPATIBLE", "TTY_INTERACTIVE"):
        monkeypatch.delenv(name, raising=False)  # Each overrules what rich finds out about the terminal.
    screen, terminal = os.openpty()
    process = start("sentences", {"TERM": "xterm"}, stderr=terminal, stdout=subprocess.DEVNULL)
    process.stdin.write(b"It rained. " * 1000)
    read_until(screen, b"segmenting")
    process.stdin.close()
    read_until(screen, b"\x1b[?25h")  # The cursor is shown again.
    assert process.wait() == 0
    os.close(screen)
    os.close(terminal)


def test_a_plain_run_loads_no_heavy_package(start):
    out, err = start("sentences", {"PYTHONPROFILEIMPORTTIME": "1"}).communicate("Żółw.".encode())
    loaded = {line.split("|")[-1].strip() for line in err.decode().splitlines()}
    assert out and "click" in loaded
    assert not loaded & {"rich", "charset_normalizer", "regex", "numpy", "multiprocessing"}
