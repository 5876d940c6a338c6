//! Every key that a user can write. The doc comments here become `schema.md` and the JSON Schema.

mod settings;
mod tool;
mod values;

pub use settings::{Command, Override, Settings};
pub use tool::{
    Builtin, Columns, Dialect, FixReports, GlobEscape, HoverType, JqInput, LineEnds, OutputFormat,
    Stream, ToolKeys, Variant,
};
pub use values::{ByteSize, Duration, Env, Level, Severity};
