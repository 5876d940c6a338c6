//! Reads reviewdog's diagnostic format: one result, or one diagnostic a line.

use serde_json::Value;

use super::json::{integer, items, text};
use super::place::Placer;
use super::report::{Point, Report, ReportedFix, Span};

pub fn read(value: &Value, placer: &mut Placer<'_>) -> Result<(), String> {
    if !value.is_object() {
        return Err("it is JSON, but not rdjson".to_owned());
    }
    let diagnostics = if value["message"].is_string() { value } else { &value["diagnostics"] };
    items(diagnostics).try_for_each(|diagnostic| placer.add(report(diagnostic, value)))
}

fn report(diagnostic: &Value, result: &Value) -> Report {
    let edit = |suggestion: &Value| {
        (Some(span(&suggestion["range"])), text(&suggestion["text"]).unwrap_or_default())
    };
    let edits: Vec<_> = items(&diagnostic["suggestions"]).map(edit).collect();
    let related = diagnostic.get("related_locations").unwrap_or(&diagnostic["relatedLocations"]);
    Report {
        severity: text(&diagnostic["severity"]).or_else(|| text(&result["severity"])),
        rule: text(&diagnostic["code"]["value"]),
        url: text(&diagnostic["code"]["url"]),
        related: items(related).map(located).collect(),
        // The format has only suggestions, so none is applied unasked.
        fixes: vec![ReportedFix { edits, ..ReportedFix::default() }],
        ..located(diagnostic)
    }
}

fn located(item: &Value) -> Report {
    Report {
        file: text(&item["location"]["path"]).unwrap_or_default(),
        message: text(&item["message"]).unwrap_or_default(),
        span: span(&item["location"]["range"]),
        ..Report::default()
    }
}

fn span(range: &Value) -> Span {
    // As in protobuf, 0 is the same as not set.
    let number = |value: &Value| integer(value).filter(|number| *number > 0);
    let point = |point: &Value| Point::from_one(number(&point["line"]), number(&point["column"]));
    Span { start: point(&range["start"]), end: point(&range["end"]) }
}
