use lintmux_jq::{Filter, RunError};
use serde_json::{Value, json};

use crate::run;

#[test]
fn gives_what_jq_gives() {
    let (mut input, mut filter) = ("", "");
    let mut wrong = Vec::new();
    for line in include_str!("like_jq.txt").lines() {
        let expected = match line.split_once(' ').unwrap_or((line, "")) {
            ("input", json) => {
                input = json;
                continue;
            }
            ("filter", text) => {
                filter = text;
                continue;
            }
            ("yields", json) => Some(serde_json::from_str::<Value>(json).unwrap()),
            ("fails", _) => None,
            ("#" | "", _) => continue,
            _ => panic!("unknown line: {line}"),
        };
        let actual = match Filter::compile(filter) {
            Ok(_) => run(filter, input).map_err(|error| error.to_string()),
            Err(error) => Err(error.to_string()),
        };
        if actual.as_ref().ok() != expected.as_ref() {
            let actual = actual.map_or_else(|error| error, |values| values.to_string());
            wrong.push(format!("{filter}\n  {line}\n  actual {actual}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn keeps_the_leniency_that_jq_has_since_lost() {
    for (filter, results) in [
        (r#"null | ltrimstr("a"), rtrimstr("a")"#, json!([null, null])),
        (r#""a" | ltrimstr(1), rtrimstr(null)"#, json!(["a", "a"])),
        (r#"[{key: 1, v: 2}, {k: "a"}] | from_entries"#, json!([{"1": 2, "a": null}])),
    ] {
        assert_eq!(run(filter, "0"), Ok(results), "{filter}");
    }
}

#[test]
fn regexes_differ_from_jqs_as_the_manual_says() {
    let scan = |pattern: &str, text: &str| {
        run(&format!("scan({})", json!(pattern)), &json!(text).to_string())
    };
    for (pattern, text, found) in [
        (r"\h\H\v\pL\C-a", "1z\u{b}é\u{1}", json!(["1z\u{b}é\u{1}"])),
        (r"\xe9\u00e9", "éé", json!(["éé"])),
        ("(?P<name>a)", "a", json!([["a"]])),
        ("ba{,2}", "baaa", json!(["baa"])),
        ("a{2}+", "aaaa", json!(["aaaa"])),
        ("ba{2}?", "b", json!(["b"])),
        ("(?i)ß", "SS", json!([])),
        (r"\w", "²½", json!([])),
    ] {
        assert_eq!(scan(pattern, text), Ok(found), "{pattern}");
    }
    for pattern in [r"\X", r"\y", r"\Y", r"\p{XDigit}", "(?<name>a)(?&name)"] {
        assert!(scan(pattern, "a").is_err(), "{pattern}");
    }
}

#[test]
fn differs_from_jq_as_the_manual_says() {
    assert_eq!(run("(.[0], .[1]) |= empty", "[1, 2, 3]"), Ok(json!([[2]])));
    assert_eq!(run("reduce 1 as $_ (0; empty)", "0"), Ok(json!([])));
    assert!(failure("[1] | first(.[]) = 2").starts_with("invalid path expression"));
    assert_eq!(run("(1, 2) + (10, 20)", "0"), Ok(json!([11, 21, 12, 22])));
    assert_eq!(run(r#"test("a$")"#, r#""a\n""#), Ok(json!([false])));
    assert_eq!(run("tostring", "1.0 9007199254740993"), Ok(json!(["1", "9007199254740992"])));
    for filter in [". as [$a] ?// $a | $a", r#"import "a" as a; 1"#, r#""\ud83d\ude00""#] {
        assert!(Filter::compile(filter).is_err(), "{filter}");
    }
}

#[test]
fn span_counts_from_zero_and_leaves_out_what_is_unknown() {
    let at = |line: u32, character: u32| json!({"line": line, "character": character});
    for (filter, range) in [
        ("span(3)", json!({"start": {"line": 2}})),
        ("span(3; 5)", json!({"start": at(2, 4)})),
        ("span(3; 5; 4; 2)", json!({"start": at(2, 4), "end": at(3, 1)})),
        (r#"span("3"; " 5"; "4"; 4 / 2)"#, json!({"start": at(2, 4), "end": at(3, 1)})),
        ("span(3; 5; null; 9)", json!({"start": at(2, 4), "end": at(2, 8)})),
        ("span(3; 5; 0; 9)", json!({"start": at(2, 4), "end": at(2, 8)})),
        ("span(3; null; 4; null)", json!({"start": {"line": 2}, "end": {"line": 3}})),
        ("span(3; 5; 0; 0)", json!({"start": at(2, 4)})),
        (r#"span(3; ""; "-"; -1)"#, json!({"start": {"line": 2}})),
        ("span(0; 0)", json!({"start": {"line": 0}})),
        ("span(0; 2)", json!({"start": at(0, 1)})),
        ("span(-1; 2)", json!(null)),
        ("span(null; 2; 3; 4)", json!(null)),
    ] {
        assert_eq!(run(filter, "0"), Ok(json!([range])), "{filter}");
    }
    assert_eq!(
        failure("span({line: 1})"),
        r#"cannot use {"line":1} as a line or column in `span`"#
    );
}

#[test]
fn whole_numbers_are_integers() {
    let results = run("., 4 / 2, 1e3, 0.5", "7.0").unwrap();
    assert_eq!(results.to_string(), "[7,2,1000,0.5]");
}

#[test]
fn a_failure_carries_the_filters_own_words() {
    assert_eq!(failure(r#"1, error("bad config")"#), "bad config");
    assert_eq!(failure("error({code: 2})"), r#"{"code":2}"#);
    assert_eq!(failure(r#"try ("stop\n" | halt_error) catch 1"#), "stop");
    assert_eq!(failure(r#""stop" | halt_error(0)"#), "stop");
    assert_eq!(failure(".issues[]"), "cannot iterate over null");
    assert_eq!(failure("[1] | .a"), r#"cannot index [1] with "a""#);
}

#[test]
fn a_failure_is_short() {
    assert!(failure(r#"error("é" * 100000)"#).len() < 1100);
    assert!(failure("error([range(100000)])").len() < 1100);
    assert!(failure("[range(100000)] + 1").len() < 100);
}

#[test]
fn halt_keeps_the_results_so_far() {
    assert_eq!(run("if . == 3 then halt end", "1 2 3 4"), Ok(json!([1, 2])));
}

#[test]
fn a_location_knows_its_line() {
    assert_eq!(run("1,\n\n$__loc__.line", "0"), Ok(json!([1, 3])));
}

#[test]
fn a_filter_may_redefine_a_function() {
    let filter = "def span($line): $line; def length: 7; span(1), length, ([[1]] | transpose)";
    assert_eq!(run(filter, "0"), Ok(json!([1, 7, [[1]]])));
}

fn failure(filter: &str) -> String {
    match run(filter, "null") {
        Err(RunError::Failed(message)) => message,
        other => panic!("{filter} gave {other:?}"),
    }
}
