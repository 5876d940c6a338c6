//! SARIF 2.1.0. There is one run, whatever the tools: GitHub refuses a file with many, and closes
//! an alert only when the run that raised it comes again without it.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::Range;

use lintmux_config::keys::Severity;
use lintmux_engine::{Fix, Related, Text};
use lintmux_text::Columns;
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use serde_json::{Value, json};

use super::contents::Report;
use super::entry::Entry;
use crate::escape::for_uri;

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

pub fn write(out: &mut impl Write, entries: &[Entry<'_>], report: &Report<'_>) -> io::Result<()> {
    let mut rules: BTreeMap<String, &Entry<'_>> = BTreeMap::new();
    for entry in entries {
        rules.entry(entry.selector()).or_insert(entry);
    }
    let ids: Vec<&String> = rules.keys().collect();
    let driver = json!({
        "name": "lintmux",
        "version": env!("CARGO_PKG_VERSION"),
        "rules": rules.values().map(|entry| rule(entry)).collect::<Value>(),
    });
    let invocations = json!([{ "executionSuccessful": report.is_complete }]);
    // The results are written one at a time, since all of them as values would fill the memory.
    write!(
        out,
        r#"{{"$schema":"{SCHEMA}","version":"2.1.0","runs":[{{"tool":{{"driver":{driver}}},"#
    )?;
    write!(out, r#""invocations":{invocations},"columnKind":"utf16CodeUnits","results":["#)?;
    for (index, entry) in entries.iter().enumerate() {
        let id = entry.selector();
        let rule_index = ids.partition_point(|other| **other < id);
        let separator = if index == 0 { "" } else { "," };
        write!(out, "{separator}\n{}", result(entry, rule_index))?;
    }
    writeln!(out, "\n]}}]}}")
}

fn rule(entry: &Entry<'_>) -> Value {
    const NOT_IN_A_URI: &AsciiSet = &CONTROLS
        .add(b' ')
        .add(b'"')
        .add(b'<')
        .add(b'>')
        .add(b'\\')
        .add(b'^')
        .add(b'`')
        .add(b'{')
        .add(b'|')
        .add(b'}');
    let mut rule =
        json!({ "id": entry.selector(), "properties": { "tags": [entry.finding.tool.name] } });
    if let Some(name) = &entry.finding.rule {
        rule["name"] = json!(name);
    }
    if let Some(url) = entry.finding.url.as_ref().filter(|url| url.contains("://")) {
        rule["helpUri"] = json!(utf8_percent_encode(url, NOT_IN_A_URI).to_string());
    }
    rule
}

fn result(entry: &Entry<'_>, rule_index: usize) -> Value {
    let finding = entry.finding;
    let mut result = json!({
        "ruleId": entry.selector(),
        "ruleIndex": rule_index,
        "level": match finding.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Information | Severity::Hint => "note",
        },
        "message": { "text": finding.message },
        "locations": [location(entry, &entry.file.name, entry.text(), &finding.range)],
    });
    if !finding.related.is_empty() {
        let all = finding.related.iter().enumerate();
        result["relatedLocations"] = all.map(|(id, other)| related(entry, id, other)).collect();
    }
    let mut fixes: Vec<Value> = Vec::new();
    for fix in finding.fixes.iter().map(|one| fix(entry, one)) {
        // The schema allows no two alike.
        if !fixes.contains(&fix) {
            fixes.push(fix);
        }
    }
    if !fixes.is_empty() {
        result["fixes"] = fixes.into();
    }
    if entry.is_suppressed {
        result["suppressions"] = json!([{ "kind": "inSource" }]);
    }
    result
}

fn related(entry: &Entry<'_>, id: usize, related: &Related) -> Value {
    let mut location = match &related.document {
        Some(other) => location(entry, &entry.name_of(other), &other.text, &related.range),
        None => location(entry, &entry.file.name, entry.text(), &related.range),
    };
    location["id"] = json!(id);
    location["message"] = json!({ "text": related.message });
    location
}

fn fix(entry: &Entry<'_>, fix: &Fix) -> Value {
    let replacements = fix.edits.iter().map(|edit| {
        json!({ "deletedRegion": region(entry, entry.text(), &edit.range), "insertedContent": { "text": edit.text } })
    });
    let title = fix.title.clone().unwrap_or_else(|| format!("Fix {}", entry.selector()));
    json!({
        "description": { "text": title },
        "artifactChanges": [{
            "artifactLocation": artifact(&entry.file.name),
            "replacements": replacements.collect::<Value>(),
        }],
        "properties": { "safe": fix.is_safe },
    })
}

fn location(entry: &Entry<'_>, name: &str, text: &Text, range: &Range<usize>) -> Value {
    json!({ "physicalLocation": { "artifactLocation": artifact(name), "region": region(entry, text, range) } })
}

fn artifact(name: &str) -> Value {
    json!({ "uri": for_uri(name) })
}

fn region(entry: &Entry<'_>, text: &Text, range: &Range<usize>) -> Value {
    let [start, end] = entry.place_in(text, range, Columns::Utf16);
    json!({ "startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column })
}
