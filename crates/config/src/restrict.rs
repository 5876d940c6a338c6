//! Which parts of a project's config need trust.

use crate::Layer;
use crate::tree::{Node, Value, is_one_of};

/// What an untrusted project may say about a tool. None of it can choose a program, or reach one
/// as an argument. A key that is not listed needs trust, so a new key is safe by default.
const HARMLESS_TOOL_KEYS: &[&str] = &[
    "name",
    "use",
    "files",
    "description",
    "prefix",
    "suppress",
    "max-findings",
    "lint-source",
    "lint-severity",
    "lint-category-map",
    "lint-debounce",
    "lint-timeout",
    "lint-on-save",
    "lint-after-open",
    "lint-rule-pattern",
    "lint-rule-url",
    "lint-builtin",
    "fails-on",
    "quiet-rules",
];
const TOP_KEYS_THAT_NEED_TRUST: &[&str] = &["commands", "max-output-size", "max-resident-memory"];

impl Layer {
    /// The layer with everything that needs trust taken out, and words for what that was.
    pub fn restricted(&self) -> (Self, Vec<String>) {
        let mut node = self.node.clone();
        let taken = restrict(&mut node);
        let mut words: Vec<String> = taken.into_iter().map(|(words, _)| words).collect();
        words.dedup();
        (Self { node, held_back: words.clone(), ..self.clone() }, words)
    }

    /// A hash of everything that needs trust, if anything does. Editing `rules` leaves it alone.
    pub fn commands_digest(&self) -> Option<String> {
        let taken = restrict(&mut self.node.clone());
        let values: Vec<_> = taken.into_iter().map(|(_, value)| value).collect();
        (!values.is_empty()).then(|| {
            blake3::hash(serde_json::Value::from(values).to_string().as_bytes()).to_string()
        })
    }
}

/// Takes out all that needs trust. Gives a name for each part, and its content.
fn restrict(node: &mut Node) -> Vec<(String, serde_json::Value)> {
    let mut taken = Vec::new();
    let Value::Map(top) = &mut node.value else {
        return taken;
    };
    top.pairs.retain(|pair| {
        let needs_trust = is_one_of(&pair.key, TOP_KEYS_THAT_NEED_TRUST) && !pair.value.is_empty();
        if needs_trust {
            taken.push((format!("`{}`", pair.key), pair.value.to_json()));
        }
        !needs_trust
    });
    for section in top.pairs.iter_mut().filter(|pair| is_one_of(&pair.key, &["tools", "languages"]))
    {
        let is_named = is_one_of(&section.key, &["tools"]);
        let Value::Map(entries) = &mut section.value.value else {
            continue;
        };
        for entry in &mut entries.pairs {
            for tool in leaves(&mut entry.value) {
                let name = match is_named {
                    true => entry.key.clone(),
                    false => crate::resolve::own_name(tool),
                };
                tool.retain(|pair| {
                    // Under `tools`, `use` could put another preset behind a name that the user chose.
                    let swaps_preset = is_named && is_one_of(&pair.key, &["use"]);
                    let needs_trust = swaps_preset
                        || (!is_one_of(&pair.key, HARMLESS_TOOL_KEYS)
                            && crate::keys::is_tool_key(&pair.key));
                    if needs_trust {
                        let content =
                            serde_json::json!([entry.key, name, pair.key, pair.value.to_json()]);
                        taken.push((name.clone(), content));
                    }
                    !needs_trust
                });
            }
        }
    }
    taken
}

/// Every value that is not a list, however deep in lists it stands.
fn leaves(node: &mut Node) -> Vec<&mut Node> {
    match node {
        Node { value: Value::List(items), .. } => items.iter_mut().flat_map(leaves).collect(),
        leaf => vec![leaf],
    }
}
