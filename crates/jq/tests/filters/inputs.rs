use lintmux_jq::{Input, RunError};
use serde_json::json;

use crate::{run, run_on};

const BANNERS: &[&str] = &[
    "Checking…",
    "[INFO] starting",
    "[1/3] Building",
    "[1] done",
    "[ 50%] [=====>    ]",
    "[2024-01-02 03:04:05] [true story] [null] x",
    "[-] [!] [...] [ ] todo",
    "[INFO]",
    "[unclosed",
    "3 files checked",
    "3",
    "# pkg/name",
    "{name} done",
    "{} is empty",
    r#""a.py" was skipped"#,
    r#"a "stray quote"#,
    "null pointer",
    "expected string[]",
    r#"warning: {"a": 1} is deprecated"#,
    r#"warning: write {"a": ...} instead"#,
    "options: {'a': [1, 2]}",
    r#"rules: ["a", "b"]"#,
    "closing ] and }",
];

#[test]
fn runs_once_for_each_value() {
    let output = "{\"a\":1}\r\n[2]{\"b\":\n3} 4 \"five\" null\n\u{1e}[]";
    assert_eq!(run(".", output), Ok(json!([{"a": 1}, [2], {"b": 3}, 4, "five", null, []])));
}

#[test]
fn input_and_inputs_take_later_values() {
    assert_eq!(run("[., inputs]", "1 2 3"), Ok(json!([[1, 2, 3]])));
    assert_eq!(run("[., input]", "1 2 3 4"), Ok(json!([[1, 2], [3, 4]])));
    assert_eq!(run("input", "1"), Err(RunError::Failed("no more inputs".into())));
}

#[test]
fn lines_and_text_are_strings() {
    let output = "\u{feff}a\r\n\n{b\n";
    assert_eq!(run_on(".", output, Input::Lines), Ok(json!(["a", "", "{b"])));
    assert_eq!(run_on("[., inputs] | length", output, Input::Lines), Ok(json!([3])));
    assert_eq!(run_on(".", output, Input::Text), Ok(json!(["a\r\n\n{b\n"])));
}

#[test]
fn blank_output_is_no_input() {
    for input in [Input::Json, Input::Lines, Input::Text] {
        for output in ["", " \r\n\t\n", "\u{feff}\n"] {
            assert_eq!(run_on("error", output, input), Ok(json!([])));
        }
    }
}

#[test]
fn banners_on_their_own_lines_are_skipped() {
    for banner in BANNERS {
        for value in [json!([]), json!([{"a": [1]}]), json!({"a": {"b": 1}})] {
            let output = format!("\u{feff}{banner}\n{value}\n{banner}\r\n{value:#}\n{banner}\nend");
            assert_eq!(run(".", &output), Ok(json!([value, value])), "{output}");
            let output = format!("start\n{value}\n{banner}");
            assert_eq!(run(".", &output), Ok(json!([value])), "{output}");
        }
    }
}

#[test]
fn banners_on_the_same_line_are_skipped() {
    let sides = [
        ("Linting...", ""),
        ("[INFO] result: ", ""),
        ("3 files ", ""),
        ("50%\r", ""),
        ("", "Done in 2s"),
    ];
    for (before, after) in sides {
        for value in [json!([]), json!([{"a": [1]}]), json!({"a": {"b": 1}})] {
            for json in [format!("{value}"), format!("{value:#}")] {
                let output = format!("{before}{json}{after}\n");
                assert_eq!(run(".", &output), Ok(json!([value])), "{output}");
            }
        }
    }
    assert_eq!(run(".a", "Linting{\"a\":1}\n{\"a\":2}done"), Ok(json!([1, 2])));
    assert_eq!(run(".a", "Linting... {\"a\":1} done"), Ok(json!([1])));
    assert_eq!(run(".", "Settings: {\"a\":1}\n[{\"b\":2}]"), Ok(json!([[{"b": 2}]])));
    assert_eq!(run(".", "Linting\nnull\n"), Ok(json!([null])));
}

#[test]
fn prose_alone_is_no_json() {
    for output in ["error: no config", "[INFO] x\n[1] y\n3\n", "expected string[]", "exit [2]"] {
        assert_eq!(run(".", output), Err(RunError::NoJson), "{output}");
    }
}

#[test]
fn json_that_is_cut_short_anywhere_is_an_error() {
    let report = json!([{"a": [], "b": {"c": [1, {"d": "x\n{} [2] \u{1}"}]}}, {"e": true}, [{}]]);
    for json in [format!("{report}"), format!("{report:#}")] {
        for end in 1..json.len() {
            for (before, after) in
                [("", ""), ("[INFO] x\n", "\nKilled\n"), ("{\"a\":1}\n", "\n"), ("Result: ", "")]
            {
                let output = format!("{before}{}{after}", &json[..end]);
                let result = run(".", &output);
                assert!(
                    matches!(result, Err(RunError::BadJson { .. })),
                    "{output} gave {result:?}"
                );
            }
        }
    }
}

#[test]
fn broken_json_yields_no_fragment() {
    for output in [
        r#"[{"a": 1}, oops, {"a": 2}]"#,
        r#"[oops, {"a": 2}]"#,
        "[\n  oops,\n  {\"a\": 2}\n]",
        "[\n  {\"a\": 1}\n  {\"a\": 2}\n]",
        "{\n  a: [\n    {\"b\": 1}\n  ]\n}",
        r#"[{"a": 1},]"#,
        r#"{"a": "\x"}"#,
        r#""a": 1}, {"a": 2}]"#,
        "  {\"a\": 1},\n  {\"a\": 2}\n]",
        "{\"a\": 1}\n{\"a\": \n{\"a\": 3}\n",
        "{\"a\": 1}\n{\"a\": oops}\n{\"a\": 3}\n",
        "{\"a\": 1}\n{\"a\": \"cut\n{\"a\": 3}\n",
    ] {
        let result = run(".", output);
        assert!(matches!(result, Err(RunError::BadJson { .. })), "{output} gave {result:?}");
    }
}

#[test]
fn broken_json_is_placed() {
    let message = |output| run(".", output).unwrap_err().to_string();
    assert_eq!(
        message("Linting\n{\"é\": 1 2}"),
        "the output's JSON is broken at line 2, column 9: expected `,` or `}`"
    );
    assert_eq!(
        message("[{\"a\""),
        "the output's JSON is broken at line 1, column 6: it is cut short"
    );
}

#[test]
fn nesting_stops_at_512() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    assert_eq!(run("tojson | length", &nested(512)), Ok(json!([1024])));
    assert!(run(".", &nested(512)).is_ok());
    assert_eq!(run("[.]", &nested(512)), Err(RunError::TooDeep));
    assert_eq!(run("1", &nested(513)), Err(RunError::TooDeep));
    assert_eq!(run("1", &"{\"a\":".repeat(100_000)), Err(RunError::TooDeep));
    assert_eq!(run("fromjson", &format!("\"{}\"", nested(100_000))), Err(RunError::TooDeep));
}

#[test]
fn strings_and_numbers_are_read_as_tools_write_them() {
    let output =
        r#"["\ud83d\ude00", "\ud83d!", "\ude00\ud83d", "\ud83d\u0041 \n\/\"", "a	b", NaN, -1e2]"#;
    let expected =
        json!(["😀", "\u{fffd}!", "\u{fffd}\u{fffd}", "\u{fffd}A \n/\"", "a\tb", null, -100]);
    assert_eq!(run(".[]", output), Ok(expected));
}

/// A scanner that starts again after each false start would take hours over these.
#[test]
fn false_starts_are_passed_once() {
    for piece in ["[x] ", "[x ", "[x\n", "x {} ", "1 x\n", "\"a ", "x [1,2 \n", "\"a\r"] {
        let output = piece.repeat(300_000) + "\n{\"a\": 1}";
        assert_eq!(run(".a", &output), Ok(json!([1])), "{piece}");
    }
}

#[test]
fn random_output_never_crashes_and_valid_json_is_read_exactly() {
    let pieces = [
        "[",
        "]",
        "{",
        "}",
        "\"",
        ",",
        ":",
        "\\",
        "\\u",
        "d83d",
        "\n",
        "\r",
        " ",
        "1",
        "-",
        "null",
        "é",
        "😀",
        "\u{feff}",
        "\"a\":",
        "\"b\"",
        "{\"a\":1}",
        "[]",
    ];
    let mut seed = 1u64;
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % bound
    };
    for _ in 0..5000 {
        let output: String = (0..1 + below(9)).map(|_| pieces[below(pieces.len())]).collect();
        let result = run(".", &output);
        match serde_json::from_str::<serde_json::Value>(&output) {
            Ok(value) => assert_eq!(result, Ok(json!([value])), "{output}"),
            Err(_) => assert!(
                matches!(result, Ok(_) | Err(RunError::NoJson | RunError::BadJson { .. })),
                "{output:?} gave {result:?}"
            ),
        }
    }
}
