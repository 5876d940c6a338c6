"""However the server ends, no linter, waiting process or temp file outlives it."""

import os
import signal
import stat
import subprocess
from pathlib import Path

import pytest

from harness import BINARY, finder
from harness.client import PATIENCE
from processes import is_alive, wait_until


class Busy:
    """A server with a stubborn pipeline at work on a temp copy, and a warm process waiting."""

    def __init__(self, box, gate, **initialize):
        box.write("neighbour/precious.txt", "keep\n")
        box.write("a.txt", "saved\n")
        self.project = box.files()
        held = finder(gate=gate, lint_stdin=False)
        held["lint-command"] = f"trap '' TERM HUP INT; {held['lint-command']} ${{INPUT}} | cat"
        # It goes on after the end of its input, unless it was given text.
        pids = box.write(box.top / "pids", "")
        command = f"echo $$ >>{pids}; grep -q . || sleep 600"
        warm = {"name": "warm", "lint-command": command, "lint-stdin": True, "lint-prewarm": True}
        self.server = box.start({"languages": {"demo": [held, warm]}}, **initialize)
        file = self.server.open("a.txt", "bad\n", saved=False)
        file.append("bad\n")
        self.run = gate.next(file.text)

        def started():
            return [int(pid) for pid in pids.read_text().split()]

        wait_until(lambda: len(started()) > 1 and is_alive(started()[-1]))
        self.pids = [self.run.pid, *started()]
        assert list(box.temp.iterdir())

    def wait_for_the_end(self):
        code = self.server.process.wait(PATIENCE)
        wait_until(lambda: not any(map(is_alive, self.pids)))
        return code


def send_signals(*numbers):
    return lambda server: [server.process.send_signal(number) for number in numbers]


@pytest.mark.parametrize(
    ("end", "codes"),
    [
        pytest.param(lambda server: server.stop(), [0], id="exit"),
        pytest.param(lambda server: server.notify("exit"), [1], id="exit without shutdown"),
        pytest.param(lambda server: server.process.stdin.close(), [0], id="end of input"),
        pytest.param(send_signals(signal.SIGTERM), [143], id="SIGTERM"),
        pytest.param(send_signals(signal.SIGHUP), [129], id="SIGHUP"),
        pytest.param(send_signals(signal.SIGINT), [130], id="SIGINT"),
        pytest.param(send_signals(*[signal.SIGTERM, signal.SIGHUP] * 2000), [129, 143], id="many"),
    ],
)
def test_an_ending_leaves_nothing(box, gate, end, codes):
    busy = Busy(box, gate)
    end(busy.server)
    assert busy.wait_for_the_end() in codes
    assert list(box.temp.iterdir()) == []
    assert box.files() == busy.project


def test_the_editors_death_is_an_ending_though_the_pipe_stays_open(box, gate):
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE) as editor:
        busy = Busy(box, gate, processId=editor.pid)
        # Nobody has collected its exit code yet.
        editor.kill()
        assert busy.wait_for_the_end() == 1
    assert list(box.temp.iterdir()) == []


def test_sigkill_takes_the_tools_along_and_the_next_start_sweeps(box, gate):
    busy = Busy(box, gate)
    busy.server.process.kill()
    busy.wait_for_the_end()
    assert box.files() == busy.project
    assert list(box.temp.iterdir())

    box.start()
    wait_until(lambda: not list(box.temp.iterdir()))
    assert box.files() == busy.project


def test_a_sweep_spares_a_living_server_and_follows_no_link(box, gate):
    busy = Busy(box, gate)
    box.write("neighbour/lock", "")
    (box.temp / "lintmux-run-link").symlink_to(box.root / "neighbour")
    dead = box.write(box.temp / "lintmux-run-dead/lock", "").parent
    (dead / "link").symlink_to(box.root)
    project = box.files()

    second = box.start()
    wait_until(lambda: not dead.exists())
    second.stop()
    assert Path(busy.run.files[0]).read_text() == "bad\nbad\n"
    assert box.files() == project


def test_temp_files_are_private_whatever_the_umask(box, gate):
    before = os.umask(0)
    try:
        busy = Busy(box, gate)
    finally:
        os.umask(before)
    (folder,) = box.temp.iterdir()
    assert Path(busy.run.files[0]).is_relative_to(folder)
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700


def test_an_ending_amid_a_storm_of_copies_leaves_nothing(box):
    for number in range(500):
        box.write(f"neighbour{number}", "")
    server = box.serve(finder(lint_stdin=False))
    for number in range(40):
        server.open(f"{number}.txt", "bad", saved=False)
    wait_until(lambda: list(box.temp.iterdir()))
    server.process.terminate()
    server.process.wait(PATIENCE)
    assert list(box.temp.iterdir()) == []


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_an_interrupted_check_leaves_nothing(box, gate, number):
    box.configure({"languages": {"=": [finder(gate=gate, lint_stdin=False)]}})
    command = [BINARY, "check", "--stdin-filename", "a.txt"]
    with subprocess.Popen(command, cwd=box.root, env=box.env, stdin=subprocess.PIPE) as check:
        check.stdin.write(b"bad\n")
        check.stdin.close()
        run = gate.next()
        check.send_signal(number)
        assert check.wait(PATIENCE) == 128 + number
    run.wait_until_killed()
    assert list(box.temp.iterdir()) == []
