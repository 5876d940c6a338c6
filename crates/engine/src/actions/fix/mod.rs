//! The one fixer, behind `check --fix` and Fix all.
//!
//! Tools take turns. In its turn a tool changes each of its files in one of two ways:
//!
//! - `own_fixer` runs the tool's own fix mode, which is the rule;
//! - `rounds` applies the fixes that the tool reports, a few at a time, where it has no fix mode or
//!   that would mend a finding that lintmux hides.
//!
//! Then all of the file's linters see the result, and `verify` takes it back if it broke something.
//! A tool has another turn whenever another has changed the file since its last.

mod around_hidden;
mod check;
mod file_fix;
mod foreign;
mod hidden;
mod in_ranges;
mod lint;
mod own_fixer;
mod parallel;
mod parts;
mod rehearsal;
mod rounds;
mod scope;
mod take_turn;
mod target;
mod turn;
mod verify;
mod version;

use std::sync::Arc;

pub use super::independent::may_mend;
pub(super) use foreign::not_own;
pub use hidden::Hidden;
use lintmux_config::Tool;
pub(super) use parallel::at_most;
pub use target::{Fixed, Note, Target};

use self::file_fix::FileFix;

/// Fixes each target as far as its tools go, with at most `jobs` processes at a time.
///
/// Dropping the future ends the processes, and puts back any file whose fix was not verified yet.
pub async fn fix(targets: Vec<Target>, jobs: usize) -> Vec<Fixed> {
    let mut files: Vec<FileFix> = targets.into_iter().map(FileFix::new).collect();
    scope::narrow(&mut files, jobs).await;
    let mut tools: Vec<Arc<Tool>> = Vec::new();
    for step in files.iter().flat_map(|file| &file.due) {
        if tools.iter().all(|tool| tool.id() != step.tool.id()) {
            tools.push(step.tool.clone());
        }
    }
    while files.iter().any(|file| !file.due.is_empty()) {
        for tool in &tools {
            take_turn::take_turn(tool.id(), &mut files, jobs).await;
        }
    }
    file_fix::save_all(files.iter_mut().collect());
    files.iter_mut().map(FileFix::finish).collect()
}
