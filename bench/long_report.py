"""Grow a linter's recorded output into a report of any number of findings."""

import json
import re
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from preset_case import Case, Table
from preset_project import Outcome, Project
from preset_recording import STREAMS, replay

HOLE = "@HOLE@"


@dataclass(frozen=True)
class Growth:
    """A way to grow a recording: `part` is repeated between `before` and `after`."""

    recording: Table
    stream: str
    before: str
    part: str
    separator: str
    after: str

    def repeated(self, copies: int, messages: list[str]) -> Table:
        """Each copy has its number in its messages, since equal findings count as one."""
        phrases = {_phrase(message, self.part) for message in messages} - {""}
        longest_first = sorted(phrases, key=len, reverse=True)
        pattern = "|".join(rf"{re.escape(phrase)}\b" for phrase in longest_first)
        marked = re.sub(pattern, rf"\g<0>{HOLE}", self.part) if phrases else self.part
        parts = [self.part, *(marked.replace(HOLE, str(copy)) for copy in range(1, copies))]
        return self.recording | {self.stream: [self.before, self.separator.join(parts), self.after]}


class LongReport:
    """Of all the ways to grow a case's recording, it takes the one that adds most findings."""

    def __init__(self, case: Case) -> None:
        assert case.recording
        self.case = case
        self.messages = [finding["message"] for finding in self.read(case.recording).findings]
        trials = [
            (len(self.read(growth.repeated(2, self.messages)).findings), growth)
            for growth in _growths(case.recording)
        ]
        doubled, self.growth = max(trials, key=lambda trial: trial[0])
        self.per_copy = doubled - len(self.messages)

    def of(self, findings: int) -> tuple[Table, int]:
        """A recording of at least that many findings, and their exact number."""
        more = -((len(self.messages) - findings) // self.per_copy)
        count = len(self.messages) + more * self.per_copy
        return self.growth.repeated(1 + more, self.messages), count

    def read(self, recording: Table) -> Outcome:
        with tempfile.TemporaryDirectory() as scratch:
            return replay(Project(self.case, Path(scratch)), recording)


def _growths(recording: Table) -> Iterator[Growth]:
    """Each list of objects in the JSON, innermost first, and then the text as a whole."""
    for stream in STREAMS:
        text = "".join(recording[stream])
        for start, value, end in _only_json(text):
            indent = 2 if "\n" in text[start:end] else None
            for items in _lists(value):
                kept, items[:] = list(items), [HOLE]
                before, after = json.dumps(value, indent=indent).split(f'"{HOLE}"')
                items[:] = kept
                part = json.dumps(kept, ensure_ascii=False)[1:-1]
                yield Growth(
                    recording, stream, text[:start] + before, part, ",", after + text[end:]
                )
        if text:
            yield Growth(recording, stream, "", text, "", "")


def _only_json(text: str) -> list[tuple[int, Any, int]]:
    """The JSON that starts a line of `text`, with its start and end, unless there are several."""
    found: list[tuple[int, Any, int]] = []
    for match in re.finditer(r"^[\[{]", text, re.MULTILINE):
        try:
            found.append((match.start(), *json.JSONDecoder().raw_decode(text, match.start())))
        except ValueError:
            continue
    return found if len(found) == 1 else []


def _lists(value: Any, depth: int = 0) -> Iterator[list[Any]]:
    if isinstance(value, list | dict) and depth < 4:
        for child in value.values() if isinstance(value, dict) else value[:1]:
            yield from _lists(child, depth + 1)
    if isinstance(value, list) and value and isinstance(value[0], dict):
        yield value


def _phrase(message: str, output: str) -> str:
    """The longest run of the message's words that the output has too."""
    words = list(re.finditer(r"[A-Za-z]{2,}\b", message))[:40]
    runs = (message[a.start() : b.end()] for i, a in enumerate(words) for b in words[i:])
    return max((run for run in runs if run in output and "\n" not in run), key=len, default="")
