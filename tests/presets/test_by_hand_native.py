"""The linters of C, Go, Rust, shells, Ruby, PHP and others show what they show by hand."""

import json
import shutil
import time

import pytest

from preset_case import CASES, TOOLS, most_used

GOLANGCI_1 = TOOLS / "conda/previous-go-all/bin/golangci-lint"
GOLANGCI = {
    1: "linters: {disable-all: true, enable: [ineffassign, misspell]}\n",
    2: "version: '2'\nlinters: {default: none, enable: [ineffassign, misspell]}\n",
}
GO_MOD = "module m\n\ngo 1.19\n"
GO_FAULT = "package m\n\nfunc F() int {\n\ta := 1\n\ta = 2\n\treturn a\n}\n"
GO_BROKEN = "package m\n\nfunc G() { G(1) }\n"
SOURCING = '#!/bin/sh\n. bin/lib.sh\necho "$name"\n'
LIBRARY = "#!/bin/sh\nexport name=x\n"
WORKFLOW = "on: push\njobs:\n  a:\n    runs-on: {}\n    steps:\n      - {}\n"
TIDY = "Checks: '-*,bugprone-*'\n"
RUBY = '# frozen_string_literal: true\n\nputs "a"\n'
PHP = "<?php\n\t\t$a = TRUE;\n"


def each(names, *rows):
    """Each row starts with a preset, and its test's name ends with the row's number."""
    marks = {row[0]: [] if row[0] in most_used() else pytest.mark.all for row in rows}
    params = [
        pytest.param(*row, id=f"{row[0]}-{index}", marks=marks[row[0]])
        for index, row in enumerate(rows)
    ]
    return pytest.mark.parametrize(names, params)


def given(box, files):
    box.git("init", "--quiet", "--template=")
    for name, text in files.items():
        box.write(name, text)


def given_case(box, preset, files):
    skipped = shutil.ignore_patterns("case.toml", "recorded.json")
    shutil.copytree(CASES / preset, box.root, ignore=skipped, dirs_exist_ok=True)
    given(box, files)


def check(box, preset, *arguments, **options):
    return box.check("--trust", "--tool", preset, *arguments, **options)


def places(findings):
    return sorted({f"{finding['file']}:{finding['line']}" for finding in findings})


def editor(box, preset, language):
    return box.start({"languages": {language: preset}, "trusted": [str(box.root)]})


def ruleset(more=""):
    return f'<ruleset name="x">{more}<rule ref="Generic.PHP.LowerCaseConstant"/></ruleset>\n'


def write_database(box, flags):
    folder = str(box.root / "build")
    entries = [
        {"directory": folder, "file": f"../{name}", "command": f"cc {flag} -c ../{name}"}
        for name, flag in flags.items()
    ]
    box.write("build/compile_commands.json", json.dumps(entries))


@each(
    ("preset", "files", "expected"),
    (
        "rubocop",
        {"a.jbuilder": RUBY, ".hidden/a.rb": RUBY, "vendor/a.rb": RUBY, "b.rb": RUBY},
        ["a.jbuilder:3", "b.rb:3"],
    ),
    (
        "rubocop",
        {".rubocop.yml": "AllCops: {Exclude: [a/*]}\n", "a/.rubocop.yml": "", "a/b.rb": RUBY},
        [],
    ),
    (
        "phpcs",
        {
            "phpcs.xml": ruleset("<file>src</file>"),
            "src/a.php": PHP,
            "src/b.inc": PHP,
            "c.php": PHP,
        },
        ["src/a.php:2", "src/b.inc:2"],
    ),
    (
        "phpcs",
        {
            "phpcs.xml": ruleset('<exclude-pattern type="relative">^old/*</exclude-pattern>'),
            "old/a.php": PHP,
            "b.php": PHP,
        },
        ["b.php:2"],
    ),
    ("luacheck", {".luacheckrc": "std = 'max'\n", "a.lua": "print(x)\n"}, ["a.lua:1"]),
    ("revive", {"go.mod": GO_MOD, "a.go": GO_FAULT}, ["a.go:1", "a.go:3"]),
    (
        "cppcheck",
        {"a.h": "class A {};\n", "a.cpp": '#include "a.h"\nint f() { int a[1]; return a[1]; }\n'},
        ["a.cpp:2"],
    ),
    ("cppcheck", {"a.h": "int f();\n"}, []),
    (
        "cpplint",
        {
            "a/CPPLINT.cfg": "linelength=9\n",
            "a/a.cc": "// Copyright A\n",
            "b.cc": "// Copyright B\n",
        },
        ["a/a.cc:1"],
    ),
    ("bashate", {"a.sh": "#!/bin/bash\necho", "b.sh": "#!/bin/bash\necho\n"}, ["a.sh:2"]),
    ("checkbashisms", {"a.sh": '#!/bin/sh\necho "a\n', "b.sh": "#!/bin/sh\n"}, ["a.sh:2"]),
    ("checkbashisms", {"a.sh": '#!/bin/sh\necho "a\n'}, ["a.sh:2"]),
    (
        "phpmd",
        {
            "phpmd.xml": (CASES / "phpmd/phpmd.xml").read_text(),
            "a.php": "<?php\nfunction a( {\n",
            "b.php": "",
        },
        ["a.php:2"],
    ),
    (
        "zizmor",
        {
            ".github/dependabot.yml": "version: 2\nupdates:\n"
            "  - {package-ecosystem: pip, directory: /, schedule: {interval: daily}}\n",
            "samples/.github/workflows/a.yml": WORKFLOW.format("a", "uses: a/b@v1"),
        },
        [".github/dependabot.yml:3"],
    ),
)
def test_a_folder_has_the_findings_that_it_has_by_hand(box, preset, files, expected):
    given(box, files)
    assert places(check(box, preset)) == expected


@each(
    ("preset", "files", "arguments", "words"),
    ("clang-tidy", {"a/.clang-tidy": "Checks: [\n", "a/a.c": ""}, ["a/a.c"], "Error parsing"),
    ("clang-tidy", {"build/compile_commands.json": "[{"}, [], "compilation-database"),
    ("clang-tidy", {"build/compile_commands.json": "[]"}, [], "Compile command not found"),
    ("clang-tidy", {"a.c": '#include "a.h"\n', "a.h": '#include "no.h"\n'}, ["a.c"], "no.h"),
    ("gcc", {"local.h": '#include "no.h"\n'}, ["sample.c"], "no.h"),
    ("cppcheck", {"a.c": '#include "a.h"\n', "a.h": "int g( {\n"}, ["a.c"], "Unmatched"),
    ("golangci-lint", {"b/b.go": GO_BROKEN}, ["sample.go"], "too many arguments"),
    ("staticcheck", {"sample.go": "//go:build never\n\npackage m\n"}, [], "matched no packages"),
    ("staticcheck", {"b.go": "package sample\n\nvar _ = none\n"}, ["sample.go"], "none"),
    ("go-vet", {"b.go": "package sample\n\nvar _ = none\n"}, ["sample.go"], "none"),
    ("clippy", {"clippy.toml": "nope = 1\n"}, ["src/lib.rs"], "nope"),
    ("perlcritic", {"a.pl": "use strict;\n\x01\n"}, [], "Can't parse code"),
    ("perlcritic", {".perlcriticrc": "[No::Such]\n"}, [], "is not installed"),
    ("checkstyle", {"Z.java": "class {\n"}, [], "Z.java"),
    ("zizmor", {".github/workflows/a.yml": "a: [\n"}, [], "failed to parse"),
)
def test_what_was_not_looked_at_is_not_clean(box, preset, files, arguments, words):
    given_case(box, preset, files)
    done = box.run("check", "--trust", "--tool", preset, *arguments)
    assert (done.returncode, words in done.stderr) == (2, True), done.stdout + done.stderr


@each(
    ("preset", "sample"),
    ("shellcheck", "sample.sh"),
    ("hadolint", "Dockerfile"),
    ("rubocop", "sample.rb"),
    ("phpcs", "sample.php"),
    ("phpmd", "sample.php"),
    ("luacheck", "sample.lua"),
    ("cppcheck", "sample.c"),
    ("flawfinder", "sample.c"),
    ("checkbashisms", "sample.sh"),
    ("bashate", "sample.sh"),
)
def test_one_process_lints_many_files(box, preset, sample):
    text = (CASES / preset / sample).read_text()
    given_case(box, preset, {f"{number}/{sample}": text for number in range(20)})
    starts, real = box.top / "starts", shutil.which(preset, path=box.env["PATH"])
    box.program(preset, f'echo >>"{starts}"; exec "{real}" "$@"')
    assert len({finding["file"] for finding in check(box, preset, "--jobs", "2")}) == 21
    assert starts.read_text() == "\n"


@pytest.mark.parametrize("nested", [{}, {".shellcheckrc": "", "bin/.shellcheckrc": ""}])
def test_shellcheck_follows_a_sourced_file_however_it_is_run(box, nested):
    given(box, {"bin/lib.sh": LIBRARY, "bin/a.sh": SOURCING} | nested)
    assert check(box, "shellcheck") == []
    assert check(box, "shellcheck", "bin/a.sh") == []
    assert check(box, "shellcheck", "--stdin-filename", "bin/a.sh", input=f"{SOURCING}\n") == []


def test_shellcheck_gives_one_answer_when_it_may_not_follow(box):
    config = "external-sources=false\n"
    given(box, {".shellcheckrc": config, "bin/lib.sh": LIBRARY, "bin/a.sh": SOURCING})
    assert check(box, "shellcheck") == check(box, "shellcheck", "bin/a.sh") != []


def test_shellcheck_takes_the_language_bats(box):
    text = '#!/usr/bin/env bats\n@test "x" {\n  echo $1\n}\n'
    box.start().open("a.bats", text, "bats").expect("$1")


@each(
    ("preset", "language", "name", "text", "other", "before", "after"),
    ("shellcheck", "sh", "bin/a.sh", SOURCING, "bin/lib.sh", "", LIBRARY),
    (
        "shellcheck",
        "sh",
        "a.sh",
        '#!/bin/sh\ntrue && . "$(dirname "$0")/lib/b.sh"\necho "$name"\n',
        "lib/b.sh",
        "",
        LIBRARY,
    ),
    ("gcc", "c", "a.c", '#include "a.h"\nint a = A;\n', "a.h", "", "#define A 1\n"),
    ("clang-tidy", "c", "a.c", '#include "a.h"\nint a = A;\n', "a.h", "", "#define A 1\n"),
    (
        "cppcheck",
        "c",
        "a.c",
        '#include "a.h"\nint a[A];\nint f(void) { return a[1]; }\n',
        "a.h",
        "#define A 1\n",
        "#define A 2\n",
    ),
    (
        "actionlint",
        "yaml",
        ".github/workflows/a.yml",
        "on: push\njobs:\n  a:\n    uses: ./.github/workflows/b.yml\n",
        ".github/workflows/b.yml",
        "on: push\n",
        "on: workflow_call\n",
    ),
    (
        "actionlint",
        "yaml",
        ".github/workflows/a.yml",
        WORKFLOW.format("ubuntu-latest", "uses: ./.github/actions/b"),
        ".github/actions/b/action.yml",
        "name: b\nruns: {using: composite, steps: []}\n",
        "name: b\ndescription: b\nruns: {using: composite, steps: [{run: 'true', shell: sh}]}\n",
    ),
)
def test_the_editor_lints_again_when_a_file_that_was_read_changes(
    box, preset, language, name, text, other, before, after
):
    given(box, {".clang-tidy": TIDY, name: text, other: before})
    document = editor(box, preset, language).open(name, language=language)
    document.diagnostics()
    box.write(other, after)
    document.expect()


def test_actionlint_keeps_to_its_paths_in_the_editor(box):
    name = ".github/workflows/a.yml"
    given(box, {".github/actionlint.yaml": f"paths:\n  {name}:\n    ignore: [is unknown]\n"})
    text = WORKFLOW.format("mine", "{run: echo, shel: sh}")
    editor(box, "actionlint", "yaml").open(name, text, "yaml").expect("shel")


@pytest.mark.parametrize(
    "name", [".config/hadolint.yml", ".hadolint/config.yaml", ".hadolint/hadolint.yml"]
)
def test_the_cache_knows_each_home_config_of_hadolint(box, name):
    given(box, {"Dockerfile": "FROM debian\n"})
    # A file that has only just been written is not cached.
    time.sleep(2.2)
    assert check(box, "hadolint")
    box.write(box.home / name, "ignored: [DL3006]\n")
    assert check(box, "hadolint") == []


@pytest.mark.all
@pytest.mark.parametrize("top", [{}, {".clang-tidy": TIDY}])
def test_clang_tidy_finds_the_database_from_below_a_nested_config(box, top):
    given(box, {"tests/.clang-tidy": TIDY, "tests/t.c": "int f(void) { return N; }\n"} | top)
    write_database(box, {"tests/t.c": "-DN=1"})
    assert check(box, "clang-tidy", "tests/t.c") == []


@pytest.mark.all
def test_clang_tidy_keeps_the_flags_of_an_unsaved_file(box):
    given(box, {".clang-tidy": TIDY, "lib/x/util.c": "", "lib/y/util.c": ""})
    write_database(box, {"lib/x/util.c": "-DX=1", "lib/y/util.c": "-DY=1"})
    text = "int y = Y;\nint x = X;\n"
    found = check(box, "clang-tidy", "--stdin-filename", "lib/y/util.c", input=text)
    assert places(found) == ["lib/y/util.c:2"]


@pytest.mark.all
@pytest.mark.parametrize("files", ["", "<file>a.php</file>"])
@pytest.mark.parametrize(
    "more",
    [
        "",
        '<arg name="tab-width" value="2"/>',
        '<arg name="tab-width" value="4"/>',
        "<arg value='8' name='tab-width'/>",
        '<rule ref="PSR12"/>',
        '<rule ref="PSR12.Files.OpenTag"/>',
        '<rule ref="PEAR"/>',
    ],
)
def test_phpcs_columns_follow_the_tab_width(box, more, files):
    given(box, {"phpcs.xml": ruleset(files + more), "a.php": PHP})
    found = [f["column"] for f in check(box, "phpcs") if "LowerCaseConstant" in f["rule"]]
    assert found == [8]


@pytest.mark.all
def test_phpmd_keeps_to_its_baseline_in_unsaved_text(box):
    entry = '<violation rule="PHPMD\\Rule\\UnusedLocalVariable" file="sample.php"/>'
    given_case(box, "phpmd", {"phpmd.baseline.xml": f"<phpmd-baseline>{entry}</phpmd-baseline>"})
    text = (box.root / "sample.php").read_text()
    assert check(box, "phpmd") == []
    assert check(box, "phpmd", "--stdin-filename", "sample.php", input=f"{text}\n") == []


@pytest.mark.all
@pytest.mark.parametrize("version", [1, 2])
class TestGolangciLint:
    @pytest.fixture(autouse=True)
    def program(self, box, version):
        if version == 1:
            (box.bin / "golangci-lint").symlink_to(GOLANGCI_1.resolve(strict=True))

    def test_it_needs_no_config(self, box):
        given(box, {"go.mod": GO_MOD, "a.go": GO_FAULT})
        assert places(check(box, "golangci-lint")) == ["a.go:4"]

    def test_a_module_below_the_config_is_linted(self, box, version):
        given(box, {".golangci.yml": GOLANGCI[version], "go.mod": GO_MOD, "a.go": "package m\n"})
        # From the module, the name svc/a.go means another file.
        given(box, {"svc/go.mod": GO_MOD, "svc/a.go": GO_FAULT, "svc/svc/a.go": "package m\n"})
        assert places(check(box, "golangci-lint")) == ["svc/a.go:4"]

    def test_the_output_in_its_config_is_overruled(self, box, version):
        formats = {
            1: "[{format: tab}, {format: json, path: out}]",
            2: "{tab: {path: stdout}, json: {path: out}}",
        }
        config = f"output: {{formats: {formats[version]}}}\nrun: {{modules-download-mode: mod}}\n"
        given(box, {".golangci.yml": GOLANGCI[version] + config, "go.mod": GO_MOD})
        box.write("a.go", GO_FAULT)
        before = box.files()
        assert places(check(box, "golangci-lint")) == ["a.go:4"]
        assert box.files() == before

    def test_its_severities_are_kept(self, box, version):
        key = {1: "default-severity", 2: "default"}[version]
        config = f"{GOLANGCI[version]}severity: {{{key}: error}}\n"
        given(box, {".golangci.yml": config, "go.mod": GO_MOD, "a.go": GO_FAULT})
        assert [finding["severity"] for finding in check(box, "golangci-lint")] == ["error"]

    def test_a_compile_error_is_at_its_place(self, box):
        given(box, {"go.mod": GO_MOD, "a.go": GO_BROKEN})
        assert places(check(box, "golangci-lint")) == ["a.go:3"]

    @pytest.mark.parametrize("module", [".", "svc"])
    def test_its_fixer_keeps_to_the_config(self, box, version, module):
        given(box, {".golangci.yml": GOLANGCI[version], f"{module}/go.mod": GO_MOD})
        file = box.write(f"{module}/a.go", "package m\n\n// The langauge.\n")
        assert check(box, "golangci-lint", "--fix") == []
        assert file.read_text() == "package m\n\n// The language.\n"

    def test_a_config_of_the_other_version_is_a_failure(self, box, version):
        given(box, {".golangci.yml": GOLANGCI[3 - version], "go.mod": GO_MOD, "a.go": GO_FAULT})
        done = box.run("check", "--trust", "--tool", "golangci-lint")
        assert (done.returncode, "configuration" in done.stderr) == (2, True), done.stderr
