"""An LSP client that waits for events, never for a fixed time."""

import contextlib
import itertools
import json
import os
import subprocess
import tempfile
import threading

from .document import Document

# How long to wait for something that should come, before calling it a failure.
PATIENCE = 120
CAPABILITIES = {
    "workspace": {"workspaceEdit": {"documentChanges": True, "resourceOperations": ["create"]}},
}


class ResponseError(Exception):
    pass


class Client:
    def __init__(self, command, env, root, cwd):
        self.root = root
        self._stderr = tempfile.TemporaryFile()  # noqa: SIM115
        self.process = subprocess.Popen(
            command,
            cwd=cwd,
            env=env,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._stderr,
        )
        self.received = []
        self._taken = set()
        self._ids = itertools.count(1)
        self._arrival = threading.Condition()
        self._has_ended = False
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def initialize(self, **params):
        defaults = {
            "processId": os.getpid(),
            "rootUri": self.root.as_uri(),
            "capabilities": CAPABILITIES,
        }
        self.capabilities = self.request("initialize", defaults | params)["capabilities"]
        self.notify("initialized", {})

    def open(self, name, text=None, language="demo", *, uri=None, saved=True):
        """Opens a file of the project. With `text`, it is written first unless `saved` is false."""
        path = self.root / name
        if text is None:
            text = path.read_bytes().decode()
        elif saved:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text.encode())
        document = Document(self, path, uri or path.as_uri(), text)
        item = {"uri": document.uri, "languageId": language, "version": 1, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": item})
        return document

    def send_bytes(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def send(self, message):
        if not isinstance(message, bytes):
            message = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.send_bytes(b"Content-Length: %d\r\n\r\n%s" % (len(message), message))

    def notify(self, method, params=None):
        self.send({"method": method, "params": params})

    def begin(self, method, params=None):
        """Sends a request, and gives its id for `result`."""
        id = next(self._ids)
        self.send({"id": id, "method": method, "params": params})
        return id

    def result(self, id):
        response = self.take(lambda message: message.get("id") == id and "method" not in message)
        if "error" in response:
            raise ResponseError(response["error"])
        return response["result"]

    def request(self, method, params=None):
        return self.result(self.begin(method, params))

    def answer(self, request, result):
        self.send({"id": request["id"], "result": result})

    def execute(self, command, *arguments):
        params = {"command": command, "arguments": list(arguments)}
        return self.request("workspace/executeCommand", params)

    def configure(self, settings):
        self.notify("workspace/didChangeConfiguration", {"settings": settings})

    def sync(self):
        """Returns once the server has handled all that was sent before."""
        nowhere = {"uri": "file:///not/open"}
        start = {"line": 0, "character": 0}
        params = {"textDocument": nowhere, "range": {"start": start, "end": start}}
        self.request("textDocument/codeAction", params | {"context": {"diagnostics": []}})

    def running(self):
        """The command lines of the processes that the server has started, and that still live.

        To show that a tool was not run, give it a gate, wait for the end of a run that was due no
        sooner, and look here. The gate keeps a wrong run alive, and it is listed from its start,
        which may be long before it reaches the gate.
        """
        command = ["ps", "-A", "-ww", "-o", "ppid=,stat=,args="]
        table = subprocess.check_output(command, text=True, errors="replace")
        rows = (line.split(maxsplit=2) for line in table.splitlines())
        own = str(self.process.pid)
        return [args for parent, state, args in rows if parent == own and state[0] != "Z"]

    def wait(self, condition):
        """Waits until `condition()` is not None, looking again after each message."""
        with self._arrival:
            self._arrival.wait_for(lambda: condition() is not None or self._has_ended, PATIENCE)
            found = condition()
            last = "\n".join(json.dumps(message)[:1500] for message in self.received[-8:])
            assert found is not None, f"it never came; the last were:\n{last}\n{self.stderr()}"
            return found

    def take(self, is_wanted):
        """Waits for a message that has not been taken before."""

        def find():
            fresh = (i for i in range(len(self.received)) if i not in self._taken)
            return next((i for i in fresh if is_wanted(self.received[i])), None)

        index = self.wait(find)
        self._taken.add(index)
        return self.received[index]

    def next(self, method):
        return self.take(lambda message: message.get("method") == method)

    def message(self):
        """The text of the next `window/showMessage`."""
        return self.next("window/showMessage")["params"]["message"]

    def unread_messages(self):
        fresh = (m for i, m in enumerate(self.received) if i not in self._taken)
        return [m["params"] for m in fresh if m.get("method", "").startswith("window/showMessage")]

    def forget(self):
        """Drops the publishes so far, so that a long session does not slow down."""
        with self._arrival:
            method = "textDocument/publishDiagnostics"
            fresh = (m for i, m in enumerate(self.received) if i not in self._taken)
            self.received = [message for message in fresh if message.get("method") != method]
            self._taken = set()

    def publishes(self, uri):
        method = "textDocument/publishDiagnostics"
        every = (m["params"] for m in list(self.received) if m.get("method") == method)
        return [params for params in every if params["uri"] == uri]

    def diagnostics(self, uri, until=bool):
        """Waits until the latest publish for `uri` has diagnostics that `until` accepts."""

        def latest():
            found = [params["diagnostics"] for params in self.publishes(uri)[-1:]]
            return found[0] if found and until(found[0]) else None

        return self.wait(latest)

    def stderr(self):
        return os.pread(self._stderr.fileno(), 1 << 20, 0).decode(errors="replace")

    def stop(self):
        self.request("shutdown")
        self.notify("exit")
        assert self.process.wait(PATIENCE) == 0, self.stderr()
        self._reader.join(PATIENCE)

    def kill(self):
        # Asked to end first, so that it takes its tools with it.
        self.process.terminate()
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(5)
        self.process.kill()
        with contextlib.suppress(OSError):
            self.process.stdin.close()
        self._stderr.close()

    def _read(self):
        stdout = self.process.stdout
        while header := stdout.readline():
            length = int(header.removeprefix(b"Content-Length:"))
            while stdout.readline().strip():
                pass
            body = stdout.read(length)
            if len(body) < length:
                break
            with self._arrival:
                self.received.append(json.loads(body))
                self._arrival.notify_all()
        with self._arrival:
            self._has_ended = True
            self._arrival.notify_all()
