"""The tools, flags and files that a project's hooks and scripts name are the ones that run."""

import json

import pytest

TYPO = "We recieve the adress.\n"  # codespell:ignore recieve,adress
FIRST, SECOND = TYPO.rstrip(".\n").split()[1::2]
FAULTY = "import os\nwidth=1\n"


@pytest.fixture(autouse=True)
def repository(box):
    box.git("init")


def hooks(box, *hooks, repo="https://example.invalid/hooks", rev="v1.0.0", **top):
    repos = [{"repo": repo, "rev": rev, "hooks": list(hooks)}]
    box.write(".pre-commit-config.yaml", {"repos": repos, **top})


def found(box, *arguments, **options):
    findings = box.check("--trust", "--project", *arguments, **options)
    return sorted({(f["file"], f["tool"], f["rule"]) for f in findings})


def workflow(run, **step):
    return json.dumps({"on": "push", "jobs": {"a": {"steps": [{"run": run, **step}]}}})


FLAKE8 = "flake8 --select E225 --format pylint --output-file out.txt -q src"
SCRIPTS = {
    "npm": ("package.json", json.dumps({"scripts": {"lint": f"echo go && npx {FLAKE8}"}})),
    "lint-staged": (".lintstagedrc", json.dumps({"src/**/*.{py,pyi}": ["flake8 --select=E225"]})),
    "tox.ini": (
        "tox.ini",
        "[testenv:lint]\ncommands =\n  flake8 --select \\\n    E225 {posargs:src}\n",
    ),
    "tox in TOML": (
        "pyproject.toml",
        '[tool.tox.env.lint]\ncommands = [["flake8", "--select=E225", '
        '{replace = "posargs", default = ["src"], extend = true}]]\n',
    ),
    "make": ("Makefile", "RUN ?= uv run\nlint:\n\t@$(RUN) --frozen " + FLAKE8 + "\n"),
    "GitHub": (".github/workflows/ci.yml", workflow(f"pip install flake8\npython -m {FLAKE8}")),
    "GitHub, in a folder": (
        ".github/workflows/ci.yml",
        workflow("flake8 --select=E225", **{"working-directory": "src"}),
    ),
    "git's list": (
        ".gitlab-ci.yml",
        "a:\n  script: flake8 --select=E225 $(git ls-files 'src/*.py')\n",
    ),
    "GitLab": (".gitlab-ci.yml", "lint:\n  script:\n    - cd src\n    - flake8 --select=E225 .\n"),
    "Composer": ("composer.json", json.dumps({"scripts": {"lint": ["true", FLAKE8]}})),
    "a local hook": (
        ".pre-commit-config.yaml",
        "repos:\n- repo: local\n  hooks:\n  - {id: style, entry: poetry run flake8, "
        "args: [--select=E225], files: ^src/, types: [python]}\n",
    ),
}


@pytest.mark.parametrize("name, text", SCRIPTS.values(), ids=SCRIPTS)
def test_a_command_gives_the_tool_its_flags_and_its_files(box, name, text):
    box.write(name, text)
    for file in ["src/a.py", "scripts/b.py"]:
        box.write(file, FAULTY)
    before = box.files()
    assert found(box) == [("src/a.py", "flake8", "E225")]
    assert found(box, "src/a.py", "scripts/b.py") == [("src/a.py", "flake8", "E225")]
    assert box.files() == before


@pytest.mark.parametrize(
    "recipe",
    ["flake8 $(FILES)", "-flake8", "flake8 || true", "flake8 --exit-zero", "flake8 --version"],
)
def test_a_command_that_is_not_surely_the_lint_chooses_nothing(box, recipe):
    box.write("Makefile", f"lint:\n\t{recipe}\n")
    box.write("a.py", FAULTY)
    assert found(box) == []


def test_a_shell_script_that_ci_calls_is_followed(box):
    box.write(".github/workflows/ci.yml", workflow("scripts/check"))
    box.write("scripts/check", '#!/bin/sh\nexport FILES="src"\n${BIN}flake8 --select E225 $FILES\n')
    for file in ["src/a.py", "scripts/b.py"]:
        box.write(file, FAULTY)
    assert found(box) == [("src/a.py", "flake8", "E225")]


def test_an_actions_inputs_and_a_flag_with_many_values_are_read(box):
    inputs = {"globs": "**/*.md\n#NEWS.md", "args": "--disable MD041 MD047 --"}
    step = {"uses": "mine/lint@v1", "with": inputs}
    box.configure({"tools": {"markdownlint": {"hooks": [{"id": "mine/lint"}]}}})
    box.write(".github/workflows/ci.yml", {"jobs": {"a": {"steps": [step]}}})
    for name in ["a.md", "b.md", "NEWS.md"]:
        box.write(name, "#T")
    assert found(box) == [(name, "markdownlint", "MD018") for name in ["a.md", "b.md"]]


def test_another_subcommand_chooses_another_tool(box):
    box.write("Makefile", "tidy:\n\truff format .\n")
    box.write("a.py", FAULTY)
    assert found(box) == [("a.py", "ruff-format", "format")]


def test_a_hook_chooses_among_rivals_and_says_which_files(box):
    flake8 = {"id": "flake8", "args": ["--select=E225"], "exclude": "(?x)^( old/ | gen_ )"}
    hooks(box, flake8, exclude="^vendor/")
    for file in ["a.py", "old/b.py", "gen_c.py", "vendor/d.py", "e.pyi"]:
        box.write(file, FAULTY)
    python = [f for f in box.check("--trust") if f["file"].endswith(("py", "pyi"))]
    assert [(f["file"], f["tool"], f["rule"]) for f in python] == [("a.py", "flake8", "E225")]


def test_a_hooks_flags_that_write_are_dropped_and_the_rest_need_trust(box):
    hooks(
        box, {"id": "codespell", "args": ["-w", "--write-changes", "-L", SECOND], "files": "txt$"}
    )
    notes = box.write("notes.txt", TYPO)
    box.write("other.md", TYPO)
    assert found(box) == [("notes.txt", "codespell", FIRST)]
    assert [f["rule"] for f in box.check(code=2)] == [FIRST, SECOND]
    assert "the project's flags for codespell" in box.run("check").stderr
    assert notes.read_text() == TYPO


def test_a_hook_has_its_default_arguments_unless_it_gives_its_own(box):
    box.write("a.py", "import absent\n")
    hooks(box, {"id": "mypy"})
    assert found(box) == []
    hooks(box, {"id": "mypy", "args": []})
    assert found(box) == [("a.py", "mypy", "import-not-found")]


def test_the_editor_follows_a_change_to_the_hooks(box):
    box.write("ruff.toml", 'lint.select = ["F401"]\n')
    file = box.start({"trusted": [str(box.root)]}).open("a.py", FAULTY, language="python")
    file.expect("os")
    hooks(box, {"id": "ruff", "args": ["--fix", "--select", "E225", "--preview"]})
    file.expect("=")
    hooks(box, {"id": "ruff", "exclude": "a.py"})
    file.expect()


@pytest.mark.parametrize("flags, code", [("", 0), ("--strict", 1)])
def test_a_warning_fails_only_where_it_fails_the_tool(box, flags, code):
    box.write(".yamllint", "rules:\n  line-length: {max: 60, level: warning}\n")
    box.write("Makefile", f"lint:\n\tyamllint {flags} .\n")
    box.write("data.yml", "text: " + "word " * 20 + "end\n")
    assert found(box, code=code) == [("data.yml", "yamllint", "line-length")]
    assert found(box, "--fail-on", "warning", code=1)
    assert box.check("--trust", code=1)


def test_a_chosen_tool_that_is_missing_is_named_once_with_how_to_get_it(box):
    box.configure({"tools": {"flake8": {"programs": "absent"}}})
    hooks(box, {"id": "flake8"})
    for name in ["a.py", "b.py"]:
        box.write(name, FAULTY)
    for flags, code in [([], 0), (["--project"], 2)]:
        done = box.run("check", *flags)
        assert (done.returncode, done.stderr.count("flake8 did not run")) == (code, 1)
        assert "pre-commit install-hooks" in done.stderr
    server = box.start()
    for name in ["a.py", "b.py"]:
        server.open(name, FAULTY, language="python")
    assert "flake8 did not run" in server.message()
    server.sync()


def test_doctor_gives_the_line_the_pinned_version_and_the_hooks_without_a_preset(box):
    config = (
        "repos:\n- repo: ruff-hooks\n  rev: v0.4.1\n  hooks:\n  - id: mine\n  - id: ruff-check\n"
    )
    box.write(".pre-commit-config.yaml", config)
    box.write("a.py", "\n")
    report = " ".join(box.run("doctor", "a.py").stdout.split())
    assert "ruff: chosen, as .pre-commit-config.yaml:6 runs it" in report
    assert "pinned 0.4.1, but this is" in report
    assert "hooks, no preset mine " in report


@pytest.mark.all
def test_a_tool_that_names_no_file_gets_the_commands_paths(box):
    box.write("Makefile", "lint:\n\tvulture --min-confidence 50 src\n")
    for file in ["src/a.py", "scripts/b.py"]:
        box.write(file, "import os\n")
    assert [file for file, *_ in found(box)] == ["src/a.py"]


def test_a_regex_after_an_unknown_flag_is_its_value(box):
    box.write("Makefile", "lint:\n\truff check --dummy-variable-rgx 'x.*' src\n")
    box.write("src/a.py", "def f():\n    x1 = 1\n    y = 2\n")
    assert [(f["rule"], f["line"]) for f in box.check("--trust", "--project")] == [("F841", 3)]


def test_a_hook_takes_a_file_by_its_shebang_only_if_it_is_executable(box):
    hooks(box, {"id": "shellcheck"})
    for name in ["plain", "program"]:
        box.write(name, "#!/bin/sh\necho $1\n")
    (box.root / "program").chmod(0o755)
    assert found(box) == [("program", "shellcheck", "SC2086")]


@pytest.mark.parametrize(
    ("owner", "tool"),
    [("igorshubovych/markdownlint-cli", "markdownlint"), ("markdownlint/markdownlint", "mdl")],
)
def test_a_hooks_repository_tells_two_tools_with_one_id_apart(box, owner, tool):
    for program in ["markdownlint", "mdl"]:
        box.program(program, f"touch {box.top}/ran-{program}")
    repo = {"repo": f"https://github.com/{owner}", "rev": "v1", "hooks": [{"id": "markdownlint"}]}
    box.write(".pre-commit-config.yaml", {"repos": [repo]})
    box.write("a.md", "# T\n")
    box.run("check", "--trust", "--project")
    assert [file.name for file in box.top.glob("ran-*")] == [f"ran-{tool}"]
