//! What the server keeps of the project's checks.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::closed::{Closed, ClosedFiles};
use super::run::Run;
use crate::outbox::Progress;

#[derive(Default)]
pub struct WholeProject {
    pub closed: ClosedFiles,
    /// How many checks have been started.
    pub(super) count: u64,
    pub(super) running: Option<Running>,
}

/// Dropping it ends the check and its progress.
pub(super) struct Running {
    pub _run: Run,
    pub progress: Option<Progress>,
    /// The files that were closed since it began, by their identity. It may have read an older text.
    pub closed_since: BTreeMap<PathBuf, Closed>,
}
