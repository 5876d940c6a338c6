"""The presets of Python's linters, and of linters written in Python, show what they do by hand."""

import json
import os
import sys
import venv

import pytest

from harness import TOOLS
from preset_case import Case, most_used
from preset_project import Project

TYPO, UNUSED, MISTYPED, ASSERTS = "teh cat\n", "import os\n", 'x: int = "s"\n', "assert 1\n"
TWICE, SPACED = "---\na: 1\na: 2\n", "x=1\n"
TEMPLATE = Case.load("cfn-lint").sample
TASKS = "---\n- name: One\n  debug:\n    msg: a\n- name: Two\n  ping:\n"
PYLINT = "[MAIN]\ndisable=C\n"
CYCLE = {
    "src/pkg/__init__.py": "",
    "src/pkg/a.py": "from pkg import b\n\nclass Thing: ...\n\nt: Thing = b.make()\n",
    "src/pkg/b.py": "from pkg import a\n\ndef make() -> 'a.Thing':\n    return a.Thing()\n",
}


def row(tool, name, *values):
    marks = [] if tool in most_used() else pytest.mark.all
    return pytest.param(tool, *values, id=f"{tool} {name}".strip(), marks=marks)


def given(box, files):
    box.git("init", "--quiet")
    for name, text in files.items():
        box.write(name, text)


def check(box, tool, *arguments, **options):
    return box.check("--trust", "--tool", tool, *arguments, **options)


def places(findings):
    return sorted({(finding["file"], finding["line"]) for finding in findings})


def failure(box, tool, *arguments):
    done = box.run("check", "--trust", "--tool", tool, *arguments)
    assert done.returncode == 2, done.stdout + done.stderr
    return done.stderr


def edit(box, tool, name):
    server = box.start({"trusted": [str(box.root)], "languages": {"python": [tool]}})
    return server.open(name, language="python")


def both(text, taken, left):
    """The files of a project with `text` in two of them, and the one that has findings."""
    return {taken: text, left: text}, [taken]


def scope(tool, name, config, project):
    files, expected = project
    return row(tool, name, config | files, expected)


SCOPES = [
    scope(
        "ruff",
        "excluded project",
        {"ruff.toml": 'extend-exclude = ["third"]\n', "third/lib/ruff.toml": ""},
        both(UNUSED, "a.py", "third/lib/a.py"),
    ),
    scope(
        "mypy",
        "exclude",
        {"mypy.ini": "[mypy]\nexclude = ^legacy/\n"},
        both(MISTYPED, "a.py", "legacy/b.py"),
    ),
    scope(
        "mypy",
        "files",
        {"pyproject.toml": '[tool.mypy]\nstrict = true\n\nfiles = [\n"src",\n]\n'},
        both(MISTYPED, "src/a.py", "scripts/b.py"),
    ),
    scope(
        "mypy",
        "another tool's packages, and its build folder",
        {"setup.cfg": "[mypy]\n[options]\npackages = find:\n", ".gitignore": "build\n"},
        both(MISTYPED, "a.py", "build/lib/a.py"),
    ),
    scope(
        "flake8",
        "extend-exclude",
        {".flake8": "[flake8]\nextend-exclude = migrations\n"},
        both(UNUSED, "app/a.py", "app/migrations/a.py"),
    ),
    scope(
        "flake8",
        "filename",
        {".flake8": "[flake8]\nfilename = *.tac\n"},
        both(UNUSED, "a.tac", "a.py"),
    ),
    scope(
        "pylint",
        "files",
        {".pylintrc": f"{PYLINT}files=src\n"},
        both(UNUSED, "src/a.py", "scripts/b.py"),
    ),
    scope(
        "pylint",
        "ignore, with a report sent to a file",
        {".pylintrc": f"{PYLINT}ignore=legacy\noutput-format=json:out.json\n"},
        both(UNUSED, "a.py", "legacy/b.py"),
    ),
    scope(
        "pyright",
        "include",
        {"pyrightconfig.json": {"include": ["src"]}},
        both(MISTYPED, "src/a.py", "scripts/b.py"),
    ),
    scope(
        "ty",
        "include",
        {"ty.toml": 'src.include = ["src"]\n'},
        both(MISTYPED, "src/a.py", "scripts/b.py"),
    ),
    scope(
        "pyrefly",
        "project-includes",
        {"pyrefly.toml": 'project-includes = ["src"]\n'},
        both(MISTYPED, "src/a.py", "scripts/b.py"),
    ),
    scope(
        "codespell",
        "skip",
        {".codespellrc": "[codespell]\nskip = ./data/*,*/gen/*\n", "gen/b.txt": TYPO},
        both(TYPO, "a.txt", "data/a.txt"),
    ),
    scope(
        "codespell",
        "ignore-words",
        {".codespellrc": "[codespell]\nignore-words = .config/words\n", ".config/words": "teh\n"},
        ({"a.txt": "recieve\n", "b.txt": TYPO}, ["a.txt"]),
    ),
    scope(
        "codespell",
        "check-filenames",
        {".codespellrc": "[codespell]\ncheck-filenames =\n"},
        ({"a.txt": TYPO, "teh.txt": "fine\n"}, ["a.txt", "teh.txt"]),
    ),
    scope("typos", "hidden folder", {"typos.toml": ""}, both(TYPO, "a.txt", ".hidden/a.txt")),
    scope(
        "yamllint",
        "yaml-files",
        {".yamllint": "extends: default\nyaml-files: ['*.sls']\n"},
        both(TWICE, "a.sls", "a.yaml"),
    ),
    scope(
        "yamllint",
        "ignore-from-file in an extended config",
        {
            ".yamllint": "---\nextends: ci/base.conf\n",
            "ci/base.conf": "extends: default\nignore-from-file: ci/skipped\n",
            "ci/skipped": "legacy/\n",
        },
        both(TWICE, "a.yaml", "legacy/a.yaml"),
    ),
    *(
        scope(
            "bandit",
            f"YAML in {name}",
            {name: "skips: [B101]\n"},
            ({"a.py": "eval('1')\n", "b.py": ASSERTS}, ["a.py"]),
        )
        for name in ("bandit.yaml", ".bandit.yml", ".bandit")
    ),
    scope(
        "bandit",
        "configfile",
        {
            ".bandit": "[bandit]\nconfigfile = ci/rules.yaml\n",
            "ci/rules.yaml": "exclude_dirs: [legacy]\n",
            "bandit.yaml": "skips: [B101]\n",
        },
        both(ASSERTS, "a.py", "legacy/a.py"),
    ),
    scope(
        "bandit",
        "targets",
        {".bandit": "[bandit]\ntargets = src\n"},
        both(ASSERTS, "src/a.py", "tests/a.py"),
    ),
    scope(
        "pycodestyle",
        "filename",
        {"tox.ini": "[pycodestyle]\nfilename = *.tac\n"},
        both(SPACED, "a.tac", "a.py"),
    ),
    scope("pyflakes", "stub", {}, both(UNUSED, "a.py", "b.pyi")),
    scope(
        "cfn-lint",
        "templates",
        {".cfnlintrc": "templates: [infra/*.yaml]\n"},
        both(TEMPLATE, "infra/template.yaml", "examples/template.yaml"),
    ),
    scope(
        "cfn-lint",
        "ignore_templates",
        {".cfnlintrc": "ignore_templates: [legacy/*]\n"},
        both(TEMPLATE, "template.yaml", "legacy/template.yaml"),
    ),
]


@pytest.mark.parametrize(("tool", "files", "expected"), SCOPES)
def test_a_folder_has_the_tools_own_scope(box, tool, files, expected):
    given(box, files)
    before = box.files()
    assert sorted({finding["file"] for finding in check(box, tool)}) == expected
    assert box.files() == before


STOPPED = {"mypy.ini": "[mypy]\nmypy_path = libs\n", ".gitignore": "libs\n", "a.py": "import b\n"}
FAILURES = [
    row("mypy", "syntax error in an import", STOPPED | {"libs/b.py": "def (\n"}, "b.py"),
    row("mypy", "other stop in an import", STOPPED | {"libs/b.py": "break\n"}, "outside loop"),
    row("mypy", "broken INI", {"mypy.ini": "[mypy\n"}, "no section headers"),
    row("mypy", "broken TOML", {"pyproject.toml": "[tool.mypy]\nfiles = ["}, "pyproject.toml"),
    row("pylint", "missing plugin", {".pylintrc": f"{PYLINT}load-plugins=absent\n"}, "absent"),
    row("pylint", "unknown option", {".pylintrc": f"{PYLINT}absent=1\n"}, "absent"),
    row("pylint", "broken TOML", {"pyproject.toml": "[tool.pylint]\njobs = ["}, "Failed to load"),
    row("pyright", "missing base", {"pyrightconfig.json": {"extends": "absent.json"}}, "absent"),
    row("bandit", "broken INI", {".bandit": "[bandit]\nskips\n"}, "Unable to parse"),
    row("bandit", "broken YAML", {"bandit.yaml": "skips: [\n"}, "bandit.yaml"),
]


@pytest.mark.parametrize(("tool", "files", "says"), FAILURES)
def test_a_run_that_did_not_look_is_a_failure(box, tool, files, says):
    given(box, {"a.py": "X = 1\n"} | files)
    assert says in failure(box, tool)
    assert says in failure(box, tool, "a.py")


def test_mypy_stopped_by_two_modules_of_one_name(box):
    given(box, {"one/a.py": MISTYPED, "two/a.py": MISTYPED})
    assert "Duplicate module" in failure(box, "mypy")
    named = check(box, "mypy", "one/a.py", "two/a.py")
    assert places(named) == [("one/a.py", 1), ("two/a.py", 1)]


def test_mypy_notes_belong_to_their_error(box):
    text = "def run():\n    pass\nreveal_type(absent)\n"
    given(box, {"mypy.ini": "[mypy]\ndisallow_untyped_defs = true\n", "a.py": text})
    found = sorted((f["line"], f["severity"], f["message"]) for f in check(box, "mypy"))
    assert [entry[:2] for entry in found] == [(1, "error"), (3, "error"), (3, "information")]
    assert 'Use "-> None"' in found[0][2]


def test_mypy_does_not_answer_from_its_cache_for_text_of_the_same_size(box):
    given(box, {"a.py": "x: int = 123\n"})
    assert check(box, "mypy", "a.py") == []
    for value, count in (('"2"', 1), ("456", 0), ('"5"', 1), ("789", 0)):
        unsaved = check(box, "mypy", "--stdin-filename", "a.py", input=f"x: int = {value}\n")
        assert len(unsaved) == count, value


def test_mypy_lints_a_file_that_was_never_saved(box):
    found = check(box, "mypy", "--stdin-filename", "new.py", input=MISTYPED)
    assert places(found) == [("new.py", 1)]


def editable_install(box):
    venv.create(box.root / ".venv", symlinks=True)
    version = f"python{sys.version_info.major}.{sys.version_info.minor}"
    box.write(f".venv/lib/{version}/site-packages/pkg.pth", f"{box.root / 'src'}\n")


@pytest.mark.parametrize(
    ("tool", "variable"),
    [
        row("mypy", "", "MYPYPATH"),
        row("pyright", "", "PYTHONPATH"),
        row("pyright", "editable", None),
        row("ty", "editable", None),
        row("pyrefly", "editable", None),
    ],
)
def test_unsaved_text_in_an_import_cycle_is_one_module(box, tool, variable):
    given(box, CYCLE | {"mypy.ini": "[mypy]\nexplicit_package_bases = True\n", "pyrefly.toml": ""})
    if variable:
        box.env[variable] = str(box.root / "src")
    else:
        editable_install(box)
    name = "src/pkg/a.py"
    found = check(box, tool, "--stdin-filename", name, input=CYCLE[name] + MISTYPED)
    assert places(found) == [(name, 6)]


@pytest.mark.parametrize(
    ("tool", "statement"),
    [
        row("mypy", "", "from pkg.b import x\nprint(x)\n"),
        row("pyright", "", "from pkg import (\n    b,\n)\nprint(b.x)\n"),
        row("pylint", "", "import pkg.b\nprint(pkg.b.x)\n"),
    ],
)
def test_the_editor_lints_again_when_an_import_changes(box, tool, statement):
    given(box, {".pylintrc": PYLINT, "pkg/__init__.py": "", "pkg/b.py": "", "a.py": statement})
    document = edit(box, tool, "a.py")
    document.diagnostics()
    box.write("pkg/b.py", "x = 1\n")
    document.expect()


def test_pylint_compares_the_files_of_a_folder(box):
    body = "".join(f"print({number})\n" for number in range(8))
    files = {
        ".pylintrc": PYLINT,
        "app/__init__.py": "",
        "app/a.py": f"from app import b\nprint(b)\n{body}",
        "app/b.py": f"from app import a\nprint(a)\n{body}",
    }
    given(box, files)
    assert {f["rule"] for f in check(box, "pylint")} == {"cyclic-import", "duplicate-code"}


def test_pylint_goes_on_after_a_retired_rule_in_its_config(box):
    given(box, {".pylintrc": "[MAIN]\ndisable=C,no-self-use\n", "a.py": UNUSED, "b.py": ""})
    assert places(check(box, "pylint")) == [(".pylintrc", 1), ("a.py", 1)]
    assert places(check(box, "pylint", "a.py", "b.py")) == [("a.py", 1)]
    assert check(box, "pylint", "b.py") == []


def test_pylint_does_not_keep_an_old_plugin(box):
    plugin = (
        "from pylint.checkers import BaseChecker\n"
        "class Own(BaseChecker):\n"
        "    name, msgs = 'own', {'W9901': ('WORD', 'own', 'Own')}\n"
        "    def visit_pass(self, node): self.add_message('own', node=node)\n"
        "def register(linter): linter.register_checker(Own(linter))\n"
    )
    hook = "init-hook=import sys; sys.path.append('.')"
    config = f"[MAIN]\ndisable=C,unnecessary-pass\n{hook}\nload-plugins=own\n"
    given(box, {".pylintrc": config, "own.py": plugin, "a.py": "pass\n"})
    document = edit(box, "pylint", "a.py")
    document.diagnostics()
    document.append("print(absent)\n")
    document.expect("pass", "absent")
    box.write("own.py", plugin.replace("WORD", "Newer"))
    document.replace("print(absent)\n", "print(other)\n")
    document.diagnostics(lambda found: "Newer" in [entry["message"] for entry in found])


def test_flake8_per_file_ignores_hold_through_a_link(box):
    given(box, {".flake8": "[flake8]\nper-file-ignores = pkg/api.py:F401\n"})
    link = box.top / "link"
    link.symlink_to(box.root)
    server = box.start({"trusted": [str(box.top)], "languages": {"python": ["flake8"]}})
    server.open(link / "pkg/api.py", f"{UNUSED}print(absent)\n", "python").expect("absent")


@pytest.mark.parametrize("tool", [row(tool, "") for tool in ("ruff", "basedpyright", "pyrefly")])
def test_a_finding_in_a_notebook_names_its_cell(box, tool):
    cell = {"cell_type": "code", "metadata": {}, "outputs": [], "execution_count": None}
    cells = [cell | {"source": text} for text in ("print(1)", "print(2)\n\nimport os; absent")]
    cells.insert(1, {"cell_type": "markdown", "metadata": {}, "source": "# Title"})
    notebook = {"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 4}
    given(box, {"a.ipynb": notebook, "a.py": "", "pyrefly.toml": ""})
    found = check(box, tool)
    assert {(f["file"], f["cell"], f["cell_line"]) for f in found} == {("a.ipynb", 3, 3)}
    assert len({(f["rule"], f["column"]) for f in found}) == len(found)


@pytest.mark.all
def test_ansible_lint_says_what_is_wrong_with_each_task(box):
    given(box, {".ansible-lint": "skip_list: []\n", "tasks/main.yml": TASKS.replace("One", "one")})
    casing, debug, ping = (finding["message"] for finding in check(box, "ansible-lint"))
    assert "uppercase" in casing
    assert "(debug)" in debug
    assert "(ping)" in ping


def test_ansible_lint_starts_once_for_a_folder_and_may_print_sarif(box):
    place = {"artifactLocation": {"uri": "tasks/3.yml"}, "region": {"startLine": 2}}
    result = {
        "ruleId": "a",
        "message": {"text": "Task"},
        "locations": [{"physicalLocation": place}],
    }
    driver = {"rules": [{"id": "a", "shortDescription": {"text": "Wrong"}}]}
    report = json.dumps({"runs": [{"tool": {"driver": driver}, "results": [result]}]})
    box.program("ansible-lint", f"echo >>{box.top}/runs; echo '{report}'")
    given(box, {".ansible-lint": ""} | {f"tasks/{number}.yml": TASKS for number in range(40)})
    assert [finding["message"] for finding in check(box, "ansible-lint")] == ["Wrong\nTask"]
    assert (box.top / "runs").read_text() == "\n"


@pytest.mark.all
@pytest.mark.parametrize("tool", ["ansible-lint", "flake8", "mypy", "pylint", "ruff"])
def test_previous_major_version(tool, tmp_path):
    programs = TOOLS / "pip" / "previous-python-all" / "bin"
    assert (programs / tool).exists(), "run tests/install --all"
    project = Project(Case.load(tool), tmp_path)
    project.env["PATH"] = f"{programs}{os.pathsep}{project.env['PATH']}"
    case = project.case
    if tool == "ansible-lint":
        # Version 25 makes these empty folders whatever it is told.
        for folder in ("collections", "modules", "roles"):
            (project.root / ".ansible" / folder).mkdir(parents=True)
    outcomes = [project.check(case.file), project.check()]
    if case.reads_unsaved_text:
        project.write(case.file, case.settings["clean"])
        outcomes.append(project.check("--stdin-filename", case.file, stdin=case.sample))
    expected = {(case.file, finding["line"], finding.get("rule")) for finding in case.expected}
    for outcome in outcomes:
        assert outcome.code == 1, outcome.stderr
        assert {(f["file"], f["line"], f["rule"]) for f in outcome.findings} == expected
