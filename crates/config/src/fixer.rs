//! A tool's own fix mode, compiled from its `fix-*` keys.

use crate::keys::ToolKeys;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fixer {
    /// With the placeholders that the keys leave implied.
    pub command: String,
    pub input: FixInput,
}

/// How a fixer gets the text, and gives it back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FixInput {
    /// From standard input to standard output.
    Stdin,
    /// It rewrites a copy of one file.
    File,
    /// It rewrites copies of many files in one run.
    Files,
    /// It finds its files for itself, in a copy of its working folder.
    Folder,
}

impl Fixer {
    pub(crate) fn new(keys: &ToolKeys) -> Option<Self> {
        let written = keys.fix_command.as_deref()?.trim_end();
        let names_one_file =
            ["${INPUT}", "${FILENAME}", "${FILEEXT}", "${DIR}"].map(|name| written.contains(name));
        let input = match () {
            () if keys.fix_stdin == Some(true) => FixInput::Stdin,
            () if names_one_file.contains(&true) => FixInput::File,
            () if written.contains("${INPUTS}") => FixInput::Files,
            () if keys.lint_workspace == Some(true) => FixInput::Folder,
            () => FixInput::File,
        };
        let mut command = written.to_owned();
        if keys.lint_args.is_some() && !command.contains("${ARGS}") {
            command.push_str(" ${ARGS}");
        }
        let names_its_input = ["${INPUT}", "${INPUTS}", "${FILENAME}"];
        if input == FixInput::File && !names_its_input.iter().any(|name| written.contains(name)) {
            command.push_str(" ${INPUT}");
        }
        (!written.is_empty()).then_some(Self { command, input })
    }
}
