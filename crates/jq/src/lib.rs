//! Runs a jq filter over a linter's output, within limits of time, stack and memory.
//!
//! ```
//! use lintmux_jq::{Filter, Input, Limits};
//! use std::time::{Duration, Instant};
//!
//! let filter = Filter::compile(".[] | {message: .text}")?;
//! let limits = Limits {
//!     deadline: Instant::now() + Duration::from_secs(60),
//!     cancelled: Default::default(),
//! };
//! let findings = filter.run(r#"Checking... [{"text": "oops"}]"#, Input::Json, &limits)?;
//! assert_eq!(findings, [serde_json::json!({"message": "oops"})]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod compile;
mod error;
mod functions;
mod guard;
mod json;
mod library;
mod machine;
mod regex;
mod results;
mod rewrite;
mod syntax;
mod value;

use std::fmt;

pub use error::{CompileError, RunError};
pub use guard::Limits;
pub use machine::Input;

/// A compiled filter, which any number of threads may run at once.
pub struct Filter {
    source: String,
    program: machine::Program,
}

impl Filter {
    pub fn compile(source: &str) -> Result<Filter, CompileError> {
        Ok(Filter { program: compile::compile(source)?, source: source.to_owned() })
    }

    /// Runs the filter once for each input, and blocks until all its results are there.
    ///
    /// The results count against the run's memory, at about 3 KiB for a finding with a range.
    /// [`Filter::run_each`] has room for many more.
    pub fn run(
        &self,
        output: &str,
        input: Input,
        limits: &Limits,
    ) -> Result<Vec<serde_json::Value>, RunError> {
        guard::supervise(limits, || {
            let mut values = Vec::new();
            let mut held = guard::Charge::new(0);
            let verdict = self.evaluate(output, input, &mut |value, charge| {
                held.absorb(charge);
                values.push(value);
            })?;
            verdict.map_or(Ok(values), |words| Err(machine::failure_saying(&words)))
        })
    }

    /// Like [`Filter::run`], but hands over each result as it is made, on the run's own thread.
    ///
    /// An error may follow some results, which are then incomplete.
    pub fn run_each(
        &self,
        output: &str,
        input: Input,
        limits: &Limits,
        each: impl FnMut(serde_json::Value) + Send,
    ) -> Result<(), RunError> {
        let verdict = self.run_to_verdict(output, input, limits, each)?;
        verdict.map_or(Ok(()), |words| Err(machine::failure_saying(&words)))
    }

    /// Like [`Filter::run_each`], but the text of the filter's own `error("…")` is its verdict on the
    /// output, and no fault of the filter.
    pub fn run_to_verdict(
        &self,
        output: &str,
        input: Input,
        limits: &Limits,
        mut each: impl FnMut(serde_json::Value) + Send,
    ) -> Result<Option<String>, RunError> {
        guard::supervise(limits, || self.evaluate(output, input, &mut |value, _| each(value)))
    }

    fn evaluate(
        &self,
        output: &str,
        input: Input,
        each: &mut dyn FnMut(serde_json::Value, guard::Charge),
    ) -> Result<Option<String>, RunError> {
        let mut results = results::Results::default();
        machine::run(&self.program, output, input, &mut |value| {
            let (value, charge) = results.export(&value);
            each(value, charge);
        })
    }
}

impl fmt::Debug for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Filter").field(&self.source).finish()
    }
}
