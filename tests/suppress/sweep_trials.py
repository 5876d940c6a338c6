"""Chooses findings, and asks the real server for the action that suppresses each."""

import difflib
import random
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path

from suppress_editor import FILE, LINE
from suppress_edits import Action
from sweep_corpora import CORPORA
from sweep_directives import file_texts, line_texts
from sweep_programs import programs
from sweep_project import Copies, Finding

LARGEST_FILE = 12_000
"""Each finding costs a run of the linter over its own copy of the file."""
FINDINGS_PER_FILE = 5
LINE_FORMS = ("line", "next-line", "start")
BATCHES = 4
"""How often more files are drawn, for a linter that finds little."""


@dataclass(frozen=True)
class Sample:
    origin: str
    path: Path
    text: str
    program: str
    findings: list[Finding]


@dataclass
class Trial:
    sample: Sample
    finding: Finding
    place: str
    is_real: bool
    action: Action | None = None
    faults: list[str] = field(default_factory=list)
    hides_more: bool = False
    """Whether a line action took findings of the same rule on other lines too."""

    @property
    def edited(self) -> str:
        return self.action.apply(self.sample.text) if self.action else self.sample.text

    @property
    def native(self) -> bool:
        return bool(self.action and self.action.native)

    def describe(self) -> str:
        outcome = "; ".join(self.faults) or ("lintmux only" if self.action else "no action")
        changes = difflib.unified_diff(self.sample.text.splitlines(), self.edited.splitlines(), n=1)
        where = f"{self.sample.origin}:{self.finding.line + 1}"
        heading = f"{where}: {self.finding.rule} {self.place}: {outcome}"
        return "\n".join(
            [heading, *(f"    {change[:150].rstrip()}" for change in list(changes)[3:])]
        )


def in_real_code(copies: Copies, count: int, chance: random.Random) -> list[Trial]:
    """Up to `count` findings in the linter's corpus, a few from each file."""
    corpus = CORPORA[copies.linter.corpus]() if copies.linter.corpus and count else []
    origins = sorted(p for p in corpus if p.is_file() and p.stat().st_size <= LARGEST_FILE)
    chance.shuffle(origins)
    trials: list[Trial] = []
    place = LINE if copies.linter.has(*LINE_FORMS) else FILE
    size = count // FINDINGS_PER_FILE + 2
    for batch in range(BATCHES):
        drawn, origins = origins[: size * (batch + 1)], origins[size * (batch + 1) :]
        for sample in samples(copies, dict(texts_of(drawn))):
            findings = [finding for finding in sample.findings if finding.rule]
            if not any(finding.rule in copies.linter.broken for finding in findings):
                chosen = chance.sample(findings, min(FINDINGS_PER_FILE, len(findings)))
                trials += [Trial(sample, finding, place, is_real=True) for finding in chosen]
        if len(trials) >= count or not origins:
            break
    return trials[:count]


def in_awkward_places(copies: Copies) -> list[Trial]:
    """The line action of each finding made for the purpose, and a file's first and last."""
    linter = copies.linter
    written = {f"text {number}": text for number, text in enumerate(linter.texts, 1)}
    by_line = dict(line_texts(linter)) if linter.fault else {}
    by_file = dict(file_texts(linter)) if linter.fault else {}
    trials = []
    texts = written | by_line | by_file
    found = samples(copies, texts)
    if missing := set(written) - {sample.origin for sample in found}:
        raise RuntimeError(f"{linter.name} finds nothing in {missing}. {copies.failure}")
    for sample in found:
        one_each = {(finding.line, finding.rule): finding for finding in reversed(sample.findings)}
        findings = sorted(
            finding
            for finding in one_each.values()
            if finding.rule and any(fnmatchcase(finding.rule, rule) for rule in linter.focus)
        )
        if linter.has(*LINE_FORMS) and sample.origin not in by_file:
            trials += [Trial(sample, finding, LINE, is_real=False) for finding in findings]
        if linter.has("file", "start") and sample.origin not in by_line:
            ends = sorted({*findings[:1], *findings[-1:]})
            trials += [Trial(sample, finding, FILE, is_real=False) for finding in ends]
    return trials


def texts_of(files: list[Path]) -> Iterator[tuple[str, str]]:
    for file in files:
        try:
            yield str(file), file.read_bytes().decode()
        except UnicodeDecodeError:
            continue


def samples(copies: Copies, texts: dict[str, str]) -> list[Sample]:
    """Copies of those texts that parse and have findings."""
    paths = {origin: copies.add(text) for origin, text in texts.items()}
    findings = copies.lint(list(paths.values()))
    parsed = programs(copies.linter.language, list(paths.values()))
    return [
        Sample(origin, path, texts[origin], program, findings[path])
        for (origin, path), program in zip(paths.items(), parsed, strict=True)
        if program and findings.get(path)
    ]


def ask(copies: Copies, trials: list[Trial]) -> None:
    """Opens each file, and takes the action that the server offers for each trial."""
    with closing(copies.editor()) as editor:
        for path in dict.fromkeys(trial.sample.path for trial in trials):
            with editor.open(path, copies.linter.language) as document:
                for trial in (trial for trial in trials if trial.sample.path == path):
                    wanted = trial.finding
                    marks = [
                        mark
                        for mark in document.marks
                        if (mark.rule, mark.line) == (wanted.rule, wanted.line)
                    ]
                    if not marks:
                        trial.faults.append("lintmux does not show the finding")
                        continue
                    _, nearest = min(
                        (abs(mark.column - wanted.column), at) for at, mark in enumerate(marks)
                    )
                    trial.action = document.action(marks[nearest], trial.place)
