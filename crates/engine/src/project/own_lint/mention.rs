//! A place where a project runs some program, which need not be a linter.

use std::path::{Path, PathBuf};

#[derive(Debug, Default)]
pub struct Mention {
    pub file: PathBuf,
    /// From 1.
    pub line: u32,
    /// Where it runs.
    pub folder: PathBuf,
    /// The program's bare name, and its arguments. Empty for a hook that only its id tells of.
    pub words: Vec<String>,
    /// A file of the project's that it may start, and that may be a shell script.
    pub script: Option<PathBuf>,
    pub hook: Option<Hook>,
    /// It is given the names of the staged files that match this.
    pub glob: Option<String>,
}

/// A hook of pre-commit's, or a GitHub action, as the project has written it.
#[derive(Debug, Default)]
pub struct Hook {
    pub id: String,
    /// Empty for an action.
    pub repository: String,
    pub revision: String,
    /// pre-commit installs its program.
    pub has_environment: bool,
    pub dependencies: Vec<String>,
    pub arguments: Option<Vec<String>>,
    pub passes_names: Option<bool>,
    /// Regexes. The config's own apply beside the hook's.
    pub files: Option<String>,
    pub common_files: Option<String>,
    pub excludes: Vec<String>,
    pub types: Vec<String>,
    pub types_or: Option<Vec<String>>,
    pub exclude_types: Vec<String>,
}

impl Mention {
    /// One that runs in the folder of `file`.
    pub(super) fn at(file: &Path, line: u32) -> Self {
        let folder = file.parent().unwrap_or(file).to_owned();
        Self { file: file.to_owned(), line, folder, ..Self::default() }
    }

    /// Whether its hook or its program is called `name`.
    pub fn names(&self, name: &str) -> bool {
        self.words
            .first()
            .into_iter()
            .chain(self.hook.as_ref().map(|hook| &hook.id))
            .any(|own| own == name)
    }

    pub fn pre_commit_hook(&self) -> Option<&Hook> {
        self.hook.as_ref().filter(|hook| !hook.repository.is_empty())
    }
}
