//! Indexing, slicing, iterating and updating: what jaq asks of a value.

use std::ops::Range;
use std::rc::Rc;
use std::{iter, mem};

use jaq_core::path::Opt;
use jaq_core::val::Range as Bounds;
use jaq_core::{ValT, ValX};

use super::{Array, Error, Object, Outcome, Value};
use crate::guard;

impl ValT for Value {
    fn from_num(literal: &str) -> Outcome {
        literal.parse().map(Value::Number).map_err(Error::str)
    }

    fn from_map<I: IntoIterator<Item = (Value, Value)>>(entries: I) -> Outcome {
        let mut object = Object::new();
        for (key, value) in entries {
            let Value::String(key) = key else {
                return Err(Error::typ(key, "an object's key"));
            };
            object.insert(key, value);
        }
        Ok(object.into())
    }

    fn key_values(self) -> Box<dyn Iterator<Item = Outcome<(Value, Value)>>> {
        guard::check();
        match self {
            // Giving the items away lets a large input shrink while the results grow.
            Value::Array(mut items) => Box::new((0..items.len()).map(move |position| {
                let item = match Rc::get_mut(&mut items) {
                    Some(owned) => mem::take(&mut owned[position]),
                    None => items[position].clone(),
                };
                Ok((position.into(), item))
            })),
            Value::Object(object) => Box::new((0..object.len()).map(move |position| {
                let (key, value) = object.entry_at(position).clone();
                Ok((Value::String(key), value))
            })),
            other => Box::new(iter::once(Err(not_iterable(other)))),
        }
    }

    fn values(self) -> Box<dyn Iterator<Item = Outcome>> {
        Box::new(self.key_values().map(|entry| Ok(entry?.1)))
    }

    fn index(self, index: &Value) -> Outcome {
        let found = match (&self, index) {
            (Value::Null, Value::String(_) | Value::Number(_) | Value::Object(_) | Value::Null) => {
                None
            }
            (Value::Object(object), Value::String(key)) => object.get(key),
            (Value::Array(items), Value::Number(number)) => {
                position(*number, items.len()).and_then(|position| items.get(position))
            }
            (Value::Array(_), Value::Array(_)) => return self.indices(index),
            (Value::Array(_) | Value::String(_), Value::Object(slice)) => {
                return self.range(slice.get("start")..slice.get("end"));
            }
            _ => return Err(Error::index(self, index.clone())),
        };
        Ok(found.cloned().unwrap_or_default())
    }

    fn range(self, bounds: Bounds<&Value>) -> Outcome {
        match self {
            Value::Null => Ok(Value::Null),
            Value::Array(items) => Ok(items[clamp(bounds, items.len())?].iter().cloned().collect()),
            Value::String(text) => {
                let Range { start, end } = clamp(bounds, text.chars().count())?;
                let offset = |count| text.char_indices().nth(count).map_or(text.len(), |at| at.0);
                Ok(text[offset(start)..offset(end)].into())
            }
            other => Err(Error::typ(other, "an array or a string")),
        }
    }

    fn map_values<'a, I: Iterator<Item = ValX<'a, Value>>>(
        self,
        opt: Opt,
        update: impl Fn(Value) -> I,
    ) -> ValX<'a, Value> {
        guard::check();
        match self {
            Value::Array(_) => {
                let mut updated = Array::new();
                for item in self.values() {
                    updated.extend(update(item?).next().transpose()?);
                }
                Ok(updated.into())
            }
            Value::Object(object) => {
                let mut updated = Object::new();
                for (key, value) in object.iter().cloned() {
                    if let Some(value) = update(value).next() {
                        updated.insert(key, value?);
                    }
                }
                Ok(updated.into())
            }
            other => opt.fail(other, |other| not_iterable(other).into()),
        }
    }

    fn map_index<'a, I: Iterator<Item = ValX<'a, Value>>>(
        self,
        index: &Value,
        opt: Opt,
        update: impl Fn(Value) -> I,
    ) -> ValX<'a, Value> {
        guard::check();
        match (self, index) {
            (Value::Null, Value::String(_)) => {
                Value::from(Object::new()).map_index(index, opt, update)
            }
            (Value::Null, Value::Number(_)) => {
                Value::from(Array::new()).map_index(index, opt, update)
            }
            (Value::Object(mut shared), Value::String(key)) => {
                let object = Rc::make_mut(&mut shared);
                match update(object.take(key).unwrap_or_default()).next() {
                    Some(value) => object.insert(Rc::clone(key), value?),
                    None => object.remove(key),
                }
                Ok(Value::Object(shared))
            }
            (Value::Array(mut shared), Value::Number(number)) => {
                let Some(position) = position(*number, shared.len()) else {
                    return Err(Error::str(format_args!("index {index} is out of bounds")).into());
                };
                let items = Rc::make_mut(&mut shared);
                let old = items.get_mut(position).map(mem::take).unwrap_or_default();
                match update(old).next().transpose()? {
                    Some(value) => {
                        let missing = position.saturating_add(1).saturating_sub(items.len());
                        items.extend(iter::repeat_n(Value::Null, missing));
                        items[position] = value;
                    }
                    None if position < items.len() => items.remove(position),
                    None => {}
                }
                Ok(Value::Array(shared))
            }
            (whole @ (Value::Null | Value::Array(_)), Value::Object(slice)) => {
                whole.map_range(slice.get("start")..slice.get("end"), opt, update)
            }
            (other, _) => opt.fail(other, |other| Error::index(other, index.clone()).into()),
        }
    }

    fn map_range<'a, I: Iterator<Item = ValX<'a, Value>>>(
        self,
        bounds: Bounds<&Value>,
        opt: Opt,
        update: impl Fn(Value) -> I,
    ) -> ValX<'a, Value> {
        let items: &[Value] = match &self {
            Value::Null => &[],
            Value::Array(items) => items,
            _ => return opt.fail(self, |other| Error::typ(other, "an array").into()),
        };
        let Range { start, end } = clamp(bounds, items.len())?;
        let new = update(items[start..end].iter().cloned().collect()).next().transpose()?;
        let middle = new.as_ref().map_or(Ok(&[][..]), Value::items)?;
        Ok(items[..start].iter().chain(middle).chain(&items[end..]).cloned().collect())
    }

    fn as_bool(&self) -> bool {
        !matches!(self, Value::Null | Value::Bool(false))
    }

    fn into_string(self) -> Value {
        match self {
            Value::String(_) => self,
            other => super::to_text(&other).into(),
        }
    }
}

impl Value {
    /// Where `part` occurs in this array or string. In a string, positions count characters.
    pub fn indices(&self, part: &Value) -> Outcome {
        let within = |items: &[Value], run: &[Value]| {
            let windows = items.windows(run.len().max(1)).enumerate();
            windows.filter(|(_, window)| *window == run).map(|(at, _)| Value::from(at)).collect()
        };
        match (self, part) {
            (Value::Null, _) => Ok(Value::Null),
            (Value::Array(items), Value::Array(run)) => Ok(within(items, run)),
            (Value::Array(items), item) => Ok(within(items, std::slice::from_ref(item))),
            (Value::String(text), Value::String(part)) => {
                let starts = text.char_indices().enumerate().filter(|(_, (offset, _))| {
                    guard::check();
                    !part.is_empty() && text[*offset..].starts_with(&***part)
                });
                Ok(starts.map(|(at, _)| Value::from(at)).collect())
            }
            _ => Err(Error::index(self.clone(), part.clone())),
        }
    }
}

fn not_iterable(value: Value) -> Error {
    Error::str(format_args!("cannot iterate over {value}"))
}

/// A negative index counts from the end. The result may lie past the end, but not before the start.
fn position(index: f64, length: usize) -> Option<usize> {
    let index = index.floor();
    let from_start = if index < 0.0 { index + length as f64 } else { index };
    (from_start >= 0.0).then_some(from_start as usize)
}

fn clamp(bounds: Bounds<&Value>, length: usize) -> Outcome<Range<usize>> {
    let resolve = |bound: Option<&Value>, round: fn(f64) -> f64, default| match bound {
        None | Some(Value::Null) => Ok(default),
        Some(Value::Number(number)) => {
            Ok(position(round(*number), length).unwrap_or(0).min(length))
        }
        Some(other) => Err(Error::typ(other.clone(), "the bound of a slice")),
    };
    let start = resolve(bounds.start, f64::floor, 0)?;
    Ok(start..resolve(bounds.end, f64::ceil, length)?.max(start))
}
