"""Which files and lines `check` looks at, and which tools each gets."""

import os

import pytest

from check_tools import grep, places, replacer, runs, use


def test_walks_as_git_does(box):
    use(box, grep(box), exclude=["vendor/**"])
    box.git("init")
    box.write(".gitignore", "build/\n*.tmp.txt\n")
    box.write(box.top / ".gitignore", "*\n")
    box.write(".git/info/exclude", "local.txt\n")
    ignored = ["build/a.txt", "b.tmp.txt", "local.txt", ".git/c.txt", "vendor/d.txt"]
    linted = ["-x.txt", ".github/a.txt", "a b.txt", "a/z.txt", "é $(x).txt"]
    for name in ignored + linted:
        box.write(name, "bad\n")
    box.write("binary.txt", b"bad\n\0\0\x01")
    box.write("generated.txt", "# @generated\nbad\n")
    (box.root / "a/loop").symlink_to(box.root)
    (box.root / "self.txt").symlink_to("self.txt")
    (box.root / "twin.txt").symlink_to("a/z.txt")
    os.mkfifo(box.root / "pipe.txt")

    assert [finding["file"] for finding in box.check()] == linted
    named = box.check("--", "build/a.txt", "-x.txt", "./-x.txt", "vendor/d.txt", "twin.txt")
    assert [finding["file"] for finding in named] == ["-x.txt", "build/a.txt", "twin.txt"]
    assert places(box.check("..", "--shard", "1/1", cwd=box.root / "a"))[0] == ("../-x.txt", 1)


def test_language_comes_from_the_shebang(box):
    box.configure({"languages": {"sh": [grep(box)]}})
    box.write("script", "#!/usr/bin/env bash\nbad\n")
    box.write("notes", "bad\n")
    assert places(box.check()) == [("script", 2)]


def test_each_folder_and_file_gets_its_own_tools_and_rules(box):
    box.git("init")
    box.program("where", 'echo "$1:1: in ${PWD##*/}"; exit 1')
    where = {"name": "where", "lint-command": "where", "root-markers": [".config/mark"]}
    use(box, where, grep(box, files=["special*"]))
    for name in ["a", "m/a", "m/deep/a", "m/deep/special", "n/a", "n/quiet", "o/deep/a", "p/a"]:
        box.write(f"{name}.txt", "bad\n")
    box.write("m/.config/mark", "")
    box.write("n/.editorconfig", "[quiet.txt]\nlintmux.where.severity = hint\n")
    box.write("o/.lintmux.yaml", "rules: {'where:*': warning}\n")
    box.write(".lintmux.yaml", "overrides: [{files: [p/**], rules: {'where:*': information}}]\n")

    together = box.check()
    assert [(each["file"], each["severity"], each["message"].strip()) for each in together] == [
        ("a.txt", "error", "in project"),
        ("m/a.txt", "error", "in m"),
        ("m/deep/a.txt", "error", "in m"),
        ("m/deep/special.txt", "error", "found bad"),
        ("m/deep/special.txt", "error", "in m"),
        ("n/a.txt", "error", "in project"),
        ("n/quiet.txt", "hint", "in project"),
        ("o/deep/a.txt", "warning", "in project"),
        ("p/a.txt", "information", "in project"),
    ]


def test_shards_hold_every_file_once(box):
    use(box, grep(box, batch=True))
    for number in range(30):
        box.write(f"{number}.txt", "bad\n")
    shards = [places(box.check("--shard", f"{number}/3")) for number in (1, 2, 3)]
    assert all(shards)
    assert sorted(sum(shards, [])) == places(box.check())


@pytest.mark.parametrize("shard", ["0/2", "3/2", "1", "1/0"])
def test_bad_shard(box, shard):
    done = box.run("check", "--shard", shard)
    assert done.returncode == 2
    assert "I from 1 to N" in done.stderr


def test_since_reports_changed_and_new_lines(box):
    use(box, grep(box))
    box.git("init", "-b", "main")
    odd = 'sub/é "odd" name.txt'
    for name in ["same.txt", "edited.txt", "upstream.txt", odd]:
        box.write(name, "bad 1\nbad 2\nbad 3\n")
    box.write("moved.txt", "bad, and moved as it is\n")
    box.write("wide.txt", "bad 1\n".encode("utf-16"))
    box.git("add", ".")
    box.git("commit", "-m", "first")
    box.git("branch", "work")
    box.write("upstream.txt", "fine\n")
    box.git("commit", "-am", "on main")
    box.git("checkout", "work")
    box.git("config", "diff.noprefix", "true")
    box.git("mv", "moved.txt", "renamed.txt")
    box.write("edited.txt", "++ b/same.txt\nbad 1\nbad two\nbad 3\n")
    box.git("commit", "-am", "on work")
    box.write(odd, "bad 2\nbad 3\nbad 4\n")
    box.write("untracked.txt", "bad\n")
    box.write("wide.txt", "bad 1\nfine\nbad 3\n".encode("utf-16"))

    expected = [("edited.txt", 3), (odd, 3), ("untracked.txt", 1), ("wide.txt", 3)]
    assert places(box.check("--since", "main")) == expected
    assert len(runs(box)) == 4
    assert places(box.check("--since", "HEAD", cwd=box.root / "sub")) == [(odd[4:], 3)]


def test_since_says_what_is_missing(box):
    done = box.run("check", "--since", "main")
    assert (done.returncode, "needs a git repository" in done.stderr) == (2, True)
    box.git("init")
    done = box.run("check", "--since=--output=x")
    assert (done.returncode, "knows no commit `--output=x`" in done.stderr) == (2, True)


def test_standard_input_stands_for_the_file(box):
    use(box, grep(box, batch=True))
    box.write("a.txt", "bad\n")
    assert places(box.check("--stdin-filename", "a.txt", input="\n\nbad\n")) == [("a.txt", 3)]
    assert places(box.check("--stdin-filename", "new/b.txt", "-", input="bad")) == [
        ("new/b.txt", 1)
    ]


def test_tool_and_skip(box):
    use(box, grep(box, "bad", lint_source="alias"), grep(box, "ugly"))
    box.write("a.txt", "bad ugly\nugly # lintmux: disable-line ugly\n")

    def tools(*arguments):
        return [finding["tool"] for finding in box.check(*arguments)]

    assert tools("--tool", "alias") == tools("--skip", "ugly") == ["bad"]
    assert tools("--tool", "bad,ugly") == tools()
    done = box.run("check", "--skip", "ulgy")
    assert (done.returncode, done.stdout) == (2, "")
    assert "no tool is named `ulgy`; the nearest is `ugly`" in done.stderr


def test_fail_on_changes_only_the_exit_code(box):
    use(box, replacer("bad", "good"))
    box.write("a.txt", "bad\n")
    assert box.check("--fail-on", "error", code=0) == box.check("--fail-on", "warning", code=1)


def test_suppressed_findings_are_shown_on_request_and_never_fail(box):
    use(box, grep(box), rules={"bad:*": "off"})
    box.write("a.txt", "bad\n")
    assert box.check() == []
    assert [finding["suppressed"] for finding in box.check("--show-suppressed", code=0)] == [True]


def test_max_same(box):
    use(box, replacer("bad", "good"), grep(box, "ugly"))
    box.write("a.txt", "bad\nugly\n")
    box.write("b.txt", "bad\nbad\nbad\n")
    assert places(box.check("--max-same", "2")) == [("a.txt", 1), ("a.txt", 2), ("b.txt", 1)]
    assert "2 more of the same" in box.run("check", "--max-same", "2").stdout
