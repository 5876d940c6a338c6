"""`lintmux.lintProject`: findings in the files that are not open."""

import pytest

from harness import ResponseError, finder
from harness.client import CAPABILITIES
from harness.document import covered

LINT = "lintmux.lintProject"
PROGRESS = CAPABILITIES | {"window": {"workDoneProgress": True}}


def serve(box, *tools, **initialize):
    return box.start({"languages": {"text": list(tools)}}, **initialize)


def lint(client, *arguments):
    """The message that ends the run. It comes after every publish."""
    assert client.execute(LINT, *arguments) is None
    return client.message().removeprefix("lintmux: ")


def begin(client, **params):
    return client.begin("workspace/executeCommand", {"command": LINT, **params})


def expect(client, name, *lines):
    """Waits until a closed file has findings on exactly these lines."""

    def is_so(found):
        return sorted(one["range"]["start"]["line"] + 1 for one in found) == list(lines)

    return client.diagnostics((client.root / name).as_uri(), is_so)


def progress(client, kind):
    def is_wanted(message):
        return message.get("method") == "$/progress" and message["params"]["value"]["kind"] == kind

    return client.take(is_wanted)["params"]


def test_closed_files_get_findings_and_the_next_run_clears_what_is_mended(box):
    box.write(".gitignore", "ignored.txt\n")
    for name in ("mended.txt", "deleted.txt", "ignored.txt", "sub/é #1.txt"):
        box.write(name, "fine\n😀 bad\n")
    client = serve(box, finder(lint_columns="chars"))
    assert lint(client) == "3 findings in 3 files (3 files checked)."
    (found,) = expect(client, "sub/é #1.txt", 2)
    assert covered("fine\n😀 bad\n", found["range"]) == "bad"
    assert client.publishes((box.root / "ignored.txt").as_uri()) == []

    box.write("mended.txt", "fine\n")
    (box.root / "deleted.txt").unlink()
    assert lint(client) == "1 finding in 1 file (2 files checked)."
    expect(client, "mended.txt")
    expect(client, "deleted.txt")
    client.execute("lintmux.clearProject")
    expect(client, "sub/é #1.txt")


def test_it_shares_the_cache_of_check(box):
    box.program("count", f"echo >> {box.top}/runs; grep -n bad")
    tool = {"lint-command": "count", "lint-stdin": True, "lint-formats": ["%l:%m"]}
    box.write("a.txt", "bad\n")
    client = serve(box, tool | {"lint-cache": True, "lint-ignore-exit-code": True})
    assert len(box.check()) == 1
    assert lint(client).startswith("1 finding")
    assert (box.top / "runs").read_text() == "\n"


def test_an_open_file_keeps_its_live_findings(box):
    box.write("a.txt", "bad\n")
    client = serve(box, finder())
    file = client.open("a.txt", "\n\nbad bad\n", "text", saved=False)
    file.expect("bad", "bad")
    count = len(client.publishes(file.uri))
    lint(client)
    assert len(client.publishes(file.uri)) == count
    file.close()
    expect(client, "a.txt", 1)


@pytest.mark.parametrize(
    ("text", "is_saved", "lines"),
    [("fine\n", False, [1]), ("fine\n", True, []), ("\nbad\nbad\n", True, [2, 3])],
)
def test_a_file_that_is_closed_again_shows_what_holds_on_disk(box, text, is_saved, lines):
    box.write("a.txt", "bad\n")
    client = serve(box, finder())
    lint(client)
    file = client.open("a.txt", language="text")
    file.set(text)
    file.expect(*["bad"] * text.count("bad"))
    if is_saved:
        file.save()
    file.close()
    client.wait(lambda: client.publishes(file.uri)[-1].get("version") is None or None)
    expect(client, "a.txt", *lines)


def test_findings_stay_and_move_until_the_open_files_own_run_ends(box, gate):
    box.write("a.txt", "bad\n")
    client = serve(box, finder(gate=gate))
    request = begin(client)
    gate.next().release()
    client.result(request)
    client.message()
    file = client.open("a.txt", language="text")
    file.expect("bad")
    file.splice(0, 0, "bad ")
    assert file.expect("bad")[0]["range"]["start"]["character"] == 4
    gate.next("bad bad\n").release()
    file.expect("bad", "bad")


def test_a_file_that_is_mended_and_closed_during_the_run_is_clean(box, gate):
    box.write("a.txt", "bad\n")
    client = serve(box, finder(gate=gate))
    request = begin(client)
    outdated = gate.next("bad\n")
    file = client.open("a.txt", "fine\n", "text")
    gate.next("fine\n").release()
    file.expect()
    file.close()
    client.sync()
    outdated.release()
    client.result(request)
    client.message()
    assert client.publishes(file.uri)[-1]["diagnostics"] == []


def test_a_workspace_tools_live_findings_join_the_projects(box):
    box.program("whole", "grep -Hn ugly *.txt")
    whole = {"name": "whole", "lint-command": "whole", "lint-formats": ["%f:%l:%m"]}
    box.write("b.txt", "bad\nugly\n")
    client = serve(box, finder(), whole | {"lint-workspace": True, "lint-ignore-exit-code": True})
    file = client.open("a.txt", "fine\n", "text")
    expect(client, "b.txt", 2)
    lint(client)
    expect(client, "b.txt", 1, 2)
    client.execute("lintmux.clearProject")
    expect(client, "b.txt", 2)
    lint(client)
    file.close()
    client.sync()
    expect(client, "b.txt", 1, 2)


@pytest.mark.parametrize("way", ["request", "progress", "clear", "again", "shutdown", "signal"])
def test_cancelling_ends_the_tools_and_the_progress(box, gate, way):
    box.write("a.txt", "bad\n")
    client = serve(box, finder(gate=gate), capabilities=PROGRESS)
    request = begin(client)
    client.answer(client.next("window/workDoneProgress/create"), None)
    begun = progress(client, "begin")
    assert begun["value"]["cancellable"]
    assert progress(client, "report")["value"]["message"] == "0/1"
    run = gate.next()
    {
        "request": lambda: client.notify("$/cancelRequest", {"id": request}),
        "progress": lambda: client.notify(
            "window/workDoneProgress/cancel", {"token": begun["token"]}
        ),
        "clear": lambda: client.execute("lintmux.clearProject"),
        "again": lambda: begin(client),
        "shutdown": client.stop,
        "signal": client.process.terminate,
    }[way]()
    run.wait_until_killed()
    if way in ("shutdown", "signal"):
        client.process.wait()
        return
    assert progress(client, "end")["token"] == begun["token"]
    if way == "request":
        with pytest.raises(ResponseError, match="-32800"):
            client.result(request)
    else:
        assert client.result(request) is None
    assert client.publishes((box.root / "a.txt").as_uri()) == []


def test_progress_goes_to_the_requests_own_token(box, gate):
    box.write("a.txt", "fine\n")
    client = serve(box, finder(gate=gate))
    begin(client, workDoneToken=7)
    assert progress(client, "begin")["token"] == 7
    gate.next().release()
    assert client.message() == "lintmux: no findings (1 file checked)."
    assert progress(client, "end")["token"] == 7


def test_a_failure_is_told_once(box):
    box.program("broken", "echo no config >&2; exit 3")
    for name in "abc":
        box.write(f"{name}.txt", "bad\n")
    broken = {"name": "broken", "lint-command": "broken", "lint-formats": ["%f:%l: %m"]}
    summary, failure = lint(serve(box, finder(), broken)).splitlines()
    assert summary == "3 findings in 3 files (3 files checked). The check is incomplete:"
    assert failure.startswith("3 files: broken ") and failure.endswith("no config")


def test_an_untrusted_projects_commands_do_not_run(box):
    tool = {"lint-command": f"touch {box.top}/ran", "lint-formats": ["%l:%m"]}
    box.write(".lintmux.yaml", {"auto": False, "languages": {"text": [tool]}})
    box.write("a.txt", "text\n")
    client = box.start()
    assert "is not trusted" in lint(client)
    assert not (box.top / "ran").exists()
    question = client.next("window/showMessageRequest")
    assert "is not trusted" in question["params"]["message"]


def test_a_switched_off_tool_is_hidden_and_does_not_run(box):
    box.write("b.txt", "bad\nugly\n")
    client = serve(box, finder(), finder("ugly"))
    client.open("a.txt", "fine\n", "text").expect()
    lint(client)
    client.execute("lintmux.toggleTool", "ugly")
    assert client.message() == "lintmux: ugly is off"
    expect(client, "b.txt", 1)
    assert lint(client).startswith("1 finding in 1 file")


def test_a_uri_chooses_its_project(box):
    box.write("a.txt", "bad\n")
    other = box.write(box.top / "other/sub/b.txt", "bad\n")
    box.write(box.top / "other/c.txt", "bad bad\n")
    box.git("init", box.top / "other")
    client = serve(box, finder(), rootUri=None)
    with pytest.raises(ResponseError, match="open a folder"):
        client.execute(LINT)
    assert lint(client, other.as_uri()).startswith("3 findings in 2 files")


@pytest.mark.parametrize(
    ("files", "lines", "kept"),
    [(1001, 1, "1000 findings in 1000 files"), (11, 1001, "10000 findings in 11 files")],
)
def test_what_is_published_is_bounded(box, files, lines, kept):
    box.program("all", 'grep -Hn . "$@"')
    tool = {"lint-command": "all ${INPUT}", "lint-batch-command": "all ${INPUTS}"}
    for number in range(files):
        box.write(f"{number}.txt", "W x\n" * lines)
    box.write("z.txt", "E x\n")
    client = serve(box, tool | {"lint-formats": ["%f:%l:%t %m"], "lint-ignore-exit-code": True})
    assert f"so it gets {kept}, the most severe first" in lint(client)
    sent = [m["params"]["diagnostics"] for m in client.received if "Diagn" in m.get("method", "")]
    assert f"{sum(map(len, sent))} findings in {len(sent)} files" == kept
    expect(client, "z.txt", 1)
