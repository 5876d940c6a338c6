//! Finds the rule that a SARIF result names, and its level (sections 3.27.10 and 3.52).

use std::collections::HashMap;
use std::{iter, ptr};

use serde_json::Value;

use crate::parse::json::{index, items, text};

/// The rules of one run.
pub struct Rules<'a> {
    tool: &'a Value,
    /// By their ids and their GUIDs. Two components may have the same id.
    by_name: HashMap<&'a str, Vec<Rule<'a>>>,
    /// For each invocation, the levels that it has set, by the address of the rule's descriptor.
    overrides: Vec<HashMap<usize, &'a Value>>,
}

#[derive(Clone, Copy)]
pub struct Rule<'a> {
    /// Null for a rule that the log does not describe.
    pub descriptor: &'a Value,
    /// The driver or the extension that it belongs to.
    component: &'a Value,
}

impl<'a> Rules<'a> {
    pub fn new(run: &'a Value) -> Self {
        let tool = &run["tool"];
        let mut rules = Self { tool, by_name: HashMap::new(), overrides: Vec::new() };
        for component in components(tool) {
            for descriptor in items(&component["rules"]) {
                for name in ["id", "guid"].iter().filter_map(|key| descriptor[key].as_str()) {
                    rules.by_name.entry(name).or_default().push(Rule { descriptor, component });
                }
            }
        }
        let levels = |invocation: &'a Value| {
            let level = |change: &'a Value| {
                let rule = rules.find(&change["descriptor"], None, None);
                (!rule.descriptor.is_null())
                    .then(|| (rule.address(), &change["configuration"]["level"]))
            };
            items(&invocation["ruleConfigurationOverrides"]).filter_map(level).collect()
        };
        rules.overrides = items(&run["invocations"]).map(levels).collect();
        rules
    }

    pub fn of(&self, result: &Value) -> Rule<'a> {
        self.find(&result["rule"], result["ruleId"].as_str(), index(&result["ruleIndex"]))
    }

    pub fn level(&self, result: &Value, rule: Rule<'_>) -> String {
        let is_failure = matches!(result["kind"].as_str(), None | Some("fail"));
        let overridden = || {
            let only = (self.overrides.len() == 1).then_some(0);
            let invocation = index(&result["provenance"]["invocationIndex"]).or(only)?;
            text(self.overrides.get(invocation)?.get(&rule.address())?)
        };
        text(&result["level"])
            .or_else(|| (!is_failure).then(|| "none".to_owned()))
            .or_else(overridden)
            .or_else(|| text(&rule.descriptor["defaultConfiguration"]["level"]))
            .unwrap_or_else(|| "warning".to_owned())
    }

    /// The descriptor of a notification.
    pub fn of_notification(&self, notification: &Value) -> Rule<'a> {
        let reference = &notification["descriptor"];
        let component = self.component(&reference["toolComponent"]);
        let descriptors = &component["notifications"];
        let indexed = index(&reference["index"]).and_then(|index| descriptors.get(index));
        let named = || items(descriptors).find(|descriptor| descriptor["id"] == reference["id"]);
        Rule { descriptor: indexed.or_else(named).unwrap_or(&Value::Null), component }
    }

    fn find(&self, reference: &Value, id: Option<&str>, at: Option<usize>) -> Rule<'a> {
        let component = self.component(&reference["toolComponent"]);
        let id = id.or(reference["id"].as_str());
        // A result's id may have one part more than its rule's, as `CA5350/md5` has.
        let ids = [id, id.and_then(|id| Some(id.rsplit_once('/')?.0))];
        let indexed = at
            .or_else(|| index(&reference["index"]))
            .and_then(|index| component["rules"].get(index))
            .filter(|descriptor| {
                id.is_none() || ids.iter().flatten().any(|id| descriptor["id"] == *id)
            });
        // Tools also name an extension's rule without naming the extension.
        let named = || {
            let mut names = iter::once(reference["guid"].as_str()).chain(ids).flatten();
            let all = names.find_map(|name| self.by_name.get(name))?;
            all.iter().find(|rule| ptr::eq(rule.component, component)).or(all.first()).copied()
        };
        let found = indexed.map(|descriptor| Rule { descriptor, component }).or_else(named);
        found.unwrap_or(Rule { descriptor: &Value::Null, component })
    }

    fn component(&self, reference: &Value) -> &'a Value {
        let named = |key: &str| {
            let name = reference[key].as_str()?;
            components(self.tool).find(|component| component[key] == name)
        };
        let indexed =
            index(&reference["index"]).and_then(|index| self.tool["extensions"].get(index));
        indexed.or_else(|| named("guid")).or_else(|| named("name")).unwrap_or(&self.tool["driver"])
    }
}

impl<'a> Rule<'a> {
    /// Where a message's `id` is looked up.
    pub fn strings(&self) -> [&'a Value; 2] {
        [&self.descriptor["messageStrings"], &self.component["globalMessageStrings"]]
    }

    fn address(&self) -> usize {
        ptr::from_ref(self.descriptor).addr()
    }
}

fn components(tool: &Value) -> impl Iterator<Item = &Value> {
    iter::once(&tool["driver"]).chain(items(&tool["extensions"]))
}
