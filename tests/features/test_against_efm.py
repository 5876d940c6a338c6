"""efm-langserver and lintmux, given the same config and the same edits, must agree.

Where lintmux differs on purpose (docs/migrating.md), a test states both sides.
"""

import re
import shutil
import subprocess

import pytest
import yaml

from feature_requests import ask, formatted, formatter, tool
from harness import BINARY, Client, shared

SHELLCHECK = tool(
    lint_command="shellcheck -f gcc -x -",
    lint_stdin=True,
    lint_source="shellcheck",
    lint_formats=[f"%f:%l:%c: %t{rest}: %m" for rest in ("rror", "arning", "ote")],
)
YAMLLINT = tool(
    lint_command="yamllint --strict -f parsable -",
    lint_stdin=True,
    lint_source="yamllint",
    prefix="yaml",
    lint_formats=["%f:%l:%c: [%trror] %m", "%f:%l:%c: [%tarning] %m"],
)
FLAKE8 = tool(
    lint_command="flake8 --stdin-display-name ${INPUT} -",
    lint_stdin=True,
    lint_source="flake8",
    lint_formats=["%f:%l:%c: %t%n %m"],
    lint_category_map={"F": "W", "E": "I", "W": "N"},
)


class Pair:
    """One file, open in both servers."""

    def __init__(self, box, efm, config, name, text, language):
        path = box.write(box.top / "both.yaml", {"version": 2} | config)
        self.servers = [efm(f"-c={path}"), box.spawn(f"-c={path}")]
        for server in self.servers:
            server.initialize()
        self.theirs, self.ours = (server.open(name, text, language) for server in self.servers)

    def set(self, text):
        self.theirs.set(text)
        self.ours.set(text)

    def each(self, question):
        return question(self.theirs), question(self.ours)

    def agree(self, question):
        theirs, ours = self.each(question)
        assert ours == theirs
        return ours

    def diagnostics(self, count):
        """Both sides' for the current text, once each has `count`. efm-langserver's come first."""

        def first_with_all():
            # A run that efm-langserver has cancelled may end later, and publish nothing.
            for publish in self.servers[0].publishes(self.theirs.uri):
                is_current = publish.get("version") == self.theirs.version
                if is_current and len(publish["diagnostics"]) == count:
                    return publish["diagnostics"]

        theirs = self.servers[0].wait(first_with_all)
        return theirs, self.ours.diagnostics(lambda found: summary(found) == summary(theirs))


def summary(diagnostics):
    return sorted(
        (d["range"]["start"]["line"], d["range"]["start"]["character"], d["severity"], d["message"])
        for d in diagnostics
    )


@pytest.fixture
def efm(box):
    started = []

    def start(*arguments):
        program = shutil.which("efm-langserver", path=box.env["PATH"])
        assert program, "efm-langserver is not installed"
        started.append(Client([program, *arguments], box.env, box.root, cwd=box.root))
        return started[-1]

    yield start
    for server in started:
        server.kill()


@pytest.fixture
def both(box, efm):
    def open_file(text, *tools, name="a.txt", language="demo", **settings):
        config = {"languages": {language: list(tools)}} | settings
        return Pair(box, efm, config, name, text, language)

    return open_file


def printing(*lines, **keys):
    command = "cat >/dev/null; " + "".join(f'echo "{line}"; ' for line in lines) + "exit 1"
    return tool(**{"lint_command": command, "lint_stdin": True} | keys)


@pytest.mark.parametrize(
    ("linter", "name", "language", "steps"),
    [
        (
            SHELLCHECK,
            "a.sh",
            "sh",
            [("#!/bin/sh\necho $1\n", 1), ("#!/bin/sh\nx=1\n\necho $3 $2\n", 3)],
        ),
        (YAMLLINT, "a.yaml", "yaml", [("a: 1\na: 2\n", 2), ("---\nb: [1,2 ]\nc: yes\n", 3)]),
        (FLAKE8, "a.py", "python", [("import os\n", 1), ("import os, re\nx=y \n", 6)]),
    ],
    ids=["shellcheck", "yamllint", "flake8"],
)
def test_real_linters_through_edits(both, linter, name, language, steps):
    pair = both("", linter, name=name, language=language)
    for text, count in steps:
        pair.set(text)
        theirs, ours = pair.diagnostics(count)
        assert {d["source"] for d in ours} == {d["source"] for d in theirs}
    pair.set("#!/bin/sh\n---\n" if language == "yaml" else "#!/bin/sh\n")
    assert pair.ours.diagnostics(lambda found: not found) == []


@pytest.mark.parametrize(
    "keys",
    [
        {"lint_offset": 1},
        {"lint_offset_columns": 4},
        {"lint_severity": 3},
        {"prefix": "own"},
        {"lint_formats": ["%f:%l:%c: %t: %m"]},
        {"lint_formats": ["%f:%l:%c: %t: %m"], "lint_category_map": {"W": "N", "E": "E"}},
        {"env": ["WORD=set"]},
        {"root_markers": ["mark*"]},
    ],
    ids=str,
)
def test_tool_keys(box, both, keys):
    box.write("sub/marker", "")
    lines = ["stdin:2:1: W: ${FILEEXT} $WORD in $PWD", "other.txt:2:1: E: elsewhere"]
    linter = printing(*lines, **{"lint_formats": ["%f:%l:%c: %m"]} | keys)
    pair = both("", linter, name="sub/deep/a.txt")
    pair.set("one two\nsix ten\n")
    pair.diagnostics(1)


def test_the_code_is_the_whole_rule(both):
    pair = both("", FLAKE8, name="a.py", language="python")
    pair.set("import os\n")
    assert [found[0]["code"] for found in pair.diagnostics(1)] == ["401", "F401"]


def test_the_default_formats_read_the_column(both):
    pair = both("", printing("stdin:1:5: odd"))
    pair.set("one two\n")
    theirs, ours = pair.each(lambda file: summary(file.diagnostics()))
    assert (theirs, ours) == ([(0, 0, 1, "5: odd")], [(0, 4, 1, "odd")])


@pytest.mark.parametrize("options", [{}, {"tabSize": 2}, {"insertSpaces": False}], ids=str)
def test_shfmt(both, options):
    shfmt = formatter("shfmt ${-i:tabSize} ${-ci:insertSpaces} -")
    pair = both("", shfmt, name="a.sh", language="sh")
    pair.set("case $1 in\na) if  true;then\necho é😀\nfi;;\nesac\n")
    assert pair.agree(lambda file: formatted(file, **options)) != pair.ours.text


@pytest.mark.parametrize(
    "formatters",
    [
        [formatter("sed s/a/b/"), formatter("sed s/b/c/"), formatter("sort -r")],
        [formatter("rev", format_stdin=False)],
        [formatter("echo ${INPUT} ${FILENAME} ${FILEEXT} ${ROOT} $WORD", env=["WORD=set"])],
        [formatter("echo ${-a:tabSize} ${-b:insertSpaces} ${-c:unset} ${-d:own} ${-e:off}")],
    ],
    ids=["chain", "file", "paths", "options"],
)
def test_fake_formatters(both, formatters):
    pair = both("a one\nb two\n", *formatters)
    assert pair.agree(lambda file: formatted(file, own="x", off=False)) != pair.ours.text


def test_a_formatter_that_fails_is_passed_over(both):
    pair = both("a\n", formatter("echo no; exit 1"), formatter("tr a b"))
    assert pair.agree(formatted) == "b\n"
    assert "exit code 1" in pair.ours.client.message()


def test_a_file_formatter_gets_the_buffer(both):
    pair = both("saved\n", formatter("rev", format_stdin=False))
    pair.set("buffer\n")
    assert pair.each(formatted) == ("devas\n", "reffub\n")


@pytest.mark.parametrize(
    "keys",
    [
        {"hover_command": "echo about"},
        {"hover_command": "printf '\\n**%s**\\n\\n' ${INPUT}", "hover_type": "markdown"},
        {"hover_command": "rev", "hover_stdin": True},
    ],
    ids=["argument", "markdown", "stdin"],
)
def test_hover(both, keys):
    pair = both("first\ncall(second, 2) last\n", tool(**keys))
    for marked in ("|first", "sec|ond", "la|st"):
        assert pair.agree(lambda file, marked=marked: ask(file, "hover", marked))


@pytest.mark.parametrize("reads_stdin", [True, False])
def test_completion(both, reads_stdin):
    own = tool(completion_command="echo ${POSITION}; cat", completion_stdin=reads_stdin)
    pair = both("one\n😀 two\n", own)

    def items(file):
        return [(item["label"], item["insertText"]) for item in ask(file, "completion", "t|wo")]

    assert len(pair.agree(items)) == 3


def test_symbols(both):
    lines = ["1:1:function!run", "2:3:Class!Thing", "2:1:strange!odd", "1:2:bare"]
    command = "; ".join(f"echo '${{INPUT}}:{line}'" for line in lines)
    formats = ["%f:%l:%c:%m"]
    # This efm-langserver reads symbols with `lint-formats`.
    pair = both("one\ntwo three\n", tool(symbol_command=command, lint_formats=formats))

    def symbols(file):
        return [(s["name"], s["kind"], s["location"]) for s in ask(file, "documentSymbol")]

    assert len(pair.agree(symbols)) == len(lines)


@pytest.mark.parametrize("form", ["pattern", "number"])
def test_definition(box, both, form):
    box.write("lib.c", "int other;\n\nint answer(void) { return 42; }\n")
    subprocess.run(["ctags", f"--excmd={form}", "lib.c"], cwd=box.root, env=box.env, check=True)
    pair = both("x = answer();\n", **{"provide-definition": True})
    assert pair.agree(lambda file: ask(file, "definition", "ans|wer"))


def test_commands(both):
    top = [
        {"title": "top", "command": "echo ${INPUT} $PWD"},
        {"title": "elsewhere", "command": "true", "os": "plan9"},
        {"title": "reload", "command": ":reload-config"},
    ]
    own = [{"title": "own", "command": "echo $0 $1", "arguments": ["a", "${FILEEXT}"]}]
    pair = both("text\n", tool(commands=own), commands=top)

    def run_all(file):
        # efm-langserver gives bare commands, and lintmux code actions that hold one.
        commands = [a if "arguments" in a else a["command"] for a in file.actions()]
        return [(c["title"], file.client.execute(c["command"], *c["arguments"])) for c in commands]

    assert [title for title, _ in pair.agree(run_all)] == ["top", "reload", "own"]


def test_all_that_efm_langserver_declares_is_declared(both):
    own = tool(hover_command="a", completion_command="b", symbol_command="c", format_command="d")
    pair = both("", own, commands=[{"command": "e"}], **{"provide-definition": True})
    theirs, ours = pair.each(lambda file: {k for k, v in file.client.capabilities.items() if v})
    assert theirs <= ours


@pytest.mark.parametrize("flags", ["-c FILE", "--c=FILE -q -loglevel 1", "-logfile=LOG -c FILE"])
def test_linked_under_the_old_name_with_the_old_flags(box, flags):
    config = box.write(box.top / "own.yaml", {"languages": {"demo": [formatter("tr a b")]}})
    (box.bin / "efm-langserver").symlink_to(BINARY)
    words = flags.replace("FILE", str(config)).replace("LOG", str(box.top / "log")).split()
    server = Client([box.bin / "efm-langserver", *words], box.env, box.root, cwd=box.root)
    box.clients.append(server)
    server.initialize()
    assert formatted(server.open("a.txt", "a\n")) == "b\n"


def test_every_list_of_formats_in_real_configs_compiles(box):
    lists = set()
    for file in shared("efm-configs").glob("*.yaml"):
        dump = subprocess.check_output(["efm-langserver", "-c", file, "-d"], env=box.env)
        for tools in (yaml.safe_load(dump)["languages"] or {}).values():
            lists.update(tuple(each["lint-formats"]) for each in tools if each["lint-formats"])
    assert len(lists) > 50
    # The commands are not the configs' own. One broken list shows that mistakes would be seen.
    tools = {
        f"tool{number}": tool(lint_command="true", lint_formats=formats)
        for number, formats in enumerate([["%y"], *sorted(lists)])
    }
    box.configure({"tools": tools, "languages": {"=": list(tools)}})
    problems = box.run("check", box.write("a.txt", "text\n")).stderr
    assert set(re.findall(r"\((tool\d+) is disabled\)", problems)) == {"tool0"}, problems
