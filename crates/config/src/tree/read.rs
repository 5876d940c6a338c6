//! Reads a tree into serde types, as forgivingly as people and editors write config.

use std::cell::RefCell;
use std::fmt;

use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{self, DeserializeOwned, IntoDeserializer, Visitor};

use super::{Node, Value, same_key};
use crate::problem::suggestion;
use crate::{Origin, Problem};

/// Reads `node`, adding a warning for each unknown key.
pub fn read<T: DeserializeOwned>(node: &Node, warnings: &mut Vec<Problem>) -> Result<T, Problem> {
    attempt(node, warnings).map_err(|error| error.into_problem(node))
}

/// Reads what it can: each value that is wrong is reported, and emptied in `node`.
pub fn salvage<T: DeserializeOwned + Default>(node: &mut Node, problems: &mut Vec<Problem>) -> T {
    const MAX_MISTAKES: usize = 100;
    for _ in 0..MAX_MISTAKES {
        let mut warnings = Vec::new();
        match attempt(node, &mut warnings) {
            Ok(value) => {
                problems.append(&mut warnings);
                return value;
            }
            Err(error) => {
                let culprit = error.culprit;
                problems.push(error.into_problem(node));
                empty(node, culprit);
            }
        }
    }
    node.value = Value::Null;
    T::default()
}

/// The keys of a struct that derives `Deserialize`.
pub fn keys_of<T: DeserializeOwned>() -> &'static [&'static str] {
    let notes = RefCell::default();
    let _ = T::deserialize(Reader { node: &Node::default(), key: "", notes: &notes });
    notes.into_inner().keys
}

fn attempt<T: DeserializeOwned>(node: &Node, warnings: &mut Vec<Problem>) -> Result<T, Error> {
    let notes = RefCell::default();
    let result = T::deserialize(Reader { node, key: "", notes: &notes });
    warnings.append(&mut notes.into_inner().warnings);
    result
}

/// Empties the node at `address`, or all of `node` when that is not known.
fn empty(node: &mut Node, address: Option<usize>) {
    if address.is_none_or(|address| address == std::ptr::from_ref(node).addr()) {
        node.value = Value::Null;
    }
    match &mut node.value {
        Value::List(items) => items.iter_mut().for_each(|item| empty(item, address)),
        Value::Map(map) => map.pairs.iter_mut().for_each(|pair| empty(&mut pair.value, address)),
        _ => {}
    }
}

#[derive(Default)]
struct Notes {
    warnings: Vec<Problem>,
    keys: &'static [&'static str],
}

#[derive(Debug)]
struct Error {
    message: String,
    origin: Option<Origin>,
    /// The address of the wrong node. JSON has no lines to tell its nodes apart by.
    culprit: Option<usize>,
}

impl Error {
    fn into_problem(self, root: &Node) -> Problem {
        self.origin.as_ref().unwrap_or(&root.origin).error(self.message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl de::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self { message: message.to_string(), origin: None, culprit: None }
    }

    fn missing_field(field: &'static str) -> Self {
        Self::custom(format!("needs a `{field}`"))
    }
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    node: &'a Node,
    /// The nearest key above the node, for messages.
    key: &'a str,
    notes: &'a RefCell<Notes>,
}

impl<'a> Reader<'a> {
    /// Gives an error this node's place, unless a node inside it has given its own.
    fn blame<T>(self, result: Result<T, Error>) -> Result<T, Error> {
        result.map_err(|error| match error.origin {
            Some(_) => error,
            None => Error {
                message: match self.key {
                    "" => format!("this {}", error.message),
                    key => format!("`{key}` {}", error.message),
                },
                origin: Some(self.node.origin.clone()),
                culprit: Some(std::ptr::from_ref(self.node).addr()),
            },
        })
    }

    fn expected<T>(self, wanted: &str) -> Result<T, Error> {
        let found = match &self.node.value {
            Value::Null => "nothing".to_owned(),
            Value::Text(text) => format!("`{text}`"),
            Value::Number(number) => format!("`{number}`"),
            Value::List(_) => "a list".to_owned(),
            Value::Map(_) => "a mapping".to_owned(),
        };
        self.blame(Err(de::Error::custom(format!("must be {wanted}, not {found}"))))
    }

    fn scalar(self) -> Option<String> {
        match &self.node.value {
            Value::Text(text) => Some(text.clone()),
            Value::Number(number) => Some(number.to_string()),
            _ => None,
        }
    }

    fn visit_pairs<'de, V: Visitor<'de>>(
        self,
        pairs: Vec<(&'a str, &'a Node)>,
        visitor: V,
    ) -> Result<V::Value, Error> {
        if !matches!(self.node.value, Value::Map(_)) && !self.node.is_empty() {
            return self.expected("a mapping");
        }
        let filled = pairs.into_iter().filter(|(_, node)| !node.is_empty());
        self.blame(visitor.visit_map(MapDeserializer::new(
            filled.map(|(key, node)| (key, Self { node, key, ..self })),
        )))
    }
}

macro_rules! integers {
    ($($method:ident: $type:ty, $wanted:literal;)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            match self.scalar().and_then(|text| text.trim().parse::<$type>().ok()) {
                Some(number) => self.blame(visitor.visit_i64(number as i64)),
                None => self.expected($wanted),
            }
        }
    )*};
}

impl<'de> de::Deserializer<'de> for Reader<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match &self.node.value {
            Value::Null => self.blame(visitor.visit_unit()),
            Value::Text(text) => self.blame(visitor.visit_str(text)),
            Value::Number(number) => self.blame(visitor.visit_f64(*number)),
            Value::List(_) => self.deserialize_seq(visitor),
            Value::Map(_) => self.deserialize_map(visitor),
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.scalar().unwrap_or_default().trim().to_lowercase().as_str() {
            "true" | "yes" | "y" | "on" | "1" => visitor.visit_bool(true),
            "false" | "no" | "n" | "off" | "0" => visitor.visit_bool(false),
            _ => self.expected("true or false"),
        }
    }

    integers! {
        deserialize_i32: i32, "a whole number";
        deserialize_u8: u8, "a whole number from 0 to 255";
        deserialize_u32: u32, "a whole number, 0 or more";
        deserialize_u64: u32, "a whole number, 0 or more";
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.scalar() {
            Some(text) => self.blame(visitor.visit_string(text)),
            None => self.expected("text"),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_str(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.blame(
            visitor.visit_seq(SeqDeserializer::new(
                self.node.items().map(|node| Self { node, ..self }),
            )),
        )
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.visit_pairs(
            self.node.pairs().iter().map(|pair| (pair.key.as_str(), &pair.value)).collect(),
            visitor,
        )
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.notes.borrow_mut().keys = keys;
        let mut pairs: Vec<(&str, &Node)> = Vec::new();
        for pair in self.node.pairs() {
            let exact = keys.iter().find(|key| **key == pair.key);
            if let Some(key) = exact.or_else(|| keys.iter().find(|key| same_key(key, &pair.key))) {
                pairs.retain(|(earlier, _)| earlier != key);
                pairs.push((key, &pair.value));
            } else if !is_free_key(&pair.key) {
                let nearest = suggestion(&pair.key, keys.iter().copied());
                let warning = pair.origin.warning(format!("unknown key `{}`{nearest}", pair.key));
                self.notes.borrow_mut().warnings.push(warning);
            }
        }
        self.visit_pairs(pairs, visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        names: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let word = self.scalar().unwrap_or_default();
        match names.iter().find(|name| same_key(name, &word)) {
            Some(name) => visitor.visit_enum(name.into_deserializer()),
            None => self.expected(&format!("one of {}", names.join(", "))),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i64 u16 f32 f64 char bytes byte_buf unit unit_struct tuple tuple_struct identifier
    }
}

impl<'de> IntoDeserializer<'de, Error> for Reader<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

/// `$schema`, and the usual names for a place to keep anchors.
pub fn is_free_key(key: &str) -> bool {
    key.starts_with(['$', '.']) || key.starts_with("x-")
}
