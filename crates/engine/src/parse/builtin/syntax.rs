//! Syntax errors in JSON, YAML and TOML.

use std::ops::Range;

use lintmux_config::keys::Columns;

use super::mark::Mark;
use crate::parse::range::word_length;
use crate::{Document, Text};

/// Their readers are known to refuse comments.
const STRICT_JSON_FILES: [&str; 2] = ["package.json", "composer.json"];

pub fn json(document: &Document) -> Vec<Mark> {
    let text = &document.text;
    let start = text.len() - text.trim_start_matches('\u{feff}').len();
    let error = match serde_json::from_str::<serde::de::IgnoredAny>(&text[start..]) {
        Err(error) if !text[start..].trim().is_empty() => error,
        _ => return Vec::new(),
    };
    let line_start: usize = text[start..]
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1))
        .map(str::len)
        .sum();
    let at =
        text.offset_after((start + line_start + error.column()).saturating_sub(1), Columns::Bytes);

    let is_strict = STRICT_JSON_FILES.iter().any(|name| document.path.ends_with(name));
    if !is_strict && has_json_comment(text) {
        return Vec::new();
    }
    let before = text[..at].trim_end();
    if before.ends_with(',') && text[at..].starts_with([']', '}']) && !error.is_eof() {
        return vec![Mark::error(before.len() - 1..before.len(), "syntax", "trailing comma")];
    }
    let words = error.to_string();
    let cause = words
        .rsplit_once(" at line ")
        .map_or(words.as_str(), |(cause, _)| cause)
        .replace("EOF while parsing", "the file ends inside");
    // A misspelt `true` is noticed in the middle of the word.
    let at = if cause == "expected ident" {
        text[..at].trim_end_matches(char::is_alphanumeric).len()
    } else {
        at
    };
    let cause = cause.replace("expected ident", "expected value");
    vec![Mark::error(token_at(text, if error.is_eof() { text.len() } else { at }), "syntax", cause)]
}

pub fn yaml(text: &Text) -> Vec<Mark> {
    // A template is not YAML until it is rendered. `${{ … }}` is a plain string.
    let is_expression = |(at, _): &(usize, &str)| text[..*at].ends_with(['$', '"', '\'']);
    if text.contains("{%")
        || text.contains("<%")
        || !text.match_indices("{{").all(|found| is_expression(&found))
    {
        return Vec::new();
    }
    let mark = |error: lintmux_config::SyntaxError| match error.is_duplicate_key {
        true => Mark::error(yaml_token_at(text, error.offset), "duplicate-key", error.message),
        false => Mark::error(token_at(text, error.offset), "syntax", error.message),
    };
    lintmux_config::check_yaml_syntax(text).into_iter().map(mark).collect()
}

pub fn toml(text: &Text) -> Vec<Mark> {
    let Err(error) = toml::de::DeTable::parse(text) else {
        return Vec::new();
    };
    let span = error.span().unwrap_or_default();
    let range = if span.is_empty() || text.get(span.clone()).is_none() {
        token_at(text, span.start)
    } else {
        span
    };
    let rule =
        if error.message().starts_with("duplicate key") { "duplicate-key" } else { "syntax" };
    vec![Mark::error(range, rule, error.message().trim())]
}

/// The key or value that starts at `at`.
pub(super) fn yaml_token_at(text: &Text, at: usize) -> Range<usize> {
    let at = text.offset_after(at, Columns::Bytes);
    let rest = text.get(at..text.line_around(at).end).unwrap_or_default();
    let ends = [": ", " #", ",", "]", "}"].iter().filter_map(|end| rest.find(end)).min();
    let token = match rest.chars().next() {
        Some(quote @ ('"' | '\'')) => {
            rest[1..].find(quote).map_or(rest, |close| &rest[..close + 2])
        }
        _ => rest[..ends.unwrap_or(rest.len())].trim_end().trim_end_matches(':'),
    };
    if token.is_empty() { token_at(text, at) } else { at..at + token.len() }
}

/// The word at `at`. At the end of a line there is none, so the last character before it.
fn token_at(text: &Text, at: usize) -> Range<usize> {
    let at = text.offset_after(at, Columns::Bytes);
    let rest = text.get(at..text.line_around(at).end).unwrap_or_default();
    if !rest.is_empty() {
        return at..at + word_length(rest);
    }
    let before = text[..at].trim_end();
    before.char_indices().next_back().map_or(0..0, |(last, _)| last..before.len())
}

fn has_json_comment(text: &str) -> bool {
    let mut bytes = text.bytes().peekable();
    let mut in_string = false;
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\n' => in_string = false,
            b'\\' if in_string => drop(bytes.next()),
            // The `//` of a URL whose quote is missing is no comment.
            b':' if bytes.peek() == Some(&b'/') => drop(bytes.next()),
            b'/' if !in_string && matches!(bytes.peek(), Some(b'/' | b'*')) => return true,
            _ => {}
        }
    }
    false
}
