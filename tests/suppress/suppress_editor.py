"""The real server, asked for suppression actions as an editor would ask."""

import importlib
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from suppress_edits import Action, Edit, Lines

sys.path.append(str(Path(__file__).resolve().parents[1]))
# By name, because the harness has no type annotations.
harness: Any = importlib.import_module("harness")

LINE = "on this line"
FILE = "in this file"


@dataclass(frozen=True)
class Mark:
    """A diagnostic. `line` and `column` count from 0, in characters."""

    line: int
    column: int
    rule: str
    diagnostic: dict[str, Any]


class Buffer:
    """An open file, once its one linter has reported."""

    def __init__(self, document: Any) -> None:
        self._document = document
        self._lines = Lines(document.text)
        self.marks = [self._mark(diagnostic) for diagnostic in document.diagnostics()]

    def action(self, mark: Mark, place: str) -> Action | None:
        title = f"Suppress {mark.rule or mark.diagnostic['source']} {place}"
        start = mark.diagnostic["range"]["start"]
        offered = self._document.actions({"range": {"start": start, "end": start}})
        titled = [a for a in offered if a["title"] in (title, f"{title} (lintmux only)")]
        if place == LINE:
            # A longer finding of the same rule may reach this far, with an action for its own line.
            titled = [a for a in titled if self._mark(a["diagnostics"][0]).line == mark.line]
        if not titled:
            return None
        action = min(titled, key=lambda a: a["diagnostics"][0]["range"] != mark.diagnostic["range"])
        edits = harness.document.edits_of(action["edit"])[self._document.uri]
        return Action([self._edit(edit) for edit in edits], action["title"] == title)

    def _mark(self, diagnostic: dict[str, Any]) -> Mark:
        line, column = self._lines.position(self._offset(diagnostic["range"]["start"]))
        return Mark(line, column, str(diagnostic.get("code", "")), diagnostic)

    def _edit(self, edit: dict[str, Any]) -> Edit:
        start, end = edit["range"]["start"], edit["range"]["end"]
        return Edit(self._offset(start), self._offset(end), edit["newText"])

    def _offset(self, position: dict[str, int]) -> int:
        return self._lines.offset_of_utf16(position["line"], position["character"])


class Editor:
    def __init__(self, root: Path, config: Path, env: dict[str, str]) -> None:
        self._client = harness.Client([harness.BINARY, "-c", config], env, root, cwd=root)
        self._client.initialize()

    @contextmanager
    def open(self, path: Path, language: str) -> Iterator[Buffer]:
        """The file must have a finding, and must not have been opened before."""
        document = self._client.open(path, language=language)
        try:
            yield Buffer(document)
        finally:
            document.close()
            self._client.sync()

    def close(self) -> None:
        self._client.kill()
