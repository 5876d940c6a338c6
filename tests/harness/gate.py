"""Fake linters, for timing and faults: the test sees each run start, and says when it may end."""

import json
import shlex
import socket
import sys
from pathlib import Path

from .client import PATIENCE


def finder(word="bad", gate=None, **keys):
    """The config of a tool, named `word`, that reports each `word` on standard input.

    With `lint_stdin=False` it reads the files that it is given. `keys` have `_` for `-`.
    """
    script = Path(__file__).with_name("find_word.py")
    command = [sys.executable, "-SE", str(script), word, str(gate.path) if gate else ""]
    tool = {
        "name": word,
        "lint-command": shlex.join(command),
        "lint-stdin": True,
        "lint-formats": ["%f:%l:%c: %m"],
        "lint-rule-pattern": r"\[(\S+)\]$",
    }
    return tool | {key.replace("_", "-"): value for key, value in keys.items()}


class Gate:
    def __init__(self, path):
        self.path = path
        self._socket = socket.socket(socket.AF_UNIX)
        self._socket.bind(str(path))
        self._socket.listen(512)
        self._socket.settimeout(PATIENCE)
        self._runs = []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for run in self._runs:
            run.release()
        self._socket.close()

    def next(self, text=None):
        """Waits for a run to start. With `text`, earlier runs on other text are passed over."""
        while True:
            connection, _ = self._socket.accept()
            connection.settimeout(PATIENCE)
            with connection.makefile() as stream:
                line = stream.readline()
            if line.endswith("\n"):
                self._runs.append(run := Run(connection, json.loads(line)))
                if text is None or run.text == text:
                    return run

    def is_idle(self):
        """Whether no run is waiting to be seen. For one still on its way, see `Client.running`."""
        self._socket.setblocking(False)
        try:
            connection, _ = self._socket.accept()
            # To close it unread would fail the run.
            with connection, connection.makefile() as stream:
                connection.settimeout(PATIENCE)
                stream.readline()
            return False
        except BlockingIOError:
            return True
        finally:
            self._socket.settimeout(PATIENCE)


class Run:
    def __init__(self, connection, facts):
        self._connection = connection
        self.word, self.text, self.files, self.cwd, self.pid = (
            facts[key] for key in ("word", "text", "files", "cwd", "pid")
        )

    def release(self):
        self._connection.close()

    def wait_until_killed(self):
        assert self._connection.recv(1) == b""
