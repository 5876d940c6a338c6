//! A finding as a tool printed it, before it is placed in any text. Every parser yields these.

use lintmux_config::keys::Columns;

use crate::Tag;

#[derive(Debug, Default)]
pub struct Report {
    /// A path, a `file:` URI, a name for standard input, or empty.
    pub file: String,
    pub message: String,
    /// The tool's own word or letter.
    pub severity: Option<String>,
    pub rule: Option<String>,
    /// Stands in for the rule if no pattern finds one.
    pub number: Option<u32>,
    pub url: Option<String>,
    pub tags: Vec<Tag>,
    pub span: Span,
    /// In a notebook, the cell from whose start its lines count. The first is 1.
    pub cell: Option<usize>,
    /// The same, from a tool that counts only code cells.
    pub code_cell: Option<usize>,
    pub columns: Option<Columns>,
    pub tab_width: Option<usize>,
    /// Text to look for on the line.
    pub token: Option<String>,
    pub anchor_line: Option<i64>,
    /// Of each, only the file, span and message count.
    pub related: Vec<Report>,
    pub fixes: Vec<ReportedFix>,
    /// It kept the tool from going on.
    pub is_fatal: bool,
    /// The output that it was read from, if that was text.
    pub lines: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: Point,
    /// Exclusive.
    pub end: Point,
}

/// Counted from 0, but any part may be missing, or out of range on either side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Point {
    pub line: Option<i64>,
    pub column: Option<i64>,
    /// From the start of the file, in the same unit. It wins over the other two.
    pub offset: Option<i64>,
}

#[derive(Debug, Default)]
pub struct ReportedFix {
    pub title: Option<String>,
    pub is_safe: bool,
    pub columns: Option<Columns>,
    /// An edit without a span replaces the finding's own text.
    pub edits: Vec<(Option<Span>, String)>,
}

impl Point {
    pub fn from_one(line: Option<i64>, column: Option<i64>) -> Self {
        Self {
            line: line.map(|line| line.saturating_sub(1)),
            column: column.map(|column| column.saturating_sub(1)),
            offset: None,
        }
    }

    pub fn is_missing(&self) -> bool {
        *self == Self::default()
    }
}
