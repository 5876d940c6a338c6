//! One finding, as every format needs it.

use std::ops::Range;
use std::path::Path;

use lintmux_engine::job::Reviewed;
use lintmux_engine::{Document, Finding, Position, Text, paths};
use lintmux_text::{Columns, LineEnds};

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub file: &'a Reviewed,
    /// What this format calls the file.
    pub name: &'a str,
    pub finding: &'a Finding,
    pub is_suppressed: bool,
    pub line_ends: LineEnds,
}

impl Entry<'_> {
    pub fn text(&self) -> &Text {
        &self.file.document.text
    }

    /// The finding's start and end, counted from 1.
    pub fn place(&self, unit: Columns) -> [Position; 2] {
        self.place_in(self.text(), &self.finding.range, unit)
    }

    /// A range's start and end, counted from 1.
    pub fn place_in(&self, text: &Text, range: &Range<usize>, unit: Columns) -> [Position; 2] {
        [range.start, range.end].map(|offset| {
            let Position { line, column } = text.lines_by(self.line_ends).position(offset, unit);
            Position { line: line + 1, column: column + 1 }
        })
    }

    /// In a notebook: the cell's number, its source, and the finding's range in that.
    pub fn in_cell(&self) -> Option<(usize, Text, Range<usize>)> {
        let cells = self.file.cells.as_ref()?;
        let range = cells.range_in(&self.finding.range)?;
        let cell = cells.section_at(range.start)?;
        let own = cells.range_of(cell);
        let range = range.start - own.start..range.end.min(own.end).max(range.start) - own.start;
        Some((cell.number, Text::new(cells.text[own].to_owned()), range))
    }

    /// `tool:rule`, as `rules` and directives name it.
    pub fn selector(&self) -> String {
        let tool = &self.finding.tool.name;
        self.finding.rule.as_ref().map_or_else(|| tool.clone(), |rule| format!("{tool}:{rule}"))
    }

    /// For the formats that have no other way to say that a finding is suppressed.
    pub fn marked_message(&self) -> String {
        let mark = if self.is_suppressed { " (suppressed)" } else { "" };
        format!("{}{mark}", self.finding.message)
    }

    /// The message without its line breaks, and then the selector.
    pub fn in_one_line(&self) -> String {
        let message = self.marked_message();
        let lines = message.lines().map(str::trim).filter(|line| !line.is_empty());
        format!("{} [{}]", Vec::from_iter(lines).join(" "), self.selector())
    }

    pub fn shares_file(&self, other: &Self) -> bool {
        std::ptr::eq(self.file, other.file)
    }

    /// What the user sees another file called, given the name of this one.
    pub fn name_of(&self, other: &Document) -> String {
        let step = paths::relative(&other.path, self.file.document.folder());
        let name = paths::normalize(&Path::new(self.name).with_file_name(step));
        name.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    }
}
