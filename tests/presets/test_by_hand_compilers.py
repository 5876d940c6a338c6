"""Compilers and interpreters run only when they are chosen, and say what they say by hand."""

import pytest

pytestmark = pytest.mark.all

GO_MOD = "module m\n\ngo 1.19\n"
HOOK = "repos:\n  - repo: https://example.org/hooks\n    rev: v1\n    hooks: [{id: %s}]\n"
BROKEN = {
    "a.awk": "{ = }\n",
    "a.json": "[1,]\n",
    "a.lua": "x = = 1\n",
    "a.pl": "use strict;\nmy $x = = 1;\n",
    "a.sh": "#!/bin/sh\nfi\n",
    "a.go": "package m\n\nfunc F() { missing() }\n",
    "go.mod": GO_MOD,
}
EVERYWHERE = {"bash", "dash", "gawk", "go-build", "jq", "luac", "perl", "selene"}
PO_HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n'


def given(box, files):
    box.git("init", "--quiet", "--template=")
    for name, text in files.items():
        box.write(name, text)


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({}, set()),
        (
            {"Makefile": "all:\n\tgo build ./...\n\tbash a.sh\n\tjq . a.json\n\tperl a.pl\n"},
            set(),
        ),
        (
            {
                "Makefile": "lint:\n\tbash -n a.sh\n\tjq empty a.json\n\tperl -c a.pl\n"
                "\tluac -p a.lua\n\tgawk --lint -f a.awk\n"
            },
            {"bash", "gawk", "jq", "luac", "perl"},
        ),
        ({".pre-commit-config.yaml": HOOK % "go-build", "selene.toml": ""}, {"go-build", "selene"}),
    ],
)
def test_it_runs_only_where_the_project_lints_with_it(box, files, expected):
    given(box, BROKEN | files)
    assert {finding["tool"] for finding in box.check("--trust")} & EVERYWHERE == expected


@pytest.mark.parametrize(
    ("preset", "files", "line", "severity", "says"),
    [
        ("bash", {"a.sh": "cat <<END\ntext\n"}, 2, "warning", "here-document"),
        ("gawk", {"a.awk": "BEGIN { missing() }\n"}, 1, "warning", "never defined"),
        ("gawk", {"a.awk": '\n@include "none.awk"\n'}, 2, "error", "none.awk"),
        ("perl", {"a.pl": "use warnings;\nmy $x; my $x;\n"}, 2, "warning", "masks earlier"),
        (
            "perl",
            {"a.pl": "use lib '.';\nuse Own;\n", "Own.pm": "1 = = 1;\n"},
            2,
            "error",
            "Own.pm:1: syntax error",
        ),
        (
            "msgfmt",
            {"a.po": PO_HEADER + 'msgid "a"\nmsgstr "b"\n' * 2},
            5,
            "error",
            "duplicate message definition",
        ),
        ("rpmspec", {"a.spec": "Name: a\n"}, 1, "error", "Version field must be present"),
        (
            "iverilog",
            {"a.v": '`include "none.vh"\n// It names the next line.\n'},
            2,
            "error",
            "none.vh not found",
        ),
        ("gfortran", {"a.f90": "\nuse none\nend\n"}, 2, "error", "none.mod"),
    ],
)
def test_what_the_sample_does_not_show(box, preset, files, line, severity, says):
    given(box, files)
    findings = box.check("--trust", "--tool", preset, next(iter(files)))
    found = [(each["line"], each["severity"]) for each in findings if says in each["message"]]
    assert found == [(line, severity)], findings


@pytest.mark.parametrize(
    ("preset", "files"),
    [
        ("clang", {"a.c": '#include "a.h"\nint x = = 1;\n', "a.h": '#include "none.h"\n'}),
        ("gawk", {"a.awk": '@include "b.awk"\n{ = }\n', "b.awk": "{ = }\n"}),
        ("selene", {"a.lua": "return 1\n", "selene.toml": "std = 'none'\n"}),
        ("systemd-analyze", {"a b.service": "[Service]\n"}),
    ],
)
def test_a_file_that_was_not_looked_at_is_not_clean(box, preset, files):
    given(box, files)
    done = box.run("check", "--trust", "--tool", preset, next(iter(files)))
    assert done.returncode == 2, done.stdout


@pytest.mark.parametrize(
    ("preset", "files", "says"),
    [
        ("phpcbf", {"a.php": "<?php\n", "phpcs.xml": "<ruleset"}, "phpcs.xml"),
        ("rubocop-format", {"a.rb": "a\n", ".rubocop.yml": "No/No: {Enabled: true}\n"}, "No/No"),
        ("astyle", {"a.c": "int a;\n", ".astylerc": "unheard-of\n"}, "unheard-of"),
    ],
)
def test_a_formatter_with_a_broken_config_fails(box, preset, files, says):
    given(box, files)
    done = box.run("format", "--trust", "--tool", preset, next(iter(files)))
    assert done.returncode == 2, done.stdout
    assert says in done.stderr


def test_astyle_formats_one_file_although_its_config_is_recursive(box):
    ugly = "void f() {\ng();\n}\n"
    given(box, {"a.c": ugly, "sub/a.c": ugly, ".astylerc": "--recursive\n--indent=spaces=3\n"})
    assert box.run("format", "a.c").returncode == 0
    assert (box.root / "a.c").read_text() == "void f() {\n   g();\n}\n"
    assert (box.root / "sub/a.c").read_text() == ugly


def test_the_compilers_safe_suggestions_are_applied(box):
    manifest = "[package]\nname = 'a'\nversion = '0.1.0'\nedition = '2021'\n\n[workspace]\n"
    source = "pub fn f() -> u8 {\n    let %sa = 1;\n    a\n}\n"
    given(box, {"Cargo.toml": manifest, "src/lib.rs": source % "mut "})
    assert box.check("--trust", "--tool", "cargo-check", "--fix") == []
    assert (box.root / "src/lib.rs").read_text() == source % ""
