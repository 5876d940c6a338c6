//! The ways in which tools and editors count their way to a place in a text.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Both are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[schemars(inline)]
pub enum Columns {
    Chars,
    Bytes,
    Utf16,
    Display,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[schemars(inline)]
pub enum LineEnds {
    Lf,
    Cr,
    Unicode,
}
