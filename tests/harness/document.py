"""An editor's buffer. It counts UTF-16 units for itself, so that it checks the server's count."""

import re

LINE_END = re.compile(r"\r\n|\r|\n")


def position(text, index):
    ends = list(LINE_END.finditer(text, 0, index))
    before = text[ends[-1].end() if ends else 0 : index]
    return {"line": len(ends), "character": len(before.encode("utf-16-le")) // 2}


def index(text, position):
    """Fails on a position outside the text, or inside a character."""
    starts = [0, *(end.end() for end in LINE_END.finditer(text))]
    start = starts[position["line"]]
    units = LINE_END.split(text[start:], maxsplit=1)[0].encode("utf-16-le")
    assert position["character"] * 2 <= len(units), f"{position} is past the end of its line"
    return start + len(units[: position["character"] * 2].decode("utf-16-le"))


def covered(text, range):
    start, end = index(text, range["start"]), index(text, range["end"])
    assert start <= end, f"{range} is reversed"
    return text[start:end]


def apply_edits(text, edits):
    spans = [(index(text, e["range"]["start"]), index(text, e["range"]["end"]), e) for e in edits]
    pieces, done = [], 0
    for start, end, edit in sorted(spans, key=lambda span: span[:2]):
        assert done <= start, "edits overlap"
        pieces += [text[done:start], edit["newText"]]
        done = end
    return "".join(pieces) + text[done:]


def edits_of(workspace_edit):
    """The text edits of a WorkspaceEdit, by URI."""
    changes = workspace_edit.get("documentChanges", [])
    by_uri = {c["textDocument"]["uri"]: c["edits"] for c in changes if "edits" in c}
    return workspace_edit.get("changes", {}) | by_uri


class Document:
    def __init__(self, client, path, uri, text):
        self.client, self.path, self.uri, self.text = client, path, uri, text
        self.version = 1
        self.identifier = {"textDocument": {"uri": uri}}

    def range(self, start, end):
        return {"start": position(self.text, start), "end": position(self.text, end)}

    def splice(self, start, end, new):
        self._change({"range": self.range(start, end), "text": new})
        self.text = self.text[:start] + new + self.text[end:]

    def replace(self, old, new):
        start = self.text.index(old)
        self.splice(start, start + len(old), new)

    def append(self, new):
        self.splice(len(self.text), len(self.text), new)

    def set(self, text):
        """Sends the whole text, as an editor without incremental sync does."""
        self._change({"text": text})
        self.text = text

    def save(self):
        self.path.write_bytes(self.text.encode())
        self.client.notify("textDocument/didSave", self.identifier)

    def close(self):
        self.client.notify("textDocument/didClose", self.identifier)

    def diagnostics(self, until=bool):
        """Waits for a publish for this version whose diagnostics `until` accepts."""

        def latest():
            last = self.client.publishes(self.uri)[-1:]
            is_current = last and last[0].get("version") == self.version
            return last[0]["diagnostics"] if is_current and until(last[0]["diagnostics"]) else None

        return self.client.wait(latest)

    def token(self, diagnostic):
        return covered(self.text, diagnostic["range"])

    def expect(self, *tokens):
        """Waits until the marks cover exactly `tokens`, in order."""
        return self.diagnostics(lambda found: [self.token(d) for d in found] == list(tokens))

    def actions(self, at=None, only=None):
        """The code actions at a diagnostic, at the first place that has some text, or anywhere."""
        if isinstance(at, dict):
            range = at["range"]
        elif at is None:
            range = self.range(0, len(self.text))
        else:
            range = self.range(self.text.index(at), self.text.index(at))
        context = {"diagnostics": []} | ({"only": only} if only else {})
        params = self.identifier | {"range": range, "context": context}
        return self.client.request("textDocument/codeAction", params)

    def titles(self, at=None, only=None):
        return [action["title"] for action in self.actions(at, only)]

    def action(self, title, at=None):
        actions = self.actions(at)
        found = [action for action in actions if action["title"] == title]
        assert found, [action["title"] for action in actions]
        return found[0]

    def apply(self, action):
        self.set(apply_edits(self.text, edits_of(action["edit"])[self.uri]))

    def _change(self, change):
        self.version += 1
        versioned = {"uri": self.uri, "version": self.version}
        params = {"textDocument": versioned, "contentChanges": [change]}
        self.client.notify("textDocument/didChange", params)
