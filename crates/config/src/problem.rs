//! A mistake in config, and where it is.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// The place that a piece of config came from.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
pub struct Origin {
    /// A file's path, or words for a source that is not a file.
    #[serde(skip)]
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
#[doc(hidden)]
pub fn suggestion<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known = Vec::from_iter(known);
    // As `timeout` is for `lint-timeout`.
    let whole = || known.iter().copied().find(|name| name.ends_with(&format!("-{word}")));
    let nearest = misspelt(word, known.iter().copied(), word.len().div_ceil(4)).or_else(whole);
    nearest.map(|nearest| format!("; the nearest is `{nearest}`")).unwrap_or_default()
}

/// The name that `word` is at most this many `slips` away from. People seldom slip at the start.
pub(crate) fn misspelt<'a>(
    word: &str,
    known: impl IntoIterator<Item = &'a str>,
    slips: usize,
) -> Option<&'a str> {
    let word = word.to_lowercase().replace('_', "-");
    let rank = |name: &'a str| {
        let same_start = word.bytes().zip(name.bytes()).take_while(|(a, b)| a == b).count();
        (strsim::damerau_levenshtein(&word, name), std::cmp::Reverse(same_start), name)
    };
    let (distance, _, nearest) = known.into_iter().map(rank).min()?;
    (distance <= slips && distance < word.len()).then_some(nearest)
}
