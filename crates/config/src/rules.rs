//! One `rules` mapping, ready to be asked.

use lintmux_suppress::Selector;

use crate::keys::Level;

/// The most exact selector wins, and then the last. Order alone cannot decide, because settings
/// from a Lua table arrive in any order.
#[derive(Clone, Debug, Default)]
pub struct Rules(Vec<Rule>);

#[derive(Clone, Debug)]
struct Rule {
    selector: Selector,
    level: Level,
    exactness: (bool, usize, bool),
}

impl Rules {
    pub fn add(&mut self, selector: &str, level: Level) -> Result<(), String> {
        let rule = selector.split_once(':').map_or(selector, |(_, rule)| rule);
        let is_wild = |c: char| matches!(c, '*' | '?');
        let literal = rule.chars().filter(|c| !is_wild(*c)).count();
        let exactness = (!rule.contains(is_wild), literal, rule.len() < selector.len());
        let selector = Selector::parse(selector).map_err(|error| error.to_string())?;
        self.0.push(Rule { selector, level, exactness });
        Ok(())
    }

    /// `names` are all that the tool goes by.
    pub fn level(&self, names: &[&str], rule: Option<&str>) -> Option<Level> {
        self.0
            .iter()
            .filter(|entry| names.iter().any(|name| entry.selector.matches(name, rule)))
            .max_by_key(|entry| entry.exactness)
            .map(|entry| entry.level)
    }

    /// Whether any entry turns off a rule that the tool with these `names` could have.
    #[doc(hidden)]
    pub fn may_turn_off(&self, names: &[&str]) -> bool {
        let mut off = self.0.iter().filter(|entry| entry.level == Level::Off);
        off.any(|entry| names.iter().any(|name| entry.selector.could_select(name)))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
