//! How a linter takes text, how far its findings reach, and how it is run and cached.

use std::ffi::OsString;
use std::path::Path;

use super::command::{PER_FILE, ToolCommand, sees_no_copies};
use crate::keys::{Builtin, ToolKeys, WalkMode};

#[derive(Debug)]
pub struct LintSpec {
    pub input: LintInput,
    pub reach: Reach,
    pub runner: RunnerKind,
    pub cache: Caching,
    pub command: ToolCommand,
    /// The tool is told the real file's name, and reads its unsaved text from another.
    pub takes_text_copy: bool,
    pub reads_notebooks: bool,
    /// The variable that must lead the tool into the mirror.
    pub search_path: Option<String>,
    pub batch: Option<BatchSpec>,
    /// How many files are worth a process of their own.
    pub batch_size: usize,
    pub walk: Option<WalkSpec>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LintInput {
    /// A check inside lintmux, which needs no process.
    Builtin(Builtin),
    Stdin,
    /// The real file while it holds the text, and else a temp copy.
    File,
    /// It cannot be shown unsaved text.
    SavedFile,
}

/// What one run answers for. All but the first report findings in other files too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    File,
    /// The file, and whatever the tool comes to from there.
    FromFile,
    Folder,
    /// Every file below the working folder.
    Root,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunnerKind {
    /// A new process for each run.
    Cold,
    /// In the editor, the next process is started early, and waits on its standard input.
    Warm,
    /// A new process in a private mirror of the project, because it may write.
    Mirrored,
}

/// Where findings may be kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Caching {
    Never,
    Disk,
    DiskAndMemory,
}

#[derive(Debug)]
pub struct BatchSpec {
    pub command: ToolCommand,
    /// Whether the command or its environment has each of [`PER_FILE`].
    uses: [bool; 4],
}

/// How the tool lints what it takes from a folder.
#[derive(Debug)]
pub struct WalkSpec {
    pub command: ToolCommand,
    pub mode: WalkMode,
    /// What stands for the whole working folder, if not `.`.
    pub paths: Vec<String>,
}

impl LintSpec {
    pub(super) fn new(keys: &ToolKeys) -> Self {
        let line = keys.lint_command.as_deref().unwrap_or_default();
        let (reads_stdin, is_workspace) =
            (keys.lint_stdin == Some(true), keys.lint_workspace == Some(true));
        let input = match keys.lint_builtin {
            Some(kind) => LintInput::Builtin(kind),
            None if reads_stdin => LintInput::Stdin,
            None if is_workspace || keys.lint_tempfile == Some(false) || sees_no_copies(keys) => {
                LintInput::SavedFile
            }
            None => LintInput::File,
        };
        let reach = match PER_FILE.map(|name| line.contains(name)) {
            _ if !is_workspace || keys.lint_builtin.is_some() => Reach::File,
            [false, false, false, false] if !reads_stdin => Reach::Root,
            [false, false, false, true] if !reads_stdin => Reach::Folder,
            _ => Reach::FromFile,
        };
        let runner = match input {
            _ if keys.lint_copy == Some(true) => RunnerKind::Mirrored,
            LintInput::Stdin if keys.lint_prewarm == Some(true) => RunnerKind::Warm,
            _ => RunnerKind::Cold,
        };
        let cache = match input {
            LintInput::Builtin(Builtin::Json | Builtin::Yaml | Builtin::Toml) => Caching::Disk,
            // The search for conflicts is quicker than a hash, and config depends on other config.
            LintInput::Builtin(_) => Caching::Never,
            _ if keys.lint_cache != Some(true) || is_workspace => Caching::Never,
            // Nothing shows which program a launcher comes to.
            _ if keys.launcher.is_some() => Caching::Never,
            LintInput::SavedFile => Caching::Disk,
            LintInput::Stdin | LintInput::File => Caching::DiskAndMemory,
        };
        let command = ToolCommand::with_arguments(line, reads_stdin, keys)
            .implying("${INPUT}", !reads_stdin && !is_workspace);
        let takes_many = !is_workspace && runner != RunnerKind::Mirrored;
        Self {
            input,
            reach,
            runner,
            cache,
            command,
            takes_text_copy: line.contains("${TEXT_COPY}"),
            reads_notebooks: keys.lint_notebooks == Some(true),
            search_path: keys.lint_search_path.clone(),
            batch: BatchSpec::new(keys).filter(|_| takes_many),
            batch_size: keys.lint_batch_size.map_or(16, |size| size.max(1) as usize),
            walk: WalkSpec::new(keys).filter(|_| takes_many),
        }
    }
}

impl WalkSpec {
    fn new(keys: &ToolKeys) -> Option<Self> {
        let own = keys.lint_walk_command.as_ref();
        let mode = keys.lint_walk.or(own.map(|_| WalkMode::Whole))?;
        let mode =
            if mode == WalkMode::Copy && sees_no_copies(keys) { WalkMode::Whole } else { mode };
        let line = own.or(keys.lint_batch_command.as_ref())?;
        let command =
            ToolCommand::with_arguments(line, false, keys).implying("${INPUTS}", own.is_none());
        Some(Self { command, mode, paths: keys.lint_paths.clone().unwrap_or_default() })
    }
}

impl BatchSpec {
    fn new(keys: &ToolKeys) -> Option<Self> {
        let line = keys.lint_batch_command.as_ref().filter(|line| !line.trim().is_empty())?;
        let texts = keys.env.iter().flat_map(|env| &env.0).map(|(_, value)| value).chain([line]);
        let command = ToolCommand::with_arguments(line, false, keys).implying("${INPUTS}", true);
        Some(Self {
            command,
            uses: PER_FILE.map(|name| texts.clone().any(|text| text.contains(name))),
        })
    }

    /// What the command says of `file` besides its name. Only files that agree in it can share a run.
    pub fn common_part(&self, file: &Path) -> OsString {
        let whole = Some(file.as_os_str());
        let parts = [whole, whole, file.extension(), file.parent().map(Path::as_os_str)];
        let used =
            parts.into_iter().zip(self.uses).filter_map(|(part, is_used)| part.filter(|_| is_used));
        Vec::from_iter(used).join("/".as_ref())
    }
}
