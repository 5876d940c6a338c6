//! A tool with other keys, for when its own config calls for them.

use std::sync::Arc;

use fancy_regex::Regex;

use crate::tree::{Node, same_key};
use crate::{Problem, Tool};

#[derive(Debug)]
pub struct Variant {
    pub tool: Arc<Tool>,
    condition: String,
    /// Compiled when a config file is first found, which for most presets is never.
    regex: std::sync::OnceLock<Option<Regex>>,
}

impl Variant {
    pub fn condition(&self) -> &str {
        &self.condition
    }

    pub fn matches(&self, text: &str) -> bool {
        let regex = self.regex.get_or_init(|| Regex::new(&self.condition).ok());
        regex.as_ref().is_some_and(|regex| regex.is_match(text).unwrap_or(true))
    }

    pub(crate) fn all(name: &str, preset: Option<&str>, tool: &Node) -> Result<Vec<Self>, Problem> {
        let variant = |item: &Node| {
            let written = item.get("if-config").unwrap_or(item);
            let condition = written.text().unwrap_or_default().to_owned();
            fancy_regex::Expr::parse_tree(&condition)
                .map_err(|cause| written.origin.error(format!("`if-config`: {cause}")))?;
            let mut keys = tool.clone();
            item.get("then").inspect(|then| keys.overlay(then));
            keys.retain(|pair| !same_key(&pair.key, "variants"));
            let tool = Arc::new(Tool::new(name, preset, &keys, &mut Vec::new())?);
            Ok(Self { tool, condition, regex: Default::default() })
        };
        tool.get("variants").into_iter().flat_map(Node::items).map(variant).collect()
    }
}
