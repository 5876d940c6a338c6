//! Turning a rule off for a whole project.

use std::path::{Path, PathBuf};

use lintmux_config::keys::Level;
use lintmux_config::{Layer, PROJECT_FILE};

use crate::{Edit, Finding, Plan};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TurnOff {
    /// The config file to change. It may not exist yet.
    pub file: PathBuf,
    pub tool: String,
    pub rule: String,
}

impl TurnOff {
    pub(super) fn new(plan: &Plan, finding: &Finding) -> Option<Self> {
        let rule = finding.rule.clone()?;
        let layers = &plan.project.own_layers;
        // A file further down would win over the top one, if it names the rule or hides its parents.
        let decides = layers.iter().rfind(|layer| {
            layer.settings.root == Some(true) || layer.names_rule(&finding.tool, &rule)
        });
        let is_at_top = |file: &PathBuf| file.parent() == Some(&plan.project.root);
        let at_top = layers.first().filter(|layer| layer.file.iter().any(is_at_top));
        let file = decides
            .or(at_top)
            .and_then(|layer| layer.file.clone())
            .unwrap_or_else(|| plan.project.root.join(PROJECT_FILE));
        Some(Self { file, tool: finding.tool.name.clone(), rule })
    }

    /// The edit to the file's `text`, if there is one that changes nothing else.
    pub fn edit(&self, text: &str) -> Option<Edit> {
        lintmux_config::turn_off(text, &self.selector())
    }

    /// Whether `layer` has the entry.
    pub fn is_in(&self, layer: &Layer) -> bool {
        layer.settings.rules.as_ref().and_then(|rules| rules.get(&self.selector()))
            == Some(&Level::Off)
    }

    /// Whether the entry would hide a finding in `file`.
    pub fn hides(&self, file: &Path, finding: &Finding) -> bool {
        let is_below = self.file.parent().is_some_and(|folder| file.starts_with(folder));
        is_below && finding.tool.name == self.tool && finding.rule.as_ref() == Some(&self.rule)
    }

    fn selector(&self) -> String {
        format!("{}:{}", self.tool, self.rule)
    }
}
