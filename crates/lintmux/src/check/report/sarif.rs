//! Findings as SARIF's results, with their rules and fixes.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::Range;

use lintmux_config::keys::Severity;
use lintmux_engine::{Fix, Related, Text};
use lintmux_text::{Columns, LineEnds};
use serde_json::json;

use super::entry::Entry;
use super::fingerprint::Fingerprints;
use super::line_hash::LineHashes;
use crate::formats::sarif::{
    self, Artifact, Driver, Finding, Location, Log, Message, Region, Rule,
};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

pub fn write(out: &mut impl Write, entries: &[Entry<'_>], is_complete: bool) -> io::Result<()> {
    let mut rules: BTreeMap<String, &Entry<'_>> = BTreeMap::new();
    for entry in entries {
        rules.entry(entry.selector()).or_insert(entry);
    }
    let ids: &Vec<&String> = &rules.keys().collect();
    let log = Log {
        schema: SCHEMA,
        driver: Driver {
            name: "lintmux",
            version: Some(env!("CARGO_PKG_VERSION")),
            rules: Some(rules.values().map(|entry| rule(entry)).collect()),
        },
        is_complete: Some(is_complete),
        column_kind: Some("utf16CodeUnits"),
        is_indented: false,
    };
    let with_line_hashes = entries.chunk_by(Entry::shares_file).flat_map(|file| {
        let (text, hashes) = (file[0].text(), LineHashes::new(file[0].text()));
        file.iter().map(move |entry| {
            let start =
                text.lines_by(LineEnds::Lf).position(entry.finding.range.start, Columns::Bytes);
            (entry, hashes.of(start.line))
        })
    });
    let mut fingerprints = Fingerprints::default();
    let findings = with_line_hashes.map(|(entry, line_hash)| {
        let id = entry.selector();
        Finding {
            rule_index: Some(ids.partition_point(|other| **other < id)),
            rule_id: Some(id),
            partial_fingerprints: Some(json!({
                "lintmux/v1": fingerprints.next(entry),
                "primaryLocationLineHash": line_hash,
            })),
            ..finding(entry)
        }
    });
    sarif::write(out, &log, findings)
}

/// Its words come from no message, since a reader shows them beside every finding of the rule.
fn rule(entry: &Entry<'_>) -> Rule {
    let (tool, name) = (&entry.finding.tool.name, &entry.finding.rule);
    let help_uri = entry.finding.url.as_deref().and_then(sarif::absolute_uri);
    let (short, full) = match name {
        Some(name) => (format!("{name} ({tool})"), format!("The rule {name} of {tool}.")),
        None => (tool.clone(), format!("A finding of {tool} that names no rule.")),
    };
    let help = match &help_uri {
        Some(uri) => format!("{full} See {uri}"),
        None => format!("{full} See that tool's documentation."),
    };
    Rule {
        id: entry.selector(),
        name: name.clone(),
        short_description: Message::new(&short),
        full_description: Message::new(&full),
        help: Message::new(&help),
        help_uri,
        properties: json!({ "tags": [tool] }),
    }
}

fn finding(entry: &Entry<'_>) -> Finding {
    let finding = entry.finding;
    let mut fixes = Vec::new();
    for fix in finding.fixes.iter().map(|one| fix(entry, one)) {
        if !fixes.contains(&fix) {
            fixes.push(fix);
        }
    }
    let others = finding.related.iter().enumerate();
    Finding {
        message: Message::new(&finding.message),
        level: Some(match finding.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Information | Severity::Hint => "note",
        }),
        locations: vec![location(entry, entry.name, entry.text(), &finding.range)],
        related_locations: others.map(|(id, other)| related(entry, id, other)).collect(),
        fixes,
        suppressions: entry.is_suppressed.then(|| json!([{ "kind": "inSource" }])),
        ..Finding::default()
    }
}

fn related(entry: &Entry<'_>, id: usize, related: &Related) -> Location {
    let location = match &related.document {
        Some(other) => location(entry, &entry.name_of(other), &other.text, &related.range),
        None => location(entry, entry.name, entry.text(), &related.range),
    };
    location.related(id, &related.message)
}

fn fix(entry: &Entry<'_>, fix: &Fix) -> sarif::Fix {
    let edits =
        fix.edits.iter().map(|edit| (region(entry, entry.text(), &edit.range), &*edit.text));
    let title = fix.title.clone().unwrap_or_else(|| format!("Fix {}", entry.selector()));
    sarif::Fix::new(&title, fix.is_safe, &Artifact::relative(entry.name), edits)
}

fn location(entry: &Entry<'_>, name: &str, text: &Text, range: &Range<usize>) -> Location {
    Location::new(Artifact::relative(name), Some(region(entry, text, range)))
}

fn region(entry: &Entry<'_>, text: &Text, range: &Range<usize>) -> Region {
    let [start, end] = entry.place_in(text, range, Columns::Utf16);
    Region {
        start_line: start.line,
        start_column: Some(start.column),
        end_line: Some(end.line),
        end_column: Some(end.column),
    }
}
