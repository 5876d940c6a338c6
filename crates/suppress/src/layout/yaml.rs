//! Finds YAML's comments, and the scalars that span lines.

use super::outline::{Comment, Outline};
use crate::language::Marker;
use crate::lines::{BLANKS, Lines};

pub fn scan(lines: &Lines) -> Outline {
    let mut yaml = Yaml { lines, parent: None, flow: 0, outline: Outline::default() };
    let mut at = lines.start(0);
    while at < lines.text.len() {
        at = yaml.line_from(at);
    }
    yaml.outline
}

struct Yaml<'a> {
    lines: &'a Lines<'a>,
    /// The column of the last key or dash. A scalar's further lines are indented beyond it.
    parent: Option<usize>,
    /// How many `[` and `{` are open.
    flow: usize,
    outline: Outline,
}

impl Yaml<'_> {
    /// Reads the rest of a line, and the scalar that starts on it. Returns where to go on.
    fn line_from(&mut self, mut at: usize) -> usize {
        let text = self.lines.text;
        let line = self.lines.line_of(at);
        let (start, end) = (self.lines.start(line), self.lines.end(line));
        let mut node_start = None;
        if at == start && is_document_mark(self.lines.get(line)) {
            (self.parent, self.flow) = (None, 0);
            at += "---".len();
        }
        while at < end {
            let rest = &text[at..end];
            let stands_alone = || rest.len() == 1 || rest[1..].starts_with(BLANKS);
            match rest.as_bytes()[0] {
                b' ' | b'\t' | b',' => at += 1,
                b'#' => {
                    self.comment(at, end);
                    break;
                }
                b'-' | b'?' | b':' if stands_alone() => {
                    if self.flow == 0 {
                        self.parent = Some(node_start.take().unwrap_or(at) - start);
                    }
                    at += 1;
                }
                next @ (b'[' | b'{' | b']' | b'}') => {
                    node_start.get_or_insert(at);
                    self.flow = if matches!(next, b'[' | b'{') {
                        self.flow + 1
                    } else {
                        self.flow.saturating_sub(1)
                    };
                    at += 1;
                }
                b'|' | b'>' if self.flow == 0 => return self.block_scalar(line, at),
                b'&' | b'!' | b'*' => {
                    node_start.get_or_insert(at);
                    at += rest
                        .find(|next| {
                            BLANKS.contains(&next) || (self.flow > 0 && ",]}".contains(next))
                        })
                        .unwrap_or(rest.len());
                }
                quote @ (b'"' | b'\'') => {
                    node_start.get_or_insert(at);
                    at = self.quoted(at, quote);
                    if at > end {
                        return at;
                    }
                }
                _ => {
                    node_start.get_or_insert(at);
                    let length = plain_length(rest, self.flow > 0);
                    if length == rest.len() && self.flow == 0 {
                        return self.plain_scalar(line, at);
                    }
                    at += length.max(1);
                }
            }
        }
        self.lines.start(line + 1)
    }

    fn comment(&mut self, start: usize, end: usize) {
        self.outline.comments.push(Comment { range: start..end, marker: Marker::line("#") });
    }

    fn quoted(&mut self, start: usize, quote: u8) -> usize {
        let bytes = self.lines.text.as_bytes();
        let mut at = start + 1;
        loop {
            match bytes.get(at..).unwrap_or_default() {
                [b'\\', _, ..] if quote == b'"' => at += 2,
                [b'\'', b'\'', ..] if quote == b'\'' => at += 2,
                [next, ..] if *next != quote => at += 1,
                _ => break,
            }
        }
        self.outline.literals.push(start..at + 1);
        (at + 1).min(bytes.len())
    }

    fn block_scalar(&mut self, header: usize, at: usize) -> usize {
        let lines = self.lines;
        let rest = &lines.text[at..lines.end(header)];
        if let Some(comment) = rest.find(" #") {
            self.comment(at + comment + 1, lines.end(header));
        }
        let indicators = rest.split(BLANKS).next().unwrap_or_default();
        let stated = indicators.chars().find_map(|digit| digit.to_digit(10));
        let depth = match stated {
            Some(extra) => self.parent.unwrap_or(0) + extra as usize,
            None => lines.next_filled(header + 1).map_or(0, |first| lines.indent(first).len()),
        };
        let mut last = header;
        for line in header + 1..lines.count() {
            let indent = lines.indent(line).len();
            if lines.is_blank(line) {
                if indicators.contains('+') || indent > depth {
                    last = line;
                }
            } else if indent >= depth && self.is_inside(line) {
                last = line;
            } else {
                break;
            }
        }
        self.outline.literals.push(lines.end(header)..lines.end(last) + 1);
        lines.start(last + 1)
    }

    fn plain_scalar(&mut self, first: usize, at: usize) -> usize {
        let lines = self.lines;
        let mut end = lines.content_end(first);
        for line in (first + 1..lines.count()).filter(|&line| !lines.is_blank(line)) {
            let content = lines.content(line);
            let length = plain_length(content, false);
            if !self.is_inside(line)
                || content.starts_with('#')
                || content[length..].starts_with(':')
            {
                break;
            }
            end = lines.content_start(line) + content[..length].trim_end().len();
            if length < content.len() {
                break;
            }
        }
        self.outline.literals.push(at..end);
        end.max(at + lines.text[at..].chars().next().map_or(1, char::len_utf8))
    }

    fn is_inside(&self, line: usize) -> bool {
        !is_document_mark(self.lines.get(line))
            && self.parent.is_none_or(|parent| self.lines.indent(line).len() > parent)
    }
}

fn is_document_mark(line: &str) -> bool {
    ["---", "..."]
        .iter()
        .filter_map(|mark| line.strip_prefix(mark))
        .any(|rest| rest.is_empty() || rest.starts_with(BLANKS))
}

/// How much of `text` is an unquoted scalar.
fn plain_length(text: &str, in_flow: bool) -> usize {
    let bytes = text.as_bytes();
    let ends_at = |&at: &usize| match bytes[at..] {
        [b':'] | [b':', b' ' | b'\t', ..] | [b' ' | b'\t', b'#', ..] => true,
        [b',' | b'[' | b']' | b'{' | b'}', ..] => in_flow,
        _ => false,
    };
    (0..bytes.len()).find(ends_at).unwrap_or(bytes.len())
}
