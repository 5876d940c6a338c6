"""What the drivers share."""

import contextlib
import os
import signal
import socket
import subprocess
import time

from harness import BINARY, REPOSITORY, TOOLS
from harness.client import PATIENCE

SHIPPED = REPOSITORY / "editors"
LATEST = TOOLS / "conda/latest-editors-all/bin"


def eventually(look, accept=bool):
    """Waits until `accept` likes what `look` gives. An editor has no event for most things."""
    deadline = time.monotonic() + PATIENCE
    while not accept(seen := look()):
        assert time.monotonic() < deadline, f"it never came; the last was:\n{seen}"
        time.sleep(0.05)
    return seen


def is_listening(path):
    """A socket's file is there a moment before it takes connections."""
    with socket.socket(socket.AF_UNIX) as probe:
        return probe.connect_ex(str(path)) == 0


def put_on_path(box):
    with contextlib.suppress(FileExistsError):
        (box.bin / "lintmux").symlink_to(BINARY)


def processes():
    """The parent and command line of each live process."""
    command = ["ps", "-A", "-ww", "-o", "pid=,ppid=,stat=,args="]
    table = subprocess.run(command, capture_output=True, text=True, errors="replace", check=True)
    rows = (line.split(maxsplit=3) for line in table.stdout.splitlines())
    return {int(id): (int(parent), args) for id, parent, state, args in rows if state[0] != "Z"}


def family(id):
    """The command lines of a process and all its descendants."""
    table = processes()
    members = [id] if id in table else []
    for member in members:
        members += [child for child, (parent, _) in table.items() if parent == member]
    return {member: table[member][1] for member in members}


class Editor:
    """A driver sets `pid`, and adds open, append, text, marks, act, format, save and leave,
    and lint_project, clear_project and project_rules.
    """

    pid = None

    def __init__(self, box):
        self.box = box
        put_on_path(box)

    def expect(self, *marks):
        """Waits until the marks are exactly these (rule, covered text) pairs."""
        eventually(lambda: sorted(self.marks()), lambda seen: seen == sorted(marks))

    def expect_text(self, text):
        eventually(self.text, lambda seen: seen == text)

    def quit(self):
        """Quits as a user does, and waits for all that the editor started to end."""
        started = family(self.pid)
        assert any("lintmux" in args for id, args in started.items() if id != self.pid), started
        self.leave()
        self.pid = None
        eventually(lambda: [started[id] for id in started.keys() & processes()], lambda a: not a)
        assert list(self.box.temp.glob("lintmux-*")) == []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for id in family(self.pid):
            with contextlib.suppress(ProcessLookupError):
                os.kill(id, signal.SIGKILL)
