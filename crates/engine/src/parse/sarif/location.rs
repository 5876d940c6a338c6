//! Reads the file and the region of a SARIF location (sections 3.4 and 3.30).

use lintmux_config::keys::Columns;
use percent_encoding::percent_decode_str;
use serde_json::Value;

use crate::parse::json::{index, integer, text};
use crate::parse::report::{Point, Report, Span};

/// No log chains more bases, unless they form a loop.
const MAX_BASES: usize = 32;

pub fn located(location: &Value, run: &Value) -> Report {
    let physical = &location["physicalLocation"];
    let (span, columns) = region(&physical["region"], run);
    Report { file: file(&physical["artifactLocation"], run), span, columns, ..Report::default() }
}

pub fn region(region: &Value, run: &Value) -> (Span, Option<Columns>) {
    let number = |key: &str| integer(&region[key]).filter(|number| *number >= 0);
    let unit = (run["columnKind"] == "unicodeCodePoints").then_some(Columns::Chars);
    let by_offset = |offset: &str, length: &str| {
        let point = |offset| Point { offset: Some(offset), ..Point::default() };
        number(offset).map(|start| Span {
            start: point(start),
            end: point(start.saturating_add(number(length).unwrap_or(0))),
        })
    };
    if number("startLine").is_none() {
        let by_bytes =
            || by_offset("byteOffset", "byteLength").map(|span| (span, Some(Columns::Bytes)));
        return by_offset("charOffset", "charLength")
            .map(|span| (span, unit))
            .or_else(by_bytes)
            .unwrap_or_default();
    }
    let start_column = number("startColumn").or_else(|| number("endColumn").map(|_| 1));
    (
        Span {
            start: Point::from_one(number("startLine"), start_column),
            end: Point::from_one(number("endLine"), number("endColumn")),
        },
        unit,
    )
}

/// A `file:` URI or a path. One whose bases lead to no folder is relative to the working folder.
pub fn file(artifact: &Value, run: &Value) -> String {
    let listed = || Some(&run["artifacts"][index(&artifact["index"])?]["location"]);
    let mut location =
        if artifact["uri"].is_string() { artifact } else { listed().unwrap_or(artifact) };
    let mut uri = text(&location["uri"]).unwrap_or_default();
    let is_file_uri = |uri: &str| uri.get(..5).is_some_and(|it| it.eq_ignore_ascii_case("file:"));
    for _ in 0..MAX_BASES {
        let is_complete = uri.is_empty() || uri.starts_with('/') || is_file_uri(&uri);
        let Some(id) = location["uriBaseId"].as_str().filter(|_| !is_complete) else { break };
        location = &run["originalUriBaseIds"][id];
        let is_local = |base: &String| is_file_uri(base) || !base.contains("://");
        if let Some(base) = text(&location["uri"]).filter(is_local) {
            uri = format!("{}/{uri}", base.strip_suffix('/').unwrap_or(&base));
        }
    }
    if is_file_uri(&uri) { uri } else { percent_decode_str(&uri).decode_utf8_lossy().into_owned() }
}
