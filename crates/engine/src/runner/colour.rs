//! Makes a tool's bytes into plain text.

use std::borrow::Cow;

const ESCAPE: char = '\x1b';
/// After this many, a stray byte becomes `?`. U+FFFD would make binary output three times as large.
const MAX_REPLACEMENTS: usize = 100_000;

/// Replaces what is not UTF-8, and takes out a terminal's escape sequences. Tabs and `\r` stay,
/// since patterns and columns depend on them.
pub fn clean(bytes: &[u8]) -> Cow<'_, str> {
    let text = decode(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes));
    if text.contains(ESCAPE) { strip_escapes(&text).into() } else { text }
}

pub fn strip_escapes(text: &str) -> String {
    let mut pieces = text.split(ESCAPE);
    let first = pieces.next().unwrap_or_default();
    std::iter::once(first).chain(pieces.map(after_sequence)).collect()
}

fn decode(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let mut text = String::with_capacity(bytes.len());
    for (count, chunk) in bytes.utf8_chunks().enumerate() {
        text.push_str(chunk.valid());
        if !chunk.invalid().is_empty() {
            text.push(if count < MAX_REPLACEMENTS { char::REPLACEMENT_CHARACTER } else { '?' });
        }
    }
    text.into()
}

/// `piece` is what followed an escape character, up to the next.
fn after_sequence(piece: &str) -> &str {
    fn after_final(rest: &str, is_parameter: impl Fn(char) -> bool) -> &str {
        let rest = rest.trim_start_matches(is_parameter);
        rest.strip_prefix(|c: char| c.is_ascii_graphic()).unwrap_or(rest)
    }
    if let Some(rest) = piece.strip_prefix('[') {
        return after_final(rest, |c| (' '..='?').contains(&c));
    }
    if let Some(rest) = piece.strip_prefix(']') {
        // A link or a title, which a bell or the next escape ends.
        return rest.find(['\x07', '\n']).map_or("", |end| rest[end..].trim_start_matches('\x07'));
    }
    after_final(piece, |c| (' '..='/').contains(&c))
}
