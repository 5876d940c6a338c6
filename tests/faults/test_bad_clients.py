"""Whatever an editor sends, or fails to read, the server keeps its place and goes on."""

import json
import subprocess

import pytest

from harness import BINARY, ResponseError, finder
from harness.client import PATIENCE
from processes import children, open_files, peak_mebibytes, wait_until

PARSE_ERROR, INVALID_REQUEST, NO_SUCH_METHOD, INVALID_PARAMS = -32700, -32600, -32601, -32602
NOT_INITIALIZED = -32002


def framed(message):
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def change(file, *changes, version=None):
    file.version += 1
    document = {"uri": file.uri, "version": version or file.version}
    params = {"textDocument": document, "contentChanges": list(changes)}
    return {"method": "textDocument/didChange", "params": params}


def span(*numbers):
    start, end = ({"line": numbers[at], "character": numbers[at + 1]} for at in (0, 2))
    return {"start": start, "end": end}


@pytest.fixture
def file(box):
    """An open file, which must still be linted when the test is over."""
    file = box.serve(finder()).open("a.txt", "bad\n")
    file.expect("bad")
    yield file
    file.set("bad bad bad\n")
    file.expect("bad", "bad", "bad")


@pytest.mark.parametrize(
    ("body", "code"),
    [
        (b"", PARSE_ERROR),
        (b'{"id": 9, "method": ', PARSE_ERROR),
        (b"\xff\xfe\x00", PARSE_ERROR),
        pytest.param(b"[" * 100_000, PARSE_ERROR, id="deep"),
        (b"[]", INVALID_REQUEST),
        (b"null", INVALID_REQUEST),
        (b'{"id": 9, "method": 5}', INVALID_REQUEST),
        (b'{"id": {}, "method": "shutdown"}', INVALID_REQUEST),
        (b'{"id": 9, "method": "no/such"}', NO_SUCH_METHOD),
        (b'{"id": 9, "method": "$/unknown"}', NO_SUCH_METHOD),
        (b'{"id": 9, "method": "textDocument/codeAction", "params": 5}', INVALID_PARAMS),
        (b'{"id": 9, "method": "textDocument/codeAction", "params": {}}', INVALID_PARAMS),
    ],
)
def test_a_malformed_request_gets_an_error(file, body, code):
    file.client.send(body)
    assert file.client.take(lambda message: "error" in message)["error"]["code"] == code


@pytest.mark.parametrize(
    "junk",
    [
        b"hello\r\n\r\n",
        b"Content-Length: -1\r\n\r\n",
        b"Content-Length: 99999999999999999999999\r\n\r\n",
        b'Content-Length: 3\r\n\r\n{"method": "too long for its header"}',
        pytest.param(b"\x00\xff" * 100_000, id="binary"),
        framed({"id": 77, "result": None}),
        framed({"id": 77, "error": "no object"}),
        framed({"method": "$/unknown"}),
        framed({"method": "$/cancelRequest", "params": {"id": []}}),
        framed({"method": "textDocument/didOpen"}),
        framed({"method": "textDocument/didChange", "params": {"textDocument": 1}}),
    ],
)
def test_junk_between_messages_is_passed_over(file, junk):
    file.client.send_bytes(junk)
    file.append("bad\n")
    file.expect("bad", "bad")


def test_nesting_near_the_limit_does_not_stop_the_reading(box):
    server = box.spawn()
    for depth in range(120, 130):
        server.send(
            b'{"id": 1, "method": "initialize", "params": %s}' % (b"[" * depth + b"]" * depth)
        )
        server.take(lambda message: "error" in message)
    server.initialize()


@pytest.mark.parametrize(
    ("sent", "seen"),
    [
        (b"\xff", "\ufffd"),
        (b"\xe2\x82", "\ufffd\ufffd"),
        (b"\xed\xa0\x80", "\ufffd"),
        (rb"\ud83d", "\ufffd"),
        (rb"\ude00\ud83d\ude00", "\ufffd😀"),
        (rb"\\ud83d\"\ud83d", '\\ud83d"\ufffd'),
        (b"\x00\x1b", "\x00\x1b"),
    ],
)
def test_a_stray_byte_in_an_edit_keeps_later_edits_in_place(file, sent, seen):
    message = json.dumps(change(file, {"range": span(0, 0, 0, 0), "text": "HERE "})).encode()
    file.client.send(message.replace(b"HERE", sent))
    file.text = f"{seen} bad\n"
    file.replace("bad", "so bad bad")
    file.expect("bad", "bad")


@pytest.mark.parametrize(
    ("range", "result"),
    [
        (span(99, 0, 99, 5), "a😀b\r\ncX"),
        (span(0, 99, 0, 99), "a😀bX\r\nc"),
        (span(1, 1, 0, 1), "aX"),
        (span(-1, -1, 0, 1), "X😀b\r\nc"),
        (span(0, 2, 0, 2), "aX😀b\r\nc"),
        (span(0, 1.0, 2**53, 2**53), "aX"),
    ],
)
def test_an_impossible_range_is_clamped(box, gate, range, result):
    file = box.serve(finder(gate=gate)).open("a.txt", "a😀b\r\nc")
    gate.next().release()
    file.client.send(change(file, {"range": range, "text": "X"}, version=2.0**40))
    assert gate.next().text == result


@pytest.mark.parametrize(
    "uri",
    [
        "file:///not/open",
        "",
        "%",
        "file:///%00",
        pytest.param("file://" + "/a" * 50_000, id="deep"),
    ],
)
def test_a_document_that_is_not_open_is_ignored_and_can_then_be_opened(file, uri):
    document = {"textDocument": {"uri": uri, "version": 5}}
    file.client.notify("textDocument/didChange", document | {"contentChanges": [{"text": "bad"}]})
    file.client.notify("textDocument/didSave", document)
    file.client.notify("textDocument/didClose", document)
    file.client.sync()
    assert file.client.publishes(uri) == []
    file.client.open("other.txt", "so bad", uri=uri, saved=False).expect("bad")


def test_an_oversized_message_is_skipped_without_being_held(file):
    file.client.send_bytes(b"Content-Length: %d\r\n\r\n" % (129 << 20))
    for _ in range(129):
        file.client.send_bytes(b" " * (1 << 20))
    assert "larger than 128 MiB" in file.client.message()
    assert peak_mebibytes(file.client.process.pid) < 100


def test_a_file_over_the_limit_is_not_linted_until_it_shrinks(file):
    file.set("bad\n" + "x" * (10 << 20))
    assert "larger than 10 MiB (`max-file-size`)" in file.client.message()


def test_messages_before_initialize_are_refused(box):
    box.configure({"languages": {"demo": [finder()]}})
    server = box.spawn()
    early = server.open("early.txt", "bad")
    server.send({"id": 77, "result": None})
    for method in ("textDocument/codeAction", "shutdown"):
        with pytest.raises(ResponseError, match=str(NOT_INITIALIZED)):
            server.request(method, {})
    server.initialize()
    with pytest.raises(ResponseError, match=str(INVALID_REQUEST)):
        server.initialize()
    server.open("a.txt", "bad").expect("bad")
    assert server.publishes(early.uri) == []


def test_a_file_may_be_opened_before_initialized_and_again_after_it(box):
    """Helix does so when the answer to `initialize` comes quickly."""
    box.configure({"languages": {"demo": [finder()]}})
    server = box.spawn()
    server.request("initialize", {"rootUri": box.root.as_uri(), "capabilities": {}})
    server.open("a.txt", "bad")
    server.notify("initialized", {})
    file = server.open("a.txt")
    file.expect("bad")
    file.set("bad bad")
    file.expect("bad", "bad")


def test_a_client_that_never_answers_holds_nothing_up(box, gate):
    box.write(".lintmux.yaml", {"languages": {"demo": ["inherit", finder("odd")]}})
    config = {"languages": {"demo": [finder(gate=gate)]}}
    capabilities = {"window": {"workDoneProgress": True, "showMessage": {}}}
    server = box.start(config, capabilities=capabilities)
    file = server.open("a.txt", "bad odd")
    server.next("window/showMessageRequest")
    run = gate.next()
    server.next("window/workDoneProgress/create")
    run.release()
    file.expect("bad")


def test_a_client_that_stops_reading_can_still_write_and_exit(box):
    box.configure({"languages": {"demo": [finder()]}})
    item = {
        "uri": (box.root / "a").as_uri(),
        "languageId": "demo",
        "version": 1,
        "text": "bad " * 900,
    }
    messages = [
        {"id": 0, "method": "initialize", "params": {"capabilities": {}}},
        {"method": "textDocument/didOpen", "params": {"textDocument": item}},
        *({"id": id, "method": "no/such"} for id in range(1, 10_000)),
        {"id": 10_000, "method": "shutdown"},
        {"method": "exit"},
    ]
    script = box.write(box.top / "script", b"".join(map(framed, messages)))
    with script.open("rb") as stdin:
        server = subprocess.Popen([BINARY], env=box.env, stdin=stdin, stdout=subprocess.PIPE)
    with server:
        try:
            assert server.wait(PATIENCE) == 0
        finally:
            server.kill()


def test_hundreds_of_files_opened_at_once_are_all_linted(box):
    grep = {"lint-command": "grep -n bad ${INPUT}", "lint-formats": ["%l:%m"]}
    server = box.serve(grep)
    pid = server.process.pid
    at_rest = open_files(pid)
    files = [server.open(f"{n % 9}/{n}.txt", f"bad {n}\n", saved=n % 2) for n in range(300)]
    for number, file in enumerate(files):
        file.expect(f"bad {number}")
    assert peak_mebibytes(pid) < 100
    for file in files:
        file.close()
    wait_until(lambda: open_files(pid) <= at_rest + 2 and not children(pid))
    wait_until(lambda: not list(box.temp.iterdir()))
