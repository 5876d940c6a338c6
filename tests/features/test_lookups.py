"""Hover, completion, document symbols and definition."""

import subprocess

import pytest

from feature_requests import ask, at, held, tool
from harness import ResponseError
from harness.document import covered

SOURCE = """\
#define LIMIT 10
int\tcounter; /* a/b \\ ? */
static int ratio(int a) { return a / 2; } /* costs 5$ */ // $
int a_function_with_a_long_line(int first_parameter, int second_parameter, int third_parameter) { }
"""
NAMES = ["LIMIT", "counter", "ratio", "a_function_with_a_long_line"]


def hover(file, marked):
    answer = ask(file, "hover", marked)
    return answer and (answer["contents"]["value"], covered(file.text, answer["range"]))


def places(file, marked):
    found = ask(file, "definition", marked) or []
    return [(place["uri"], place["range"]["start"]["line"]) for place in found]


def ctags(box, *arguments, folder="."):
    subprocess.run(["ctags", *arguments], cwd=box.root / folder, env=box.env, check=True)


@pytest.mark.parametrize(
    "keys", [{"hover_command": "echo about"}, {"hover_command": "sed 's/^/about /'"}]
)
def test_hover_describes_the_word_at_the_cursor(box, keys):
    server = box.serve(tool(**keys, hover_stdin="sed" in keys["hover_command"]))
    file = server.open("a.txt", "😀 café_2.next  end\n")
    for marked in ("|café", "café|_", "_2|."):
        assert hover(file, marked) == ("about café_2", "café_2")
    assert hover(file, "next | end") is None
    assert ask(file, "hover", "e|nd")["contents"]["kind"] == "plaintext"


@pytest.mark.parametrize(
    "command", ["printf %s", "printf %s '${INPUT}' | cat", "sh -c 'printf %s \"${INPUT}\"'"]
)
def test_a_hovered_word_is_never_run(box, command):
    word = "a;$(touch${IFS}ran)'\"`b`"
    server = box.serve(tool(hover_command=command, hover_chars=";$(){}'\"`", hover_type="markdown"))
    file = server.open("a.txt", f"{word}\n")
    assert ask(file, "hover", "|a;")["contents"] == {"kind": "markdown", "value": word}
    assert not (box.root / "ran").exists()


def test_hover_goes_on_to_a_tool_that_knows_the_word(box):
    box.write("words", "one: 1\n")
    tools = [tool(hover_command="grep ${INPUT} words"), tool(hover_command="echo unknown")]
    file = box.serve(*tools).open("a.txt", "one two\n")
    assert [hover(file, word)[0] for word in ("|one", "|two")] == ["one: 1", "unknown two"]


def test_a_hover_tool_that_complains_of_each_word_is_reported_once(box):
    command = "test ${INPUT} = two || { echo no entry for ${INPUT} >&2; exit 16; }"
    file = box.serve(tool(name="man", hover_command=command)).open("a.txt", "one two three\n")
    assert [hover(file, word) for word in ("|one", "|two", "|three")] == [None] * 3
    assert file.client.message() == "lintmux: man failed with exit code 16: no entry for one"


@pytest.mark.parametrize("reads_stdin", [True, False])
def test_completion_sees_the_buffer_and_the_position(box, reads_stdin):
    own = tool(completion_command="echo ${POSITION}; echo; cat", completion_stdin=reads_stdin)
    file = box.serve(own).open("a.txt", "saved\r\n")
    file.append("😀 new\r\n")
    items = ask(file, "completion", "n|ew")
    assert [item["label"] for item in items] == ["1:4", "saved", "😀 new"]


def test_symbols_come_from_every_tool_and_from_this_file_only(box):
    lines = "${INPUT}:2:3:Function!run: fast\nother.txt:1:1:class!Else\na.txt:1:plain\n-:1:1:key!"
    first = tool(symbol_command=f'echo "{lines}"')
    second = tool(symbol_command="grep -n new", symbol_stdin=True, symbol_formats=["%l:%m"])
    file = box.serve(first, second).open("a.txt", "one\n😀 run\n")
    file.append("class!new\n")
    found = ask(file, "documentSymbol")
    assert {symbol["location"]["uri"] for symbol in found} == {file.uri}
    assert [(s["name"], s["kind"], s["location"]["range"]["start"]) for s in found] == [
        ("run: fast", 12, {"line": 1, "character": 3}),
        ("plain", 20, {"line": 0, "character": 0}),
        ("new", 5, {"line": 2, "character": 0}),
    ]


def test_symbols_default_to_ctags_which_ignores_an_untrusted_projects_options(box):
    box.write(".ctags.d/own.ctags", "--kinds-Python=-c\n")
    server = box.start({"auto": False}, initializationOptions={"documentSymbol": True})
    file = server.open("a b.py", "class Saved:\n    pass\n", "python")
    file.append("def unsaved(): pass\n")
    found = [(symbol["name"], symbol["kind"]) for symbol in ask(file, "documentSymbol")]
    assert found == [("Saved", 5), ("unsaved", 12)]


@pytest.mark.parametrize(
    "arguments",
    [
        "",
        "--excmd=number",
        "--excmd=pattern",
        "--excmd=combine",
        "--excmd=combine -B",
        "-B",
        "--format=1",
        "--fields=+n --sort=no",
        "--sort=foldcase",
        "--pattern-length-limit=12",
        "--tag-relative=never",
        "--output-format=e-ctags",
        "--output-format=json -f tags",
        "-f .tags",
        "-e",
    ],
)
def test_definition_reads_every_form_that_ctags_writes(box, arguments):
    target = box.write("src/my lib.c", SOURCE)
    ctags(box, *arguments.split(), "src/my lib.c")
    server = box.serve(**{"provide-definition": True})
    file = server.open("src/main.c", " ".join([*NAMES, "count"]) + "\n")
    for line, name in enumerate(NAMES):
        assert places(file, f"|{name}") == [(target.as_uri(), line)], name
    assert places(file, "count|\n") == []


def test_definition_takes_the_nearest_tags_and_looks_in_the_buffer(box):
    box.write("tags", "ratio\tfar.c\t1\n")
    box.write("far.c", "")
    server = box.serve(**{"provide-definition": True})
    file = server.open("sub/lib.c", SOURCE.replace("\n", "\r\n"))
    ctags(box, "--fields=+n", "-f", "sub/tags", "sub/lib.c")
    file.splice(0, 0, "ratio(1);\r\n\r\n")
    assert places(file, "|ratio(1)") == [(file.uri, 4)]


def test_definition_gives_each_place_once_and_passes_over_bad_tags(box):
    target = box.write("a.c", "int x;\nint y;\nint x;\n")
    lines = [b"x\ta.c\t/^int x;$/"] * 2 + [b"x", b"x\tgone.c\t1", b"x\t.\t1", b"x\ta.c\t\xff"]
    box.write("tags", b"\r\n".join(lines))
    file = box.serve(**{"provide-definition": True}).open("b.c", "x\n")
    assert places(file, "|x") == [(target.as_uri(), 0), (target.as_uri(), 2)]


@pytest.mark.parametrize(
    ("method", "key"),
    [("hover", "hover"), ("completion", "completion"), ("documentSymbol", "symbol")],
)
def test_cancelling_ends_the_tool(box, gate, method, key):
    own = {f"{key}-command": held(gate, "true"), f"{key}-stdin": True}
    file = box.serve(own).open("a.txt", "word\n")
    id = file.client.begin(f"textDocument/{method}", at(file, "|word"))
    run = gate.next()
    file.client.notify("$/cancelRequest", {"id": id})
    run.wait_until_killed()
    with pytest.raises(ResponseError, match="-32800"):
        file.client.result(id)


@pytest.mark.parametrize("method", ["hover", "completion", "definition"])
def test_a_place_outside_the_text_or_a_closed_file_gives_nothing(box, method):
    own = tool(hover_command="echo", completion_command="true")
    file = box.serve(own, **{"provide-definition": True}).open("a.txt", "word\n")
    params = file.identifier | {"position": {"line": 99, "character": 2**31}}
    assert not file.client.request(f"textDocument/{method}", params)
    file.close()
    assert not ask(file, method, "|word")
