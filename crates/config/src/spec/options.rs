//! The options that directives may set: which values each takes, and the arguments that pass them.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use indexmap::IndexMap;
use lintmux_jq::Filter;
use lintmux_suppress::Values;
use serde_json::Value;

use super::command::ToolCommand;
use crate::keys::{OptionKeys, OptionType, ToolKeys};
use crate::problem::suggestion;

const DEFAULT_MAX: i32 = 1_000_000;

#[derive(Debug)]
pub struct OptionsSpec {
    options: IndexMap<String, OptionKeys>,
    /// Prints what the filter needs to know of the tool's config.
    pub command: Option<ToolCommand>,
    filter_source: Option<String>,
    /// Compiled when a directive first sets something.
    filter: OnceLock<Result<Filter, String>>,
}

/// A tool's `lint-args`, as a set of values changes them.
#[derive(Debug, Default)]
pub struct Passing {
    pub kept: Vec<String>,
    /// The flags that were taken out, with their values.
    pub replaced: BTreeMap<String, String>,
    pub added: Vec<String>,
    pub values: BTreeMap<String, Value>,
}

impl OptionsSpec {
    pub(super) fn new(keys: &ToolKeys) -> Self {
        // One run of a workspace tool answers for files that hold other directives.
        let is_possible = keys.lint_workspace != Some(true) && keys.lint_command.is_some();
        let command = |line: &String| ToolCommand::new(line, false);
        Self {
            options: keys.options.clone().filter(|_| is_possible).unwrap_or_default(),
            command: keys.options_command.as_ref().map(command),
            filter_source: keys.options_jq.clone(),
            filter: OnceLock::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.options.is_empty()
    }

    pub fn filter(&self) -> Option<Result<&Filter, &String>> {
        let source = self.filter_source.as_ref()?;
        let compile = || Filter::compile(source).map_err(|cause| cause.to_string());
        Some(self.filter.get_or_init(compile).as_ref())
    }

    /// The one spelling, as JSON, of a value that `tool`'s option may have. No other text from a
    /// source file reaches the tool's command.
    pub fn check(
        &self,
        tool: &str,
        option: &str,
        written: Option<&str>,
    ) -> Result<Option<String>, String> {
        let Some(keys) = self.options.get(option) else {
            let names = Vec::from_iter(self.options.keys().map(String::as_str));
            return Err(match suggestion(option, names.iter().copied()) {
                _ if names.is_empty() => format!("{tool} has no option that can be set"),
                nearest if nearest.is_empty() => {
                    format!("{tool} has no option `{option}`: it has {}", names.join(", "))
                }
                nearest => format!("{tool} has no option `{option}`{nearest}"),
            });
        };
        let Some(written) = written else { return Ok(None) };
        let value: Value = serde_json::from_str(written).unwrap_or_default();
        let (min, max) = (keys.min.unwrap_or(0), keys.max.unwrap_or(DEFAULT_MAX));
        let is_within = value.as_f64().is_some_and(|it| (min.into()..=max.into()).contains(&it));
        let choices = keys.choices.as_deref().unwrap_or_default();
        let (fits, wanted) = match keys.kind {
            OptionType::Integer => {
                (is_within && value.is_i64(), format!("a whole number from {min} to {max}"))
            }
            OptionType::Number => (is_within, format!("a number from {min} to {max}")),
            OptionType::Boolean => (value.is_boolean(), "true or false".to_owned()),
            OptionType::String => (
                choices.iter().any(|choice| value == **choice),
                format!("one of {}", Value::from(choices)),
            ),
        };
        match fits {
            true => Ok(Some(value.to_string())),
            false => Err(format!("`{tool}:{option}` must be {wanted}, not `{written}`")),
        }
    }

    /// `values` are those that [`Self::check`] gave.
    pub fn pass(&self, values: &Values, arguments: &[String]) -> Passing {
        let (mut passing, mut flags) = (Passing::default(), Vec::new());
        for (option, json) in values {
            let (Some(keys), Ok(value)) = (self.options.get(option), json.parse::<Value>()) else {
                continue;
            };
            let fill = |word: &String| word.replace("${VALUE}", value.as_str().unwrap_or(json));
            passing.added.extend(keys.args.iter().flatten().map(fill));
            flags.extend(keys.replaces.iter().flatten());
            passing.values.insert(option.clone(), value);
        }
        let mut words = arguments.iter();
        while let Some(word) = words.next() {
            let mut with_value = |flag: &String| match word.strip_prefix(flag)? {
                "" => Some(words.next().cloned().unwrap_or_default()),
                rest => {
                    let joined = (!flag.starts_with("--")).then_some(rest);
                    rest.strip_prefix('=').or(joined).map(str::to_owned)
                }
            };
            match flags.iter().find_map(|flag| Some(((*flag).clone(), with_value(flag)?))) {
                Some(pair) => passing.replaced.extend([pair]),
                None => passing.kept.push(word.clone()),
            }
        }
        passing
    }
}
