//! Values as compact JSON text.

use std::fmt::{self, Write};

use crate::guard;
use crate::value::{self, Text, Value};

pub fn to_text(value: &Value) -> Text {
    write_up_to(value, usize::MAX)
}

/// The start of a value's JSON, for a message. The rest is not visited, however large it is.
pub fn excerpt(value: &Value, max_bytes: usize) -> String {
    shorten(&write_up_to(value, max_bytes), max_bytes)
}

pub fn shorten(text: &str, max_bytes: usize) -> String {
    if text.len() <= max_bytes {
        return text.to_owned();
    }
    let start = (0..=max_bytes).rev().find_map(|end| text.get(..end));
    format!("{}…", start.unwrap_or_default())
}

fn write_up_to(value: &Value, limit: usize) -> Text {
    let text = Text::with_capacity(0);
    let mut sink = Sink { text, limit };
    // An error only says that the limit was passed.
    let _ = write_value(value, &mut sink);
    sink.text
}

struct Sink {
    text: Text,
    limit: usize,
}

impl Write for Sink {
    fn write_str(&mut self, more: &str) -> fmt::Result {
        guard::check();
        self.text.push_str(more);
        if self.text.len() > self.limit { Err(fmt::Error) } else { Ok(()) }
    }
}

fn write_value(value: &Value, sink: &mut Sink) -> fmt::Result {
    match value {
        Value::Null => sink.write_str("null"),
        Value::Bool(flag) => write!(sink, "{flag}"),
        Value::Number(number) => match value::whole(*number) {
            Some(whole) => write!(sink, "{whole}"),
            None => write!(sink, "{}", serde_json::Value::from(number.clamp(f64::MIN, f64::MAX))),
        },
        Value::String(text) => write_string(text, sink),
        Value::Array(items) => {
            sink.write_str("[")?;
            for (position, item) in items.iter().enumerate() {
                sink.write_str(if position == 0 { "" } else { "," })?;
                write_value(item, sink)?;
            }
            sink.write_str("]")
        }
        Value::Object(object) => {
            sink.write_str("{")?;
            for (position, (key, item)) in object.iter().enumerate() {
                sink.write_str(if position == 0 { "" } else { "," })?;
                write_string(key, sink)?;
                sink.write_str(":")?;
                write_value(item, sink)?;
            }
            sink.write_str("}")
        }
    }
}

fn write_string(mut text: &str, sink: &mut Sink) -> fmt::Result {
    sink.write_str("\"")?;
    while let Some(at) = text.find(|c: char| c.is_ascii_control() || c == '"' || c == '\\') {
        sink.write_str(&text[..at])?;
        match text.as_bytes()[at] {
            b'"' => sink.write_str("\\\""),
            b'\\' => sink.write_str("\\\\"),
            b'\n' => sink.write_str("\\n"),
            b'\r' => sink.write_str("\\r"),
            b'\t' => sink.write_str("\\t"),
            0x08 => sink.write_str("\\b"),
            0x0c => sink.write_str("\\f"),
            control => write!(sink, "\\u{control:04x}"),
        }?;
        text = &text[at + 1..];
    }
    sink.write_str(text)?;
    sink.write_str("\"")
}
