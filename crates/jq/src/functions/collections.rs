//! Functions on arrays and objects.

use std::iter;

use jaq_core::path::Opt;
use jaq_core::{Exn, ValT};

use crate::guard::{self, Charge};
use crate::value::{Error, Outcome, Text, Value};

pub fn length(value: &Value) -> Outcome {
    match value {
        Value::Null => Ok(Value::Number(0.0)),
        Value::Bool(_) => Err(Error::str(format_args!("{value} has no length"))),
        Value::Number(number) => Ok(number.abs().into()),
        Value::String(text) => Ok(text.chars().count().into()),
        Value::Array(items) => Ok(items.len().into()),
        Value::Object(object) => Ok(object.len().into()),
    }
}

pub fn has(container: Value, key: Value) -> Outcome {
    match (&container, &key) {
        (Value::Null, _) => Ok(false.into()),
        (Value::Object(object), Value::String(key)) => Ok(object.get(key).is_some().into()),
        (Value::Array(items), Value::Number(index)) => {
            Ok((0.0..items.len() as f64).contains(index).into())
        }
        _ => Err(Error::index(container, key)),
    }
}

pub fn contains(whole: Value, part: Value) -> Outcome {
    if whole.type_name() != part.type_name() {
        return Err(Error::str(format_args!("cannot look for {part} in {whole}")));
    }
    Ok(includes(&whole, &part).into())
}

pub fn binary_search(sorted: Value, wanted: Value) -> Outcome {
    Ok(match sorted.items()?.binary_search(&wanted) {
        Ok(position) => position.into(),
        Err(position) => Value::Number(-1.0 - position as f64),
    })
}

pub fn join(parts: Value, separator: Value) -> Outcome {
    let mut joined = Text::with_capacity(0);
    for (position, part) in parts.values().enumerate() {
        if position > 0 && separator != Value::Null {
            joined.push_str(separator.text()?);
        }
        match part? {
            Value::Null => {}
            nested @ (Value::Array(_) | Value::Object(_)) => {
                return Err(Error::typ(nested, "a string to join"));
            }
            scalar => joined.push_str(scalar.into_string().text()?),
        }
    }
    Ok(joined.into())
}

pub fn reverse(array: &Value) -> Outcome {
    Ok(array.items()?.iter().rev().cloned().collect())
}

pub fn sort_by(array: Value, keys: Value) -> Outcome {
    let (pairs, _charge) = sorted_pairs(&array, &keys)?;
    Ok(pairs.iter().map(|pair| pair.1.clone()).collect())
}

pub fn group_by(array: Value, keys: Value) -> Outcome {
    let (pairs, _charge) = sorted_pairs(&array, &keys)?;
    let groups = pairs.chunk_by(|left, right| left.0 == right.0);
    Ok(groups.map(|group| group.iter().map(|pair| pair.1.clone()).collect::<Value>()).collect())
}

pub fn min_by(array: Value, keys: Value) -> Outcome {
    let least = iter::zip(keys.items()?, array.items()?).min_by_key(|pair| pair.0);
    Ok(least.map_or(Value::Null, |pair| pair.1.clone()))
}

pub fn max_by(array: Value, keys: Value) -> Outcome {
    let greatest = iter::zip(keys.items()?, array.items()?).max_by_key(|pair| pair.0);
    Ok(greatest.map_or(Value::Null, |pair| pair.1.clone()))
}

/// Deletes all at once, so that no deletion moves another's target.
pub fn delete_paths(whole: Value, paths: Value) -> Outcome {
    let paths = paths.items()?;
    let _charge = Charge::new(paths.len() * size_of::<&[Value]>());
    let mut paths = paths.iter().map(Value::items).collect::<Outcome<Vec<_>>>()?;
    paths.sort_unstable();
    match paths.first() {
        Some([]) => Ok(Value::Null),
        _ => delete(whole, &paths, 0),
    }
}

/// The paths are sorted, and each has more than `depth` steps.
fn delete(mut whole: Value, paths: &[&[Value]], depth: usize) -> Outcome {
    let mut doomed = Vec::new();
    for group in paths.chunk_by(|left, right| left[depth] == right[depth]) {
        let step = &group[0][depth];
        let is_null = whole.clone().index(step)? == Value::Null;
        if group[0].len() == depth + 1 {
            doomed.push(step);
        } else if !is_null {
            let remainder = |part| iter::once(delete(part, group, depth + 1).map_err(Exn::from));
            whole = whole
                .map_index(step, Opt::Essential, remainder)
                .map_err(|failure| failure.get_err().unwrap_or_else(|_| Error::str("halted")))?;
        }
    }
    if doomed.is_empty() { Ok(whole) } else { without(whole, &doomed) }
}

/// Removes sorted keys from an object, or indices and slices from an array.
fn without(whole: Value, steps: &[&Value]) -> Outcome {
    match &whole {
        Value::Null => Ok(whole),
        Value::Object(object) => {
            let entries = object.iter().cloned().map(|(key, value)| (Value::String(key), value));
            Value::from_map(entries.filter(|(key, _)| steps.binary_search(&key).is_err()))
        }
        Value::Array(items) => {
            // Indexing the positions resolves negative indices and slices.
            let positions: Value = (0..items.len()).map(Value::from).collect();
            let mut kept = vec![true; items.len()];
            for step in steps {
                guard::check();
                let picked = positions.clone().index(step)?;
                for position in picked.items().unwrap_or(std::slice::from_ref(&picked)) {
                    if let Value::Number(position) = position {
                        kept[*position as usize] = false;
                    }
                }
            }
            Ok(iter::zip(items.iter(), kept)
                .filter(|pair| pair.1)
                .map(|pair| pair.0.clone())
                .collect())
        }
        _ => Err(Error::str(format_args!("cannot delete from {whole}"))),
    }
}

fn includes(whole: &Value, part: &Value) -> bool {
    guard::check();
    match (whole, part) {
        (Value::String(whole), Value::String(part)) => whole.contains(&***part),
        (Value::Array(whole), Value::Array(parts)) => {
            parts.iter().all(|part| whole.iter().any(|item| includes(item, part)))
        }
        (Value::Object(whole), Value::Object(parts)) => {
            parts.iter().all(|(key, part)| whole.get(key).is_some_and(|item| includes(item, part)))
        }
        _ => whole == part,
    }
}

/// A key and the item that it belongs to.
type Pair<'v> = (&'v Value, &'v Value);

fn sorted_pairs<'v>(array: &'v Value, keys: &'v Value) -> Outcome<(Vec<Pair<'v>>, Charge)> {
    let items = array.items()?;
    let charge = Charge::new(items.len() * size_of::<Pair>());
    let mut pairs: Vec<Pair> = iter::zip(keys.items()?, items).collect();
    pairs.sort_by_key(|pair| pair.0);
    Ok((pairs, charge))
}
