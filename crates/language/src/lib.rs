//! The languages that lintmux knows. `list.rs` has one row for each.

mod families;
pub mod id;
mod list;
mod syntax;

pub use list::find;
pub use syntax::*;
