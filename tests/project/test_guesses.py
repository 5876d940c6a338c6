"""A tool that is merely installed runs only where it would not be noise."""

import pytest

LONG = "# Title\n\n" + "word " * 30 + "end\n"
SCRIPT = "#!/bin/sh\necho $1\n"


@pytest.fixture(autouse=True)
def repository(box):
    box.git("init")


def tools(box, *arguments):
    return sorted({finding["tool"] for finding in box.check("--trust", *arguments)})


@pytest.mark.parametrize(
    "auto, chosen, expected",
    [
        (True, False, ["markdownlint", "ruff", "shellcheck"]),
        (True, True, ["flake8", "shellcheck"]),
        ("project", False, []),
        ("project", True, ["flake8"]),
        ("installed", True, ["flake8", "markdownlint", "shellcheck"]),
    ],
)
def test_each_mode_runs_its_tools(box, auto, chosen, expected):
    box.configure({"auto": auto})
    for name, text in {"a.md": LONG, "a.sh": SCRIPT, "api/a.py": "import os\n"}.items():
        box.write(name, text)
    if chosen:
        box.write("api/.flake8", "[flake8]\n")
    assert tools(box) == expected
    assert f"auto: {str(auto).lower()}\n" in box.run("-d").stdout


def test_a_language_with_a_chosen_tool_gets_no_guess_and_check_names_those_left_out(box):
    box.write("mypy.ini", "[mypy]\n")
    box.write("a.py", "import os\n")
    done = box.run("check", "--trust")
    assert done.returncode == 0, done.stdout
    assert "left out" in done.stderr
    assert "ruff" in done.stderr


def test_a_rival_without_a_preset_displaces_a_guess(box):
    box.write("a.py", "import os\n")
    assert tools(box) == ["ruff"]
    box.write("Makefile", "lint:\n\tprospector\n")
    assert tools(box) == []


def test_fixes_use_a_guess_only_where_nothing_is_chosen(box):
    file = box.write("a.py", "import os\n")
    config = box.write(".shellcheckrc", "")
    assert "--fix" not in box.run("check").stdout
    assert (tools(box, "--fix"), file.read_text()) == (["ruff"], "import os\n")
    buffer = box.start().open("a.py", "import os\n", language="python")
    buffer.expect("os")
    assert buffer.actions(only=["source.fixAll"]) == []
    assert "Fix all" not in buffer.titles()
    config.unlink()
    assert (tools(box, "--fix"), file.read_text()) == ([], "")


def test_a_lock_file_gets_no_guess(box):
    for name in ["pnpm-lock.yaml", "other.yaml"]:
        box.write(name, "---\nkey: " + "word " * 30 + "end\n")
    assert {finding["file"] for finding in box.check()} == {"other.yaml"}


@pytest.mark.parametrize(
    "name, language, text",
    [
        (".env", "sh", "PORT=80\n"),
        (".zshrc", "bash", "echo $1\n"),
        ("env/lib/gadget.py", "python", "import os\n"),
    ],
)
def test_what_the_editor_calls_a_file_does_not_earn_it_a_guess(box, name, language, text):
    box.write("env/pyvenv.cfg", "")
    box.write("ruff.toml", "")
    box.write(name, text)
    box.write(control := f"control.{language}", text)
    for file, is_linted in [(name, False), (control, True)]:
        report = box.run("doctor", "--language", language, file).stdout
        assert ("shellcheck: chosen" in report or "ruff: chosen" in report) == is_linted, report


def test_two_programs_that_read_one_config_run_and_are_missed_once(box):
    box.write(".markdownlint.json", {"default": False, "MD018": True})
    box.write("a.md", "#T\n")
    assert tools(box) == ["markdownlint"]
    absent = {"programs": "absent"}
    box.configure({"tools": {"markdownlint": absent, "markdownlint-cli2": absent}})
    assert box.run("check").stderr.count("did not run") == 1


def test_check_names_the_languages_that_had_no_linter(box):
    absent = {"programs": "absent"}
    box.configure({"tools": {"shellcheck": absent}})
    box.write("a.sh", SCRIPT)
    box.write("a.json", "{}\n")
    assert "no linter ran for sh " in box.run("check").stderr
