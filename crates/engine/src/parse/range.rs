//! Turns a tool's lines and columns into a range of the text.

use std::ops::Range;

use lintmux_config::keys::Columns;

use super::report::{Point, Span};
use crate::Text;
use lintmux_text::Lines;

/// A text, and how one tool counts in it.
#[derive(Clone, Copy)]
pub struct Ruler<'a> {
    pub text: &'a Text,
    pub lines: Lines<'a>,
    pub unit: Columns,
    pub tab_width: usize,
    pub line_shift: i64,
    pub column_shift: i64,
}

impl Ruler<'_> {
    /// The range to mark. With a `token`, `repeat` says how many like findings came before this one.
    pub fn mark(&self, span: Span, token: Option<&str>, repeat: usize) -> Range<usize> {
        let Span { start, end } = span;
        let line = self.visible_line(start);
        let column = (start.column.is_some() || start.offset.is_some())
            .then(|| self.exact(start).clamp(line.start, line.end));
        if let Some(found) = token.and_then(|token| self.find(token, line.clone(), column, repeat))
        {
            return found;
        }
        let end = match (end.line, end.column, end.offset) {
            (None, None, None) => None,
            (Some(_), None, None) => Some(self.words_of(self.visible_line(end)).end)
                .filter(|end| column.is_none() || *end > line.end),
            _ => Some(self.exact(Point { line: end.line.or(start.line), ..end })),
        };
        match (column, end) {
            (Some(start), Some(end)) if end > start => start..end,
            (Some(start), _) => start..start + word_length(&self.text[start..line.end]),
            (None, end) => {
                let words = self.words_of(line);
                words.start..end.filter(|end| *end > words.start).unwrap_or(words.end)
            }
        }
    }

    /// The range that an edit replaces, which is never widened. `None` if it makes no sense.
    pub fn replaced(&self, span: Span) -> Option<Range<usize>> {
        let Span { start, end } = span;
        start.line.or(start.offset)?;
        let from = self.exact(start);
        let to = match (end.column.or(end.offset), end.line.or(start.line)) {
            (Some(_), line) => self.exact(Point { line, ..end }),
            _ if end.is_missing() && start.column.or(start.offset).is_some() => from,
            (None, line) => self.line(line).map_or(self.text.len(), |line| line.end),
        };
        (from <= to).then_some(from..to)
    }

    pub fn line_start(&self, line: i64) -> usize {
        self.visible_line(Point { line: Some(line), ..Point::default() }).start
    }

    fn line(&self, line: Option<i64>) -> Option<Range<usize>> {
        self.lines.line(line.map_or(0, |line| index(line.saturating_add(self.line_shift))))
    }

    fn exact(&self, point: Point) -> usize {
        if let Some(offset) = point.offset {
            let at = self.text.offset_after(index(offset), self.unit);
            return at
                - usize::from(
                    self.text[..at].ends_with('\r') && self.text[at..].starts_with('\n'),
                );
        }
        let column =
            point.column.map_or(0, |column| index(column.saturating_add(self.column_shift)));
        self.line(point.line).map_or(self.text.len(), |line| {
            self.text.offset_in(line, column, self.unit, self.tab_width)
        })
    }

    /// The point's line, or the last that an editor shows. The final line end starts no line there.
    fn visible_line(&self, point: Point) -> Range<usize> {
        let line = if point.offset.is_some() {
            Some(self.text.line_around(self.exact(point)))
        } else {
            self.line(point.line)
        };
        line.filter(|line| line.start < self.text.len())
            .unwrap_or_else(|| self.text.line_around(self.text.len().saturating_sub(1)))
    }

    /// A line without the space around it, unless it is all space.
    fn words_of(&self, line: Range<usize>) -> Range<usize> {
        let text = &self.text[line.clone()];
        let start = line.end - text.trim_start().len();
        if start == line.end { line } else { start..line.start + text.trim_end().len() }
    }

    /// Prefers whole words, and of those the one nearest to `column`.
    fn find(
        &self,
        token: &str,
        line: Range<usize>,
        column: Option<usize>,
        repeat: usize,
    ) -> Option<Range<usize>> {
        if let Some(at) = column.filter(|at| self.text[*at..].starts_with(token)) {
            return Some(at..at + token.len());
        }
        let all: Vec<usize> =
            self.text[line.clone()].match_indices(token).map(|(at, _)| line.start + at).collect();
        let is_whole = |at: &usize| {
            let joins_left = token.starts_with(is_word) && self.text[..*at].ends_with(is_word);
            let joins_right =
                token.ends_with(is_word) && self.text[at + token.len()..].starts_with(is_word);
            !joins_left && !joins_right
        };
        let whole: Vec<usize> = all.iter().copied().filter(is_whole).collect();
        let candidates = if whole.is_empty() { all } else { whole };
        let at = match column {
            Some(column) => candidates.iter().min_by_key(|at| at.abs_diff(column)),
            None => candidates.get(repeat).or(candidates.last()),
        };
        at.map(|at| *at..at + token.len())
    }
}

/// The length of the word, variable, run of space, or single sign that `rest` starts with.
pub fn word_length(rest: &str) -> usize {
    let run =
        |text: &str, is_part: fn(char) -> bool| text.find(|c| !is_part(c)).unwrap_or(text.len());
    let Some(first) = rest.chars().next() else {
        return 0;
    };
    let after = &rest[first.len_utf8()..];
    match first {
        _ if is_word(first) => run(rest, is_word),
        _ if first.is_whitespace() => run(rest, char::is_whitespace),
        '$' if after.starts_with('{') => rest.find('}').map_or(1, |close| close + 1),
        '$' | '@' => 1 + run(after, is_word),
        _ => first.len_utf8() + run(after, is_combining),
    }
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || is_combining(c)
}

fn is_combining(c: char) -> bool {
    !c.is_ascii() && unicode_width::UnicodeWidthChar::width(c) == Some(0)
}

fn index(number: i64) -> usize {
    usize::try_from(number).unwrap_or(0)
}
