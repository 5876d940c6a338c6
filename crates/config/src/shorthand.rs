//! Rewrites `- ruff: {KEYS}` in a language's list as an inline tool. That comes before all else, so
//! that its keys need trust as any others do.

use crate::keys::is_tool_key;
use crate::tree::{Map, Node, Pair, Value, is_one_of, read};

/// In an inline tool: the name of the tool that its keys go on top of.
pub const EXTENDS: &str = "$extends";

pub fn expand(layer: &mut Node) {
    let Value::Map(top) = &mut layer.value else { return };
    for section in top.pairs.iter_mut().filter(|pair| is_one_of(&pair.key, &["languages"])) {
        if let Value::Map(languages) = &mut section.value.value {
            languages.pairs.iter_mut().for_each(|pair| expand_items(&mut pair.value));
        }
    }
}

fn expand_items(node: &mut Node) {
    let is_name = |pair: &&Pair| {
        (pair.value.is_empty() || !pair.value.pairs().is_empty())
            && !is_tool_key(&pair.key)
            && !read::is_free_key(&pair.key)
    };
    match &mut node.value {
        Value::List(items) => items.iter_mut().for_each(expand_items),
        // With too little indentation, the keys stand beside the name.
        Value::Map(map)
            if map.pairs.iter().all(|pair| !pair.key.to_lowercase().ends_with("command")) =>
        {
            let (names, keys): (Vec<_>, Vec<_>) = map.pairs.iter().partition(is_name);
            if !names.is_empty() {
                node.value = Value::List(names.iter().map(|name| tool(name, &keys)).collect());
            }
        }
        _ => {}
    }
}

fn tool(named: &Pair, beside: &[&Pair]) -> Node {
    let origin = named.origin.clone();
    let name = Node { origin: origin.clone(), value: Value::Text(named.key.clone()) };
    let own = Vec::from_iter(beside.iter().copied().chain(named.value.pairs()).cloned());
    if own.is_empty() {
        return name;
    }
    let pair =
        |key: &str| Pair { key: key.to_owned(), origin: origin.clone(), value: name.clone() };
    let pairs = [pair(EXTENDS), pair("name")].into_iter().chain(own).collect();
    Node { origin, value: Value::Map(Map { pairs, merged: Vec::new() }) }
}
