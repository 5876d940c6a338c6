//! SARIF 2.1.0. A log has one run, whatever the tools: GitHub refuses a file with many, and closes
//! an alert only when the run that raised it comes again without it.

use std::io::{self, Write};

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use serde::Serialize;
use serde_json::{Value, json};

use crate::escape::{for_sarif, for_uri, in_json};

/// All of a log but its results.
pub struct Log<'a> {
    pub schema: &'static str,
    pub driver: Driver<'a>,
    /// Whether everything that should have been linted was, if that is known.
    pub is_complete: Option<bool>,
    pub column_kind: Option<&'static str>,
    /// Otherwise each result takes one line, and only one is in memory at a time.
    pub is_indented: bool,
}

#[derive(Serialize)]
pub struct Driver<'a> {
    pub name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub version: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rules: Option<Vec<Rule>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Rule {
    pub id: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub short_description: Message,
    pub full_description: Message,
    pub help: Message,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub help_uri: Option<String>,
    pub properties: Value,
}

/// What SARIF calls a result.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Finding {
    pub message: Message,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub level: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rule_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rule_index: Option<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub locations: Vec<Location>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub partial_fingerprints: Option<Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub related_locations: Vec<Location>,
    /// The schema allows no two alike.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub fixes: Vec<Fix>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub suppressions: Option<Value>,
}

/// Text that a reader shows as it was given.
#[derive(Default, Serialize)]
pub struct Message {
    text: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Location {
    physical_location: PhysicalLocation,
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<Message>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PhysicalLocation {
    artifact_location: Artifact,
    #[serde(skip_serializing_if = "Option::is_none")]
    region: Option<Region>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Artifact {
    pub uri: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub uri_base_id: Option<&'static str>,
}

/// It counts from 1, and cannot end before it starts.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Region {
    pub start_line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start_column: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end_line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end_column: Option<usize>,
}

#[derive(PartialEq, Serialize)]
pub struct Fix(Value);

pub fn write(
    out: &mut impl Write,
    log: &Log<'_>,
    findings: impl Iterator<Item = Finding>,
) -> io::Result<()> {
    let mut run = json!({ "tool": { "driver": log.driver } });
    if let Some(is_complete) = log.is_complete {
        run["invocations"] = json!([{ "executionSuccessful": is_complete }]);
    }
    if let Some(kind) = log.column_kind {
        run["columnKind"] = json!(kind);
    }
    run["results"] = json!([]);
    let mut whole = json!({ "$schema": log.schema, "version": "2.1.0", "runs": [run] });
    if log.is_indented {
        whole["runs"][0]["results"] = findings.map(|finding| json!(finding)).collect();
        return writeln!(out, "{}", in_json(format!("{whole:#}")));
    }
    const END: &str = "]}]}";
    let empty = in_json(whole.to_string());
    write!(out, "{}", &empty[..empty.len() - END.len()])?;
    for (index, finding) in findings.enumerate() {
        let separator = if index == 0 { "" } else { "," };
        write!(out, "{separator}\n{}", in_json(serde_json::to_string(&finding)?))?;
    }
    writeln!(out, "\n{END}")
}

/// `url` as the schema wants it, unless it is not absolute.
pub fn absolute_uri(url: &str) -> Option<String> {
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
    url.contains("://").then(|| utf8_percent_encode(url, NOT_IN_A_URI).to_string())
}

impl Message {
    pub fn new(text: &str) -> Self {
        Self { text: for_sarif(text) }
    }
}

impl Location {
    pub fn new(artifact_location: Artifact, region: Option<Region>) -> Self {
        let physical_location = PhysicalLocation { artifact_location, region };
        Self { physical_location, id: None, message: None }
    }

    /// As one of a finding's related locations.
    pub fn related(self, id: usize, message: &str) -> Self {
        Self { id: Some(id), message: Some(Message::new(message)), ..self }
    }
}

impl Artifact {
    /// `name` has `/` between its parts.
    pub fn relative(name: &str) -> Self {
        Self { uri: for_uri(name), uri_base_id: None }
    }
}

impl Fix {
    pub fn new<'a>(
        title: &str,
        is_safe: bool,
        file: &Artifact,
        edits: impl Iterator<Item = (Region, &'a str)>,
    ) -> Self {
        let replacement = |(region, text)| json!({ "deletedRegion": region, "insertedContent": { "text": text } });
        let replacements: Value = edits.map(replacement).collect();
        Self(json!({
            "description": Message::new(title),
            "artifactChanges": [{ "artifactLocation": file, "replacements": replacements }],
            "properties": { "safe": is_safe },
        }))
    }
}
