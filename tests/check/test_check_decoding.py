"""What the bare tools and the interpreters refuse in a file's bytes or name is not called clean."""

import os
import subprocess
import sys

import pytest

BOM = b"\xef\xbb\xbf"
PYTHON = 'print("caf\xe9")\n'


def found(box, *arguments):
    return [(f["tool"], f["rule"], f["line"], f["column"]) for f in box.check(*arguments)]


@pytest.mark.parametrize("path", ["a.sh", "."])
def test_a_tool_sees_a_byte_order_mark(box, path):
    box.write("a.sh", BOM + b"#!/bin/sh\necho hi\n")
    for _ in ["cold", "cached"]:
        assert found(box, path) == [("shellcheck", "SC1082", 1, 1)]


def test_a_mark_before_a_shebang_is_reported_where_no_tool_does(box):
    box.write("a.py", BOM + b"#!/usr/bin/env python3\nprint()\n")
    assert found(box, "--tool", "flake8") == [("lintmux", "encoding", 1, 1)]


@pytest.mark.parametrize(("setting", "count"), [("never", 1), ("always", 0)])
def test_a_rule_about_the_mark_goes_by_the_real_file(box, setting, count):
    rules = f'{{rules: {{"unicode-bom": ["error", "{setting}"]}}}}'
    box.write("eslint.config.mjs", f"export default [{rules}];\n")
    box.write("a.js", BOM + b"export const a = 1;\n")
    assert len(found(box, "--trust", "a.js")) == count


@pytest.mark.parametrize("tool", ["ruff", "flake8"])
@pytest.mark.parametrize(
    ("content", "place"),
    [
        (PYTHON.encode("utf-16"), (1, 1)),
        (PYTHON.encode("latin-1"), (1, 11)),
        (b"# coding: utf-8\n" + PYTHON.encode("latin-1"), (2, 11)),
        (BOM + PYTHON.encode("latin-1"), (1, 11)),
        (b"# coding: latin-1\n" + PYTHON.encode("latin-1"), None),
        (BOM + PYTHON.encode(), None),
    ],
)
def test_python_is_refused_where_the_interpreter_refuses_it(box, tool, content, place):
    file = box.write("a.py", content)
    runs = subprocess.run([sys.executable, file], capture_output=True).returncode == 0
    assert runs == (place is None)
    for path in ["a.py", "."]:
        own = [each for each in found(box, "--tool", tool, path) if each[0] == "lintmux"]
        assert own == ([("lintmux", "encoding", *place)] if place else [])


@pytest.mark.parametrize(
    ("tool", "end", "text", "rule"),
    [
        ("shellcheck", "sh", "#!/bin/sh\necho $1\n", "SC2086"),
        ("ruff", "py", "print(x)\n", "F821"),
    ],
)
def test_names_that_are_not_utf_8_keep_their_findings(box, tool, end, text, rule):
    names = [os.fsdecode(name) + end for name in (b"caf\xe9.", b"\xe9t\xe9.", b"\xff/a\xfe.")]
    for name in [*names, f"plain.{end}"]:
        box.write(name, text)
    for paths in [[], names[:1]]:
        rules = [each["rule"] for each in box.check("--trust", "--tool", tool, *paths)]
        assert rules == [rule] * (len(paths) or 4)


@pytest.mark.parametrize("tool", ["ruff", "flake8"])
def test_names_that_a_tool_cannot_tell_apart_fail_the_check(box, tool):
    for name in [b"caf\xe9.py", b"caf\xe8.py"]:
        box.write(os.fsdecode(name), "print(x)\n")
    assert box.check("--trust", "--tool", tool, code=2) == []


@pytest.mark.parametrize(
    ("pattern", "line"),
    [
        (r"%m%\%%(x%\)%\@! at %f:%l:%c", "%05000d at a.txt:1:2"),
        ("%m at %f:%l:%c", "%070000d at a.txt:1:2"),
        ("%m <%f:%l:%c> %.%#", "%070000d <a.txt:1:2> %070000d"),
    ],
)
def test_a_finding_on_a_very_long_line_is_kept(box, pattern, line):
    box.program("long", f"printf '{line}\\n'; exit 1")
    box.configure({"languages": {"text": [{"lint-command": "long", "lint-formats": [pattern]}]}})
    box.write("a.txt", "xy\n")
    assert [each["column"] for each in box.check()] == [2]
