use std::sync::Arc;

use lintmux_config::Tool;
use lintmux_config::keys::{Severity, ToolKeys};
use lintmux_engine::job::{Coverage, Reviewed};
use lintmux_engine::{Document, Finding, Review};
use serde_json::Value;

use super::line_hash::LineHashes;
use super::{Format, Options, Report};

/// The finding is on `b`, after a character of four bytes, two UTF-16 units and two cells.
const TEXT: &str = "first\n😀 b c\n";

fn options(format: Format) -> Options {
    Options { format, fail_on: None, show_suppressed: false, max_same: 0 }
}

fn report<'a>(options: &'a Options, messages: &[&str]) -> Report<'a> {
    let tool = Arc::new(Tool::own("t", ToolKeys::default()));
    let finding = |message: &&str| {
        Finding::new(tool.clone(), 11..12, Severity::Warning, Some("W1"), (*message).to_owned())
    };
    let review = Review { shown: messages.iter().map(finding).collect(), suppressed: Vec::new() };
    let document = Document::new(std::env::temp_dir().join("a b.py"), TEXT.to_owned());
    Report {
        files: vec![Reviewed {
            name: "a b.py".to_owned(),
            document,
            review,
            cells: None,
            is_as_by_hand: false,
            report_only: Vec::new(),
        }],
        options,
        coverage: Coverage {
            files: 1,
            tools: ["t".to_owned()].into(),
            has_linter: true,
            ..Coverage::default()
        },
        fixed: None,
        is_narrowed: false,
        is_complete: true,
    }
}

fn print(report: &Report<'_>) -> String {
    let mut out = Vec::new();
    report.print(&mut out, || Ok(())).unwrap();
    anstream::adapter::strip_str(std::str::from_utf8(&out).unwrap()).to_string()
}

fn printed(format: Format, message: &str) -> String {
    print(&report(&options(format), &[message]))
}

#[test]
fn pretty_underlines_by_screen_cells() {
    let expected = "warning: bad [t:W1]\n --> a b.py:2:3\n2 | 😀 b c\n  |    ^\n\n\
        1 finding in 1 file: 1 warning (1 file checked with t).\n";
    assert_eq!(printed(Format::Pretty, "bad"), expected);
}

#[test]
fn each_format_counts_columns_in_its_readers_unit() {
    let json = |format| serde_json::from_str::<Value>(&printed(format, "bad")).unwrap();
    assert!(printed(Format::Gcc, "bad").starts_with("a b.py:2:6: warning: bad"));
    assert_eq!(json(Format::Json)["column"], 3);
    assert_eq!(json(Format::Rdjsonl)["location"]["range"]["start"]["column"], 6);
    let place = &json(Format::Sarif)["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
    assert_eq!(place["region"]["startColumn"], 4);
    assert_eq!(place["artifactLocation"]["uri"], "a%20b.py");
}

#[test]
fn a_message_cannot_break_out_of_its_format() {
    let message = "<a> & 100%\n::error::second";
    assert_eq!(printed(Format::Gcc, message).lines().count(), 1);
    assert!(printed(Format::Github, message).ends_with("<a> & 100%25%0A::error::second\n"));
    assert!(printed(Format::Checkstyle, message).contains("&lt;a&gt; &amp; 100%"));
    let json: Value = serde_json::from_str(&printed(Format::Json, message)).unwrap();
    assert_eq!(json["message"], message);
}

/// The values are those that GitHub's `upload-sarif` action gives.
#[test]
fn line_hashes_are_githubs() {
    let hashes =
        |text: &str, lines| Vec::from_iter((0..lines).map(|at| LineHashes::new(text).of(at)));
    assert_eq!(hashes("", 1), ["c129715d7a2bc9a3:1"]);
    for text in [" a\nb\n  \t\tc\n d", " a\r\nb\r  \t\tc\r\n d"] {
        let expected =
            ["271789c17abda88f:1", "54703d4cd895b18:1", "180aee12dab6264:1", "a23a3dc5e078b07b:1"];
        assert_eq!(hashes(text, 4), expected);
    }
}

#[test]
fn max_same_hides_findings_but_still_counts_them() {
    let options = Options { max_same: 1, ..options(Format::Pretty) };
    let text = print(&report(&options, &["one", "two", "three"]));
    assert_eq!(text.matches("[t:W1]").count(), 1);
    assert!(text.contains("3 findings in 1 file") && text.contains("2 more"), "{text}");
}

#[test]
fn only_findings_as_severe_as_asked_fail_the_run() {
    for (fail_on, fails) in
        [(Severity::Error, false), (Severity::Warning, true), (Severity::Hint, true)]
    {
        assert_eq!(
            report(&Options { fail_on: Some(fail_on), ..options(Format::Gcc) }, &["bad"]).fails(),
            fails
        );
    }
}

#[test]
fn an_incomplete_check_says_so_even_with_no_finding() {
    let options = options(Format::Pretty);
    let text = print(&Report { is_complete: false, ..report(&options, &[]) });
    assert!(text.contains("The check is incomplete"), "{text}");
}
