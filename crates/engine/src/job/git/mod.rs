//! Asks git about a repository, and makes its trees into folders that tools can be run in.

mod command;
mod difference;
mod spelling;
mod staged;
mod tree;

pub(super) use command::{Git, start_listing_tracked_but_ignored};
pub(super) use difference::Difference;
pub(super) use spelling::Spelling;
pub(crate) use staged::Rewritten;
pub use staged::Staged;
pub(super) use tree::Tree;
