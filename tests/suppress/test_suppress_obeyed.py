"""Places where a linter would not obey the obvious comment. The bare tool is the judge."""

import json
import subprocess
from contextlib import closing

import pytest

from suppress_editor import FILE, LINE, Editor
from sweep_linters import LINTERS
from sweep_project import Copies
from sweep_tools import TOOLS


def suppressed(preset, text, rule, place, scratch):
    """A file, as the linter's own comment for the first finding of `rule` leaves it."""
    linter = next(linter for linter in LINTERS if linter.name == preset)
    with closing(Copies(linter, scratch)) as copies, closing(copies.editor()) as editor:
        with editor.open(copies.add(text), linter.language) as buffer:
            action = buffer.action(next(m for m in buffer.marks if m.rule == rule), place)
        assert action.native
        return copies.add(action.apply(text))


def bare(command, path):
    program, *arguments = command.split()
    done = subprocess.run(
        [TOOLS / "bin" / program, *arguments, path.name],
        cwd=path.parent,
        capture_output=True,
        text=True,
        check=False,
    )
    return done.returncode, done.stdout


def test_a_rule_joins_the_codes_and_not_the_reason(tmp_path):
    text = "import os  # noqa: E501, kept for plugins\n"
    path = suppressed("ruff", text, "F401", LINE, tmp_path)
    assert path.read_text() == "import os  # noqa: E501, F401, kept for plugins\n"
    assert bare("ruff check --quiet --no-cache --select F", path) == (0, "")


def test_a_directive_that_the_linter_does_not_read_is_not_joined(tmp_path):
    path = suppressed("flake8", "import os  #noqa:W291\n", "F401", LINE, tmp_path)
    assert bare("flake8 --select F", path) == (0, "")


def test_a_block_scalars_header(tmp_path):
    path = suppressed("yamllint", "---\nrun:   |\n  make\n", "colons", LINE, tmp_path)
    assert bare("yamllint -f parsable", path) == (0, "")


@pytest.mark.parametrize("start", ["1 + \\\n    ", '"""\n""" + '], ids=["backslash", "string"])
def test_a_continued_line(start, tmp_path):
    text = f'"""Doc."""\nX = {start}missing\n'
    path = suppressed("pylint", text, "undefined-variable", LINE, tmp_path)
    assert bare("pylint --score=n --persistent=n --errors-only", path) == (0, "")


@pytest.mark.all
def test_a_pair_stays_in_one_scope(tmp_path):
    text = "local function f(a) -- note\n  return 1\nend\nreturn f\n"
    path = suppressed("luacheck", text, "212", LINE, tmp_path)
    assert bare("luacheck --codes --formatter plain", path) == (0, "")


@pytest.mark.all
@pytest.mark.parametrize("place", [LINE, FILE])
def test_a_first_line_that_starts_with_a_tab(place, tmp_path):
    path = suppressed("puppet-lint", "\t$a = 1\n$b = 2\n", "hard_tabs", place, tmp_path)
    assert bare("puppet-lint", path) == (0, "")


@pytest.mark.all
def test_a_finding_that_names_the_outer_function_first(tmp_path):
    text = "export function a() {\n  function b() {\n    return 1;\n  }\n  return b;\n}\n"
    path = suppressed("oxlint", text, "unicorn/consistent-function-scoping", LINE, tmp_path)
    assert bare("oxlint -D suspicious", path)[0] == 0


@pytest.mark.all
def test_a_finding_in_the_comment_that_ends_its_line(tmp_path):
    path = suppressed("oxlint", "console.log(1); // why\n", "no-inline-comments", LINE, tmp_path)
    assert bare("oxlint -A all -D no-inline-comments", path)[0] == 0


@pytest.mark.all
def test_a_block_comment_that_is_indented_with_tabs(tmp_path):
    text = "\t/**\n * Why.\n */\nconsole.log(1)\n"
    path = suppressed("standard", text, "no-tabs", LINE, tmp_path)
    assert "no-tabs" not in bare("standard --verbose", path)[1]


@pytest.mark.parametrize(
    ("preset", "command"),
    [
        ("markdownlint", "markdownlint"),
        pytest.param("pymarkdown", "pymarkdown scan", marks=pytest.mark.all),
    ],
)
def test_a_blank_line_that_ends_a_markdown_file(preset, command, tmp_path):
    path = suppressed(preset, "# Title\n\nText.\n\n", "MD012", LINE, tmp_path)
    assert bare(command, path) == (0, "")


@pytest.mark.all
@pytest.mark.parametrize("end", ["", "\n", "\n\n"], ids=["no line end", "line end", "blank line"])
def test_a_tag_that_is_still_open_at_the_end(end, tmp_path):
    path = suppressed("htmlhint", f"<div>\n<p>a</p>{end}", "tag-pair", LINE, tmp_path)
    assert bare("htmlhint --rules tag-pair", path)[0] == 0


@pytest.mark.all
def test_a_comment_that_is_reported_beside_a_keyword_stays_reported(tmp_path):
    text = "def noted(unused) #:note:\n  1\nend\n"
    path = suppressed("rubocop", text, "Lint/UnusedMethodArgument", LINE, tmp_path)
    _, report = bare("rubocop --cache false --format emacs", path)
    assert "Style/CommentedKeyword" in report
    assert "Lint/UnusedMethodArgument" not in report
    assert "Layout/CommentIndentation" not in report


@pytest.mark.all
def test_a_malformed_directive_that_ends_the_linters_reading(tmp_path):
    text = "SELECT a from b;  -- noqa : CV05\n"
    path = suppressed("sqlfluff", text, "CP01", LINE, tmp_path)
    _, report = bare("sqlfluff lint --dialect ansi", path)
    assert "Malformed" in report
    assert "CP01" not in report


@pytest.mark.all
def test_a_word_in_a_docstring(tmp_path):
    path = suppressed("cspell", '"""One.\n\nA qwzxv.\n"""\n', "qwzxv", LINE, tmp_path)
    assert bare("cspell --no-progress", path) == (0, "")


@pytest.mark.all
def test_a_line_that_opens_a_raw_string(tmp_path):
    text = "package sample\n\nfunc F(a bool) {\n\tprint(a == true, `\nraw`)\n}\n"
    path = suppressed("golangci-lint", text, "staticcheck", LINE, tmp_path)
    assert bare("golangci-lint run", path) == (0, "0 issues.\n")


@pytest.mark.all
def test_a_finding_at_the_end_of_a_report_that_is_longer_than_a_pipe(tmp_path):
    text = 'console.log("a");\n' * 1000 + "debugger;\n"
    path = suppressed("xo", text, "no-debugger", LINE, tmp_path)
    assert path.read_text().endswith("debugger; // eslint-disable-line no-debugger\n")


def test_a_vue_files_comment_goes_before_its_template(box):
    """eslint-plugin-vue ends the reach of a top-level comment with the next block."""
    found = {"ruleId": "vue/no-v-html", "severity": 2, "message": "m", "line": 5, "column": 6}
    report = {"metadata": {"rulesMeta": {}}, "results": [{"filePath": "", "messages": [found]}]}
    script = '<script setup>\nconst t = "";\n</script>\n'
    template = '<template>\n  <p v-html="t"></p>\n</template>\n'
    command = f"cat >/dev/null; echo '{json.dumps(report)}'; exit 1"
    config = box.top / "config.yaml"
    tool = {"use": "eslint", "lint-command": command}
    root = box.top / "vue"
    root.mkdir()
    settings = {"languages": {"vue": [tool]}, "trusted": [f"{root}/**"]}
    config.write_text(json.dumps(settings))
    (root / "a.vue").write_text(script + template)
    with (
        closing(Editor(root, config, box.env)) as editor,
        editor.open(root / "a.vue", "vue") as buffer,
    ):
        edited = buffer.action(buffer.marks[0], FILE).apply(script + template)
    assert edited == f"{script}<!-- eslint-disable vue/no-v-html -->\n{template}"
