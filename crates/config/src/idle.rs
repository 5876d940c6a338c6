//! Finds config that is well-formed and yet can do nothing, with what was likely meant.

use crate::problem::misspelt;
use crate::tree::{Node, Pair, Value};
use crate::{Config, Layer, Origin, Problem, Tool, language, presets};

const HOSTS: [&str; 4] = ["markdown", "yaml", "dockerfile", "html"];

impl Config {
    pub(crate) fn idle_parts(&self) -> Vec<Problem> {
        let mut problems = Vec::new();
        for layer in &self.layers {
            self.check_languages(layer, &mut problems);
            self.check_rules(layer, &mut problems);
            let hosts = layer.node.get("embedded").into_iter().flat_map(Node::items);
            let is_host = |id: &str| HOSTS.contains(&language::canonical(id));
            problems.extend(hosts.filter(|node| !node.text().is_some_and(is_host)).map(|node| {
                node.origin.warning(format!("`embedded` takes only {}", HOSTS.join(", ")))
            }));
            let entries = section(&layer.node, "tools").iter();
            let idle = entries.filter_map(|pair| Some((pair, self.idle(pair)?)));
            let unused = idle.filter(|(pair, _)| !is_merged_into(&layer.node, &pair.value));
            problems.extend(unused.map(|(_, problem)| problem));
        }
        let is_held_back = |name| self.layers.iter().any(|layer| layer.held_back.contains(name));
        let empty =
            self.listed_tools().filter(|tool| !tool.has_a_job() && !is_held_back(&tool.name));
        problems.extend(empty.map(|tool| {
            let advice = presets::suggest(&tool.name);
            tool.origin.warning(format!("`{}` is no preset and has no command{advice}", tool.name))
        }));
        problems
    }

    /// The tool that `name` is surely a slip for. An unknown name alone is no mistake: a config
    /// further down may define it.
    #[doc(hidden)]
    pub fn misspelt_tool(&self, name: &str) -> Option<&str> {
        let is_known = self.tool_names().any(|known| known == name);
        let is_plain = name.len() > 2 && !name.contains(['*', '?', '{', '[']);
        (is_plain && !is_known).then(|| misspelt(name, self.tool_names(), 1 + name.len() / 8))?
    }

    fn tool_names(&self) -> impl Iterator<Item = &str> {
        let own = self.listed_tools().chain(self.named.configured());
        let presets = presets::all().iter().map(|preset| &*preset.name);
        own.filter(|tool| tool.has_a_job())
            .flat_map(|tool| tool.names())
            .chain(presets)
            .chain(["lintmux", "lintmux-config"])
    }

    /// An entry without a command may be there to lend its keys through an anchor.
    fn idle(&self, Pair { key, origin, value }: &Pair) -> Option<Problem> {
        self.tool(key).filter(|tool| !tool.has_a_job())?;
        let is_meant_for_preset =
            self.misspelt_tool(key).is_some() || value.get("lint-args").is_some();
        let message = format!("`{key}` is no preset and has no command{}", presets::suggest(key));
        is_meant_for_preset.then(|| origin.warning(message))
    }

    fn check_languages(&self, layer: &Layer, problems: &mut Vec<Problem>) {
        let all = |key| self.layers.iter().flat_map(move |layer| section(&layer.node, key));
        // A language of one's own has a name on both sides.
        let is_own = |id: &str| {
            all("filetypes").any(|pair| pair.value.text() == Some(id))
                && all("languages").any(|pair| pair.key == id)
        };
        let keys = section(&layer.node, "languages").iter().map(|pair| (&*pair.key, &pair.origin));
        let of_tools = section(&layer.node, "tools").iter();
        let values =
            (of_tools.filter_map(|pair| pair.value.get("languages")).flat_map(Node::items))
                .chain(section(&layer.node, "filetypes").iter().map(|pair| &pair.value))
                .filter_map(|node| Some((node.text()?, &node.origin)));
        for (id, origin) in keys.chain(values).filter(|(id, _)| !is_own(id)) {
            problems.extend(language::misspelt(id).map(|known| {
                origin.warning(format!("no language is named `{id}`; the nearest is `{known}`"))
            }));
        }
    }

    fn check_rules(&self, layer: &Layer, problems: &mut Vec<Problem>) {
        let overrides =
            Vec::from_iter(layer.node.get("overrides").into_iter().flat_map(Node::items));
        for item in overrides.iter().filter(|item| !item.pairs().is_empty()) {
            let missing = ["files", "rules"].into_iter().find(|key| item.get(key).is_none());
            problems.extend(
                missing.map(|key| item.origin.warning(format!("this override has no `{key}`"))),
            );
        }
        let rules =
            overrides.into_iter().chain([&layer.node]).flat_map(|node| section(node, "rules"));
        problems.extend(rules.filter_map(|pair| self.idle_selector(&pair.key, &pair.origin)));
    }

    fn idle_selector(&self, selector: &str, origin: &Origin) -> Option<Problem> {
        let (start, rule) = selector.split_once([':', '.', ' ']).unwrap_or((selector, "*"));
        let has_colon = selector[start.len()..].starts_with(':');
        let tool = match has_colon {
            true => self.misspelt_tool(start).filter(|_| !rule.starts_with(':'))?,
            false => self.tool_names().find(|name| *name == start && !rule.contains(':'))?,
        };
        let meant = format!("{tool}:{}", rule.trim());
        Some(origin.warning(format!("`{selector}` selects no finding; did you mean `{meant}`?")))
    }
}

impl Tool {
    fn has_a_job(&self) -> bool {
        self.commands().next().is_some() || self.is_linter() || self.keys.commands.is_some()
    }
}

fn section<'a>(node: &'a Node, key: &str) -> &'a [Pair] {
    node.get(key).map(Node::pairs).unwrap_or_default()
}

/// Whether `<<` brings `lender` into any mapping of `node`.
fn is_merged_into(node: &Node, lender: &Node) -> bool {
    match &node.value {
        Value::Map(map) => {
            map.merged.contains(&lender.origin)
                || map.pairs.iter().any(|pair| is_merged_into(&pair.value, lender))
        }
        Value::List(items) => items.iter().any(|item| is_merged_into(item, lender)),
        _ => false,
    }
}
