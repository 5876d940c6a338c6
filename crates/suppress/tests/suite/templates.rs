use lintmux_suppress::{Conventions, Directives, Source, Target};
use serde_json::json;

use crate::{Tool, apply, finding};

#[test]
fn mistakes_are_named() {
    for (templates, message) in [
        (json!({"start": "# a"}), "`suppress.start` needs `suppress.end`"),
        (json!({"end": "# a"}), "`suppress.end` needs `suppress.start`"),
        (json!({"line": " "}), "`suppress.line` is empty"),
        (json!({"file": "# a\nb"}), "`suppress.file` must be one line"),
        (json!({"next-line": "# ${RULE"}), "`suppress.next-line` has a `${` with no `}`"),
        (
            json!({"line": "# ${CODE}"}),
            "`suppress.line` uses `${CODE}`; a template may use ${RULE}, ${TOKEN} and ${REASON}",
        ),
        (json!({"separator": ""}), "`suppress.separator` must be some text on one line"),
        (json!({"reads": "a("}), "`suppress.reads` is not a regex: unclosed group"),
    ] {
        assert_eq!(
            serde_json::from_value::<Conventions>(templates).unwrap().check(),
            Err(message.into())
        );
    }
}

#[test]
fn unset_keys_are_not_written() {
    let written = json!({"next-line": "# a ${RULE}", "prefer": "next-line"});
    let templates: Conventions = serde_json::from_value(written.clone()).unwrap();
    assert_eq!(templates.check(), Ok(()));
    assert_eq!(serde_json::to_value(templates).unwrap(), written);
}

#[test]
fn some_rules_have_no_comment() {
    let templates = |key: &str| json!({"line": "# a ${RULE}", "file": "# b ${RULE}", key: ["R*"]});
    Tool::new("python", templates("except")).file("«a»\n", "# lintmux: disable-file t:R\na\n");
    Tool::new("python", templates("file-only")).file("«a»\n", "# b R\na\n");
    Tool::new("python", templates("file-only")).no_line("«a»\n");
}

#[test]
fn one_rule_to_a_comment() {
    let tool = Tool::new("proto", json!({"next-line": "// lint-ignore ${RULE}", "join": false}));
    tool.line("// lint-ignore A\n«a»\n", "// lint-ignore A\n// lint-ignore R\na\n");
}

#[test]
fn a_comment_that_names_no_rule_is_used_only_if_it_hides_no_other() {
    let tool = Tool::new("python", json!({"line": "# skip"}));
    tool.line("«a» + ‹b›\n", "a + b  # skip\n");
    tool.line("«a»  # lintmux: disable-line t:S\n", "a  # lintmux: disable-line t:S, t:R\n");
    let findings = [finding(0..1), Target { rule: Some("S"), ..finding(4..5) }];
    let source = Source::new("a + b\n", "python").with_findings(&findings);
    assert!(!source.hide_line(&findings[0], tool.templates.as_ref(), false).unwrap().native);
}

#[test]
fn a_required_reason_gets_a_placeholder() {
    for (language, text, expected) in [
        ("python", "a\n", "a  # lintmux: disable-line t:* -- explain why\n"),
        (
            "python",
            "a  # lintmux: disable-line b -- why\n",
            "a  # lintmux: disable-line b, t:* -- why\n",
        ),
        ("xml", "<a/>\n", "<a/> <!-- lintmux: disable-line t:* — explain why -->\n"),
    ] {
        let target = Target { rule: None, ..finding(0..1) };
        let edited =
            apply(text, &Source::new(text, language).hide_line(&target, None, true).unwrap().edits);
        assert_eq!(edited, expected);
        assert_eq!(Directives::parse(&edited, language).apply(&[target], true, &[]).hidden, [true]);
    }
}

#[test]
fn a_rule_cannot_break_out_of_its_comment() {
    let tool = Tool::new("css", json!({"line": "/* off ${RULE} */"}));
    for rule in ["a */ b", "a\nb", "a */, b -- c"] {
        let target = Target { rule: Some(rule), ..finding(0..1) };
        let suppression = Source::new("a {}\n", "css")
            .hide_line(&target, tool.templates.as_ref(), false)
            .unwrap();
        let edited = apply("a {}\n", &suppression.edits);
        assert_eq!((edited.matches("*/").count(), edited.lines().count()), (1, 1));
        assert_eq!(Directives::parse(&edited, "css").apply(&[target], false, &[]).hidden, [true]);
    }
}
