//! Why a run gave no answer.

use std::time::Duration;
use std::{fmt, io};

use lintmux_config::keys::ByteSize;

use lintmux_text as text;

/// Its `Display` follows the tool's name: "flake8 timed out after 60s".
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    NotFound {
        program: String,
        install: Option<String>,
    },
    CannotStart(String),
    TimedOut(Duration),
    TooMuchOutput(ByteSize),
    FileTooLarge(ByteSize),
    Killed {
        signal: i32,
        words: String,
    },
    /// It exited with an error and printed something, but no finding. Or it said that it had failed.
    Exited {
        code: i32,
        words: String,
    },
    Unreadable {
        cause: String,
        words: String,
    },
    /// A fault in lintmux itself.
    Internal(String),
}

impl Failure {
    pub(crate) fn no_copy(error: io::Error) -> Self {
        Self::CannotStart(format!(
            "no temp copy of the unsaved text can be made in {}: {}",
            std::env::temp_dir().display(),
            error.kind()
        ))
    }

    /// For output that lintmux will not use, when the tool's words would add nothing.
    pub(crate) fn refused(cause: &str) -> Self {
        Self::Unreadable { cause: cause.to_owned(), words: String::new() }
    }

    /// The start and end of what a tool printed, which is where the cause usually is.
    pub fn excerpt(text: &str) -> String {
        const HEAD: usize = 6;
        const TAIL: usize = 4;
        const WIDTH: usize = 300;
        let lines = text.lines().map(str::trim_end).filter(|line| !line.is_empty());
        let count = lines.clone().count();
        let shorten = |line: &str| {
            text::shorten(line, WIDTH).replace(|c: char| c.is_control() && c != '\t', "\u{FFFD}")
        };
        let kept = lines.enumerate().filter_map(|(index, line)| match index {
            _ if index < HEAD || index + TAIL >= count => Some(shorten(line)),
            HEAD => Some("…".to_owned()),
            _ => None,
        });
        kept.collect::<Vec<_>>().join("\n")
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let after = |lead: &str, words: &str| {
            if words.is_empty() { String::new() } else { format!("{lead}{words}") }
        };
        match self {
            Self::NotFound { program, install } => {
                let advice = after(". To install it: ", install.as_deref().unwrap_or_default());
                write!(f, "cannot run: the program `{program}` was not found{advice}")
            }
            Self::CannotStart(cause) => write!(f, "cannot run: {cause}"),
            Self::TimedOut(limit) => write!(f, "timed out after {limit:?} (`lint-timeout`)"),
            Self::TooMuchOutput(limit) => {
                write!(f, "was stopped: its output is larger than {limit} (`max-output-size`)")
            }
            Self::FileTooLarge(limit) => {
                write!(f, "did not run: the file is larger than {limit} (`max-file-size`)")
            }
            Self::Killed { signal, words } => {
                write!(f, "was killed by signal {signal}{}", after(": ", words))
            }
            Self::Exited { code: 0, words } => write!(f, "failed{}", after(": ", words)),
            Self::Exited { code, words } => {
                write!(f, "failed with exit code {code}{}", after(": ", words))
            }
            Self::Unreadable { cause, words } => write!(
                f,
                "gave output that cannot be read: {cause}{}",
                after(". It printed: ", words)
            ),
            Self::Internal(cause) => write!(f, "was lost to a fault in lintmux: {cause}"),
        }
    }
}

impl std::error::Error for Failure {}

impl From<tokio::task::JoinError> for Failure {
    fn from(error: tokio::task::JoinError) -> Self {
        Self::Internal(error.to_string())
    }
}
