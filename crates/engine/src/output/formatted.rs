//! Reads what errorformat patterns match.

use std::path::Path;

use lintmux_config::keys::{Columns, ToolKeys};
use lintmux_errorformat::{Entry, Errorformat};

use super::report::{Point, Report, Span};

/// `is_file` tells a name with a space from prose that happens to fit the pattern.
pub fn read(
    format: &Errorformat,
    text: &str,
    keys: &ToolKeys,
    root: &Path,
    mut is_file: impl FnMut(&str) -> bool,
) -> Vec<Report> {
    let entries = format.parse(text, root).into_iter();
    entries
        .filter(|entry| !entry.filename.contains(' ') || is_file(&entry.filename))
        .map(|entry| report(entry, keys))
        .collect()
}

fn report(entry: Entry, keys: &ToolKeys) -> Report {
    // Column 0 means the whole line, unless the offset says that the tool counts from 0.
    let counts_from_zero = keys.lint_offset_columns.is_some_and(|offset| offset > 0);
    let column = |column: Option<u32>| {
        column
            .filter(|column| *column > 0 || counts_from_zero)
            .map(i64::from)
    };
    Report {
        span: Span {
            start: Point::from_one(entry.lnum.map(i64::from), column(entry.col)),
            end: Point::from_one(
                entry.end_lnum.filter(|line| *line > 0).map(i64::from),
                column(entry.end_col),
            ),
        },
        columns: (entry.vcol && keys.lint_columns.is_none()).then_some(Columns::Display),
        severity: entry.kind.map(String::from),
        number: entry.nr,
        // A format without `%m` leaves the line itself as the only words there are.
        message: if entry.text.trim().is_empty() {
            entry.lines.join("\n")
        } else {
            entry.text
        },
        file: entry.filename,
        lines: entry.lines,
        ..Report::default()
    }
}
