//! JSON text: finding it in a tool's output, and reading it.

mod find;
mod read;

pub use find::Values;
pub use read::read_whole;
