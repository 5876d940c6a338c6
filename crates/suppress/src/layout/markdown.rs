//! Finds where Markdown has room for an HTML comment that changes nothing in the rendered page.
//!
//! A line of its own would cut a paragraph, a table or a list in two, so one goes only between
//! blocks. At the end of a line, one is safe only after ordinary text.

use super::header;
use super::outline::{Comment, Outline};
use crate::language::Marker;
use crate::lines::Lines;

pub fn scan(lines: &Lines) -> Outline {
    let mut outline = Outline::default();
    let rows = classify(lines);
    let mut line = 0;
    while let Some(row) = rows.get(line) {
        let run =
            rows[line + 1..].iter().take_while(|next| next.kind == row.kind && !next.opens).count();
        let range = lines.start(line)..lines.end(line + run);
        match row.kind {
            Kind::Code => outline
                .literals
                .push(range.start..range.end + usize::from(!rows[line + run].closes)),
            Kind::Text | Kind::Heading | Kind::Table | Kind::Html | Kind::Comment => {
                inline(lines.text, range, &mut outline)
            }
            Kind::Blank | Kind::Mark | Kind::Definition => {}
        }
        line += run + 1;
    }
    let body = header::front_matter_end(lines).map_or(0, |last| last + 1);
    let mut next_filled: Option<&Row> = None;
    for (line, row) in rows.iter().enumerate().rev() {
        let ends_in_break = lines.content(line).ends_with('\\');
        let underlined =
            rows.get(line + 1).is_some_and(|next| next.kind == Kind::Mark && !next.opens);
        if !matches!(row.kind, Kind::Text | Kind::Comment) || ends_in_break || underlined {
            outline.no_trailing.insert(line);
        }
        let ends_block = rows.get(line + 1).is_none_or(|next| {
            next.kind == Kind::Blank || (next.opens && (row.is_spacing() || next.is_spacing()))
        });
        let stays_in_list = row.closes && row.in_list && !lines.content(line).starts_with('>');
        if stays_in_list {
            outline.list_fences.insert(line);
        }
        let list_goes_on =
            next_filled.is_some_and(|next| next.continues || !lines.indent(next.line).is_empty());
        if !ends_block
            || (list_goes_on && !stays_in_list)
            || (row.kind == Kind::Html && line + 1 < rows.len())
        {
            outline.no_line_below.insert(line);
        }
        if row.kind != Kind::Blank {
            next_filled = Some(row);
        }
        let follows_html = line > 0 && rows[line - 1].kind == Kind::Html;
        let is_spaced =
            line == body || row.is_spacing() || rows[..line].last().is_some_and(Row::is_spacing);
        let fits = match row.kind {
            Kind::Blank => !list_goes_on && !follows_html,
            _ => {
                row.opens
                    && is_spaced
                    && !row.continues
                    && (row.in_list || lines.indent(line).len() < CODE_INDENT)
            }
        };
        if !fits {
            outline.no_line_above.insert(line);
        }
    }
    outline
}

/// The level of the `#` heading on this line.
pub fn heading_level(content: &str) -> Option<usize> {
    let rest = content.trim_start_matches('#');
    let level = content.len() - rest.len();
    ((1..=6).contains(&level) && (rest.is_empty() || rest.starts_with([' ', '\t'])))
        .then_some(level)
}

const CODE_INDENT: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Blank,
    Text,
    /// A comment after it would change its anchor.
    Heading,
    Table,
    Code,
    Html,
    Comment,
    /// A link's definition, whose address or title may be on the lines after it.
    Definition,
    /// A rule or a heading's underline, which must end its line.
    Mark,
}

#[derive(Clone, Copy, Debug)]
struct Row {
    line: usize,
    kind: Kind,
    /// It is the first line of a block.
    opens: bool,
    /// It closes a code fence.
    closes: bool,
    is_item: bool,
    in_list: bool,
    /// It carries on a list or a quote, which a line in front of it would end.
    continues: bool,
}

impl Row {
    /// Rules that want blank lines around a block count a comment as one, so a new comment goes only
    /// beside such a line.
    fn is_spacing(&self) -> bool {
        matches!(self.kind, Kind::Blank | Kind::Comment)
    }
}

fn classify(lines: &Lines) -> Vec<Row> {
    let front_matter = header::front_matter_end(lines);
    let mut rows: Vec<Row> = Vec::new();
    let mut closer: Option<(Kind, String)> = None;
    // The column of the text in each open list item.
    let mut items: Vec<usize> = Vec::new();
    for line in 0..lines.count() {
        let previous =
            rows.last().map_or(Kind::Blank, |row| if row.closes { Kind::Mark } else { row.kind });
        let mut row = Row {
            line,
            kind: Kind::Code,
            opens: false,
            closes: false,
            is_item: false,
            in_list: !items.is_empty(),
            continues: false,
        };
        let content = lines.content(line);
        let unquoted = content.trim_start_matches(['>', ' ', '\t']);
        if let Some(last) = front_matter.filter(|&last| line <= last) {
            row.closes = line == last;
        } else if let Some((kind, close)) = &closer {
            row.kind = *kind;
            row.closes = *kind == Kind::Code
                && unquoted.starts_with(close)
                && unquoted.trim_matches(|next| close.contains(next)).is_empty();
            if row.closes || (*kind != Kind::Code && content.contains(close)) {
                closer = None;
            }
        } else if content.is_empty() {
            row.kind = Kind::Blank;
        } else {
            let indent = lines
                .indent(line)
                .chars()
                .map(|blank| if blank == '\t' { CODE_INDENT } else { 1 })
                .sum::<usize>();
            let marker = item_marker(unquoted)
                .filter(|_| !is_rule(unquoted) || (unquoted.len() == 1 && !items.is_empty()));
            let inner = unquoted[marker.unwrap_or(0)..].trim_start();
            let was_in_list = !items.is_empty();
            (row.kind, closer) = kind_of(inner, previous, lines.content(line + 1));
            if previous != Kind::Text || row.kind != Kind::Text || marker.is_some() {
                items.retain(|&column| column <= indent);
            }
            let is_indented_code = indent >= items.last().unwrap_or(&0) + CODE_INDENT
                && !matches!(previous, Kind::Text | Kind::Html | Kind::Table | Kind::Definition);
            if is_indented_code {
                (row.kind, closer) = (Kind::Code, None);
            } else if let Some(width) = marker {
                items.push(indent + width);
            }
            let carries_on = matches!(
                (previous, row.kind),
                (Kind::Text, Kind::Text)
                    | (Kind::Table, Kind::Table)
                    | (Kind::Definition, Kind::Definition)
                    | (Kind::Html, _)
            ) || (previous == Kind::Text && row.kind == Kind::Mark);
            row.is_item = marker.is_some();
            row.in_list = !items.is_empty();
            row.opens = row.is_item || !carries_on;
            row.continues = is_indented_code
                || (row.is_item && was_in_list)
                || (content.starts_with('>') && previous != Kind::Blank);
        }
        rows.push(row);
    }
    rows
}

/// The kind of block that a line's text belongs to, and the text that will close it.
fn kind_of(text: &str, previous: Kind, next: &str) -> (Kind, Option<(Kind, String)>) {
    let until =
        |kind, close: &str| (kind, (!text.contains(close)).then(|| (kind, close.to_owned())));
    if let Some(fence) = opening_fence(text) {
        return (Kind::Code, Some((Kind::Code, fence.to_owned())));
    }
    if text.starts_with("<!--") {
        return until(Kind::Comment, "-->");
    }
    if let Some(name) = ["pre", "script", "style", "textarea"]
        .iter()
        .find(|name| text.strip_prefix('<').is_some_and(|tag| tag.starts_with(**name)))
    {
        return until(Kind::Html, &format!("</{name}>"));
    }
    let is_tag = text.strip_prefix('<').is_some_and(|tag| {
        let name = tag.trim_start_matches('/');
        let after =
            name.trim_start_matches(|next: char| next.is_ascii_alphanumeric() || next == '-');
        after.len() < name.len() && (after.is_empty() || after.starts_with([' ', '>', '/']))
    });
    let is_delimiter = |line: &str| {
        line.contains('|')
            && line.contains('-')
            && line.chars().all(|next| "|-: \t>".contains(next))
    };
    let label = text.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    let is_definition =
        label.is_some_and(|(label, rest)| !label.starts_with('^') && rest.starts_with(':'));
    let kind = if previous == Kind::Html || (is_tag && previous != Kind::Text) {
        Kind::Html
    } else if heading_level(text).is_some() {
        Kind::Heading
    } else if previous == Kind::Table || is_delimiter(next) {
        Kind::Table
    } else if text.is_empty() || is_rule(text) {
        Kind::Mark
    } else if previous == Kind::Definition || (is_definition && previous != Kind::Text) {
        Kind::Definition
    } else {
        Kind::Text
    };
    (kind, None)
}

fn opening_fence(text: &str) -> Option<&str> {
    let mark = text.chars().next().filter(|mark| matches!(mark, '`' | '~' | '$'))?;
    let info = text.trim_start_matches(mark);
    let fence = &text[..text.len() - info.len()];
    let shortest = if mark == '$' { 2 } else { 3 };
    (fence.len() >= shortest && (mark == '~' || !info.contains(mark))).then_some(fence)
}

/// A thematic break, or a heading's underline.
fn is_rule(text: &str) -> bool {
    ['-', '=', '*', '_']
        .iter()
        .any(|&mark| text.starts_with(mark) && text.chars().all(|next| next == mark || next == ' '))
}

/// The width of a list item's bullet or number, with the space after it.
fn item_marker(text: &str) -> Option<usize> {
    let after_digits = text.trim_start_matches(|next: char| next.is_ascii_digit());
    let rest = if after_digits.len() < text.len() {
        after_digits.strip_prefix(['.', ')'])
    } else {
        text.strip_prefix(['-', '*', '+'])
    }?;
    let spaces = rest.len() - rest.trim_start_matches([' ', '\t']).len();
    (spaces > 0 || rest.is_empty())
        .then(|| text.len() - rest.len() + if spaces > CODE_INDENT { 1 } else { spaces })
}

/// Finds the comments in a block's text, and the code spans, links and tags that hide them.
fn inline(text: &str, range: std::ops::Range<usize>, outline: &mut Outline) {
    let text = &text[..range.end];
    let mut at = range.start;
    while let Some(found) = text[at..].find(['`', '<', '[', ']', '\\']) {
        at += found;
        let rest = &text[at..];
        let past = |skip: usize, close: &str| {
            rest[skip..].find(close).map(|found| at + skip + found + close.len())
        };
        let ticks = rest.len() - rest.trim_start_matches('`').len();
        let end = match rest.as_bytes() {
            [b'\\', next, ..] if next.is_ascii() => Some(at + 2),
            [b'`', ..] => past(ticks, &rest[..ticks]),
            [b'<', b'!', b'-', b'-', ..] => past("<!--".len(), "-->"),
            [b'<', next, ..] if next.is_ascii_alphabetic() => past(1, ">"),
            [b'[', ..] => past(1, "]").map(|end| end - 1),
            [b']', b'(', ..] => past(1, ")"),
            _ => None,
        };
        match end {
            Some(end) if rest.starts_with("<!--") => {
                outline.comments.push(Comment { range: at..end, marker: Marker::HTML })
            }
            // A label's closing bracket is read again, as the start of its address.
            Some(end) => outline.literals.push(at..end + usize::from(rest.starts_with('['))),
            None => {}
        }
        at = end.unwrap_or(at + ticks.max(1));
    }
}
