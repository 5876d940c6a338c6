"""What each format makes of a finding."""

import json
import os
import pty
import subprocess
import xml.etree.ElementTree as ET

import pytest

from check_tools import grep, replacer, use
from harness import BINARY, finder

NAME = 'a, <b> & "c": 100%.txt'
MESSAGE = 'say "<no>" & 100% \x07\x1bc\n::error::second line'


@pytest.fixture
def printed(box):
    """What a format makes of one finding, with an awkward name and message, after an emoji."""
    use(box, replacer("bad", "good", message=MESSAGE))
    box.write(NAME, "first\n😀 bad\n")

    def run(form):
        done = box.run("check", "--format", form)
        assert (done.returncode, done.stderr) == (1, "")
        return done.stdout

    return run


def on_terminal(box, *arguments):
    ours, theirs = pty.openpty()
    box.env["TERM"] = "xterm"
    command = [BINARY, "check", *arguments]
    check = subprocess.Popen(command, cwd=box.root, env=box.env, stdout=theirs, stderr=theirs)
    os.close(theirs)
    return check, ours


def read_until(terminal, words):
    seen = b""
    while words not in seen:
        seen += os.read(terminal, 4096)
    return seen


def test_pretty(box):
    use(box, replacer("bad", "good", message="it is bad\nvery"), grep(box, "ugly"))
    box.write("a.txt", "\n" * 9 + "\t中 bad end\n")
    box.write("b.txt", "  ugly\x1b[2J\n")
    box.write("c.txt", "fine\n")
    assert box.run("check").stdout.splitlines() == [
        "warning: it is bad [no-bad:R1]",
        "  --> a.txt:10:4",
        "10 |     中 bad end",
        "   |        ^^^",
        "   = very",
        "   = fix: Replace",
        "   = see: https://example.com/R1",
        "",
        "error: found ugly [ugly]",
        " --> b.txt:1:3",
        "1 |   ugly␛[2J",
        "  |   ^^^^^^^^",
        "",
        "2 findings in 2 files: 1 error, 1 warning (3 files checked with no-bad, ugly). "
        "1 can be fixed with --fix.",
    ]
    assert box.run("check", "c.txt").stdout == "No findings (1 file checked with no-bad, ugly).\n"


def test_pretty_shows_only_part_of_a_long_line(box):
    use(box, replacer("bad", "good"))
    box.write("a.txt", "é" * 5000 + "bad" + "é" * 5000)
    _, place, source, marks, *_ = box.run("check").stdout.splitlines()
    assert (place, len(source) < 160) == (" --> a.txt:1:5001", True)
    assert source.index("bad") == marks.index("^^^")


@pytest.mark.parametrize("no_colour", ["", "1"])
def test_colour_on_a_terminal(box, no_colour):
    use(box, grep(box))
    box.write("a.txt", "bad\n")
    box.env["NO_COLOR"] = no_colour
    check, terminal = on_terminal(box)
    assert (b"\x1b[" in read_until(terminal, b"checked with")) == (not no_colour)
    check.wait()


def test_a_long_run_shows_progress_and_then_wipes_it(box, gate):
    use(box, finder(gate=gate))
    box.write("a.txt", "fine\n")
    check, terminal = on_terminal(box)
    run = gate.next()
    read_until(terminal, b"] 0/1")
    run.release()
    assert b"     \r" in read_until(terminal, b"No findings")
    assert check.wait() == 0


@pytest.mark.parametrize(
    "form", ["pretty", "gcc", "json", "sarif", "checkstyle", "github", "gitlab", "junit"]
)
def test_no_control_character_gets_out(printed, form):
    assert not {"\x07", "\x1b"} & set(printed(form))


def test_gcc_loads_into_vims_quickfix_list(box):
    use(box, replacer("bad", "good", message="first\nsecond"))
    box.write("a b.txt", "first\n😀 bad\n")
    box.write("sub/c.txt", "bad\n")
    box.write("errors", box.run("check", "--format", "gcc").stdout)
    script = """
        set encoding=utf-8
        cfile errors
        let Entry = {_, it -> [bufname(it.bufnr), it.lnum, it.valid, trim(it.text)]}
        call writefile([json_encode([expand('<cword>')] + map(getqflist(), Entry))], 'list')
        qall!
    """
    command = ["vim", "--clean", "-es", "-S", box.write("script.vim", script)]
    subprocess.run(command, cwd=box.root, env=box.env, check=True, stdin=subprocess.DEVNULL)
    text = "warning: first second [no-bad:R1]"
    expected = ["bad", ["a b.txt", 2, 1, text], ["sub/c.txt", 1, 1, text]]
    assert json.loads((box.root / "list").read_text()) == expected


def test_json(printed):
    finding = json.loads(printed("json"))
    assert finding.pop("message").endswith("\n::error::second line")
    place = {"line": 2, "column": 3, "end_line": 2, "end_column": 6}
    assert finding == place | {
        "file": NAME,
        "severity": "warning",
        "tool": "no-bad",
        "rule": "R1",
        "url": "https://example.com/R1",
        "fixes": [{"title": "Replace", "safe": True, "edits": [place | {"text": "good"}]}],
    }


def test_sarif(printed):
    log = json.loads(printed("sarif"))
    (run,) = log["runs"]
    (result,) = run["results"]
    rule = run["tool"]["driver"]["rules"][result["ruleIndex"]]
    assert (log["version"], run["columnKind"]) == ("2.1.0", "utf16CodeUnits")
    assert (rule["id"], rule["helpUri"]) == (result["ruleId"], "https://example.com/R1")
    file = {"uri": "a%2C%20%3Cb%3E%20%26%20%22c%22%3A%20100%25.txt"}
    region = {"startLine": 2, "startColumn": 4, "endLine": 2, "endColumn": 7}
    assert result["locations"] == [
        {"physicalLocation": {"artifactLocation": file, "region": region}}
    ]
    replacement = {"deletedRegion": region, "insertedContent": {"text": "good"}}
    changes = [{"artifactLocation": file, "replacements": [replacement]}]
    assert result["fixes"][0]["artifactChanges"] == changes


def test_checkstyle(printed):
    (file,) = ET.fromstring(printed("checkstyle"))
    (error,) = file
    message = error.attrib.pop("message")
    assert message.startswith('say "<no>" & 100%') and message.endswith("\n::error::second line")
    assert file.attrib == {"name": NAME}
    assert error.attrib == {
        "line": "2",
        "column": "3",
        "severity": "warning",
        "source": "no-bad:R1",
    }


def test_github(printed):
    (line,) = printed("github").splitlines()
    assert line.startswith(
        '::warning file=a%2C <b> & "c"%3A 100%25.txt,line=2,endLine=2,col=3,endColumn=6,'
        'title=no-bad%3AR1::a, <b> & "c": 100%25.txt:2:3: [no-bad:R1] say "<no>" & 100%25 '
    )
    assert line.endswith("%0A::error::second line")


def test_gitlab(printed):
    (issue,) = json.loads(printed("gitlab"))
    description = issue.pop("description")
    assert description.startswith('say "<no>" & 100%') and description.isprintable()
    assert description.endswith(" ::error::second line [no-bad:R1]")
    assert len(issue.pop("fingerprint")) == 32
    assert issue == {
        "check_name": "no-bad:R1",
        "severity": "minor",
        "location": {"path": NAME, "lines": {"begin": 2, "end": 2}},
    }


def test_junit(printed):
    ((case,),) = ET.fromstring(printed("junit"))
    (failure,) = case
    assert case.attrib == {"classname": NAME, "name": "no-bad:R1 at 2:3"}
    assert (failure.tag, failure.get("type")) == ("failure", "warning")
    message = failure.get("message")
    assert message.startswith('say "<no>" & 100%') and message.endswith("\n::error::second line")
    assert failure.text == f"{NAME}:2:3: {message} [no-bad:R1]\nhttps://example.com/R1"


def test_rdjsonl(printed):
    finding = json.loads(printed("rdjsonl"))
    in_bytes = {"start": {"line": 2, "column": 6}, "end": {"line": 2, "column": 9}}
    assert finding["location"] == {"path": NAME, "range": in_bytes}
    assert finding["suggestions"] == [{"range": in_bytes, "text": "good"}]
    assert (finding["severity"], finding["code"]["value"]) == ("WARNING", "R1")


def test_a_clean_run_still_gives_whole_documents(box):
    assert json.loads(box.run("check", "--format", "sarif").stdout)["runs"][0]["results"] == []
    assert len(ET.fromstring(box.run("check", "--format", "checkstyle").stdout)) == 0
    assert json.loads(box.run("check", "--format", "gitlab").stdout) == []
