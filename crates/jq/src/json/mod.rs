//! JSON text: finding it in a tool's output, reading it and writing it.

mod find;
mod read;
mod write;

pub use find::Values;
pub use read::read_whole;
pub use write::{excerpt, shorten, to_text};

/// How deep arrays and objects may nest, in the output and in results.
pub const MAX_DEPTH: usize = 512;
