//! Arithmetic and order.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};
use std::rc::Rc;

use jaq_core::ops::Math;

use super::object::Entry;
use super::{Error, Object, Outcome, Value};
use crate::guard::{self, Charge};

impl Add for Value {
    type Output = Outcome;

    fn add(self, other: Value) -> Outcome {
        match (self, other) {
            (Value::Null, value) | (value, Value::Null) => Ok(value),
            (Value::Number(left), Value::Number(right)) => Ok(Value::Number(left + right)),
            (Value::String(mut left), Value::String(right)) => {
                Rc::make_mut(&mut left).push_str(&right);
                Ok(Value::String(left))
            }
            (Value::Array(mut left), Value::Array(right)) => {
                Rc::make_mut(&mut left).extend(right.iter().cloned());
                Ok(Value::Array(left))
            }
            (Value::Object(mut left), Value::Object(right)) => {
                let merged = Rc::make_mut(&mut left);
                right.iter().cloned().for_each(|(key, value)| merged.insert(key, value));
                Ok(Value::Object(left))
            }
            (left, right) => Err(Error::math(left, Math::Add, right)),
        }
    }
}

impl Sub for Value {
    type Output = Outcome;

    fn sub(self, other: Value) -> Outcome {
        match (self, other) {
            (Value::Number(left), Value::Number(right)) => Ok(Value::Number(left - right)),
            (Value::Array(left), Value::Array(mut right)) => {
                Rc::make_mut(&mut right).sort_unstable();
                let kept = left.iter().filter(|item| right.binary_search(item).is_err());
                Ok(kept.cloned().collect())
            }
            (left, right) => Err(Error::math(left, Math::Sub, right)),
        }
    }
}

impl Mul for Value {
    type Output = Outcome;

    fn mul(self, other: Value) -> Outcome {
        match (self, other) {
            (Value::Number(left), Value::Number(right)) => Ok(Value::Number(left * right)),
            (Value::String(text), Value::Number(times))
            | (Value::Number(times), Value::String(text)) => Ok(repeat(&text, times)),
            (Value::Object(left), Value::Object(right)) => Ok(merge(left, &right)),
            (left, right) => Err(Error::math(left, Math::Mul, right)),
        }
    }
}

impl Div for Value {
    type Output = Outcome;

    fn div(self, other: Value) -> Outcome {
        match (self, other) {
            (Value::Number(left), Value::Number(right)) if right != 0.0 => {
                Ok(Value::Number(left / right))
            }
            (Value::String(text), Value::String(separator)) => Ok(split(&text, &separator)),
            (left, right) => Err(Error::math(left, Math::Div, right)),
        }
    }
}

impl Rem for Value {
    type Output = Outcome;

    fn rem(self, other: Value) -> Outcome {
        match (self, other) {
            (Value::Number(left), Value::Number(right)) if right.trunc() != 0.0 => {
                Ok(Value::Number(left.trunc() % right.trunc()))
            }
            (left, right) => Err(Error::math(left, Math::Rem, right)),
        }
    }
}

impl Neg for Value {
    type Output = Outcome;

    fn neg(self) -> Outcome {
        match self {
            Value::Number(number) => Ok(Value::Number(-number)),
            other => Err(Error::typ(other, "a number")),
        }
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Value) -> Ordering {
        // Besides our own recursion, this guards the loops of jaq's `range`, `limit` and `sort`.
        guard::check();
        match (self, other) {
            (Value::Bool(left), Value::Bool(right)) => left.cmp(right),
            // Sorting needs a total order, so NaN equals itself and comes first.
            (Value::Number(left), Value::Number(right)) => {
                left.partial_cmp(right).unwrap_or_else(|| right.is_nan().cmp(&left.is_nan()))
            }
            (Value::String(left), Value::String(right)) => str::cmp(left, right),
            (Value::Array(left), Value::Array(right)) => left.iter().cmp(right.iter()),
            (Value::Object(left), Value::Object(right)) => compare_objects(left, right),
            _ => rank(self).cmp(&rank(other)),
        }
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Value) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Value {}

fn rank(value: &Value) -> u8 {
    match value {
        Value::Null => 0,
        Value::Bool(_) => 1,
        Value::Number(_) => 2,
        Value::String(_) => 3,
        Value::Array(_) => 4,
        Value::Object(_) => 5,
    }
}

/// By their sorted keys, and then by the values in that order.
fn compare_objects(left: &Object, right: &Object) -> Ordering {
    fn sorted(object: &Object) -> (Vec<&str>, Vec<&Value>) {
        let mut entries: Vec<&Entry> = object.iter().collect();
        entries.sort_unstable_by(|left, right| str::cmp(&left.0, &right.0));
        entries.into_iter().map(|(key, value)| (&***key, value)).unzip()
    }
    sorted(left).cmp(&sorted(right))
}

fn repeat(text: &str, times: f64) -> Value {
    if times < 0.0 || times.is_nan() {
        return Value::Null;
    }
    // Ends the run, if there is no room, before anything is allocated.
    drop(Charge::new(text.len().saturating_mul(times as usize)));
    text.repeat(times as usize).into()
}

fn merge(mut left: Rc<Object>, right: &Object) -> Value {
    guard::check();
    let merged = Rc::make_mut(&mut left);
    for (key, new) in right.iter() {
        let value = match (merged.take(key), new) {
            (Some(Value::Object(old)), Value::Object(new)) => merge(old, new),
            _ => new.clone(),
        };
        merged.insert(Rc::clone(key), value);
    }
    Value::Object(left)
}

fn split(text: &str, separator: &str) -> Value {
    if text.is_empty() || separator.is_empty() {
        return text.split_inclusive(|_| true).map(Value::from).collect();
    }
    text.split(separator).map(Value::from).collect()
}
