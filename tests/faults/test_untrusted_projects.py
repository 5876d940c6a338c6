"""Opening a file in a project that is not trusted runs none of its code, however it is hidden."""

import json
import os

import pytest

from harness import finder

TOOL = {"lint-command": "touch ran;", "lint-stdin": True}
JSON = json.dumps(TOOL)


def open_and_lint(box, *tools):
    """Returns after the user's own tool has run twice, so any other has had its turn."""
    server = box.start({"languages": {"=": [finder(), *tools]}})
    file = server.open("a.txt", "bad")
    file.expect("bad")
    file.append(" bad")
    file.expect("bad", "bad")
    server.stop()


@pytest.mark.parametrize(
    "config",
    [
        f"languages: {{demo: [{JSON}]}}",
        f"languages: {{demo: {JSON}}}",
        f"languages: {{demo: [[{JSON}]]}}",
        f"languages: {{demo: [[[{JSON}]]]}}",
        f"languages: [{{demo: [{JSON}]}}]",
        f"tools: {{x: [{JSON}]}}\nlanguages: {{demo: [x]}}",
        "languages: {demo: [{lintCommand: 'touch ran;'}, {LINT-COMMAND: 'touch ran;'}]}",
        f"x: &x {JSON}\nlanguages: {{demo: [{{<<: *x}}, *x]}}",
        f"x: &x {{languages: {{demo: [{JSON}]}}}}\n<<: *x",
        f"lintmux: {{languages: {{demo: [{JSON}]}}}}",
        f"trusted: ['/**']\nlanguages: {{demo: [{JSON}]}}",
        "tools: {bad: {env: [PATH=.], lint-args: ['; touch ran']}}",
        "log-file: ran\nlog-level: 5",
    ],
)
def test_no_shape_of_config_runs_a_command(box, config):
    box.write(".lintmux.yaml", config)
    open_and_lint(box)
    assert list(box.top.rglob("ran")) == []


def test_the_same_config_runs_once_it_is_trusted(box):
    box.write(".lintmux.yaml", f"languages: {{demo: [{JSON}]}}")
    assert box.run("trust").returncode == 0
    open_and_lint(box)
    assert (box.root / "ran").exists()


@pytest.mark.parametrize("entry", [".", "", "node_modules/.bin"])
def test_a_relative_entry_on_the_path_finds_nothing_of_the_projects(box, entry):
    box.program(box.root / entry / "cat", "touch ran")
    box.env["PATH"] = entry + os.pathsep + box.env["PATH"]
    open_and_lint(box, {"lint-command": "cat >/dev/null", "lint-stdin": True})
    assert not (box.root / "ran").exists()


def test_jshint_needs_trust_because_it_loads_a_folder_named_package_json(box):
    assert "loads-project-code: true" in box.run("tools", "jshint").stdout
