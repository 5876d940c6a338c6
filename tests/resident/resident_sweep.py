"""Seeded sequences of edits, saves and changes around a file, each answer held against a cold run.

A `Subject` is one tool in one project. `sweep` serves it, and after each step edits a document
and compares what the editor gets with what a new process says of the same text.
"""

import contextlib
import json
import os
import random
import re
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from harness import Sandbox
from harness.client import PATIENCE
from harness.document import apply_edits

SEED = int(os.environ.get("LINTMUX_SEED", "1"))
Change = Callable[[Sandbox, random.Random], object]


@dataclass
class Subject:
    tool: str
    language: str
    files: dict[str, str]
    """The documents that are open, with their first text."""
    lines: Sequence[str]
    """What an edit may add. Each is one or more whole lines."""
    comment: str
    """A line with `{}` for a number. It ends each text, so that no cache has the answer."""
    changes: Sequence[Change] = ()
    """Each changes an import, a config, a plugin or a package, and leaves the tool working."""
    set_up: Callable[[Sandbox], object] = lambda box: None
    format_command: Sequence[str] = ()
    """For a formatter, the bare tool: it reads standard input, and `{}` is the file."""
    settings: dict = field(default_factory=dict)


@dataclass
class Tally:
    answers: int = 0
    resident: int = 0
    """The answers that came from a host."""
    changes: int = 0
    distinct: set = field(default_factory=set)
    """The different answers, to show that the comparison had something to compare."""


class Session:
    """A server with the subject's documents open."""

    def __init__(self, box, subject, seed=SEED):
        self.box, self.subject, self.random = box, subject, random.Random(seed)
        self.log = box.top / "server.log"
        self.log_read = 0
        self.edits = 0
        self.tally = Tally()
        box.git("init", "--quiet")
        subject.set_up(box)
        for name, text in subject.files.items():
            box.write(name, text)
        config = {"languages": {subject.language: [subject.tool]}, "lint-debounce": "1ms"}
        box.configure(config | subject.settings)
        trusted = box.run("trust")
        assert trusted.returncode == 0, trusted.stderr
        self.client = box.start(arguments=["-logfile", str(self.log), "-loglevel", "3"])
        self.client.sync()
        self.pieces = {name: [] for name in subject.files}
        self.documents = {
            name: self.client.open(name, None, subject.language) for name in self.pieces
        }

    def edit(self, name=None):
        """Adds or removes some lines of a document, by default any. Gives the document's name."""
        name = name or self.random.choice(list(self.documents))
        pieces = self.pieces[name]
        if len(pieces) > self.random.randrange(2, 12):
            del pieces[self.random.randrange(len(pieces))]
        else:
            pieces.insert(
                self.random.randint(0, len(pieces)), self.random.choice(self.subject.lines)
            )
        self.edits += 1
        last = self.subject.comment.replace("{}", str(self.edits))
        self.log_read = self.log.stat().st_size
        self.documents[name].set("".join([self.subject.files[name], *pieces, last]))
        return name

    def finish_run(self, name):
        """Waits for a run on the document since the last edit. Gives whether a host did it."""
        if self.subject.format_command:
            self.formatted(name)
        deadline = time.monotonic() + PATIENCE
        # No message marks the end of a run.
        while not (runs := [line for line in self.log_since_edit() if is_run(line, name)]):
            assert time.monotonic() < deadline, f"no run ended:\n{self.log.read_text()[-3000:]}"
            time.sleep(0.002)
        return any(re.search(r"\bresident\b", line) for line in runs)

    def log_since_edit(self):
        with self.log.open("rb") as log:
            log.seek(self.log_read)
            return log.read().decode().split("\n")[:-1]

    def formatted(self, name):
        document = self.documents[name]
        options = {"options": {"tabSize": 2, "insertSpaces": True}}
        edits = self.client.request("textDocument/formatting", document.identifier | options)
        return apply_edits(document.text, edits or [])

    def published(self, name):
        """Each list of findings that the editor has had for the document's current text."""
        document = self.documents[name]
        return [
            sorted(
                (each["range"]["start"]["line"] + 1, str(each.get("code") or ""), each["message"])
                for each in publish["diagnostics"]
            )
            for publish in self.client.publishes(document.uri)
            if publish.get("version") == document.version
        ]

    def cold_answer(self, name):
        text = self.documents[name].text
        if self.subject.format_command:
            path = str(self.box.root / name)
            command = [word.replace("{}", path) for word in self.subject.format_command]
            options = {"cwd": self.box.root, "env": self.box.env, "encoding": "utf-8"}
            return subprocess.check_output(command, input=text, **options)
        found = self.box.check("--no-cache", "--stdin-filename", name, input=text)
        return sorted((each["line"], each["rule"] or "", each["message"]) for each in found)

    def compare(self, name, context=""):
        """Asserts that the answer to the last edit is the cold one, and gives it."""
        cold = self.cold_answer(name)
        context += f"\n{name}:\n{self.documents[name].text}\ncold: {cold}"
        if self.subject.format_command:
            assert self.formatted(name) == cold, context
        self.tally.resident += self.finish_run(name)
        self.tally.answers += 1
        self.tally.distinct.add(json.dumps(cold))
        if not self.subject.format_command:
            with contextlib.suppress(AssertionError):
                self.client.wait(lambda: cold in self.published(name) or None)
            self.client.sync()
            # The first may be the old findings, moved with the text.
            answers = self.published(name)
            assert answers, context
            assert all(each == cold for each in answers[1:] or answers), f"{context}\n{answers}"
        return cold

    def until_resident(self):
        """Edits until a host answers. Runs may be cold while it starts."""
        for _ in range(40):
            if self.finish_run(self.edit()):
                return
        raise AssertionError(f"no host answered:\n{self.log.read_text()[-3000:]}")

    def hosts_memory(self):
        """The most kibibytes that any process that the server has started has resident."""
        command = ["ps", "-o", "rss=", "--ppid", str(self.client.process.pid)]
        return max(map(int, subprocess.check_output(command).split()))


def sweep(box, subject, steps, seed=SEED):
    """Takes `steps` random steps. Each kind of change comes up before any comes up again."""
    session = Session(box, subject, seed)
    choose, history, due = session.random, [], []
    session.until_resident()
    for _ in range(steps):
        kind = choose.choices(["edit", "save", "change"], [2, 1, 4 * bool(subject.changes)])[0]
        if kind == "save":
            name = choose.choice(list(session.documents))
            session.documents[name].save()
            kind = f"save {name}"
        elif kind == "change":
            # A change proves something only if there is a host for it to leave behind.
            session.until_resident()
            due = due or choose.sample(list(subject.changes), len(subject.changes))
            change = due.pop()
            change(box, choose)
            session.tally.changes += 1
            kind = getattr(change, "__name__", "change")
        history.append(kind)
        session.compare(session.edit(), f"seed {seed}, after {history}")
    session.until_resident()
    session.compare(session.edit(), f"seed {seed}, at the end of {history}")
    tally = session.tally
    print(f"{subject.tool}: {tally.resident} of {tally.answers} resident, {tally.changes} changes")
    assert tally.resident > 0
    assert len(tally.distinct) > 1
    return tally


def soak(box, subject, edits):
    """Asserts that the host's memory after many edits is what it was after the first tenth."""
    session = Session(box, subject)
    session.until_resident()
    resident, memory = 0, []
    for count in (edits // 10, edits - edits // 10):
        for _ in range(count):
            resident += session.finish_run(session.edit())
            session.client.forget()
        memory.append(session.hosts_memory())
    print(f"{subject.tool}: {memory} KiB, {resident} of {edits} answers resident")
    assert resident > edits * 0.95
    assert memory[1] < memory[0] * 1.1
    session.compare(session.edit())


def is_run(line, name):
    return " exited with " in line and name in line


def rotate(path, *contents):
    """A change that gives a file the next of `contents`, where None removes it."""

    def change(box, _):
        file = box.root / Path(path)
        now = file.read_text() if file.exists() else None
        following = contents[(contents.index(now) + 1) % len(contents) if now in contents else 0]
        if following is None:
            file.unlink(missing_ok=True)
        else:
            box.write(file, following)

    change.__name__ = f"rotate {path}"
    return change
