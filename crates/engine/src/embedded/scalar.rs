//! Finds each character of a YAML scalar's value in the text that it was read from.

use std::ops::Range;

use lintmux_text::excerpt::{Excerpt, ExcerptBuilder, Quoting, Swap};

use super::lines;

/// The scalar whose text begins at or just after `at`, and where it is introduced.
pub fn read(host: &str, at: usize, value: &str) -> Option<(Excerpt, usize)> {
    let header = block_header(host, at);
    let start = match header {
        Some(header) => header + host[header..].find('\n')? + 1,
        None => at + usize::from(host[at..].starts_with(['"', '\''])),
    };
    let is_literal = header.is_some_and(|header| host[header..].starts_with('|'));
    let exact = is_literal.then(|| literal(host, start, value)).flatten();
    let quote = host[at..].chars().next().filter(|_| header.is_none());
    let aligned = || aligned(host, start, value, quote, header.is_some());
    Some((exact.or_else(aligned)?, header.unwrap_or(at)))
}

/// The `|` or `>` that the scalar at `at` comes after.
fn block_header(host: &str, at: usize) -> Option<usize> {
    let line_start = |offset: usize| host[..offset].rfind('\n').map_or(0, |end| end + 1);
    if !host[line_start(at)..at].trim().is_empty() {
        return host[at..].starts_with(['|', '>']).then_some(at);
    }
    let end = host[..at].trim_end().len();
    let line = &host[line_start(end)..end];
    let code =
        line.split(" #").next()?.trim_end().trim_end_matches(|c: char| "+-123456789".contains(c));
    code.ends_with(['|', '>']).then(|| line_start(end) + code.len() - 1)
}

fn literal(host: &str, start: usize, value: &str) -> Option<Excerpt> {
    let with_start = |(own, line): (&str, Range<usize>)| {
        host[line.clone()].ends_with(own).then(|| (line.clone(), line.end - own.len()))
    };
    let pairs =
        value.trim_end_matches('\n').split('\n').zip(lines::within(host, start..host.len()));
    let all: Vec<_> = pairs.map(with_start).collect::<Option<_>>()?;
    // The first line that is not empty sets the indentation of all.
    let can_hold = |new: &str| {
        !new.trim().is_empty() && !new.trim_start_matches('\n').starts_with([' ', '\t'])
    };
    Some(lines::excerpt(host, &all, can_hold))
}

/// For a scalar that has escapes, or is folded. Only one that stands on one line can be edited.
fn aligned(
    host: &str,
    start: usize,
    value: &str,
    quote: Option<char>,
    is_block: bool,
) -> Option<Excerpt> {
    let (mut builder, mut at) = (ExcerptBuilder::default(), start);
    let spaces = |at: usize| host[at..].len() - host[at..].trim_start().len();
    at += if is_block { spaces(at) } else { 0 };
    let first = at;
    for line in value.trim_start_matches('\n').trim_end_matches('\n').split('\n') {
        let (line_start, mut swaps) = (at, Vec::new());
        for character in line.chars() {
            // Where lines were joined, the next one's indentation is not part of the value.
            let joint = match host[at..].strip_prefix('\\').filter(|_| quote == Some('"')) {
                Some(rest) if rest.starts_with(['\r', '\n']) => 1 + spaces(at + 1),
                _ if !character.is_whitespace() => spaces(at),
                _ => 0,
            };
            swaps.extend((joint > 0).then(|| Swap {
                host: at..at + joint,
                text: String::new(),
                is_mask: false,
            }));
            at += joint;
            let length = length_of(&host[at..], character, quote)?;
            if !host[at..at + length].chars().eq([character]) {
                swaps.push(Swap { host: at..at + length, text: character.into(), is_mask: false });
            }
            at += length;
        }
        builder.line(host, line_start, line_start..at, swaps);
        at += if host[at..].starts_with("\\n") && quote == Some('"') { 2 } else { spaces(at) };
    }
    let is_one_line =
        !value.trim_end().contains('\n') && !host[first..at].trim_end().contains('\n');
    let quoting = match quote {
        _ if !is_one_line => Quoting::READ_ONLY,
        Some('"') => Quoting { escape: super::json::escape, ..Quoting::inline(|_| true) },
        Some('\'') => {
            Quoting { escape: |text| text.replace('\'', "''"), ..Quoting::inline(|_| true) }
        }
        _ if is_block => Quoting::inline(|new| new.starts_with(|c: char| !c.is_whitespace())),
        // In a flow list, even a comma would end it.
        _ if host[at..].starts_with([',', ']', '}']) => Quoting::READ_ONLY,
        _ => Quoting::inline(is_plain),
    };
    builder.end_section(1, quoting);
    Some(builder.finish())
}

/// How much of the start of `host` stands for `character`.
fn length_of(host: &str, character: char, quote: Option<char>) -> Option<usize> {
    let mut next = host.chars();
    match (quote, next.next()?) {
        (Some('\''), '\'') => Some(2),
        (Some('"'), '\\') => Some(match next.next()? {
            'x' => 4,
            'u' => 6,
            'U' => 10,
            other => 1 + other.len_utf8(),
        }),
        (_, same) if same == character => Some(same.len_utf8()),
        (_, '\r' | '\n') if character == ' ' => Some(host.len() - host.trim_start().len()),
        _ => None,
    }
    .filter(|length| host.is_char_boundary(*length))
}

fn is_plain(new: &str) -> bool {
    new.starts_with(|c: char| c.is_alphanumeric() || "./$_(".contains(c))
        && !new.contains(": ")
        && !new.contains(" #")
        && !new.ends_with([':', ' '])
}
