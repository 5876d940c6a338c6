//! Keeps names and messages text, in each place where some characters would be more than that.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

/// One line that cannot move the cursor, change colours or reorder what is around it.
pub fn for_terminal(text: &str) -> Cow<'_, str> {
    if text.chars().all(|c| visible(c) == c) {
        return text.into();
    }
    text.chars().map(visible).collect()
}

/// The character itself, or a sign for one that would act on a terminal.
pub fn visible(c: char) -> char {
    match c {
        '\t' => c,
        // Unicode has a picture for each of these.
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(c)).unwrap_or('\u{FFFD}'),
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{FFFD}',
        _ => c,
    }
}

/// The value of an attribute, in which a parser would turn raw line breaks and tabs into spaces.
pub fn for_xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\t' | '\n' | '\r' => escaped.push_str(&format!("&#{};", u32::from(c))),
            // XML has no way to write these.
            '\0'..='\x1f' | '\u{FFFE}' | '\u{FFFF}' => escaped.push('\u{FFFD}'),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// A path with `/` between its parts, as a relative URI.
pub fn for_uri(path: &str) -> String {
    const ESCAPED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');
    utf8_percent_encode(path, ESCAPED).to_string()
}

/// The message of a workflow command.
pub fn for_github(text: &str) -> String {
    let encoded = text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    for_terminal(&encoded).into_owned()
}

pub fn for_github_property(text: &str) -> String {
    for_github(text).replace(':', "%3A").replace(',', "%2C")
}
