"""The tools of the sweep: their config, their code, and how a person runs their fix by hand.

A tool is listed here if it has real code to be tried on. Any other has a `[fix]` table in its case.
"""

import json
import shlex
import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import fix_sweep_code as code
from fix_sweep_code import BLANKS, Corpus, Mess, sample, sometimes
from fix_sweep_rough import LEGACY

sys.path.append(str(code.TESTS / "presets"))
from preset_case import Case, runnable_cases

Files = dict[str, str]


@dataclass(frozen=True)
class Tool:
    name: str
    language: str
    suffix: str
    by_hand: str
    """A shell command, run at the project's top. `${FILES}` is every file."""
    corpus: Corpus
    mess: Mess
    config: Files
    """It excludes the folder `skipped`, if the tool can."""
    nested: Files = field(default_factory=dict)
    """The config of the folders `inner` and `skipped/inner`. Its rules are the top's if the tool
    reads only the working folder's config."""
    largest: int = 12_000
    folder: str = ""
    """Where the tool wants a file to lie, below the file's own folder."""
    unfit: tuple[str, ...] = ()
    """Roughings that would stop the whole project from compiling."""
    index: Callable[[list[str]], Files] = lambda _: {}
    """Files that list the others."""
    inserts_lf: bool = False
    """It ends the lines that it adds to a CRLF file with LF, where lintmux writes CRLF."""
    teardown: str = ""
    stem: str = "file"
    env: dict[str, str] = field(default_factory=dict)

    @staticmethod
    def of_case(case: Case) -> "Tool":
        """Its files are variations of the case's sample."""
        file, table = Path(case.file), case.fields("fix")
        table["config"] = case.other_files | table.get("config", {})
        table["mess"] = sometimes(*table.get("mess", []))
        table["unfit"] = tuple(table.get("unfit", []))
        table.setdefault("language", case.listed("languages")[0])
        table.setdefault("folder", str(file.parent))
        return Tool(
            name=case.name,
            stem=file.stem,
            suffix=file.suffix,
            corpus=lambda: [case.folder / file],
            teardown=shlex.join(case.settings.get("teardown", [])),
            env=case.env,
            **table,
        )


def eslint_config(rules: str, *ignores: str) -> Files:
    config = [{"ignores": ignores}, {"rules": dict.fromkeys(rules.split(), "error")}]
    return {"eslint.config.mjs": f"export default {json.dumps(config[not ignores :])};\n"}


def rust_modules(files: list[str]) -> Files:
    lines = (f'#[path = "../{file}"]\npub mod m{number};\n' for number, file in enumerate(files))
    return {"src/lib.rs": "".join(lines)}


ESLINT = eslint_config(
    "no-var prefer-const curly object-shorthand prefer-template prefer-arrow-callback dot-notation"
    " no-else-return no-extra-boolean-cast no-lonely-if operator-assignment one-var yoda",
    "skipped/",
)
ESLINT_NESTED = eslint_config("no-var prefer-const arrow-body-style")
RUBOCOP = "AllCops:\n  NewCops: disable\n  SuggestExtensions: false\n"
STYLELINT = {
    "color-hex-length": "long",
    "length-zero-no-unit": True,
    "color-function-notation": "modern",
    "rule-empty-line-before": "always",
    "font-weight-notation": "numeric",
    "selector-pseudo-element-colon-notation": "double",
}
OXLINT = {"prefer-const": 2, "no-var": 2, "curly": 2, "no-else-return": 2, "no-useless-escape": 2}
PSR12 = '<ruleset name="x">{}<rule ref="PSR12"/></ruleset>\n'
GOLANGCI = """version: "2"
linters:
  default: none
  enable: [misspell, whitespace, godot, staticcheck]
  exclusions: {paths: [skipped]}
"""
SQLFLUFF = "[sqlfluff]\ndialect = postgres\n"
MARKUPLINT = {"attr-value-quotes": True, "case-sensitive-attr-name": True}
SOLHINT = {"quotes": "error", "explicit-types": "warn", "no-console": "error"}
ODD_JOB = """jobs:
  odd:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout/./@v4
      - run: echo ${{ 'plain' }}
"""

TOOLS = [
    Tool(
        "ruff",
        "python",
        ".py",
        "ruff check --fix",
        code.PYTHON,
        sometimes(BLANKS, (r"^( *)import \w+$", r"\g<0>\n\1import os")),
        {"ruff.toml": 'extend-exclude = ["skipped"]\nlint.select = ["ALL"]\n'},
        {"ruff.toml": 'lint.select = ["F", "I", "UP", "W"]\n'},
        largest=30_000,
    ),
    Tool(
        "ty",
        "python",
        ".py",
        "ty check --fix",
        code.PYTHON,
        sometimes((r"^ *return \w+$", r"\g<0>  # ty: ignore[division-by-zero]")),
        {"ty.toml": 'src.exclude = ["skipped"]\n'},
    ),
    Tool(
        "eslint",
        "javascript",
        ".js",
        "eslint --fix",
        code.JAVASCRIPT,
        code.LOOSE_JAVASCRIPT,
        ESLINT,
        ESLINT_NESTED,
    ),
    Tool(
        "eslint_d",
        "javascript",
        ".js",
        "eslint_d --fix .",
        code.JAVASCRIPT,
        code.LOOSE_JAVASCRIPT,
        ESLINT,
        ESLINT_NESTED,
        teardown="eslint_d stop",
    ),
    Tool(
        "xo",
        "javascript",
        ".js",
        "xo --fix",
        code.JAVASCRIPT,
        code.LOOSE_JAVASCRIPT,
        {"package.json": "{}\n", "xo.config.mjs": "export default [{ignores: ['skipped/**']}];\n"},
        {"package.json": "{}\n", "xo.config.mjs": "export default [];\n"},
        largest=5_000,
    ),
    Tool(
        "standard",
        "javascript",
        ".js",
        "standard --fix",
        code.JAVASCRIPT,
        code.LOOSE_JAVASCRIPT,
        {"package.json": '{"standard": {"ignore": ["skipped"]}}\n'},
        {"package.json": '{"standard": {}}\n'},
    ),
    Tool(
        "biome",
        "javascript",
        ".js",
        "biome lint --write",
        code.JAVASCRIPT,
        code.LOOSE_JAVASCRIPT,
        {"biome.json": '{"files": {"includes": ["**", "!skipped"]}}\n'},
        {"biome.json": '{"root": false, "linter": {"rules": {"style": {"useConst": "off"}}}}\n'},
    ),
    Tool(
        "oxlint",
        "javascript",
        ".js",
        "oxlint --fix",
        code.JAVASCRIPT,
        code.LOOSE_JAVASCRIPT,
        {".oxlintrc.json": json.dumps({"ignorePatterns": ["skipped"], "rules": OXLINT})},
        {".oxlintrc.json": '{"rules": {"curly": 2}}\n'},
    ),
    Tool(
        "stylelint",
        "css",
        ".css",
        "stylelint --fix '**/*.css'",
        code.CSS,
        sometimes((r": 0;", ": 0px;")),
        {".stylelintrc.json": json.dumps({"rules": STYLELINT}), ".stylelintignore": "skipped\n"},
        {".stylelintrc.json": '{"rules": {"length-zero-no-unit": true}}\n'},
    ),
    Tool(
        "rubocop",
        "ruby",
        ".rb",
        "rubocop --autocorrect",
        code.RUBY,
        sometimes(BLANKS),
        {".rubocop.yml": f"{RUBOCOP}  Exclude: ['skipped/**/*']\n"},
        {".rubocop.yml": f"{RUBOCOP}Style/StringLiterals:\n  EnforcedStyle: double_quotes\n"},
        largest=5_000,
    ),
    Tool(
        "markdownlint",
        "markdown",
        ".md",
        "markdownlint --fix .",
        code.MARKDOWN,
        code.LOOSE_MARKDOWN,
        {".markdownlint.json": "{}\n", ".markdownlintignore": "skipped\n"},
        {".markdownlint.json": "{}\n"},
    ),
    Tool(
        "markdownlint-cli2",
        "markdown",
        ".md",
        "markdownlint-cli2 --fix '**/*.md'",
        code.MARKDOWN,
        code.LOOSE_MARKDOWN,
        {".markdownlint-cli2.yaml": "ignores: [skipped]\n"},
        {".markdownlint.json": '{"MD009": false}\n'},
    ),
    Tool(
        "rumdl",
        "markdown",
        ".md",
        "rumdl check --fix",
        code.MARKDOWN,
        code.LOOSE_MARKDOWN,
        {".rumdl.toml": '[global]\nexclude = ["skipped"]\n'},
        {".rumdl.toml": '[global]\ndisable = ["MD009"]\n'},
    ),
    Tool(
        "pymarkdown",
        "markdown",
        ".md",
        # One file that it cannot handle would end the walk.
        "pymarkdown --continue-on-error fix --recurse .",
        code.MARKDOWN,
        code.LOOSE_MARKDOWN,
        {".pymarkdown.yaml": "system:\n  exclude_path: skipped/\n"},
        {".pymarkdown.yaml": "{}\n"},
        largest=3_000,
    ),
    Tool(
        "phpcs",
        "php",
        ".php",
        "phpcbf .",
        code.PHP,
        sometimes(BLANKS, (r"\bif \(", "if("), (r"\btrue\b", "TRUE")),
        {"phpcs.xml": PSR12.format("<exclude-pattern>*/skipped/*</exclude-pattern>")},
        {"phpcs.xml": PSR12.format("")},
    ),
    Tool(
        "golangci-lint",
        "go",
        ".go",
        "golangci-lint run --fix",
        code.go_packages,
        sometimes((r"(//.*)\bthe\b", r"\1teh"), (r"^func .*\{$", r"\g<0>\n")),
        {"go.mod": "module example.com/sweep\n\ngo 1.19\n", ".golangci.yml": GOLANGCI},
        unfit=("cut-short", "lone-cr", LEGACY),
    ),
    Tool(
        "clippy",
        "rust",
        ".rs",
        "cargo clippy --fix --allow-dirty --offline",
        sample("clippy", "src/lib.rs"),
        sometimes((r"(items\.len\(\) == 0)", r"return \1;"), (r"= 1;", "= (1);")),
        {"Cargo.toml": '[package]\nname = "sweep"\nversion = "0.1.0"\nedition = "2021"\n'},
        unfit=("cut-short", LEGACY),
        index=rust_modules,
    ),
    Tool(
        "clang-tidy",
        "cpp",
        ".cpp",
        "find . -name '*.cpp' -exec clang-tidy --fix {} ';'",
        sample("clang-tidy", "sample.cpp"),
        sometimes(
            (r"return 1;", "return (void *)0 != 0;"), (r"^\}", "\twhile (flag) flag = 0;\n}")
        ),
        {".clang-tidy": "Checks: 'modernize-use-*,readability-braces-around-statements'\n"},
        {".clang-tidy": "Checks: 'modernize-use-nullptr'\n"},
        inserts_lf=True,
    ),
    Tool(
        "codespell",
        "markdown",
        ".md",
        "codespell -w",
        code.MARKDOWN,
        code.TYPOS,
        {".codespellrc": "[codespell]\nskip = ./skipped\n"},
        {".codespellrc": "[codespell]\n"},
    ),
    Tool(
        "typos",
        "markdown",
        ".md",
        "typos -w",
        code.MARKDOWN,
        code.TYPOS,
        {"typos.toml": '[files]\nextend-exclude = ["/skipped/"]\n'},
        {"typos.toml": ""},
    ),
    Tool(
        "sqlfluff",
        "sql",
        ".sql",
        "sqlfluff fix",
        code.SQL,
        sometimes(BLANKS, (r"\bFUNCTION\b", "function")),
        {".sqlfluff": SQLFLUFF, ".sqlfluffignore": "skipped/\n"},
        {".sqlfluff": f"{SQLFLUFF}exclude_rules = CP01\n"},
        largest=1_500,
    ),
    Tool(
        "puppet-lint",
        "puppet",
        ".pp",
        "puppet-lint --fix */*/*.pp */*/*/*.pp",
        sample("puppet-lint", "sample.pp"),
        sometimes(BLANKS, (r"^\$a", "// a comment\n$a")),
        {".puppet-lint.rc": "--ignore-paths=skipped/*\n"},
    ),
    Tool(
        "protolint",
        "proto",
        ".proto",
        # One file that does not parse would end the walk, and a link defeats its excludes.
        "cd -P . && find . -name '*.proto' -exec protolint lint -fix {} ';'",
        sample("protolint", "sample.proto"),
        sometimes((r"^\}", "repeated int32 someValue = 9;\n}")),
        {".protolint.yaml": "lint:\n  directories:\n    exclude: [skipped]\n"},
        {".protolint.yaml": "lint: {}\n"},
    ),
    Tool(
        "solhint",
        "solidity",
        ".sol",
        "solhint --disc --noPrompt --fix '**/*.sol'",
        sample("solhint", "sample.sol"),
        sometimes((r"^\}", "    uint public count;\n}")),
        {".solhint.json": json.dumps({"rules": SOLHINT}), ".solhintignore": "skipped/\n"},
        {".solhint.json": json.dumps({"rules": SOLHINT})},
    ),
    Tool(
        "markuplint",
        "html",
        ".html",
        "markuplint --fix '**/*.html'",
        code.HTML,
        sometimes((r' ([a-z]+)="(\w+)"', r" \1='\2'"), (r" id=", " ID=")),
        {".markuplintrc": json.dumps({"rules": MARKUPLINT, "excludeFiles": ["skipped/**"]})},
        {".markuplintrc": '{"rules": {"attr-value-quotes": true}}\n'},
        largest=5_000,
    ),
    Tool(
        "zizmor",
        "yaml",
        ".yml",
        "find . -name '*.yml' -exec zizmor --offline --fix {} ';'",
        code.WORKFLOWS,
        lambda text, _: text.replace("jobs:\n", ODD_JOB),
        {},
        folder=".github/workflows",
    ),
    *(Tool.of_case(case) for case in runnable_cases() if "fix" in case.settings),
]
