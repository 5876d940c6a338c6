//! A tool with other keys, for when its own config calls for them.

use std::sync::{Arc, OnceLock};

use fancy_regex::Regex;

use crate::tree::{Node, Value, same_key};
use crate::{Problem, Tool};

#[derive(Debug)]
pub struct Variant {
    pub tool: Arc<Tool>,
    condition: String,
    /// Compiled when a config file is first found, which for most presets is never.
    regex: OnceLock<Option<Regex>>,
    /// With `combine-variants`: its keys, with the variants that come after it.
    rest: Option<Node>,
    later: OnceLock<Vec<Self>>,
}

impl Variant {
    pub fn condition(&self) -> &str {
        &self.condition
    }

    pub fn matches(&self, text: &str) -> bool {
        let regex = self.regex.get_or_init(|| Regex::new(&self.condition).ok());
        regex.as_ref().is_some_and(|regex| regex.is_match(text).unwrap_or(true))
    }

    /// Those that may go on top of this one. They are made when needed, since there are two to the
    /// power of their number.
    #[doc(hidden)]
    pub fn later(&self) -> &[Self] {
        let (name, preset) = (&self.tool.name, self.tool.preset.as_deref());
        // Each has been checked already, on top of the tool alone.
        let make = |rest| Self::all(name, preset, rest, true).ok();
        self.later.get_or_init(|| self.rest.as_ref().and_then(make).unwrap_or_default())
    }

    pub(crate) fn all(
        name: &str,
        preset: Option<&str>,
        tool: &Node,
        are_combined: bool,
    ) -> Result<Vec<Self>, Problem> {
        let items = Vec::from_iter(tool.get("variants").into_iter().flat_map(Node::items));
        let variant = |(index, item): (usize, &&Node)| {
            let written = item.get("if-config").unwrap_or(item);
            let condition = written.text().unwrap_or_default().to_owned();
            fancy_regex::Expr::parse_tree(&condition)
                .map_err(|cause| written.origin.error(format!("`if-config`: {cause}")))?;
            let mut keys = tool.clone();
            item.get("then").inspect(|then| keys.overlay_tool(then));
            let mut rest = are_combined.then(|| keys.clone());
            if let Some(Node { value: Value::Map(map), .. }) = &mut rest {
                for pair in map.pairs.iter_mut().filter(|pair| same_key(&pair.key, "variants")) {
                    pair.value.value =
                        Value::List(items[index + 1..].iter().copied().cloned().collect());
                }
            }
            keys.retain(|pair| !same_key(&pair.key, "variants"));
            let tool = Arc::new(Tool::new(name, preset, keys, &mut Vec::new())?);
            Ok(Self { tool, condition, regex: OnceLock::new(), rest, later: OnceLock::new() })
        };
        items.iter().enumerate().map(variant).collect()
    }
}
