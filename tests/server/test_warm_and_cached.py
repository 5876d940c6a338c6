"""Warm processes and remembered answers must say what a cold run would."""

import os
import select

import pytest

from harness import finder
from harness.client import PATIENCE

SAMPLES = {
    "flake8": ("a.py", "python", "x = 1\n", "import os\n", ".flake8"),
    "yamllint": ("a.yaml", "yaml", "---\na: 1\n", "b:   2\n", ".yamllint"),
    "markdownlint": ("a.md", "markdown", "# A\n", "\n### B\n", ".markdownlint.json"),
    "eslint": ("a.js", "javascript", "let a;\n", "debugger;\n", "eslint.config.mjs"),
    "stylelint": ("a.css", "css", "a { top: 0 }\n", "b {}\n", ".stylelintrc.json"),
}
STRICT_AND_LAX = {
    "flake8": ("[flake8]\n", "[flake8]\nignore = E,F,W\n"),
    "yamllint": ("extends: default\n", "rules: {}\n"),
    "markdownlint": ("{}", '{"default": false}'),
    "eslint": ("export default [{rules: {'no-debugger': 2}}];", "export default [{}];"),
    "stylelint": ('{"rules": {"block-no-empty": true}}', '{"rules": {}}'),
}


class Starts:
    """A tool that reads its config and says that it has started, before it reads its input."""

    def __init__(self, box):
        os.mkfifo(pipe := box.top / "starts")
        self.pipe = os.open(pipe, os.O_RDWR)
        script = (
            f'word=$(cat "${{1:-word.cfg}}"); echo $$ > {pipe}; grep -n -o "$word" | sed "s/$/ $$/"'
        )
        self.program = box.program("lint", script)
        self.tool = {"lint-command": "lint", "lint-stdin": True, "lint-formats": ["%l:%m"]}
        self.tool |= {"lint-prewarm": True, "lint-extra-config-files": ["word.cfg"]}

    def next(self):
        line = b""
        while not line.endswith(b"\n"):
            assert select.select([self.pipe], [], [], PATIENCE)[0]
            line += os.read(self.pipe, 1)
        return int(line)


def wait_for_end(pid):
    try:
        assert select.select([os.pidfd_open(pid)], [], [], PATIENCE)[0]
    except ProcessLookupError:
        return


def answer(file, word):
    found = file.diagnostics(lambda found: found and found[-1]["message"].startswith(word))
    return int(found[-1]["message"].split()[1])


def test_the_process_that_answers_an_edit_was_started_before_it(box):
    box.write("word.cfg", "bad")
    starts = Starts(box)
    file = box.serve(starts.tool).open("a.txt", "")
    starts.next()
    waiting = starts.next()
    file.append("bad\n")
    assert answer(file, "bad") == waiting


@pytest.mark.parametrize("command, config", [("lint", "word.cfg"), ("lint other.cfg", "other.cfg")])
def test_a_waiting_process_is_discarded_when_its_config_changes(box, command, config):
    box.write(config, "bad")
    starts = Starts(box)
    file = box.serve(starts.tool | {"lint-command": command}).open("a.txt", "")
    starts.next()
    stale = starts.next()
    box.write(config, "odd")
    file.append("bad odd\n")
    assert answer(file, "odd") != stale
    wait_for_end(stale)


@pytest.mark.parametrize(
    "keys, files, changed",
    [
        ({}, {"word.cfg": "extends: more/base.cfg"}, "more/base.cfg"),
        ({}, {"word.cfg": "a.cfg", "a.cfg": "b.cfg"}, "b.cfg"),
        ({"env": ["RULES=own/rules.toml"]}, {}, "own/rules.toml"),
        ({"lint-command": "lint word.cfg ${DIR}/near.ini"}, {}, "near.ini"),
        ({"lint-command": "lint word.cfg ./rules/"}, {"rules/one.py": ""}, "rules/two.py"),
        ({"lint-command": "lint word.cfg a.js"}, {"a.js": "require('./rules')"}, "rules.js"),
        ({}, {}, "../lib/python3/site-packages/plugin-1.0.dist-info/RECORD"),
    ],
    ids=["extended", "twice", "env", "beside the file", "folder", "imported", "new plugin"],
)
def test_a_waiting_process_and_an_answer_go_stale_with_what_config_leads_to(
    box, keys, files, changed
):
    starts = Starts(box)
    box.program("lint", f'echo $$ > {box.top}/starts; grep -n -o bad | sed "s/$/ $$/"')
    for name, text in ({"word.cfg": ""} | files).items():
        box.write(name, text)
    file = box.serve(starts.tool | {"lint-cache": True} | keys).open("a.txt", "bad\n")
    remembered, waiting = starts.next(), starts.next()
    assert answer(file, "bad") == remembered

    box.write(changed, "new")
    file.save()
    fresh = starts.next()
    file.diagnostics(lambda found: found[0]["message"] == f"bad {fresh}")
    wait_for_end(waiting)


def test_saving_a_tools_own_config_gives_the_answer_under_the_new_one(box):
    text = "rules: {colons: enable}\n"
    file = box.start({"languages": {"yaml": ["yamllint"]}}).open(".yamllint", text, "yaml")
    file.expect()
    file.set("rules: {document-start: enable}\n")
    file.expect()
    file.save()
    assert [found["code"] for found in file.diagnostics()] == ["document-start"]


def test_a_waiting_process_is_discarded_when_the_program_changes(box):
    box.write("word.cfg", "bad")
    starts = Starts(box)
    file = box.serve(starts.tool).open("a.txt", "")
    starts.next(), starts.next()
    box.program("lint", "echo '1:upgraded 0'")
    file.append("bad\n")
    assert answer(file, "upgraded") == 0


def test_a_waiting_process_that_has_died_costs_nothing(box):
    box.write("word.cfg", "bad")
    starts = Starts(box)
    file = box.serve(starts.tool).open("a.txt", "")
    starts.next()
    os.killpg(dead := starts.next(), 9)
    file.append("bad\n")
    assert answer(file, "bad") != dead


def test_only_the_document_being_edited_keeps_a_process_waiting(box):
    box.write("word.cfg", "bad")
    starts = Starts(box)
    server = box.serve(starts.tool)
    server.open("one.txt", "")
    starts.next()
    first = starts.next()
    two = server.open("two.txt", "")
    wait_for_end(first)
    starts.next()
    second = starts.next()
    two.close()
    wait_for_end(second)


def test_undo_redo_and_reopening_run_no_process(box, gate):
    server = box.serve(finder(gate=gate, lint_cache=True, lint_debounce="1ms"))

    def expect_no_run_before(name):
        later = server.open(name, name)
        run = gate.next()
        assert run.text == name
        run.release()
        later.expect()
        assert server.running() == []

    file = server.open("a.txt", "bad\n")
    gate.next().release()
    file.expect("bad")
    file.append("bad\n")
    gate.next().release()
    file.expect("bad", "bad")

    file.set("bad\n")
    file.expect("bad")
    expect_no_run_before("undone.txt")
    file.append("bad\n")
    file.expect("bad", "bad")
    expect_no_run_before("redone.txt")
    file.close()
    server.diagnostics(file.uri, lambda found: found == [])
    server.open("a.txt").expect("bad")
    expect_no_run_before("reopened.txt")
    assert gate.is_idle()


@pytest.mark.parametrize("name", SAMPLES)
def test_a_real_tools_answers_equal_cold_ones_also_just_after_its_config_changes(box, name):
    path, language, clean, mistake, config = SAMPLES[name]
    strict, lax = STRICT_AND_LAX[name]
    box.write(config, strict)
    file = box.start({"languages": {language: [name]}}).open(path, clean, language)
    file.expect()

    def expect_cold_answer():
        cold = box.check("--no-cache", "--stdin-filename", path, input=file.text)
        wanted = sorted((finding["line"] - 1, finding["rule"]) for finding in cold)
        file.diagnostics(
            lambda found: sorted((d["range"]["start"]["line"], d["code"]) for d in found) == wanted
        )
        return cold

    file.append(mistake)
    assert expect_cold_answer()
    box.write(config, lax)
    file.append("\n")
    assert not expect_cold_answer()
    file.set(clean + mistake)
    assert not expect_cold_answer()


def test_a_real_tools_answer_follows_a_config_that_its_own_extends(box):
    box.write(".yamllint", "extends: base.yaml\n")
    box.write("base.yaml", "rules: {colons: enable}\n")
    file = box.start({"languages": {"yaml": ["yamllint"]}}).open("a.yaml", "a:  1\n", "yaml")
    assert [found["code"] for found in file.diagnostics()] == ["colons"]
    box.write("base.yaml", "rules: {document-start: enable}\n")
    file.save()
    file.diagnostics(lambda found: [one["code"] for one in found] == ["document-start"])


@pytest.mark.all
def test_an_idle_editor_holds_no_process(box):
    box.write("word.cfg", "bad")
    starts = Starts(box)
    box.serve(starts.tool).open("a.txt", "")
    starts.next()
    assert select.select([os.pidfd_open(starts.next())], [], [], 120)[0]
