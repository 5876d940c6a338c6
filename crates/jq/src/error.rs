//! What can go wrong, in words for the person who wrote the filter.

use std::fmt;

/// Why a filter does not compile, and where. Lines and columns count from 1, in characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CompileError {
    pub cause: String,
    pub line: usize,
    pub column: usize,
}

/// Why a run gave no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RunError {
    /// The output has text, but no JSON.
    NoJson,
    /// The output's JSON is cut short or broken. The place counts from 1, in characters.
    BadJson {
        cause: String,
        line: usize,
        column: usize,
    },
    /// The output, or one of the filter's results, is nested too deeply.
    TooDeep,
    /// The filter called `error` or `halt_error`, or met a value of the wrong type.
    Failed(String),
    TimedOut,
    Cancelled,
    /// The filter used up its stack.
    Recursion,
    /// The output and the filter's values used up their memory, or there are too many results.
    TooLarge,
}

impl CompileError {
    pub(crate) fn at(source: &str, offset: usize, cause: impl Into<String>) -> Self {
        let (line, column) = line_and_column(source, offset);
        let cause = cause.into();
        CompileError { cause, line, column }
    }
}

impl RunError {
    pub(crate) fn bad_json(output: &str, offset: usize, cause: &str) -> Self {
        let (line, column) = line_and_column(output, offset);
        let cause = cause.to_owned();
        RunError::BadJson { cause, line, column }
    }
}

impl fmt::Display for CompileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let CompileError { cause, line, column } = self;
        write!(f, "{cause} (line {line}, column {column} of the filter)")
    }
}

impl fmt::Display for RunError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            RunError::NoJson => f.write_str("the output holds no JSON"),
            RunError::BadJson { cause, line, column } => {
                write!(f, "the output's JSON is broken at line {line}, column {column}: {cause}")
            }
            RunError::TooDeep => write!(f, "the JSON is nested more than {MAX_DEPTH} levels deep"),
            RunError::Failed(message) => write!(f, "the jq filter failed: {message}"),
            RunError::TimedOut => f.write_str("the jq filter did not finish in time"),
            RunError::Cancelled => f.write_str("the jq filter was cancelled"),
            RunError::Recursion => f.write_str("the jq filter recurses too deeply"),
            RunError::TooLarge => write!(
                f,
                "the jq filter needs too much memory (over {} MiB, or {} MiB for one value) or \
                 yields too many results (over {MAX_RESULTS}, or {} MiB)",
                MAX_MEMORY >> 20,
                MAX_BLOCK >> 20,
                MAX_RESULT_BYTES >> 20,
            ),
        }
    }
}

impl std::error::Error for CompileError {}

impl std::error::Error for RunError {}

fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = text.get(..offset).unwrap_or(text);
    let last_line = before.rsplit('\n').next().unwrap_or_default();
    (before.matches('\n').count() + 1, last_line.chars().count() + 1)
}

/// How deep arrays and objects may nest, in the output and in results.
pub const MAX_DEPTH: usize = 512;
pub const MAX_MEMORY: usize = 160 << 20;
/// One string, array or object. jaq's own functions make copies that are not counted.
pub const MAX_BLOCK: usize = 64 << 20;
pub const MAX_RESULTS: usize = 500_000;
pub const MAX_RESULT_BYTES: usize = 64 << 20;
