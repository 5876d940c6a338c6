//! A tool as it is used on the code inside another text.

use lintmux_suppress::Selector;

use crate::keys::ToolKeys;

#[derive(Debug)]
pub struct InnerSpec {
    /// The language of the file, and of the parts.
    pub host: String,
    pub language: &'static str,
    quiet: Vec<Selector>,
    quiet_at_cell_edges: Vec<Selector>,
}

impl InnerSpec {
    pub(crate) fn new(keys: &ToolKeys, host: &str, language: &'static str) -> Self {
        let is_notebook = host == crate::language::NOTEBOOK;
        let rules = keys.quiet_rules.clone().unwrap_or_default();
        let parse =
            |all: Vec<String>| all.iter().filter_map(|one| Selector::parse(one).ok()).collect();
        let (quiet, edges) = if is_notebook {
            (rules.notebooks, rules.cell_edges)
        } else {
            (rules.blocks, Vec::new())
        };
        Self {
            host: host.to_owned(),
            language,
            quiet: parse(quiet),
            quiet_at_cell_edges: parse(edges),
        }
    }

    pub fn has_quiet_rules(&self) -> bool {
        !self.quiet.is_empty()
    }

    /// A finding that has no rule goes by its message.
    pub fn is_quiet(&self, rule: &str) -> bool {
        self.quiet.iter().any(|selector| selector.matches("", Some(rule)))
    }

    pub fn is_quiet_at_cell_edge(&self, rule: &str) -> bool {
        self.quiet_at_cell_edges.iter().any(|selector| selector.matches("", Some(rule)))
    }
}

/// The keys by which the scheduler sees such a tool: it takes any text, one host at a time.
pub(crate) fn outer_keys(mut keys: ToolKeys) -> ToolKeys {
    (keys.lint_batch_command, keys.lint_walk, keys.lint_walk_command) = (None, None, None);
    (keys.lint_workspace, keys.lint_copy, keys.lint_prewarm, keys.lint_builtin) =
        Default::default();
    (keys.format_command, keys.symbol_command, keys.completion_command) = (None, None, None);
    (keys.hover_command, keys.commands, keys.list_command, keys.resident) = Default::default();
    (keys.lint_imports, keys.lint_stdin) = (None, Some(true));
    keys.lint_command.get_or_insert_default();
    keys
}
