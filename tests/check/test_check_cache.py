"""The cache on disk: it spares runs, and its answers are never stale."""

import shutil
import subprocess

import pytest

from check_tools import grep, places, replacer, runs, use
from harness import BINARY, finder


@pytest.fixture
def warm(box):
    """A project whose one file has been linted once, by a tool with many inputs."""
    box.git("init")
    tool = grep(box, lint_cache=True, lint_config_files=["tool.toml"], env=["OWN=${GIT_X}"])
    tool["lint-command"] = "CONFIG=named.conf WORDS='my words' RULES=./rules find-bad ${INPUT}"
    use(box, tool)
    box.write("tool.toml", 'extend = "shared/base.toml"\n')
    for name in ["shared/base.toml", "named.conf", "my words", "rules/one"]:
        box.write(name, "a = 1\n")
    box.write("sub/a.txt", "bad\n")
    assert (places(box.check()), runs(box)) == ([("sub/a.txt", 1)], [1])
    return box


def cache_files(box):
    return [path for path in (box.home / ".cache").rglob("[!.]*") if path.is_file()]


def test_only_what_changed_is_run_again(warm):
    warm.write("b.txt", "\nbad\n")
    warm.write("tool.toml", 'extend = "shared/base.toml"\n')
    assert places(warm.check()) == [("b.txt", 2), ("sub/a.txt", 1)]
    assert runs(warm) == [1]
    warm.write(".lintmux.yaml", "rules: {'bad:*': hint}\n")
    assert {finding["severity"] for finding in warm.check()} == {"hint"}
    assert runs(warm) == []


CHANGES = {
    "text": lambda box: box.write("sub/a.txt", "bad \n"),
    "mode": lambda box: (box.root / "sub/a.txt").chmod(0o755),
    "name": lambda box: (box.root / "sub/a.txt").rename(box.root / "sub/b.txt"),
    "config": lambda box: box.write("tool.toml", 'extend = "shared/base.toml" \n'),
    "nearer config": lambda box: box.write("sub/tool.toml", ""),
    "config gone": lambda box: (box.root / "tool.toml").unlink(),
    "extended config": lambda box: box.write("shared/base.toml", "a = 2\n"),
    "named file": lambda box: box.write("named.conf", "a = 2\n"),
    "named file with a space": lambda box: box.write("my words", "a = 2\n"),
    "named folder": lambda box: box.write("rules/two", ""),
    "program": lambda box: box.program("find-bad", (box.bin / "find-bad").read_text()),
    "plugin": lambda box: box.write(box.top / "lib/python3/site-packages/x-1.dist-info/A", ""),
    "environment": lambda box: box.env.update(TOOL_OPTIONS="-x"),
    "variable that is named": lambda box: box.env.update(GIT_X="1"),
    "command": lambda box: use(box, grep(box, lint_cache=True)),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_is_a_miss(warm, change):
    CHANGES[change](warm)
    assert len(warm.check()) == 1
    assert runs(warm) == [1]


def test_it_hits_in_another_checkout_and_another_ci_job(warm):
    moved = shutil.copytree(warm.root, warm.top / "moved", copy_function=shutil.copy)
    kept = shutil.move(warm.home / ".cache/lintmux", moved / "ci-cache")
    warm.env |= {"LINTMUX_CACHE": str(kept), "GITHUB_RUN_ID": "7", "PWD": str(moved)}
    assert (places(warm.check(cwd=moved)), runs(warm)) == ([("sub/a.txt", 1)], [])


def test_a_message_with_the_old_path_is_not_used_after_a_move(box):
    box.program("where", 'echo "$1:1:in $PWD"; exit 1')
    use(box, {"lint-command": "where", "lint-cache": True})
    box.write("a.txt", "x\n")
    box.check()
    moved = shutil.copytree(box.root, box.top / "moved")
    assert box.check(cwd=moved)[0]["message"] == f"in {moved}"


@pytest.mark.parametrize(
    "damage",
    [lambda data: data[:-3], lambda data: data.replace(b"found", b"fOund"), lambda data: b""],
)
def test_a_damaged_entry_is_a_miss(warm, damage):
    for path in cache_files(warm):
        path.write_bytes(damage(path.read_bytes()))
    assert (warm.check()[0]["message"], runs(warm)) == ("found bad", [1])
    assert (len(warm.check()), runs(warm)) == (1, [])


def test_no_cache_neither_reads_nor_writes(warm):
    before = {path: path.read_bytes() for path in cache_files(warm)}
    warm.write("b.txt", "bad\n")
    warm.check("--no-cache")
    assert runs(warm) == [1, 1]
    assert {path: path.read_bytes() for path in cache_files(warm)} == before


def test_only_a_tool_that_says_so_is_cached_and_never_a_failure(box):
    box.program("flaky", f"test -e {box.top}/seen || {{ touch {box.top}/seen; echo no; exit 3; }}")
    use(box, grep(box), {"lint-command": "flaky", "lint-cache": True})
    box.write("a.txt", "fine\n")
    box.check(code=2)
    box.check(code=0)
    assert runs(box) == [1, 1]


def test_an_entry_keeps_all_of_a_finding(box):
    use(box, replacer("bad", "gööd", lint_cache=True))
    box.write("a.txt", "😀 bad\n")
    cold = box.run("check", "--format", "sarif").stdout
    assert cache_files(box)
    assert box.run("check", "--format", "sarif").stdout == cold


def test_config_that_changes_during_a_run_is_not_cached_under(box, gate):
    use(box, finder(gate=gate, lint_cache=True, lint_config_files=["tool.toml"]))
    box.write("a.txt", "bad\n")
    for _ in range(2):
        box.write("tool.toml", "old")
        with subprocess.Popen([BINARY, "check"], cwd=box.root, env=box.env) as check:
            run = gate.next()
            box.write("tool.toml", "new")
            run.release()
        assert check.returncode == 1


def test_runs_at_once_keep_each_others_entries(box):
    use(box, grep(box, lint_cache=True))
    names = [box.write(f"{number}.txt", "bad\n") for number in range(6)]
    checks = [subprocess.Popen([BINARY, "check", x], cwd=box.root, env=box.env) for x in names]
    assert [check.wait() for check in checks] == [1] * 6
    runs(box)
    assert (len(box.check()), runs(box)) == (6, [])


def test_the_folder_is_bounded(warm):
    folder = cache_files(warm)[0].parent
    for number in range(20):
        with open(folder / f"{number:032x}", "wb") as old:
            old.truncate(30 << 20)
    warm.write("b.txt", "bad\n")
    warm.check()
    assert sum(path.stat().st_size for path in cache_files(warm)) <= 256 << 20
    runs(warm)
    assert (len(warm.check()), runs(warm)) == (2, [])


def test_a_cache_that_cannot_be_written_is_only_a_warning(warm):
    warm.env["LINTMUX_CACHE"] = str(warm.write(warm.top / "file", ""))
    done = warm.run("check")
    assert (done.returncode, "cannot be written" in done.stderr) == (1, True)
