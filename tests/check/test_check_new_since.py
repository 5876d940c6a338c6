"""`--new-since` and its key report what a change has brought, on any line."""

import pytest

from check_tools import grep, replacer, runs, use
from git_project import commit, places, shell, stage, start

FILLER = "".join(f"line {number}\n" for number in range(9))
NEW = ["--new-since", "HEAD"]


@pytest.mark.parametrize(
    ("old", "new", "lines"),
    [
        ("bad one\n", "fine\nbad one\nbad two\n", [3]),
        (f"bad one\n{FILLER}", f"{FILLER}    bad  one\n", []),
        (f"{FILLER}bad\n", f"bad\n{FILLER}bad\n", [1]),
        (f"bad\n{FILLER}", f"bad\n{FILLER}bad\n", [11]),
        ("a long line that is bad here\n", "a longer line that is bad here\n", []),
        ("bad in one way\n", "otherwise bad\n", [1]),
        ("bad\n", "bad\r\n", []),
        ("bad  # lintmux: disable-line bad:*\n", "bad\n", [1]),
    ],
    ids=["added", "moved", "twin above", "twin below", "edited", "replaced", "CRLF", "unhidden"],
)
def test_pairing(box, old, new, lines):
    use(box, grep(box))
    start(box, {"a.txt": old})
    box.write("a.txt", new)
    assert [each["line"] for each in box.check(*NEW)] == lines


@pytest.mark.parametrize("move", ["mv", "git mv"])
@pytest.mark.parametrize("flag", ["--since", "--new-since"])
def test_a_renamed_file_keeps_its_findings(box, move, flag):
    use(box, grep(box))
    start(box, {"a.txt": f"bad\n{FILLER}"})
    shell(box, f"mkdir sub && {move} a.txt sub/b.txt && echo bad too >> sub/b.txt")
    before = box.files()
    assert places(box.check(flag, "HEAD", "sub")) == [("sub/b.txt", 11)]
    assert box.files() == before


def test_a_finding_that_moves_to_another_file_is_old_but_a_copy_is_not(box):
    use(box, grep(box))
    start(box, {"a.txt": f"bad moved\nbad copied\n{FILLER}", "b.txt": "\n"})
    box.write("a.txt", f"bad copied\n{FILLER}")
    box.write("b.txt", "bad moved\nbad copied\n")
    assert places(box.check(*NEW)) == [("b.txt", 2)]


def test_deleting_a_function_that_is_still_called_fails(box):
    calls = "from pkg.lib import gone, kept\n\nx: str = kept()\n"
    kept = "def kept() -> int:\n    return 1\n"
    start(
        box,
        {
            "mypy.ini": "[mypy]\n",
            "pkg/__init__.py": "",
            "app/main.py": calls,
            "pkg/lib.py": f"{kept}def gone(): ...\n",
        },
    )
    box.git("checkout", "-b", "topic")
    commit(box, {"pkg/lib.py": kept})
    found = box.check("--trust", "--tool", "mypy", "--new-since", "main")
    assert [(each["file"], each["rule"]) for each in found] == [("app/main.py", "attr-defined")]


def test_the_base_is_linted_with_its_own_config(box):
    start(box, {"ruff.toml": 'lint.select = ["F401"]\n', "sub/a.py": "import os\nprint(x)\n"})
    box.write("ruff.toml", 'lint.select = ["F"]\n')
    assert [each["rule"] for each in box.check(*NEW)] == ["F821"]


def test_the_base_comes_from_the_cache(box):
    use(box, grep(box, lint_cache=True))
    start(box, {"a.txt": "bad\n", "b.txt": "bad\n"})
    box.check()
    runs(box)
    box.write("a.txt", "bad\nbad too\n")
    assert places(box.check(*NEW)) == [("a.txt", 2)]
    assert runs(box) == [1]


def test_a_failure_at_the_base_hides_nothing(box):
    box.program("picky", 'grep -q new "$1" || { echo broken >&2; exit 2; }; echo "$1:1:found"')
    use(box, {"lint-command": "picky"})
    start(box, {"a.txt": "old\n"})
    box.write("a.txt", "old\nnew\n")
    done = box.run("check", *NEW)
    assert (done.returncode, "at the base revision, picky failed" in done.stderr) == (1, True)


@pytest.mark.parametrize("flags", [[], ["--staged"]])
def test_only_new_findings_are_fixed(box, flags):
    use(box, replacer("bad", "good"), **{"new-since": "HEAD"})
    start(box, {"a.txt": "bad one\n", "b.txt": "bad\n"})
    stage(box, {"a.txt": "bad two\nbad one\n"})
    assert box.check("--fix", *flags) == []
    assert shell(box, "cat a.txt b.txt").stdout == "good two\nbad one\nbad\n"
    assert len(box.check("--new-since", "")) == 2


@pytest.mark.parametrize("flag", ["--since", "--new-since"])
def test_before_the_first_commit_all_is_new(box, flag):
    use(box, grep(box))
    box.git("init")
    stage(box, {"a.txt": "bad\n"})
    assert len(box.check(flag, "HEAD")) == 1


@pytest.mark.parametrize("flag", ["--since", "--new-since"])
def test_a_shallow_clone_says_how_to_deepen_it(box, flag):
    use(box, grep(box))
    start(box, {"a.txt": "bad\n"})
    shell(box, "git checkout -b topic; git commit --allow-empty -m x; git checkout main")
    commit(box, {"a.txt": "mended\n"})
    shell(box, "git clone --depth 1 --no-single-branch -b topic file://$PWD ../clone")
    done = box.run("check", flag, "origin/main", cwd=box.top / "clone")
    assert (done.returncode, "git fetch --unshallow" in done.stderr) == (2, True)
    shell(box, "git fetch --unshallow", cwd=box.top / "clone")
    assert box.check(flag, "origin/main", cwd=box.top / "clone") == []


@pytest.mark.parametrize("flag", ["--since", "--new-since"])
def test_a_submodule_is_compared_with_the_commit_that_the_base_had(box, flag):
    use(box, grep(box))
    shell(box, "git init ../lib && cd ../lib && echo bad > a.txt && git add . && git commit -m x")
    start(box, {})
    shell(box, "git -c protocol.file.allow=always submodule add ../lib lib && git commit -m x")
    shell(box, "cd lib && echo bad too >> a.txt && git commit -am y && echo bad > b.txt")
    assert places(box.check(flag, "HEAD")) == [("lib/a.txt", 2), ("lib/b.txt", 1)]


def test_the_editor_shows_old_findings_as_hints_and_fixes_only_new_ones(box):
    use(box, replacer("bad", "good"), **{"new-since": "HEAD"})
    start(box, {"a.txt": "bad one\n"})
    document = box.start().open("a.txt", language="text")

    def expect(*severities):
        document.diagnostics(lambda all: tuple(each["severity"] for each in all) == severities)

    assert [each["severity"] for each in document.diagnostics()] == [4]
    document.splice(0, 0, "bad two\n")
    expect(2, 4)
    document.apply(document.actions(only=["source.fixAll"])[0])
    assert document.text == "good two\nbad one\n"
    document.append("bad three\n")
    expect(4, 2)
    document.save()
    commit(box)
    expect(4, 4)


def test_the_editor_names_an_unknown_revision_and_hides_nothing(box):
    use(box, replacer("bad", "good"), **{"new-since": "nowhere"})
    start(box, {"a.txt": "bad\n"})
    client = box.start()
    assert [each["severity"] for each in client.open("a.txt", language="text").diagnostics()] == [2]
    assert "git knows no commit `nowhere`" in client.message()


def test_the_whole_projects_old_findings_are_hints_too(box):
    start(box, {"a.txt": "bad one\n"})
    uri = box.write("a.txt", "bad two\nbad one\n").as_uri()
    client = box.start({"languages": {"text": [grep(box)]}, "new-since": "HEAD"})
    client.execute("lintmux.lintProject")
    assert "2 findings" in client.message()
    assert [found["severity"] == 4 for found in client.diagnostics(uri)] == [False, True]
