//! A text with an index of its lines.

use std::ops::{Deref, Range};
use std::sync::OnceLock;

use crate::LineEnds;
use crate::count::Count;

/// A text that never changes, indexed by line. A line ends at `\n`, `\r\n` or `\r`.
#[derive(Debug)]
pub struct Text {
    string: String,
    /// The line starts by each rule of [`LineEnds`], found when first needed.
    line_starts: OnceLock<Vec<usize>>,
    pub(crate) feed_starts: OnceLock<Vec<usize>>,
    pub(crate) unicode_starts: OnceLock<Vec<usize>>,
    pub(crate) is_ascii: bool,
    pub(crate) checkpoints: OnceLock<Vec<Count>>,
}

impl Text {
    pub fn new(string: String) -> Self {
        Self {
            is_ascii: string.is_ascii(),
            string,
            line_starts: OnceLock::new(),
            feed_starts: OnceLock::new(),
            unicode_starts: OnceLock::new(),
            checkpoints: OnceLock::new(),
        }
    }

    pub(crate) fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            let bytes = self.string.as_bytes();
            let is_end = |at: &usize| bytes[*at] == b'\n' || bytes.get(at + 1) != Some(&b'\n');
            let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(is_end);
            std::iter::once(0).chain(ends.map(|at| at + 1)).collect()
        })
    }

    pub fn as_str(&self) -> &str {
        &self.string
    }

    /// A text that ends with a line end has one more, empty, line.
    pub fn line_count(&self) -> usize {
        self.line_starts().len()
    }

    /// A line without its line end.
    pub fn line(&self, line: usize) -> Option<Range<usize>> {
        self.lines_by(LineEnds::Cr).line(line)
    }

    /// The rule of a reader that takes a stray `\r` for part of its line, but knows the files of
    /// classic Mac OS.
    #[doc(hidden)]
    pub fn usual_line_ends(&self) -> LineEnds {
        if self.lines_by(LineEnds::Lf).line(1).is_some() { LineEnds::Lf } else { LineEnds::Cr }
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|start| *start <= offset) - 1
    }

    /// The line that holds `offset`, without its line end.
    pub fn line_around(&self, offset: usize) -> Range<usize> {
        self.line(self.line_of(offset)).unwrap_or_default()
    }

    /// What ends the first line. A stray `\r` does not count.
    pub fn line_ending(&self) -> &str {
        let by_feeds = self.lines_by(LineEnds::Lf);
        match (by_feeds.line(0), by_feeds.line(1)) {
            (Some(first), Some(second)) => &self[first.end..second.start],
            _ if self.line_starts().len() > 1 => "\r",
            _ => "\n",
        }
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
