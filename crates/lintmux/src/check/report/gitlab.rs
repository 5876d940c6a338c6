//! GitLab's Code Quality report.

use std::io::{self, Write};

use lintmux_config::keys::Severity;
use lintmux_text::Columns;
use serde_json::json;

use super::entry::Entry;
use super::fingerprint::Fingerprints;
use crate::escape::{in_json, without_controls};

pub fn write(out: &mut impl Write, entries: &[Entry<'_>]) -> io::Result<()> {
    let mut fingerprints = Fingerprints::default();
    write!(out, "[")?;
    for (index, entry) in entries.iter().enumerate() {
        let [start, end] = entry.place(Columns::Chars);
        // Its last line is the last that it reaches into.
        let last = if end.column == 1 { start.line.max(end.line - 1) } else { end.line };
        let issue = json!({
            // A merge request shows the description without the check's name.
            "description": without_controls(&entry.in_one_line()),
            "check_name": without_controls(&entry.selector()),
            "fingerprint": fingerprints.next(entry),
            "severity": match entry.finding.severity {
                Severity::Error if !entry.is_suppressed => "major",
                Severity::Warning if !entry.is_suppressed => "minor",
                _ => "info",
            },
            "location": { "path": entry.name, "lines": { "begin": start.line, "end": last } },
        });
        let separator = if index == 0 { "" } else { "," };
        write!(out, "{separator}\n{}", in_json(issue.to_string()))?;
    }
    writeln!(out, "\n]")
}
