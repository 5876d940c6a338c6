"""Linters of documents, data and smaller languages show what they show by hand."""

import pytest

from preset_case import Case
from preset_project import Project

pytestmark = pytest.mark.all

PROTO = 'syntax = "proto3";\n'


@pytest.fixture
def make(tmp_path):
    def make(name, files=None):
        """In `files`, None stands for the case's sample."""
        project = Project(Case.load(name), tmp_path, "my café")
        for file, text in (files or {}).items():
            project.write(file, project.case.sample if text is None else text)
        return project

    return make


def files_of(outcome, code=1):
    assert outcome.code == code, outcome.stderr
    return {finding["file"] for finding in outcome.findings}


def rules_of(outcome):
    assert outcome.code == 1, outcome.stderr
    return {finding["rule"] for finding in outcome.findings}


def unsaved(project, file):
    return project.check("--stdin-filename", file, stdin=project.case.sample)


def test_sqlfluff_says_that_it_skipped_a_large_file(make):
    outcome = make("sqlfluff", {"big.sql": "SELECT 1;\n" * 3000}).check()
    assert files_of(outcome) == {"sample.sql", "big.sql"}
    [skipped] = (finding for finding in outcome.findings if finding["file"] == "big.sql")
    assert "over the limit" in skipped["message"]


def test_sqlfluff_takes_the_kinds_of_file_that_its_config_names(make):
    config = "[sqlfluff]\ndialect = ansi\nsql_file_exts = .hql\n"
    assert files_of(make("sqlfluff", {".sqlfluff": config, "a.hql": None}).check()) == {"a.hql"}


def test_sqlfluff_keeps_the_tops_ignored_paths_under_a_nested_config(make):
    files = {
        ".sqlfluff": "[sqlfluff]\ndialect = ansi\nignore_paths = old.sql\n",
        "pkg/.sqlfluff": "[sqlfluff]\nrules = CP01\n",
        "pkg/old.sql": None,
    }
    assert files_of(make("sqlfluff", files).check("pkg/old.sql"), 0) == set()


def test_buf_fails_when_an_import_does_not_compile(make):
    files = {"a.proto": f'{PROTO}import "bad.proto";\n', "bad.proto": f"{PROTO}messag X {{}}\n"}
    outcome = make("buf", files).check("a.proto")
    assert outcome.code == 2
    assert "bad.proto" in outcome.stderr


def test_buf_compares_the_files_of_a_module_and_lints_a_folder_in_it(make):
    files = {
        "buf.yaml": "version: v2\nlint:\n  use: [PACKAGE_SAME_DIRECTORY]\n",
        "sub/a.proto": f"{PROTO}package sample;\n",
    }
    project = make("buf", files)
    assert files_of(project.check()) == {"sample.proto", "sub/a.proto"}
    assert files_of(project.check("sub")) == {"sub/a.proto"}


def test_protolint_reads_pyproject(make):
    config = "[tools.protolint.rules]\nno_default = true\nadd = ['INDENT']\n"
    project = make("protolint", {"pkg/pyproject.toml": config, "pkg/a.proto": None})
    assert rules_of(project.check("pkg/a.proto")) == {"INDENT"}


def test_taplo_keeps_to_include(make):
    project = make(
        "taplo", {".taplo.toml": 'include = ["pkg/**/*.toml"]\n', "pkg/[a]/b.toml": None}
    )
    assert files_of(project.check()) == {"pkg/[a]/b.toml"}
    assert files_of(unsaved(project, "sample.toml"), 0) == set()


def test_tidy_does_not_stop_reporting_in_a_large_batch(make):
    page = "<!DOCTYPE html>\n<title>A</title>\n" + "<blorp>\n" * 600
    project = make("tidy", {f"{name}.html": page for name in "abc"})
    assert len(files_of(project.check("--jobs", "1"))) == 4


def test_tidy_fails_on_a_config_that_it_cannot_read(make):
    project = make("tidy", {"tidyrc": "nope: 1\n"})
    project.env["HTML_TIDY"] = str(project.root / "tidyrc")
    outcome = project.check("sample.html")
    assert outcome.code == 2
    assert "tidyrc" in outcome.stderr


def test_chktex_carries_nothing_over_from_one_file_to_the_next(make):
    project = make("chktex", {"a.tex": "$ ( {\n"})
    together = project.check("--jobs", "1").findings
    assert [f for f in together if f["file"] == "sample.tex"] == project.check(
        "sample.tex"
    ).findings


def test_doc8_takes_text_files_and_may_be_verbose(make):
    project = make("doc8", {"doc8.ini": "[doc8]\nverbose = true\n", "notes.txt": "A blank \n"})
    assert files_of(project.check()) == {"sample.rst", "notes.txt"}


def test_cmake_lint_goes_on_after_a_file_that_it_cannot_parse(make):
    project = make("cmake-lint", {"a.cmake": None, "b.cmake": "foo(\n", "c.cmake": None})
    outcome = project.check("--jobs", "1")
    assert files_of(outcome, 2) == {"CMakeLists.txt", "a.cmake", "c.cmake"}
    assert "b.cmake" in outcome.stderr


@pytest.mark.parametrize("name", ["fortitude", "proselint", "pymarkdown", "sphinx-lint", "taplo"])
def test_a_file_that_the_tool_cannot_read_is_not_clean(make, name):
    project = make(name)
    unreadable = project.root / "sub" / f"z{project.case.file}"
    unreadable.parent.mkdir()
    unreadable.write_bytes(project.case.sample.encode("cp1252", errors="ignore"))
    outcome = project.check("--jobs", "1")
    assert outcome.code == 2 or f"sub/{unreadable.name}" in files_of(outcome)


def test_fortitude_reads_its_severities_from_pyproject(make):
    config = '[tool.fortitude.check]\nseverity-overrides = {S061 = "warning"}\n'
    outcome = make("fortitude", {"pkg/pyproject.toml": config, "pkg/a.f90": None}).check(
        "pkg/a.f90"
    )
    severities = {finding["rule"]: finding["severity"] for finding in outcome.findings}
    assert severities == {"PORT031": "error", "MOD021": "error", "S061": "warning"}


def test_djlint_takes_the_extension_that_its_config_names(make):
    project = make("djlint", {".djlintrc": '{"extension": "tpl"}', "a.tpl": None})
    assert files_of(project.check()) == {"a.tpl"}


def test_a_hooks_args_leave_the_schema_of_its_entry(make):
    hook = "{id: check-dependabot, args: [--verbose]}"
    files = {
        ".pre-commit-config.yaml": f"repos: [{{repo: r, rev: v1, hooks: [{hook}]}}]\n",
        ".github/dependabot.yml": "version: 2\n",
        ".lintmux.yaml": "",
    }
    assert files_of(make("check-jsonschema", files).check(".github")) == {".github/dependabot.yml"}


def test_dclint_gives_a_report_that_is_longer_than_a_pipe_holds(make):
    files = {f"app{number}/compose.yaml": None for number in range(80)}
    assert files_of(make("dclint", files).check()) == {*files, "compose.yaml"}


def test_html_validate_gives_a_report_that_is_longer_than_a_pipe_holds(make):
    project = make("html-validate", {"a.html": "<p class='a'></p>\n" * 500})
    assert len(project.check("a.html").findings) == 500


def test_djlint_runs_in_github_actions(make):
    project = make("djlint")
    project.env["GITHUB_ACTIONS"] = "true"
    assert files_of(project.check("sample.html")) == {"sample.html"}


def test_pymarkdown_keeps_per_file_ignores_for_unsaved_text(make):
    config = '{"plugins": {"per-file-ignores": {"pkg/*.md": "md010"}}}'
    project = make("pymarkdown", {".pymarkdown": config, "pkg/a.md": "# A\n"})
    assert "MD010" not in rules_of(unsaved(project, "pkg/a.md"))
    assert "MD010" in rules_of(unsaved(project, "sample.md"))


def test_pymarkdown_lints_named_files_of_another_extension_in_a_batch(make):
    files = {"a.markdown": None, "b.markdown": None}
    assert files_of(make("pymarkdown", files).check("--jobs", "1", *files)) == set(files)


def test_rumdl_keeps_to_include(make):
    files = {".rumdl.toml": '[global]\ninclude = ["docs/*.md"]\n', "docs/a.md": None}
    assert files_of(make("rumdl", files).check()) == {"docs/a.md"}


def test_rumdl_fails_on_a_broken_nested_config(make):
    outcome = make("rumdl", {".rumdl.toml": "", "pkg/.rumdl.toml": "[", "pkg/a.md": None}).check()
    assert outcome.code == 2
    assert "pkg/.rumdl.toml" in outcome.stderr


def test_verilator_fails_when_another_module_does_not_parse(make):
    files = {
        "top.sv": "module top;\n  part one ();\nendmodule\n",
        "part.sv": "module part;\n  assign = 1;\nendmodule\n",
    }
    outcome = make("verilator", files).check("top.sv")
    assert outcome.code == 2
    assert "syntax error" in outcome.stderr


# For each: its language, the open file, the file that it reads, and a change there that breaks it.
IMPORTS = {
    "buf": (
        "proto",
        ("a.proto", f'{PROTO}import "b.proto";\nmessage A {{ B b = 1; }}\n'),
        ("b.proto", f"{PROTO}message B {{}}\n"),
        ("B", "C"),
    ),
    "doc8": ("rst", ("a.rst", ".. include:: b.inc\n"), ("b.inc", "*a*\n"), ("a*", "a")),
    "rumdl": (
        "markdown",
        ("a.md", "# A\n\nSee [the part](b.md#part).\n"),
        ("b.md", "# Part\n"),
        ("Part", "Whole"),
    ),
    "verilator": (
        "systemverilog",
        ("a.sv", "module a (output x);\n  b one (.y(x));\nendmodule\n"),
        ("b.sv", "module b (output y);\n  assign y = 0;\nendmodule\n"),
        ("y", "z"),
    ),
}


@pytest.mark.parametrize("name", IMPORTS)
def test_the_editor_lints_again_when_a_file_that_is_read_changes(box, name):
    language, (file, text), (other, its_text), change = IMPORTS[name]
    box.write("buf.yaml", "version: v2\nlint:\n  use: [MESSAGE_PASCAL_CASE]\n")
    box.write(other, its_text)
    document = box.start({"languages": {language: [name]}}).open(file, text, language)
    document.expect()
    box.write(other, its_text.replace(*change))
    document.diagnostics()
