//! The `${--flag:option}` and `${--flag=option}` placeholders of a format command.

use std::ffi::OsString;
use std::ops::Range;

use serde_json::{Map, Value};

use crate::Text;
use lintmux_text::Columns;

/// What the editor asks of a formatter, such as `tabSize`.
#[derive(Clone, Debug, Default)]
pub struct FormatOptions(pub Map<String, Value>);

impl FormatOptions {
    /// With the options that say where `range` is, in each of the ways that formatters take it.
    pub(super) fn with_range(&self, text: &Text, range: Option<&Range<usize>>) -> Self {
        let mut options = self.clone();
        let Some(range) = range else {
            return options;
        };
        let mut set = |name: &str, value: Value| drop(options.0.insert(name.to_owned(), value));
        for (side, offset) in [("Start", range.start), ("End", range.end)] {
            let position = text.position(offset, Columns::Utf16);
            let before = text.get(..offset).unwrap_or(text);
            set(&format!("row{side}"), position.line.into());
            set(&format!("col{side}"), position.column.into());
            set(&format!("char{side}"), before.encode_utf16().count().into());
            set(&format!("byte{side}"), offset.into());
        }
        let [start, end] = [range.start, range.end].map(|at| text.position(at, Columns::Chars));
        // A selection of whole lines ends at the start of the line after them.
        let last = end.line - usize::from(end.column == 0 && end.line > start.line);
        set("lines", format!("{}-{}", start.line + 1, last + 1).into());
        set("linePair", format!("{}:{}", start.line + 1, last + 1).into());
        let [start, end] = [start, end].map(|at| format!("{}:{}", at.line + 1, at.column + 1));
        set("span", format!("{start}-{end}").into());
        options
    }

    /// The words that `${placeholder}` stands for, or `None` if it is the shell's.
    pub(super) fn placeholder(&self, placeholder: &str) -> Option<Vec<OsString>> {
        let at = placeholder.rfind([':', '='])?;
        let (flag, is_joined) = (&placeholder[..at], placeholder[at..].starts_with('='));
        let option = &placeholder[at + 1..];
        let (name, is_negated) =
            option.strip_prefix('!').map_or((option, false), |name| (name, true));
        let value = self.0.get(name);
        if !is_option_name(name) || !is_flag(flag, is_joined, name, value.is_some()) {
            return None;
        }

        let mut words: Vec<String> = flag.split_whitespace().map(str::to_owned).collect();
        let value = match value {
            Some(Value::Bool(is_on)) if *is_on != is_negated => None,
            Some(Value::String(text)) if !is_negated => Some(text.clone()),
            Some(Value::Number(number)) if !is_negated => Some(number.as_f64()?.to_string()),
            _ => return Some(Vec::new()),
        };
        match (value, words.last_mut()) {
            (Some(value), Some(last)) if is_joined => *last = format!("{last}={value}"),
            (value, _) => words.extend(value),
        }
        Some(words.into_iter().map(OsString::from).collect())
    }
}

fn is_option_name(name: &str) -> bool {
    name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c))
}

/// Tells `${indent=tabSize}` from the shell's `${STYLE=file}` and `${STYLE:-a:b}`.
fn is_flag(flag: &str, is_joined: bool, option: &str, is_set: bool) -> bool {
    if flag.starts_with(['-', '+', '/']) {
        return true;
    }
    let is_camel_case =
        option.starts_with(char::is_lowercase) && option.contains(char::is_uppercase);
    let is_like_a_variable = flag.starts_with(|c: char| c.is_uppercase() || c == '_');
    !flag.is_empty()
        && !flag.contains([':', '#', '%', '/'])
        && (is_set || (!is_like_a_variable && (!is_joined || is_camel_case)))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn expand(options: &FormatOptions, placeholder: &str) -> Option<String> {
        let words = options.placeholder(placeholder)?;
        Some(words.join("|".as_ref()).to_string_lossy().into_owned())
    }

    #[test]
    fn options_become_flags_and_shell_variables_stay() {
        let json = json!({ "tabSize": 4.0, "insertSpaces": false, "semi": true, "style": "a b" });
        let options = FormatOptions(json.as_object().unwrap().clone());
        for (placeholder, expected) in [
            ("--width:tabSize", Some("--width|4")),
            ("--width=tabSize", Some("--width=4")),
            ("--set indent=tabSize", Some("--set|indent=4")),
            ("indent=tabSize", Some("indent=4")),
            ("--style:style", Some("--style|a b")),
            ("--semi:semi", Some("--semi")),
            ("--semi=semi", Some("--semi")),
            ("--no-semi:!semi", Some("")),
            ("--spaces:insertSpaces", Some("")),
            ("--kind=Tabs:!insertSpaces", Some("--kind=Tabs")),
            ("--width:!tabSize", Some("")),
            ("--quote:singleQuote", Some("")),
            ("--quote:!singleQuote", Some("")),
            ("start=charStart", Some("")),
            ("HOME", None),
            ("STYLE:-file", None),
            ("STYLE:=style", None),
            ("STYLE=file", None),
            ("mode=fast", None),
            ("name:2", None),
            ("name#a:style", None),
        ] {
            let found = expand(&options, placeholder);
            assert_eq!(found.as_deref(), expected, "{placeholder}");
        }
    }

    #[test]
    fn a_range_is_given_in_every_unit() {
        let text = Text::new("😀\n😀b\nc\n".to_owned());
        let options = FormatOptions::default().with_range(&text, Some(&(9..13)));
        let expected = json!({
            "rowStart": 1, "colStart": 2, "rowEnd": 3, "colEnd": 0,
            "charStart": 5, "charEnd": 9, "byteStart": 9, "byteEnd": 13,
            "lines": "2-3", "linePair": "2:3", "span": "2:2-4:1",
        });
        assert_eq!(Value::Object(options.0), expected);
    }
}
