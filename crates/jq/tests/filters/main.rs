//! Filters, from source text to results.

mod compiling;
mod inputs;
mod language;

use std::time::{Duration, Instant};

use lintmux_jq::{Filter, Input, Limits, RunError};
use serde_json::Value;

/// The filter's results, as one array.
fn run_on(filter: &str, output: &str, input: Input) -> Result<Value, RunError> {
    let limits = Limits {
        deadline: Instant::now() + Duration::from_secs(600),
        cancelled: Default::default(),
    };
    let compiled = Filter::compile(filter).unwrap_or_else(|error| panic!("{filter}: {error}"));
    compiled.run(output, input, &limits).map(Value::Array)
}

fn run(filter: &str, output: &str) -> Result<Value, RunError> {
    run_on(filter, output, Input::Json)
}
