//! A mistake in config, and where it is.

use std::fmt;
use std::sync::Arc;

/// The place that a piece of config came from.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Origin {
    /// A file's path, or words for a source that is not a file.
    pub source: Arc<str>,
    /// Counted from 1. Zero when the source has no lines.
    pub line: u32,
    /// Counted from 1, in characters.
    pub column: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Problem {
    pub origin: Origin,
    /// An error cost the user a key, a tool or the file. A warning cost nothing.
    pub is_error: bool,
    pub message: String,
}

impl Origin {
    pub fn whole(source: impl Into<Arc<str>>) -> Self {
        Self { source: source.into(), line: 0, column: 0 }
    }

    pub fn error(&self, message: impl Into<String>) -> Problem {
        Problem { origin: self.clone(), is_error: true, message: message.into() }
    }

    pub fn warning(&self, message: impl Into<String>) -> Problem {
        Problem { is_error: false, ..self.error(message) }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            0 => write!(f, "{}", self.source),
            line => write!(f, "{}:{line}:{}", self.source, self.column),
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.origin, self.message)
    }
}

impl std::error::Error for Problem {}

/// The words to append to a message about `word`, which is none of `known`.
pub(crate) fn suggestion<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let word = word.to_lowercase();
    known
        .into_iter()
        .min_by_key(|candidate| strsim::damerau_levenshtein(&word, candidate))
        .map(|nearest| format!("; the nearest is `{nearest}`"))
        .unwrap_or_default()
}
