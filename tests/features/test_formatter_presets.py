"""The formatter presets with the real formatters, and which of them detection chooses."""

import shutil
import tomllib

import pytest

from feature_requests import format_edits, formatted, formatter
from harness import REPOSITORY

FOLDER = REPOSITORY / "tests/presets/cases"
PRESETS = {
    path.stem: path.read_text(encoding="utf-8")
    for path in sorted((REPOSITORY / "crates/config/presets").glob("*.yaml"))
}
CASES = {
    name: tomllib.loads((FOLDER / name / "case.toml").read_text(encoding="utf-8"))
    for name, text in PRESETS.items()
    if "\nformat-command:" in text
}
INSTALLED = tomllib.loads((REPOSITORY / "tests/needs/features.toml").read_text())["cases"]
PYTHON = ["black", "isort", "ruff", "yapf"]


def each(key):
    names = [name for name, case in CASES.items() if key in case["format"]]
    marks = {name: [] if name in [*INSTALLED, "rustfmt"] else pytest.mark.all for name in names}
    return pytest.mark.parametrize("name", [pytest.param(n, marks=marks[n]) for n in names])


def open_sample(box, name, text=None):
    """Opens the case's sample as an unsaved buffer, in a folder whose name is awkward."""
    shutil.copytree(FOLDER / name, box.root / "my café")
    sample = box.root / "my café" / CASES[name]["file"]
    text = text or sample.read_text(encoding="utf-8")
    sample.write_text("")
    server = box.start({"languages": {"demo": [name]}})
    return server.open(sample, text, saved=False)


def test_every_formatter_that_takes_a_range_is_tried_with_one():
    for name, case in CASES.items():
        assert "output" in case["format"], name
        assert ("range" in case["format"]) == ("format-can-range: true" in PRESETS[name]), name


@each("output")
def test_it_follows_the_projects_config_and_writes_nothing(box, name):
    file = open_sample(box, name)
    before, expected = box.files(), CASES[name]["format"]["output"]
    assert formatted(file) == expected, file.client.unread_messages()
    file.set(file.text.replace("\n", "\r\n"))
    assert formatted(file) == expected.replace("\n", "\r\n")
    assert box.files() == before


@each("range")
def test_it_formats_a_range_alone(box, name):
    case = CASES[name]["format"]
    assert formatted(open_sample(box, name), case["range"]) == case["range-output"]


@each("syntax-error")
def test_a_syntax_error_changes_nothing(box, name):
    file = open_sample(box, name, CASES[name]["format"]["syntax-error"])
    assert format_edits(file) == []
    assert file.client.message().startswith(f"lintmux: {name} failed with exit code")


def sign(box, *programs):
    """Stand-ins that add their name to the text. As linters, they find nothing."""
    for program in programs:
        box.program(program, f'[ "$1" = check ] || {{ cat; echo {program}; }}')


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({}, []),
        ({"ruff.toml": ""}, ["ruff"]),
        ({"pyproject.toml": "[tool.black]\n[tool.isort]\n"}, ["isort", "black"]),
        ({"pyproject.toml": "[tool.black]\n[tool.ruff.lint]\n"}, ["black"]),
        ({"ruff.toml": "", ".style.yapf": ""}, ["yapf"]),
        ({"pyproject.toml": "[tool.black]\n", "sub/ruff.toml": ""}, ["ruff"]),
    ],
)
def test_detection_chooses_one_formatter_of_a_group(box, files, expected):
    sign(box, *PYTHON)
    for name, text in files.items():
        box.write(name, text)
    server = box.start({"trusted": [str(box.root)]})
    file = server.open("sub/a.py", '"""Text."""\n', "python")
    assert formatted(file).split()[1:] == expected


@pytest.mark.parametrize("own", ["yapf", formatter("cat; echo yapf")])
def test_a_listed_formatter_replaces_the_detected_one(box, own):
    sign(box, *PYTHON)
    box.write("pyproject.toml", "[tool.black]\n[tool.isort]\n")
    server = box.start({"languages": {"python": ["auto", own]}})
    assert formatted(server.open("a.py", "x\n", "python")).split() == ["x", "isort", "yapf"]


def test_a_detected_formatter_that_loads_project_code_waits_for_trust(box):
    sign(box, "prettier")
    box.write("prettier.config.js", "")
    server = box.start()
    file = server.open("a.graphql", "x\n", "graphql")
    server.next("window/showMessageRequest")
    assert formatted(file) == "x\n"
    assert "prettier did not format: it can run the project's code" in server.message()
    server.execute("lintmux.trustProject")
    assert formatted(file) == "x\nprettier\n"


def test_check_does_not_mind_a_formatter_that_is_missing_or_untrusted(box):
    sign(box, "prettier")
    box.write("prettier.config.js", "")
    box.write(".mdformat.toml", "")
    box.configure({"tools": {"mdformat": {"programs": "absent", "languages": "graphql"}}})
    done = box.run("check", box.write("a.graphql", "x\n"))
    assert done.returncode == 0, done.stderr
    assert "prettier" not in done.stderr
    assert "mdformat" not in done.stderr
