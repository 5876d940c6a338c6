"""How `check` runs tools, and what it says when they fail."""

import os
import shlex
import signal
import subprocess

import pytest

from check_tools import grep, places, runs, use
from harness import BINARY, finder


def start(box, *arguments):
    pipe = subprocess.PIPE
    command = [BINARY, "check", *arguments]
    return subprocess.Popen(command, cwd=box.root, env=box.env, stdout=pipe, stderr=pipe)


def test_batches_give_the_findings_of_single_runs(box):
    for number in range(40):
        box.write(f"d{number % 3}/-{number} it's.txt", "fine\n" * number + "bad\n" * (number % 2))
    box.write("marked.txt", "bad\n".encode("utf-8-sig"))
    use(box, grep(box))
    singly = box.check()
    assert (len(singly), runs(box)) == (21, [1] * 41)
    use(box, grep(box, batch=True))
    assert box.check("--jobs", "2") == singly
    # The marked file is linted as text, and as it is, for the rules about the mark.
    assert sorted(runs(box)) == [1, 1, 20, 20]


def test_a_batch_stays_within_the_argument_limit(box):
    # In a nested shell all the names are one argument, of which Linux takes 128 KiB.
    use(box, grep(box, lint_batch_command="sh -c 'find-bad ${INPUTS}'"))
    for number in range(200):
        box.write(("n" * 200 + "/") * 5 + f"{number}.txt", "bad\n")
    assert len(box.check("--jobs", "1")) == 200
    assert 1 < len(runs(box)) < 10


@pytest.mark.parametrize(
    "batch",
    ["echo broken; exit 3", "echo 'nowhere.txt:1: lost'", "echo '-:1: lost'", "kill -9 $$"],
)
def test_a_batch_that_cannot_be_read_is_run_file_by_file(box, batch):
    box.program("all", batch)
    use(box, grep(box, lint_batch_command="all"))
    box.write("a.txt", "bad\n")
    box.write("b.txt", "\nbad\n")
    assert places(box.check()) == [("a.txt", 1), ("b.txt", 2)]


def test_one_files_failure_does_not_hide_in_a_batch(box):
    box.program(
        "picky",
        'for f; do case $f in *b.txt) echo "cannot parse $f" >&2;; *) echo "$f:1: x";; esac; done\n'
        "exit 1",
    )
    use(box, {"lint-command": "picky", "lint-batch-command": "picky"})
    box.write("a.txt", "a\n")
    box.write("b.txt", "b\n")
    assert places(box.check(code=2)) == [("a.txt", 1)]


def test_jobs_bounds_the_tools_that_run_side_by_side(box, gate):
    use(box, finder(gate=gate))
    for name in "abcd":
        box.write(f"{name}.txt", "bad\n")
    with start(box, "--jobs", "3", "--format", "gcc") as check:
        first = [gate.next() for _ in range(3)]
        # A fourth would have been started with these, even if it has not reached the gate yet.
        assert len(subprocess.check_output(["pgrep", "-P", str(check.pid)]).split()) == 3
        assert gate.is_idle()
        first[2].release()
        gate.next().release()
        first[1].release()
        first[0].release()
        assert [line[:1] for line in check.stdout] == [b"a", b"b", b"c", b"d"]


def test_a_workspace_tool_runs_once_for_each_root(box):
    box.program("whole", f"echo 0 >> {box.top}/runs.log; grep -rn bad .")
    tool = {"lint-command": "whole", "lint-workspace": True, "root-markers": ["mark"]}
    use(box, tool, exclude=["excluded.txt"])
    for name in ["one/a.txt", "one/sub/b.txt", "one/data.bin", "one/excluded.txt", "two/c.txt"]:
        box.write(name, "bad\n")
    box.write("one/mark", "")
    box.write("two/mark", "")

    expected = ["one/a.txt", "one/data.bin", "one/sub/b.txt", "two/c.txt"]
    assert [finding["file"] for finding in box.check()] == expected
    assert len(runs(box)) == 2
    assert places(box.check("one/sub")) == [("one/sub/b.txt", 1)]
    assert places(box.check("one/a.txt")) == [("one/a.txt", 1)]


def test_a_failure_is_told_once_and_the_run_goes_on(box):
    box.program("broken", 'echo "cannot lint $1"; exit 3')
    use(box, {"lint-command": "broken"}, {"lint-command": "absent"}, grep(box))
    for name in "abcde":
        box.write(f"{name}.txt", "bad\n")
    done = box.run("check", "--format", "gcc", ".", "gone.txt")
    assert (done.returncode, len(done.stdout.splitlines())) == (2, 5)
    assert done.stderr.replace(str(box.root), "").splitlines() == [
        "lintmux: error: cannot read gone.txt: it does not exist",
        "lintmux: error: 5 files (a.txt, b.txt, c.txt, …): "
        "absent cannot run: the program `absent` was not found",
        "lintmux: error: 5 files (a.txt, b.txt, c.txt, …): "
        "broken failed with exit code 3: cannot lint /a.txt",
    ]


def test_a_failure_is_told_in_the_first_files_words_whichever_run_ends_first(box):
    """Of two places, a's run holds one until c's has begun, and so b's has ended."""
    gate = box.root.parent / "gate"
    os.mkfifo(gate)
    wait = f"case $1 in *a.txt) cat {gate};; *c.txt) : > {gate};; esac"
    box.program("broken", f'{wait}; echo "cannot lint $1"; exit 3')
    use(box, {"lint-command": "broken"})
    for name in "abc":
        box.write(f"{name}.txt", "bad\n")
    assert box.run("check", "--jobs", "2").stderr.endswith(f"cannot lint {box.root}/a.txt\n")


def test_a_large_file_fails_the_run_only_if_a_tool_is_for_it(box):
    use(box, grep(box), **{"max-file-size": 100})
    box.write("large.csv", "x" * 200)
    assert box.run("check").returncode == 0
    box.write("large.txt", "x" * 200)
    done = box.run("check")
    assert done.returncode == 2
    assert "large.txt was not linted" in done.stderr
    assert "large.csv" not in done.stderr


def test_config_errors_fail_the_run_and_warnings_do_not(box):
    box.write("a.txt", "fine\n")
    use(box, grep(box), exclud=[])
    done = box.run("check")
    assert (done.returncode, "warning" in done.stderr, "exclud" in done.stderr) == (0, True, True)
    use(box, grep(box, lint_jq=".["))
    assert box.run("check").returncode == 2


def test_held_back_tools_fail_the_run_until_the_project_is_trusted(box):
    box.write(".lintmux.yaml", {"languages": {"text": [grep(box)], "yaml": []}})
    box.write("a.txt", "bad\n")
    done = box.run("check")
    assert (done.returncode, runs(box)) == (2, [])
    assert "`lintmux trust`" in done.stderr
    assert places(box.check("--trust")) == [("a.txt", 1)]
    box.run("trust")
    assert places(box.check()) == [("a.txt", 1)]


def test_a_configured_tool_that_is_not_installed_is_a_warning(box):
    box.env["PATH"] = str(box.bin)
    box.write(".flake8", "[flake8]\n")
    box.write("a.py", "import os\n")
    done = box.run("check")
    assert done.returncode == 0
    assert "warning: flake8 did not run" in done.stderr
    assert "lintmux doctor" in done.stdout
    assert box.run("check", "--tool", "flake8").returncode == 2


@pytest.mark.parametrize(("stop", "code"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_a_signal_ends_every_child(box, gate, stop, code):
    tool = finder(gate=gate, lint_stdin=False)
    tool["lint-command"] = f"sh -c {shlex.quote(tool['lint-command'] + ' & wait')} ${{INPUT}}"
    use(box, tool)
    box.write("a.txt", "bad\n")
    box.write("b.txt", "bad\n".encode("utf-16"))
    with start(box) as check:
        grandchildren = [gate.next(), gate.next()]
        check.send_signal(stop)
        assert check.communicate() == (b"", b"")
        assert check.returncode == code
    for run in grandchildren:
        run.wait_until_killed()
    assert list(box.temp.iterdir()) == []


@pytest.mark.parametrize("form", ["pretty", "json", "sarif"])
def test_a_closed_pipe_is_quiet(box, form):
    use(box, grep(box))
    box.write("a.txt", "bad\n" * 3000)
    with start(box, "--format", form) as check:
        check.stdout.close()
        assert (check.stderr.read(), check.wait()) == (b"", 0)
