//! One state of a text that is being fixed, and what the tools have said of it.

use std::collections::BTreeMap;

use lintmux_config::ToolId;

use super::hidden::{Hidden, Sorted};
use crate::source::Source;
use crate::{Failure, Finding, Plan, Step, Text};

#[derive(Clone, Debug)]
pub struct Version {
    pub source: Source,
    pub hidden: Hidden,
    pub runs: BTreeMap<ToolId, Linted>,
}

#[derive(Clone, Debug)]
pub struct Linted {
    pub result: Result<Vec<Finding>, Failure>,
    /// The tool would say the same of the saved file: it was not given a temp copy.
    pub is_reusable: bool,
}

impl Version {
    pub fn text(&self) -> &Text {
        &self.source.document.text
    }

    /// The version that has `text` instead, or why the file could not hold that.
    pub fn with_text(&self, text: String, has_mark: bool) -> Result<Self, String> {
        let hidden = self.hidden.following(self.text(), &text);
        Ok(Self { source: self.source.with_text(text, has_mark)?, hidden, runs: BTreeMap::new() })
    }

    /// `None` unless the tool has run well on this text.
    pub fn sorted(&self, plan: &Plan, step: &Step) -> Option<Sorted> {
        let findings = self.runs.get(&step.tool.id())?.result.as_deref().ok()?;
        Some(self.hidden.sort(plan, step, &self.source.document, findings))
    }
}
