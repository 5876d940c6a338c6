"""Each preset's `lint-line-ends` against the real linter.

A comment goes above the sample's findings, with a space in its middle and then with a lone CR or
U+2028 there. `--format gcc` counts lines by LF alone, so it must give the same places each time.
"""

import re
import subprocess

import pytest

from preset_case import lint_cases, most_used
from preset_project import LINTMUX, Project

# `|` marks the middle. Both halves are harmless, whether or not a line ends between them.
COMMENTS = {
    "// a|// b": ".bicep .c .cpp .cs .cue .d .frag .go .java .js .kt .php .proto .rs .sol .sv .ts"
    " .v .zig",
    "/* a|b */": ".less .css",
    "-- a|-- b": ".hs .lua .sql .vhd",
    "<!-- a|b -->": ".html .xml",
    "<!-- a|b -->\n": ".md",
    ".. a|   b\n": ".rst",
    "% a|% b": ".erl .tex",
    "; a|; b": ".clj",
    "! a|! b": ".f90",
    '" a|" b': ".vim",
    "So.|So.": ".txt COMMIT_EDITMSG",
    " | ": ".json",
}
# What must stay at the top.
HEAD = re.compile(r"(#!.*\n|<\?.*\n|<!(?i:doctype).*\n|---\n)*")
PLACE = re.compile(r"^.+?:(\d+):(\d+): ", re.MULTILINE)


def with_comment(case, middle):
    """The sample, and the first line below the comment."""
    kinds = [text for text, ends in COMMENTS.items() if case.file.endswith(tuple(ends.split()))]
    comment = "# a|# b" if case.file.endswith("CMakeLists.txt") or not kinds else kinds[0]
    head = HEAD.match(case.sample)[0]
    if case.file.endswith("COMMIT_EDITMSG"):
        head = "".join(case.sample.partition("\n\n")[:2])
    above = f"{head}{comment.replace('|', middle)}\n"
    # Without lines below them, findings that are one line too low would be clamped into place.
    below = f"{comment.replace('|', ' ')}\n"
    return above + case.sample.removeprefix(head) + below, above.count("\n") + 1


def places(project, middle):
    case = project.case
    text, first = with_comment(case, middle)
    project.write(case.file, text)
    command = [LINTMUX, "check", "--trust", "--no-cache", "--format", "gcc", "--tool", case.name]
    done = subprocess.run(
        [*command, case.file], cwd=project.root, env=project.env, input=b"", capture_output=True
    )
    assert done.returncode == 1, done.stderr.decode()
    found = [(int(line), int(column)) for line, column in PLACE.findall(done.stdout.decode())]
    return {place for place in found if place[0] >= first}


@pytest.fixture
def project(case, tmp_path):
    project = Project(case, tmp_path)
    yield project
    project.close()


def marked(case):
    return pytest.param(
        case, id=case.name, marks=[] if case.name in most_used() else pytest.mark.all
    )


# It gives no places.
UNPLACED = ["check-jsonschema", "commitlint", "desktop-file-validate"]
# A lone CR is a syntax error, even in a comment.
REFUSES_CR = ["shellcheck", "taplo", "tombi", "zig-ast-check"]
# doc8's own checks and those of docutils disagree about U+2028.
# So do robocop's and those of Robot Framework's parser.
# JSON has no comment to hold one.
ENDS = dict.fromkeys(REFUSES_CR, "\u2028") | {"doc8": "\r", "jq": "\r", "robocop": "\r"}
# Elixir refuses U+2028, even in a comment.
ENDS["elixirc"] = "\r"
CASES = [c for c in lint_cases() if "not-run" not in c.settings and c.name not in UNPLACED]


def test_every_preset_states_its_rule():
    assert [case.name for case in lint_cases() if "lint-line-ends" not in case.preset] == []


@pytest.mark.parametrize("case", [marked(case) for case in CASES])
def test_findings_stay_in_place_below_an_odd_line_end(case, project):
    plain = places(project, " ")
    assert plain, "no finding lies below the comment"
    for end in ENDS.get(case.name, "\r\u2028"):
        assert plain - places(project, end) == set(), f"these moved below {end!r}"


@pytest.mark.parametrize("case", [marked(case) for case in CASES if case.name in REFUSES_CR])
def test_a_refused_cr_is_reported_on_its_line(case, project):
    text, below = with_comment(case, "\r")
    project.write(case.file, text)
    assert below - 1 in {finding["line"] for finding in project.check(case.file).findings}
