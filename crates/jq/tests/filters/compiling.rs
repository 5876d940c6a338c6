use lintmux_jq::Filter;

#[test]
fn an_error_names_its_cause_and_place() {
    for (filter, cause, line, column) in [
        (".[] | lenght", "there is no function `lenght`", 1, 7),
        ("\"é\" |\n  span(1; 2; 3)", "there is no function `span` with 3 arguments", 2, 3),
        ("select", "there is no function `select` with 0 arguments", 1, 1),
        ("\"é\" | $line", "there is no variable `$line`", 1, 7),
        ("@nothing", "there is no function `@nothing`", 1, 1),
        (".[] |", "expected an expression, found the end", 1, 6),
        ("", "expected an expression, found the end", 1, 1),
        ("{message: .text", "expected a closing brace, found the end", 1, 16),
        ("if . 1 end", "expected `then`, found `1`", 1, 6),
        ("if . then 1", "expected `else` or `end`, found the end", 1, 12),
        (".a 2", "did not expect `2`", 1, 4),
        (".a == 'x'", "did not expect `'`", 1, 7),
        (r#"test("\d")"#, "expected a string escape sequence, found `d`", 1, 8),
    ] {
        let expected = format!("{cause} (line {line}, column {column} of the filter)");
        assert_eq!(Filter::compile(filter).unwrap_err().to_string(), expected);
    }
}

#[test]
fn a_filter_that_is_too_long_or_deep_is_refused() {
    let cause = |filter: String| Filter::compile(&filter).unwrap_err().cause;
    assert_eq!(cause(".|".repeat(500_000)), "the filter is longer than 32 KiB");
    assert_eq!(cause("[".repeat(30_000)), "brackets are nested more than 256 deep");
}

#[test]
fn the_longest_chains_do_not_overflow_the_stack() {
    for link in [".|", "1,", "1+", "- ", "try ", ". as $x|", "def f:1;"] {
        let filter = link.repeat(32_000 / link.len()) + ".";
        assert!(Filter::compile(&filter).is_ok(), "{link}");
    }
    assert!(Filter::compile(&format!("{{{}a}}", "a,".repeat(16_000))).is_ok());
}

#[test]
fn a_filter_can_be_shared_between_threads() {
    let filter = Filter::compile(". + 1").unwrap();
    let shown = std::thread::scope(|scope| scope.spawn(|| format!("{filter:?}")).join().unwrap());
    assert_eq!(shown, r#"Filter(". + 1")"#);
}
