//! Regular expressions. jaq's are compiled again at every call, leave out groups that did not
//! match, and have neither Unicode classes nor look-around.

use std::cell::RefCell;
use std::rc::Rc;

use fancy_regex::{Captures, Match, Regex, RegexBuilder};

use crate::guard;
use crate::value::{Array, Error, Outcome, Value};

/// The patterns that a run has compiled, with their source and flags.
#[derive(Default)]
pub struct Patterns(RefCell<Vec<(Value, Value, Rc<Pattern>)>>);

pub struct Pattern {
    regex: Regex,
    global: bool,
    skip_empty: bool,
}

impl Patterns {
    pub fn get(&self, source: &Value, flags: &Value) -> Outcome<Rc<Pattern>> {
        let mut known = self.0.borrow_mut();
        if let Some(entry) = known.iter().find(|entry| entry.0 == *source && entry.1 == *flags) {
            return Ok(Rc::clone(&entry.2));
        }
        let pattern = Rc::new(Pattern::new(source, flags)?);
        // The newest one goes: patterns built from the data come after those in the filter.
        known.truncate(MAX_KEPT - 1);
        known.push((source.clone(), flags.clone(), Rc::clone(&pattern)));
        Ok(pattern)
    }
}

pub fn test(pattern: &Pattern, text: &str) -> Outcome {
    let found = match pattern.skip_empty {
        true => pattern.find(text).next().transpose()?.is_some(),
        false => pattern.regex.is_match(text).map_err(gave_up)?,
    };
    Ok(found.into())
}

/// jq's match objects, as an array.
pub fn matches(pattern: &Pattern, text: &str) -> Outcome {
    let mut cursor = Cursor { text, bytes: 0, characters: 0 };
    let mut found = Array::new();
    for groups in pattern.find(text) {
        let groups = groups?;
        let whole = cursor.describe(groups.get(0));
        let names = pattern.regex.capture_names().enumerate().skip(1);
        let captures = names.map(|(number, name)| {
            let name = ("name", name.map_or(Value::Null, Value::from));
            Value::object(cursor.describe(groups.get(number)).into_iter().chain([name]))
        });
        found.push(Value::object(whole.into_iter().chain([("captures", captures.collect())])));
    }
    Ok(found.into())
}

/// The text before, between and after the matches, as an array.
pub fn between(pattern: &Pattern, text: &str) -> Outcome {
    let mut pieces = Array::new();
    let mut start = 0;
    for groups in pattern.find(text) {
        let Some(whole) = groups?.get(0) else {
            continue;
        };
        pieces.push(text.get(start..whole.start()).unwrap_or_default().into());
        start = whole.end();
    }
    pieces.push(text[start..].into());
    Ok(pieces.into())
}

const MAX_KEPT: usize = 64;
const MAX_SOURCE_BYTES: usize = 32 << 10;

impl Pattern {
    fn new(source: &Value, flags: &Value) -> Outcome<Pattern> {
        let flags = if *flags == Value::Null { "" } else { flags.text()? };
        let mut expression = String::new();
        for flag in flags.chars() {
            match flag {
                'i' => expression.push_str("(?i)"),
                'x' => expression.push_str("(?x)"),
                // As in jq, `m` is Oniguruma's multi-line mode, where a dot matches a line break.
                'm' | 'p' => expression.push_str("(?s)"),
                'g' | 'n' | 's' | 'l' => {}
                _ => return Err(Error::str(format_args!("`{flag}` is not a regex flag"))),
            }
        }
        if source.text()?.len() > MAX_SOURCE_BYTES {
            return Err(Error::str(format_args!("the regex {source} is too long")));
        }
        expression.push_str(&escape_within_classes(source.text()?));
        let regex = RegexBuilder::new(&expression)
            .oniguruma_mode(true)
            .build()
            .map_err(|error| Error::str(format_args!("{source} is not a valid regex: {error}")))?;
        Ok(Pattern { regex, global: flags.contains('g'), skip_empty: flags.contains('n') })
    }

    fn find<'t>(&self, text: &'t str) -> impl Iterator<Item = Outcome<Captures<'t, str>>> {
        let is_empty =
            |groups: &Captures<str>| groups.get(0).is_none_or(|whole| whole.range().is_empty());
        self.regex
            .captures_iter(text)
            .inspect(|_| guard::check())
            .filter(move |groups| !(self.skip_empty && groups.as_ref().is_ok_and(is_empty)))
            .take(if self.global { usize::MAX } else { 1 })
            .map(|groups| groups.map_err(gave_up))
    }
}

/// In jq, `[`, `&&` and `~~` are plain text inside a class, as in `[^[]`. Here they are operators.
fn escape_within_classes(source: &str) -> String {
    let mut escaped = String::new();
    let mut in_class = false;
    let mut rest = source;
    while let Some(next) = rest.chars().next() {
        let mut length = next.len_utf8();
        match next {
            '\\' => length += rest[1..].chars().next().map_or(0, char::len_utf8),
            '[' if !in_class => {
                in_class = true;
                // A `]` that comes first does not close the class.
                length = ["[^]", "[]"]
                    .iter()
                    .find(|start| rest.starts_with(**start))
                    .map_or(1, |start| start.len());
            }
            '[' | '&' | '~' if in_class => match posix_class_length(rest) {
                Some(whole) => length = whole,
                None => escaped.push('\\'),
            },
            ']' => in_class = false,
            _ => {}
        }
        escaped.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    escaped
}

/// The length of the `[:alpha:]` that `text` starts with.
fn posix_class_length(text: &str) -> Option<usize> {
    let after_name =
        text.strip_prefix("[:")?.trim_start_matches(|c: char| c.is_ascii_lowercase() || c == '^');
    Some(text.len() - after_name.strip_prefix(":]")?.len())
}

fn gave_up(error: fancy_regex::Error) -> Error {
    Error::str(format_args!("the regex gave up: {error}"))
}

/// Counts characters from the last match and not from the start, which would be quadratic.
struct Cursor<'t> {
    text: &'t str,
    bytes: usize,
    characters: usize,
}

impl Cursor<'_> {
    fn describe(&mut self, group: Option<Match>) -> [(&'static str, Value); 3] {
        let Some(group) = group else {
            return [("offset", (-1.0).into()), ("length", 0.0.into()), ("string", Value::Null)];
        };
        if group.start() >= self.bytes {
            self.characters += self.text[self.bytes..group.start()].chars().count();
        } else {
            self.characters -= self.text[group.start()..self.bytes].chars().count();
        }
        self.bytes = group.start();
        [
            ("offset", self.characters.into()),
            ("length", group.as_str().chars().count().into()),
            ("string", group.as_str().into()),
        ]
    }
}
