"""A code action's edits, as offsets into a Python string."""

import bisect
import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Edit:
    start: int
    end: int
    text: str


@dataclass(frozen=True)
class Action:
    """`native` is false for an action whose title says that only lintmux obeys it."""

    edits: list[Edit]
    native: bool

    def apply(self, text: str) -> str:
        for edit in sorted(self.edits, key=lambda edit: edit.start, reverse=True):
            text = text[: edit.start] + edit.text + text[edit.end :]
        return text

    def move(self, offset: int) -> int:
        """Where the character at `offset` is after the edits."""
        before = (edit for edit in self.edits if edit.end <= offset)
        return offset + sum(len(edit.text) - (edit.end - edit.start) for edit in before)


class Lines:
    """Converts offsets to and from lines and columns, both counted from 0."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.starts = [0, *(match.end() for match in re.finditer(r"\r\n?|\n", text))]

    def get(self, line: int) -> str:
        bounds = [*self.starts[line : line + 2], len(self.text), len(self.text)]
        return self.text[bounds[0] : bounds[1]].rstrip("\r\n")

    def offset(self, line: int, column: int) -> int:
        if line >= len(self.starts):
            return len(self.text)
        return self.starts[line] + min(column, len(self.get(line)))

    def offset_of_utf16(self, line: int, units: int) -> int:
        before = self.get(line).encode("utf-16-le")[: 2 * units].decode("utf-16-le")
        return self.offset(line, len(before))

    def position(self, offset: int) -> tuple[int, int]:
        line = bisect.bisect_right(self.starts, offset) - 1
        return line, offset - self.starts[line]
