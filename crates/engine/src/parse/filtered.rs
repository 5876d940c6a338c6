//! Reads what a `lint-jq` filter yields.

use lintmux_config::keys::Columns;
use serde::Deserialize;
use serde_json::Value;

use super::json::{integer, items, text};
use super::place::Placer;
use super::report::{Point, Report, ReportedFix, Span};
use crate::Tag;

/// A filter that ends in `map(…)` yields its findings as one list, which is taken too.
pub fn read(value: &Value, placer: &mut Placer<'_>) -> Result<(), String> {
    for finding in items(value) {
        if finding.get("message").is_none_or(Value::is_null) {
            let shown: String = finding.to_string().chars().take(200).collect();
            return Err(format!("the filter must yield objects with a `message`, not {shown}"));
        }
        placer.add(report(finding)?)?;
    }
    Ok(())
}

fn report(finding: &Value) -> Result<Report, String> {
    let message = &finding["message"];
    Ok(Report {
        file: text(&finding["file"]).unwrap_or_default(),
        message: message.as_str().map_or_else(|| message.to_string(), str::to_owned),
        severity: text(&finding["severity"]),
        rule: text(&finding["rule"]),
        url: text(&finding["url"]),
        tags: items(&finding["tags"]).filter_map(tag).collect(),
        span: span(&finding["range"]).unwrap_or_default(),
        columns: columns(&finding["columns"])?,
        tab_width: integer(&finding["tab_width"]).and_then(|width| usize::try_from(width).ok()),
        token: text(&finding["token"]),
        anchor_line: integer(&finding["anchor"]),
        related: items(&finding["related"])
            .filter(|related| !related["message"].is_null())
            .map(report)
            .collect::<Result<_, _>>()?,
        fixes: items(&finding["fixes"]).map(fix).collect::<Result<_, _>>()?,
        cell: integer(&finding["cell"]).and_then(|cell| usize::try_from(cell).ok()),
        code_cell: integer(&finding["code_cell"]).and_then(|cell| usize::try_from(cell).ok()),
        is_fatal: finding["fatal"] == true,
        ..Report::default()
    })
}

fn fix(fix: &Value) -> Result<ReportedFix, String> {
    Ok(ReportedFix {
        title: text(&fix["title"]),
        is_safe: fix["safe"] == true,
        columns: columns(&fix["columns"])?,
        edits: items(&fix["edits"])
            .map(|edit| (span(&edit["range"]), text(&edit["text"]).unwrap_or_default()))
            .collect(),
    })
}

fn span(range: &Value) -> Option<Span> {
    let point = |point: &Value| Point {
        line: integer(&point["line"]),
        column: integer(&point["character"]),
        offset: integer(&point["offset"]),
    };
    (!range.is_null()).then(|| Span { start: point(&range["start"]), end: point(&range["end"]) })
}

fn columns(unit: &Value) -> Result<Option<Columns>, String> {
    Option::deserialize(unit)
        .map_err(|_| format!("`columns` must be chars, bytes, utf16 or display, not {unit}"))
}

fn tag(tag: &Value) -> Option<Tag> {
    match text(tag)?.to_lowercase().as_str() {
        "1" | "unnecessary" => Some(Tag::Unnecessary),
        "2" | "deprecated" => Some(Tag::Deprecated),
        _ => None,
    }
}
