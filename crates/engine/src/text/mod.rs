//! Text, its lines, and changes to it.

mod edit;
mod units;

use std::ops::{Deref, Range};
use std::sync::OnceLock;

pub use edit::{Edit, apply, difference, follow, follow_untouched, narrow, overlap};
pub use lintmux_config::keys::Columns;

/// A text that never changes, indexed by line. A line ends at `\n`, `\r\n` or `\r`.
#[derive(Debug)]
pub struct Text {
    string: String,
    line_starts: Vec<usize>,
    /// Most linters take a stray `\r` for part of its line. Set only when that makes a difference.
    linter_line_starts: Option<Vec<usize>>,
    is_ascii: bool,
    checkpoints: OnceLock<Vec<units::Count>>,
}

/// Both are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Text {
    pub fn new(string: String) -> Self {
        let bytes = string.as_bytes();
        let is_end = |at: &usize| bytes[*at] == b'\n' || bytes.get(at + 1) != Some(&b'\n');
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(is_end);
        let line_starts: Vec<usize> = std::iter::once(0).chain(ends.map(|at| at + 1)).collect();

        let after_feed = |start: &usize| *start == 0 || bytes[start - 1] == b'\n';
        let feeds = line_starts.iter().copied().filter(after_feed);
        let is_mixed = (2..line_starts.len()).contains(&feeds.clone().count());
        let linter_line_starts = is_mixed.then(|| feeds.collect());
        Self {
            is_ascii: string.is_ascii(),
            string,
            line_starts,
            linter_line_starts,
            checkpoints: OnceLock::new(),
        }
    }

    pub fn as_str(&self) -> &str {
        &self.string
    }

    /// A text that ends with a line end has one more, empty, line.
    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    /// A line without its line end.
    pub fn line(&self, line: usize) -> Option<Range<usize>> {
        self.line_in(&self.line_starts, line)
    }

    /// A line as linters count them.
    pub fn linter_line(&self, line: usize) -> Option<Range<usize>> {
        self.line_in(self.linter_line_starts.as_ref().unwrap_or(&self.line_starts), line)
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|start| *start <= offset) - 1
    }

    /// The line that holds `offset`, without its line end.
    pub fn line_around(&self, offset: usize) -> Range<usize> {
        self.line(self.line_of(offset)).unwrap_or_default()
    }

    /// What ends the first line.
    pub fn line_ending(&self) -> &str {
        match (self.line(0), self.line_starts.get(1)) {
            (Some(first), Some(&second)) => &self.string[first.end..second],
            _ => "\n",
        }
    }

    fn line_in(&self, starts: &[usize], line: usize) -> Option<Range<usize>> {
        let start = *starts.get(line)?;
        let Some(&next) = starts.get(line + 1) else {
            return Some(start..self.string.len());
        };
        Some(start..next - if self.string[start..next].ends_with("\r\n") { 2 } else { 1 })
    }
}

/// At most `length` characters of `text`, and an ellipsis if that is not all.
pub fn shorten(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.string
    }
}
