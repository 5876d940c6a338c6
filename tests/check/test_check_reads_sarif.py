"""`lint-output: sarif` reads what SARIF 2.1.0 allows a tool to write."""

import json

import pytest

from check_tools import use


def location(**artifact):
    physical = {"artifactLocation": artifact or {"uri": "src/a b.txt"}, "region": {"startLine": 1}}
    return {"physicalLocation": physical}


def read(box, *results, **run):
    """The findings of a run with these results. Each is in one file, unless it says otherwise."""
    usual = {"message": {"text": "m"}, "locations": [location()]}
    log = {"version": "2.1.0", "runs": [{"results": [usual | one for one in results], **run}]}
    file = box.write(box.top / "log", json.dumps(log))
    box.write("src/a b.txt", "text\n")
    box.write("a b.txt", "text\n")
    use(box, {"lint-command": f"cat {file}", "lint-stdin": True, "lint-output": "sarif"})
    done = box.run("check", "--format", "json", "src/a b.txt")
    assert done.returncode in (0, 1), done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def strings(**texts):
    return {id: {"text": text} for id, text in texts.items()}


@pytest.mark.parametrize(
    ("text", "arguments", "shown"),
    [
        ("write {{{0}}} for {1}", ["x{1}", "y"], "write {x{1}} for y"),
        ("{{0}} is not {0}{1}", ["{{", ""], "{0} is not {{"),
        ("use {{}}", None, "use {}"),
        ("{0} in {a: {b: 1}} or {7}", ["x"], "x in {a: {b: 1}} or {7}"),
        (r"from [a\[0\]](3), [b](4) [[c](3)]", None, "from a[0], [b](4) [c]"),
    ],
)
def test_braces_arguments_and_links(box, text, arguments, shown):
    message = {"text": text, "arguments": arguments}
    [found] = read(box, {"message": message, "relatedLocations": [location() | {"id": 3}]})
    assert found["message"] == shown


TOOL = {
    "driver": {
        "globalMessageStrings": strings(own="driver's", shared="driver's {0}"),
        "rules": [{"id": "R", "messageStrings": strings(own="driver's rule")}],
    },
    "extensions": [
        {
            "name": "plugin",
            "guid": "G",
            "globalMessageStrings": strings(shared="plugin's {0}"),
            "rules": [
                {"id": "R", "messageStrings": strings(own="plugin's rule")},
                {"id": "S", "guid": "H"},
            ],
        }
    ],
}


@pytest.mark.parametrize(
    ("reference", "id", "shown"),
    [
        ({"ruleId": "R"}, "own", "driver's rule"),
        ({"ruleId": "R/part"}, "own", "driver's rule"),
        ({"ruleIndex": 0}, "shared", "driver's x"),
        ({}, "own", "driver's"),
        ({"rule": {"index": 0, "toolComponent": {"index": 0}}}, "own", "plugin's rule"),
        ({"rule": {"id": "R", "toolComponent": {"guid": "G"}}}, "own", "plugin's rule"),
        ({"ruleId": "R", "rule": {"toolComponent": {"name": "plugin"}}}, "shared", "plugin's x"),
        ({"rule": {"guid": "H"}}, "shared", "plugin's x"),
        ({"ruleId": "S", "ruleIndex": 0}, "shared", "plugin's x"),
    ],
)
def test_a_message_is_looked_up_in_its_rule_and_then_its_component(box, reference, id, shown):
    [found] = read(box, reference | {"message": {"id": id, "arguments": ["x"]}}, tool=TOOL)
    assert found["message"] == shown


def test_the_level_comes_from_the_result_its_kind_the_invocation_or_the_rule(box):
    rules = [{"id": id, "defaultConfiguration": {"level": "error"}} for id in "RS"]
    change = {"descriptor": {"index": 1}, "configuration": {"level": "note"}}
    cases = [
        ({}, "warning"),
        ({"ruleId": "R"}, "error"),
        ({"ruleId": "R", "kind": "fail", "level": "warning"}, "warning"),
        ({"ruleId": "S"}, "information"),
        *(({"ruleId": "R", "kind": kind}, "hint") for kind in ("review", "open", "informational")),
        *(({"kind": kind}, None) for kind in ("pass", "notApplicable")),
    ]
    results = [result | {"message": {"text": str(n)}} for n, (result, _) in enumerate(cases)]
    invocations = [{"ruleConfigurationOverrides": [change]}]
    found = read(box, *results, tool={"driver": {"rules": rules}}, invocations=invocations)
    levels = {int(finding["message"]): finding["severity"] for finding in found}
    assert [levels.get(n) for n in range(len(cases))] == [level for _, level in cases]


@pytest.mark.parametrize(
    "artifact",
    [
        {"uri": "a%20b.txt", "uriBaseId": "SRC"},
        {"uri": "../a%20b.txt", "uriBaseId": "DEEP"},
        {"uri": "a%20b.txt", "uriBaseId": "BELOW_UNKNOWN"},
        {"uri": "src/a%20b.txt", "uriBaseId": "REMOTE"},
        {"uri": "src/a%20b.txt", "uriBaseId": "LOOP"},
        {"index": 0},
    ],
)
def test_bases_and_indexes_lead_to_the_file(box, artifact):
    bases = {
        "TOP": {"uri": box.root.as_uri() + "/"},
        "SRC": {"uri": "src/", "uriBaseId": "TOP"},
        "DEEP": {"uri": "deep/", "uriBaseId": "SRC"},
        "BELOW_UNKNOWN": {"uri": "src/", "uriBaseId": "UNKNOWN"},
        "REMOTE": {"uri": "https://example.com/project/"},
        "LOOP": {"uriBaseId": "LOOP"},
    }
    listed = [{"location": {"uri": "a%20b.txt", "uriBaseId": "SRC"}}]
    result = {"locations": [location(**artifact)]}
    assert len(read(box, result, originalUriBaseIds=bases, artifacts=listed)) == 1


def test_a_result_without_a_location_belongs_to_its_analysis_target(box):
    results = [
        {"locations": [], "analysisTarget": {"uri": uri}, "message": {"text": uri}}
        for uri in ("a b.txt", "src/a b.txt")
    ]
    assert [finding["message"] for finding in read(box, *results)] == ["src/a b.txt"]


def test_a_fix_that_mixes_units_is_left_out(box):
    def fix(*regions):
        edits = [{"deletedRegion": region, "insertedContent": {"text": "x"}} for region in regions]
        change = {"artifactLocation": {"uri": "src/a b.txt"}, "replacements": edits}
        return {"description": {"text": "Add {{x}}"}, "artifactChanges": [change]}

    fixes = [fix({"byteOffset": 0}), fix({"byteOffset": 0}, {"charOffset": 2})]
    [found] = read(box, {"fixes": fixes})
    assert [fix["title"] for fix in found["fixes"]] == ["Add {x}"]


def test_a_long_log_is_read_to_its_end(box):
    passed = [{"kind": "pass"}] * 45_000
    last = [{"message": {"text": str(number)}} for number in range(1500)]
    assert len(read(box, *passed, *last)) == len(last)
