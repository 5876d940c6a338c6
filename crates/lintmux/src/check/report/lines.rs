//! The formats with one line of text for each finding.

use std::io::{self, Write};

use lintmux_config::keys::Severity;
use lintmux_text::Columns;

use super::entry::Entry;
use crate::escape;

pub fn write_gcc(out: &mut impl Write, entry: &Entry<'_>) -> io::Result<()> {
    // Vim counts a quickfix column in bytes.
    let [start, _] = entry.place(Columns::Bytes);
    let severity = match entry.finding.severity {
        Severity::Error if !entry.is_suppressed => "error",
        Severity::Warning if !entry.is_suppressed => "warning",
        _ => "note",
    };
    let (name, words) = (entry.name, entry.in_one_line());
    let line = format!("{name}:{}:{}: {severity}: {words}", start.line, start.column);
    writeln!(out, "{}", escape::for_terminal(&line))
}

pub fn write_github(out: &mut impl Write, entry: &Entry<'_>) -> io::Result<()> {
    let [start, end] = entry.place(Columns::Chars);
    let command = match entry.finding.severity {
        Severity::Error if !entry.is_suppressed => "error",
        Severity::Warning if !entry.is_suppressed => "warning",
        _ => "notice",
    };
    let file = escape::for_github_property(entry.name);
    write!(out, "::{command} file={file},line={},endLine={}", start.line, end.line)?;
    // GitHub refuses columns in an annotation of several lines.
    if start.line == end.line {
        write!(out, ",col={},endColumn={}", start.column, end.column)?;
    }
    let (name, selector, message) = (entry.name, entry.selector(), entry.marked_message());
    // GitHub keeps ten annotations of a kind, and its log shows nothing but the message.
    let message = format!("{name}:{}:{}: [{selector}] {message}", start.line, start.column);
    let title = escape::for_github_property(&selector);
    writeln!(out, ",title={title}::{}", escape::for_github(&message))
}
