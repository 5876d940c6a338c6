"""What the real tools may write through their presets, whatever their own config says."""

import json
import shutil
import tomllib
from pathlib import Path

import pytest

from fix_sweep_marks import needing
from harness import REPOSITORY

RUBOCOP = "AllCops:\n  NewCops: disable\n  SuggestExtensions: false\n"
PSR12 = '<ruleset name="x">{}<rule ref="PSR12"/></ruleset>\n'
HEX = {"rules": {"color-hex-length": "short"}}
UNKNOWN = {"rules": HEX["rules"] | {"property-no-unknown": True}}
CONST = {"rules": {"prefer-const": 2}}
GOLANGCI = 'version: "2"\n'
TIDY = "Checks: modernize-use-nullptr\n"
CRATE = '[package]\nname = "sample"\nversion = "0.2.0"\nedition = "2021"\n'
REPORTER = """exports.getReporter = () => ({
  result: () => require("fs").writeFileSync("report.txt", "done"),
});
"""
FORMATTER = """module.exports = ({directory, results, logError}) => {
  require("fs").writeFileSync(`${directory}/report.txt`, "done");
  for (const r of results) logError(`${r.fileName}:${r.lineNumber} ${r.ruleNames[0]} Found`);
};
"""

# A preset, a label, files to add to its case (None removes one), and variables.
WRITERS = [
    ("ruff", "fix", {"ruff.toml": "fix = true\ncache-dir = 'cache'\n"}, {}),
    ("ruff", "fix-only", {"ruff.toml": "fix-only = true\n"}, {}),
    ("ruff", "output-file", {}, {"RUFF_OUTPUT_FILE": "report.json"}),
    ("fortitude", "fix", {"fortitude.toml": "[check]\nfix = true\n"}, {}),
    ("fortitude", "fix-only", {"fortitude.toml": "[check]\nfix-only = true\n"}, {}),
    ("fortitude", "output-file", {}, {"FORTITUDE_OUTPUT_FILE": "report.json"}),
    ("eslint", "its-cache", {".eslintcache": "[]"}, {}),
    ("stylelint", "its-cache", {".stylelintcache": "[]"}, {}),
    ("stylelint", "fix", {".stylelintrc.json": UNKNOWN | {"fix": True, "cache": True}}, {}),
    ("rubocop", "a", {".rubocop": "-a\n"}, {}),
    ("rubocop", "A", {".rubocop": "--display-cop-names -DA\n"}, {}),
    ("rubocop", "layout", {".rubocop": "--fix-l\n"}, {}),
    ("rubocop", "todo", {".rubocop": "--auto-gen-config\n"}, {}),
    ("rubocop", "out", {".rubocop": "--format html --out report.html\n"}, {}),
    ("rubocop", "variable", {}, {"RUBOCOP_OPTS": "-A"}),
    ("codespell", "write-changes", {".codespellrc": "[codespell]\nwrite-changes =\n"}, {}),
    ("codespell", "write", {".codespellrc": "[codespell]\nwrite =\nquiet-level = 16\n"}, {}),
    ("codespell", "W", {"setup.cfg": "[codespell]\nW:\n"}, {}),
    ("codespell", "toml", {"pyproject.toml": "tool.codespell = {'wr' = true}\n"}, {}),
    ("codespell", "value", {".codespellrc": "[codespell]\ncount = -sw\n"}, {}),
    ("codespell", "file", {".codespellrc": "[codespell]\ncount = @more\n", "more": "-w\n"}, {}),
    ("puppet-lint", "fix", {".puppet-lint.rc": "--fix\n"}, {}),
    ("puppet-lint", "short", {".puppet-lint.rc": "--fi\n"}, {}),
    ("puppet-lint", "file", {".puppet-lint.rc": "--config=more\n", "more": "-f\n"}, {}),
    ("markdownlint", "rc", {".markdownlintrc": {"fix": True, "output": "report.txt"}}, {}),
    ("markdownlint-cli2", "fix", {".markdownlint-cli2.yaml": "fix: true\nglobs: ['*.md']\n"}, {}),
    (
        "markdownlint-cli2",
        "formatter",
        {".markdownlint-cli2.yaml": "outputFormatters: [[./f.cjs]]\n", "f.cjs": FORMATTER},
        {},
    ),
    ("rumdl", "cache", {".rumdl.toml": "[global]\ncache = true\ncache-dir = 'cache'\n"}, {}),
    ("pymarkdown", "log", {".pymarkdown.yaml": "log: {file: log.txt}\n"}, {}),
    ("phpcs", "cache", {"phpcs.xml": PSR12.format('<arg name="cache" value="cache"/>')}, {}),
    ("phpcs", "file", {"phpcs.xml": PSR12.format('<arg name="report-file" value="r"/>')}, {}),
    ("phpcs", "json", {"phpcs.xml": PSR12.format("<arg value='r' name='report-json'/>")}, {}),
    ("golangci-lint", "fix", {".golangci.yml": GOLANGCI + "issues: {fix: true}\n"}, {}),
    (
        "golangci-lint",
        "reports",
        {".golangci.yml": GOLANGCI + "output: {formats: {json: {path: a}, text: {path: b}}}\n"},
        {},
    ),
    ("clippy", "no-lock", {"Cargo.lock": None}, {}),
    ("ansible-lint", "fix", {".ansible-lint": "write_list: [all]\nsarif_file: report\n"}, {}),
    ("solhint", "cache", {".solhint.json": {"cache": True, "rules": {"quotes": "error"}}}, {}),
    ("cspell", "cache", {"cspell.json": {"cache": {"useCache": True}}}, {}),
    ("cspell", "reporter", {"cspell.json": {"reporters": ["./r.cjs"]}, "r.cjs": REPORTER}, {}),
    ("gcc", "dependencies", {}, {"DEPENDENCIES_OUTPUT": "sample.d"}),
    ("clang-tidy", "dependencies", {".clang-tidy": TIDY + "ExtraArgs: [-MD, -MF, a.d]\n"}, {}),
    ("hlint", "report", {".hlint.yaml": "- arguments: [--report]\n"}, {}),
]

# A preset, its config, and files that this keeps the tool out of.
EXCLUDES = [
    ("ruff", {"ruff.toml": 'extend-exclude = ["third"]\n'}, "third/a.py"),
    ("ruff", {"ruff.toml": 'exclude = ["third"]\n', "third/lib/ruff.toml": ""}, "third/lib/a.py"),
    ("ruff", {"ruff.toml": 'include = ["sample.py"]\n'}, "other/a.py"),
    ("typos", {"typos.toml": 'files.extend-exclude = ["tests/data/"]\n'}, "tests/data/a.txt"),
    ("codespell", {".codespellrc": "[codespell]\nskip = ./data/*\n"}, "data/a.txt"),
    ("codespell", {".codespellrc": "[codespell]\nskip = gen\nwrite =\n"}, "src/gen/a.txt"),
    (
        "eslint",
        {
            "eslint.config.mjs": f"export default [{{ignores: ['third']}}, {CONST}];",
            "third/eslint.config.mjs": f"export default [{CONST}];",
        },
        "third/a.js",
    ),
    ("stylelint", {".stylelintrc.json": HEX | {"ignoreFiles": ["third/**"]}}, "third/a.css"),
    ("stylelint", {".stylelintignore": "lib/old\n", "lib/.stylelintrc.json": HEX}, "lib/old/a.css"),
    ("markdownlint", {".markdownlintignore": "a/b\n", "a/.markdownlint.json": {}}, "a/b/c.md"),
    ("markdownlint-cli2", {".markdownlint-cli2.yaml": "globs: ['**/*.md', '!a/**']\n"}, "a/b.md"),
    ("rubocop", {".rubocop.yml": RUBOCOP}, "vendor/a.rb"),
    ("rubocop", {".rubocop.yml": f"{RUBOCOP}  Exclude: [a/*]\n", ".rubocop": "-a\n"}, "a/b.rb"),
    ("phpcs", {"phpcs.xml": PSR12.format("<file>sample.php</file>")}, "other/a.php"),
]


def given(box, preset, files):
    """The preset's case with `files` on top. Returns the name of its sample."""
    case = REPOSITORY / "tests/presets/cases" / preset
    ignored = shutil.ignore_patterns("case.toml", "recorded.json")
    shutil.copytree(case, box.root, ignore=ignored, dirs_exist_ok=True)
    box.git("init", "--quiet", "--template=")
    for name, content in files.items():
        if content is None:
            (box.root / name).unlink()
        else:
            box.write(name, content)
    return tomllib.loads((case / "case.toml").read_text())["file"]


def check(box, preset, *arguments, **options):
    return box.run("check", "--trust", "--tool", preset, "--format", "json", *arguments, **options)


@pytest.mark.parametrize(
    ("preset", "files", "env"),
    [needing(name, name, *rest, id=f"{name}-{label}") for name, label, *rest in WRITERS],
)
def test_a_plain_run_writes_nothing(box, preset, files, env):
    sample = Path(given(box, preset, files))
    text = (box.root / sample).read_text()
    runs = [([sample], "")]
    if preset not in ("clippy", "golangci-lint", "ansible-lint"):
        second = box.write(sample.with_stem("second"), text)
        runs += [(["--jobs", "1", sample, second], ""), (["--stdin-filename", sample], f"{text}\n")]
    box.env |= env
    before = box.files()
    for arguments, unsaved in runs:
        done = check(box, preset, "--no-cache", *arguments, input=unsaved)
        assert box.files() == before
        assert done.returncode == 1, done.stderr
        assert str(sample) in {json.loads(line)["file"] for line in done.stdout.splitlines()}


def test_codespell_reports_what_it_would_have_written(box):
    given(box, "codespell", {".codespellrc": "[codespell]\nwrite =\n", "a.txt": "teh cat\n"})
    document = box.start().open("a.txt", language="text")
    document.expect("teh")
    assert document.path.read_text() == "teh cat\n"


@pytest.mark.all
def test_cargo_keeps_a_lock_file_that_is_out_of_date(box):
    given(box, "clippy", {"Cargo.toml": CRATE})
    before = box.files()
    done = check(box, "clippy")
    assert box.files() == before
    assert (done.returncode, "lock file" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    ("preset", "files", "excluded"),
    [needing(row[0], *row, id=f"{row[0]}-{row[2]}") for row in EXCLUDES],
)
def test_fix_stays_out_of_what_the_tool_excludes(box, preset, files, excluded):
    sample = box.root / given(box, preset, files)
    text = sample.read_text()
    box.write(excluded, text)
    done = check(box, preset, "--fix")
    assert sample.read_text() != text, done.stderr
    assert (box.root / excluded).read_text() == text


@pytest.mark.parametrize(
    ("preset", "name", "text", "fixed"),
    [
        needing(row[0], *row)
        for row in [
            ("biome", "a.js", "let a = 1;\nf(a);\n", "const a = 1;\nf(a);\n"),
            ("stylelint", "a.css", "a { color: #ffffff; }\n", "a { color: #fff; }\n"),
            ("shellcheck", "a.sh", "#!/bin/sh\nls $1\n", "#!/bin/sh\nls $1\n"),
            ("typos", "teh.txt", "teh cat\n", "the cat\n"),
            ("markdownlint-cli2", "[a] (b)/c.md", "#  A\n", "# A\n"),
            ("xo", "[a] (b)/c.js", "console.log(1)\n", "console.log(1);\n"),
            ("standard", "[a] (b)/c.js", "console.log(1);\n", "console.log(1)\n"),
            ("clang-tidy", "a.cpp", "int *a = 0;\nint b = c;\n", "int *a = 0;\nint b = c;\n"),
        ]
    ],
)
def test_fix_applies_what_the_tool_would(box, preset, name, text, fixed):
    given(box, preset, {name: text})
    done = check(box, preset, "--fix", name)
    assert (box.root / name).read_text() == fixed, done.stderr
