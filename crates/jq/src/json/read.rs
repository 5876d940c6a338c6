//! Reads one JSON value from the middle of a text.
//!
//! It takes what real tools print beyond the standard: lone surrogates, raw control characters in
//! strings (but no line break), and Python's `NaN` and `Infinity`.

use std::rc::Rc;

use crate::error::MAX_DEPTH;
use crate::value::{Array, Object, Text, Value};
use crate::{RunError, guard};

pub struct Reader<'t> {
    text: &'t str,
    /// Just after the value that was read, or at the fault.
    pub offset: usize,
    /// Whether a quoted key and its colon were passed: the surest sign that JSON was meant.
    pub saw_key: bool,
    building: bool,
    /// Keys and file names repeat without end, so equal strings share memory where they can.
    recent: Vec<Option<Rc<Text>>>,
}

/// What was expected at the reader's offset.
pub type Fault = &'static str;

/// Reads a text that is one JSON value and nothing else.
pub fn read_whole(text: &str) -> Result<Value, Fault> {
    let mut reader = Reader::new(text);
    let value = reader.read(0)?;
    match reader.peek() {
        None => Ok(value),
        Some(_) => Err("expected nothing after the value"),
    }
}

impl<'t> Reader<'t> {
    pub fn new(text: &'t str) -> Self {
        Reader {
            text,
            offset: 0,
            saw_key: false,
            building: false,
            recent: vec![None; (text.len() / 16).clamp(1, 4096)],
        }
    }

    pub fn read(&mut self, start: usize) -> Result<Value, Fault> {
        (self.offset, self.saw_key, self.building) = (start, false, true);
        self.value(0)
    }

    /// Checks the value at `start` without building it.
    pub fn skip(&mut self, start: usize) -> Result<(), Fault> {
        (self.offset, self.saw_key, self.building) = (start, false, false);
        self.value(0).map(drop)
    }

    fn value(&mut self, depth: usize) -> Result<Value, Fault> {
        guard::check();
        match self.peek() {
            Some(b'[' | b'{') if depth == MAX_DEPTH => guard::stop(RunError::TooDeep),
            Some(b'[') => self.array(depth + 1),
            Some(b'{') => self.object(depth + 1),
            Some(b'"') => Ok(self.string()?.map_or(Value::Null, Value::String)),
            _ => self.word(),
        }
    }

    fn array(&mut self, depth: usize) -> Result<Value, Fault> {
        self.offset += 1;
        let mut items = Array::new();
        let mut closed = self.eat(b']');
        while !closed {
            let item = self.value(depth)?;
            if self.building {
                items.push(item);
            }
            closed = self.eat(b']');
            if !closed && !self.eat(b',') {
                return Err("expected `,` or `]`");
            }
        }
        items.shrink_to_fit();
        Ok(if self.building { items.into() } else { Value::Null })
    }

    fn object(&mut self, depth: usize) -> Result<Value, Fault> {
        self.offset += 1;
        let mut object = Object::new();
        let mut closed = self.eat(b'}');
        while !closed {
            if self.peek() != Some(b'"') {
                return Err("expected a key in double quotes");
            }
            let key = self.string()?;
            if !self.eat(b':') {
                return Err("expected `:`");
            }
            self.saw_key = true;
            let value = self.value(depth)?;
            if let Some(key) = key {
                object.insert(key, value);
            }
            closed = self.eat(b'}');
            if !closed && !self.eat(b',') {
                return Err("expected `,` or `}`");
            }
        }
        object.shrink_to_fit();
        Ok(if self.building { object.into() } else { Value::Null })
    }

    fn word(&mut self) -> Result<Value, Fault> {
        let rest = &self.text[self.offset..];
        let in_word =
            |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'-' | b'.');
        let word = &rest[..rest.bytes().take_while(in_word).count()];
        let value = match word {
            "null" => Value::Null,
            "true" => Value::Bool(true),
            "false" => Value::Bool(false),
            "NaN" => Value::Number(f64::NAN),
            "Infinity" => Value::Number(f64::INFINITY),
            "-Infinity" => Value::Number(f64::NEG_INFINITY),
            _ if word.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit()) => {
                Value::Number(word.parse().map_err(|_| "expected a number")?)
            }
            _ => return Err("expected a value"),
        };
        self.offset += word.len();
        Ok(value)
    }

    /// Gives no string unless the value is being built.
    fn string(&mut self) -> Result<Option<Rc<Text>>, Fault> {
        self.offset += 1;
        let first = self.plain_run()?;
        if self.eat(b'"') {
            return Ok(self.building.then(|| self.share(first)));
        }
        let mut text = self.building.then(|| Text::from(first));
        while !self.eat(b'"') {
            let escaped = self.escape()?;
            let run = self.plain_run()?;
            if let Some(text) = &mut text {
                text.push_str(escaped.encode_utf8(&mut [0; 4]));
                text.push_str(run);
            }
        }
        Ok(text.map(Rc::new))
    }

    /// Moves to the next quote or backslash in a string.
    fn plain_run(&mut self) -> Result<&'t str, Fault> {
        let rest = &self.text[self.offset..];
        let stop = rest.bytes().position(|byte| matches!(byte, b'"' | b'\\' | b'\n'));
        let length = stop.unwrap_or(rest.len());
        self.offset += length;
        match rest.as_bytes().get(length) {
            None | Some(b'\n') => Err("expected a closing quote"),
            Some(_) => Ok(&rest[..length]),
        }
    }

    fn escape(&mut self) -> Result<char, Fault> {
        let simple = match self.text.as_bytes().get(self.offset + 1) {
            Some(b'u') => return self.unicode_escape(),
            Some(byte @ (b'"' | b'\\' | b'/')) => char::from(*byte),
            Some(b'n') => '\n',
            Some(b'r') => '\r',
            Some(b't') => '\t',
            Some(b'b') => '\u{8}',
            Some(b'f') => '\u{c}',
            _ => return Err("expected an escape after `\\`"),
        };
        self.offset += 2;
        Ok(simple)
    }

    fn unicode_escape(&mut self) -> Result<char, Fault> {
        let first = self.code_unit(self.offset).ok_or("expected four hex digits after `\\u`")?;
        let units = [first, self.code_unit(self.offset + 6).unwrap_or(0)];
        let decoded = char::decode_utf16(units).next().and_then(Result::ok);
        self.offset += 6 * decoded.map_or(1, char::len_utf16);
        Ok(decoded.unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    fn code_unit(&self, offset: usize) -> Option<u16> {
        let digits = self.text.get(offset..offset + 6)?.strip_prefix("\\u")?;
        u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
    }

    fn share(&mut self, string: &str) -> Rc<Text> {
        let mix = |hash: usize, byte| hash.wrapping_mul(31).wrapping_add(usize::from(byte));
        let slot = string.bytes().rev().take(32).fold(string.len(), mix) % self.recent.len();
        match &mut self.recent[slot] {
            Some(known) if &***known == string => Rc::clone(known),
            slot => Rc::clone(slot.insert(Rc::new(string.into()))),
        }
    }

    /// Moves past white space, and gives the byte there.
    fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.text.as_bytes().get(self.offset)? {
                b' ' | b'\n' | b'\r' | b'\t' => self.offset += 1,
                byte => return Some(byte),
            }
        }
    }

    fn eat(&mut self, wanted: u8) -> bool {
        let found = self.peek() == Some(wanted);
        self.offset += usize::from(found);
        found
    }
}
