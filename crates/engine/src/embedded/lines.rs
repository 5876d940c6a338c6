//! Makes an excerpt of lines that stand in their host as they are, after some indentation.

use std::ops::Range;

use lintmux_text::excerpt::{Excerpt, ExcerptBuilder, Quoting};

/// The range of each line of `text` that starts in `range`, without its line end.
pub fn within(text: &str, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    text[range.clone()].split_inclusive('\n').scan(range.start, |at, line| {
        let start = std::mem::replace(at, *at + line.len());
        Some(start..start + line.trim_end_matches(['\r', '\n']).len())
    })
}

pub fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '\t']).len()
}

/// Each of `lines` is a whole line of `host`, with where its own text starts.
pub fn excerpt(host: &str, lines: &[(Range<usize>, usize)], can_hold: fn(&str) -> bool) -> Excerpt {
    let mut builder = ExcerptBuilder::default();
    for (line, start) in lines {
        builder.line(host, line.start, (*start).min(line.end)..line.end, Vec::new());
    }
    let line_break = lines.iter().find(|(line, start)| *start < line.end).map(|(line, start)| {
        let ending = if host[line.end..].starts_with('\r') { "\r\n" } else { "\n" };
        (ending.to_owned(), host[line.start..*start].to_owned())
    });
    builder.end_section(1, Quoting { line_break, ..Quoting::inline(can_hold) });
    builder.finish()
}
