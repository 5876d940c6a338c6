//! Reads `.pre-commit-config.yaml`.

use std::path::Path;

use lintmux_config::{Node, parse_yaml};

use super::mention::{Hook, Mention};
use super::shell;

pub fn read(file: &Path, text: &str) -> Vec<Mention> {
    let config = parse_yaml(text, "".into(), &mut Vec::new()).unwrap_or_default();
    let mut mentions = Vec::new();
    for repository in config.get("repos").into_iter().flat_map(Node::items) {
        for node in repository.get("hooks").into_iter().flat_map(Node::items) {
            let stages = list(node, "stages").or_else(|| list(&config, "default_stages"));
            let hook = hook(&config, repository, node);
            if stages.is_some_and(|stages| stages == ["manual"]) || hook.repository == "meta" {
                continue;
            }
            // No shell reads an entry, but one that would mean something else to a shell is no plain command.
            let mut entry = shell::commands(&word(node, "entry").unwrap_or_default(), &|_| false);
            let words = if entry.len() == 1 { entry.remove(0).words } else { Vec::new() };
            mentions.push(Mention {
                words,
                hook: Some(hook),
                ..Mention::at(file, node.origin.line)
            });
        }
    }
    mentions
}

fn hook(config: &Node, repository: &Node, node: &Node) -> Hook {
    Hook {
        id: word(node, "id").unwrap_or_default(),
        repository: word(repository, "repo").unwrap_or_else(|| "local".to_owned()),
        revision: word(repository, "rev").unwrap_or_default(),
        has_environment: !word(node, "language").is_some_and(|kind| {
            kind.ends_with("system") || kind.ends_with("script") || kind.starts_with("unsupported")
        }),
        dependencies: list(node, "additional_dependencies").unwrap_or_default(),
        arguments: list(node, "args"),
        passes_names: word(node, "pass_filenames")
            .map(|flag| !["false", "no", "off"].contains(&&*flag.to_lowercase())),
        files: word(node, "files"),
        common_files: word(config, "files"),
        excludes: [node, config].iter().filter_map(|part| word(part, "exclude")).collect(),
        types: list(node, "types").unwrap_or_default(),
        types_or: list(node, "types_or"),
        exclude_types: list(node, "exclude_types").unwrap_or_default(),
    }
}

fn word(node: &Node, key: &str) -> Option<String> {
    node.get(key)?.text().map(str::to_owned)
}

/// An empty list counts, since it takes the place of the hook's default.
fn list(node: &Node, key: &str) -> Option<Vec<String>> {
    let pair = node.pairs().iter().rfind(|pair| pair.key == key)?;
    Some(pair.value.items().filter_map(Node::text).map(str::to_owned).collect())
}
