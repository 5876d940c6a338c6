"""An editor that offers `workspace/configuration` is asked for its settings."""

import pytest

from harness import finder
from harness.client import ResponseError

TEXT = "bad odd ill\n"
ASK = "workspace/configuration"


def only(word):
    return {"languages": {"demo": [finder(word)]}}


def start(box, **initialize):
    """A server whose config looks for `bad`, and its first question."""
    capabilities = {"workspace": {"configuration": True}}
    server = box.start(only("bad"), capabilities=capabilities, **initialize)
    return server, server.next(ASK)


def questions(server):
    server.sync()
    return [message for message in server.received if message.get("method") == ASK]


def test_nothing_is_done_with_the_settings_that_the_answer_replaces(box):
    missing = {"languages": {"demo": [{"lint-command": "not-installed"}]}}
    server, question = start(box, initializationOptions=missing)
    assert question["params"] == {"items": [{"section": "lintmux"}]}
    file = server.open("a", TEXT)
    waiting = server.begin("textDocument/hover", file.identifier)
    # This one is refused without waiting, once all before it has been read.
    with pytest.raises(ResponseError):
        server.request("no/such")
    server.answer(question, [only("odd")])
    file.expect("odd")
    assert server.result(waiting) is None
    assert {d["source"] for p in server.publishes(file.uri) for d in p["diagnostics"]} == {"odd"}


@pytest.mark.parametrize("gone", [None, {}])
def test_each_answer_takes_the_place_of_the_last(box, gone):
    server, question = start(box, initializationOptions=only("ill"))
    server.answer(question, [None])
    file = server.open("a", TEXT)
    file.expect("ill")
    server.configure(None)
    server.answer(server.next(ASK), [only("odd")])
    file.expect("odd")
    server.configure({"another-server": {}})
    server.answer(server.next(ASK), [gone])
    file.expect("ill")


@pytest.mark.parametrize(
    "reply",
    [
        {"result": None},
        {"result": []},
        {"result": [None]},
        {"result": ["text"]},
        {"error": {"code": -32603, "message": "no"}},
        # VS Code's section, to which a workspace that is not trusted has added a key.
        {"result": [{"path": "", "settings": {}, "trace": {"server": "off"}} | only("ill")]},
    ],
)
def test_an_answer_without_settings_leaves_those_that_were_sent(box, reply):
    server, question = start(box, initializationOptions=only("odd"))
    server.send({"id": question["id"]} | reply)
    server.open("a", TEXT).expect("odd")


def test_settings_that_are_sent_win_over_an_earlier_answer_and_raise_no_question(box):
    server, question = start(box)
    server.configure(only("ill"))
    server.answer(question, [only("odd")])
    server.configure(only("ill"))
    server.open("a", TEXT).expect("ill")
    assert questions(server) == [question]


def test_an_editor_that_is_slow_to_answer_is_served_and_its_last_answer_counts(box):
    server, first = start(box)
    file = server.open("a", TEXT)
    file.expect("bad")
    server.configure(None)
    server.answer(server.next(ASK), [only("odd")])
    file.expect("odd")
    server.answer(first, [only("ill")])
    file.set("odd " + TEXT)
    file.expect("odd", "odd")


def test_an_editor_that_does_not_offer_it_is_not_asked(box):
    server = box.start(only("bad"))
    server.configure(None)
    server.open("a", TEXT).expect("bad")
    assert questions(server) == []
