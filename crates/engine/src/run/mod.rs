//! Runs tools: the command, its process, and the copy of unsaved text that it may need.

mod failure;
mod launch;
mod linter;
mod live;
mod memory;
mod mirror;
mod private_copy;
mod process;
mod room;
pub mod scratch;

pub use failure::Failure;
pub use launch::{Launch, Subject};
pub use linter::{Execution, Linter};
pub use live::LiveLinter;
pub use memory::Memory;
pub use mirror::Mirror;
pub(crate) use private_copy::{Copied, private_copy};
pub use process::{Limits, Output, Process};
pub use room::Room;
