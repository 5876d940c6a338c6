"""`--fix`, and sources in other encodings than UTF-8."""

import subprocess

import pytest

from check_tools import places, replacer, use
from harness import BINARY, finder

ENCODINGS = ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]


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
