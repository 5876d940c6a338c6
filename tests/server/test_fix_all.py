"""Fix all: it answers for the text as it is, and only when it is asked for."""

import pytest

from harness import ResponseError, finder
from harness.client import CAPABILITIES
from harness.document import edits_of

KIND = "source.fixAll.lintmux"
APPLIES_EDITS = {"workspace": CAPABILITIES["workspace"] | {"applyEdit": True}}


def with_ruff(box, text, **keys):
    server = box.start({"languages": {"python": {"use": "ruff", "lint-args": "--select=F"} | keys}})
    return server.open("a.py", text, "python")


def held_fixer(gate):
    """Its findings come at once, and its fixer waits at the gate."""
    command = f"{finder(gate=gate)['lint-command']} ${{INPUT}}; sed -i s/bad/good/ ${{INPUT}}"
    return finder(fix_command=command)


def begin(file):
    params = {"range": file.range(0, 0), "context": {"diagnostics": [], "only": [KIND]}}
    return file.client.begin("textDocument/codeAction", file.identifier | params)


def fixed(file):
    for action in file.client.result(begin(file)):
        file.apply(action)
    return file.text


@pytest.mark.parametrize("only", ["source.fixAll", KIND])
def test_it_has_a_kind_of_its_own(box, only):
    file = with_ruff(box, "import os\n")
    assert KIND in file.client.capabilities["codeActionProvider"]["codeActionKinds"]
    assert [action["kind"] for action in file.actions(only=[only])] == [KIND]
    assert file.actions(only=["source.fixAll.other"]) == []


@pytest.mark.parametrize("keys", [{"lint-debounce": "1h"}, {"lint-on-save": True}])
@pytest.mark.parametrize("fixer", [{}, {"fix-command": None}])
def test_it_answers_for_the_last_edit(box, keys, fixer):
    file = with_ruff(box, "import os\n", **keys, **fixer)
    file.expect("os")
    file.append("import re\nprint(os.sep)\n")
    assert fixed(file) == "import os\nprint(os.sep)\n"
    assert file.path.read_text() == "import os\n"


@pytest.mark.parametrize("fixer", [{}, {"fix-command": None}])
def test_it_goes_as_far_as_the_tools_own_fix(box, fixer):
    box.write("eslint.config.mjs", 'export default [{rules: {"prefer-const": 2, "no-var": 2}}];\n')
    server = box.start({"languages": {"javascript": {"use": "eslint"} | fixer}})
    file = server.open("a.js", "var n = 1;\r\nconsole.log(n);\r\n", "javascript")
    assert fixed(file) == "const n = 1;\r\nconsole.log(n);\r\n"


def test_it_never_empties_a_block_and_its_edits_are_small(box):
    file = with_ruff(box, "import re\n\n\ndef f():\n    import a\n    # why\n    import b\n")
    [action] = file.actions(only=[KIND])
    assert not any("def" in edit["newText"] for edit in edits_of(action["edit"])[file.uri])
    file.apply(action)
    assert file.text == "\n\ndef f():\n    # why\n    pass\n"


def test_it_leaves_what_a_directive_hides(box):
    hidden = "import os  # lintmux: disable-line F401\n"
    assert fixed(with_ruff(box, f"{hidden}import re\n")) == hidden


def test_it_gives_no_edit_if_the_text_has_changed_meanwhile(box, gate):
    file = box.serve(held_fixer(gate)).open("a.txt", "bad\n")
    id = begin(file)
    run = gate.next()
    file.splice(0, 0, "typed ")
    file.client.sync()
    run.release()
    assert file.client.result(id) == []


def test_cancelling_it_ends_the_fixer(box, gate):
    file = box.serve(held_fixer(gate)).open("a.txt", "bad\n")
    id = begin(file)
    run = gate.next()
    file.client.notify("$/cancelRequest", {"id": id})
    run.wait_until_killed()
    with pytest.raises(ResponseError, match="-32800"):
        file.client.result(id)


@pytest.mark.parametrize("only", [None, ["source"], ["quickfix", "source.fixAll"]])
def test_in_a_menu_it_is_a_command_that_runs_only_once_it_is_picked(box, gate, only):
    server = box.start({"languages": {"demo": held_fixer(gate)}}, capabilities=APPLIES_EDITS)
    file = server.open("a.txt", "bad\n")
    file.expect("bad")
    [command] = [each["command"] for each in file.actions(only=only) if each["title"] == "Fix all"]
    file.append("bad again\n")
    file.expect("bad", "bad")
    assert server.running() == []
    id = server.begin("workspace/executeCommand", command)
    # A run for the menu would have come first, with the older text.
    run = gate.next()
    assert run.text == "bad\nbad again\n"
    run.release()
    request = server.next("workspace/applyEdit")
    assert request["params"]["edit"]["documentChanges"][0]["textDocument"]["version"] == 2
    file.apply(request["params"])
    server.answer(request, {"applied": True})
    assert (server.result(id), file.text) == (None, "good\ngood again\n")


def test_an_editor_that_takes_no_edit_later_gets_one_round_in_its_menu(box):
    file = with_ruff(box, "import os\n\n\ndef f():\n    import os\n    return os.sep\n")
    file.diagnostics()
    file.apply(file.action("Fix all"))
    assert file.text.count("import os") == 1


def test_it_says_why_it_kept_the_earlier_text(box):
    server = box.serve(finder(fix_command="sed -i s/bad/worse/"), finder("worse"))
    assert fixed(server.open("a.txt", "bad\n")) == "bad\n"
    assert "a fix from bad was not kept" in server.message()


def test_a_tool_that_reads_saved_files_fixes_the_buffer_in_a_copy_of_its_folder(box):
    tool = finder(lint_stdin=False, lint_workspace=True, fix_command="sed -i s/bad/good/ */*.txt")
    tool["lint-command"] += " */*.txt"
    box.write("other/b.txt", "bad\n")
    file = box.serve(tool).open("own/a.txt", "bad\n")
    before = box.files()
    file.append("bad, and unsaved\n")
    assert fixed(file) == "good\ngood, and unsaved\n"
    assert box.files() == before
