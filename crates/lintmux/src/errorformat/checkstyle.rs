//! `-w checkstyle`: entries as Checkstyle's errors.

use std::io::{self, Write};

use lintmux_errorformat::Entry;

use super::fields::{message, positive, rule, severity};
use crate::formats::checkstyle::{self, Error};

/// Writes `entries` grouped by file, and sorted by position.
pub fn write(mut entries: Vec<Entry>, out: &mut impl Write) -> io::Result<()> {
    entries.sort_by(|one, other| {
        (&one.filename, one.lnum, one.col).cmp(&(&other.filename, other.lnum, other.col))
    });
    checkstyle::write(out, "1.0", entries.iter().map(error))
}

fn error(entry: &Entry) -> Error<'_> {
    Error {
        file: &entry.filename,
        line: entry.lnum.unwrap_or(0) as usize,
        column: positive(entry.col).map(|column| column as usize),
        severity: match severity(entry) {
            Some("note") => "info",
            known => known.unwrap_or("error"),
        },
        message: message(entry),
        source: rule(entry),
    }
}
