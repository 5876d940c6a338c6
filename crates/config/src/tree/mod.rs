//! Config as it was written: one tree for YAML and JSON, in which every value knows its place.
//!
//! Layers are merged as trees and only then read into types, so a mistake is still reported at its
//! own line after any number of anchors, merge keys and layers.

pub mod packed;
pub mod read;
pub mod yaml;

use serde::{Deserialize, Serialize};

use crate::Origin;

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Node {
    pub origin: Origin,
    pub value: Value,
}

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub enum Value {
    #[default]
    Null,
    /// Any scalar, as written. The key that reads it decides its type, so `off` and `1.10` survive.
    Text(String),
    /// A JSON number, kept apart because as a duration it means nanoseconds.
    Number(f64),
    List(Vec<Node>),
    Map(Map),
}

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub struct Map {
    pub pairs: Vec<Pair>,
    /// Where the mappings that `<<` brought in were written.
    pub merged: Vec<Origin>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Pair {
    pub key: String,
    pub origin: Origin,
    pub value: Node,
}

impl Node {
    pub fn from_json(json: &serde_json::Value, origin: &Origin) -> Self {
        use serde_json::Value as Json;
        let value = match json {
            Json::Null => Value::Null,
            Json::Bool(flag) => Value::Text(flag.to_string()),
            Json::Number(number) => Value::Number(number.as_f64().unwrap_or_default()),
            Json::String(text) => Value::Text(text.clone()),
            Json::Array(items) => {
                Value::List(items.iter().map(|item| Self::from_json(item, origin)).collect())
            }
            Json::Object(object) => {
                let pair = |(key, value): (&String, _)| Pair {
                    key: key.clone(),
                    origin: origin.clone(),
                    value: Self::from_json(value, origin),
                };
                Value::Map(Map { pairs: object.iter().map(pair).collect(), merged: Vec::new() })
            }
        };
        Self { origin: origin.clone(), value }
    }

    /// The content alone, without places.
    pub fn to_json(&self) -> serde_json::Value {
        match &self.value {
            Value::Null => serde_json::Value::Null,
            Value::Text(text) => text.as_str().into(),
            Value::Number(number) => (*number).into(),
            Value::List(items) => items.iter().map(Self::to_json).collect(),
            Value::Map(map) => {
                map.pairs.iter().map(|pair| (pair.key.clone(), pair.value.to_json())).collect()
            }
        }
    }

    /// Null, `[]` and `{}` are all empty, because Lua cannot tell them apart.
    pub fn is_empty(&self) -> bool {
        match &self.value {
            Value::Null => true,
            Value::List(items) => items.is_empty(),
            Value::Map(map) => map.pairs.is_empty(),
            Value::Text(_) | Value::Number(_) => false,
        }
    }

    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The node as a list: one value stands for a list of one, and holes are skipped.
    pub fn items(&self) -> impl Iterator<Item = &Node> {
        let items = match &self.value {
            Value::List(items) => items,
            _ => std::slice::from_ref(self),
        };
        items.iter().filter(|item| !item.is_empty())
    }

    pub fn pairs(&self) -> &[Pair] {
        match &self.value {
            Value::Map(map) => &map.pairs,
            _ => &[],
        }
    }

    /// The value of a config key in any of its spellings, unless it is empty.
    pub fn get(&self, key: &str) -> Option<&Node> {
        let pair = self.pairs().iter().rfind(|pair| same_key(&pair.key, key))?;
        Some(&pair.value).filter(|value| !value.is_empty())
    }

    /// Whether the key is written at all, if only with an empty value.
    pub(crate) fn names(&self, key: &str) -> bool {
        self.pairs().iter().any(|pair| same_key(&pair.key, key))
    }

    pub fn retain(&mut self, keep: impl FnMut(&Pair) -> bool) {
        if let Value::Map(map) = &mut self.value {
            map.pairs.retain(keep);
        }
    }

    /// Puts the keys of `top` in place of this mapping's.
    pub fn overlay(&mut self, top: &Node) {
        self.retain(|old| !top.pairs().iter().any(|new| same_key(&old.key, &new.key)));
        match &mut self.value {
            Value::Map(map) => map.pairs.extend_from_slice(top.pairs()),
            _ => *self = top.clone(),
        }
    }

    /// Like [`Self::overlay`], for a tool's keys: the variables of `env` add up.
    pub(crate) fn overlay_tool(&mut self, top: &Node) {
        let both = self.get("env").cloned().zip(top.get("env").cloned());
        self.overlay(top);
        if let (Some((old, new)), Value::Map(map)) = (both, &mut self.value)
            && let Some(pair) = map.pairs.iter_mut().rfind(|pair| same_key(&pair.key, "env"))
        {
            pair.value.value = Value::List(vec![old, new]);
        }
    }
}

/// Whether two spellings are one key: `lint-stdin`, `lintStdin` and `LintStdin` are.
pub fn same_key(a: &str, b: &str) -> bool {
    fn letters(key: &str) -> impl Iterator<Item = u8> {
        key.bytes().filter(|byte| *byte != b'-').map(|byte| byte.to_ascii_lowercase())
    }
    // This is asked a thousand times for each preset, and the last bytes nearly always settle it.
    match (a.as_bytes().last(), b.as_bytes().last()) {
        (Some(x), Some(y)) if *x != b'-' && *y != b'-' && !x.eq_ignore_ascii_case(y) => false,
        _ => a == b || letters(a).eq(letters(b)),
    }
}

pub fn is_one_of(key: &str, keys: &[&str]) -> bool {
    keys.iter().any(|other| same_key(key, other))
}
