//! Regular expressions. jaq's are compiled again at every call, leave out groups that did not
//! match, and have neither Unicode classes nor look-around.

mod translate;

use std::cell::RefCell;
use std::collections::VecDeque;
use std::iter;
use std::ops::Range;
use std::rc::Rc;

use fancy_regex::{Captures, Regex, RegexBuilder};

use crate::guard::{self, Charge};
use crate::value::{Array, Error, Outcome, Value};

/// The patterns that a run has compiled, with their source and flags.
#[derive(Default)]
pub struct Patterns(RefCell<Vec<(Value, Value, Rc<Pattern>)>>);

pub struct Pattern {
    regex: Regex,
    /// How often one search may backtrack.
    steps: usize,
    global: bool,
    skip_empty: bool,
}

impl Patterns {
    /// The pattern for a search of `bytes` of text.
    pub fn get(&self, source: &Value, flags: &Value, bytes: usize) -> Outcome<Rc<Pattern>> {
        // Each place where a match could start costs a step, so a long text must have more.
        let steps = MIN_STEPS.max(STEPS_PER_BYTE * bytes.next_power_of_two());
        let mut known = self.0.borrow_mut();
        if let Some(entry) = known
            .iter()
            .find(|entry| entry.0 == *source && entry.1 == *flags && entry.2.steps == steps)
        {
            return Ok(Rc::clone(&entry.2));
        }
        let pattern = Rc::new(Pattern::new(source, flags, steps)?);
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

/// jq's match objects. Each is made when it is asked for, since its offsets take far less room.
pub fn matches(pattern: &Pattern, text: Value) -> Outcome<impl Iterator<Item = Value> + use<>> {
    let name = |name: Option<&str>| name.map_or(Value::Null, Value::from);
    let names: Vec<Value> = pattern.regex.capture_names().skip(1).map(name).collect();
    let (mut offsets, mut charge) = (VecDeque::new(), Charge::new(0));
    for groups in pattern.find(text.text()?) {
        offsets.extend(groups?.iter().map(|group| group.map(|group| group.range())));
        charge.set(offsets.len() * size_of::<Group>());
    }
    let mut cursor = Cursor::default();
    Ok(iter::from_fn(move || {
        let (text, _charge) = (text.text().ok()?, &charge);
        let whole = cursor.describe(text, offsets.pop_front()?);
        let captures = names.iter().map(|name| {
            let group = cursor.describe(text, offsets.pop_front().flatten());
            Value::object(group.into_iter().chain([("name", name.clone())]))
        });
        Some(Value::object(whole.into_iter().chain([("captures", captures.collect())])))
    }))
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
const MIN_STEPS: usize = 1 << 20;
const STEPS_PER_BYTE: usize = 4;
const MAX_SOURCE_BYTES: usize = 32 << 10;

impl Pattern {
    fn new(source: &Value, flags: &Value, steps: usize) -> Outcome<Pattern> {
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
        expression.push_str(source.text()?);
        let regex = RegexBuilder::new(&translate::translate(&expression))
            .backtrack_limit(steps)
            .oniguruma_mode(true)
            .build()
            .map_err(|error| Error::str(format_args!("{source} is not a valid regex: {error}")))?;
        Ok(Pattern { regex, steps, global: flags.contains('g'), skip_empty: flags.contains('n') })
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

fn gave_up(error: fancy_regex::Error) -> Error {
    Error::str(format_args!("the regex gave up: {error}"))
}

/// The bytes of a group, if it has matched.
type Group = Option<Range<usize>>;

/// Counts characters from the last match and not from the start, which would be quadratic.
#[derive(Default)]
struct Cursor {
    bytes: usize,
    characters: usize,
}

impl Cursor {
    fn describe(&mut self, text: &str, group: Group) -> [(&'static str, Value); 3] {
        let Some(group) = group else {
            return [("offset", (-1.0).into()), ("length", 0.0.into()), ("string", Value::Null)];
        };
        if group.start >= self.bytes {
            self.characters += text[self.bytes..group.start].chars().count();
        } else {
            self.characters -= text[group.start..self.bytes].chars().count();
        }
        self.bytes = group.start;
        [
            ("offset", self.characters.into()),
            ("length", text[group.clone()].chars().count().into()),
            ("string", text[group].into()),
        ]
    }
}
