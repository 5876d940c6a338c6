//! The keys of an option that a directive may set.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

/// A value of a tool's `options`.
#[skip_serializing_none]
#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[schemars(rename = "Option")]
pub struct OptionKeys {
    /// What a directive's value must be.
    #[serde(rename = "type")]
    pub kind: OptionType,
    /// The least `integer` or `number`. Default: 0.
    pub min: Option<i32>,
    /// The greatest `integer` or `number`. Default: 1000000.
    pub max: Option<i32>,
    /// The only values that a `string` may have.
    pub choices: Option<Vec<String>>,
    /// The arguments that pass it, with `${VALUE}`. They come last in `${ARGS}`.
    pub args: Option<Vec<String>>,
    /// Flags that are taken out of `${ARGS}`, each with its one value, where the option is set.
    pub replaces: Option<Vec<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[schemars(inline)]
pub enum OptionType {
    Integer,
    Number,
    Boolean,
    String,
}
