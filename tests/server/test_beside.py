"""`--beside` leaves a linter to the editor's own server for it."""

import shutil

import pytest

from harness import finder


def start(box, gate, flag):
    """The preset `vint` stands for the linter. A run of it lives until the gate lets it go."""
    tools = {"vint": finder("bad", gate, name="vint")}
    config = {"tools": tools, "languages": {"sh": ["vint", finder("ugly")]}}
    # Only what the test puts there is a program that the editor could start.
    for name in ("sh", "git"):
        (box.bin / name).symlink_to(shutil.which(name))
    box.env["PATH"] = str(box.bin)
    return box.start(config, arguments=[flag])


@pytest.mark.parametrize("language", ["sh", "bash"])
def test_it_lints_closed_files_but_not_open_ones(box, gate, language):
    box.program("vint", "")
    path = box.write("run.sh", "bad ugly\n")
    server = start(box, gate, f"--beside={language}:vint")
    request = server.begin("workspace/executeCommand", {"command": "lintmux.lintProject"})
    gate.next().release()
    server.result(request)
    assert "2 findings" in server.message()
    server.diagnostics(path.as_uri(), lambda found: len(found) == 2)

    file = server.open("run.sh", language="shellscript")
    file.append("ugly\n")
    file.expect("ugly", "ugly")
    assert not any(str(gate.path) in command for command in server.running())


@pytest.mark.parametrize(("language", "is_on_path"), [("sh", False), ("python", True)])
def test_it_runs_where_the_editor_has_no_such_server(box, gate, language, is_on_path):
    if is_on_path:
        box.program("vint", "")
    file = start(box, gate, f"--beside={language}:vint").open("run.sh", "bad\n", "sh")
    gate.next().release()
    file.expect("bad")


@pytest.mark.parametrize(("value", "says"), [("ruff", "LANGUAGE:PRESET"), ("python:ruf", "`ruff`")])
def test_a_slip_is_named(box, value, says):
    done = box.run("--beside", value)
    assert done.returncode == 2 and says in done.stderr
