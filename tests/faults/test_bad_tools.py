"""Whatever a tool does, the server stays up and small, says what happened, and runs the others."""

import os
import signal
import sys

import pytest

from harness import BINARY, Client, finder
from processes import is_alive, peak_mebibytes, wait_until

MIB = 1 << 20
LARGE_TEXT = "bad\n" + "filler filler filler\n" * 50_000


def tool(command, name="wild", **keys):
    """`command` is the whole of it: no file name is added."""
    parser = {} if keys.keys() & {"lint_jq", "lint_output"} else {"lint-formats": ["%f:%l:%c: %m"]}
    own = {key.replace("_", "-"): value for key, value in keys.items()}
    return {"name": name, "lint-command": command, "lint-stdin": True} | parser | own


def printing(box, output, name="wild", **keys):
    return tool(f"cat {box.write(box.top / name, output)}; exit 1", name, **keys)


def of(name, diagnostics):
    return [diagnostic for diagnostic in diagnostics if diagnostic["source"] == name]


def findings(file, name="wild"):
    return of(name, file.diagnostics(lambda found: of(name, found) and of("bad", found)))


@pytest.fixture
def beside_a_good_tool(box):
    """Opens a file. Afterwards the good tool must still work, and memory have stayed low."""
    files = []

    def start(*tools, text="bad\n"):
        quiet = [each | {"lint-debounce": "1h"} for each in tools]
        files.append(box.serve(finder(), *quiet).open("a.txt", text))
        return files[0]

    yield start
    (file,) = files
    file.set("bad bad\n")
    file.diagnostics(lambda found: len(of("bad", found)) == 2)
    print("peak:", peak := peak_mebibytes(file.client.process.pid), "MiB")
    assert peak < 300


@pytest.mark.parametrize(
    ("command", "keys", "words"),
    [
        ("yes", {}, "larger than 32 MiB (`max-output-size`)"),
        ("yes >&2", {}, "`max-output-size`"),
        ("cat /dev/zero", {}, "`max-output-size`"),
        ("echo last words >&2; kill -SEGV $$", {}, "was killed by signal 11: last words"),
        ("exec >&- 2>&-; sleep 600", {"lint_timeout": "300ms"}, "timed out after 300ms"),
        ("kill -STOP $$", {"lint_timeout": "300ms"}, "timed out"),
        ("""echo '[{"message": "cut'""", {"lint_jq": ".[]"}, "JSON is broken"),
        ("yes [ | head -c 1000000", {"lint_jq": ".[]"}, "cannot be read"),
        ("echo '<checkstyle><file>'", {"lint_output": "checkstyle"}, "XML is broken"),
        ("echo {}", {"lint_jq": "def f: f; f", "lint_timeout": "1s"}, "timed out"),
        ("echo {}", {"lint_jq": "def f: 1 + f; f"}, "recurses too deeply"),
        ("echo {}", {"lint_jq": '[repeat("x" * 1000)]'}, "too much memory"),
        (
            f"echo {'a' * 60}; exit 1",
            {"lint_formats": [r"%\(%\%%(a%\+a%\@=%\)%\+%\)%\+%\1b"]},
            "backtracks",
        ),
    ],
)
def test_a_failure_is_one_clear_message(beside_a_good_tool, command, keys, words):
    message = beside_a_good_tool(tool(command, **keys)).client.message()
    assert message.startswith("lintmux: wild ")
    assert words in message


def test_a_tool_that_hangs_and_ignores_sigterm_is_killed_with_its_children(box, beside_a_good_tool):
    pids = box.top / "pids"
    command = f"trap '' TERM HUP INT; sleep 600 & echo $$ $! >{pids}; wait"
    assert "timed out" in beside_a_good_tool(tool(command, lint_timeout="2s")).client.message()
    wait_until(lambda: not any(is_alive(int(pid)) for pid in pids.read_text().split()))


def test_a_tool_cannot_reach_the_editors_terminal(box):
    box.configure({"languages": {"demo": [tool("read answer </dev/tty")]}})
    ends = os.openpty()
    # The first terminal that a session's leader opens becomes its own.
    script = f'exec 9<>{os.ttyname(ends[1])} && : </dev/tty && exec "$0"'
    server = Client(["setsid", "sh", "-c", script, BINARY], box.env, box.root, box.home)
    box.clients.append(server)
    server.initialize()
    server.open("a.txt", "")
    assert "/dev/tty" in server.message()
    server.stop()
    for end in ends:
        os.close(end)


def test_binary_output_gives_a_short_printable_message(box, beside_a_good_tool):
    noise = bytes(range(256)) * 1000 + b"\xff" * (30 * MIB)
    message = beside_a_good_tool(printing(box, noise)).client.message()
    assert "failed with exit code 1" in message
    assert len(message) < 4000
    assert not any(character < " " for character in message.replace("\n", "").replace("\t", ""))


def test_a_line_of_megabytes_gives_a_finding_of_readable_length(box, beside_a_good_tool):
    file = beside_a_good_tool(printing(box, "-:1:1: " + "é" * (15 * MIB) + "\n-:1:2: next\n"))
    long, short = (finding["message"] for finding in findings(file))
    assert long.endswith("é…") and len(long) < 10_000
    assert short == "next"


def test_a_message_of_a_million_lines_is_cut_short(box, beside_a_good_tool):
    output = "-:1:1: start\n" + "x\n" * (MIB // 4)
    file = beside_a_good_tool(printing(box, output, lint_formats=["%E-:%l:%c: %m", "%C%m"]))
    (finding,) = findings(file)
    assert finding["message"].startswith("start\nx\n") and len(finding["message"]) < 10_000


def test_a_file_name_of_endless_folders_is_another_file(box, beside_a_good_tool):
    file = beside_a_good_tool(printing(box, "a/" * 30_000 + "b:1:1: stray\n-:1:1: own\n"))
    assert [finding["message"] for finding in findings(file)] == ["own"]


def test_half_a_million_findings_show_the_most_severe_and_count_the_rest(box, beside_a_good_tool):
    lines = [f"1:w:{number:06} {'x' * 54}\n" for number in range(500_000)] + ["1:e:the worst\n"]
    output = "".join(lines)
    assert 31 * MIB < len(output) < 32 * MIB
    flood = printing(box, output, lint_formats=["%l:%t:%m"], lint_timeout="10m")
    shown = [finding["message"] for finding in findings(beside_a_good_tool(flood))]
    assert len(shown) == 1001
    assert "the worst" in shown
    assert shown[-1].startswith("499001 more findings are not shown")


def test_check_keeps_a_rare_rule_amid_a_flood_of_one_that_is_off(box):
    flood = '("x" * 8000) as $text | (range(3000) | {message: $text, rule: "flood"})'
    rare = '{message: "seen", rule: "rare", severity: "hint"}'
    config = {"languages": {"=": [tool("echo {}", lint_jq=f"({flood}), {rare}")]}}
    box.write("a.txt", "text\n")
    box.configure(config | {"rules": {"flood": "off"}})
    assert [finding["rule"] for finding in box.check()] == ["rare"]
    box.configure(config)
    found = box.check()
    (counter,) = (finding for finding in found if finding["rule"] == "max-findings")
    assert len(found) - 1 + int(counter["message"].split()[0]) == 3001


def test_several_bad_tools_at_once_share_the_memory(box, beside_a_good_tool):
    floods = [tool("yes", f"flood-{letter}") for letter in "abc"]
    hogs = [tool("echo {}", f"hog-{letter}", lint_jq='[repeat("x" * 1000)]') for letter in "ab"]
    binary = (b"\xff" + bytes(63)) * (31 * MIB // 64)
    noise = [printing(box, binary, f"noise-{letter}") for letter in "ab"]
    tools = floods + hogs + noise
    server = beside_a_good_tool(*tools).client
    assert {server.message().split()[1] for _ in tools} == {each["name"] for each in tools}


@pytest.mark.parametrize(
    "before",
    [
        "true",
        "exec <&-",
        "yes noise | head -c 2000000 >&2; echo >&2; cat >/dev/null",
        "yes noise | head -c 2000000; echo; cat >/dev/null",
    ],
)
def test_a_large_input_never_deadlocks(beside_a_good_tool, before):
    file = beside_a_good_tool(tool(f"{before}; echo -:1:1: done; exit 1"), text=LARGE_TEXT)
    assert [finding["message"] for finding in findings(file)] == ["done"]


def test_a_daemon_that_holds_the_pipe_lives_and_a_straggler_does_not(box, beside_a_good_tool):
    script = "import subprocess as s; print(s.Popen(['sleep', '120'], start_new_session=True).pid)"
    pids = box.top / "pids"
    command = (
        f'sleep 120 & echo $! >{pids}; exec 3>&1; {sys.executable} -c "{script}" 2>&3 >>{pids}'
    )
    file = beside_a_good_tool(tool(f"{command}; echo -:1:1: done; exit 1"))
    assert [finding["message"] for finding in findings(file)] == ["done"]
    straggler, daemon = map(int, pids.read_text().split())
    try:
        wait_until(lambda: not is_alive(straggler))
        assert is_alive(daemon)
    finally:
        os.kill(daemon, signal.SIGKILL)


def test_a_rule_pattern_that_backtracks_without_end_costs_only_the_rule(beside_a_good_tool):
    command = f"echo -:1:1: {'a' * 60}; exit 1"
    file = beside_a_good_tool(tool(command, lint_rule_pattern=r"((?:(?=a)a|a)*)(?=c)"))
    assert [finding.get("code") for finding in findings(file)] == [None]
