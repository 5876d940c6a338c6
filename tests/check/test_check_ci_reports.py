"""What CI services need of a report: names from the top, fingerprints, and text that stays text."""

import json
import re
import shutil
import xml.etree.ElementTree as ET
from urllib.parse import unquote

import pytest

from check_tools import grep, replacer, use

NAMES = {
    "github": lambda text: re.findall(r"^::\w+ file=([^,]*)", text, re.MULTILINE),
    "gitlab": lambda text: [issue["location"]["path"] for issue in json.loads(text)],
    "junit": lambda text: [suite.get("name") for suite in ET.fromstring(text)],
    "sarif": lambda text: [
        unquote(result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"])
        for result in json.loads(text)["runs"][0]["results"]
    ],
}
FINGERPRINTS = {
    "gitlab": lambda text: [issue["fingerprint"] for issue in json.loads(text)],
    "sarif": lambda text: [
        result["partialFingerprints"]["lintmux/v1"]
        for result in json.loads(text)["runs"][0]["results"]
    ],
}


def report(box, form, *arguments, **options):
    return box.run("check", "--format", form, *arguments, **options).stdout


def sarif_run(box):
    return json.loads(report(box, "sarif"))["runs"][0]


@pytest.mark.parametrize("form", NAMES)
def test_names_start_at_the_repositorys_top(box, form):
    use(box, grep(box))
    box.git("init")
    box.write("a.txt", "bad\n")
    box.write("service/b.txt", "bad\n")
    box.write("service/module/c.txt", "bad\n")
    box.git("init", "service/module")
    printed = report(box, form, ".", "../a.txt", cwd=box.root / "service")
    assert NAMES[form](printed) == ["a.txt", "service/b.txt", "service/module/c.txt"]


@pytest.mark.parametrize("variable", ["GITHUB_WORKSPACE", "CI_PROJECT_DIR"])
@pytest.mark.parametrize(
    ("repositories", "expected"),
    [([], "service/a.txt"), (["service"], "a.txt"), ([".", "service"], "service/a.txt")],
    ids=["an archive", "a checkout with a path", "a submodule"],
)
def test_the_jobs_workspace_is_the_top_unless_the_checkout_is_below_it(
    box, variable, repositories, expected
):
    use(box, grep(box))
    box.write("service/a.txt", "bad\n")
    for folder in repositories:
        box.git("init", folder)
    (box.top / "link").symlink_to(box.root)
    box.env[variable] = str(box.top / "link")
    assert NAMES["github"](report(box, "github", cwd=box.root / "service")) == [expected]
    assert NAMES["github"](report(box, "github", "service")) == [expected]


@pytest.mark.parametrize("form", FINGERPRINTS)
def test_fingerprints_tell_twins_apart_and_outlive_a_move(box, form):
    use(box, replacer("bad", "good"))
    box.git("init")
    box.write("sub/a.txt", "bad bad\nbad\nbad\n")
    box.write("sub/b.txt", "bad\n")
    before = FINGERPRINTS[form](report(box, form))
    assert len(set(before)) == 5

    box.write("sub/a.txt", "a new bad line\r\n\r\n\tbad  bad\r\nfine\r\n  bad\r\nbad\r\n")
    elsewhere = shutil.copytree(box.root, box.top / "elsewhere")
    new, *old = FINGERPRINTS[form](report(box, form, cwd=elsewhere / "sub"))
    assert (old, new in before) == (before, False)


def test_sarif_describes_its_rules(box):
    use(box, replacer("bad", "good"), grep(box, "ugly"))
    box.write("a.txt", "bad ugly\n")
    keys = ["shortDescription", "fullDescription", "help"]
    ruled, bare = (
        [rule[key]["text"] for key in keys] for rule in sarif_run(box)["tool"]["driver"]["rules"]
    )
    assert ruled == [
        "R1 (no-bad)",
        "The rule R1 of no-bad.",
        "The rule R1 of no-bad. See https://example.com/R1",
    ]
    assert bare[:2] == ["ugly", "A finding of ugly that names no rule."]


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("drop the {0}", "drop the {{0}}"),
        ("use list[int]", "use list[int]"),
        (r"[a](1) or \[b](https://example.com)", r"\[a\](1) or \\\[b\](https://example.com)"),
    ],
)
def test_a_sarif_message_has_no_placeholder_and_no_link(box, message, expected):
    use(box, replacer("bad", "good", message=message))
    box.write("a.txt", "bad\n")
    assert sarif_run(box)["results"][0]["message"] == {"text": expected}
    done = box.run("errorformat", "-w", "sarif", "%f:%l: %m", input=f"a:1: {message}\n")
    assert json.loads(done.stdout)["runs"][0]["results"][0]["message"] == {"text": expected}


@pytest.mark.parametrize("form", [*NAMES, "pretty", "gcc", "json", "checkstyle", "rdjsonl"])
def test_no_text_becomes_a_workflow_command(box, form):
    """The runner takes `::` after any indent, and `##[` anywhere, on both streams."""
    words = "one ##[error]two\n::error::three \u202e\x9b"
    box.program("broken", f"printf '%s' '{words}' >&2; exit 3")
    broken = {"name": "broken", "lint-command": "broken", "lint-formats": ["%f:%l: %m"]}
    use(box, replacer("bad", "good", message=words), broken)
    box.write("::a.txt", "bad ##[group]\n")
    box.env["GITHUB_ACTIONS"] = "true"
    done = box.run("check", "--format", form)
    assert "three" in done.stdout and "three" in done.stderr
    commands = re.findall(r"^\s*::\w*|##\[|[\u202e\x9b]", done.stdout + done.stderr, re.MULTILINE)
    assert commands == (["::warning"] if form == "github" else [])
    if form == "json":
        assert json.loads(done.stdout)["message"].startswith("one ##[error]two")


def test_junit_fails_only_the_cases_that_fail_the_run(box):
    use(box, replacer("bad", "good"), grep(box, "ugly"))
    box.write("a.txt", "bad\nugly\n")
    suites = ET.fromstring(report(box, "junit", "--fail-on", "error"))
    (suite,) = suites
    assert [outcome.tag for (outcome,) in suite] == ["skipped", "failure"]
    assert [suite.get(key) for key in ("tests", "failures", "skipped")] == ["2", "1", "1"]
    assert [suites.get(key) for key in ("tests", "failures", "errors")] == ["2", "1", "0"]


def test_junit_gives_no_two_cases_one_name(box):
    box.program("twice", "echo a.txt:1: one; echo a.txt:1: two; exit 1")
    use(box, {"name": "twice", "lint-command": "twice", "lint-formats": ["%f:%l: %m"]})
    box.write("a.txt", "text\n")
    cases = ET.fromstring(report(box, "junit")).iter("testcase")
    assert [case.get("name") for case in cases] == ["twice at 1:1", "twice at 1:1 (2)"]


def test_junit_tells_a_clean_run_from_an_incomplete_one(box):
    def outcomes(*arguments):
        (case,) = ET.fromstring(report(box, "junit", *arguments)).iter("testcase")
        return [outcome.tag for outcome in case]

    assert (outcomes(), outcomes("missing.txt")) == ([], ["error"])
