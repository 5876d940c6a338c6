//! What is asked of every preset, kept apart so that answering builds no tool. `build.rs` uses it too.

use std::borrow::Cow;

use lintmux_language::id::canonical;

use crate::tree::Node;

/// Each field has one item on each line.
#[derive(Debug, Default)]
pub struct Outline {
    /// The canonical ids of the languages that it is, or may be, for.
    pub languages: Cow<'static, str>,
    /// Its programs and hook ids.
    pub names: Cow<'static, str>,
    /// The files that show that a project has a style of its own, which it or a rival keeps.
    pub signs: Cow<'static, str>,
}

impl Outline {
    pub fn of(preset: &Node) -> Self {
        let conditional = preset.get("languages-if-config").map(Node::pairs).unwrap_or_default();
        let languages = texts(preset, "languages").chain(conditional.iter().map(|it| &*it.key));

        let hooks = preset.get("hooks").into_iter().flat_map(Node::items);
        let commands = texts(preset, "other-commands").filter_map(|line| line.split(' ').next());
        let names = texts(preset, "programs").chain(hooks.flat_map(|hook| texts(hook, "id")));

        let own = if preset.names("chosen-by") { "chosen-by" } else { "lint-config-files" };
        let rivals = texts(preset, "rivals").filter(|rival| rival.contains('.'));
        Self {
            languages: lines(languages.map(canonical)),
            names: lines(names.chain(commands)),
            signs: lines(texts(preset, own).chain(rivals)),
        }
    }
}

fn texts<'a>(node: &'a Node, key: &str) -> impl Iterator<Item = &'a str> {
    node.get(key).into_iter().flat_map(Node::items).filter_map(Node::text)
}

fn lines<'a>(items: impl Iterator<Item = &'a str>) -> Cow<'static, str> {
    Vec::from_iter(items).join("\n").into()
}
