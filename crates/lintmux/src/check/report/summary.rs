//! The last line of a run.

use anstyle::{AnsiColor, Style};
use lintmux_config::keys::Severity;
use lintmux_engine::actions::fix::may_mend;

use super::contents::Report;
use super::pretty;
use crate::escape::for_terminal;

pub fn line(report: &Report<'_>, left_out: usize, has_colour: bool) -> String {
    let paint = |style: Style, words: String| match has_colour {
        true => format!("{style}{words}{style:#}"),
        false => words,
    };
    let files = counted(report.coverage.files, "file", "files");
    let tools = Vec::from_iter(report.coverage.tools.iter().map(String::as_str)).join(", ");
    let checked = format!("{files} checked with {}", for_terminal(&tools));

    let severities = [
        (Severity::Error, "error", "errors"),
        (Severity::Warning, "warning", "warnings"),
        (Severity::Information, "informational", "informational"),
        (Severity::Hint, "hint", "hints"),
    ];
    let counts = severities.into_iter().filter_map(|(severity, one, many)| {
        let count = report.findings().filter(|finding| finding.severity == severity).count();
        (count > 0).then(|| paint(pretty::colour(severity), counted(count, one, many)))
    });
    let counts = Vec::from_iter(counts).join(", ");
    let mut sentences = Vec::new();
    if !counts.is_empty() {
        let total = counted(report.findings().count(), "finding", "findings");
        let marked = report.files.iter().filter(|file| !file.review.shown.is_empty()).count();
        let marked = counted(marked, "file", "files");
        sentences.push(format!("{total} in {marked}: {counts} ({checked})"));
    } else if report.coverage.files > 0 && !tools.is_empty() {
        let style =
            if report.is_complete { AnsiColor::Green.on_default().bold() } else { Style::new() };
        sentences.push(format!("{} ({checked})", paint(style, "No findings".to_owned())));
    } else {
        sentences.push("No file was checked".to_owned());
    }

    let fixable = report
        .findings_to_fix()
        .filter(|finding| finding.fixes.iter().any(|fix| fix.is_safe))
        .count();
    if fixable > 0 && report.fixed.is_none() {
        sentences.push(format!("{fixable} can be fixed with --fix"));
    } else if report.fixed.is_none() && report.findings_to_fix().any(may_mend) {
        sentences.push("--fix may mend some".to_owned());
    }
    sentences.extend(remarks(report, left_out));
    if !report.is_complete {
        let words = "The check is incomplete: see the errors above".to_owned();
        sentences.push(paint(pretty::colour(Severity::Error), words));
    }
    sentences.join(". ") + "."
}

/// What the user should know in any format.
pub fn remarks(report: &Report<'_>, left_out: usize) -> Vec<String> {
    let mut remarks = Vec::new();
    if let Some(fixed @ 1..) = report.fixed {
        remarks.push(format!("Fixed {}", counted(fixed, "file", "files")));
    }
    if left_out > 0 {
        remarks.push(format!("{left_out} more of the same rules not shown (--max-same)"));
    }
    // That a change or a shard holds nothing to lint is no surprise.
    if !report.coverage.has_linter
        && report.coverage.ignored.is_empty()
        && report.is_complete
        && !report.is_narrowed
    {
        remarks.push(
            "No linter applies to any of these files: `lintmux doctor FILE` says why".to_owned(),
        );
    }
    remarks
}

fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
