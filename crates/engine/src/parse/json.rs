//! Forgiving access to the JSON that tools and filters make.

use serde_json::Value;

/// A scalar as text, unless it is empty.
pub fn text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()).filter(|text| !text.is_empty()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

/// Also from a float, and from digits in a string, as `capture` gives them.
pub fn integer(value: &Value) -> Option<i64> {
    let from_float = || value.as_f64().map(|number| number as i64);
    value.as_i64().or_else(from_float).or_else(|| value.as_str()?.trim().parse().ok())
}

pub fn index(value: &Value) -> Option<usize> {
    usize::try_from(integer(value)?).ok()
}

/// One value stands for a list of one.
pub fn items(value: &Value) -> impl Iterator<Item = &Value> {
    let all = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    all.iter().filter(|item| !item.is_null())
}
