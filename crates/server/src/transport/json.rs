//! Reads a message's JSON, even when a buffer's stray bytes have come into it.
//!
//! Each becomes U+FFFD, which is as long as it was in the editor's count. To drop a `didChange` for
//! them would put every later edit in the wrong place.

use std::fmt::Write;

use serde_json::Value;

pub fn read(bytes: Vec<u8>) -> serde_json::Result<Value> {
    let text =
        String::from_utf8(bytes).unwrap_or_else(|error| replace_stray_bytes(error.as_bytes()));
    serde_json::from_str(&text).or_else(|_| serde_json::from_str(&repair_strings(&text)))
}

fn replace_stray_bytes(mut bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    while let Some(chunk) = bytes.utf8_chunks().next() {
        text.push_str(chunk.valid());
        bytes = match &bytes[chunk.valid().len()..] {
            [] => break,
            // A surrogate that was encoded as if it were a character is one unit.
            [0xED, 0xA0..=0xBF, 0x80..=0xBF, rest @ ..] | [_, rest @ ..] => rest,
        };
        text.push(char::REPLACEMENT_CHARACTER);
    }
    text
}

/// Replaces lone surrogates, and escapes control characters.
fn repair_strings(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut repaired = String::with_capacity(json.len());
    let (mut rest, mut is_in_string) = (json, false);
    while let Some(at) = rest.find(|c| c == '\\' || c == '"' || (is_in_string && c < ' ')) {
        repaired.push_str(&rest[..at]);
        rest = &rest[at..];
        let (length, code) = match (rest.as_bytes(), unit(rest), rest.get(6..).and_then(unit)) {
            (_, Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (12, None),
            (_, Some(0xD800..=0xDFFF), _) => (6, Some(0xFFFD)),
            ([b'\\', b'\\' | b'"', ..], ..) => (2, None),
            ([control @ ..b' ', ..], ..) => (1, Some(u16::from(*control))),
            _ => (1, None),
        };
        is_in_string ^= rest.starts_with('"');
        match code {
            Some(code) => write!(repaired, "\\u{code:04x}").unwrap_or_default(),
            None => repaired.push_str(&rest[..length]),
        }
        rest = &rest[length..];
    }
    repaired + rest
}
