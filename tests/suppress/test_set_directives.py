"""What `lintmux: set` may say, and which runs it leads to, with a tool of the user's own."""

import pytest

OPTIONS = {
    "width": {"type": "integer", "min": 1, "max": 99, "args": ["width=${VALUE}"]},
    "ratio": {"type": "number", "args": ["ratio=${VALUE}"]},
    "strict": {"type": "boolean", "args": ["strict=${VALUE}"]},
    "style": {"type": "string", "choices": ["new", "old"], "args": ["style=${VALUE}"]},
}
# It reports its arguments on each line that ends in `here`.
ECHO = {
    "lint-command": "echo-arguments ${ARGS}",
    "lint-stdin": True,
    "lint-cache": True,
    "lint-formats": ["%l:%m"],
    "options": OPTIONS,
}


@pytest.fixture
def runs(box):
    """Sets the tool up, and gives the arguments of its runs so far."""
    log = box.write(box.top / "runs", "")
    box.program("echo-arguments", f'echo "$*" >>{log}; grep -n "here$" | sed "s/:.*/:[$*]/"')
    configure(box)
    return lambda: log.read_text().splitlines()


def configure(box, keys=None, **settings):
    tools = {"echo": ECHO | (keys or {})}
    box.configure({"tools": tools, "languages": {"python": ["echo"]}, **settings})


def check(box, text):
    box.write("a.py", text)
    found = box.check("a.py")
    return [(it["line"], it["rule"] if it["tool"] == "lintmux" else it["message"]) for it in found]


def test_each_distinct_set_has_one_run(box, runs):
    text = """\
here
# lintmux: set echo:width 5 -- why
here
# lintmux: set-scope echo:style "old"
class A:
    # lintmux: set-scope echo:width 7
    def f():
        here
    here
here
# lintmux: restore echo:width
here
x = "# lintmux: set echo:width 9"
here
# lintmux: set echo:width 5
here
"""
    assert check(box, text) == [
        (1, "[]"),
        (3, "[width=5]"),
        (8, "[style=old width=7]"),
        (9, "[style=old width=5]"),
        (10, "[width=5]"),
        (12, "[]"),
        (14, "[]"),
        (16, "[width=5]"),
    ]
    assert sorted(runs()) == ["", "style=old width=5", "style=old width=7", "width=5"]


@pytest.mark.parametrize("setting", ["ratio 0.5", "strict true"])
def test_a_value_of_the_options_type_is_passed(box, runs, setting):
    found = check(box, f"# lintmux: set echo:{setting}\nhere\n")
    assert found == [(2, f"[{setting.replace(' ', '=')}]")]


def test_any_other_directive_is_a_finding_and_reaches_no_command(box, runs):
    wrong = [
        "set echo:width",
        "set echo:width 0",
        "set echo:width 100",
        "set echo:width -5",
        "set echo:width 5.5",
        "set echo:width 5 6",
        'set echo:width "5"',
        "set echo:width [5]",
        "set echo:width five",
        "set echo:strict 1",
        "set echo:style old",
        'set echo:style "../other.toml"',
        "set echo:config 5",
        "set width 5",
        "set no-such-tool:width 5",
        "set ruff:line-lenght 5",
        "set mypy:strict true",
        "set-line echo:width 5",
        "restore echo:width 5",
        "restore echo:other",
    ]
    text = "here\n" + "".join(f"# lintmux: {directive}\n" for directive in wrong)
    text += "here\n# lintmux: set-scope echo:width 5\n"
    found = dict(check(box, text))
    assert [found.pop(line) for line in (1, len(wrong) + 2)] == ["[]", "[]"]
    assert list(found.values()) == ["invalid-directive"] * (len(wrong) + 1)
    assert runs() == [""]


def test_a_directive_for_a_tool_that_does_not_run_here_is_left_alone(box, runs):
    text = "# lintmux: settings follow\n# lintmux: set ruff:line-length 100\nhere\n"
    assert check(box, text) == [(3, "[]")]
    assert runs() == [""]


def test_a_restore_needs_a_set_that_holds(box, runs):
    restore = "# lintmux: restore echo:width\n"
    text = f"{restore}# lintmux: set echo:width 5\n{restore}{restore}"
    text += f"# lintmux: set-scope echo:width 5\npass\n{restore}"
    assert check(box, text) == [(line, "unused-directive") for line in (1, 4, 7)]


def test_a_ninth_set_is_refused(box, runs):
    text = "".join(f"# lintmux: set echo:width {n}\nhere\n" for n in (*range(1, 10), 1))
    assert check(box, text)[-4:] == [
        (16, "[width=8]"),
        (17, "invalid-directive"),
        (18, "[width=8]"),
        (20, "[width=1]"),
    ]
    assert len(runs()) == 9


def test_require_reason_applies_though_the_text_was_checked_without_it(box, runs):
    text = "# lintmux: set echo:width 5\nhere\n# lintmux: set echo:width 6 -- why\nhere\n"
    text += "# lintmux: restore echo:width\n"
    assert check(box, text) == [(2, "[width=5]"), (4, "[width=6]")]
    configure(box, **{"require-reason": True})
    assert check(box, text) == [(1, "missing-reason"), (2, "[]"), (4, "[width=6]")]


def test_an_untrusted_project_can_set_an_option_but_not_list_one(box, runs):
    own = {"width": {"type": "integer", "args": ["other=${VALUE}"]}}
    box.write(".lintmux.yaml", {"tools": {"echo": {"options": own}}})
    box.write("a.py", "# lintmux: set echo:width 5\nhere\n")
    box.run("check", "a.py")
    box.run("check", "--trust", "a.py")
    assert [run for run in runs() if run] == ["width=5", "other=5"]


def test_the_editor_reads_comments_in_its_own_language_and_keeps_each_sets_results(box, runs):
    file = box.start().open("script", "# lintmux: set echo:width 5\nhere\n", "python")

    def shows(message):
        return file.diagnostics(lambda found: [it["message"] for it in found] == [message])

    assert shows("[width=5]")
    file.replace("width 5", "width 6")
    assert shows("[width=6]")
    file.replace("width 6", "width 5")
    assert shows("[width=5]")
    assert [run for run in runs() if run] == ["width=5", "width=6"]


def test_a_fixer_changes_a_range_only_as_it_does_with_that_ranges_values(box, runs):
    box.program("mend", 'sed "s/here$/fixed_${1#width=}/"')
    configure(box, {"fix-command": "mend ${ARGS}", "fix-stdin": True})
    path = box.write("a.py", "here\n# lintmux: set-scope echo:width 5\nhere\nhere\n")
    assert box.check("--fix", "a.py") == []
    assert path.read_text() == "fixed_\n# lintmux: set-scope echo:width 5\nfixed_5\nfixed_\n"


def test_half_of_a_move_is_not_made(box, runs):
    box.program("mend", "if [ $# = 0 ]; then sed '1{h;d};$G'; else cat; fi")
    configure(box, {"fix-command": "mend ${ARGS}", "fix-stdin": True})
    text = "here\n# lintmux: set echo:width 5\npass\n"
    path = box.write("a.py", text)
    assert [each["line"] for each in box.check("--fix", "a.py")] == [1]
    assert path.read_text() == text
