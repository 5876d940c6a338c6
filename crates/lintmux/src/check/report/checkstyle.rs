//! Findings as Checkstyle's errors.

use std::io::{self, Write};

use lintmux_config::keys::Severity;
use lintmux_text::Columns;

use super::entry::Entry;
use crate::formats::checkstyle::{self, Error};

pub fn write(out: &mut impl Write, entries: &[Entry<'_>]) -> io::Result<()> {
    checkstyle::write(out, "4.3", entries.iter().map(error))
}

fn error<'a>(entry: &Entry<'a>) -> Error<'a> {
    let [start, _] = entry.place(Columns::Chars);
    Error {
        file: entry.name,
        line: start.line,
        column: Some(start.column),
        severity: match entry.finding.severity {
            _ if entry.is_suppressed => "ignore",
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Information | Severity::Hint => "info",
        },
        message: &entry.finding.message,
        source: Some(entry.selector()),
    }
}
