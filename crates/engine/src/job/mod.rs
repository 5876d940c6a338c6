//! Sources and their plans in, findings out: which runs there are, when, and on which files
//! together. The server and `check` are two callers of this.

mod baseline;
pub(crate) mod batch;
mod check;
mod check_runs;
mod failures;
mod files;
mod git;
mod history;
mod linter;
mod mark;
mod outdated;
pub(crate) mod parts;
mod ranges;
mod request;
mod scheduler;
mod scope;
mod task;
mod walk;
mod walk_in_ranges;
mod walks;
mod warm;

pub use baseline::Baseline;
pub(crate) use check::MAX_WAITING_BYTES;
pub use check::{Check, Coverage, Reviewed};
pub use failures::{Failures, cause_of};
pub use files::{File, Job, ToolResult};
pub(crate) use git::Rewritten;
pub use git::Staged;
pub use history::History;
pub use linter::Linter;
pub use request::Request;
pub use scheduler::{Finished, Scheduler};
pub use scope::{Scope, Shard};
pub use task::{FileId, RunKey, Task};
