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
    """`settings` is what the editor has for a server that asks, or that waits to be told."""

    def __init__(
        self, command: list[str], root: Path, env: dict[str, str], settings: Json | None = None
    ) -> None:
        self._inbox: queue.Queue[tuple[float, bytes]] = queue.Queue()
        self._root = root
        self._settings = settings
        self._texts: dict[str, str] = {}
        self._version = 0
        self._last_id = 0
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
        _, arrived, reply = self._request("initialize", params)
        self.start_time = arrived - started
        sync = reply["capabilities"]["textDocumentSync"]
        self._is_incremental = (sync if isinstance(sync, int) else sync["change"]) == 2
        self._send({"method": "initialized", "params": {}})
        if settings:
            told = {"settings": settings}
            self._send({"method": "workspace/didChangeConfiguration", "params": told})

    @property
    def text(self) -> str:
        """That of the current document."""
        return self._texts[self._uri]

    def open(self, name: str, language: str, text: str) -> float:
        """Makes it the current document. Gives the time."""
        path = self._root / name
        if not path.exists() or path.read_text() != text:
            path.write_text(text)
        self.switch(name)
        self._texts[self._uri] = text
        item = {"uri": self._uri, "languageId": language, "version": 0, "text": text}
        return self._send({"method": "textDocument/didOpen", "params": {"textDocument": item}})

    def switch(self, name: str) -> None:
        self._uri = (self._root / name).as_uri()

    def append(self, more: str) -> float:
        """Types ASCII at the end, in the kind of sync that the server asked for. Gives the time."""
        end = {"line": self.text.count("\n"), "character": len(self.text.rpartition("\n")[2])}
        self._texts[self._uri] += more
        self._version += 1
        partial = {"range": {"start": end, "end": end}, "text": more}
        change = partial if self._is_incremental else {"text": self.text}
        document = {"uri": self._uri, "version": self._version}
        params = {"textDocument": document, "contentChanges": [change]}
        return self._send({"method": "textDocument/didChange", "params": params})

    def published(self, is_wanted: Callable[[list[Json]], bool]) -> float:
        """When the first publish that `is_wanted` arrived."""
        return self.findings(is_wanted)[0]

    def findings(self, is_wanted: Callable[[list[Json]], bool]) -> tuple[float, list[Json]]:
        """The current document's first publish that `is_wanted`, and when it arrived."""

        def matches(message: Json) -> bool:
            if message.get("method") != "textDocument/publishDiagnostics":
                return False
            params = message["params"]
            return params["uri"] == self._uri and is_wanted(params["diagnostics"])

        arrived, message = self._wait(matches)
        return arrived, message["params"]["diagnostics"]

    def pull(self) -> tuple[float, list[Json]]:
        """Like `findings`, for a server that waits to be asked."""
        params = {"textDocument": {"uri": self._uri}}
        _, arrived, reply = self._request("textDocument/diagnostic", params)
        return arrived, reply["items"]

    def format(self) -> tuple[float, str]:
        """The seconds that it takes to format the current document, and its text if formatted."""
        params = {
            "textDocument": {"uri": self._uri},
            "options": {"tabSize": 2, "insertSpaces": True},
        }
        sent, arrived, edits = self._request("textDocument/formatting", params)
        text, lines = self.text, self.text.splitlines(keepends=True)
        for edit in reversed(edits or []):
            places = edit["range"]["start"], edit["range"]["end"]
            start, end = (len("".join(lines[: at["line"]])) + at["character"] for at in places)
            text = text[:start] + edit["newText"] + text[end:]
        return arrived - sent, text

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

    def _request(self, method: str, params: Json) -> tuple[float, float, Any]:
        """When it was sent, when the reply arrived, and the result."""
        self._last_id += 1
        sent = self._send({"id": self._last_id, "method": method, "params": params})
        arrived, reply = self._wait(
            lambda message: message.get("id") == self._last_id and "method" not in message
        )
        return sent, arrived, reply["result"]

    def _wait(self, is_wanted: Callable[[Json], bool]) -> tuple[float, Json]:
        while True:
            try:
                arrived, body = self._inbox.get(timeout=PATIENCE)
            except queue.Empty:
                raise RuntimeError(f"no answer from {self.process.args!r}") from None
            message: Json = json.loads(body)
            if message.get("method", "").startswith("window/showMessage"):
                raise RuntimeError(message["params"]["message"])
            if "method" in message and "id" in message:
                asks = message["method"] == "workspace/configuration"
                result = [self._settings] * len(message["params"]["items"]) if asks else None
                self._send({"id": message["id"], "result": result})
            elif is_wanted(message):
                return arrived, message

    def _read(self) -> None:
        assert (stdout := self.process.stdout)
        while header := stdout.readline():
            while stdout.readline().strip():
                pass
            body = stdout.read(int(header.split(b":")[1]))
            self._inbox.put((time.perf_counter(), body))


def on_line(line: int) -> Callable[[list[Json]], bool]:
    return lambda found: any(one["range"]["start"]["line"] == line for one in found)


def adopt_orphans() -> None:
    """A linter whose parent was killed then stays below us, where its CPU time is counted."""
    ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1)


def processes() -> Iterator[tuple[int, list[str]]]:
    """Each id, with the fields of its `stat` that follow the name."""
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            yield int(stat.parent.name), stat.read_text().rpartition(")")[2].split()


def family(ancestor: int) -> list[int]:
    """A process, and all that are below it."""
    parents = {pid: int(fields[1]) for pid, fields in processes()}
    found = [ancestor]
    for pid in found:
        found.extend(child for child, parent in parents.items() if parent == pid)
    return found


def memory_of(pids: list[int], field: str) -> float:
    """In MiB. `Rss` counts a shared page for each process, and `Pss` divides it among them."""
    total = 0
    for pid in pids:
        with suppress(OSError):
            lines = Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()
            total += sum(int(line.split()[1]) for line in lines if line.startswith(f"{field}:"))
    return total / 1024


def cpu_of_descendants() -> float:
    """The seconds used by all that this process has started, living or dead."""
    children: dict[int, list[tuple[int, int]]] = {}
    for pid, fields in processes():
        children.setdefault(int(fields[1]), []).append((pid, sum(map(int, fields[11:15]))))

    def below(pid: int) -> int:
        return sum(ticks + below(child) for child, ticks in children.get(pid, []))

    reaped = resource.getrusage(resource.RUSAGE_CHILDREN)
    return below(os.getpid()) / os.sysconf("SC_CLK_TCK") + reaped.ru_utime + reaped.ru_stime
