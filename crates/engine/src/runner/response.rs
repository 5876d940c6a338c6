//! The result of a request that may have run several tools.

use std::sync::Arc;

use lintmux_config::Tool;

use crate::{Failure, Step};

/// A request's result, and how each tool that it ran fared.
#[derive(Debug, Default)]
pub struct Response<T> {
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

impl<T> Response<T> {
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Response<U> {
        Response { value: convert(self.value), attempts: self.attempts }
    }

    /// Notes how a tool fared, and passes on what it gave.
    pub(crate) fn record<U>(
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
