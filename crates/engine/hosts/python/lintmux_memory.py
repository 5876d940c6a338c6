"""The memory that a host shares with its forks."""

from __future__ import annotations

import contextlib
import resource
import select
import sys
from collections.abc import Callable

MADV_POPULATE_WRITE = 23
STEP = 1 << 20


class Memory:
    def __init__(self) -> None:
        self.advise = find_madvise()

    def unshare(self, orders: int) -> None:
        """In a spare, copies the host's pages until there are orders to read.

        Python writes to every object that it reads, so a run would spend up to a fifth of its time
        on copying them one by one.
        """
        if not self.advise:
            return
        used, poll = self.used(), select.poll()
        poll.register(orders, select.POLLIN)
        with contextlib.suppress(OSError), open("/proc/self/maps", "rb") as maps:
            for fields in map(bytes.split, maps.readlines()):
                start, end = (int(address, 16) for address in fields[0].split(b"-"))
                # What is larger has been reserved rather than used.
                if fields[1] != b"rw-p" or end - start > used:
                    continue
                for address in range(start, end, STEP):
                    size = min(STEP, end - address)
                    if poll.poll(0) or self.advise(address, size, MADV_POPULATE_WRITE):
                        return

    def used(self) -> int:
        """The bytes that the host and its spare have resident."""
        try:
            with open("/proc/self/statm", "rb") as file:
                _, resident, of_files, *_ = map(int, file.read().split())
        except OSError:
            peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
            return peak if sys.platform == "darwin" else peak << 10
        copied = resident - of_files if self.advise else 0
        return (resident + copied) * resource.getpagesize()


def find_madvise() -> Callable[[int, int, int], int] | None:
    """Leaves no module loaded that was not."""
    if sys.platform != "linux":
        return None
    modules = set(sys.modules)
    try:
        import ctypes

        madvise = ctypes.CDLL(None).madvise
        madvise.argtypes = (ctypes.c_void_p, ctypes.c_size_t, ctypes.c_int)
        # A kernel before 5.14 refuses even this.
        return None if madvise(0, 0, MADV_POPULATE_WRITE) else madvise
    except (ImportError, OSError, AttributeError):
        return None
    finally:
        for name in set(sys.modules) - modules:
            del sys.modules[name]
