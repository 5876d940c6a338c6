//! What a project's own way of running a tool changes in that tool's keys.

use crate::keys::{Severity, ToolKeys};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Adjustment {
    /// They come before the tool's own `lint-args`.
    pub arguments: Vec<String>,
    pub paths: Vec<String>,
    /// The project names each file, so the tool's own walk has no say.
    pub names_files: bool,
    pub launcher: Option<String>,
    pub launcher_sees_copies: bool,
    pub env: Vec<(String, String)>,
    /// Warnings fail too.
    pub is_strict: bool,
    /// For a tool that has `options`: the syntax of the files, in whose comments those are set.
    pub syntax: Option<String>,
}

impl Adjustment {
    pub(crate) fn apply(&self, mut keys: ToolKeys) -> ToolKeys {
        if !self.arguments.is_empty() {
            keys.lint_args.get_or_insert_default().splice(..0, self.arguments.clone());
        }
        if !self.env.is_empty() {
            keys.env.get_or_insert_default().0.splice(..0, self.env.clone());
        }
        if self.names_files {
            (keys.lint_walk, keys.lint_walk_command) = (None, None);
        }
        if self.is_strict {
            keys.fails_on = keys.fails_on.max(Some(Severity::Warning));
        }
        keys.lint_paths =
            keys.lint_paths.or(Some(self.paths.clone()).filter(|all| !all.is_empty()));
        keys.lint_tempfile = keys.lint_tempfile.or(self.launcher_sees_copies.then_some(true));
        keys.launcher = keys.launcher.or(self.launcher.clone());
        keys
    }
}
