//! What tools do besides linting: formatting, hover, completion, symbols, definition and commands.
//!
//! Each works on a snapshot of a document. Dropping its future ends its processes.

pub mod commands;
pub(crate) mod rewritten;

mod completion;
mod definition;
mod format;
mod hover;
mod invoke;
mod symbols;
mod tags;
mod word;

use std::sync::Arc;

pub use completion::complete;
pub use definition::{Definition, TAGS_FILES, definitions};
#[doc(hidden)]
pub use format::edits_between;
pub use format::{FormatOptions, format, formatters};
pub use hover::{Hover, hover};
use lintmux_config::Tool;
pub use symbols::{Symbol, symbols};

use crate::{Failure, Step};

/// A feature's result, and how each tool that it ran fared.
#[derive(Debug, Default)]
pub struct Answer<T> {
    pub value: T,
    pub attempts: Vec<Attempt>,
}

#[derive(Debug)]
pub struct Attempt {
    pub tool: Arc<Tool>,
    pub failure: Option<Failure>,
    /// The word that the tool was asked about, which its complaint may repeat.
    pub word: Option<String>,
}

impl<T> Answer<T> {
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Answer<U> {
        Answer { value: convert(self.value), attempts: self.attempts }
    }

    /// Notes how a tool fared, and passes on what it gave.
    fn record<U>(
        &mut self,
        step: &Step,
        word: Option<&str>,
        result: Result<U, Failure>,
    ) -> Option<U> {
        self.attempts.push(Attempt {
            tool: step.tool.clone(),
            failure: result.as_ref().err().cloned(),
            word: word.map(str::to_owned),
        });
        result.ok()
    }
}
