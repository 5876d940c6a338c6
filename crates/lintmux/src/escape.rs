//! Keeps names and messages text, in each place where some characters would be more than that.

use std::borrow::Cow;
use std::sync::LazyLock;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

/// GitHub's runner obeys a command that starts so anywhere in a line of a job's output.
const COMMAND: &str = "##[";
/// As wide as [`COMMAND`], so that what underlines a line stays in place.
const NO_COMMAND: &str = "#♯[";

/// One line that is [`without_controls`], and in GitHub Actions is no workflow command either.
pub fn for_terminal(text: &str) -> Cow<'_, str> {
    static IS_IN_ACTIONS: LazyLock<bool> =
        LazyLock::new(|| std::env::var_os("GITHUB_ACTIONS").is_some());
    let mut line = without_controls(text);
    if *IS_IN_ACTIONS && line.contains(COMMAND) {
        line = line.replace(COMMAND, NO_COMMAND).into();
    }
    if *IS_IN_ACTIONS && line.trim_start().starts_with("::") {
        line = line.replacen(':', "∶", 1).into();
    }
    line
}

/// One line that cannot move the cursor, change colours or reorder what is around it.
pub fn without_controls(text: &str) -> Cow<'_, str> {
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

/// An element's text, or the value of an attribute, in which a parser would turn raw line breaks and tabs into spaces.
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
            _ if needs_number(c, &escaped) => escaped.push_str(&format!("&#{};", u32::from(c))),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// The same JSON, safe to print in a terminal or a job's log.
pub fn in_json(json: String) -> String {
    if json.is_ascii() && !json.contains('\x7f') && !json.contains(COMMAND) {
        return json;
    }
    let mut escaped = String::with_capacity(json.len());
    for c in json.chars() {
        // Outside its strings, JSON has none of these but the line break.
        match c != '\n' && needs_number(c, &escaped) {
            true => escaped.push_str(&format!("\\u{:04x}", u32::from(c))),
            false => escaped.push(c),
        }
    }
    escaped
}

/// Whether `c` would act on a terminal, or make a [`COMMAND`] of what came before.
fn needs_number(c: char, before: &str) -> bool {
    visible(c) != c || COMMAND.strip_suffix(c).is_some_and(|start| before.ends_with(start))
}

/// A message in which SARIF finds no placeholder and no link.
pub fn for_sarif(text: &str) -> String {
    let text = text.replace('{', "{{").replace('}', "}}");
    // Some readers show the backslashes, so brackets that can make no link are left alone.
    match text.contains("](") {
        true => text.replace('\\', r"\\").replace('[', r"\[").replace(']', r"\]"),
        false => text,
    }
}

/// A path with `/` between its parts, as a relative URI.
pub fn for_uri(path: &str) -> String {
    const ESCAPED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');
    utf8_percent_encode(path, ESCAPED).to_string()
}

/// The message of a workflow command.
pub fn for_github(text: &str) -> String {
    percent_encoded(&text.replace(COMMAND, NO_COMMAND))
}

pub fn for_github_property(text: &str) -> String {
    percent_encoded(text).replace(':', "%3A").replace(',', "%2C")
}

fn percent_encoded(text: &str) -> String {
    let encoded = text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    without_controls(&encoded).into_owned()
}
