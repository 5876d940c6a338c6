"""Applies each trial's action to a copy of its file, lints that, and notes what is wrong."""

from collections import Counter

from suppress_editor import FILE
from suppress_edits import Lines
from sweep_directives import REASON
from sweep_programs import programs
from sweep_project import Copies, Finding
from sweep_trials import Trial

LINE_LENGTH = {
    "E501",
    "W505",
    "line-too-long",
    "line-length",
    "yaml[line-length]",
    "MD013",
    "md013",
    "LT05",
    "S001",
    "631",
    "C0301",
    "140chars",
    "whitespace/line_length",
    "Layout/LineLength",
    "Generic.Files.LineLength.TooLong",
    "MAX_LINE_LENGTH",
}
"""Any comment makes its line longer."""


def judge(copies: Copies, trials: list[Trial]) -> None:
    acted = {copies.add(trial.edited): trial for trial in trials if trial.action}
    after = copies.lint(list(acted))
    shown = copies.check([path for path, trial in acted.items() if not trial.native])
    parsed = programs(copies.linter.language, list(acted))
    for (path, trial), program in zip(acted.items(), parsed, strict=True):
        left = (after if trial.native else shown).get(path)
        if left is None or path not in after:
            trial.faults.append("the linter fails")
            continue
        if program != trial.sample.program:
            trial.faults.append("the program changed")
        if trial.edited.count(REASON) != trial.sample.text.count(REASON):
            trial.faults.append("a reason was cut")
        if not trial.native and any(finding.rule == "unused-directive" for finding in left):
            trial.faults.append("the directive is reported as unused")
        judge_other_rules(trial, after[path], LINE_LENGTH | {*copies.linter.disturbed})
        judge_own_rule(trial, left)


def judge_other_rules(trial: Trial, after: list[Finding], exempt: set[str]) -> None:
    change = Counter(finding.rule for finding in after)
    change.subtract(finding.rule for finding in trial.sample.findings)
    trial.faults += [
        f"{rule or 'a finding with no rule'} {'appeared' if more > 0 else 'vanished'}"
        for rule, more in change.items()
        if more and rule not in exempt | {trial.finding.rule}
    ]


def judge_own_rule(trial: Trial, after: list[Finding]) -> None:
    assert trial.action
    target = trial.finding
    before = [finding for finding in trial.sample.findings if finding.rule == target.rule]
    remaining = [finding for finding in after if finding.rule == target.rule]
    if trial.place == FILE:
        trial.faults += ["the rule is still there"] if remaining else []
        return
    offset = Lines(trial.sample.text).offset(target.line, target.column)
    line, column = Lines(trial.edited).position(trial.action.move(offset))
    on_line = sum(finding.line == target.line for finding in before)
    left = [finding.column for finding in remaining if finding.line == line]
    if len(remaining) >= len(before) or len(left) >= on_line or column in left:
        trial.faults.append("the finding is still there")
    trial.hides_more = len(before) - len(remaining) > on_line
