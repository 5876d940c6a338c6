"""A failure is never silent and never noisy. The `box` fixture fails on any message left unread."""

import pytest

from harness import finder


def tool(command, **keys):
    keys = {key.replace("_", "-"): value for key, value in keys.items()}
    return {"name": "fake", "lint-command": command, "lint-stdin": True} | keys


@pytest.mark.parametrize(
    "failing, words",
    [
        (tool("absent-linter -"), "`absent-linter` was not found"),
        (tool("absent-linter - | cat"), "`absent-linter` was not found"),
        (tool("cat | absent-linter", lint_formats=["%m"]), "`absent-linter` was not found"),
        (tool("echo 'bad flag --x' >&2; exit 2"), "exit code 2: bad flag --x"),
        (tool("echo Traceback; exit 1", lint_formats=["%-G%.%#"]), "exit code 1: Traceback"),
        (tool("echo '{\"error\": 1}'; exit 2", lint_jq=".found[]?"), '{"error": 1}'),
        (tool("echo not json", lint_jq=".[]"), "holds no JSON. It printed: not json"),
        (tool("echo '[{\"message\": '", lint_jq=".[]"), "cannot be read"),
        (tool("echo '[1]'", lint_jq=".[]"), "objects with a `message`, not 1"),
        (tool("echo '{}'", lint_jq='error("bad config")'), "fake failed: bad config"),
        (tool("echo '\"odd\"'; exit 3", lint_jq="error"), "fake failed with exit code 3: odd"),
        (tool("echo 1; echo why >&2", lint_jq='error("no report")'), "failed: no report\nwhy"),
        (tool("seq 999; echo why", lint_jq="error", lint_jq_input="text"), "999\nwhy"),
        (tool("echo 1", lint_jq='(try error("a") catch empty), .b'), "the jq filter failed"),
        (tool("echo '{}'", lint_output="sarif"), "not SARIF"),
        (tool("echo dying; kill -SEGV $$"), "signal 11: dying"),
        (tool("sleep 600", lint_timeout="100ms"), "timed out after 100ms"),
    ],
)
def test_a_failure_is_one_message_that_names_the_tool_and_the_cause(box, failing, words):
    server = box.serve(failing, finder())
    file = server.open("a.txt", "bad\n")
    message = server.message()
    assert "fake" in message and words in message
    file.expect("bad")


def test_a_timeout_ends_the_process_group(box, gate):
    slow = finder(gate=gate, lint_timeout="3s")
    server = box.serve(slow | {"lint-command": slow["lint-command"] + " | cat"})
    server.open("a.txt", "")
    gate.next().wait_until_killed()
    assert "timed out" in server.message()


def test_a_failure_is_not_repeated_until_its_cause_changes(box):
    server = box.serve(tool('echo "$(cat) in ${INPUT}, process $$"; exit 2'))
    one = server.open("one.txt", "no config")
    assert "no config" in server.message()
    one.expect()
    server.open("two.txt", "no config").expect()
    one.append("\n")
    one.expect()
    one.set("no memory")
    assert "no memory" in server.message()


def test_a_failure_clears_the_tools_findings_and_is_news_again_after_a_success(box):
    server = box.serve(tool("cat; exit 1"))
    file = server.open("a.txt", "crash")
    assert "crash" in server.message()
    file.set("-:1: finding")
    file.diagnostics()
    file.replace("-:1: finding", "crash")
    assert "crash" in server.message()
    file.expect()


@pytest.mark.parametrize(
    "quiet",
    [
        tool("grep absent"),
        tool("echo All good"),
        tool("echo deprecated >&2", lint_jq=".[]"),
        tool("echo '[]'", lint_jq=".[]"),
        tool("echo nothing to do; exit 5", lint_exit_codes=[5]),
    ],
)
def test_a_clean_run_is_no_failure(box, quiet):
    box.serve(quiet).open("a.txt", "x\n").expect()


def test_a_listed_preset_that_is_missing_says_how_to_install_it_and_runs_once_it_is_there(box):
    config = {"tools": {"yamllint": {"programs": "lint2"}}, "languages": {"demo": "yamllint"}}
    server = box.start(config)
    file = server.open("a.txt", "a: 1\n")
    assert "`lint2` was not found. To install it: pip install yamllint" in server.message()
    box.program("lint2", 'exec yamllint "$@"')
    assert file.diagnostics()[0]["code"] == "document-start"


@pytest.mark.parametrize(
    "key, command", [("max-file-size", "cat"), ("max-output-size", "yes")], ids=["file", "output"]
)
def test_passing_a_limit_names_its_key(box, key, command):
    server = box.serve(tool(command), **{key: "1KiB"})
    server.open("a.txt", "x" * 2000)
    assert f"larger than 1 KiB (`{key}`)" in server.message()


def test_two_tools_that_fail_alike_are_each_reported(box):
    server = box.serve(*(tool("echo text", lint_jq=".", name=name) for name in ("lint1", "lint2")))
    server.open("a.txt", "")
    assert sorted(server.message().split()[1] for _ in range(2)) == ["lint1", "lint2"]
