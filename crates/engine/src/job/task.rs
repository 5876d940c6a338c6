//! One tool on one text, and the names that a file and a series of runs go by.

use std::path::PathBuf;
use std::sync::Arc;

use lintmux_config::ToolId;
use lintmux_config::spec::{LintInput, Reach};

use crate::Step;
use crate::source::{Origin, Source};

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum FileId {
    Path(PathBuf),
    /// An editor's name for a buffer that is no file, such as `untitled:Untitled-1`.
    Unsaved(String),
}

/// Names a series of runs, of which only the newest counts.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RunKey {
    /// The file or the folder that one run answers for.
    pub unit: FileId,
    pub tool: ToolId,
}

#[derive(Clone, Debug)]
pub struct Task {
    pub file: FileId,
    pub step: Arc<Step>,
    pub source: Source,
}

impl RunKey {
    pub fn new(file: &FileId, step: &Step) -> Self {
        let unit = match (step.spec().lint.reach, file) {
            (Reach::Root, _) => FileId::Path(step.root.clone()),
            (Reach::Folder, FileId::Path(path)) => {
                FileId::Path(path.parent().unwrap_or(path).into())
            }
            _ => file.clone(),
        };
        Self { unit, tool: step.tool.id() }
    }
}

impl Task {
    pub(crate) fn on_file(step: Arc<Step>, source: Source) -> Self {
        Self { file: FileId::Path(source.document.path.clone()), step, source }
    }

    /// Whether directives in the text set the tool's options, so that one run cannot answer for it.
    pub(crate) fn has_settings(&self) -> bool {
        self.step.ranges(&self.source.document).is_some()
    }

    pub fn key(&self) -> RunKey {
        let key = RunKey::new(&self.file, &self.step);
        // A run in a copy of the folder sees one draft, and the saved text of every other file.
        let is_alone = self.source.origin == Origin::Draft
            && self.step.spec().lint.input == LintInput::SavedFile;
        if is_alone { RunKey { unit: self.file.clone(), ..key } } else { key }
    }
}
