"""Formatting, whole and by range."""

import random

import pytest

from feature_requests import begin_format, format_edits, formatted, formatter, held
from harness import ResponseError, finder
from harness.document import covered

UPPER = "tr a-z A-Z"
ARGUMENTS = "printf '[%s]' start"


def test_formatters_chain_in_order_and_the_wildcards_come_last(box):
    own = [formatter("sed s/a/b/"), finder(), formatter("sed s/b/c/")]
    server = box.start({"languages": {"=": [formatter(UPPER)], "demo": own}})
    assert formatted(server.open("a.txt", "a\n")) == "C\n"


@pytest.mark.parametrize(
    "keys",
    [
        {"command": "sed s/old/new/", "format_stdin": False},
        {"command": "sed s/old/new/ < '${INPUT}'", "format_stdin": False},
        {"command": "sed -i s/old/new/", "format_stdin": False, "format_inplace": True},
        {"command": "sed s/old/new/ > ${INPUT}; echo done", "format_inplace": True},
    ],
)
@pytest.mark.parametrize("is_saved", [True, False])
def test_a_tool_that_takes_a_file_gets_a_copy_of_the_text_so_far(box, keys, is_saved):
    file = box.serve(formatter("sed s/1/2/"), formatter(**keys)).open("a $b.txt", "old 1\n")
    if not is_saved:
        file.append("old too\n")
    before = box.files()
    assert formatted(file) == ("new 2\n" if is_saved else "new 2\nnew too\n")
    assert box.files() == before


def test_the_copy_has_the_files_name_and_neighbours_and_its_path_stays_private(box):
    box.write("sub/style", "tidy\n")
    command = "echo ${INPUT}; cat ${DIR}/style"
    file = box.serve(formatter(command, format_stdin=False)).open("sub/a.txt", "x\n")
    assert formatted(file) == f"{file.path}\ntidy\n"


def test_a_buffer_without_a_file_is_formatted(box):
    server = box.serve(formatter("sed s/a/b/", format_stdin=False))
    assert formatted(server.open("x", "a\n", uri="untitled:Untitled-1", saved=False)) == "b\n"


def test_options_fill_placeholders_and_stay_text(box):
    flags = (
        "${--size:tabSize} ${--size=tabSize} ${--spaces:insertSpaces} ${--tabs:!insertSpaces} "
        "${--quote:quote} ${--unset:other} ${--from=charStart} ${STYLE} ${NONE:-plain}"
    )
    file = box.serve(formatter(f"{ARGUMENTS} {flags}", env=["STYLE=wide"])).open("a.txt", "x")
    assert formatted(file, tabSize=2, quote="it's $(so)") == (
        "[start][--size][2][--size=2][--spaces][--quote][it's $(so)][wide][plain]"
    )
    assert (
        formatted(file, insertSpaces=False) == "[start][--size][4][--size=4][--tabs][wide][plain]"
    )


def test_a_request_without_options_is_answered(box):
    file = box.serve(formatter(f"{ARGUMENTS} ${{--size:tabSize}}")).open("a.txt", "x")
    edits = file.client.request("textDocument/formatting", file.identifier | {"options": []})
    assert [edit["newText"] for edit in edits] == ["[start]"]


def test_a_range_goes_only_to_tools_that_take_one(box):
    names = ["rowStart", "colStart", "rowEnd", "colEnd", "charStart", "charEnd"]
    command = ARGUMENTS + "".join(f" ${{-{name}={name}}}" for name in names)
    server = box.serve(formatter(command, format_can_range=True), formatter(UPPER))
    assert formatted(server.open("a.txt", "😀\nab cd\nef\n"), "cd\ne") == (
        "[start][-rowStart=1][-colStart=3][-rowEnd=2][-colEnd=1][-charStart=6][-charEnd=10]"
    )


def test_the_range_follows_the_edits_of_the_formatter_before(box):
    split = formatter(r"sed 's/ /\n/g'", format_can_range=True)
    show = formatter("cat; echo ${-l=lines}", format_can_range=True)
    file = box.serve(split, show).open("a.txt", "a b\nc d e\nf\n")
    assert formatted(file, "c d e\n").endswith("f\n-l=3-5\n")


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"command": "echo half; echo bad input >&2; exit 2"}, "exit code 2: bad input"),
        ({"command": "true"}, "printed nothing"),
        ({"command": "echo"}, "printed nothing"),
        ({"command": "exit 1", "format_ignore_exit_code": True}, "exit code 1"),
        ({"command": "echo b; exit 2", "format_exit_codes": [1]}, "exit code 2"),
        (
            {
                "command": "echo b; echo no parse >&2; exit 1",
                "format_exit_codes": [1],
                "lint_failure_pattern": "no parse",
            },
            "exit code 1: no parse",
        ),
        ({"command": r"printf 'caf\351'"}, "not UTF-8"),
        ({"command": "no-such-formatter"}, "`no-such-formatter` was not found"),
        ({"command": "no-such-formatter | cat"}, "`no-such-formatter` was not found"),
        ({"command": "echo half; sleep 60", "lint_timeout": "100ms"}, "timed out"),
        ({"command": "echo half; kill -9 $$", "format_ignore_exit_code": True}, "signal 9"),
        ({"command": "yes"}, "max-output-size"),
        ({"command": ": > ${INPUT}", "format_inplace": True}, "left the file empty"),
        ({"command": "rm ${INPUT}", "format_inplace": True}, "is gone"),
        ({"command": "sed -i s/a/b/", "format_stdin": False}, "format-inplace"),
        (
            {"command": "sed -i s/a/b/ ${INPUT}; echo 1 file changed", "format_stdin": False},
            "format-inplace",
        ),
    ],
)
def test_a_formatter_that_fails_changes_nothing_and_says_why_once(box, keys, says):
    server = box.serve(formatter(**keys, name="tidy"), **{"max-output-size": "1MiB"})
    file = server.open("a.txt", "a\n")
    assert format_edits(file) == format_edits(file) == []
    message = server.message()
    assert message.startswith("lintmux: tidy ")
    assert says in message
    assert file.path.read_text() == "a\n"


@pytest.mark.parametrize("lines", [1, 40])
@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"command": "diff -u - /dev/null; true"}, "a diff"),
        ({"command": r"printf '\033[1m'; cat"}, "colours"),
        ({"command": "echo All done! 1 file left unchanged."}, "a report"),
        ({"command": "echo Loading the config; cat"}, "more than the text"),
        ({"command": "cat; echo Took 12 ms"}, "more than the text"),
        ({"command": "sed -i 's/ *$//' ${INPUT}; echo Done", "format_stdin": False}, "inplace"),
    ],
)
def test_output_that_is_not_the_text_never_reaches_the_buffer(box, keys, says, lines):
    text = "".join(f"setting_{number} = {number}\n" for number in range(lines))
    file = box.serve(formatter(**keys)).open("a.txt", text)
    assert format_edits(file) == []
    assert says in file.client.message()


def test_a_header_that_a_formatter_adds_once_is_no_chatter(box):
    file = box.serve(formatter("echo '# Our header'; grep -v header")).open("a.txt", "x = 1\n")
    assert formatted(file) == "# Our header\nx = 1\n"


def test_the_rest_of_a_chain_runs_and_a_failure_is_told_again_after_a_success(box):
    picky = formatter("grep fine ${INPUT} || { echo in ${INPUT} >&2; false; }", format_stdin=False)
    file = box.serve(picky, formatter(UPPER)).open("a.txt", "")
    for _ in range(2):
        file.set("odd\n")
        assert formatted(file) == "ODD\n"
        assert file.client.message().endswith(f"in {file.path}")
        file.set("fine\n")
        assert formatted(file) == "FINE\n"


def test_a_listed_exit_code_is_no_failure(box):
    server = box.serve(formatter("tr a b; exit 1", format_exit_codes=[1]))
    assert formatted(server.open("a.txt", "a\n")) == "b\n"


def test_an_error_exit_can_be_ignored_and_a_blank_file_may_become_empty(box):
    server = box.serve(formatter("tr -d ' \\n'; exit 1", format_ignore_exit_code=True))
    assert formatted(server.open("a.txt", "a b\n")) == "ab"
    assert formatted(server.open("b.txt", " \n")) == ""


@pytest.mark.parametrize(
    ("text", "command", "expected"),
    [
        ("a;b\r\nc\r\n", r"tr -d '\r' | tr ';' '\n'", "a\r\nb\r\nc\r\n"),
        ("a;b\r\nc\r\n", r"tr ';' '\n'", "a\r\nb\r\nc\r\n"),
        ("a\nb\n", r"sed 's/$/\r/'", "a\nb\n"),
        ("a\r\nb\nc\r\n", rf"tr -d '\r' | {UPPER}", "A\r\nB\nC\r\n"),
    ],
)
def test_line_ends_survive(box, text, command, expected):
    assert formatted(box.serve(formatter(command)).open("a.txt", text)) == expected


def test_edits_touch_only_what_changes(box):
    file = box.serve(formatter("tr -s ' '")).open("a.txt", "same\n😀  one two   three\nsame\n")
    assert "".join(covered(file.text, edit["range"]) for edit in format_edits(file)).isspace()
    file.set(formatted(file))
    assert format_edits(file) == []


def test_edits_reproduce_any_output(box):
    output = box.top / "output"
    file = box.serve(formatter(f"cat {output}")).open("a.txt", "")
    pieces = ["a", "word", "é", "😀", " ", "\t", "(", "\n", "\n", "\u2028", "\x0c"]
    for seed in range(60):
        generator = random.Random(seed)
        common = generator.choices(pieces, k=40)
        old, new = ("".join(p for p in common if generator.random() < 0.8) for _ in range(2))
        ending = generator.choice(["\n", "\r\n"])
        file.set(f"\n{old}".replace("\n", ending))
        box.write(output, new)
        assert formatted(file) == new.replace("\n", ending), seed


def test_a_slow_formatter_holds_up_nothing_and_never_overwrites_an_edit(box, gate):
    file = box.serve(formatter(held(gate, "echo new")), finder()).open("a.txt", "old\n")
    id = begin_format(file)
    run = gate.next()
    file.append("bad\n")
    file.expect("bad")
    run.release()
    assert file.client.result(id) is None


def test_cancelling_ends_the_formatter(box, gate):
    file = box.serve(formatter(held(gate, "echo new"))).open("a.txt", "old\n")
    id = begin_format(file)
    run = gate.next()
    file.client.notify("$/cancelRequest", {"id": id})
    run.wait_until_killed()
    with pytest.raises(ResponseError, match="-32800"):
        file.client.result(id)


def test_the_debounce_is_for_each_document(box):
    server = box.serve(formatter(UPPER), **{"format-debounce": "1h"})
    first, second = (server.open(name, "a\n") for name in ("a.txt", "b.txt"))
    assert [formatted(file) for file in (first, first, second)] == ["A\n", "a\n", "A\n"]


def test_no_formatter_and_no_document_give_no_edits(box):
    file = box.serve(formatter(UPPER, root_markers=["none"], require_marker=True)).open("a", "a\n")
    assert format_edits(file) == []
    file.close()
    assert format_edits(file) == []


def test_a_projects_formatter_waits_for_trust(box):
    box.write(".lintmux.yaml", {"languages": {"demo": [formatter(UPPER)]}})
    server = box.serve(finder())
    assert server.capabilities["documentFormattingProvider"]
    file = server.open("a.txt", "a\n")
    server.next("window/showMessageRequest")
    assert formatted(file) == "a\n"
    server.execute("lintmux.trustProject")
    assert formatted(file) == "A\n"
