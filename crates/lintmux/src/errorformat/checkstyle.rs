//! `-w checkstyle`.

use std::io::{self, Write};

use lintmux_errorformat::Entry;

use super::output::{message, positive, rule, severity};

/// Writes `entries` grouped by file, and sorted by position.
pub fn write(mut entries: Vec<Entry>, out: &mut impl Write) -> io::Result<()> {
    entries.sort_by(|one, other| {
        (&one.filename, one.lnum, one.col).cmp(&(&other.filename, other.lnum, other.col))
    });
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<checkstyle version="1.0">"#)?;
    for file in entries.chunk_by(|one, other| one.filename == other.filename) {
        writeln!(out, r#"  <file name="{}">"#, escape(&file[0].filename))?;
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
    write!(out, r#" severity="{severity}" message="{}""#, escape(message(entry)))?;
    if let Some(rule) = rule(entry) {
        write!(out, r#" source="{}""#, escape(&rule))?;
    }
    writeln!(out, "/>")
}

/// `text` as an attribute's value. A parser would turn raw line breaks and tabs into spaces, and
/// XML 1.0 cannot hold the other control characters at all.
fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\t' | '\n' | '\r' => escaped.push_str(&format!("&#{};", u32::from(character))),
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}
