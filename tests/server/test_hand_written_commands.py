"""A command written for efm-langserver gains its program's rules, links and suppressions."""

import subprocess

import pytest

COLUMN = ["%f:%l:%c: %m"]
PYTHON = ("a.py", "python", '"""A."""\n\nprint(missing)\n')
# The command, its formats, the file, and the rule that the file breaks.
COMMANDS = [
    (
        "shellcheck -f gcc -x -",
        ["%f:%l:%c: %tote: %m"],
        "a.sh",
        "sh",
        "#!/bin/sh\n:\nls $1\n",
        "SC2086",
    ),
    ("flake8 --stdin-display-name ${INPUT} -", COLUMN, *PYTHON, "F821"),
    ("ruff check --output-format concise --quiet -", COLUMN, *PYTHON, "F821"),
    ("mypy --show-column-numbers", ["%f:%l:%c: %trror: %m"], *PYTHON, "name-defined"),
    ("pylint --score no", ["%f:%l:%c: %t%n: %m"], *PYTHON, "E0602"),
    (
        "yamllint -f parsable -",
        ["%f:%l:%c: [%t%*[a-z]] %m"],
        "a.yaml",
        "yaml",
        "---\na:   1\n",
        "colons",
    ),
    (
        "npx --no-install eslint --stdin",
        ["%*[ ]%l:%c%*[ ]%trror%*[ ]%m"],
        "a.js",
        "javascript",
        "debugger;\n",
        "no-debugger",
    ),
    (
        "markdownlint -s",
        ["%f:%l:%c %m", "%f:%l %m"],
        "a.md",
        "markdown",
        "# A\n\nhttp://a.b/c\n",
        "MD034",
    ),
    (
        "stylelint -f unix --stdin-filename ${INPUT}",
        COLUMN,
        "a.css",
        "css",
        "a {}\n",
        "block-no-empty",
    ),
    (
        "hadolint --no-color -",
        ["%f:%l %m"],
        "Dockerfile",
        "dockerfile",
        "FROM a:latest\n",
        "DL3007",
    ),
]


@pytest.mark.parametrize(
    "command, formats, name, language, text, rule",
    COMMANDS,
    ids=[c[0].split()[0] for c in COMMANDS],
)
def test_the_rule_is_found_and_its_comment_hides_it(
    box, command, formats, name, language, text, rule
):
    box.program("npx", 'shift; exec "$@"')
    box.write("eslint.config.mjs", "export default [{rules: {'no-debugger': 2}}];")
    box.write(".stylelintrc.json", {"rules": {"block-no-empty": True}})
    reads_stdin = not command.startswith(("mypy", "pylint"))
    tool = {"lint-command": command, "lint-formats": formats, "lint-stdin": reads_stdin}
    file = box.start({"languages": {language: [tool]}}).open(name, text, language)
    [found] = file.diagnostics()
    assert found["code"] == rule
    file.apply(file.action(f"Suppress {rule} on this line", found))
    assert "lintmux" not in file.text
    file.expect()


@pytest.mark.parametrize(
    "command, formats",
    [
        ("A=1 env flake8 -", ["%f:%l:%c: %t%n %m"]),
        ("poetry run flake8 -", COLUMN),
        ("~/../bin/flake8 -", COLUMN),
        ("cat | flake8 --stdin-display-name ${INPUT} -", COLUMN),
    ],
)
def test_the_program_is_known_behind_a_launcher_a_path_or_a_pipe(box, command, formats):
    box.program("poetry", 'shift; exec "$@"')
    real = subprocess.check_output(["sh", "-c", "command -v flake8"], env=box.env, text=True)
    box.program("flake8", f'exec {real.strip()} "$@"')
    tool = {"lint-command": command, "lint-stdin": True, "lint-formats": formats}
    # The name and the message both hold something that looks like a rule.
    file = box.start({"languages": {"python": [tool]}}).open("T100.py", "print(A1)\n", "python")
    file.apply(file.action("Suppress F821 on this line", file.expect("A1")[0]))
    assert file.text == "print(A1)  # noqa: F821\n"
    file.expect()


def test_the_rule_gets_its_link(box):
    tool = {"lint-command": "shellcheck -f gcc -", "lint-stdin": True}
    file = box.start({"languages": {"sh": tool}}).open("a.sh", "#!/bin/sh\nls $1\n", "sh")
    assert file.expect("$1")[0]["codeDescription"]["href"].endswith("/wiki/SC2086")


@pytest.mark.parametrize(("words", "is_borrowed"), [("vet .", True), ("run lint.go", False)])
def test_the_subcommand_says_whose_preset_it_is(box, words, is_borrowed):
    box.program("go", "echo 'a.go:1:1: fault'")
    tool = {"name": "mine", "lint-command": f"go {words}", "lint-formats": COLUMN}
    box.write(".lintmux.yaml", {"languages": {"go": [tool]}, "rules": {"go-vet:*": "hint"}})
    box.write("a.go", "package a\n")
    (found,) = box.check("--trust", "a.go")
    assert (found["severity"] == "hint") == is_borrowed
