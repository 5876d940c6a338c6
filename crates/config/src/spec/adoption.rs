//! How to tell that a project has chosen a tool, and how to read the command that it runs.

use fancy_regex::Regex;
use indexmap::IndexMap;

use super::detection::FilePattern;
use crate::keys::{Hook, Severity, ToolKeys};

#[derive(Debug)]
pub struct Adoption {
    pub judges_style: bool,
    /// `None` when any of its config files shows the choice.
    pub chosen_by: Option<Vec<FilePattern>>,
    pub rivals: Vec<String>,
    pub hooks: IndexMap<String, Hook>,
    /// An empty one stands for none. With no item, anything may follow the program.
    pub subcommands: Vec<String>,
    pub other_commands: Vec<String>,
    pub imported_flags: Flags,
    pub dropped_flags: Flags,
    pub other_job_flags: Vec<String>,
    pub path_flags: Vec<String>,
    pub imports_nothing: bool,
    /// The paths of the project's command are arguments like its flags.
    pub imports_paths: bool,
    pub environment_arguments: Vec<String>,
    pub fails_on: Severity,
}

/// Each flag, and how many values it takes at most.
pub type Flags = IndexMap<String, usize>;

impl Adoption {
    /// The tool's hook with this id, unless that repository's is another tool's.
    pub fn hook(&self, id: &str, repository: &str) -> Option<&Hook> {
        let matches = |pattern: &String| {
            Regex::new(pattern).is_ok_and(|regex| regex.is_match(repository).unwrap_or(false))
        };
        self.hooks.get(id).filter(|hook| hook.repo.as_ref().is_none_or(matches))
    }

    pub(super) fn new(keys: &ToolKeys) -> Self {
        let list = |key: &Option<Vec<String>>| key.clone().unwrap_or_default();
        let flag = |word: &String| {
            let count = if word.ends_with("=*") { usize::MAX } else { word.matches('=').count() };
            (word.split('=').next().unwrap_or(word).to_owned(), count)
        };
        let flags = |key: &Option<Vec<String>>| key.iter().flatten().map(flag).collect();
        let hooks = keys.hooks.iter().flatten();
        let subcommands = keys.subcommands.clone().unwrap_or_else(|| vec![String::new()]);
        Self {
            judges_style: keys.judges_style == Some(true),
            chosen_by: keys
                .chosen_by
                .as_ref()
                .map(|all| all.iter().map(|text| FilePattern::new(text)).collect()),
            rivals: list(&keys.rivals),
            hooks: hooks
                .flat_map(|hook| hook.id.iter().map(|id| (id.clone(), hook.clone())))
                .collect(),
            subcommands: subcommands.iter().map(|word| word.trim_matches('.').to_owned()).collect(),
            other_commands: list(&keys.other_commands),
            imported_flags: flags(&keys.import_args),
            dropped_flags: flags(&keys.drop_args),
            other_job_flags: list(&keys.other_job_args),
            path_flags: list(&keys.path_args),
            imports_nothing: keys.drop_args.iter().flatten().any(|word| word == "*"),
            imports_paths: keys.import_args.iter().flatten().any(|word| word == "."),
            environment_arguments: list(&keys.environment_args),
            fails_on: keys.fails_on.unwrap_or(Severity::Hint),
        }
    }
}
