//! Every key that a user can write. The doc comments here become `schema.md` and the JSON Schema.

mod option;
mod settings;
mod tool;
mod values;

pub use lintmux_text::{Columns, LineEnds};
pub use option::{OptionKeys, OptionType};
pub use settings::{Override, Settings};
pub use tool::{
    Builtin, Command, Dialect, FixReports, GlobEscape, Hook, HoverType, JqInput, NestedConfig,
    OutputFormat, QuietRules, Stream, ToolKeys, Variant, WalkMode,
};
pub use values::{Auto, ByteSize, Duration, Env, Level, Severity};

pub(crate) fn is_tool_key(key: &str) -> bool {
    use crate::tree::{is_one_of, read};
    static KEYS: std::sync::LazyLock<&[&str]> = std::sync::LazyLock::new(read::keys_of::<ToolKeys>);
    is_one_of(key, &KEYS)
}
