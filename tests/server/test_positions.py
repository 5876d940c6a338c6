"""Where a finding's mark goes, and what it says."""

import json

import pytest

from harness import finder

LINE = "\té😀😀 target = $name + ${other}  "


def printing(box, output, code=1, **keys):
    """A tool that prints `output` whatever it is given."""
    file = box.write(box.top / "output", output)
    command = f"cat >/dev/null; cat {file}; exit {code}"
    tool = {"name": "fake", "lint-command": command, "lint-stdin": True}
    return tool | {key.replace("_", "-"): value for key, value in keys.items()}


def lint(box, output, text=LINE + "\n", **keys):
    file = box.serve(printing(box, output, **keys)).open("a.txt", text)
    return file, file.diagnostics(lambda _: True)


def tokens(box, output, text=LINE + "\n", **keys):
    file, found = lint(box, output, text, **keys)
    return [file.token(diagnostic) for diagnostic in found]


def span(line, start, end=None):
    range = {"start": {"line": line, "character": start}}
    return range | ({"end": {"line": line, "character": end}} if end else {})


@pytest.mark.parametrize(
    "unit, column", [(None, 6), ("chars", 6), ("utf16", 8), ("bytes", 13), ("display", 15)]
)
def test_each_column_unit_lands_on_the_token(box, unit, column):
    assert tokens(box, f"-:1:{column}: m\n", lint_columns=unit) == ["target"]


def test_tabs_can_be_counted_apart_from_the_unit(box):
    assert tokens(box, "-:1:9: m\n", lint_tab_width=4) == ["target"]


@pytest.mark.parametrize(
    "place, token",
    [
        ("1:6", "target"),
        ("1:13", "="),
        ("1:15", "$name"),
        ("1:23", "${other}"),
        ("1:31", "  "),
        ("1", LINE.strip()),
        ("1:0", LINE.strip()),
        ("0", LINE.strip()),
        ("99", LINE.strip()),
        ("1:999", ""),
        ("99:1", ""),
    ],
)
def test_a_place_without_an_end_covers_the_word_or_line_and_is_clamped(box, place, token):
    assert tokens(box, f"-:{place}: m\n") == [token]


@pytest.mark.parametrize(
    "place, token",
    [("1:1-1:4", "one"), ("1:5-2:6", "two\nthree"), ("1:5-1:2", "two"), ("2:1-9:9", "three\n")],
)
def test_an_end_is_exclusive_and_never_before_the_start(box, place, token):
    formats = ["%l:%c-%e:%k %m"]
    assert tokens(box, f"{place} m\n", "one two\nthree\n", lint_formats=formats) == [token]


def test_offsets_move_the_line_back_and_the_column_on_even_from_zero(box):
    found = tokens(box, "-:2:0: m\n-:2:4: m\n", "one two\n", lint_offset=1, lint_offset_columns=1)
    assert found == ["one", "two"]


def test_a_caret_line_gives_the_column(box):
    output = "a.txt:1: m\none two\n    ^\n"
    formats = ["%E%f:%l: %m", "%Z%p^", "%C%.%#"]
    assert tokens(box, output, "one two\n", lint_formats=formats) == ["two"]


def test_a_token_is_found_as_a_whole_word_and_each_repeat_in_turn(box):
    file, found = lint(box, "-:1: 'fo'\n" * 2, "for fo x fo\n", lint_token_pattern="'(.*)'")
    assert [d["range"]["start"]["character"] for d in found] == [4, 9]


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_line_ends_reach_the_tool_and_stay_out_of_marks(box, end):
    file = box.serve(finder()).open("a.txt", f"😀 one{end}😀😀 bad{end}")
    assert file.expect("bad")[0]["range"] == span(1, 5, 8)
    file.replace("one", f"one{end}bad")
    assert [d["range"] for d in file.expect("bad", "bad")] == [span(1, 0, 3), span(2, 5, 8)]


def test_a_whole_line_mark_leaves_out_the_carriage_return(box):
    assert tokens(box, "-:2: m\r\n", "one\r\ntwo\r\n") == ["two"]


def test_a_stray_carriage_return_starts_a_line_for_the_editor_alone(box):
    file = box.serve(finder()).open("a.txt", "one\rtwo\nbad\n")
    assert file.expect("bad")[0]["range"] == span(2, 0, 3)


def test_colour_codes_go_and_bad_bytes_are_replaced(box):
    link = b"\x1b]8;;https://example.com\x1b\\link\x1b]8;;\x1b\\"
    _, found = lint(box, b"\x1b[1m-\x1b[0m:1:\x1b[31;1m6\x1b[m\x1b[K: caf\xe9\t" + link + b"\n")
    assert [d["message"] for d in found] == ["caf\ufffd\tlink"]


def test_no_message_is_empty(box):
    _, found = lint(box, '{"message": " "} {"message": "", "rule": "R1"}', lint_jq=".")
    assert [d["message"] for d in found] == ["(no message)", "R1"]


def test_types_severities_source_prefix_and_code(box):
    output = "".join(f"1 {letter}{n} m\n" for n, letter in enumerate("EwINhRX", 1))
    keys = {"lint_category_map": {"R": "W"}, "lint_severity": 3, "lint_source": "S", "prefix": "p"}
    _, found = lint(box, output, lint_formats=["%l %t%n %m"], **keys)
    assert [d["severity"] for d in found] == [1, 2, 3, 4, 4, 2, 3]
    assert [d["code"] for d in found] == list("1234567")
    assert {(d["source"], d["message"]) for d in found} == {("S", "[p] m")}


def test_a_rule_pattern_gives_the_code_and_its_link(box):
    keys = {"lint_rule_pattern": r"\[(\S+)\]$", "lint_rule_url": "https://example.com/${RULE}"}
    _, [found] = lint(box, "-:1: wrong [no-x]\n", **keys)
    assert (found["code"], found["source"], found["severity"]) == ("no-x", "fake", 1)
    assert found["codeDescription"] == {"href": "https://example.com/no-x"}


def test_a_filter_gives_every_part_of_a_finding(box):
    box.write("other.txt", "😀 here\n")
    finding = {
        "file": "a.txt",
        "message": "m",
        "severity": "warning",
        "rule": 7,
        "url": "https://example.com/7",
        "range": span(0, 7, 13),
        "tags": ["unnecessary", "deprecated"],
        "related": [{"file": "other.txt", "message": "see", "range": span(0, 3, 7)}],
        "fixes": [{"title": "Rename", "edits": [{"range": span(0, 7, 13), "text": "goal"}]}],
    }
    output = f"[INFO] starting\n{json.dumps({'all': [finding]})}\n3 files checked\n"
    file, [found] = lint(box, output, lint_jq=".all[]")
    location = {"uri": (box.root / "other.txt").as_uri(), "range": span(0, 3, 7)}
    assert found == {
        "range": span(0, 7, 13),
        "severity": 2,
        "code": "7",
        "codeDescription": {"href": "https://example.com/7"},
        "source": "fake",
        "message": "m",
        "tags": [1, 2],
        "relatedInformation": [{"location": location, "message": "see"}],
    }
    file.apply(file.action("Rename", found))
    assert file.text == LINE.replace("target", "goal") + "\n"


def test_json_lines_with_a_unit_for_each_finding_and_only_a_message(box):
    findings = [
        {"message": "m"},
        {"message": "m", "range": span(0, 12), "columns": "bytes"},
        {"message": "m", "range": {"start": {"offset": 14}}, "columns": "chars"},
    ]
    output = "\n".join(map(json.dumps, findings))
    assert tokens(box, output, lint_jq=".") == [LINE.strip(), "target", "$name"]


def test_negative_and_fractional_positions_are_clamped(box):
    range = {"start": {"line": -4, "character": -1}, "end": {"line": 0.0, "character": 3.0}}
    output = json.dumps({"message": "m", "range": range})
    assert tokens(box, output, "one two\n", lint_jq=".") == ["one"]


SARIF = {
    "version": "2.1.0",
    "runs": [
        {
            "tool": {"driver": {"rules": [{"id": "R1", "helpUri": "https://example.com/R1"}]}},
            "columnKind": "unicodeCodePoints",
            "results": [
                {"ruleId": "R1", "kind": "pass", "message": {"text": "fine"}},
                {
                    "ruleIndex": 0,
                    "message": {"text": "bad {0}", "arguments": ["name"]},
                    "locations": [
                        {
                            "physicalLocation": {
                                "artifactLocation": {"uri": "%61.txt"},
                                "region": {"startLine": 1, "startColumn": 6, "endColumn": 12},
                            }
                        }
                    ],
                    "fixes": [
                        {
                            "artifactChanges": [
                                {
                                    "artifactLocation": {"uri": "a.txt"},
                                    "replacements": [
                                        {
                                            "deletedRegion": {"charOffset": 5, "charLength": 6},
                                            "insertedContent": {"text": "goal"},
                                        }
                                    ],
                                }
                            ]
                        }
                    ],
                },
            ],
        }
    ],
}
BYTES = {"start": {"line": 1, "column": 13}, "end": {"line": 1, "column": 19}}
RDJSON = {
    "message": "bad name",
    "severity": "WARNING",
    "code": {"value": "R1", "url": "https://example.com/R1"},
    "location": {"path": "a.txt", "range": BYTES},
    "suggestions": [{"range": BYTES, "text": "goal"}],
}


@pytest.mark.parametrize(
    "format, output",
    [("sarif", SARIF), ("rdjson", RDJSON), ("rdjson", {"diagnostics": [RDJSON]})],
    ids=["sarif", "rdjsonl", "rdjson"],
)
def test_standard_formats_give_findings_links_and_fixes(box, format, output):
    file, [found] = lint(box, output, lint_output=format)
    assert (file.token(found), found["severity"], found["message"]) == ("target", 2, "bad name")
    assert found["codeDescription"] == {"href": "https://example.com/R1"}
    file.apply(file.action("Fix R1", found))
    assert file.text == LINE.replace("target", "goal") + "\n"


def test_checkstyle(box):
    error = '<error line="1" column="6" severity="warning" message="a &lt; b" source="R1"/>'
    output = f'Auditing\n<?xml version="1.0"?><checkstyle><file name="a.txt">{error}</file>'
    file, [found] = lint(box, output + "</checkstyle>\nDone <1s\n", lint_output="checkstyle")
    assert (file.token(found), found["message"], found["code"]) == ("target", "a < b", "R1")


def test_a_finding_belongs_to_the_file_by_any_of_its_names(box):
    box.write("sub/a.txt", "")
    (box.root / "link.txt").symlink_to("a.txt")
    own = ["-", "stdin", "<stdin>", "<text>", "/dev/stdin", "a.txt", "./a.txt", "sub/../a.txt"]
    own += ["link.txt", str(box.root / "a.txt"), (box.root / "a.txt").as_uri()]
    output = "".join(f"{name}:1: {name}\n" for name in [*own, "sub/a.txt", "b.txt"])
    file, found = lint(box, output)
    assert [d["message"] for d in found] == own
    assert file.client.publishes((box.root / "sub/a.txt").as_uri()) == []


@pytest.mark.parametrize(
    "code, ignores, messages",
    [(0, None, ["placed"]), (0, False, []), (0, True, ["placed", "loose"]), (3, False, None)],
)
def test_what_counts_after_each_exit_code(box, code, ignores, messages):
    keys = {"lint_formats": ["%l: %m", "%m"], "lint_ignore_exit_code": ignores}
    _, found = lint(box, "1: placed\nloose\n", code=code, **keys)
    assert [d["message"] for d in found] == (["placed", "loose"] if code else messages)


@pytest.mark.parametrize(
    "stream, messages", [(None, ["out", "err"]), ("stdout", ["out"]), ("stderr", ["err"])]
)
def test_errorformat_reads_both_streams_unless_told(box, stream, messages):
    tool = {"lint-command": "printf -- '-:1: out'; echo '-:1: err' >&2", "lint-stdin": True}
    file = box.serve(tool | {"lint-stream": stream}).open("a.txt", "x\n")
    assert [d["message"] for d in file.diagnostics()] == messages


@pytest.mark.parametrize("stdout, message", [('{"message": "out"}', "out"), ("", "err")])
def test_a_filter_reads_stdout_or_else_stderr(box, stdout, message):
    command = f"""echo '{stdout}'; echo '{{"message": "err"}}' >&2"""
    file = box.serve({"lint-command": command, "lint-stdin": True, "lint-jq": "."}).open("a", "x")
    assert [d["message"] for d in file.diagnostics()] == [message]


def test_only_the_most_severe_findings_are_shown_and_a_last_one_counts_the_rest(box):
    output = "".join(f"{n} {'E' if n > 1200 else 'W'} m\n" for n in range(1, 1501))
    _, found = lint(box, output, "x\n" * 1500, lint_formats=["%l %t %m"])
    assert [d["severity"] for d in found] == [2] * 700 + [1] * 300 + [3]
    assert found[-1]["message"].startswith("500 more findings")
