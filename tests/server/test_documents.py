"""Sync, URIs, and findings that follow edits between runs."""

from urllib.parse import quote

import pytest

from harness import finder


def starts(found):
    return [(d["range"]["start"]["line"], d["range"]["start"]["character"]) for d in found]


def test_capabilities_are_static_and_sync_is_incremental_with_save(box):
    server = box.serve(finder())
    server.open("a.txt", "bad").expect("bad")
    sync = server.capabilities["textDocumentSync"]
    assert (sync["change"], sync["openClose"], "save" in sync) == (2, True, True)
    assert server.capabilities.get("positionEncoding", "utf-16") == "utf-16"
    assert "diagnosticProvider" not in server.capabilities
    assert not [m for m in server.received if m.get("method") == "client/registerCapability"]
    assert server.stderr() == ""


def test_findings_move_with_the_text_and_each_publish_fits_its_version(box):
    file = box.serve(finder(lint_on_save=True)).open("a.txt", "a bad b\nc bad d\n")
    file.expect("bad", "bad")
    file.splice(0, 0, "new\n😀")
    assert starts(file.expect("bad", "bad")) == [(1, 4), (2, 2)]
    file.replace(" b\nc", "")
    assert starts(file.expect("bad", "bad")) == [(1, 4), (1, 8)]
    file.replace("bad d", "baaad d")
    file.expect("bad", "baaad")
    file.replace("a bad", "a ")
    file.expect("baaad")


def test_findings_follow_an_edit_that_sends_the_whole_text(box):
    file = box.serve(finder(lint_on_save=True)).open("a.txt", "one\nbad\ntwo\nbad\n")
    file.expect("bad", "bad")
    file.set("zero\none\n  bad\ntwo\nthree\nbad\nfour\n")
    assert starts(file.expect("bad", "bad")) == [(2, 2), (5, 0)]


def test_several_changes_in_one_message_apply_in_order(box, gate):
    file = box.serve(finder(gate=gate)).open("a.txt", "😀c\n")
    gate.next()

    def insert(character, text):
        at = {"line": 0, "character": character}
        return {"range": {"start": at, "end": at}, "text": text}

    changes = [insert(2, "a"), insert(3, "b")]
    document = {"uri": file.uri, "version": 9}
    file.client.notify(
        "textDocument/didChange", {"textDocument": document, "contentChanges": changes}
    )
    assert gate.next().text == "😀abc\n"


def test_a_publish_that_would_change_nothing_is_not_sent(box, gate):
    server = box.serve(finder(gate=gate), finder("odd"))
    file = server.open("a.txt", "odd\n")
    file.expect("odd")
    gate.next().release()
    file.save()
    gate.next().release()
    other = server.open("b.txt", "bad\n")
    gate.next("bad\n").release()
    other.expect("bad")
    assert len(server.publishes(file.uri)) == 1


@pytest.mark.parametrize(
    "spell",
    [
        lambda path: f"file://{path}",
        lambda path: f"file://{quote(str(path))}".replace("%C3%A9", "%c3%a9"),
        lambda path: f"file://localhost{quote(str(path))}",
        lambda path: f"file:{quote(str(path))}",
    ],
    ids=["raw", "lower-case", "localhost", "one-slash"],
)
def test_diagnostics_come_under_the_uri_as_the_editor_spelt_it(box, spell):
    name = "[id] é.txt"
    file = box.serve(finder(lint_stdin=False)).open(name, "bad\n", uri=spell(box.root / name))
    file.expect("bad")


@pytest.mark.parametrize("stdin", [True, False])
@pytest.mark.parametrize("uri", ["untitled:Untitled-1", "file://", "git:/a/b.txt?ref=HEAD"])
def test_a_buffer_that_is_no_file_is_linted(box, gate, stdin, uri):
    saved_only = finder("odd", gate, lint_stdin=False, lint_tempfile=False)
    # Given a file that is not there, it would end before the gate.
    saved_only["lint-command"] += " /dev/null; : ${INPUT}"
    file = box.serve(finder(lint_stdin=stdin), saved_only).open("", "bad odd", uri=uri, saved=False)
    file.expect("bad")
    assert file.client.running() == []
    assert box.files() == {}


def test_an_untitled_buffer_gets_its_languages_real_linter(box):
    text = "#!/bin/sh\necho $1\n"
    file = box.start().open("", text, "shellscript", uri="untitled:Untitled-1", saved=False)
    assert file.expect("$1")[0]["code"] == "SC2086"


def test_a_new_file_in_a_folder_that_does_not_exist_yet(box):
    server = box.start({"languages": {"demo": [finder(lint_stdin=False)]}}, rootUri=None)
    server.open("new/folder/a.txt", "bad\n", saved=False).expect("bad")
    assert list(box.root.iterdir()) == []


def test_reopening_starts_afresh(box):
    server = box.serve(finder())
    file = server.open("a.txt", "bad\n")
    file.expect("bad")
    file.close()
    server.diagnostics(file.uri, lambda found: found == [])
    server.open("a.txt", "so bad\n").expect("bad")
