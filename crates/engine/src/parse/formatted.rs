//! Reads what errorformat patterns match.

use std::borrow::Cow;

use lintmux_config::keys::Columns;
use lintmux_config::spec::OutputSpec;
use lintmux_errorformat::{Entry, Errorformat};

use super::place::Placer;
use super::report::{Point, Report, Span};
use crate::Step;

const MAX_LINE_BYTES: usize = 64 << 10;
/// A pattern that may backtrack reads little more than this of a line.
const BACKTRACKING_BYTES: usize = 4000;

/// With `needs_line`, a match that has no line number is passed over.
pub fn read(
    format: &Errorformat,
    text: &str,
    step: &Step,
    needs_line: bool,
    placer: &mut Placer<'_>,
) -> Result<(), String> {
    let add = |entries: Vec<Entry>, placer: &mut Placer<'_>| {
        for entry in entries {
            // Only the disk can tell a name with a space from prose that happens to fit the pattern.
            let is_prose = entry.filename.contains(' ') && !placer.files.exists(&entry.filename);
            if !is_prose && (entry.lnum.is_some() || !needs_line) {
                placer.add(report(entry, &step.spec().output))?;
            }
        }
        placer.check_time()
    };
    let mut parser = format.parser(&step.root);
    for line in text.split_inclusive('\n') {
        parser.push(&fitted(line, format, step));
        if let Some(index) = parser.exhausted().first() {
            return Err(format!("pattern {} of `lint-formats` backtracks without end", index + 1));
        }
        add(parser.take(), placer)?;
    }
    add(parser.finish(), placer)
}

fn report(entry: Entry, spec: &OutputSpec) -> Report {
    // Column 0 means the whole line, unless the offset says that the tool counts from 0.
    let counts_from_zero = spec.column_shift > 0;
    let column = |column: Option<u32>| {
        column.filter(|column| *column > 0 || counts_from_zero).map(i64::from)
    };
    Report {
        span: Span {
            start: Point::from_one(entry.lnum.map(i64::from), column(entry.col)),
            end: Point::from_one(
                entry.end_lnum.filter(|line| *line > 0).map(i64::from),
                column(entry.end_col),
            ),
        },
        columns: (entry.vcol && spec.columns.is_none()).then_some(Columns::Display),
        severity: entry.kind.map(String::from),
        number: entry.nr,
        // A format without `%m` leaves the line itself as the only words there are.
        message: if entry.text.trim().is_empty() { entry.lines.join("\n") } else { entry.text },
        file: entry.filename,
        lines: entry.lines,
        ..Report::default()
    }
}

/// A very long line loses its middle, unless that is what makes it a finding.
fn fitted<'a>(line: &'a str, format: &Errorformat, step: &Step) -> Cow<'a, str> {
    if line.len() <= BACKTRACKING_BYTES {
        return line.into();
    }
    let boundary = |near: usize| (0..=near).rfind(|at| line.is_char_boundary(*at)).unwrap_or(0);
    let cut_to = |length: usize| match line.len().checked_sub(length / 2) {
        Some(end) if line.len() > length => {
            Cow::from([&line[..boundary(length / 2)], &line[boundary(end)..]].concat())
        }
        _ => line.into(),
    };
    let is_finding = |line: &str| {
        let mut parser = format.parser(&step.root);
        parser.push(line);
        !parser.finish().is_empty()
    };
    let mut forms = [MAX_LINE_BYTES, BACKTRACKING_BYTES, usize::MAX].into_iter().map(cut_to);
    forms.find(|form| is_finding(form)).unwrap_or_else(|| cut_to(MAX_LINE_BYTES))
}
