//! Linters that the editor runs as language servers of their own, whose findings would show twice.

use std::str::FromStr;

use lintmux_config::{Tool, language, presets};
use lintmux_engine::paths;

/// One such linter, written `LANGUAGE:PRESET`.
#[derive(Clone, Debug)]
pub struct Beside {
    language: String,
    preset: String,
}

impl FromStr for Beside {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (language, preset) = text.split_once(':').ok_or("it must be LANGUAGE:PRESET")?;
        if presets::find(preset).is_none() {
            return Err(format!("`{preset}` is no preset{}", presets::suggest(preset)));
        }
        Ok(Self { language: language.to_owned(), preset: preset.to_owned() })
    }
}

impl Beside {
    /// The editor has the same `PATH`, but does not look into a project's environment.
    pub(crate) fn can_start(&self) -> bool {
        let tool = presets::find(&self.preset).and_then(|preset| preset.tool().ok());
        tool.is_some_and(|tool| tool.programs().any(|name| paths::on_path(name).is_some()))
    }

    pub(crate) fn covers(&self, tool: &Tool, id: &str) -> bool {
        tool.names().contains(&self.preset.as_str())
            && language::parts(id).any(|part| part == language::canonical(&self.language))
    }
}
