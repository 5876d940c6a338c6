"""When tools run, side by side, and when they are ended."""

import os
import time

from harness import finder


def test_open_edit_and_save_each_run_the_tool(box, gate):
    file = box.serve(finder(gate=gate)).open("a.txt", "bad\n")
    gate.next("bad\n").release()
    file.expect("bad")
    file.append("so bad\n")
    gate.next("bad\nso bad\n").release()
    file.expect("bad", "bad")
    file.save()
    assert gate.next().text == file.text


def test_open_and_save_do_not_wait_for_the_debounce_but_an_edit_does(box, gate):
    file = box.serve(finder(gate=gate, lint_debounce="1h"), finder("odd")).open("a.txt", "bad\n")
    gate.next().release()
    file.expect("bad")
    file.append("odd bad\n")
    file.expect("bad", "odd")
    assert file.client.running() == []
    file.save()
    gate.next().release()
    file.expect("bad", "odd", "bad")


def test_a_tools_debounce_wins_over_the_top_level_one(box, gate):
    tools = finder(gate=gate), finder("odd", lint_debounce="1ms")
    file = box.serve(*tools, **{"lint-debounce": "1h"}).open("a.txt", "bad\n")
    gate.next().release()
    file.expect("bad")
    file.append("odd bad\n")
    file.expect("bad", "odd")
    assert file.client.running() == []


def test_a_burst_of_edits_ends_in_one_run_on_the_last_text(box, gate):
    file = box.serve(finder(gate=gate, lint_debounce="1s")).open("a.txt", "")
    gate.next().release()
    for letter in "very bad":
        last_edit = time.monotonic()
        file.append(letter)
    assert gate.next().text == "very bad"
    # Without the wait, each edit would end the run before it unseen, and the text be the same.
    assert time.monotonic() - last_edit >= 1


def test_two_files_edited_in_one_debounce_window_are_both_linted(box):
    server = box.serve(finder(lint_debounce="300ms"))
    one, two = server.open("one.txt", "\n"), server.open("two.txt", "\n")
    one.append("bad")
    two.append("bad bad")
    one.expect("bad")
    two.expect("bad", "bad")


def test_a_fast_tool_publishes_while_a_slow_one_runs(box, gate):
    file = box.serve(finder("slow", gate), finder("fast")).open("a.txt", "slow fast\n")
    slow = gate.next()
    file.expect("fast")
    slow.release()
    file.expect("slow", "fast")


def test_at_least_four_tools_run_at_once(box, gate):
    words = ["a", "b", "c", "d"]
    box.serve(*(finder(word, gate) for word in words)).open("a.txt", "")
    assert sorted(gate.next().word for _ in words) == words


def test_runs_are_bounded_and_the_edited_document_goes_first(box, gate):
    server = box.serve(finder(gate=gate))
    bound = max(4, len(os.sched_getaffinity(0)))
    files = [server.open(f"{n}.txt", f"{n}") for n in range(bound * 10)]
    server.sync()
    files[bound * 5].append(" bad")
    started = [gate.next()]
    while started[-1].text != files[bound * 5].text:
        started.append(gate.next())
    assert len(started) <= 2 * bound + 1
    assert len(server.running()) <= 2 * bound


def test_files_opened_one_by_one_do_not_keep_the_edited_document_waiting(box, gate):
    server = box.serve(finder(gate=gate))
    bound = max(4, len(os.sched_getaffinity(0)))
    files, runs = [], []
    for n in range(2 * bound):
        files.append(server.open(f"{n}.txt", f"{n} bad"))
        runs.append(gate.next())
    late = server.open("late.txt", "bad, late")
    runs.pop().wait_until_killed()
    gate.next().release()
    late.expect("bad")
    # The run that gave up its place is not lost.
    for run in runs:
        run.release()
    gate.next().release()
    files[-1].expect("bad")


def test_a_newer_edit_ends_the_older_run_with_its_children(box, gate):
    tool = finder(gate=gate)
    tool["lint-command"] = f"cat | {tool['lint-command']} | cat"
    file = box.serve(tool).open("a.txt", "bad\n")
    old = gate.next()
    file.replace("bad", "good, then bad")
    old.wait_until_killed()
    gate.next().release()
    assert file.expect("bad")[0]["range"]["start"]["character"] == 11
    assert [publish["version"] for publish in file.client.publishes(file.uri)] == [2]


def test_closing_a_file_ends_its_run_and_clears_it(box, gate):
    server = box.serve(finder(), finder("slow", gate))
    file = server.open("a.txt", "bad slow\n")
    file.expect("bad")
    run = gate.next()
    file.close()
    run.wait_until_killed()
    server.diagnostics(file.uri, lambda found: found == [])


def test_an_on_save_tool_keeps_its_findings_beside_an_on_edit_one(box, gate):
    server = box.serve(finder("saved", gate, lint_on_save=True), finder("typed"))
    file = server.open("a.txt", "saved\n")
    gate.next().release()
    file.expect("saved")
    file.splice(0, 0, "typed saved\n")
    assert file.expect("typed", "saved")[1]["range"]["start"]["line"] == 1
    assert server.running() == []
    file.save()
    gate.next().release()
    file.expect("typed", "saved", "saved")


def test_a_tool_that_reads_saved_files_does_not_run_on_edits(box, gate):
    saved_only = finder("saved", gate, lint_stdin=False, lint_tempfile=False)
    file = box.serve(saved_only, finder("typed")).open("a.txt", "saved\n")
    gate.next().release()
    file.expect("saved")
    file.append("typed saved\n")
    file.expect("saved", "typed")
    assert file.client.running() == []
    assert gate.is_idle()
    file.save()
    assert gate.next().files == [str(file.path)]


def test_an_edit_does_not_end_an_on_save_run_and_its_findings_catch_up(box, gate):
    file = box.serve(finder(gate=gate, lint_on_save=True)).open("a.txt", "one\nbad\n")
    run = gate.next()
    file.splice(0, 0, "zero\n😀 ")
    file.replace("bad", "😀 bad")
    file.client.sync()
    run.release()
    assert file.expect("bad")[0]["range"]["start"] == {"line": 2, "character": 3}


def test_findings_in_the_saved_text_are_placed_in_the_buffer(box):
    box.write("a.txt", "bad\n")
    server = box.serve(finder(lint_stdin=False, lint_tempfile=False))
    file = server.open("a.txt", "restored from a swap file\nbad\n", saved=False)
    file.expect("bad")


def test_lint_after_open_false_waits_for_an_edit(box, gate):
    server = box.serve(finder(gate=gate, lint_after_open=False), finder("odd"))
    file = server.open("a.txt", "bad odd\n")
    file.expect("odd")
    assert server.running() == []
    file.append("\n")
    gate.next().release()
    file.expect("bad", "odd")


def test_a_save_that_the_editor_does_not_report_is_noticed(box):
    file = box.serve(finder(lint_on_save=True)).open("a.txt", "\n")
    file.expect()
    file.append("bad\n")
    box.write("a.txt", file.text)
    file.expect("bad")


def test_a_slow_run_is_shown_as_progress(box, gate):
    config = {"languages": {"demo": [finder(gate=gate)]}}
    server = box.start(config, capabilities={"window": {"workDoneProgress": True}})
    server.open("a.txt", "")
    server.answer(server.next("window/workDoneProgress/create"), None)
    assert server.next("$/progress")["params"]["value"] == {"kind": "begin", "title": "bad"}
    gate.next().release()
    assert server.next("$/progress")["params"]["value"] == {"kind": "end"}


def test_temp_copies_are_gone_before_the_reply_to_shutdown(box, gate):
    server = box.serve(finder(gate=gate, lint_stdin=False))
    server.open("a.txt", "unsaved", saved=False)
    gate.next()
    server.request("shutdown")
    assert list(box.temp.iterdir()) == []
    server.notify("exit")
    assert server.process.wait() == 0
