//! Why a pattern was refused.

use std::fmt;

/// A pattern that is not well formed. It displays as the cause alone, so that the caller can name
/// the place in its own terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The index of the pattern in its list.
    pub pattern: usize,
    /// The byte in that pattern at which the fault starts; always on a character boundary.
    pub offset: usize,
    cause: String,
}

impl Error {
    pub(crate) fn new(offset: usize, cause: impl Into<String>) -> Self {
        Self { pattern: 0, offset, cause: cause.into() }
    }

    pub(crate) fn in_pattern(self, pattern: usize) -> Self {
        Self { pattern, ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.cause)
    }
}

impl std::error::Error for Error {}
