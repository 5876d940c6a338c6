//! Tells a tool's JSON from the banners around it.
//!
//! Output that is all JSON is taken as jq takes it. Otherwise a value counts by its shape and by
//! the prose on its line. What opens like JSON and then breaks is an error, and is never searched
//! for smaller values. The whole output is checked before the filter sees any of it, and each byte
//! is visited a few times at most.

use super::read::{Fault, Reader};
use crate::RunError;
use crate::guard::{self, Charge};
use crate::value::Value;

/// The JSON values in a tool's output, each built when it is asked for.
pub struct Values<'t> {
    reader: Reader<'t>,
    chosen: std::vec::IntoIter<Candidate>,
    _charge: Charge,
}

impl<'t> Values<'t> {
    pub fn find(output: &'t str) -> Result<Self, RunError> {
        let mut scanner = Scanner {
            text: output,
            reader: Reader::new(output),
            found: Vec::new(),
            charge: Charge::new(0),
            unsettled: 0,
            prose_on_line: false,
            any_prose: false,
        };
        scanner.scan()?;
        if scanner.any_prose {
            choose(&mut scanner.found)?;
        }
        Ok(Values {
            reader: scanner.reader,
            chosen: scanner.found.into_iter(),
            _charge: scanner.charge,
        })
    }
}

impl Iterator for Values<'_> {
    type Item = Value;

    fn next(&mut self) -> Option<Value> {
        // The scanner has checked it, so reading cannot fail.
        self.reader.read(self.chosen.next()?.start).ok()
    }
}

/// Valid JSON, which may still be a piece of a banner.
struct Candidate {
    start: usize,
    shape: Shape,
    multiline: bool,
    prose_before: bool,
    prose_after: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Scalar,
    Null,
    /// `[]` or `{}`.
    Empty,
    /// `[3]`, as counters and footnotes are written.
    Tag,
    /// Any other array without an object in it.
    List,
    /// An array with an object in it.
    Records,
    Object,
}

impl Candidate {
    fn has_keys(&self) -> bool {
        matches!(self.shape, Shape::Records | Shape::Object)
    }

    fn is_sure(&self) -> bool {
        match self.shape {
            Shape::Scalar | Shape::Null => false,
            _ if self.multiline => true,
            _ if self.has_keys() => !(self.prose_before && self.prose_after),
            _ => !self.prose_before && !self.prose_after,
        }
    }

    /// Good enough when the output has nothing better.
    fn is_plausible(&self) -> bool {
        match self.shape {
            Shape::Scalar | Shape::Tag => false,
            Shape::Null => !self.prose_after,
            Shape::Empty => !(self.prose_before && self.prose_after),
            Shape::List => !self.prose_after,
            Shape::Records | Shape::Object => true,
        }
    }
}

fn choose(found: &mut Vec<Candidate>) -> Result<(), RunError> {
    if !found.iter().any(Candidate::is_sure) {
        found.retain(Candidate::is_plausible);
        return if found.is_empty() { Err(RunError::NoJson) } else { Ok(()) };
    }
    found.retain(Candidate::is_sure);
    // Beside a report that is an array, `Settings: {"a": 1}` is no record of JSON Lines.
    let is_report = |candidate: &Candidate| {
        !candidate.prose_before && matches!(candidate.shape, Shape::Records | Shape::Empty)
    };
    if found.iter().any(is_report) {
        found.retain(|candidate| !(candidate.prose_before && candidate.shape == Shape::Object));
    }
    Ok(())
}

struct Scanner<'t> {
    text: &'t str,
    reader: Reader<'t>,
    found: Vec<Candidate>,
    charge: Charge,
    /// The first candidate that prose on the current line would come after.
    unsettled: usize,
    prose_on_line: bool,
    any_prose: bool,
}

impl Scanner<'_> {
    fn scan(&mut self) -> Result<(), RunError> {
        let mut offset = 0;
        while let Some(next) = self.text[offset..].chars().next() {
            guard::check();
            offset = match next {
                // A lone carriage return ends a progress line.
                '\n' | '\r' => {
                    (self.unsettled, self.prose_on_line) = (self.found.len(), false);
                    offset + 1
                }
                ' ' | '\t' | '\0' | '\u{1e}' | '\u{feff}' => offset + next.len_utf8(),
                '[' | '{' => self.bracket(offset)?,
                _ if !self.prose_on_line && self.reader.skip(offset).is_ok() => {
                    self.accept(offset)?
                }
                _ => {
                    let rest = &self.text[offset..];
                    self.prose(offset + rest.find(['[', '{', '\n', '\r']).unwrap_or(rest.len()))
                }
            };
        }
        Ok(())
    }

    /// Deals with whatever opens at `start`, and gives the offset to go on from.
    fn bracket(&mut self, start: usize) -> Result<usize, RunError> {
        let Err(fault) = self.reader.skip(start) else {
            return self.accept(start);
        };
        match self.end_of_banner(start) {
            Some(end) => Ok(self.prose(end)),
            None => Err(self.broken(fault)),
        }
    }

    /// Notes the value that the reader has just passed.
    fn accept(&mut self, start: usize) -> Result<usize, RunError> {
        let end = self.reader.offset;
        let (before, json, after) =
            (&self.text[..start], &self.text[start..end], &self.text[end..]);
        let shape = shape_of(json, self.reader.saw_key);
        let in_word = self.prose_on_line && before.ends_with(char::is_alphanumeric);
        if in_word && !self.reader.saw_key {
            // As in `string[]` or `argv[0]`.
            return Ok(self.prose(end));
        }
        if (self.reader.saw_key || shape == Shape::Empty) && continues_a_container(after) {
            let cause = "this is a piece of a larger value, whose start is missing";
            return Err(RunError::bad_json(self.text, start, cause));
        }
        self.charge.set((self.found.len() + 1) * size_of::<Candidate>());
        self.found.push(Candidate {
            start,
            shape,
            multiline: json.contains('\n'),
            prose_before: self.prose_on_line,
            prose_after: false,
        });
        Ok(end)
    }

    fn prose(&mut self, end: usize) -> usize {
        for candidate in &mut self.found[self.unsettled..] {
            candidate.prose_after = true;
        }
        (self.unsettled, self.prose_on_line, self.any_prose) = (self.found.len(), true, true);
        end
    }

    /// Where the bracketed prose at `start` ends, unless it is really JSON that broke.
    fn end_of_banner(&self, start: usize) -> Option<usize> {
        let rest = &self.text[start..];
        let (length, closed) = bracketed_length(rest);
        let (piece, after) = rest.split_at(length);
        let has_keys = self.reader.saw_key || piece.contains("\":");
        let is_banner = if closed {
            let prose_after = !matches!(
                after.trim_start_matches([' ', '\t']).bytes().next(),
                None | Some(b'\n' | b'\r')
            );
            !has_keys || (self.prose_on_line && prose_after && !continues_a_container(after))
        } else {
            let opens_like_json = piece[1..].trim_start().starts_with(['"', '{']);
            let goes_on = self.reader.offset >= start + length || piece.trim_end().ends_with(',');
            let cut_short = self.reader.offset == self.text.len();
            !(has_keys || opens_like_json || cut_short || (goes_on && !self.prose_on_line))
        };
        is_banner.then_some(start + length)
    }

    fn broken(&self, fault: Fault) -> RunError {
        let offset = self.reader.offset;
        let cause = if offset == self.text.len() { "it is cut short" } else { fault };
        RunError::bad_json(self.text, offset, cause)
    }
}

fn shape_of(json: &str, has_keys: bool) -> Shape {
    let inside = || json[1..json.len() - 1].trim();
    match json.as_bytes().first() {
        Some(b'{') if has_keys => Shape::Object,
        Some(b'[') if has_keys => Shape::Records,
        Some(b'[' | b'{') if inside().is_empty() => Shape::Empty,
        Some(b'[') if inside().contains([',', '"', '[', '{']) => Shape::List,
        Some(b'[') => Shape::Tag,
        Some(b'n') => Shape::Null,
        _ => Shape::Scalar,
    }
}

/// Whether `after` is what follows an item inside an array or object.
fn continues_a_container(after: &str) -> bool {
    let after = after.trim_ascii_start();
    match after.strip_prefix(',').map(str::trim_ascii_start) {
        Some(next) => next.is_empty() || next.starts_with(['{', '[', '"']),
        None => after.starts_with([']', '}']),
    }
}

/// The length up to the bracket that closes the first one, or else up to the end of the line.
fn bracketed_length(text: &str) -> (usize, bool) {
    let mut open = 0usize;
    for (offset, byte) in text.bytes().enumerate() {
        match byte {
            b'[' | b'{' => open += 1,
            b']' | b'}' if open == 1 => return (offset + 1, true),
            b']' | b'}' => open -= 1,
            b'\n' | b'\r' => return (offset, false),
            _ => {}
        }
    }
    (text.len(), false)
}
