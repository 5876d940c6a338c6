//! The inside of JSON's strings.

use std::ops::Range;

use lintmux_text::excerpt::Swap;

pub fn escape(text: &str) -> String {
    let quoted = serde_json::Value::from(text).to_string();
    quoted[1..quoted.len() - 1].to_owned()
}

/// The escapes in the inside of a valid string.
pub fn escapes(host: &str, inside: Range<usize>) -> impl Iterator<Item = Swap> {
    let mut at = inside.start;
    std::iter::from_fn(move || {
        let start = at + host[at..inside.end].find('\\')?;
        // A character outside the basic plane takes two escapes.
        let lengths = if host[start + 1..].starts_with('u') { &[6, 12][..] } else { &[2] };
        let read = |length: &usize| {
            let text = serde_json::from_str(&format!("\"{}\"", host.get(start..start + length)?));
            Some((*length, text.ok()?))
        };
        let (length, text) =
            lengths.iter().find_map(read).unwrap_or((lengths[0], "\u{fffd}".to_owned()));
        at = start + length;
        Some(Swap { host: start..at, text, is_mask: false })
    })
}
