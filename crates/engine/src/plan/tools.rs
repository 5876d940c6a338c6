//! The outcome of choosing a file's tools.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Skipped, Step};

#[derive(Clone, Debug, Default)]
pub struct Tools {
    pub steps: Vec<Arc<Step>>,
    pub skipped: Vec<Skipped>,
    pub reasons: Reasons,
}

/// What lies behind a plan's choice of tools.
#[derive(Clone, Debug, Default)]
pub struct Reasons {
    /// Where the project runs each tool that it does run on the file.
    pub places: Vec<Place>,
    /// Installed tools that would have been guessed, but for the project's own choice.
    pub left_out: Vec<String>,
    /// Tools that run without the project's flags, for want of trust.
    pub untrusted_flags: Vec<String>,
    /// Guesses may not fix, since the project has chosen its lint.
    pub guesses_only_report: bool,
}

#[derive(Clone, Debug)]
pub struct Place {
    pub tool: String,
    pub file: PathBuf,
    /// From 1.
    pub line: u32,
    /// The revision of its hook, where that is the tool's version.
    pub pinned: Option<String>,
    pub is_installed_by_hook: bool,
}
