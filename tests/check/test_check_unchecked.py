"""A run that did not look is a failure, and never clean."""

import json

import pytest

from check_tools import places, spelt, use


def printing(box, output, code=1, **keys):
    """A tool that prints `output`, which is written as JSON unless it is text."""
    file = box.write(box.top / "output", output if isinstance(output, str) else json.dumps(output))
    box.program(
        "demo", f'[ "$1" = --version ] && echo demo v8.57.1 && exit; cat {file}; exit {code}'
    )
    box.write("a.txt", "text\n")
    use(box, {"name": "demo", "lint-command": "${PROGRAM} ${INPUT}"} | spelt(keys))


def failure(box, *arguments):
    done = box.run("check", *arguments)
    assert done.returncode == 2, done.stdout
    return done.stderr


@pytest.mark.parametrize("code", [0, 1])
@pytest.mark.parametrize("workspace", [False, True])
def test_findings_in_files_that_are_not_there_are_a_failure(box, code, workspace):
    printing(box, "/srv/app/a.txt:1: m\n", code, lint_workspace=workspace)
    assert "`/srv/app/a.txt`" in failure(box)


@pytest.mark.parametrize("output", ["b.txt:1: in an import\n", "Checked at 10:15: fine\n"])
def test_chatter_and_findings_in_other_files_are_no_failure(box, output):
    printing(box, output, code=int("b.txt" in output))
    box.write("b.txt", "")
    assert box.check("a.txt") == []


@pytest.mark.parametrize("name", ["/srv/app/a.txt", "file:///srv/app/a.txt"])
def test_a_containers_paths_are_mapped(box, name):
    paths = {"/srv": "/elsewhere", "/srv/app": "."}
    printing(box, {"file": name, "message": "m"}, lint_jq=".", lint_path_map=paths)
    assert places(box.check()) == [("a.txt", 1)]


@pytest.mark.parametrize("code", [0, 1])
def test_a_pattern_tells_a_failure_among_findings(box, code):
    output = "a.txt:1: m\nnote: the plugin x did not load\n"
    printing(box, output, code, lint_failure_pattern="did not load")
    assert "note: the plugin x did not load" in failure(box)


@pytest.mark.parametrize(
    "run",
    [
        {"results": None},
        {"results": [], "invocations": [{"executionSuccessful": False}]},
    ],
)
def test_sarif_that_says_that_the_run_failed(box, run):
    printing(box, {"runs": [run]}, code=0, lint_output="sarif")
    assert "the run has failed" in failure(box)


def test_sarif_with_null_for_its_runs_is_a_failure(box):
    printing(box, {"runs": None}, code=0, lint_output="sarif")
    assert "the run has failed" in failure(box)


def test_sarif_says_why_the_run_failed(box):
    driver = {"notifications": [{"id": "N", "messageStrings": {"m": {"text": "no plugin {0}"}}}]}
    note = {"descriptor": {"id": "N"}, "message": {"id": "m", "arguments": ["x"]}}
    invocation = {"executionSuccessful": False, "toolExecutionNotifications": [note]}
    run = {"tool": {"driver": driver}, "invocations": [invocation]}
    printing(box, {"runs": [run]}, code=0, lint_output="sarif")
    assert "no plugin x" in failure(box)


def test_a_fatal_finding_is_plain_only_where_nothing_else_was_to_be_linted(box):
    stop = {"file": "b.txt", "message": "no parse", "fatal": True}
    printing(box, stop, lint_jq=".", lint_batch_command="demo", lint_walk="whole")
    box.write("b.txt", "(\n")
    assert places(box.check("b.txt")) == [("b.txt", 1)]
    assert "stopped early, at b.txt: no parse" in failure(box, "a.txt")
    assert places(box.check(code=2)) == [("b.txt", 1)]
    assert places(box.check("a.txt", "b.txt", code=2)) == [("b.txt", 1)]


def test_a_workspace_tools_fatal_finding_is_a_failure_where_it_is_not_shown(box):
    stop = {"file": "b.txt", "message": "no parse", "fatal": True}
    printing(box, stop, lint_jq=".", lint_workspace=True, lint_command="demo")
    box.write("b.txt", "(\n")
    assert places(box.check()) == [("b.txt", 1)]
    assert "stopped early, at b.txt: no parse" in failure(box, "a.txt")


@pytest.mark.parametrize("needed, is_named", [("9", True), ("8.100", True), ("8.57.1", False)])
def test_a_failure_of_an_old_version_names_the_one_needed(box, needed, is_named):
    printing(box, "unknown flag\n", code=2, min_version=needed)
    said = failure(box)
    assert "unknown flag" in said
    assert (f"version 8.57.1, and {needed} or later is needed" in said) == is_named


def test_unsaved_text_is_shown_under_the_real_name(box):
    box.program("demo", 'grep -n bad "$2" | sed "s|:.*|: in $PWD as $1|; s|^|$1:|"')
    use(box, {"lint-command": "demo ${INPUT} ${TEXT_COPY}"})
    file = box.write("a.txt", "fine\n")
    [found] = box.check("--stdin-filename", "a.txt", input="bad!\n")
    assert found["message"] == f"in {box.root} as {file}"
    assert box.check() == []


def test_variants_can_be_combined(box):
    variants = [
        {"if-config": "one", "then": {"prefix": "one", "lint-severity": "hint"}},
        {"if-config": "two", "then": {"prefix": "two"}},
    ]
    box.write("demo.conf", "one two\n")
    for combined, message in [(False, "[one] m"), (True, "[two] m")]:
        keys = {"variants": variants, "combine_variants": combined}
        printing(box, "a.txt:1:1:m\n", lint_config_files=["demo.conf"], **keys)
        [found] = box.check("a.txt")
        assert (found["message"], found["severity"]) == (message, "hint")
