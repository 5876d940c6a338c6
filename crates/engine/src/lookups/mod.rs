//! What tools can look up in a document: hover, completion, symbols, definition and commands.
//!
//! Each works on a snapshot of the document. Dropping its future ends its processes.

pub mod commands;

mod completion;
mod definition;
mod hover;
mod symbols;
mod tags;
mod word;

pub use completion::complete;
pub use definition::{Definition, TAGS_FILES, definitions};
pub use hover::{Hover, hover};
pub use symbols::{Symbol, symbols};
