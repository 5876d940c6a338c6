//! The functions written in Rust. Those that start with `_` serve `prelude.jq`.

mod collections;
mod span;

use std::iter;
use std::rc::Rc;

use jaq_core::native::{Fun, bome as yield_one, unary, v as values};
use jaq_core::{Cv, Native, RunPtr, ValXs};

use crate::machine::{self, Machine};
use crate::value::{Error, Outcome, Value};
use crate::{RunError, guard, json, regex};

/// A function that acts as `.`, and stops the run if the path that led to it is too long.
pub const LIMIT_PATH: &str = "_limit_path";

pub fn all() -> impl Iterator<Item = Fun<Machine>> {
    let functions = FUNCTIONS.iter();
    functions
        .map(|&(name, arity, run)| (name, values(arity), Native::<Machine>::new(run)))
        .chain([(LIMIT_PATH, values(0), limit_path())])
}

/// Name, number of arguments and body. A call is a context that holds the arguments, and an input.
const FUNCTIONS: &[(&str, usize, RunPtr<Machine>)] = &[
    ("null", 0, |_| just(Value::Null)),
    ("true", 0, |_| just(true)),
    ("false", 0, |_| just(false)),
    ("nan", 0, |_| just(f64::NAN)),
    ("infinite", 0, |_| just(f64::INFINITY)),
    ("isnan", 0, |(_, input)| just(matches!(input, Value::Number(number) if number.is_nan()))),
    ("isarray", 0, |(_, input)| just(matches!(input, Value::Array(_)))),
    ("isstring", 0, |(_, input)| just(matches!(input, Value::String(_)))),
    ("type", 0, |(_, input)| just(input.type_name())),
    ("tojson", 0, |(_, input)| just(crate::value::to_text(&input))),
    ("fromjson", 0, |(_, input)| yield_one(from_json(&input))),
    ("tonumber", 0, |(_, input)| yield_one(to_number(input))),
    ("env", 0, |_| just(machine::environment())),
    ("halt_error", 0, |(_, input)| guard::stop(machine::failure(&input))),
    ("_verdict", 0, |(context, input)| {
        context.data().state.verdict.replace(input.clone());
        just(input)
    }),
    ("inputs", 0, |(context, _)| {
        let state = context.data().state;
        Box::new(iter::from_fn(|| state.next_input().map(Ok)))
    }),
    ("span", 4, |mut call| yield_one(span::span(arguments(&mut call)))),
    ("length", 0, |(_, input)| yield_one(collections::length(&input))),
    ("has", 1, |call| unary(call, collections::has)),
    ("contains", 1, |call| unary(call, collections::contains)),
    ("indices", 1, |call| unary(call, |whole, part| whole.indices(&part))),
    ("bsearch", 1, |call| unary(call, collections::binary_search)),
    ("join", 1, |call| unary(call, collections::join)),
    ("delpaths", 1, |call| unary(call, collections::delete_paths)),
    ("_reverse", 0, |(_, input)| yield_one(collections::reverse(&input))),
    ("_sort_by", 1, |call| unary(call, collections::sort_by)),
    ("_group_by", 1, |call| unary(call, collections::group_by)),
    ("_min_by", 1, |call| unary(call, collections::min_by)),
    ("_max_by", 1, |call| unary(call, collections::max_by)),
    ("test", 2, |call| search(call, regex::test)),
    ("_matches", 2, matches),
    ("_between", 2, |call| search(call, regex::between)),
];

const MAX_PATH_STEPS: usize = 2 * crate::error::MAX_DEPTH;

fn limit_path() -> Native<Machine> {
    Native::<Machine>::new(|(_, input)| just(input))
        .with_update(|(_, input), update| update(input))
        .with_paths(|(_, (input, path))| {
            if path.get(MAX_PATH_STEPS).is_some() {
                guard::stop(RunError::Recursion);
            }
            Box::new(iter::once(Ok((input, path))))
        })
}

fn just<'a>(value: impl Into<Value>) -> ValXs<'a, Value> {
    yield_one(Ok(value.into()))
}

fn arguments<const N: usize>(call: &mut Cv<'_, Machine>) -> [Value; N] {
    let mut arguments = std::array::from_fn(|_| call.0.pop_var());
    arguments.reverse();
    arguments
}

fn pattern(call: &mut Cv<'_, Machine>) -> Outcome<Rc<regex::Pattern>> {
    let [source, flags] = arguments(call);
    call.0.data().state.patterns.get(&source, &flags, call.1.text()?.len())
}

fn search<'a>(
    mut call: Cv<'a, Machine>,
    action: fn(&regex::Pattern, &str) -> Outcome,
) -> ValXs<'a, Value> {
    yield_one(pattern(&mut call).and_then(|pattern| action(&pattern, call.1.text()?)))
}

fn matches<'a>(mut call: Cv<'a, Machine>) -> ValXs<'a, Value> {
    match pattern(&mut call).and_then(|pattern| regex::matches(&pattern, call.1)) {
        Ok(all) => Box::new(all.map(Ok)),
        Err(error) => yield_one(Err(error)),
    }
}

fn from_json(input: &Value) -> Outcome {
    json::read_whole(input.text()?)
        .map_err(|fault| Error::str(format_args!("cannot read {input} as JSON: {fault}")))
}

fn to_number(input: Value) -> Outcome {
    let number = match &input {
        Value::Number(number) => Some(*number),
        Value::String(text) => text.trim().parse().ok(),
        _ => None,
    };
    number.map(Value::Number).ok_or_else(|| Error::typ(input, "a number"))
}
