//! An entry's fields, as every writer shows them.

use lintmux_errorformat::Entry;

/// The text without the newline that Vim leaves in front when the first line had none.
pub fn message(entry: &Entry) -> &str {
    entry.text.strip_prefix('\n').unwrap_or(&entry.text)
}

/// Vim's word for the entry's type, if it has one.
pub fn severity(entry: &Entry) -> Option<&'static str> {
    match entry.kind?.to_ascii_lowercase() {
        'e' => Some("error"),
        'w' => Some("warning"),
        'i' => Some("info"),
        'n' => Some("note"),
        _ => None,
    }
}

/// The type and number as one word, such as `E302`.
pub fn rule(entry: &Entry) -> Option<String> {
    let kind = entry.kind.map(String::from).unwrap_or_default();
    Some(format!("{kind}{}", positive(entry.nr)?))
}

/// Every output treats 0 as no number, as Vim does.
pub fn positive(number: Option<u32>) -> Option<u32> {
    number.filter(|&number| number > 0)
}
