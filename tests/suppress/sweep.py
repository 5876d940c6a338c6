#!/usr/bin/env python3
"""Apply "Suppress RULE on this line" to findings in other people's code, and judge each result.

It installs the linters, and runs $LINTMUX (default: the debug build). It fails if any result is
wrong, or if fewer than 97% get the linter's own comment. See docs/suppressing.md.
"""

import argparse
import difflib
import json
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from suppress_edits import Action, Lines
from sweep_linters import HERE, LINTERS, TOOLS, Finding, Linter

PYTHON = TOOLS / "pip" / "shared" / "bin" / "python"
if __name__ == "__main__" and Path(sys.executable) != PYTHON:
    # The harness needs the tests' own Python.
    subprocess.run([HERE.parent / "install", "base", "suppress"], check=True)
    os.execv(PYTHON, [str(PYTHON), *sys.argv])

from suppress_editor import LINE, Editor, harness  # noqa: E402

LARGEST_FILE = 30_000
"""Each finding costs a run of the linter over its own copy of the file."""
FINDINGS_PER_FILE = 4
FILES_PER_BATCH = 25
NATIVE_SHARE = 0.97


@dataclass(frozen=True)
class Sample:
    origin: Path
    path: Path
    text: str
    program: str
    findings: list[Finding]


@dataclass
class Trial:
    sample: Sample
    finding: Finding
    action: Action | None
    faults: list[str] = field(default_factory=list)
    hides_more: bool = False
    """Whether findings of the same rule on other lines went too."""

    @property
    def edited(self) -> str:
        return self.action.apply(self.sample.text) if self.action else self.sample.text

    @property
    def native(self) -> bool:
        return bool(self.action and self.action.native)

    def describe(self) -> str:
        outcome = "; ".join(self.faults) or ("lintmux only" if self.action else "no action")
        changes = difflib.unified_diff(self.sample.text.splitlines(), self.edited.splitlines(), n=2)
        heading = f"{self.sample.origin}:{self.finding.line + 1}: {self.finding.rule}: {outcome}"
        return "\n".join(
            [heading, *(f"    {change[:150].rstrip()}" for change in list(changes)[2:])]
        )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("linters", nargs="*", metavar="LINTER", help="default: all four")
    parser.add_argument("--findings", type=int, default=300, help="per linter (default: 300)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--by-rule", action="store_true", help="favour rules that are rare")
    parser.add_argument("--verbose", action="store_true", help="also show what is not native")
    options = parser.parse_args()
    if unknown := set(options.linters) - {linter.name for linter in LINTERS}:
        parser.error(f"not a linter of the sweep: {', '.join(sorted(unknown))}")

    results = {
        linter.name: sweep(linter, options.findings, options.seed, by_rule=options.by_rule)
        for linter in LINTERS
        if linter.name in options.linters or not options.linters
    }
    everything = [trial for trials in results.values() for trial in trials]
    for trial in everything:
        if trial.faults or (options.verbose and not trial.native):
            print(trial.describe())
    print(
        "| Linter | Findings | Files | Rules | Own comment | lintmux only | No action",
        "| Wider | Wrong |",
    )
    print("| --- |" + " ---: |" * 8)
    for name, trials in [*results.items(), ("All", everything)]:
        print(table_row(name, trials))
    enough = sum(trial.native for trial in everything) >= NATIVE_SHARE * len(everything)
    return 0 if enough and not any(trial.faults for trial in everything) else 1


def sweep(linter: Linter, count: int, seed: int, *, by_rule: bool = False) -> list[Trial]:
    chance = random.Random(f"{linter.name} {seed}")
    trials: list[Trial] = []
    tried: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch).resolve() / "project"
        root.mkdir()
        for name, text in linter.config.items():
            (root / name).write_text(text, encoding="utf-8")
        env = os.environ | {"PATH": f"{TOOLS / 'bin'}{os.pathsep}{os.environ['PATH']}"}
        env |= {f"XDG_{kind}_HOME": scratch for kind in ("CONFIG", "CACHE", "DATA", "STATE")}
        settings = {
            "languages": {linter.language: [linter.name]},
            "max-findings": 0,
            "lint-generated": True,
        }
        config = root.parent / "config.yaml"
        config.write_text(json.dumps(settings), encoding="utf-8")
        with closing(Editor(root, config, env)) as editor:
            for sample in samples(linter, root, chance, count):
                candidates = [finding for finding in sample.findings if finding.rule]
                chance.shuffle(candidates)
                if by_rule:
                    one_each = {finding.rule: finding for finding in candidates}
                    candidates = sorted(one_each.values(), key=lambda finding: tried[finding.rule])
                chosen = candidates[: min(FINDINGS_PER_FILE, count - len(trials))]
                tried.update(finding.rule for finding in chosen)
                trials += ask(editor, linter, sample, chosen)
                if len(trials) == count:
                    break
            if len(trials) < count:
                raise RuntimeError(f"{linter.name}'s code has only {len(trials)} findings to try")
            judge(linter, root, trials, lambda path: shown(path, config, env))
    return trials


def samples(linter: Linter, root: Path, chance: random.Random, count: int) -> Iterator[Sample]:
    """Copies of the corpus's files, in random order, that parse and have findings."""
    origins = sorted(path for path in linter.corpus() if path.stat().st_size <= LARGEST_FILE)
    chance.shuffle(origins)
    size = min(FILES_PER_BATCH, count)
    for first in range(0, len(origins), size):
        copies = {}
        for number, origin in enumerate(origins[first : first + size], first):
            try:
                text = origin.read_bytes().decode()
            except UnicodeDecodeError:
                continue
            copies[write(root / f"original{number}", origin, linter, text)] = origin, text
        findings = linter.lint(root, list(copies))
        for path, program in zip(copies, linter.programs(list(copies)), strict=True):
            if program and findings[path]:
                yield Sample(copies[path][0], path, copies[path][1], program, findings[path])


def write(folder: Path, origin: Path, linter: Linter, text: str) -> Path:
    folder.mkdir()
    path = folder / (origin.name.removesuffix(linter.suffix) + linter.suffix)
    path.write_bytes(text.encode())
    return path


def ask(editor: Editor, linter: Linter, sample: Sample, chosen: list[Finding]) -> list[Trial]:
    """Open the file, and take the action that the server offers for each chosen finding."""
    if not chosen:
        return []
    trials = []
    with editor.open(sample.path, linter.language) as document:
        for finding in chosen:
            marks = [
                mark
                for mark in document.marks
                if (mark.rule, mark.line) == (finding.rule, finding.line)
            ]
            if not marks:
                trials.append(Trial(sample, finding, None, ["lintmux does not show the finding"]))
                continue
            mark = min(marks, key=lambda mark: abs(mark.column - finding.column))
            trials.append(Trial(sample, finding, document.action(mark, LINE)))
    return trials


def shown(path: Path, config: Path, env: dict[str, str]) -> list[Finding]:
    """What `lintmux check` reports for a file."""
    command = [harness.BINARY, "-c", config, "check", "--no-cache", "--format", "json", path]
    done = subprocess.run(command, cwd=path.parent, env=env, capture_output=True, check=False)
    if done.returncode not in (0, 1):
        raise RuntimeError(f"lintmux check failed: {done.stderr.decode()}")
    found = map(json.loads, done.stdout.splitlines())
    return [Finding(each["line"] - 1, each["column"] - 1, each["rule"] or "") for each in found]


def judge(
    linter: Linter, root: Path, trials: list[Trial], check: Callable[[Path], list[Finding]]
) -> None:
    acted = [trial for trial in trials if trial.action]
    size = FILES_PER_BATCH * FINDINGS_PER_FILE
    for first in range(0, len(acted), size):
        batch = acted[first : first + size]
        paths = [
            write(root / f"edited{number}", trial.sample.origin, linter, trial.edited)
            for number, trial in enumerate(batch, first)
        ]
        findings = linter.lint(root, paths)
        for trial, path, program in zip(batch, paths, linter.programs(paths), strict=True):
            if program != trial.sample.program:
                trial.faults.append("the program changed")
            trial.faults += other_rules(linter, trial, findings[path])
            if not trial.native:
                findings[path] = check(path)
                if any(finding.rule == "unused-directive" for finding in findings[path]):
                    trial.faults.append("the directive is reported as unused")
            judge_own_rule(trial, findings[path])


def other_rules(linter: Linter, trial: Trial, after: list[Finding]) -> list[str]:
    change = Counter(finding.rule for finding in after)
    change.subtract(finding.rule for finding in trial.sample.findings)
    exempt = linter.line_length_rules | {trial.finding.rule}
    return [
        f"{rule or 'a finding with no rule'} {'appeared' if more > 0 else 'vanished'}"
        for rule, more in change.items()
        if more and rule not in exempt
    ]


def judge_own_rule(trial: Trial, after: list[Finding]) -> None:
    assert trial.action
    target = trial.finding
    before = [finding for finding in trial.sample.findings if finding.rule == target.rule]
    remaining = [finding for finding in after if finding.rule == target.rule]
    offset = Lines(trial.sample.text).offset(target.line, target.column)
    line, column = Lines(trial.edited).position(trial.action.move(offset))
    on_line = sum(finding.line == target.line for finding in before)
    left = [finding.column for finding in remaining if finding.line == line]
    if len(remaining) >= len(before) or len(left) >= on_line or column in left:
        trial.faults.append("the finding is still there")
    trial.hides_more = len(before) - len(remaining) > on_line


def table_row(name: str, trials: list[Trial]) -> str:
    native = sum(trial.native for trial in trials)
    absent = sum(trial.action is None for trial in trials)
    cells = [
        name,
        len(trials),
        len({trial.sample.origin for trial in trials}),
        len({trial.finding.rule for trial in trials}),
        f"{native} ({native / len(trials):.1%})",
        len(trials) - native - absent,
        absent,
        sum(trial.hides_more for trial in trials),
        sum(bool(trial.faults) for trial in trials),
    ]
    return "| " + " | ".join(map(str, cells)) + " |"


if __name__ == "__main__":
    sys.exit(main())
