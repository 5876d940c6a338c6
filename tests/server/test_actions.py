"""Code actions and commands, as the protocol carries them. tests/suppress covers placement."""

import pytest

from harness import ResponseError, finder
from harness.document import apply_edits, edits_of

SUPPRESS = {"line": "# fake: ignore ${RULE}", "file": "# fake: ignore-file ${RULE}"}
TURN_OFF = "Turn off no-bad in this project"


def python(box, text, *tools, **settings):
    server = box.start({"languages": {"python": list(tools)}, **settings})
    return server.open("a.py", text, "python")


def test_a_tools_templates_give_line_and_file_actions(box):
    file = python(box, "#!/usr/bin/python\r\nif x:\r\n\tbad()\r\n", finder(suppress=SUPPRESS))
    [found] = file.expect("bad")
    line, whole, turn_off = file.actions(found)
    assert [line["title"], whole["title"], turn_off["title"]] == [
        "Suppress no-bad on this line",
        "Suppress no-bad in this file",
        TURN_OFF,
    ]
    assert (line["kind"], line["diagnostics"]) == ("quickfix", [found])
    assert line["edit"]["documentChanges"][0]["textDocument"]["version"] == 1
    edited = [apply_edits(file.text, edits_of(a["edit"])[file.uri]) for a in (line, whole)]
    assert edited == [
        "#!/usr/bin/python\r\nif x:\r\n\tbad()  # fake: ignore no-bad\r\n",
        "#!/usr/bin/python\r\n# fake: ignore-file no-bad\r\nif x:\r\n\tbad()\r\n",
    ]


def test_a_client_without_versioned_edits_gets_plain_changes(box):
    server = box.start({"languages": {"python": finder(suppress=SUPPRESS)}}, capabilities={})
    file = server.open("a.py", "bad\n", "python")
    assert list(file.actions(file.expect("bad")[0])[0]["edit"]) == ["changes"]


def test_actions_are_for_the_cursors_line_with_the_finding_under_it_first(box):
    file = python(box, "bad + odd\nfine\n", finder(), finder("odd"))
    file.expect("bad", "odd")
    assert ["no-odd" in title for title in file.titles("odd")] == [True] * 3 + [False] * 3
    assert file.titles("fine") == []
    assert file.titles("bad", only=["refactor"]) == []


def test_asking_for_actions_runs_nothing_and_follows_the_finding(box, gate):
    on_save = finder(gate=gate, lint_on_save=True, suppress=SUPPRESS)
    file = python(box, "bad\n", on_save, finder("odd"), **{"lint-debounce": "1ms"})
    gate.next().release()
    file.expect("bad")
    file.splice(0, 0, "one\ntwo\n")
    file.apply(file.action("Suppress no-bad on this line", "bad"))
    assert file.text == "one\ntwo\nbad  # fake: ignore no-bad\n"
    file.append("odd\n")
    file.diagnostics(lambda found: "no-odd" in [d["code"] for d in found])
    assert file.client.running() == []
    assert gate.is_idle()


def test_without_templates_a_directive_hides_the_finding_until_it_is_unused(box):
    tool = {"name": "t", "lint-command": "grep -n '^wrong'", "lint-stdin": True}
    tool |= {"lint-formats": ["%l:%m"], "lint-rule-pattern": "^(w)"}
    file = python(box, "wrong()\n", tool)
    file.apply(file.action("Suppress w on this line (lintmux only)", file.diagnostics()[0]))
    assert "lintmux: disable" in file.text
    file.expect()
    file.save()
    assert box.check("a.py") == []

    file.replace("wrong", "right")
    [unused] = file.diagnostics()
    assert (unused["code"], unused["severity"]) == ("unused-directive", 2)
    file.apply(file.action("Remove unused directive", unused))
    assert file.text == "right()\n"


def test_a_directive_is_not_unused_while_its_tool_has_yet_to_run(box, gate):
    text = "x = 1  # lintmux: disable-line slow:*\nfast\n"
    file = python(box, text, finder("slow", gate, lint_formats=["%-G%.%#"]), finder("fast"))
    run = gate.next()
    file.expect("fast")
    run.release()
    assert "exit code 1" in file.client.message()
    file.replace("x = 1", "y = 22")
    file.expect("fast")


def test_a_directive_without_a_reason_hides_nothing_when_one_is_required(box):
    text = "bad  # lintmux: disable-line no-b*\nbad  # lintmux: disable-line no-b* -- why\n"
    file = python(box, text, finder(), **{"require-reason": True})
    assert [d["code"] for d in file.diagnostics()] == ["no-bad", "missing-reason"]


def test_real_fixes_one_by_one_and_all_at_once(box):
    text = 'import os\nimport sys\n\nprint("😀", f"x", sys)\n\n\ndef f():\n    y = 1\n'
    file = python(box, text, {"use": "ruff", "lint-args": ["--select", "F"]})
    unused, _, _ = file.expect("os", 'f"x"', "y")
    assert file.actions(unused)[0]["isPreferred"]
    assert "isPreferred" not in file.actions("y = 1")[0]

    [everything] = file.actions(only=["source.fixAll"])
    assert (everything["title"], everything["kind"]) == ("Fix all", "source.fixAll.lintmux")
    file.apply(everything)
    assert file.text == 'import sys\n\nprint("😀", "x", sys)\n\n\ndef f():\n    y = 1\n'
    file.expect("y")
    assert file.actions(only=["source.fixAll"]) == []


def test_a_fix_from_an_older_text_is_not_offered(box):
    server = box.start({"languages": {"sh": {"use": "shellcheck", "lint-on-save": True}}})
    file = server.open("a.sh", "#!/bin/sh\necho $1\n", "sh")
    file.expect("$1")
    assert "Fix SC2086" in file.titles("$1")
    file.replace("echo $1", "true\necho 😀 $1")
    assert "Fix SC2086" not in file.titles("$1")
    file.append("echo $2\n")
    file.save()
    file.expect("$1", "$2")
    file.apply(file.action("Fix SC2086", "$1"))
    assert file.text == '#!/bin/sh\ntrue\necho 😀 "$1"\necho $2\n'


@pytest.mark.parametrize(
    "before, after",
    [
        ("# ours\nexclude: [x]", "# ours\nexclude: [x]\nrules:\n  bad:no-bad: off\n"),
        ("# only a comment\n", "# only a comment\nrules:\n  bad:no-bad: off\n"),
        (
            "rules:\r\n    a: hint # why\r\nauto: no\r\n",
            "rules:\r\n    a: hint # why\r\n    bad:no-bad: off\r\nauto: no\r\n",
        ),
        ("rules: # none\nauto: no\n", "rules: # none\n  bad:no-bad: off\nauto: no\n"),
        ("rules: {}\n", "rules: {bad:no-bad: off}\n"),
        ("rules: {a: hint}\n", "rules: {bad:no-bad: off, a: hint}\n"),
        ("rules:\n  bad:no-bad: hint # why\n", "rules:\n  bad:no-bad: off # why\n"),
        ('{"auto": false}', '{rules: {bad:no-bad: off}, "auto": false}'),
        ("auto: no\n---\nx: 1\n", "rules:\n  bad:no-bad: off\nauto: no\n---\nx: 1\n"),
    ],
)
def test_turning_a_rule_off_edits_the_projects_config_and_keeps_the_rest(box, before, after):
    config = box.write(".lintmux.yaml", before)
    file = python(box, "bad\n", finder())
    action = file.action(TURN_OFF, file.expect("bad")[0])
    assert apply_edits(before, edits_of(action["edit"])[config.as_uri()]) == after
    box.write(config, after)
    file.expect()


def test_a_rule_is_off_at_once_though_the_editor_has_not_saved_the_config(box):
    file = python(box, "bad\n", finder())
    action = file.action(TURN_OFF, file.expect("bad")[0])
    assert action["edit"]["documentChanges"][0]["kind"] == "create"
    config = box.write(".lintmux.yaml", "")
    file.client.execute(action["command"]["command"], *action["command"]["arguments"])
    assert "Save .lintmux.yaml" in file.client.message()
    file.expect()
    assert config.read_text() == ""

    file.client.open(config, language="yaml").close()
    file.expect("bad")


def test_the_config_is_made_for_an_editor_that_cannot_make_files(box):
    file = box.start({"languages": {"demo": finder()}}, capabilities={}).open("a.txt", "bad\n")
    action = file.action(TURN_OFF, file.expect("bad")[0])
    assert "edit" not in action
    file.client.execute(action["command"]["command"], *action["command"]["arguments"])
    file.expect()
    assert (box.root / ".lintmux.yaml").read_text() == "version: 2\nrules:\n  bad:no-bad: off\n"


def test_a_broken_config_is_not_edited(box):
    box.write(".lintmux.yaml", "rules: [\n")
    file = python(box, "bad\n", finder())
    assert ".lintmux.yaml" in file.client.message()
    assert TURN_OFF not in file.titles(file.expect("bad")[0])


def test_a_tool_is_switched_off_and_on(box, gate):
    server = box.serve(finder(gate=gate), finder("odd"))
    file = server.open("a.txt", "bad odd\n")
    gate.next().release()
    file.expect("bad", "odd")
    server.execute("lintmux.toggleTool", "bad")
    assert server.message() == "lintmux: bad is off"
    file.append("bad odd\n")
    file.expect("odd", "odd")
    assert server.running() == []
    assert "Switch bad on" in file.titles(only=["source"])

    server.execute("lintmux.toggleTool")
    server.answer(server.next("window/showMessageRequest"), {"title": "bad"})
    assert server.message() == "lintmux: bad is on"
    gate.next().release()
    file.expect("bad", "odd", "bad", "odd")
    with pytest.raises(ResponseError, match="no open file has a linter named `x`"):
        server.execute("lintmux.toggleTool", "x")


def test_lint_again_runs_even_a_cached_tool(box, gate):
    file = box.serve(finder(gate=gate, lint_cache=True)).open("a.txt", "bad\n")
    gate.next().release()
    file.expect("bad")
    file.client.execute("lintmux.lintAgain", file.uri)
    assert gate.next().text == "bad\n"


def test_of_nested_findings_the_one_that_starts_at_the_cursor_comes_first(box):
    filter = '{rule: "outer", range: span(1; 1; 3; 2)}, {rule: "inner", range: span(2; 5)}'
    filter = f'({filter}) + {{message: "m"}}'
    file = python(
        box, "f(\n    g(),\n)\n", {"lint-command": "echo {}", "lint-stdin": 1, "lint-jq": filter}
    )
    file.diagnostics()
    assert file.titles("g")[0].startswith("Suppress inner")
