//! Writes suppression comments where they are safe, and reads lintmux's own directives.
//!
//! Text goes in and edits come out. The crate runs no process and knows no linter: how a tool
//! wants its comment placed is data, in [`Conventions`]. Every position is a byte offset.

mod compat;
mod directives;
mod existing;
mod file_action;
mod form;
mod layout;
mod line_action;
mod lines;
mod neighbours;
mod selector;
mod settings;
mod source;
mod statement_action;
mod templates;
mod verdict;
mod writer;

use std::ops::Range;

use lintmux_language as language;

pub use compat::Templates;
pub use directives::Directives;
pub use lintmux_text::Edit;
pub use selector::{Selector, SelectorError};
pub use settings::{Ranges, Values};
pub use source::Source;
pub use templates::{Conventions, LineReach, NextLineReach, Position, Preference, Unless};
pub use verdict::{Problem, ToolState, Verdict};

/// A finding, as far as suppressing it is concerned.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Target<'a> {
    pub range: Range<usize>,
    pub tool: &'a str,
    pub rule: Option<&'a str>,
    /// An offset on the line where the linter says that its comment goes.
    pub anchor: Option<usize>,
}

/// The edits that hide a finding. They are in order, and none overlaps another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suppression {
    pub edits: Vec<Edit>,
    /// Whether this is the linter's own comment, and not a lintmux directive.
    pub native: bool,
}
