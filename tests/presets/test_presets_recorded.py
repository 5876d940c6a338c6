"""Every preset against its tool's recorded output. No linter needs to be installed."""

import json
import re

import pytest

from preset_case import CASE_KEYS, CASES, PRESETS, Case, all_cases, lint_cases
from preset_project import Project, describe
from preset_recording import replay
from preset_tables import current_pages

LINTERS = lint_cases()
RECORDED = [case for case in LINTERS if case.recording]
VERIFIED = [case for case in RECORDED if "not-run" not in case.settings]


def each(cases):
    return pytest.mark.parametrize("case", cases, ids=[case.name for case in cases])


@each([case for case in all_cases() if "lint-builtin" not in case.preset])
def test_preset_has_a_case(case):
    assert case.settings, f"add tests/presets/cases/{case.name}/case.toml"
    assert case.settings.keys() <= CASE_KEYS
    if case.is_runnable and "lint-command" in case.preset:
        assert case.recording, f"run tests/presets/record {case.name}"
        assert case.expected
        assert "clean" in case.settings


def test_every_case_has_a_preset():
    names = [path.parent.name for path in CASES.glob("*/case.toml")]
    assert [name for name in names if not (PRESETS / f"{name}.yaml").exists()] == []


@each(LINTERS)
def test_preset_is_complete(case):
    assert case.preset.keys() >= {"description", "install", "languages"}
    for key in case.preset.keys() & {"lint-command", "lint-batch-command"}:
        assert "${ARGS}" in case.preset[key]


@each([case for case in VERIFIED if "plain" not in case.settings])
def test_sample_tells_column_units_apart(case):
    lines = case.sample.split("\n")
    assert any(
        "\t" in line and "é" in line and sum(ord(character) > 0xFFFF for character in line) >= 2
        for line in (lines[finding["line"] - 1] for finding in case.expected)
    ), "put a tab, é and two emoji before a finding, or say why not under `plain`"


@each(RECORDED)
def test_recording_names_no_scratch_folder(case):
    output = "".join(case.recording["stdout"] + case.recording["stderr"])
    assert not re.search(r"\btmp\\?/(tmp|pytest|lintmux)", output)


@each(RECORDED)
def test_replay(case, tmp_path):
    outcome = replay(Project(case, tmp_path), case.recording)
    assert outcome.code == 1, outcome.stderr
    assert describe(outcome.findings, case.sample) == case.expected


def test_golangci_lint_reads_a_long_report(tmp_path):
    place = {"Filename": "sample.go", "Line": 8, "Column": 2}
    issues = [{"FromLinter": "unused", "Text": f"m {n}", "Pos": place} for n in range(8000)]
    recording = {"exit": 1, "stdout": [json.dumps({"Issues": issues})], "stderr": []}
    outcome = replay(Project(Case.load("golangci-lint"), tmp_path), recording)
    assert len(outcome.findings) == len(issues), outcome.stderr


def test_manual_is_current():
    for page, text in current_pages().items():
        assert page.read_text(encoding="utf-8") == text, "run tests/presets/record"
