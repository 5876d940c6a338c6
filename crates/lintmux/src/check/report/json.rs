//! The formats with one JSON object for each finding: lintmux's own, and reviewdog's.

use std::io::{self, Write};
use std::ops::Range;

use lintmux_config::keys::Severity;
use lintmux_engine::{Edit, Fix};
use lintmux_text::Columns;
use serde::Serialize;
use serde_json::{Value, json};

use super::entry::Entry;
use crate::escape::in_json;

#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    #[serde(flatten)]
    place: Place,
    #[serde(skip_serializing_if = "Option::is_none")]
    cell: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cell_line: Option<usize>,
    severity: Severity,
    tool: &'a str,
    rule: Option<&'a str>,
    message: &'a str,
    url: Option<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    fixes: Vec<LineFix<'a>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    suppressed: bool,
}

#[derive(Serialize)]
struct LineFix<'a> {
    title: Option<&'a str>,
    safe: bool,
    edits: Vec<LineEdit<'a>>,
}

#[derive(Serialize)]
struct LineEdit<'a> {
    #[serde(flatten)]
    place: Place,
    text: &'a str,
}

#[derive(Serialize)]
struct Place {
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

pub fn write<'a>(out: &mut impl Write, entry: &Entry<'a>) -> io::Result<()> {
    let finding = entry.finding;
    let edit = |edit: &'a Edit| LineEdit { place: Place::of(entry, &edit.range), text: &edit.text };
    let fix = |fix: &'a Fix| LineFix {
        title: fix.title.as_deref(),
        safe: fix.is_safe,
        edits: fix.edits.iter().map(edit).collect(),
    };
    let (cell, cell_line) =
        entry.in_cell().map(|(cell, text, range)| (cell, text.line_of(range.start) + 1)).unzip();
    let line = Line {
        cell,
        cell_line,
        file: entry.name,
        place: Place::of(entry, &finding.range),
        severity: finding.severity,
        tool: &finding.tool.name,
        rule: finding.rule.as_deref(),
        message: &finding.message,
        url: finding.url.as_deref(),
        fixes: finding.fixes.iter().map(fix).collect(),
        suppressed: entry.is_suppressed,
    };
    writeln!(out, "{}", in_json(serde_json::to_string(&line)?))
}

pub fn write_reviewdog(out: &mut impl Write, entry: &Entry<'_>) -> io::Result<()> {
    let finding = entry.finding;
    let mut line = json!({
        "message": entry.marked_message(),
        "location": { "path": entry.name, "range": reviewdog_range(entry, &finding.range) },
        "severity": match finding.severity {
            Severity::Error if !entry.is_suppressed => "ERROR",
            Severity::Warning if !entry.is_suppressed => "WARNING",
            _ => "INFO",
        },
        "source": { "name": finding.tool.name },
    });
    if let Some(rule) = &finding.rule {
        line["code"]["value"] = json!(rule);
    }
    if let Some(url) = &finding.url {
        line["code"]["url"] = json!(url);
    }
    // Its suggestions are the parts of one change, not a choice among several.
    if let Some(fix) = finding.fixes.iter().find(|fix| fix.is_safe).or(finding.fixes.first()) {
        let suggestion = |edit: &Edit| json!({ "range": reviewdog_range(entry, &edit.range), "text": edit.text });
        line["suggestions"] = fix.edits.iter().map(suggestion).collect();
    }
    writeln!(out, "{}", in_json(line.to_string()))
}

impl Place {
    fn of(entry: &Entry<'_>, range: &Range<usize>) -> Self {
        let [start, end] = entry.place_in(entry.text(), range, Columns::Chars);
        Self { line: start.line, column: start.column, end_line: end.line, end_column: end.column }
    }
}

fn reviewdog_range(entry: &Entry<'_>, range: &Range<usize>) -> Value {
    let [start, end] = entry
        .place_in(entry.text(), range, Columns::Bytes)
        .map(|at| json!({ "line": at.line, "column": at.column }));
    json!({ "start": start, "end": end })
}
