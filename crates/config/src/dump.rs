//! The config in force as YAML, which reads back as the same config.

use indexmap::IndexMap;
use serde::Serialize;

use crate::config::Item;
use crate::keys::{Auto, Settings, ToolKeys};
use crate::{Config, Tool};

#[derive(Serialize)]
struct Dump<'a> {
    #[serde(flatten)]
    settings: Settings,
    /// In place of the settings' own, which is only true or false.
    #[serde(skip_serializing_if = "Option::is_none")]
    auto: Option<Auto>,
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    tools: IndexMap<&'a str, ToolKeys>,
    languages: IndexMap<&'a str, Vec<DumpedItem>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum DumpedItem {
    Word(&'static str),
    Tool(Box<ToolKeys>),
}

impl Config {
    /// Each language's tools are written out in full, as efm-langserver's `-d` does.
    pub fn to_yaml(&self) -> String {
        let auto = Some(self.auto()).filter(|auto| *auto != Auto::On);
        let mut settings = Settings {
            auto: self.settings.auto.filter(|_| auto.is_none()),
            version: Some(2),
            rules: None,
            overrides: None,
            exclude: None,
            filetypes: None,
            ..self.settings.clone()
        };
        for layer in self.layers.iter().map(|layer| layer.settings.clone()) {
            add(&mut settings.rules, layer.rules);
            add(&mut settings.overrides, layer.overrides);
            add(&mut settings.exclude, layer.exclude);
            add(&mut settings.filetypes, layer.filetypes);
        }

        let dump_item = |item: Item| match item {
            Item::Tool(entry) => DumpedItem::Tool(Box::new(in_full(&entry.tool))),
            Item::Auto | Item::Inherit => DumpedItem::Word("auto"),
        };
        let start = if self.detects() { vec![Item::Auto] } else { Vec::new() };
        let ids = self.lists.iter().flatten().map(|(id, _)| id.as_str());
        let languages = ids
            .map(|id| (id, self.fold(id, start.clone()).into_iter().map(dump_item).collect()))
            .collect();

        // The others are only a place for anchors, and stand under `languages` already.
        let detectable = self.named.configured().filter(|tool| tool.keys.languages.is_some());
        let tools = detectable.map(|tool| (tool.name.as_str(), in_full(tool))).collect();
        crate::tree::yaml::write(&Dump { settings, auto, tools, languages })
    }
}

fn in_full(tool: &Tool) -> ToolKeys {
    let programs = tool.needs_program().then(|| tool.programs().map(str::to_owned).collect());
    ToolKeys { name: Some(tool.name.clone()), base: None, programs, ..tool.keys.clone() }
}

fn add<T: Default + IntoIterator + Extend<T::Item>>(all: &mut Option<T>, more: Option<T>) {
    if let Some(more) = more {
        all.get_or_insert_default().extend(more);
    }
}
