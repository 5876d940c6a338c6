//! `-w sarif`: SARIF 2.1.0.

use std::io::{self, Write};
use std::path::{MAIN_SEPARATOR, Path};

use lintmux_engine::paths;
use lintmux_errorformat::Entry;
use serde_json::{Value, json};

use super::fields::{message, positive, rule, severity};
use crate::escape::for_uri;

pub fn write(tool_name: &str, entries: &[Entry], out: &mut impl Write) -> io::Result<()> {
    let folder = std::env::current_dir().unwrap_or_default();
    let results: Vec<Value> = entries.iter().map(|entry| result(entry, &folder)).collect();
    let log = json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{"tool": {"driver": {"name": tool_name}}, "results": results}],
    });
    writeln!(out, "{log:#}")
}

fn result(entry: &Entry, folder: &Path) -> Value {
    let mut result = json!({"message": {"text": message(entry)}});
    if let Some(severity) = severity(entry) {
        result["level"] = if severity == "info" { "note" } else { severity }.into();
    }
    if let Some(rule) = rule(entry) {
        result["ruleId"] = rule.into();
    }
    if entry.filename.is_empty() && positive(entry.lnum).is_none() {
        return result;
    }
    let mut location = json!({"artifactLocation": artifact(&entry.filename, folder)});
    if let Some(region) = region(entry) {
        location["region"] = region;
    }
    result["locations"] = json!([{"physicalLocation": location}]);
    result
}

/// A region needs a line, counts from 1 and cannot end before it starts.
fn region(entry: &Entry) -> Option<Value> {
    let line = positive(entry.lnum)?;
    let mut region = json!({"startLine": line});
    if let Some(column) = positive(entry.col) {
        region["startColumn"] = column.into();
    }
    let end_line = positive(entry.end_lnum);
    if end_line.is_some_and(|end| end < line) {
        return Some(region);
    }
    if let Some(end) = end_line {
        region["endLine"] = end.into();
    }
    if let Some(end) =
        positive(entry.end_col).filter(|&end| end_line > Some(line) || Some(end) >= entry.col)
    {
        region["endColumn"] = end.into();
    }
    Some(region)
}

/// Names under the current folder are relative, so that the log fits any checkout.
fn artifact(name: &str, folder: &Path) -> Value {
    let path = Path::new(name);
    let path = path.strip_prefix(folder).unwrap_or(path);
    if path.has_root() {
        return json!({"uri": paths::to_uri(path)});
    }
    let uri = for_uri(&path.to_string_lossy().replace(MAIN_SEPARATOR, "/"));
    json!({"uri": uri, "uriBaseId": "%SRCROOT%"})
}
