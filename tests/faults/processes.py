"""What /proc says about a process."""

import contextlib
import os
import time
from collections.abc import Callable
from pathlib import Path

from harness.client import PATIENCE


def status(pid: int, field: str) -> str:
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next(line.split()[1] for line in lines if line.startswith(f"{field}:"))


def peak_mebibytes(pid: int) -> int:
    return int(status(pid, "VmHWM")) >> 10


def is_alive(pid: int) -> bool:
    try:
        return status(pid, "State") != "Z"
    except OSError:
        return False


def children(pid: int) -> list[int]:
    """Zombies too."""
    found = []
    for other in filter(str.isdigit, os.listdir("/proc")):
        with contextlib.suppress(OSError):
            if int(status(int(other), "PPid")) == pid:
                found.append(int(other))
    return found


def open_files(pid: int) -> int:
    return len(os.listdir(f"/proc/{pid}/fd"))


def wait_until(condition: Callable[[], object]) -> None:
    """For what sends no event."""
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "it never came true"
        time.sleep(0.01)
