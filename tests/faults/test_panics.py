"""A panic costs the run, request or update in which it happens, and nothing else.

A debug build panics at the place that `LINTMUX_PANIC_AT` names, on text with the word `panic`.
"""

import pytest

from harness import BINARY, finder
from harness.client import ResponseError

pytestmark = pytest.mark.skipif(BINARY.parent.name != "debug", reason="it needs a debug build")


@pytest.mark.parametrize("place", ["run", "output"])
def test_in_a_run_it_is_that_runs_failure(box, place):
    box.env["LINTMUX_PANIC_AT"] = place
    server = box.serve(finder())
    other, file = server.open("other.txt", "bad\n"), server.open("a.txt", "bad panic\n")
    assert "bad was lost to a fault in lintmux" in server.message()
    other.expect("bad")
    file.set("bad bad\n")
    file.expect("bad", "bad")


def test_in_a_request_it_is_that_requests_error(box):
    box.env["LINTMUX_PANIC_AT"] = "request"
    server = box.serve({"hover-command": "echo about ${INPUT}"})
    file = server.open("a.txt", "panic calm\n")

    def hover(column):
        at = {"position": {"line": 0, "character": column}}
        return server.request("textDocument/hover", file.identifier | at)

    # More than may run at once, so each must have given up its turn.
    for _ in range(20):
        with pytest.raises(ResponseError, match="Internal error"):
            hover(0)
    assert hover(7)["contents"]["value"] == "about calm"


def test_in_reading_a_message_it_costs_that_message(box):
    box.env["LINTMUX_PANIC_AT"] = "message"
    server = box.serve(finder())
    server.notify("panic")
    assert "a fault in lintmux cost one message from the editor" in server.message()
    server.open("a.txt", "bad\n").expect("bad")


def test_in_a_publish_or_a_code_action_it_spares_the_other_files(box):
    box.env["LINTMUX_PANIC_AT"] = "review"
    server = box.serve(finder())
    file, other = server.open("a.txt", "bad panic\n"), server.open("b.txt", "bad\n")
    assert "a fault in lintmux cost one request or update" in server.message()
    with pytest.raises(ResponseError, match="Internal error"):
        file.actions()
    other.expect("bad")
    assert other.actions()
    file.set("bad bad\n")
    file.expect("bad", "bad")


def test_amid_edits_it_leaves_the_text_equal_to_the_editors(box, gate):
    box.env["LINTMUX_PANIC_AT"] = "edit"
    server = box.serve(finder(gate=gate))
    file = server.open("a.txt", "bad\n")
    gate.next().release()
    file.expect("bad")
    changes = [{"range": file.range(0, 0), "text": text} for text in ("panic ", "then ")]
    file.version, file.text = 2, "then panic bad\n"
    document = {"uri": file.uri, "version": 2}
    server.notify("textDocument/didChange", {"textDocument": document, "contentChanges": changes})
    gate.next(file.text).release()
    file.expect("bad")


@pytest.mark.parametrize("place", ["run", "output"])
def test_in_check_it_fails_one_file(box, place):
    box.env["LINTMUX_PANIC_AT"] = place
    tool = finder(lint_stdin=False)
    batch = {"lint-batch-command": tool["lint-command"]} if place == "output" else {}
    box.configure({"languages": {"=": [tool | batch]}})
    for name, text in {"a.txt": "bad", "b.txt": "bad panic", "c.txt": "bad"}.items():
        box.write(name, text)
    assert [finding["file"] for finding in box.check(code=2)] == ["a.txt", "c.txt"]
