use lintmux_suppress::Selector;

#[test]
fn matching() {
    for (selector, tool, rule, expected) in [
        ("E501", "a", Some("E501"), true),
        ("E50", "a", Some("E501"), false),
        ("a:E5*", "a", Some("E501"), true),
        ("a:E5*", "b", Some("E501"), false),
        ("*:E?01", "b", Some("E501"), true),
        ("E[1-5]*", "a", Some("E501"), true),
        ("E[!5]*", "a", Some("E501"), false),
        ("a:{E,W}*", "a", Some("W1"), true),
        ("yaml[truthy]", "a", Some("yaml[truthy]"), true),
        ("a:yaml[*]", "a", Some("yaml[truthy]"), true),
        ("a::b", "a", Some("a::b"), true),
        ("a::*", "a", Some("b"), false),
        ("a:a::*", "a", Some("a::b"), true),
        ("js:S100", "a", Some("js:S100"), true),
        ("a:js:S100", "a", Some("js:S100"), true),
        ("@scope/*", "a", Some("@scope/x/y"), true),
        ("Use map", "a", Some("Use map"), true),
        ("a:*", "a", None, true),
        ("*", "a", None, true),
        ("a", "a", None, false),
        ("*é*", "a", Some("😀é"), true),
    ] {
        assert_eq!(Selector::parse(selector).unwrap().matches(tool, rule), expected, "{selector}");
    }
}

#[test]
fn mistakes_are_named() {
    let error = |text: &str| Selector::parse(text).unwrap_err().to_string();
    assert_eq!(error(" "), "a selector is empty: write RULE or TOOL:RULE");
    assert_eq!(error(":a"), "selector `:a` has no tool before its colon");
    assert_eq!(error("a:"), "selector `a:` has no rule after its colon: `a:*` is every rule");
    assert!(error(&"{a,b}".repeat(40)).ends_with("stands for more than 256 patterns"));
}
