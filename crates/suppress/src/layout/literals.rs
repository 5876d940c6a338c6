//! Finds the end of each kind of literal. One that is never closed reaches past the text's end.

use std::ops::Range;

use crate::language::{Literal, Quirk, Quote};
use crate::lines::{BLANKS, Lines, line_end};

pub enum Found {
    Literal {
        end: usize,
    },
    /// Only the announcement ends at `end`. The body starts on the next line.
    Heredoc {
        word: Range<usize>,
        end: usize,
    },
}

/// Interpolations nested deeper than this are read as text.
const MAX_DEPTH: usize = 32;

/// The first of `kinds` that starts at `at`.
pub fn find(lines: &Lines, at: usize, kinds: &[Literal]) -> Option<Found> {
    let text = lines.text;
    kinds.iter().find_map(|kind| {
        let end = match *kind {
            Literal::Heredoc(operator) => return heredoc(text, at, operator),
            Literal::Quote(quote) => quoted(text, at, &quote, kinds, 0),
            Literal::Character => character(text, at),
            Literal::Escape(prefix) => escape(text, at, prefix),
            Literal::LineBlock(open, close) => line_block(lines, at, open, close),
            Literal::Regex => regex(text, at),
            Literal::Delimited(prefixes) => delimited(text, at, prefixes),
            Literal::HashRaw(prefix) => hash_raw(text, at, prefix),
            Literal::TaggedRaw => tagged_raw(text, at),
            Literal::LongBracket => long_bracket(text, at),
            Literal::DollarQuote => dollar_quote(text, at),
        };
        end.map(|end| Found::Literal { end })
    })
}

pub fn word_length(text: &str) -> usize {
    text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'_').count()
}

pub fn long_bracket(text: &str, at: usize) -> Option<usize> {
    let rest = text[at..].strip_prefix('[')?;
    let level = rest.bytes().take(MAX_DEPTH).take_while(|&byte| byte == b'=').count();
    rest[level..]
        .starts_with('[')
        .then(|| past(text, at + level + 2, &format!("]{}]", &rest[..level])))
}

pub fn closes_heredoc(content: &str, word: &str, quirk: Quirk) -> bool {
    let content = content.trim_start_matches(['|', '-', ' ']);
    content
        .strip_prefix(word)
        .is_some_and(|rest| rest.is_empty() || (quirk == Quirk::PhpTags && word_length(rest) == 0))
}

/// The offset after the first `close` from `at` on.
fn past(text: &str, at: usize, close: &str) -> usize {
    text[at..].find(close).map_or(text.len() + 1, |found| at + found + close.len())
}

fn quoted(
    text: &str,
    start: usize,
    quote: &Quote,
    kinds: &[Literal],
    depth: usize,
) -> Option<usize> {
    let bytes = text.as_bytes();
    if !bytes[start..].starts_with(quote.open.as_bytes()) {
        return None;
    }
    let mut at = start + quote.open.len();
    while let Some(rest @ [next, ..]) = bytes.get(at..) {
        if rest.starts_with(quote.close.as_bytes()) {
            let after = &rest[quote.close.len()..];
            // A raw string escapes by doubling its quote, and Nix's by a quote and one more mark.
            at += quote.close.len()
                + match (quote.escape, quote.close, after) {
                    (None, "\"" | "'", [again, ..]) if again == next => 1,
                    (None, "''", [b'\'' | b'$' | b'\\', ..]) => 1,
                    (None, "\"\"\"" | "'''", [again, ..]) if again == next => {
                        return Some(at + rest.iter().take_while(|&byte| byte == next).count());
                    }
                    _ => return Some(at + quote.close.len()),
                };
        } else if let Some(open) = quote
            .interpolation
            .filter(|open| depth < MAX_DEPTH && rest.starts_with(open.as_bytes()))
        {
            at = interpolation(text, at + open.len() - 1, kinds, depth + 1);
        } else if Some(*next) == quote.escape {
            at += if rest[1..].starts_with(b"\r\n") { 3 } else { 2 };
        } else if !quote.multiline && matches!(next, b'\n' | b'\r') {
            return Some(at + 1);
        } else {
            at += 1;
        }
    }
    Some(text.len() + 1)
}

/// The offset after the bracket that closes the one at `start`, with strings skipped.
fn interpolation(text: &str, start: usize, kinds: &[Literal], depth: usize) -> usize {
    let bytes = text.as_bytes();
    let (open, close) = (bytes[start], closer(bytes[start]));
    let (mut at, mut level) = (start, 0);
    while let Some(&next) = bytes.get(at) {
        let inner = kinds.iter().find_map(|kind| match kind {
            Literal::Quote(quote) => quoted(text, at, quote, kinds, depth),
            _ => None,
        });
        at = inner.unwrap_or(at + 1);
        level += i64::from(next == open) - i64::from(next == close);
        if level == 0 {
            break;
        }
    }
    at
}

fn character(text: &str, at: usize) -> Option<usize> {
    let rest = text[at..].strip_prefix('\'')?;
    let first = rest.chars().next().filter(|first| !matches!(first, '\n' | '\r'))?;
    let length = match first {
        '\\' => 2 + rest.bytes().skip(2).take(10).position(|byte| byte == b'\'')?,
        _ => first.len_utf8(),
    };
    rest[length..].starts_with('\'').then_some(at + length + 2)
}

fn escape(text: &str, at: usize, prefix: &str) -> Option<usize> {
    let rest = text[at..].strip_prefix(prefix)?;
    if prefix == "?" && text[..at].ends_with(char::is_alphanumeric) {
        return None;
    }
    let next = rest.chars().next().filter(|next| next.is_ascii_punctuation())?;
    let escaped = next == '\\'
        && prefix != "\\"
        && rest[1..].starts_with(|next: char| next.is_ascii_punctuation());
    Some(at + prefix.len() + 1 + usize::from(escaped))
}

fn line_block(lines: &Lines, at: usize, open: &str, close: &str) -> Option<usize> {
    let rest = lines.text[at..].strip_prefix(open)?;
    let first = lines.line_of(at);
    let after_modifier = matches!(&lines.text[lines.start(first)..at], "override " | "export ");
    if (lines.start(first) != at && !after_modifier)
        || (open == "=" && !rest.starts_with(char::is_alphabetic))
    {
        return None;
    }
    // A closing word may be indented. A closing mark, such as `=cut`, may not.
    let written = |line| {
        if word_length(close) > 0 { lines.content(line) } else { lines.get(line) }
    };
    let closes = |&line: &usize| !close.is_empty() && written(line).starts_with(close);
    Some(lines.end((first + 1..lines.count()).find(closes).unwrap_or(lines.count())) + 1)
}

fn heredoc(text: &str, at: usize, operator: &str) -> Option<Found> {
    let announced = text[at..].strip_prefix(operator)?.trim_start_matches(['~', '-']);
    let mut rest = announced.trim_start_matches(BLANKS);
    for option in ["trim ", "eval ", "trim "] {
        rest = rest.strip_prefix(option).unwrap_or(rest);
    }
    let start = text.len() - rest.len();
    if let Some(quote) = rest.chars().next().filter(|next| matches!(next, '"' | '\'' | '`')) {
        let length = text[start + 1..line_end(text, start)].find(quote)?;
        let word = start + 1..start + 1 + length;
        return is_closed(text, &word).then_some(Found::Heredoc { word, end: start + length + 2 });
    }
    let word = start..start + word_length(rest);
    // `a << b` is a shift. A word in capitals, or one with no space before it, is a delimiter.
    let plausible = rest.starts_with(|first: char| {
        first.is_ascii_uppercase() || (rest.len() == announced.len() && !first.is_ascii_digit())
    });
    let end = word.end;
    (plausible && !word.is_empty() && is_closed(text, &word))
        .then_some(Found::Heredoc { word, end })
}

fn is_closed(text: &str, word: &Range<usize>) -> bool {
    let mut later = text[line_end(text, word.end)..].split(['\n', '\r']);
    later.any(|line| closes_heredoc(line.trim(), &text[word.clone()], Quirk::PhpTags))
}

fn regex(text: &str, at: usize) -> Option<usize> {
    text[at..].strip_prefix('/')?;
    let before = text[..at].trim_end();
    let keywords = [
        "return", "typeof", "case", "if", "unless", "when", "split", "grep", "and", "or", "not",
        "while",
    ];
    let is_keyword = |word: &&str| {
        before.strip_suffix(word).is_some_and(|rest| {
            !rest.ends_with(|last: char| last.is_alphanumeric() || "_$".contains(last))
        })
    };
    let expects_value =
        before.ends_with(|last| "(,=:[!&|?{;~>".contains(last)) || keywords.iter().any(is_keyword);
    if !expects_value || text[at..].starts_with("//") {
        return None;
    }
    // After these two it may be markup or a path, so only this line is searched.
    let limit = if before.ends_with(['>', ':']) { line_end(text, at) } else { text.len() };
    let bytes = &text.as_bytes()[..limit];
    let (mut end, mut in_class) = (at + 1, false);
    loop {
        match *bytes.get(end)? {
            b'\\' => end += 1,
            b'[' => in_class = true,
            b']' | b'\n' => in_class = false,
            b'/' if !in_class => return Some(end + 1 + word_length(&text[end + 1..])),
            _ => {}
        }
        end += 1;
    }
}

fn delimited(text: &str, at: usize, prefixes: &[&str]) -> Option<usize> {
    let prefix = prefixes.iter().find(|prefix| text[at..].starts_with(**prefix))?;
    let rest = &text[at + prefix.len()..];
    let is_word = word_length(prefix) > 0;
    if is_word
        && (text[..at].ends_with(['$', '@', '%', '&', '-', ':', '\''])
            || text[..at].ends_with("->"))
    {
        return None;
    }
    let opened = if is_word { rest.trim_start_matches(BLANKS) } else { rest };
    let open = opened
        .bytes()
        .next()
        .filter(|open| open.is_ascii_punctuation() && !b"_,;)]}>".contains(open))?;
    if (is_word && open == b'=') || (open == b'#' && opened.len() < rest.len()) {
        return None;
    }
    let start = text.len() - opened.len();
    if opened.starts_with("\"\"\"") {
        return Some(past(text, start + 3, "\"\"\""));
    }
    let mut end = balanced(text, start, !prefix.starts_with('\\'));
    if matches!(*prefix, "s" | "tr" | "y") && end <= text.len() {
        let second = if closer(open) == open {
            end - 1
        } else {
            text.len() - text[end..].trim_start().len()
        };
        end = if text.as_bytes().get(second).is_some_and(u8::is_ascii) {
            balanced(text, second, true)
        } else {
            end
        };
    }
    // Flags follow, and `s` or `m` among them must not open another.
    Some(end + text.get(end..).filter(|_| is_word).map_or(0, word_length))
}

fn balanced(text: &str, start: usize, escapes: bool) -> usize {
    let bytes = text.as_bytes();
    let (open, close) = (bytes[start], closer(bytes[start]));
    let (mut at, mut level) = (start + 1, 1);
    while let Some(&next) = bytes.get(at) {
        at += 1 + usize::from(escapes && next == b'\\' && close != b'\\');
        level += if next == close { -1 } else { i64::from(next == open) };
        if level == 0 {
            return at;
        }
    }
    text.len() + 1
}

fn closer(open: u8) -> u8 {
    match open {
        b'(' => b')',
        b'[' => b']',
        b'{' => b'}',
        b'<' => b'>',
        other => other,
    }
}

fn hash_raw(text: &str, at: usize, prefix: &str) -> Option<usize> {
    let rest = text[at..].strip_prefix(prefix)?;
    let hashes = rest.bytes().take(256).take_while(|&byte| byte == b'#').count();
    let body = rest[hashes..].strip_prefix('"')?;
    let close = format!("\"{}", "#".repeat(hashes + usize::from(prefix == "#")));
    Some(past(text, text.len() - body.len(), &close))
}

fn tagged_raw(text: &str, at: usize) -> Option<usize> {
    let rest = ["R\"", "LR\"", "uR\"", "UR\"", "u8R\""]
        .iter()
        .find_map(|open| text[at..].strip_prefix(open))?;
    let tag = &rest[..rest.bytes().take(17).position(|byte| byte == b'(')?];
    Some(past(text, text.len() - rest.len(), &format!("){tag}\"")))
}

fn dollar_quote(text: &str, at: usize) -> Option<usize> {
    let rest = text[at..].strip_prefix('$')?;
    let length = word_length(rest);
    let is_tag =
        rest[length..].starts_with('$') && !rest.starts_with(|first: char| first.is_ascii_digit());
    is_tag.then(|| past(text, at + length + 2, &text[at..at + length + 2]))
}
