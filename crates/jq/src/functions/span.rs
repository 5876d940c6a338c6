//! `span`: a linter's numbers, counted from 1, as a range counted from 0.

use crate::value::{Error, Outcome, Value};

pub fn span([line, column, end_line, end_column]: [Value; 4]) -> Outcome {
    // Line 0 is how tools say "this file"; for the other three, 0 is how they say "unknown".
    let Some(line) = number(&line)?.filter(|line| *line >= 0.0) else {
        return Ok(Value::Null);
    };
    let line = line.max(1.0);
    let known = |value| Outcome::Ok(number(value)?.filter(|number| *number >= 1.0));
    let start = ("start", position(line, known(&column)?));
    let end = match (known(&end_line)?, known(&end_column)?) {
        (None, None) => None,
        (end_line, end_column) => Some(("end", position(end_line.unwrap_or(line), end_column))),
    };
    Ok(Value::object([start].into_iter().chain(end)))
}

fn position(line: f64, column: Option<f64>) -> Value {
    let character = column.map(|column| ("character", Value::Number(column - 1.0)));
    Value::object([("line", Value::Number(line - 1.0))].into_iter().chain(character))
}

/// A string that is no number, such as `""` or `"-"`, is a tool's way to leave it out.
fn number(value: &Value) -> Outcome<Option<f64>> {
    let number = match value {
        Value::Null | Value::Bool(false) => None,
        Value::Number(number) => Some(*number),
        Value::String(text) => text.trim().parse().ok(),
        other => return Err(Error::typ(other.clone(), "a line or column in `span`")),
    };
    Ok(number.filter(|number| number.is_finite()).map(f64::floor))
}
