//! A stack of layers, and the questions that it answers.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use crate::keys::{Auto, ByteSize, Settings};
use crate::resolve::Named;
use crate::tree::{Node, read};
use crate::{EVERY_LANGUAGE, Layer, Owner, Problem, Rules, Tool, language};

#[derive(Debug)]
pub struct Config {
    /// Each key from the last layer that names it. `rules`, `overrides`, `exclude` and `filetypes`
    /// add up instead: ask the methods for those.
    pub settings: Settings,
    pub(crate) layers: Vec<Arc<Layer>>,
    /// For each layer, its `languages`.
    pub(crate) lists: Vec<Vec<(String, Vec<Item>)>>,
    pub(crate) named: Named,
    problems: Vec<Problem>,
    auto: Auto,
}

/// What is configured for one language.
#[derive(Debug, Default)]
pub struct ToolList {
    pub entries: Vec<Entry>,
    /// Where among the entries the detected presets go, if they are wanted.
    pub detected_at: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub tool: Arc<Tool>,
    pub chosen_by: Owner,
}

#[derive(Clone, Debug)]
pub(crate) enum Item {
    Tool(Entry),
    Auto,
    Inherit,
}

impl Config {
    /// Later layers win.
    pub fn build(layers: Vec<Arc<Layer>>) -> Self {
        let mut problems: Vec<Problem> =
            layers.iter().flat_map(|layer| layer.problems.clone()).collect();
        let mut top = Node::default();
        layers.iter().for_each(|layer| top.overlay(&layer.node));
        let settings = read::salvage(&mut top, &mut Vec::new());
        let named = Named::new(&layers, &mut problems);
        let lists = layers.iter().map(|layer| read_lists(layer, &named, &mut problems)).collect();
        let auto = top.get("auto").and_then(|node| node.text()?.parse().ok()).unwrap_or(Auto::On);
        Self { settings, layers, lists, named, problems, auto }
    }

    pub fn layers(&self) -> &[Arc<Layer>] {
        &self.layers
    }

    /// Every mistake, in the order of the files. This compiles the configured tools' patterns.
    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = self.problems.clone();
        let used: Vec<_> = self.listed_tools().collect();
        // A listed copy of a `tools` entry speaks for it, so that its patterns are compiled once.
        let unused = self
            .named
            .configured()
            .filter(|tool| !used.iter().any(|other| other.name == tool.name));
        problems
            .extend(used.iter().copied().chain(unused).filter_map(|tool| tool.problem().cloned()));
        problems.extend(self.idle_parts());
        problems.sort();
        problems.dedup_by(|a, b| {
            a == b || (a.origin == b.origin && a.origin.line > 0 && a.is_error == b.is_error)
        });
        problems
    }

    /// A preset, or a tool under `tools`.
    pub fn tool(&self, name: &str) -> Option<Arc<Tool>> {
        self.named.get(name)
    }

    /// Every tool that some layer lists for some language.
    pub fn listed_tools(&self) -> impl Iterator<Item = &Arc<Tool>> {
        self.lists.iter().flatten().flat_map(|(_, items)| items).filter_map(|item| match item {
            Item::Tool(entry) => Some(&entry.tool),
            Item::Auto | Item::Inherit => None,
        })
    }

    /// The tools that detection may consider for a language id.
    pub fn detectable(&self, id: &str) -> Vec<Arc<Tool>> {
        self.named.detectable(&language::parts(id).collect::<Vec<_>>())
    }

    /// Whether a language without an entry gets its detected presets.
    pub fn detects(&self) -> bool {
        let defines_languages = |layer: &Arc<Layer>| {
            layer.owner == Owner::User && layer.node.get("languages").is_some()
        };
        self.settings.auto.unwrap_or_else(|| !self.layers.iter().any(defines_languages))
    }

    /// How detection chooses, where it is asked to. That may be by the item `auto` alone.
    pub fn auto(&self) -> Auto {
        if self.auto == Auto::Off { Auto::On } else { self.auto }
    }

    /// Whether a project's own file lists a tool.
    #[doc(hidden)]
    pub fn lists_for_project(&self) -> bool {
        let mut items = self.lists.iter().flatten().flat_map(|(_, items)| items);
        items.any(|item| matches!(item, Item::Tool(entry) if entry.chosen_by == Owner::Project))
    }

    /// The language's own tools, then those of `=`.
    pub fn tools_for(&self, id: &str) -> ToolList {
        let default = if self.detects() { vec![Item::Auto] } else { Vec::new() };
        let own = if id == EVERY_LANGUAGE { default } else { self.fold(id, default) };
        let mut list = ToolList::default();
        for item in own.into_iter().chain(self.fold(EVERY_LANGUAGE, Vec::new())) {
            match item {
                Item::Tool(entry)
                    if list.entries.iter().all(|other| other.tool.id() != entry.tool.id()) =>
                {
                    list.entries.push(entry);
                }
                Item::Auto => drop(list.detected_at.get_or_insert(list.entries.len())),
                Item::Tool(_) | Item::Inherit => {}
            }
        }
        list
    }

    /// The language that `filetypes` gives a file of the project at `project`.
    pub fn filetype(&self, file: &Path, project: &Path) -> Option<&str> {
        self.layers.iter().rev().find_map(|layer| {
            let (_, language) = layer
                .filetypes
                .iter()
                .rfind(|(globs, _)| globs.matches(file, layer.base(project)))?;
            Some(language.as_str())
        })
    }

    pub fn excludes(&self, file: &Path, project: &Path) -> bool {
        self.layers.iter().any(|layer| {
            layer.exclude.as_ref().is_some_and(|globs| globs.matches(file, layer.base(project)))
        })
    }

    /// The `rules` that hold for a file, weakest first, and whose they are.
    pub fn rules_for(&self, file: &Path, project: &Path) -> Vec<(Owner, &Rules)> {
        let mut all = Vec::new();
        for layer in &self.layers {
            let overrides = layer
                .overrides
                .iter()
                .filter(|(globs, _)| globs.matches(file, layer.base(project)));
            let rules = std::iter::once(&layer.rules).chain(overrides.map(|(_, rules)| rules));
            all.extend(rules.filter(|rules| !rules.is_empty()).map(|rules| (layer.owner, rules)));
        }
        all
    }

    /// `None` asks for the adaptive wait.
    pub fn debounce(&self, tool: &Tool) -> Option<Duration> {
        tool.keys.lint_debounce.or(self.settings.lint_debounce).map(|wait| wait.0)
    }

    pub fn timeout(&self, tool: &Tool) -> Duration {
        let stated = tool.keys.lint_timeout.or(self.settings.lint_timeout);
        stated
            .map(|limit| limit.0)
            .filter(|limit| !limit.is_zero())
            .unwrap_or(Duration::from_secs(60))
    }

    /// The revision of `new-since`. An empty one turns off that of an earlier layer.
    #[doc(hidden)]
    pub fn new_since(&self) -> Option<&str> {
        self.settings.new_since.as_deref().filter(|revision| !revision.is_empty())
    }

    pub fn max_file_size(&self) -> ByteSize {
        self.settings.max_file_size.unwrap_or(ByteSize(10 << 20))
    }

    /// A notebook is mostly outputs, which no tool is given.
    #[doc(hidden)]
    pub fn max_size_of(&self, file: &Path) -> ByteSize {
        let is_notebook = file.extension().is_some_and(|extension| extension == "ipynb");
        ByteSize(self.max_file_size().0.saturating_mul(if is_notebook { 20 } else { 1 }))
    }

    pub fn max_output_size(&self) -> ByteSize {
        self.settings.max_output_size.unwrap_or(ByteSize(32 << 20))
    }

    #[doc(hidden)]
    pub fn max_resident_memory(&self) -> ByteSize {
        self.settings.max_resident_memory.unwrap_or(ByteSize(1 << 30))
    }

    #[doc(hidden)]
    pub fn resident_timeout(&self) -> Duration {
        self.settings.resident_timeout.map_or(Duration::from_secs(15 * 60), |limit| limit.0)
    }

    /// Lets each layer that has an entry for `id` replace the list so far.
    pub(crate) fn fold(&self, id: &str, start: Vec<Item>) -> Vec<Item> {
        self.lists.iter().fold(start, |so_far, lists| {
            let matching = matching_lists(lists, id);
            if matching.is_empty() {
                return so_far;
            }
            // Listing again what the user already chose does not make it the project's choice.
            let users_choice = |tool: &Tool| {
                so_far.iter().any(|old| matches!(old, Item::Tool(old) if old.chosen_by == Owner::User && old.tool.id() == tool.id()))
            };
            let expand = |item: &Item| match item {
                Item::Inherit => so_far.clone(),
                Item::Tool(entry) if users_choice(&entry.tool) => vec![Item::Tool(Entry { chosen_by: Owner::User, ..entry.clone() })],
                other => vec![other.clone()],
            };
            matching.into_iter().flatten().flat_map(expand).collect()
        })
    }
}

/// An exact key, else an alias, else a list for each part of a dotted id.
fn matching_lists<'a>(lists: &'a [(String, Vec<Item>)], id: &str) -> Vec<&'a [Item]> {
    let find = |id: &str| {
        let exact = lists.iter().rfind(|(key, _)| key == id);
        let alias = || {
            lists.iter().find(|(key, _)| {
                language::canonical(key).eq_ignore_ascii_case(language::canonical(id))
            })
        };
        exact.or_else(alias).map(|(_, items)| items.as_slice())
    };
    find(id).map_or_else(|| id.split('.').filter_map(find).collect(), |items| vec![items])
}

fn read_lists(
    layer: &Layer,
    named: &Named,
    problems: &mut Vec<Problem>,
) -> Vec<(String, Vec<Item>)> {
    let mut lists = Vec::new();
    for pair in layer.node.get("languages").map(Node::pairs).unwrap_or_default() {
        if matches!(pair.key.as_str(), "_" | "*") {
            let message =
                format!("the language `{}` matches nothing; `=` is every language", pair.key);
            problems.push(pair.origin.warning(message));
        }
        // An alias to a list, or a nested Lua table, puts a list inside the list.
        let items = pair.value.items().flat_map(Node::items).filter_map(|item| match item.text() {
            Some("auto") => Some(Item::Auto),
            Some("inherit") => Some(Item::Inherit),
            _ => named
                .item(item, layer, problems)
                .map(|tool| Item::Tool(Entry { tool, chosen_by: layer.owner })),
        });
        lists.push((pair.key.clone(), items.collect()));
    }
    lists
}
