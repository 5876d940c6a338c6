//! A tool's own fix mode, and what its findings say about it.

use lintmux_suppress::Selector;

use super::command::{PER_FILE, ToolCommand, sees_no_copies};
use crate::keys::{FixReports, ToolKeys};

#[derive(Debug)]
pub struct FixSpec {
    pub fixer: Option<Fixer>,
    pub reports: Option<FixReports>,
    /// Besides 0, the codes with which the fixer and the listing have not failed.
    pub exit_codes: Vec<i32>,
    pub env: Vec<(String, String)>,
    /// The rules that mean broken code.
    pub faults: Vec<Selector>,
    /// Prints the files that the tool takes from a folder.
    pub listing: Option<ToolCommand>,
    pub lists_nested_only: bool,
}

#[derive(Debug)]
pub struct Fixer {
    pub command: ToolCommand,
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

impl FixSpec {
    pub(super) fn new(keys: &ToolKeys) -> Self {
        let faults = keys.fix_faults.iter().flatten();
        Self {
            fixer: Fixer::new(keys)
                .filter(|fixer| fixer.input == FixInput::Stdin || !sees_no_copies(keys)),
            reports: keys.fix_reports,
            exit_codes: keys.fix_exit_codes.clone().unwrap_or_default(),
            env: keys.fix_env.clone().unwrap_or_default().0,
            faults: faults.filter_map(|glob| Selector::parse(glob).ok()).collect(),
            listing: keys.list_command.as_ref().map(|line| ToolCommand::new(line, false)),
            lists_nested_only: keys.list_nested == Some(true),
        }
    }

    /// Whether the tool's findings hold all the fixes that it has.
    pub fn is_all_reported(&self) -> bool {
        self.reports.is_some() || self.fixer.is_none()
    }
}

impl Fixer {
    fn new(keys: &ToolKeys) -> Option<Self> {
        let line = keys.fix_command.as_ref().filter(|line| !line.trim().is_empty())?;
        let input = match () {
            () if keys.fix_stdin == Some(true) => FixInput::Stdin,
            () if PER_FILE.iter().any(|name| line.contains(name)) => FixInput::File,
            () if line.contains("${INPUTS}") => FixInput::Files,
            () if keys.lint_workspace == Some(true) => FixInput::Folder,
            () => FixInput::File,
        };
        let is_named = line.contains("${INPUTS}") || line.contains("${FILENAME}");
        let command = ToolCommand::with_arguments(line, input == FixInput::Stdin, keys);
        Some(Self {
            command: command.implying("${INPUT}", input == FixInput::File && !is_named),
            input,
        })
    }
}
