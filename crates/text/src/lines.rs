//! A text's lines by one rule. Tools and editors disagree on whether a lone `\r` ends a line, so
//! whoever exchanges positions with one says which rule it has.

use std::ops::Range;

use crate::{Columns, LineEnds, Position, Text};

#[derive(Clone, Copy, Debug)]
pub struct Lines<'a> {
    text: &'a Text,
    ends: LineEnds,
    starts: &'a [usize],
}

impl Text {
    #[doc(hidden)]
    pub fn lines_by(&self, ends: LineEnds) -> Lines<'_> {
        let starts = match ends {
            LineEnds::Cr => self.line_starts(),
            LineEnds::Lf => self.feed_starts.get_or_init(|| {
                let is_after_feed = |start: &usize| *start == 0 || self[..*start].ends_with('\n');
                self.line_starts().iter().copied().filter(is_after_feed).collect()
            }),
            LineEnds::Unicode => self.unicode_starts.get_or_init(|| {
                let separators = self.match_indices(['\u{2028}', '\u{2029}']);
                let mut starts = self.line_starts().to_vec();
                starts.extend(separators.map(|(at, separator)| at + separator.len()));
                starts.sort_unstable();
                starts
            }),
        };
        Lines { text: self, ends, starts }
    }
}

impl Lines<'_> {
    /// A line without its line end.
    pub fn line(&self, line: usize) -> Option<Range<usize>> {
        let start = *self.starts.get(line)?;
        let Some(&next) = self.starts.get(line + 1) else {
            return Some(start..self.text.len());
        };
        let whole = &self.text[start..next];
        let ending = match whole.ends_with("\r\n") {
            true => 2,
            false => whole.chars().next_back().map_or(0, char::len_utf8),
        };
        Some(start..next - ending)
    }

    pub fn position(&self, offset: usize, unit: Columns) -> Position {
        let line = self.starts.partition_point(|start| *start <= offset) - 1;
        let range = self.line(line).unwrap_or_default();
        let count = |offset| self.text.count_before(offset, unit);
        Position { line, column: count(offset.min(range.end)) - count(range.start) }
    }

    /// Where only `\n` ends a line, the column after the `\r` of a `\r\n` can be named: an editor
    /// that shows such a `\r` lets the user delete it.
    pub fn offset(&self, position: Position, unit: Columns) -> usize {
        let Some(line) = self.line(position.line) else {
            return self.text.len();
        };
        let offset = self.text.offset_in(line, position.column, unit, 1);
        let is_past_return = self.ends == LineEnds::Lf
            && self.text[offset..].starts_with("\r\n")
            && self.position(offset, unit).column + 1 == position.column;
        offset + usize::from(is_past_return)
    }
}
