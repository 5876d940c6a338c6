//! A table of lines. They end at `\n`, `\r\n` or a lone `\r`, and a byte order mark is in none.

use std::ops::Range;

#[derive(Debug)]
pub struct Lines<'a> {
    pub text: &'a str,
    /// Each line without its line end. Text that ends in one has no empty line after it.
    ranges: Vec<Range<usize>>,
}

pub const BLANKS: [char; 3] = [' ', '\t', '\u{c}'];

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut ranges = Vec::new();
        let mut start = body_start(text);
        loop {
            let end = line_end(text, start);
            ranges.push(start..end);
            start = next_line(text, end);
            if start >= text.len() {
                return Self { text, ranges };
            }
        }
    }

    pub fn count(&self) -> usize {
        self.ranges.len()
    }

    /// The line that holds `offset`, or the nearest one.
    pub fn line_of(&self, offset: usize) -> usize {
        self.ranges.partition_point(|range| range.start <= offset).saturating_sub(1)
    }

    /// Where the line starts. Lines after the last start at the end of the text.
    pub fn start(&self, line: usize) -> usize {
        self.range(line).start
    }

    /// Where the line ends, before its line end.
    pub fn end(&self, line: usize) -> usize {
        self.range(line).end
    }

    pub fn range(&self, line: usize) -> Range<usize> {
        self.ranges.get(line).cloned().unwrap_or(self.text.len()..self.text.len())
    }

    pub fn get(&self, line: usize) -> &'a str {
        &self.text[self.range(line)]
    }

    /// The line without the blanks around it.
    pub fn content(&self, line: usize) -> &'a str {
        self.get(line).trim_matches(BLANKS)
    }

    pub fn content_start(&self, line: usize) -> usize {
        self.start(line) + self.indent(line).len()
    }

    pub fn content_end(&self, line: usize) -> usize {
        self.content_start(line) + self.content(line).len()
    }

    pub fn indent(&self, line: usize) -> &'a str {
        let text = self.get(line);
        &text[..text.len() - text.trim_start_matches(BLANKS).len()]
    }

    pub fn is_blank(&self, line: usize) -> bool {
        self.content(line).is_empty()
    }

    /// The first line from this one on that is not blank.
    pub fn next_filled(&self, line: usize) -> Option<usize> {
        (line..self.count()).find(|&line| !self.is_blank(line))
    }

    /// The line's own line end, which the last line may lack.
    pub fn ending(&self, line: usize) -> &'a str {
        &self.text[self.end(line)..self.start(line + 1)]
    }

    /// The line end for a new line beside this one.
    pub fn ending_near(&self, line: usize) -> &'a str {
        [line, line.saturating_sub(1), 0]
            .into_iter()
            .map(|line| self.ending(line))
            .find(|ending| !ending.is_empty())
            .unwrap_or("\n")
    }
}

/// The offset after a byte order mark.
pub fn body_start(text: &str) -> usize {
    if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 }
}

/// The offset of the first line end from `at` on, or the end of the text.
pub fn line_end(text: &str, at: usize) -> usize {
    let rest = text.as_bytes().get(at..).unwrap_or_default();
    rest.iter()
        .position(|byte| matches!(byte, b'\n' | b'\r'))
        .map_or(text.len(), |found| at + found)
}

/// The start of the line after the one that holds `at`, or the end of the text.
pub fn next_line(text: &str, at: usize) -> usize {
    let end = line_end(text, at);
    let width = if text[end..].starts_with("\r\n") { 2 } else { 1 };
    (end + width).min(text.len())
}
