"""`lintmux errorformat`, through the real binary."""

import json
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import pytest

ROOT = Path(__file__).resolve().parents[2]
LINTMUX = Path(os.environ.get("LINTMUX", ROOT / "target/debug/lintmux")).resolve()
COMMAND = [LINTMUX, "errorformat"]
GCC = "%f:%l:%c: %m"
NAMES = """
ansible-lint bandit black brakeman buf cargo-check clippy dotenv-linter dotnet erb-lint eslint
eslint-compact fasterer flake8 go-consistent golangci-lint golint gosec govet haml-lint hlint isort
luacheck misspell msbuild mypy pep8 phpstan protolint psalm puppet-lint pydocstyle reek remark-lint
rubocop sbt sbt-scalastyle scalac scalastyle slim-lint sorbet standardjs standardrb staticcheck
stylelint tsc tslint typos yamllint
"""


def run(*arguments, text="", cwd=None):
    data = text if isinstance(text, bytes) else text.encode()
    return subprocess.run(
        [*COMMAND, *arguments], input=data, capture_output=True, cwd=cwd, timeout=60, check=False
    )


def output(*arguments, text="", cwd=None):
    done = run(*arguments, text=text, cwd=cwd)
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout.decode()


def refusal(*arguments):
    done = run(*arguments)
    assert (done.returncode, done.stdout) == (2, b"")
    return done.stderr.decode()


def recorded_cases():
    for path in sorted((ROOT / "crates/errorformat/tests/cases").glob("*.jsonl")):
        for line in path.read_bytes().splitlines():
            case = json.loads(line)
            yield pytest.param(case, id=case["id"])


@pytest.mark.parametrize("case", list(recorded_cases()))
def test_jsonl_has_the_recorded_entries(case, tmp_path):
    for name in case.get("files", []):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        if name.endswith("/"):
            (tmp_path / name).mkdir(exist_ok=True)
        else:
            (tmp_path / name).touch()
    arguments = ["-w", "jsonl", "-dialect", case.get("dialect", "vim"), "--", *case["formats"]]
    if "error" in case:
        assert "pattern 1, column" in refusal(*arguments)
        return
    lines = output(*arguments, text=case["input"], cwd=tmp_path).split("\n")[:-1]
    entries = [json.loads(line) for line in lines]
    assert all(entry.pop("lines") for entry in entries)
    assert entries == case["expected"]


@pytest.mark.parametrize(
    ("pattern", "line", "expected"),
    [
        (GCC, "a.go:11:5: text", "a.go|11 col 5| text"),
        ("%f:%l.%c-%e.%k %t%n %m", "a.go:1.2-3.4 W8 text", "a.go|1-3 col 2-4 warning 8| text"),
        ("%f:%l %n %m", "a.go:1 8 text", "a.go|1 error 8| text"),
        ("%f:%l %t %m", "a.go:1 C text", "a.go|1 C| text"),
        ("%m", "text", "|| text"),
        ("%f:%l", "a.go:0", "a.go||"),
    ],
)
def test_the_default_is_a_quickfix_line(pattern, line, expected):
    assert output(pattern, text=line) == expected + "\n"


@pytest.mark.parametrize(
    ("template", "expected"),
    [
        ("{{.Filename}}:{{ .Lnum }}:{{.Col}}:{{.EndCol}} {{.Text}}", "a.c:3:2:0 bad\n"),
        ("{{.Type}} {{.Types}} {{.Nr}} {{.Vcol}} {{.Valid}}\n", "E error 0 true true\n"),
        (r'{{join .Lines "\n"}}', "a.c:3:\nbad\n ^\n"),
        ("{{join .Lines `}}`}}", "a.c:3:}}bad}} ^\n"),
        (r'a  {{- "\t" -}}  b {{.}}', "a\tb a.c|3 col 2 error| bad\n"),
        ("{{.Module}}", ""),
    ],
)
def test_templates(template, expected):
    assert output("-f", template, "%E%f:%l:", "%Z%p^", "%C%m", text="a.c:3:\nbad\n ^\n") == expected


@pytest.mark.parametrize(
    "arguments",
    [
        ["-f", "{{.Text}}", "--", "-:%l: %m"],
        ["--f={{.Text}}", "-w=template", "-:%l: %m"],
        ["x%l", "-:%l: %m", "--f", "{{.Text}}"],
        ["-f={{.Text}}", "-list=false", "-name=", "-efm", r"%l\,%m, -:%l: %m"],
        ["-f={{.Text}}", "-dialect=reviewdog", r"\(-\|stdin\):%l: %m"],
    ],
)
def test_flags_are_written_as_in_go(arguments):
    assert output(*arguments, text="-:1: text\n") == "text\n"


def test_lines_that_match_nothing_are_printed_on_request():
    text = "banner\na.go:1:2: text\n"
    assert output(GCC, text=text) == "a.go|1 col 2| text\n"
    assert output("-unmatched", GCC, text=text) == "|| banner\na.go|1 col 2| text\n"


def test_bytes_that_are_not_utf8_are_replaced():
    assert output(GCC, text=b"a.go:1:2: caf\xe9\r\n") == "a.go|1 col 2| caf\ufffd\n"


def test_the_list_and_the_manual_have_every_name():
    listed = [line.split()[0] for line in output("-list").splitlines()]
    assert listed == NAMES.split()
    manual = (ROOT / "docs/errorformat.md").read_text("utf-8")
    assert [name for name in listed if f"`{name}`" not in manual] == []


def test_a_named_format():
    text = 'app.py:7: error: Name "x" is not defined  [name-defined]\nFound 1 error in 1 file\n'
    expected = 'app.py|7 error| Name "x" is not defined  [name-defined]\n'
    assert output("-name", "mypy", text=text) == expected


def test_checkstyle_is_grouped_and_keeps_messages_as_text():
    text = 'b.c:9:1: W7 late\na&b.c:1:0: N0 <"x">\t\x01\n more\nb.c:2:3: X0 early\n'
    xml = output("-w", "checkstyle", "%A%f:%l:%c: %t%n %m", "%C %m", text=text)
    files = [
        (file.get("name"), [error.attrib for error in file]) for file in ElementTree.fromstring(xml)
    ]
    early = {"line": "2", "column": "3", "severity": "error", "message": "early"}
    late = {"line": "9", "column": "1", "severity": "warning", "message": "late", "source": "W7"}
    assert files == [
        ("a&b.c", [{"line": "1", "severity": "info", "message": '<"x">\t\ufffd\nmore'}]),
        ("b.c", [early, late]),
    ]


def test_sarif(tmp_path):
    folder = tmp_path.resolve()
    text = f"{folder}/é #1.c:2:3-9: W7 near\n/far/b.c:4:5-1: I0 far\n! nowhere\n"
    arguments = ["-w", "sarif", "-sarif.tool-name", "demo", "%f:%l:%c-%k: %t%n %m", "! %m"]
    log = json.loads(output(*arguments, text=text, cwd=folder))
    assert log["version"] == "2.1.0"
    assert log["runs"][0]["tool"] == {"driver": {"name": "demo"}}
    near, far, nowhere = log["runs"][0]["results"]
    assert (near["level"], near["ruleId"], near["message"]) == ("warning", "W7", {"text": "near"})
    assert near["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "%C3%A9%20%231.c", "uriBaseId": "%SRCROOT%"},
        "region": {"startLine": 2, "startColumn": 3, "endColumn": 9},
    }
    assert far["level"] == "note"
    assert far["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "file:///far/b.c"},
        "region": {"startLine": 4, "startColumn": 5},
    }
    assert nowhere == {"message": {"text": "nowhere"}}


def test_documents_are_whole_without_entries():
    assert len(ElementTree.fromstring(output("-w", "checkstyle", GCC))) == 0
    log = json.loads(output("-w", "sarif", "-name", "golint"))
    assert log["runs"] == [{"tool": {"driver": {"name": "golint"}}, "results": []}]


def test_an_entry_is_printed_before_the_input_ends():
    with subprocess.Popen([*COMMAND, GCC], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        child.stdin.write(b"a.go:1:2: first\nb.go:3:")
        child.stdin.flush()
        with ThreadPoolExecutor() as pool:
            try:
                first = pool.submit(child.stdout.readline).result(timeout=60)
                child.stdin.write(b"4: second\n")
            finally:
                child.stdin.close()
        assert first == b"a.go|1 col 2| first\n"
        assert child.stdout.read() == b"b.go|3 col 4| second\n"


@pytest.mark.parametrize("writer", ["template", "jsonl", "checkstyle", "sarif"])
def test_a_closed_pipe_is_quiet(writer):
    reader, closed = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [*COMMAND, "-w", writer, GCC],
        input=b"a.go:1:2: text\n" * 2000,
        stdout=closed,
        stderr=subprocess.PIPE,
        timeout=60,
        check=False,
    )
    os.close(closed)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_bad_pattern_is_pointed_at():
    message = refusal(GCC, "é%f:%y %m")
    assert "pattern 2, column 5: `%y` is not an errorformat item" in message
    assert message.splitlines()[-2:] == ["  é%f:%y %m", "      ^"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "no pattern was given"),
        (["-name", "nope"], "no format is named `nope`"),
        (["-name"], "-name needs a value"),
        (["-nmae", "mypy"], "unknown flag `-nmae`"),
        (["-w", "xml", GCC], "not `xml`"),
        (["-dialect", "go", GCC], "not `go`"),
        (["-dialect", "reviewdog", "-name", "mypy"], "named formats are in the vim dialect"),
        (["-f", "a {{.Line}}", GCC], "column 3: `.Line` is neither"),
        (["-f", "{{.Text", GCC], "must be closed"),
        (["-f", "{{join .Lines}}", GCC], "a quoted string"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, cause):
    assert cause in refusal(*arguments)


def test_a_pattern_that_backtracks_without_end_is_reported():
    endless = r"%\(%\%%(a%\+a%\@=%\)%\+%\)%\+%\1b"
    done = run(endless, GCC, text="a" * 60 + "\nb.go:1:2: text\n")
    assert (done.returncode, done.stdout) == (2, b"b.go|1 col 2| text\n")
    assert b"pattern 1 backtracks too much" in done.stderr


@pytest.mark.parametrize("flag", ["-h", "-help", "--help"])
def test_help(flag):
    assert "-sarif.tool-name" in output(flag)
