//! No filter may hang, crash or exhaust the process. These pin what the guards assume of jaq.

use std::sync::atomic::Ordering;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use lintmux_jq::{Filter, Input, Limits, RunError};
use serde_json::{Value, json};

/// Makes 2^100 values out of 100 arrays.
const DOUBLED: &str = "reduce range(100) as $_ (0; [., .])";
const DEEP: &str = "reduce range(400000) as $_ (0; [.])";

#[test]
fn endless_work_times_out() {
    for filter in [
        "def f: f; f",
        "def f: try (def g: g; g) catch f; f",
        "last(repeat(1))",
        "last(range(infinite))",
        "last(range(0; 1; 0))",
        "nth(1e18; range(infinite))",
        "range(infinite) | empty",
        "until(false; .)",
        "reduce range(infinite) as $_ (0; .)",
        &format!("{DOUBLED} | last(..)"),
        &format!("{DOUBLED} | . == ."),
        &format!("{DOUBLED} | contains(.)"),
        "[range(1e5)] | contains(reverse)",
        r#""a" * 1e7 | indices("a" * 1e6 + "b")"#,
    ] {
        let outcome = run_for(filter, Duration::from_millis(100));
        assert_eq!(outcome, Err(RunError::TimedOut), "{filter}");
    }
}

#[test]
fn endless_recursion_is_stopped() {
    for filter in [
        "def f: 1 + f; f",
        "def f: [f]; f",
        "def f: try f catch f; f",
        "def f: f | f; f",
        "def f(g): f(g); f(.)",
        "def f(g): def h: f(g | g); h; f(.)",
        "def f: .[0] | f | .; path(f)",
        "def f: .a | f; f = 1",
        "def f: .[0] | f; path(f)",
        "del(recurse(.next))",
        "path(until(false; .a))",
        "path(reduce range(infinite) as $_ (.; .[0]))",
        "setpath([range(1e5) | 0]; 1)",
        &format!("{DEEP} | tojson"),
        // A comparison has the smallest frames, so it takes the most levels to fill the stack.
        "reduce range(900000) as $_ (0; [.]) | . == .",
        &format!("{DEEP} | walk(.)"),
        &format!("{DEEP} | delpaths([[range(400000) | 0]])"),
        "reduce range(400000) as $_ ({}; {a: .}) | . * .",
    ] {
        assert_eq!(run(filter), Err(RunError::Recursion), "{filter}");
    }
}

#[test]
fn endless_growth_is_stopped() {
    for filter in [
        "repeat(1)",
        "range(infinite)",
        "[range(1e12)]",
        "[repeat(1)]",
        "try [repeat(\"x\" * 1000)] catch 1",
        "repeat({message: \"x\"})",
        "\"x\" * 1e12",
        "\"x\" * infinite",
        ".[1e12] = 1",
        ".[infinite] = 1",
        "def f: . + . | f; \"x\" | f",
        "def f: . + . | f; [1] | f",
        "def f: [.] | f; f",
        "def f: {a: .} | f; f",
        "def f: f, 1; f",
        "[1] | sort_by(range(infinite))",
        "reduce repeat(1) as $_ (0; ., .)",
        "\"x\" * 1e7 | split(\"\")",
        "\"x\" * 1e7 | [match(\"\"; \"g\")]",
        DOUBLED,
        &format!("{DOUBLED} | walk(.)"),
        "reduce range(100) as $_ (\"x\" * 1000; [., .]) | tojson",
    ] {
        assert_eq!(run(filter), Err(RunError::TooLarge), "{filter}");
    }
}

#[test]
fn a_very_deep_value_can_be_dropped_and_shown_but_not_returned() {
    assert_eq!(run(&format!("{DEEP} | length")), Ok(vec![json!(1)]));
    assert_eq!(run(DEEP), Err(RunError::TooDeep));
    assert!(matches!(run(&format!("{DEEP} | error")), Err(RunError::Failed(_))));
    assert!(matches!(run(&format!("{DOUBLED} | . + 1")), Err(RunError::Failed(_))));
}

#[test]
fn a_regex_that_backtracks_without_end_fails() {
    let outcome = run(r#""a" * 100 | test("^(a|aa)+\\1(?=b)")"#);
    assert!(matches!(outcome, Err(RunError::Failed(_))), "{outcome:?}");
}

#[test]
fn a_regex_has_room_for_a_long_text() {
    let lines = r#""a:1: b is not a good name\n" * 50000"#;
    assert_eq!(run(&format!(r#"{lines} | test("(?m)^x(?!y)")"#)), Ok(vec![json!(false)]));
    let count = r#"reduce match("(a)(:)(1)(:)( )(b)"; "g") as $_ (0; . + 1)"#;
    assert_eq!(run(&format!("{lines} | {count}")), Ok(vec![json!(50_000)]));
}

#[test]
fn honest_loops_and_recursion_have_room() {
    for (filter, result) in [
        ("def f: if . < 100000 then . + 1 | f end; 0 | f", 100_000),
        ("def f: if . > 0 then 1 + (. - 1 | f) end; 500 | f", 500),
        ("[range(100000)] | del(.[] | select(. % 2 == 0)) | length", 50_000),
        ("INDEX(range(100000); .) | del(.[] | select(. % 2 == 0)) | length", 50_000),
        ("reduce range(500000) as $_ (0; . + 1)", 500_000),
        ("reduce range(100000) as $n ([]; . + [$n]) | length", 100_000),
        ("reduce range(100000) as $n ({}; .[\"k\\($n)\"] += [$n]) | length", 100_000),
    ] {
        assert_eq!(run(filter), Ok(vec![json!(result)]), "{filter}");
    }
}

#[test]
fn a_run_can_be_cancelled() {
    let filter = Filter::compile("1, (def f: f; f)").unwrap();
    let limits = limits(PATIENCE);
    let cancel = |_| limits.cancelled.store(true, Ordering::Relaxed);
    assert_eq!(filter.run_each("0", Input::Json, &limits, cancel), Err(RunError::Cancelled));
}

#[test]
fn the_largest_output_fits() {
    let finding = r#"{"code":"F401","end_location":{"column":10,"row":1},"filename":"/src/a.py","fix":{"applicability":"safe","edits":[{"content":"","end_location":{"column":1,"row":2},"location":{"column":1,"row":1}}],"message":"Remove NAME"},"location":{"column":8,"row":1},"message":"NAME is imported but unused"}"#;
    let filter = Filter::compile(
        "def place: span(.location.row; .location.column; .end_location.row; .end_location.column);
        .[] | {file: .filename, rule: .code, message, range: place,
               fixes: [.fix | {title: .message, edits: [.edits[] | {range: place, text: .content}]}]}",
    );
    let (expected, found) = within_memory("the largest output", || {
        let (mut output, mut expected, mut found) = ("[".to_owned(), 0, 0);
        while output.len() < 32 << 20 {
            output += &finding.replace("NAME", &format!("name{expected}"));
            output.push(',');
            expected += 1;
        }
        output.replace_range(output.len() - 1.., "]");
        let outcome =
            filter.unwrap().run_each(&output, Input::Json, &limits(PATIENCE), |_| found += 1);
        (expected, outcome.map(|()| found))
    });
    assert_eq!(found, Ok(expected));
}

const PATIENCE: Duration = Duration::from_secs(600);

fn limits(time: Duration) -> Limits {
    Limits { deadline: Instant::now() + time, cancelled: Default::default() }
}

fn run(filter: &str) -> Result<Vec<Value>, RunError> {
    run_for(filter, PATIENCE)
}

fn run_for(filter: &str, time: Duration) -> Result<Vec<Value>, RunError> {
    let compiled = Filter::compile(filter).unwrap();
    within_memory(filter, || compiled.run("null", Input::Json, &limits(time)))
}

/// Runs alone, and then checks the process's peak memory where the system tells it.
fn within_memory<T>(what: &str, work: impl FnOnce() -> T) -> T {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    let result = work();
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        let kib: usize = peak.trim_end_matches("kB").trim().parse().unwrap();
        assert!(kib < 300 << 10, "{what}: the peak is {} MiB", kib >> 10);
    }
    result
}
