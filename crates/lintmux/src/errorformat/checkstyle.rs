//! `-w checkstyle`.

use std::io::{self, Write};

use lintmux_errorformat::Entry;

use super::fields::{message, positive, rule, severity};
use crate::escape::for_xml;

/// Writes `entries` grouped by file, and sorted by position.
pub fn write(mut entries: Vec<Entry>, out: &mut impl Write) -> io::Result<()> {
    entries.sort_by(|one, other| {
        (&one.filename, one.lnum, one.col).cmp(&(&other.filename, other.lnum, other.col))
    });
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<checkstyle version="1.0">"#)?;
    for file in entries.chunk_by(|one, other| one.filename == other.filename) {
        writeln!(out, r#"  <file name="{}">"#, for_xml(&file[0].filename))?;
        for entry in file {
            write_error(entry, out)?;
        }
        writeln!(out, "  </file>")?;
    }
    writeln!(out, "</checkstyle>")
}

fn write_error(entry: &Entry, out: &mut impl Write) -> io::Result<()> {
    write!(out, r#"    <error line="{}""#, entry.lnum.unwrap_or(0))?;
    if let Some(column) = positive(entry.col) {
        write!(out, r#" column="{column}""#)?;
    }
    let severity = match severity(entry) {
        Some("note") => "info",
        known => known.unwrap_or("error"),
    };
    write!(out, r#" severity="{severity}" message="{}""#, for_xml(message(entry)))?;
    if let Some(rule) = rule(entry) {
        write!(out, r#" source="{}""#, for_xml(&rule))?;
    }
    writeln!(out, "/>")
}
