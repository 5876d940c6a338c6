//! What the fixer's caller gives for a text, and what it gets back.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use lintmux_config::ToolId;

use super::hidden::Hidden;
use crate::source::Source;
use crate::{Failure, Finding, Plan, Step};

#[derive(Debug)]
pub struct Target {
    /// One that was read from its file is written back.
    pub source: Source,
    pub plan: Arc<Plan>,
    /// The linters that may run. Those that can fix do, and all of them check the result.
    pub steps: Vec<Arc<Step>>,
    pub hidden: Hidden,
    /// The folder in which the file was met, if the user did not name the file itself.
    pub walked_from: Option<PathBuf>,
    /// What tools have said of this very text.
    pub findings: BTreeMap<ToolId, Vec<Finding>>,
}

#[derive(Debug)]
pub struct Fixed {
    /// With the final text.
    pub source: Source,
    pub is_changed: bool,
    /// What tools have said of the final text, so that they need not run again.
    pub findings: BTreeMap<ToolId, Vec<Finding>>,
    pub failures: Vec<(Arc<Step>, Failure)>,
    pub notes: Vec<Note>,
}

/// Why a fix was not made. The words follow "cannot fix FILE: ".
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Note {
    /// Something stood in its way.
    Error(String),
    /// It was not wanted.
    Warning(String),
}
