"""Hosts start, end and fail without the user noticing anything but the speed."""

import os
import re
import signal
import sys
import time
from collections import namedtuple
from pathlib import Path

import pytest

from harness.client import PATIENCE

# A console script that reports each `bad`, with the host that has forked it, or 0. It also notes
# each run in $RUNS, where a host's rehearsal and runs that were overtaken show too.
TOOL = """
import os, sys, time
LOADED_IN = os.getpid()

def main():
    text = sys.stdin.read()
    host = LOADED_IN if LOADED_IN != os.getpid() else 0
    with open(os.environ["RUNS"], "a") as runs:
        runs.write(f"{host} {os.getpid()} {'hang' in text:d}\\n")
    if "hang" in text:
        time.sleep(600)
    for number, line in enumerate(text.splitlines(), 1):
        if "bad" in line:
            print(f"-:{number}:WORD {host}")
"""
Run = namedtuple("Run", "host process hangs")


class Editor:
    def __init__(self, box, config=None, **keys):
        self.box, self._runs = box, box.write(box.top / "runs", "")
        self.install("first")
        script = f"#!{sys.executable}\nimport sys\nfrom demo_tool import main\n"
        script += "if __name__ == '__main__':\n    sys.exit(main())\n"
        box.write(box.bin / "demo-tool", script).chmod(0o755)
        env = {"RUNS": str(self._runs), "PYTHONPATH": str(box.top / "packages")}
        tool = {"lint-command": "demo-tool", "lint-stdin": True, "resident": "python", "env": env}
        self.config = {"languages": {"demo": [tool | keys]}} | (config or {})
        self.client = box.start(self.config)
        self.document = self.client.open("a.txt", "bad\n")
        self.document.diagnostics()

    def install(self, word):
        self.box.write(self.box.top / "packages/demo_tool.py", TOOL.replace("WORD", word))

    def edit(self, document=None):
        """The word after one more `bad`, and the host that gave it, if any."""
        document = document or self.document
        document.append("bad\n")
        found = document.diagnostics(lambda all: len(all) == document.text.count("bad"))
        [(word, host)] = {tuple(each["message"].split()) for each in found}
        return word, int(host) or None

    def runs(self):
        return [Run(*map(int, line.split())) for line in self._runs.read_text().splitlines()]

    def hang(self):
        """Starts a run that does not end, and gives its process."""
        self.document.append("hang\n")
        wait_until(lambda: any(run.hangs for run in self.runs()))
        return next(run.process for run in self.runs() if run.hangs)

    def host(self):
        for _ in range(20):
            if host := self.edit()[1]:
                return host
        pytest.fail("no run went to a host")


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def is_gone(process):
    try:
        return re.search(r"\) Z", Path(f"/proc/{process}/stat").read_text()) is not None
    except OSError:
        return True


def test_one_host_serves_every_file_of_a_root(box):
    editor = Editor(box)
    host = editor.host()
    assert editor.edit(editor.client.open("sub/b.txt", "\n")) == ("first", host)


def test_a_host_is_retired_when_what_it_loaded_changes(box):
    editor = Editor(box)
    host = editor.host()
    editor.install("second")
    assert editor.edit()[0] == "second"
    wait_until(lambda: is_gone(host))
    assert editor.host() != host


def test_linting_again_starts_afresh(box):
    editor = Editor(box)
    host = editor.host()
    editor.client.request("workspace/executeCommand", {"command": "lintmux.lintAgain"})
    wait_until(lambda: is_gone(host))


@pytest.mark.parametrize("mishap", [signal.SIGKILL, signal.SIGSTOP])
def test_a_host_that_dies_or_hangs_costs_one_cold_run_and_no_message(box, mishap):
    editor = Editor(box)
    host = editor.host()
    os.kill(host, mishap)
    assert editor.edit()[1] != host
    wait_until(lambda: is_gone(host))
    assert editor.host() != host


def test_an_edit_ends_the_run_before_it_and_not_the_host(box):
    editor = Editor(box)
    host, hung = editor.host(), editor.hang()
    editor.document.replace("hang", "")
    wait_until(lambda: is_gone(hung))
    assert editor.host() == host


def test_the_time_limit_holds(box):
    editor = Editor(box, **{"lint-timeout": "6s"})
    editor.host()
    editor.document.append("hang\n")
    assert "6s" in editor.client.message()
    wait_until(lambda: all(is_gone(run.process) for run in editor.runs()))


@pytest.mark.parametrize("ending", ["shutdown", signal.SIGTERM, signal.SIGKILL])
def test_no_host_or_run_outlives_the_server(box, ending):
    editor = Editor(box)
    host, hung = editor.host(), editor.hang()
    if ending == "shutdown":
        editor.client.stop()
    else:
        editor.client.process.send_signal(ending)
    editor.client.process.wait()
    wait_until(lambda: is_gone(host) and is_gone(hung))


def test_a_host_has_no_socket_that_others_could_reach(box):
    host = Editor(box).host()
    held = {os.readlink(path) for path in Path(f"/proc/{host}/fd").iterdir()}
    tables = [Path(f"/proc/net/{name}") for name in ["tcp", "tcp6", "udp", "udp6"]]
    rows = [row.split() for table in tables if table.exists() for row in table.open()]
    local = map(str.split, Path("/proc/net/unix").read_text().splitlines())
    named = [row[9] for row in rows] + [row[6] for row in local if len(row) > 7]
    assert held
    assert not held & {f"socket:[{inode}]" for inode in named}


def test_an_idle_host_ends(box):
    editor = Editor(box, {"resident-timeout": "3s"})
    host = editor.host()
    wait_until(lambda: is_gone(host))
    assert editor.edit()[1] != host


def test_a_host_over_the_memory_limit_ends_and_is_not_started_again(box):
    editor = Editor(box, {"max-resident-memory": "1MiB"})

    def hosts():
        return {run.host for run in editor.runs() if run.host}

    # Its one answer may have been the first run's.
    wait_until(lambda: editor.edit() and hosts() and all(map(is_gone, hosts())))
    assert [editor.edit()[1] for _ in range(3)] == [None] * 3
    assert len(hosts()) == 1


@pytest.mark.parametrize(
    ("config", "keys"),
    [({"max-resident-memory": 0}, {}), ({}, {"resident": False}), ({}, {"launcher": "env"})],
)
def test_hosts_can_be_turned_off(box, config, keys):
    editor = Editor(box, config, **keys)
    assert [editor.edit()[1] for _ in range(3)] == [None] * 3
    assert "cold: a new process" in box.run("doctor", "--language", "demo", "a.txt").stdout


def test_turning_hosts_off_ends_those_that_live(box):
    editor = Editor(box)
    host = editor.host()
    assert "resident: a Python host" in box.run("doctor", "--language", "demo", "a.txt").stdout
    box.configure(editor.config | {"max-resident-memory": 0})
    wait_until(lambda: is_gone(host))


def test_a_program_that_no_host_can_serve_runs_cold(box):
    box.program("demo-tool", 'grep -n bad | sed "s/^/-:/"')
    tool = {"lint-command": "demo-tool", "lint-stdin": True, "resident": "python"}
    document = box.serve(tool).open("a.txt", "")
    for count in range(1, 7):
        document.append("bad\n")
        document.diagnostics(lambda all, count=count: len(all) == count)


def test_an_unknown_host_is_a_mistake(box):
    box.configure({"tools": {"flake8": {"resident": "pyton"}, "pylint": {"resident": True}}})
    box.write("a.json", "{}\n")
    errors = box.run("check", "a.json").stderr
    assert errors.count("`resident` must be false, python or an adapter's file") == 1
