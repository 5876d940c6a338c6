"""Tools that report on more files than the one that is open."""

from harness import finder


def workspace(word="bad", gate=None):
    tool = finder(word, gate, lint_stdin=False, lint_workspace=True)
    return tool | {"lint-command": tool["lint-command"] + " *.txt"}


def test_findings_in_other_files_are_published_and_cleared(box):
    other = box.write("other.txt", "😀 bad\n")
    server = box.serve(workspace())
    file = server.open("a.txt", "bad\n")
    file.expect("bad")
    [found] = server.diagnostics(other.as_uri())
    assert found["range"]["start"] == {"line": 0, "character": 3}

    box.write("other.txt", "fine\n")
    file.save()
    server.diagnostics(other.as_uri(), lambda found: found == [])


def test_it_runs_on_save_and_not_on_edits_and_spares_other_tools(box, gate):
    server = box.serve(workspace(gate=gate), finder("odd"))
    one = server.open("one.txt", "odd\n")
    gate.next().release()
    two = server.open("two.txt", "odd bad\n")
    gate.next().release()
    two.expect("odd", "bad")
    one.append("bad odd\n")
    one.expect("odd", "odd")
    assert server.running() == []
    two.splice(0, 0, "unsaved\n")
    one.save()
    gate.next().release()
    one.expect("odd", "bad", "odd")
    assert two.expect("odd", "bad")[1]["range"]["start"]["line"] == 1


def test_one_run_answers_for_every_file_of_the_root(box, gate):
    box.write("two.txt", "bad\n")
    server = box.serve(workspace(gate=gate))
    one = server.open("one.txt", "bad\n")
    first = gate.next()
    two = server.open("two.txt")
    first.wait_until_killed()
    gate.next().release()
    one.expect("bad")
    two.expect("bad")


def test_a_file_keeps_its_findings_until_the_tools_last_file_is_closed(box, gate):
    other = box.write("other.txt", "bad\n")
    server = box.serve(workspace(gate=gate))
    file = server.open("a.txt", "\n")
    gate.next().release()
    server.diagnostics(other.as_uri())

    opened = server.open("other.txt", language="plain")
    opened.expect("bad")
    opened.splice(0, 0, "never saved\n")
    assert opened.expect("bad")[0]["range"]["start"]["line"] == 1
    opened.close()
    server.diagnostics(
        other.as_uri(), lambda found: found and not found[0]["range"]["start"]["line"]
    )

    file.close()
    server.diagnostics(other.as_uri(), lambda found: found == [])


def test_other_files_are_named_by_the_path_that_the_project_was_opened_by(box):
    link = box.top / "link"
    link.symlink_to(box.root)
    box.write("other.txt", "bad\n")
    tool = {"lint-command": f"echo {box.root}/other.txt:1:1: m", "lint-workspace": True}
    server = box.start({"languages": {"demo": [tool]}}, rootUri=link.as_uri())
    server.open(link / "a.txt", "\n")
    assert len(server.diagnostics((link / "other.txt").as_uri())) == 1


def test_rules_and_directives_hold_in_other_files_too(box):
    box.write("excluded.txt", "bad\n")
    other = box.write("other.txt", "bad # lintmux: disable-line no-b*\nbad\n")
    server = box.serve(workspace(), exclude=["excluded.txt"])
    server.open("a.txt", "\n")
    assert [d["range"]["start"]["line"] for d in server.diagnostics(other.as_uri())] == [1]
    assert server.publishes((box.root / "excluded.txt").as_uri()) == []


def test_the_findings_of_a_deleted_file_go(box):
    gone, kept = box.write("gone.txt", "bad\n"), box.write("kept.txt", "bad\n")
    server = box.serve(workspace())
    server.open("a.txt", "\n")
    server.diagnostics(gone.as_uri())
    gone.unlink()
    server.diagnostics(gone.as_uri(), lambda found: found == [])
    assert server.diagnostics(kept.as_uri())
