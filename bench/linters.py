"""The tools that bench/editor.py times, each with a hand-written command and a 200-line file."""

from dataclasses import dataclass

from session import Json


@dataclass
class Linter:
    name: str
    language: str
    file: str
    command: str
    formats: list[str]
    clean_line: str
    """One line of a clean file, with `{}` for a number."""
    mistake: str
    config: tuple[str, str]

    def clean_text(self) -> str:
        return "".join(self.clean_line.replace("{}", str(n)) for n in range(200))

    def wrong_line(self, number: int) -> str:
        return self.mistake.replace("{}", str(number))

    def tool(self) -> Json:
        keys = {"lint-command": self.command, "lint-formats": self.formats}
        return keys | {"lint-stdin": True, "lint-ignore-exit-code": True}


LINTERS = [
    Linter(
        "flake8",
        "python",
        "a.py",
        "flake8 --stdin-display-name ${INPUT} -",
        ["%f:%l:%c: %m"],
        "x{} = {}\n",
        "print(missing{})\n",
        (".flake8", "[flake8]\n"),
    ),
    Linter(
        "eslint",
        "javascript",
        "a.js",
        "eslint --stdin --stdin-filename ${INPUT}",
        ["%*[ ]%l:%c%*[ ]%trror%*[ ]%m"],
        "export const x{} = {};\n",
        "missing{}();\n",
        ("eslint.config.mjs", "export default [{rules: {'no-undef': 'error'}}];\n"),
    ),
    Linter(
        "markdownlint",
        "markdown",
        "a.md",
        "markdownlint --stdin",
        ["%f:%l:%c %m", "%f:%l %m"],
        "Line {} of a paragraph.\n",
        "See http://example.com/{} too.\n",
        (".markdownlint.json", '{"MD041": false}'),
    ),
    Linter(
        "stylelint",
        "css",
        "a.css",
        "stylelint --formatter unix --stdin --stdin-filename ${INPUT}",
        ["%f:%l:%c: %m"],
        ".a{} { top: {}px; }\n",
        ".b{} { }\n",
        (".stylelintrc.json", '{"rules": {"block-no-empty": true}}'),
    ),
    Linter(
        "yamllint",
        "yaml",
        "a.yaml",
        "yamllint -f parsable -",
        ["%f:%l:%c: %m"],
        "key{}: {}\n",
        "other{}:   1\n",
        (".yamllint", "extends: default\nrules: {document-start: disable}\n"),
    ),
]
MORE_LINTERS = [
    Linter(
        "pylint",
        "python",
        "a.py",
        "pylint --score=n --msg-template '{path}:{line}:{column}: {msg}' --from-stdin ${INPUT}",
        ["%f:%l:%c: %m"],
        "X{} = {}\n",
        "print(missing{})\n",
        (".pylintrc", "[MAIN]\ndisable=missing-module-docstring\n"),
    ),
    Linter(
        "bandit",
        "python",
        "a.py",
        "bandit --quiet --format custom --msg-template '{line}: {msg}' -",
        ["%l: %m"],
        "x{} = {}\n",
        "eval(x{})\n",
        (".bandit", "[bandit]\n"),
    ),
    Linter(
        "sqlfluff",
        "sql",
        "a.sql",
        "sqlfluff lint --nocolor --stdin-filename ${INPUT} -",
        ["L:%*[ ]%l | P:%*[ ]%c | %m"],
        "SELECT a{} FROM t;\n",
        "SELECT b{} from t;\n",
        (".sqlfluff", "[sqlfluff]\ndialect = ansi\n"),
    ),
]
BY_NAME = {linter.name: linter for linter in LINTERS + MORE_LINTERS}
# Each formatter's command, and the linter whose kind of file it gets.
FORMATTERS = {
    "prettier": ("prettier --stdin-filepath ${INPUT}", BY_NAME["eslint"]),
    "black": ("black --quiet --stdin-filename ${INPUT} -", BY_NAME["flake8"]),
}
