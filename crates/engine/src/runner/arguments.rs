//! A linter's `${ARGS}`, less the optional ones that its program has refused.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use crate::{Failure, Step};

/// Each program, with the `lint-optional-args` that it has refused.
static REFUSED: Mutex<Vec<(Option<PathBuf>, String)>> = Mutex::new(Vec::new());

/// As they are at one moment.
pub struct Arguments<'a> {
    step: &'a Step,
    optional: Vec<&'a String>,
}

impl<'a> Arguments<'a> {
    pub fn of(step: &'a Step) -> Self {
        let refused = REFUSED.lock().unwrap_or_else(PoisonError::into_inner);
        let is_allowed = |word: &&String| {
            !refused.iter().any(|(program, other)| *program == step.program && other == *word)
        };
        Self {
            step,
            optional: step.spec().process.optional_arguments.iter().filter(is_allowed).collect(),
        }
    }

    /// For a command's placeholders.
    pub fn value(&self, placeholder: &str) -> Option<Vec<OsString>> {
        let words = self.optional.iter().copied().chain(&self.step.spec().process.arguments);
        (placeholder == "ARGS").then(|| words.map(OsString::from).collect())
    }

    /// Whether `words` name an optional one.
    pub fn are_named_in(&self, words: &str) -> bool {
        self.named_in(words).is_some()
    }

    fn named_in(&self, words: &str) -> Option<&&String> {
        self.optional.iter().find(|word| words.contains(word.split('=').next().unwrap_or(word)))
    }

    /// Whether the failure names an optional one, so that it is worth a run without that.
    pub fn learn_refusal(&self, failure: &Failure) -> bool {
        let named = self.named_in(&failure.to_string());
        let mut refused = REFUSED.lock().unwrap_or_else(PoisonError::into_inner);
        refused.extend(named.map(|word| (self.step.program.clone(), (*word).clone())));
        named.is_some()
    }
}
