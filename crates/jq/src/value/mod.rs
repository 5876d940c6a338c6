//! The JSON values that filters compute with.
//!
//! jaq's own value type cannot be metered, drops recursively and takes several times the memory.
//! These charge what they allocate to the run, and follow jq where jaq does not: every number is a
//! double, and an assignment creates its parents.

mod access;
mod array;
mod object;
mod operators;
mod text;
mod write;

use std::fmt;
use std::rc::Rc;

pub use array::Array;
pub use object::Object;
pub use text::Text;
pub use write::{excerpt, shorten, to_text};

#[derive(Clone, Debug, Default)]
pub enum Value {
    #[default]
    Null,
    Bool(bool),
    Number(f64),
    String(Rc<Text>),
    Array(Rc<Array>),
    Object(Rc<Object>),
}

pub type Error = jaq_core::Error<Value>;
pub type Outcome<T = Value> = Result<T, Error>;

/// The integer that `number` equals, if there is one.
pub fn whole(number: f64) -> Option<i64> {
    (number.fract() == 0.0 && number.abs() < i64::MAX as f64).then_some(number as i64)
}

impl Value {
    pub fn object<'k>(entries: impl IntoIterator<Item = (&'k str, Value)>) -> Value {
        let mut object = Object::new();
        for (key, value) in entries {
            object.insert(Rc::new(key.into()), value);
        }
        object.into()
    }

    pub fn type_name(&self) -> &'static str {
        match self {
            Value::Null => "null",
            Value::Bool(_) => "boolean",
            Value::Number(_) => "number",
            Value::String(_) => "string",
            Value::Array(_) => "array",
            Value::Object(_) => "object",
        }
    }

    pub fn text(&self) -> Outcome<&str> {
        match self {
            Value::String(text) => Ok(text),
            other => Err(Error::typ(other.clone(), "a string")),
        }
    }

    pub fn items(&self) -> Outcome<&[Value]> {
        match self {
            Value::Array(items) => Ok(items),
            other => Err(Error::typ(other.clone(), "an array")),
        }
    }

    fn is_last_owner_of_children(&self) -> bool {
        match self {
            Value::Array(items) => Rc::strong_count(items) == 1,
            Value::Object(object) => Rc::strong_count(object) == 1,
            _ => false,
        }
    }
}

/// Drops values in a loop, because a filter can nest them deeper than any stack.
fn dismantle(values: impl Iterator<Item = Value>) {
    let mut pending: Vec<Value> = values.filter(Value::is_last_owner_of_children).collect();
    while let Some(mut value) = pending.pop() {
        match &mut value {
            Value::Array(items) => {
                let children = Rc::get_mut(items).into_iter().flat_map(Array::drain);
                pending.extend(children.filter(Value::is_last_owner_of_children));
            }
            Value::Object(object) => {
                let children = Rc::get_mut(object).into_iter().flat_map(Object::drain);
                pending.extend(children.filter(Value::is_last_owner_of_children));
            }
            _ => {}
        }
    }
}

/// jaq shows values only in error messages, so this is cut short.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&excerpt(self, 60))
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Value::Bool(flag)
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Value::Number(number)
    }
}

impl From<isize> for Value {
    fn from(number: isize) -> Self {
        Value::Number(number as f64)
    }
}

impl From<usize> for Value {
    fn from(number: usize) -> Self {
        Value::Number(number as f64)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Text::from(text).into()
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Text::from(text).into()
    }
}

impl From<Text> for Value {
    fn from(text: Text) -> Self {
        Value::String(Rc::new(text))
    }
}

impl From<Array> for Value {
    fn from(items: Array) -> Self {
        Value::Array(Rc::new(items))
    }
}

impl From<Object> for Value {
    fn from(object: Object) -> Self {
        Value::Object(Rc::new(object))
    }
}

/// A slice, as it appears in a path.
impl From<jaq_core::val::Range<Value>> for Value {
    fn from(range: jaq_core::val::Range<Value>) -> Self {
        let (start, end) = (range.start.unwrap_or_default(), range.end.unwrap_or_default());
        Value::object([("start", start), ("end", end)])
    }
}

impl FromIterator<Value> for Value {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        let mut items = Array::new();
        items.extend(values);
        items.into()
    }
}

impl jaq_std::ValT for Value {
    fn into_seq<S: FromIterator<Self>>(self) -> Result<S, Self> {
        match self {
            Value::Array(items) => Ok(items.iter().cloned().collect()),
            other => Err(other),
        }
    }

    fn is_int(&self) -> bool {
        self.as_isize().is_some()
    }

    fn as_isize(&self) -> Option<isize> {
        whole(self.as_f64()?)?.try_into().ok()
    }

    fn as_f64(&self) -> Option<f64> {
        match self {
            Value::Number(number) => Some(*number),
            _ => None,
        }
    }

    fn is_utf8_str(&self) -> bool {
        matches!(self, Value::String(_))
    }

    fn as_bytes(&self) -> Option<&[u8]> {
        self.text().ok().map(str::as_bytes)
    }

    fn as_sub_str(&self, part: &[u8]) -> Self {
        Value::from(&*String::from_utf8_lossy(part))
    }

    fn from_utf8_bytes(bytes: impl AsRef<[u8]> + Send + 'static) -> Self {
        Value::from(&*String::from_utf8_lossy(bytes.as_ref()))
    }
}
