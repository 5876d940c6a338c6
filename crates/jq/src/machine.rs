//! Drives jaq's interpreter over the inputs.

use std::cell::RefCell;
use std::iter;

use jaq_core::data::HasLut;
use jaq_core::{Ctx, DataT, Lut, Vars};

use crate::guard::{self, Charge};
use crate::regex::Patterns;
use crate::value::Value;
use crate::{RunError, json};

pub struct Program {
    pub code: jaq_core::Filter<Machine>,
    /// Whether `$ENV` is worth filling in.
    pub reads_environment: bool,
}

/// Names the types that jaq computes with.
pub struct Machine;

/// What functions can reach during a run.
pub struct State<'a> {
    pub patterns: Patterns,
    /// What the filter last gave to `error`.
    pub verdict: RefCell<Value>,
    inputs: RefCell<Inputs<'a>>,
    code: &'a Lut<Machine>,
}

/// jaq clones this into each suspended step of the filter. Its own memory cannot be seen from
/// here, so each clone is charged for a step's worth: that is what stops `def f: f, 1; f`.
#[derive(Clone)]
pub struct Step<'a> {
    pub state: &'a State<'a>,
    _charge: Charge,
}

/// Gives the text that the filter gave to `error`, if that is how it ended.
pub fn run(
    program: &Program,
    output: &str,
    input: Input,
    each: &mut dyn FnMut(Value),
) -> Result<Option<String>, RunError> {
    let environment = match program.reads_environment {
        true => environment(),
        false => Value::Null,
    };
    let state = State {
        patterns: Patterns::default(),
        verdict: RefCell::new(Value::Null),
        inputs: RefCell::new(Inputs::new(output, input)?),
        code: &program.code.lut,
    };
    let step = Step { state: &state, _charge: Charge::new(STEP_BYTES) };
    let context = Ctx::<Machine>::new(step, Vars::new([environment]));
    let inputs = iter::from_fn(|| state.next_input());
    for result in inputs.flat_map(|input| program.code.id.run((context.clone(), input))) {
        match result.map_err(jaq_core::Exn::get_err) {
            Ok(value) => each(value),
            Err(Ok(error)) => {
                let error = error.into_val();
                let is_verdict =
                    matches!(error, Value::String(_)) && error == *state.verdict.borrow();
                return match &error {
                    Value::String(text) if is_verdict && !text.trim().is_empty() => {
                        Ok(Some(text.trim().to_owned()))
                    }
                    _ => Err(failure(&error)),
                };
            }
            Err(Err(other)) => {
                return match other.get_halt() {
                    Ok(0) => Ok(None),
                    Ok(code) => Err(RunError::Failed(format!("it halted with code {code}"))),
                    Err(_) => Err(RunError::Failed("`break` outside its label".to_owned())),
                };
            }
        }
    }
    Ok(None)
}

/// The failure that `error(value)` stands for.
pub fn failure(value: &Value) -> RunError {
    match value {
        Value::String(text) if !text.trim().is_empty() => failure_saying(text.trim()),
        other => RunError::Failed(crate::value::excerpt(other, MAX_MESSAGE_BYTES)),
    }
}

pub fn failure_saying(words: &str) -> RunError {
    RunError::Failed(crate::value::shorten(words, MAX_MESSAGE_BYTES))
}

impl State<'_> {
    pub fn next_input(&self) -> Option<Value> {
        guard::check();
        match &mut *self.inputs.borrow_mut() {
            Inputs::Json(values) => values.next(),
            Inputs::Lines(lines) => lines.next().map(Value::from),
            Inputs::Text(text) => text.take().map(Value::from),
        }
    }
}

impl DataT for Machine {
    type V<'a> = Value;
    type Data<'a> = Step<'a>;
}

impl<'a> HasLut<'a, Machine> for Step<'a> {
    /// jaq calls this for every term that it evaluates, which makes it the place to stop it.
    fn lut(&self) -> &'a Lut<Machine> {
        guard::check();
        self.state.code
    }
}

const STEP_BYTES: usize = 512;
const MAX_MESSAGE_BYTES: usize = 1000;

enum Inputs<'a> {
    Json(json::Values<'a>),
    Lines(std::str::Lines<'a>),
    Text(Option<&'a str>),
}

impl<'a> Inputs<'a> {
    fn new(output: &'a str, input: Input) -> Result<Self, RunError> {
        let output = output.trim_start_matches('\u{feff}');
        if output.trim_start().is_empty() {
            return Ok(Inputs::Text(None));
        }
        Ok(match input {
            Input::Json => Inputs::Json(json::Values::find(output)?),
            Input::Lines => Inputs::Lines(output.lines()),
            Input::Text => Inputs::Text(Some(output)),
        })
    }
}

pub fn environment() -> Value {
    let variables: Vec<_> = std::env::vars_os().collect();
    Value::object(
        variables.iter().filter_map(|(name, value)| {
            Some((name.to_str()?, Value::from(&*value.to_string_lossy())))
        }),
    )
}

/// How a tool's output becomes the filter's inputs. Blank output is no input at all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Input {
    /// Each JSON value, without the banners around it.
    #[default]
    Json,
    /// Each line, as a string without its line end.
    Lines,
    /// All of it, as one string.
    Text,
}
