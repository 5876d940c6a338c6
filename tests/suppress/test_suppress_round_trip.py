"""Each preset's comments against its real linter: apply, lint again, and compare.

Each starts from its sample in tests/presets/cases. Some also have `cases/NAME.before`, full of
awkward places, and `cases/NAME.after`, the text once every finding is suppressed. LINTMUX_ACCEPT=1
rewrites the latter.
"""

import json
import os
from collections import Counter
from contextlib import closing
from fnmatch import fnmatchcase
from pathlib import Path

import pytest

from preset_case import runnable_cases
from preset_project import Project
from suppress_editor import FILE, LINE, Editor
from suppress_edits import Lines
from sweep_project import REMARK
from sweep_verdict import LINE_LENGTH

AWKWARD = Path(__file__).resolve().parent / "cases"
WANTED = [case for case in runnable_cases() if "suppress" in case.preset]
# A trip starts its linter once for each finding, so only these quick ones always run.
QUICK = {"ruff", "shellcheck", "yamllint"}
# These start from NAME.before alone. The spell checkers' samples are plain text, which has no
# comments. In buf's, a comment stands in front of each field, so that all would get a directive.
OWN_SAMPLE = {
    "codespell": "sample.py",
    "cspell": "sample.py",
    "buf": "sample.proto",
}


def each(condition=lambda case: True):
    cases = [
        pytest.param(case, id=case.name, marks=() if case.name in QUICK else pytest.mark.all)
        for case in WANTED
        if condition(case)
    ]
    return pytest.mark.parametrize("case", cases)


def has(*forms):
    return lambda case: any(form in case.preset["suppress"] for form in forms)


def is_listed(case, rule, *keys):
    patterns = [pattern for key in keys for pattern in case.preset["suppress"].get(key, [])]
    return any(fnmatchcase(rule, pattern) for pattern in patterns)


class Trip:
    """A file whose findings are suppressed in turn, so that later comments join earlier ones."""

    def __init__(self, case, project, text):
        self.project, self.text = project, text
        self.file = OWN_SAMPLE.get(case.name, case.file)
        self.language = language_of(case, self.file)
        self.config = project.scratch / "config.yaml"
        settings = {"languages": {self.language: [case.name]}, "trusted": [f"{project.root}/**"]}
        self.config.write_text(json.dumps(settings))
        self.findings, self.actions = [], {}

    def suppress_all(self, place, limit=None):
        """Gives the rule and the action of each finding, or of the first few."""
        self._open(place)
        wanted = {rule for _, _, rule in self.findings}
        taken, skipped = [], 0
        while len(taken) != limit and (
            left := [f for f in self.findings if f[2] in wanted][skipped:]
        ):
            action = self.actions[left[0]]
            taken.append((left[0][2], action))
            if action:
                self._take(action, left[0], place)
            else:
                skipped += 1
        return taken

    def _take(self, action, finding, place):
        line, column, rule = finding
        before, offset = self.findings, Lines(self.text).offset(line, column)
        others = [f for f in before if f[2] != rule or (place == LINE and f[0] != line)]
        self.text = action.apply(self.text)
        print(f"After suppressing {rule} at line {line + 1} {place}:\n{self.text}")
        # The server may have nothing to publish for a clean file, so there `check` is asked first.
        if any(f[2] not in LINE_LENGTH for f in others) or self._check():
            self._open(place)
        else:
            self.findings = []
        assert rules(self.findings, without=rule) == rules(before, without=rule)
        left = [found[0] for found in self.findings if found[2] == rule]
        assert Lines(self.text).position(action.move(offset))[0] not in left
        assert len(left) == sum(found[2] == rule for found in others)

    def _open(self, place):
        """Lints the text, and asks for each finding's action."""
        self.project.write(self.file, self.text)
        with (
            closing(Editor(self.project.root, self.config, self.project.env)) as editor,
            editor.open(self.project.root / self.file, self.language) as buffer,
        ):
            marks = [m for m in buffer.marks if REMARK not in m.diagnostic["message"]]
            self.findings = sorted((mark.line, mark.column, mark.rule) for mark in marks)
            self.actions = {
                (m.line, m.column, m.rule): buffer.action(m, place) for m in buffer.marks
            }

    def _check(self):
        self.project.write(self.file, self.text)
        outcome = self.project.check(self.file)
        assert outcome.code in (0, 1), outcome.stderr
        return outcome.findings


def rules(findings, without):
    return Counter(rule for _, _, rule in findings if rule != without and rule not in LINE_LENGTH)


def language_of(case, file):
    by_suffix = {
        ".py": "python",
        ".cc": "cpp",
        ".cpp": "cpp",
        ".ts": "typescript",
        ".tsx": "typescriptreact",
    }
    return by_suffix.get(Path(file).suffix, case.listed("languages")[0])


def awkward(case):
    path = AWKWARD / f"{case.name}.before"
    return path.read_bytes().decode() if path.exists() else None


@pytest.fixture
def project(case, tmp_path):
    project = Project(case, tmp_path)
    yield project
    project.close()


@each(lambda case: has("line", "next-line", "start")(case) and case.name not in OWN_SAMPLE)
def test_line_action(case, project):
    taken = Trip(case, project, case.sample).suppress_all(LINE, limit=3)
    assert any(action and action.native for _, action in taken)
    for rule, action in taken:
        assert action or is_listed(case, rule, "file-only"), rule


@each(has("file", "start"))
def test_file_action(case, project):
    text = awkward(case) if case.name in OWN_SAMPLE else case.sample
    for rule, action in Trip(case, project, text).suppress_all(FILE, limit=2):
        assert action, rule
        assert action.native == (bool(rule) and not is_listed(case, rule, "except")), rule


@each(awkward)
def test_awkward_places(case, project):
    trip = Trip(case, project, awkward(case))
    trip.suppress_all(LINE)
    after = AWKWARD / f"{case.name}.after"
    if os.environ.get("LINTMUX_ACCEPT") == "1":
        after.write_bytes(trip.text.encode())
    assert trip.text == after.read_bytes().decode()
