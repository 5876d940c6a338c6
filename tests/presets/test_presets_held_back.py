"""Tools that would write, delete or download by themselves, and how their presets stop that.

`Project.check` fails if anything in the project changes.
"""

import json
import os

import pytest

from preset_case import Case
from preset_project import Project, describe

ROBOCOP = '[tool.robocop.lint]\nfix = true\npersistent = true\nreports = ["sarif", "json_report"]\n'
BASELINE = "sample.py\n    DOC101: Function `gone`: Mended since.\n--------------------\n"


def with_stand_in(name, tmp_path):
    """The case's project, and a file that gets the arguments of each run of its program."""
    project, log = Project(Case.load(name), tmp_path), tmp_path / "arguments"
    program = tmp_path / "bin" / name
    program.parent.mkdir()
    program.write_text(f'#!/bin/sh\necho "$@" >>"{log}"\necho 1.0\n')
    program.chmod(0o755)
    log.touch()
    project.env["PATH"] = f"{program.parent}{os.pathsep}{project.env['PATH']}"
    return project, log


@pytest.mark.all
@pytest.mark.parametrize(
    ("name", "files"),
    [
        ("bean-check", {".sample.beancount.picklecache": "kept"}),
        ("pydoclint", {"pyproject.toml": '<own>baseline = "known.txt"\n', "known.txt": BASELINE}),
        ("robocop", {"robocop.toml": ROBOCOP}),
        ("ryl", {"ryl.toml": '<own>[output.gitlab]\npath = "report.json"\n'}),
    ],
)
def test_a_run_leaves_the_project_alone(name, files, tmp_path):
    case = Case.load(name)
    project = Project(case, tmp_path)
    for file, text in files.items():
        own = (project.root / file).read_text() if "<own>" in text else ""
        project.write(file, text.replace("<own>", own))
    outcome = project.check(case.file)
    assert describe(outcome.findings, case.sample) == case.expected, outcome.stderr


@pytest.mark.parametrize("setting", ["fix = True", "output = report.txt"])
def test_oelint_is_not_given_a_recipe_when_its_config_writes(setting, tmp_path):
    project, log = with_stand_in("oelint-adv", tmp_path)
    project.write(".oelint.cfg", f"[oelint]\n{setting}\n")
    outcome = project.check(project.case.file)
    assert outcome.code == 2
    assert "would make it write files" in outcome.stderr
    assert all(line.startswith("--version") for line in log.read_text().splitlines())


def test_check_jsonschema_is_not_run_for_a_remote_schema(tmp_path):
    project, log = with_stand_in("check-jsonschema", tmp_path)
    tool = {"lint-args": ["--schemafile", "https://schemas.invalid/a.json"]}
    project.write(".lintmux.yaml", json.dumps({"tools": {"check-jsonschema": tool}}))
    outcome = project.check(project.case.file)
    assert outcome.code == 2
    assert "would download its schema" in outcome.stderr
    assert all(line.startswith("--version") for line in log.read_text().splitlines())


def test_semgrep_is_not_run_without_local_rules(tmp_path):
    project, log = with_stand_in("semgrep", tmp_path)
    (project.root / ".semgrep.yml").unlink()
    project.write("Makefile", "lint:\n\tsemgrep scan --config auto .\n")
    project.check(project.case.file)
    assert log.read_text() == ""
