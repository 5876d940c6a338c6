"""Presets against the real linters: the most used, or all of them with LINTMUX_TEST_ALL=1."""

import os

import pytest

from full_pipe import with_full_pipes
from preset_case import lint_cases, most_used
from preset_project import Project, describe

WANTED = [
    case
    for case in lint_cases()
    if "not-run" not in case.settings
    and (os.environ.get("LINTMUX_TEST_ALL") == "1" or case.name in most_used())
]


def each(condition=lambda case: True):
    cases = [case for case in WANTED if condition(case)]
    return pytest.mark.parametrize("case", cases, ids=[case.name for case in cases])


@pytest.fixture
def project(case, tmp_path):
    # A space and an accent catch a tool that quotes or encodes the paths it prints.
    project = Project(case, tmp_path, "my café")
    yield project
    project.close()


def assert_finds_the_expected(case, outcome):
    assert outcome.code == 1, outcome.stderr
    assert {finding["file"] for finding in outcome.findings} == {case.file}
    assert describe(outcome.findings, case.sample) == case.expected


@each()
def test_saved_file(case, project):
    assert_finds_the_expected(case, project.check(case.file))


@each(lambda case: case.reads_unsaved_text)
def test_unsaved_buffer(case, project):
    project.write(case.file, case.settings["clean"])
    assert_finds_the_expected(case, project.check("--stdin-filename", case.file, stdin=case.sample))


@each(lambda case: case.is_from_npm)
def test_no_output_is_lost_to_a_full_pipe(case, project):
    """A preset that fails here needs `blocking-output`."""
    project.env |= with_full_pipes(project.scratch)
    assert_finds_the_expected(case, project.check(case.file))
    project.write(case.second, case.sample)
    batch = project.check("--jobs", "1", case.file, case.second)
    first = [finding for finding in batch.findings if finding["file"] == case.file]
    assert first or "lint-batch-command" not in case.preset, batch.stderr


@each()
def test_clean_file(case, project):
    project.write(case.file, case.settings["clean"])
    outcome = project.check(case.file)
    assert (outcome.code, outcome.findings) == (0, []), outcome.stderr


@each(lambda case: "lint-batch-command" in case.preset)
def test_batch_agrees_with_single_runs(case, project):
    project.write(case.second, case.sample)
    alone = project.check(case.second).findings
    # With one job the two files cannot be shared out between two processes.
    batch = project.check("--jobs", "1", case.file, case.second)
    assert batch.code == 1, batch.stderr
    first = [finding for finding in batch.findings if finding["file"] == case.file]
    second = [finding for finding in batch.findings if finding["file"] != case.file]
    assert describe(first, case.sample) == case.expected
    assert second
    assert second == alone


@each(lambda case: "lint-glob-escape" in case.preset)
def test_a_path_that_looks_like_a_glob(case, project):
    files = [f"{folder}/{case.file}" for folder in ("[id]", "(a)+(b)", "{a,b}", "!a*?")]
    for file in files:
        project.write(file, case.sample)
    saved = project.check("--jobs", "1", *files).findings
    for file in files:
        project.write(file, case.settings["clean"])
        unsaved = project.check("--stdin-filename", file, stdin=case.sample).findings
        assert describe(unsaved, case.sample) == case.expected
        assert [finding for finding in saved if finding["file"] == file] == unsaved


@each(lambda case: "syntax-error" in case.settings)
def test_syntax_error_is_a_finding(case, project):
    broken = case.settings["syntax-error"]
    project.write(case.file, broken["text"])
    outcome = project.check(case.file)
    assert outcome.code == 1, outcome.stderr
    places = [(finding["line"], finding["severity"]) for finding in outcome.findings]
    assert (broken["line"], "error") in places


@each(lambda case: "broken-config" in case.settings)
def test_broken_config_is_a_failure(case, project):
    broken = case.settings["broken-config"]
    project.write(broken["file"], broken["text"])
    outcome = project.check(case.file)
    assert outcome.code == 2, outcome.findings
    assert broken["says"] in outcome.stderr
