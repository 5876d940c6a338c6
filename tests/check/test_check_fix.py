"""`--fix`, and sources in other encodings than UTF-8."""

import subprocess

import pytest

from check_tools import places, replacer, use
from harness import BINARY, finder

ENCODINGS = ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"]


def test_fixes_are_applied_until_none_is_left(box):
    use(box, replacer("aa", "a"), replacer("(a)", "done"), replacer("risky", "no", safe=False))
    file = box.write("a.txt", "(aaaaaaaa)\nrisky\n")
    box.write("hidden.txt", "aa # lintmux: disable-line\n")
    assert places(box.check("--fix")) == [("a.txt", 2)]
    assert file.read_text() == "done\nrisky\n"
    assert (box.root / "hidden.txt").read_text().startswith("aa")


def test_encoding_line_ends_mode_and_links_are_kept(box):
    use(box, replacer("bad", "gööd\nnew"))
    for name in ENCODINGS:
        box.write(f"{name}.txt", "é bad\r\nend".encode(name)).chmod(0o751)
    target = box.write(box.top / "target.txt", "bad\n")
    (box.root / "link.txt").symlink_to(target)

    assert {(each["column"], each["end_column"]) for each in box.check()[2:]} == {(3, 6)}
    assert box.check("--fix", ".", "link.txt") == []
    for name in ENCODINGS:
        file = box.root / f"{name}.txt"
        assert file.read_bytes() == "é gööd\r\nnew\r\nend".encode(name)
        assert file.stat().st_mode & 0o777 == 0o751
    assert (box.root / "link.txt").is_symlink()
    assert target.read_text() == "gööd\nnew\n"
    assert len(list(box.root.iterdir())) == len(ENCODINGS) + 1


@pytest.mark.parametrize(
    ("encoding", "word"), [("latin-1", "Éé"), ("koi8_r", "яд"), ("cp932", "表示"), ("gbk", "中文")]
)
def test_python_in_a_declared_code_page(box, encoding, word):
    def source(imports):
        return f'# -*- coding: {encoding} -*-\n{imports}print("{word * 20}", y)\n'.encode(encoding)

    file = box.write("a.py", source("import os\n"))
    for tool in ["flake8", "ruff"]:
        found = [(each["rule"], each["column"]) for each in box.check("--tool", tool)]
        assert [each for each in found if each[0] != "I001"][1:] == [("F821", 51)]
    box.check("--tool", "ruff", "--fix")
    assert file.read_bytes().replace(b"\n\n", b"\n") == source("")


@pytest.mark.parametrize(
    ("tools", "content", "cause"),
    [
        ([replacer("bad", "😀")], b"\xe9 bad\n", "a character that windows-1252 lacks"),
        ([replacer("bad", "gööd")], b"\xe9 bad\n", "its encoding is not known"),
        ([replacer("\xa0", "")], "voilà\n".encode() + b"\xe9\n", "its encoding is not known"),
        ([replacer("\xa0", "")], b"# coding: cp850\nest\xa0\n", "its encoding is not known"),
        ([replacer("bad", "good")], b"\xef\xbb\xbf\xff bad\n", "not valid UTF-8"),
        ([replacer("bad", "ill"), replacer("ill", "bad")], b"bad\n", "undo each other"),
        ([replacer("bad", "bad!")], b"bad\n", "never end"),
    ],
)
def test_a_file_that_cannot_be_fixed_is_left_as_it_was(box, tools, content, cause):
    use(box, *tools)
    file = box.write("a.txt", content)
    done = box.run("check", "--fix")
    assert (done.returncode, file.read_bytes()) == (2, content)
    assert cause in done.stderr


def test_a_fix_in_ascii_is_right_in_any_code_page(box):
    use(box, replacer("bad", "good"))
    file = box.write("a.txt", b"\x95\\ caf\xe9 bad\r\n")
    assert box.check("--fix") == []
    assert file.read_bytes() == b"\x95\\ caf\xe9 good\r\n"


def test_a_link_in_a_folder_leads_no_fix_out_of_the_project(box):
    use(box, replacer("bad", "good"))
    target = box.write(box.home / "own.txt", "bad\n")
    (box.root / "link.txt").symlink_to(target)
    assert len(box.check("--fix", code=2)) == 1
    assert target.read_text() == "bad\n"


def test_a_file_that_changed_meanwhile_is_left_alone(box, gate):
    use(box, replacer("bad", "good"), finder("slow", gate))
    file = box.write("a.txt", "bad\n")
    command = [BINARY, "check", "--fix"]
    with subprocess.Popen(command, cwd=box.root, env=box.env, stderr=subprocess.PIPE) as check:
        run = gate.next()
        box.write("a.txt", "bad, and typed since\n")
        run.release()
        gate.next().release()
        assert b"changed while it was being linted" in check.stderr.read()
    assert (check.returncode, file.read_text()) == (2, "bad, and typed since\n")


def test_with_since_only_changed_lines_are_fixed(box):
    use(box, replacer("bad", "two\nlines"))
    box.git("init")
    box.write("a.txt", "bad old\n")
    box.git("add", ".")
    box.git("commit", "-m", "first")
    file = box.write("a.txt", "bad new\nbad old\n")
    assert box.check("--fix", "--since", "HEAD") == []
    assert file.read_text() == "two\nlines new\nbad old\n"


def test_fixed_standard_input_goes_to_standard_output(box):
    use(box, replacer("bad", "good"))
    file = box.write("a.txt", "bad on disk\n")
    done = box.run("check", "--fix", "--stdin-filename", "a.txt", input="a bad b\n")
    assert (done.returncode, done.stdout, file.read_text()) == (0, "a good b\n", "bad on disk\n")


@pytest.mark.parametrize("rules", [{}, {"ruff:E501": "off"}], ids=["all shown", "a rule off"])
@pytest.mark.parametrize(
    "text",
    [
        b"import os\n\n\ndef mark():\n    import os\n    return os.sep\n\n\nprint(mark())\n",
        b"import os, re\n\n\ndef mark():\n    import os, re\n    return os.sep, re.I\n",
        b"if 1:\n    import os\n    # why\n    import re\n    import sys\n",
        b'"""One\rtwo."""\nimport os\nimport sys\n\ntotal = 1\nprint(sys.argv, total)\n',
        b'\xef\xbb\xbfimport os\r\nprint(f"x")\r\n',
    ],
)
def test_the_bytes_are_those_of_ruffs_own_fix(box, text, rules):
    box.configure({"rules": rules})
    box.write("ruff.toml", 'lint.select = ["F"]\n')
    ours, theirs = box.write("ours.py", text), box.write("theirs.py", text)
    subprocess.run(["ruff", "check", "--no-cache", "--fix", theirs], env=box.env)
    box.run("check", "--fix", ours)
    assert ours.read_bytes() == theirs.read_bytes() != text


def test_beside_a_hidden_fix_those_that_depend_on_each_other_go_one_at_a_time(box):
    box.write("ruff.toml", 'lint.select = ["F"]\n')
    hidden = "import re  # lintmux: disable-line\n"
    text = f"{hidden}import os\n\n\ndef mark():\n    import os\n    return os.sep\n"
    file = box.write("a.py", text)
    assert box.check("--fix", file) == []
    assert (file.read_text().count("import os"), hidden in file.read_text()) == (1, True)


def test_a_fix_that_its_tool_would_not_make_is_left_to_a_person(box):
    file = box.write("a.sh", text := '#!/bin/sh\noptions="-l -a"\nls $options\n')
    [finding] = box.check("--fix")
    assert (file.read_text(), finding["fixes"][0]["safe"]) == (text, False)


def test_only_the_fix_that_brings_an_error_is_taken_back(box):
    fixes = '[{safe: true, edits: [{text: {a: "A", b: "broken", c: "C"}[$word]}]}]'
    filter = f"""capture("(?<line>.):(?<word>.*)") | .word as $word | {{range: span(.line)}} +
        if $word == "broken" then {{message: "cannot parse"}}
        else {{message: "lower", rule: "R", severity: "warning", fixes: {fixes}}} end"""
    tool = {"name": "t", "lint-command": "grep -n '^[a-z]'", "lint-stdin": True}
    use(box, tool | {"lint-jq-input": "lines", "lint-jq": filter})
    file = box.write("a.txt", "a\nb\nc\na\n")
    done = box.run("check", "--fix")
    assert (done.returncode, file.read_text()) == (2, "A\nb\nC\nA\n")
    assert "a fix from t was not kept, because it brought a new error" in done.stderr


def test_a_fix_is_taken_back_for_another_linters_error(box):
    use(box, replacer("bad", "worse"), finder("worse"), replacer("odd", "fine"))
    file = box.write("a.txt", "bad odd\n")
    done = box.run("check", "--fix")
    assert (done.returncode, file.read_text()) == (2, "bad fine\n")
    assert "a new error from worse: found worse" in done.stderr


def test_a_fix_is_taken_back_for_a_syntax_error_that_no_linter_sees(box):
    box.configure({"languages": {"python": [replacer("alot", "a lot")]}})
    file = box.write("a.py", "# Thanks alot\nalot = 1\n")
    done = box.run("check", "--fix")
    assert (done.returncode, file.read_text()) == (2, "# Thanks a lot\nalot = 1\n")
    assert "it brought a syntax error" in done.stderr


def test_more_fixes_than_rounds_that_go_one_at_a_time(box):
    use(box, replacer("x ", ""))
    file = box.write("a.txt", "x y\n" * 60)
    assert box.check("--fix") == []
    assert file.read_text() == "y\n" * 60


@pytest.mark.parametrize("content", [{"text": "new"}, {"binary": "bmV3"}])
def test_sarif_does_not_say_that_a_fix_is_safe(box, content):
    change = {"deletedRegion": {"byteOffset": 0, "byteLength": 3}, "insertedContent": content}
    fix = {"artifactChanges": [{"replacements": [change]}]}
    log = {"runs": [{"results": [{"message": {"text": "m"}, "fixes": [fix]}]}]}
    report = box.write(box.top / "report", log)
    use(box, {"lint-command": f"cat {report}", "lint-stdin": True, "lint-output": "sarif"})
    file = box.write("a.txt", "old word\n")
    [finding] = box.check("--fix")
    assert file.read_text() == "old word\n"
    assert [fix["safe"] for fix in finding.get("fixes", [])] == [False] * ("text" in content)
