"""With no config: which real linters run, and where."""

import shutil

import pytest

from harness import TOOLS

PYTHON = "import os\n\nx: int = 'a'\n"


def tools(box, *arguments):
    return sorted({finding["tool"] for finding in box.check("--trust", *arguments)})


def only_install(box, *programs):
    for name in programs:
        real = shutil.which(name, path=box.env["PATH"])
        box.program(name, f'PATH={TOOLS}/bin:/usr/bin:/bin exec {real} "$@"')
    box.env["PATH"] = str(box.bin)


def test_the_first_choice_runs_without_config(box):
    box.write("a.py", PYTHON)
    assert tools(box, "a.py") == ["ruff"]


def test_the_next_choice_runs_when_the_first_is_not_installed(box):
    only_install(box, "flake8", "pylint", "mypy")
    box.write("a.py", PYTHON)
    assert tools(box, "a.py") == ["flake8"]


@pytest.mark.parametrize(
    "name, text, found",
    [
        (".flake8", "[flake8]\n", ["flake8"]),
        ("setup.cfg", "[flake8]\n", ["flake8"]),
        ("setup.cfg", "[metadata]\nname = flake8\n", ["ruff"]),
        ("pyproject.toml", "[tool.mypy]\n", ["mypy"]),
        ("pyproject.toml", "[tool]\nmypy = {strict = false}\n", ["mypy"]),
        ("pyproject.toml", "[tool.mypyc]\nneeds = ['tool.mypy']\n", ["ruff"]),
        ("pyproject.toml", "[tool.ruff.lint]\n[tool.pylint.main]\n", ["pylint", "ruff"]),
    ],
)
def test_config_detects_a_tool_and_displaces_its_rivals(box, name, text, found):
    box.write(name, text)
    box.write("pkg/a.py", PYTHON)
    assert tools(box, "pkg/a.py") == found


def test_config_above_the_repository_does_not_count(box):
    box.git("init")
    box.write(box.top / ".flake8", "[flake8]\n")
    box.write("a.py", PYTHON)
    assert tools(box, "a.py") == ["ruff"]


def test_a_key_in_package_json_detects_a_tool(box):
    box.write("a.css", "a {}\n")
    box.write("package.json", {"devDependencies": {"stylelint": "17"}})
    assert tools(box, "a.css") == []
    box.write("package.json", {"stylelint": {"rules": {"block-no-empty": True}}})
    assert tools(box, "a.css") == ["stylelint"]


def test_a_tool_can_apply_by_path(box):
    workflow = "---\n'on': push\njobs:\n  a:\n    steps: []\n"
    box.write(".github/workflows/ci.yml", workflow)
    box.write("other.yml", workflow)
    assert tools(box, ".github", "--skip", "zizmor") == ["actionlint"]
    assert tools(box, "other.yml") == []


def test_each_package_of_a_monorepo_has_its_own_root_and_program(box):
    box.git("init")
    for package in ("one", "two"):
        box.write(f"{package}/.flake8", "[flake8]\n")
        box.write(f"{package}/src/a.py", "\n")
        script = f'echo "{box.root}/{package}/src/a.py:1:1: X100 {package} in $PWD"; exit 1'
        box.program(box.root / package / ".venv/bin/flake8", script)
    found = box.check("--trust", "one/src", "two/src")
    assert [f["message"] for f in found] == [f"{p} in {box.root / p}" for p in ("one", "two")]


@pytest.mark.parametrize(
    "config, found",
    [
        ({"languages": {"sh": "shellcheck"}}, []),
        ({"languages": {"sh": "shellcheck"}, "auto": True}, ["ruff"]),
        ({"languages": {"python": ["auto", "mypy"]}}, ["mypy", "ruff"]),
        ({"languages": {"python": ["auto", "ruff"]}}, ["ruff"]),
        ({"auto": False}, []),
        ({"rules": {"x": "off"}}, ["ruff"]),
    ],
)
def test_detection_is_on_until_the_user_defines_languages(box, config, found):
    box.configure(config)
    box.write("a.py", PYTHON)
    assert tools(box, "a.py") == found


def test_a_projects_languages_leave_detection_on_for_the_others(box):
    box.write(".lintmux.yaml", "---\nlanguages: {sh: []}\n")
    box.write("a.py", PYTHON)
    box.write("a.sh", "echo $1\n")
    assert tools(box, "a.py", "a.sh") == ["ruff"]


def test_a_new_or_changed_tool_config_applies_in_the_editor(box):
    file = box.start({"trusted": [str(box.root)]}).open("a.py", "import os\n", "python")
    assert file.diagnostics()[0]["source"] == "ruff"
    box.write(".flake8", "[flake8]\n")
    file.diagnostics(lambda found: [d["source"] for d in found] == ["flake8"])
    box.write(".flake8", "[flake8]\nignore = F401\n")
    file.expect()


@pytest.mark.parametrize(
    "name, text, config",
    [
        ("a.yaml", "a:   1\n", {".yamllint": "extends: default\nignore: [docs/a.yaml]\n"}),
        ("a.md", "### a\n#b\n", {".markdownlintignore": "docs/a.md\n"}),
    ],
)
def test_a_tools_own_ignore_list_holds_for_unsaved_text(box, name, text, config):
    box.write(f"docs/{name}", "")
    assert box.check("--stdin-filename", f"docs/{name}", input=text)
    for path, content in config.items():
        box.write(path, content)
    assert box.check("--stdin-filename", f"docs/{name}", input=text) == []


def test_a_tool_that_its_config_makes_rewrite_files_never_gets_the_users_own(box):
    box.write(".codespellrc", "[codespell]\nwrite-changes = true\n")
    box.write("a.txt", "abandonned\n")  # codespell:ignore abandonned
    box.program("rewrite", 'echo damaged > "$1"')
    variant = {"if-config": "write-changes", "then": {"lint-copy": True}}
    tool = {"lint-command": "rewrite", "lint-config-files": ".codespellrc", "variants": [variant]}
    box.configure({"languages": {"text": [tool, "codespell"]}})
    before = box.files()
    assert "[codespell" in box.run("check", "a.txt").stdout
    assert box.files() == before


BROKEN = [
    ("a.json", '{"é😀": [1, 2,], "b": 1}', "json-syntax", ","),
    ("a.json", '{\r\n  "é😀": tru\r\n}', "json-syntax", "tru"),
    ("a.json", '{"é😀": 1 "b": 2}', "json-syntax", '"'),
    ("a.json", '{"a": [1\n\n', "json-syntax", "1"),
    ("package.json", "{} // why", "json-syntax", "/"),
    ("a.yaml", "é😀: {key: 1, key: 2}\n", "yaml-syntax", "key"),
    ("a.yaml", "é😀: b: c\n", "yaml-syntax", ":"),
    ("a.yaml", "a: ${{ x }}\nb: '{{ y }}'\nc: *none\n", "yaml-syntax", "*"),
    ("a.toml", "'é😀' = yes\n", "toml-syntax", "yes"),
    ("a.toml", "key = 1\nkey = 2\n", "toml-syntax", "key"),
    ("a.txt", "Title\n=======\n<<<<<<< HEAD\n", "conflict-markers", "<<<<<<< HEAD"),
]


@pytest.mark.parametrize("name, text, tool, token", BROKEN)
def test_the_built_in_checks_need_nothing_installed(box, name, text, tool, token):
    only_install(box)
    file = box.start().open(name, text, "")
    assert [d["source"] for d in file.expect(token)] == [tool]


@pytest.mark.parametrize(
    "name, text",
    [
        ("a.json", '{\n  // why\n  "a": 1,\n}'),
        ("tsconfig.json", '{"a": 1,}'),
        (".vscode/settings.json", '{"a": 1,}'),
        ("a.json", ""),
        ("a.json", '{"big": 1e999, "deep": ' + "[" * 300 + "]" * 300 + "}"),
        ("chart.yaml", "{{- if .Values.a }}\na: 1\n{{- end }}\n"),
        ("state.yaml", "{% if a %}\na: 1\n{% endif %}\n"),
        ("a.yaml", "a: !Ref b\n1: x\n'1': y\n---\na: 2\n<<: {}\n<<: {}\n"),
        ("a.md", "Title\n=======\n\n>>>>>>>\n"),
    ],
)
def test_the_built_in_checks_leave_dialects_and_valid_files_alone(box, name, text):
    only_install(box)
    box.write(name, text)
    assert box.check(name) == []


def test_a_syntax_check_steps_aside_for_a_real_linter(box):
    box.write("a.yaml", "a: b: c\n")
    assert tools(box) == ["yamllint"]


def test_lintmuxs_own_file_is_left_to_its_own_check_unless_a_linter_is_configured(box):
    box.write(".lintmux.yaml", "rules:\n  a:b: off\n")
    assert tools(box) == []
    box.write(".yamllint", "---\nextends: default\n")
    assert tools(box) == ["yamllint"]
