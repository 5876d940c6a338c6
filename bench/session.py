"""One language server over stdio, with the clock read as each message arrives."""

import ctypes
import json
import os
import queue
import resource
import subprocess
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

PATIENCE = 120
PR_SET_CHILD_SUBREAPER = 36

Json = dict[str, Any]


class Session:
    def __init__(self, command: list[str], root: Path, env: dict[str, str]) -> None:
        self._inbox: queue.Queue[tuple[float, bytes]] = queue.Queue()
        self._root = root
        self._version = 0
        started = time.perf_counter()
        self.process = subprocess.Popen(
            command,
            cwd=root,
            env=env,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        threading.Thread(target=self._read, daemon=True).start()
        params = {"processId": os.getpid(), "rootUri": root.as_uri(), "capabilities": {}}
        self._send({"id": 1, "method": "initialize", "params": params})
        arrived, reply = self._wait(lambda message: message.get("id") == 1)
        self.start_time = arrived - started
        sync = reply["result"]["capabilities"]["textDocumentSync"]
        self._is_incremental = (sync if isinstance(sync, int) else sync["change"]) == 2
        self._send({"method": "initialized", "params": {}})

    def open(self, name: str, language: str, text: str) -> None:
        (self._root / name).write_text(text)
        self._uri, self.text = (self._root / name).as_uri(), text
        item = {"uri": self._uri, "languageId": language, "version": 0, "text": text}
        self._send({"method": "textDocument/didOpen", "params": {"textDocument": item}})

    def append(self, more: str) -> float:
        """Types ASCII at the end, in the kind of sync that the server asked for. Gives the time."""
        end = {"line": self.text.count("\n"), "character": len(self.text.rpartition("\n")[2])}
        self.text += more
        self._version += 1
        partial = {"range": {"start": end, "end": end}, "text": more}
        change = partial if self._is_incremental else {"text": self.text}
        document = {"uri": self._uri, "version": self._version}
        params = {"textDocument": document, "contentChanges": [change]}
        return self._send({"method": "textDocument/didChange", "params": params})

    def published(self, is_wanted: Callable[[list[Json]], bool]) -> float:
        """When the first publish that `is_wanted` arrived."""

        def matches(message: Json) -> bool:
            is_publish = message.get("method") == "textDocument/publishDiagnostics"
            return is_publish and is_wanted(message["params"]["diagnostics"])

        return self._wait(matches)[0]

    def mebibytes(self, field: str) -> float:
        """`VmRSS` is the resident memory, `VmHWM` its peak, and `RssAnon` its private part."""
        lines = Path(f"/proc/{self.process.pid}/status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith(field)) / 1024

    def cpu(self) -> float:
        """The seconds that the server itself has used, to the nanosecond."""
        clock = ctypes.c_int()
        ctypes.CDLL(None).clock_getcpuclockid(self.process.pid, ctypes.byref(clock))
        return time.clock_gettime(clock.value)

    def children(self) -> int:
        return sum(int(fields[1]) == self.process.pid for _, fields in processes())

    def close(self) -> None:
        self.process.terminate()
        self.process.wait(PATIENCE)

    def _send(self, message: Json) -> float:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        assert self.process.stdin
        sent = time.perf_counter()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()
        return sent

    def _wait(self, is_wanted: Callable[[Json], bool]) -> tuple[float, Json]:
        while True:
            arrived, body = self._inbox.get(timeout=PATIENCE)
            message: Json = json.loads(body)
            if message.get("method", "").startswith("window/showMessage"):
                raise RuntimeError(message["params"]["message"])
            if is_wanted(message):
                return arrived, message

    def _read(self) -> None:
        assert (stdout := self.process.stdout)
        while header := stdout.readline():
            while stdout.readline().strip():
                pass
            body = stdout.read(int(header.split(b":")[1]))
            self._inbox.put((time.perf_counter(), body))


def adopt_orphans() -> None:
    """A linter whose parent was killed then stays below us, where its CPU time is counted."""
    ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1)


def processes() -> Iterator[tuple[int, list[str]]]:
    """Each id, with the fields of its `stat` that follow the name."""
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            yield int(stat.parent.name), stat.read_text().rpartition(")")[2].split()


def cpu_of_descendants() -> float:
    """The seconds used by all that this process has started, living or dead."""
    children: dict[int, list[tuple[int, int]]] = {}
    for pid, fields in processes():
        children.setdefault(int(fields[1]), []).append((pid, sum(map(int, fields[11:15]))))

    def below(pid: int) -> int:
        return sum(ticks + below(child) for child, ticks in children.get(pid, []))

    reaped = resource.getrusage(resource.RUSAGE_CHILDREN)
    return below(os.getpid()) / os.sysconf("SC_CLK_TCK") + reaped.ru_utime + reaped.ru_stime
