//! A tool's commands, and what all of its processes have in common.

use std::path::Path;

use crate::keys::{GlobEscape, ToolKeys};

/// The placeholders whose value differs from one file to the next.
pub(super) const PER_FILE: [&str; 4] = ["${INPUT}", "${FILENAME}", "${FILEEXT}", "${DIR}"];

#[derive(Clone, Debug, Default)]
pub struct ToolCommand {
    /// With the placeholders that the keys leave implied.
    pub line: String,
    pub reads_stdin: bool,
}

#[derive(Debug)]
pub struct ProcessSpec {
    pub arguments: Vec<String>,
    /// Left out once the program has refused them.
    pub optional_arguments: Vec<String>,
    /// The words of the command that starts the program, if it is not started itself.
    pub launcher: Vec<String>,
    /// Its launcher may lead to another machine, where the real files stand in a copy's place.
    pub sees_no_copies: bool,
    pub env: Vec<(String, String)>,
    pub unset_env: Vec<String>,
    pub uses_posix_shell: bool,
    pub needs_blocking_output: bool,
    pub has_relative_paths: bool,
    pub glob_escape: Option<GlobEscape>,
    pub has_own_timeout: bool,
    /// The commands whose results may be cached, as written.
    lint_commands: Vec<String>,
}

impl ToolCommand {
    pub fn new(line: &str, reads_stdin: bool) -> Self {
        Self { line: line.trim_end().to_owned(), reads_stdin }
    }

    pub(super) fn on_file(line: &str, reads_stdin: Option<bool>) -> Self {
        Self::new(line, reads_stdin == Some(true)).implying("${INPUT}", reads_stdin != Some(true))
    }

    pub(super) fn with_arguments(line: &str, reads_stdin: bool, keys: &ToolKeys) -> Self {
        let mut arguments = keys.lint_args.iter().chain(&keys.lint_optional_args).flatten();
        Self::new(line, reads_stdin).implying("${ARGS}", arguments.next().is_some())
    }

    /// Appends `placeholder` if it `is_needed` and not there.
    pub(super) fn implying(mut self, placeholder: &str, is_needed: bool) -> Self {
        if is_needed && !self.line.contains(placeholder) {
            self.line = format!("{} {placeholder}", self.line);
        }
        self
    }
}

impl ProcessSpec {
    pub(super) fn new(keys: &ToolKeys) -> Self {
        Self {
            arguments: keys.lint_args.clone().unwrap_or_default(),
            optional_arguments: keys.lint_optional_args.clone().unwrap_or_default(),
            launcher: keys.launcher.as_deref().and_then(shlex::split).unwrap_or_default(),
            sees_no_copies: sees_no_copies(keys),
            env: keys.env.clone().unwrap_or_default().0,
            unset_env: keys.unset_env.clone().unwrap_or_default(),
            uses_posix_shell: keys.posix_shell == Some(true),
            needs_blocking_output: keys.blocking_output == Some(true),
            has_relative_paths: keys.lint_relative_paths == Some(true),
            glob_escape: keys.lint_glob_escape,
            has_own_timeout: keys.lint_timeout.is_some(),
            lint_commands: keys
                .lint_command
                .iter()
                .chain(&keys.lint_batch_command)
                .chain(&keys.lint_walk_command)
                .chain(&keys.format_command)
                .chain(&keys.format_batch_command)
                .cloned()
                .collect(),
        }
    }

    /// Each text that may name a file which the linter reads, and whether it is a command. Paths
    /// beside the `linted` file, such as `${DIR}/rules.toml`, are filled in. `None` when there is
    /// one of those, and `linted` is not given.
    pub fn texts_naming_files(&self, linted: Option<&Path>) -> Option<Vec<(String, bool)>> {
        let folder = linted.and_then(Path::parent).map(Path::as_os_str);
        let extension = linted.map(|file| file.extension().unwrap_or_default());
        let file = linted.map(Path::as_os_str);
        let neighbours = [
            ("${DIR}", "/", folder),
            ("${DIR}", "\\", folder),
            ("${INPUT}", ".", file),
            ("${FILENAME}", ".", file),
            ("${FILEEXT}", ".", extension),
        ];
        let fill = |text: &String| {
            neighbours.iter().try_fold(text.clone(), |text, &(name, next, value)| {
                let start = [name, next].concat();
                let filled = || Some(text.replace(&start, &[value?.to_str()?, next].concat()));
                if text.contains(&start) { filled() } else { Some(text) }
            })
        };
        let others = self.arguments.iter().chain(self.env.iter().map(|(_, value)| value));
        let commands = self.lint_commands.iter().map(|command| Some((fill(command)?, true)));
        commands.chain(others.map(|text| Some((fill(text)?, false)))).collect()
    }
}

pub(super) fn sees_no_copies(keys: &ToolKeys) -> bool {
    keys.launcher.is_some() && keys.lint_tempfile != Some(true)
}
