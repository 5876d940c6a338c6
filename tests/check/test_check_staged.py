"""`--staged` lints what will be committed, and loses nothing that is not."""

import random
import signal

import pytest

from check_tools import grep, replacer, use
from git_project import commit, places, shell, stage, staged, start
from harness import BINARY, TOOLS

FILLER = "".join(f"line {number}\n" for number in range(9))


def test_the_staged_text_is_linted_and_no_other(box):
    use(box, grep(box, batch=True))
    start(box, {"old.txt": "bad\n"})
    stage(box, {"a.txt": "fine\nbad\n", "sub/b.txt": "fine\n", "gone.txt": "bad\n"})
    assert places(box.check("--staged")) == [("a.txt", 2), ("gone.txt", 1)]
    for name, text in {"a.txt": "mended\n", "sub/b.txt": "bad\n", "new.txt": "bad\n"}.items():
        box.write(name, text)
    (box.root / "gone.txt").unlink()
    before = box.files()
    assert places(box.check("--staged")) == [("a.txt", 2), ("gone.txt", 1)]
    assert places(box.check("--staged", "..", cwd=box.root / "sub"))[0] == ("../a.txt", 2)
    assert box.check("--staged", "sub") == []
    assert box.files() == before


def test_a_tool_sees_the_staged_config_and_neighbours_as_in_a_real_checkout(box):
    files = {
        "mypy.ini": "[mypy]\n",
        "ruff.toml": 'lint.select = ["F"]\n',
        "lib/__init__.py": "",
        "lib/deep/__init__.py": "from lib.types import number as number\n",
        "lib/types.py": "def number() -> int:\n    return 1\n",
    }
    start(box, files)
    text = "import os\nimport fresh\nfrom lib.deep import number\nx: str = number()\nfresh.y\n"
    stage(box, {"app/main.py": text})
    box.write("lib/types.py", "def number() -> str:\n    return ''\n")
    box.write("ruff.toml", "lint.select = []\n")
    box.write("fresh.py", "y = 1\n")
    shell(box, "git checkout-index -a --prefix=../real/ && git init ../real")
    real = box.check("--trust", "--no-cache", "app/main.py", cwd=box.top / "real")
    assert {each["rule"] for each in real} == {"F401", "import-not-found", "assignment"}
    assert box.check("--trust", "--staged") == real


def test_a_version_managers_shim_is_tried_once_for_all_plans(box):
    log, shims = box.top / "log", box.home / ".versions/shims"
    box.env["PATH"] = f"{shims}:{box.env['PATH']}"
    box.program(shims / "ruff", f'echo "$1" >> {log}; exec {TOOLS}/bin/ruff "$@"')
    start(box, {".python-version": "3.12\n"})
    stage(box, {"a.py": "import os\n"})
    box.write("a.py", "")
    assert places(box.check("--staged")) == [("a.py", 1)]
    assert log.read_text().split().count("--version") == 1


def test_the_work_trees_environment_and_trust_hold(box):
    tool = {"name": "own", "programs": ["own"], "lint-command": "${PROGRAM}", "lint-stdin": True}
    start(box, {".gitignore": ".venv\n", ".lintmux.yaml": {"languages": {"text": [tool]}}})
    box.program(box.root / ".venv/bin/own", "echo -:1:found")
    stage(box, {"a.txt": "x\n"})
    box.write("a.txt", "y\n")
    done = box.run("check", "--staged")
    assert f"the project at {box.root} is not trusted" in done.stderr
    box.run("trust")
    assert places(box.check("--staged")) == [("a.txt", 1)]


def test_a_tools_own_excludes_hold_for_staged_files(box):
    start(
        box, {"mypy.ini": "[mypy]\nexclude = legacy\n", ".flake8": "[flake8]\nexclude = legacy\n"}
    )
    stage(box, {"legacy/a.py": "import os\nx: str = 1\n", "b.py": "y = 1\n"})
    assert box.check("--trust", "--staged") == []


def test_before_the_first_commit_in_a_worktree_and_with_another_index(box):
    use(box, grep(box))
    box.git("init", "-b", "main")
    stage(box, {"a.txt": "bad\n"})
    box.write("a.txt", "fine\n")
    assert places(box.check("--staged")) == [("a.txt", 1)]
    commit(box)
    shell(
        box,
        "git worktree add ../other && cd ../other && echo bad > b.txt && git add . && : > b.txt",
    )
    assert places(box.check("--staged", cwd=box.top / "other")) == [("b.txt", 1)]
    box.env["GIT_INDEX_FILE"] = ".git/second"
    stage(box, {"c.txt": "bad\n"})
    box.write("c.txt", "")
    assert places(box.check("--staged")) == [("c.txt", 1)]


def test_during_a_merge(box):
    use(box, replacer("bad", "good"))
    start(box, {"a.txt": "one\n"})
    shell(
        box, "git checkout -b other; echo two > a.txt; echo bad > b.txt; git add .; git commit -m x"
    )
    shell(box, "git checkout main; echo three > a.txt; git commit -am y; git merge other")
    assert "a.txt has conflicts" in box.run("check", "--staged").stderr
    stage(box, {"a.txt": "bad\n"})
    assert box.check("--staged", "--fix") == []
    assert shell(box, "git commit -m z && git rev-parse HEAD^2").returncode == 0
    assert staged(box, "a.txt") == staged(box, "b.txt") == "good\n"


def test_a_fix_goes_into_the_index_and_the_work_tree_and_unstaged_work_stays_so(box):
    use(box, replacer("bad", "good"))
    start(box, {"other.txt": "bad\n"})
    stage(
        box, {name: f"bad\n{FILLER}" for name in ["same.txt", "apart.txt", "clash.txt", "gone.txt"]}
    )
    box.git("update-index", "--chmod=+x", "same.txt")
    box.write("apart.txt", f"bad\n{FILLER}bad, unstaged\n")
    box.write("clash.txt", f"bad, unstaged\n{FILLER}")
    (box.root / "gone.txt").unlink()
    done = box.run("check", "--staged", "--fix")
    assert done.returncode == 0
    for name in ["same.txt", "apart.txt", "clash.txt", "gone.txt"]:
        assert staged(box, name) == f"good\n{FILLER}"
    assert {
        path.name: text.decode() for path, text in box.files().items() if path.parent == box.root
    } == {
        "other.txt": "bad\n",
        "same.txt": f"good\n{FILLER}",
        "apart.txt": f"good\n{FILLER}bad, unstaged\n",
        "clash.txt": f"bad, unstaged\n{FILLER}",
    }
    assert "clash.txt was changed in the index, but not in the work tree" in done.stderr
    assert box.git("ls-files", "-s", "same.txt").stdout.startswith(b"100755")
    assert box.git("stash", "list").stdout == b""


def test_gits_line_ends_are_kept(box):
    use(box, replacer("bad", "good"))
    start(box, {".gitattributes": "*.txt text eol=crlf\n"})
    stage(box, {"a.txt": "bad\r\nend\r\n"})
    assert box.check("--staged", "--fix") == []
    assert (staged(box, "a.txt"), (box.root / "a.txt").read_bytes()) == (
        "good\nend\n",
        b"good\r\nend\r\n",
    )


@pytest.mark.parametrize("command", ["git add a.txt && git commit -m x", "git commit -am x"])
def test_as_a_hook(box, command):
    use(box, replacer("bad", "good"), grep(box, "worse"))
    start(box, {"a.txt": "\n"})
    box.program(box.root / ".git/hooks/pre-commit", f"exec {BINARY} check --staged --fix")
    box.write("a.txt", "worse\n")
    assert shell(box, command).returncode == 1
    box.write("a.txt", "bad\n")
    assert shell(box, command).returncode == 0
    assert shell(box, "git show HEAD:a.txt; git status --short").stdout == "good\n"


def test_a_file_that_is_staged_again_meanwhile_is_left_alone(box):
    start(box, {})
    stage(box, {"a.txt": "bad\n"})
    newer = f"echo newer > {box.root}/a.txt; git -C {box.root} add a.txt"
    box.program("meddle", f"{newer}; sed s/bad/good/")
    use(box, replacer("bad", "good", fix_command="meddle", fix_stdin=True))
    assert "staged again meanwhile" in box.run("check", "--staged", "--fix").stderr
    assert staged(box, "a.txt") == (box.root / "a.txt").read_text() == "newer\n"


@pytest.mark.parametrize("moment", ["before", "after"])
def test_killed_at_each_call_of_git_it_loses_nothing(box, moment):
    use(box, replacer("bad", "good"))
    start(box, {})
    real = shell(box, "command -v git").stdout.strip()
    texts = {word: (f"{word}\n{FILLER}", f"{word}\n{FILLER}unstaged\n") for word in ["bad", "good"]}
    for fatal in range(1, 40):
        stage(box, {"a.txt": texts["bad"][0]})
        box.write("a.txt", texts["bad"][1])
        (box.top / "calls").write_text("")
        kill = f"echo >> {box.top}/calls; "
        kill += f'[ "$(wc -l < {box.top}/calls)" -lt {fatal} ] || kill -9 $PPID'
        steps = [kill, f'{real} "$@"; code=$?'][:: 1 if moment == "before" else -1]
        git = box.program(
            "git", "\n".join([f"exec 9<> {box.top}/busy; flock -s 9", *steps, "exit $code"])
        )
        code = box.run("check", "--staged", "--fix").returncode
        git.unlink()
        shell(box, f"flock {box.top}/busy true")
        assert staged(box, "a.txt") in [texts["bad"][0], texts["good"][0]]
        assert (box.root / "a.txt").read_text() in [texts["bad"][1], texts["good"][1]]
        assert list(box.root.glob(".git/*.lock")) == []
        if code != -signal.SIGKILL:
            break
    assert (code, fatal > 8) == (0, True)


def test_an_untrusted_repositorys_filters_are_not_run(box):
    use(box, grep(box))
    start(box, {".gitattributes": "*.txt filter=a=b\n", "b.txt": "x\n"})
    stage(box, {"a.txt": "bad\n"})
    box.write("a.txt", "fine\n")
    box.write("b.txt", "y\n")
    for kind in ["clean", "smudge"]:
        box.git("config", f"filter.a=b.{kind}", f"touch {box.top}/ran; cat")
    for flags in [["--staged"], ["--staged", "--new-since", "HEAD"]]:
        assert places(box.check(*flags)) == [("a.txt", 1)]
    assert not (box.top / "ran").exists()
    box.check("--staged", "--trust")
    assert (box.top / "ran").exists()


@pytest.mark.parametrize("seed", range(4))
def test_random_changes_give_what_a_real_checkout_gives(box, seed):
    # It reports each file of its tree that it is asked about, with all that it can see.
    box.program(
        "see",
        "find -L . -name .git -prune -o -type f -print | sort"
        ' | xargs cksum | cksum | sed "s|^|$1:1:|"',
    )
    use(box, {"lint-command": "see", "lint-relative-paths": True, "lint-imports": "(.)"})
    names = [f"{folder}{name}.txt" for folder in ["", "a/", "a/b/", "c/"] for name in "xy"]
    chance = random.Random(seed)
    start(box, dict.fromkeys(names[::2], "0\n"))
    for step in range(12):
        name = chance.choice(names)
        if chance.random() < 0.3 and (box.root / name).exists():
            (box.root / name).unlink()
        else:
            box.write(name, f"{step}\n")
        if chance.random() < 0.5:
            shell(box, f"git add -A {name}")
    stage(box, {"a/z.txt": "new\n"})
    shell(box, "git checkout-index -a --prefix=../real/ && git init ../real")
    wanted = shell(box, "git diff --cached --name-only --no-renames --diff-filter=d").stdout.split()
    assert box.check("--staged") == box.check(*wanted, cwd=box.top / "real")
