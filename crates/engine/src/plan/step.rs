//! One tool, ready to run for a file, or the reason why it does not.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use lintmux_config::language;
use lintmux_config::spec::{Reach, Spec};
use lintmux_config::{Owner, Problem, Tool};
use lintmux_suppress::Ranges;

use crate::embedded::{NOTEBOOK, notebook};
use crate::{Document, Failure, Project, Stamp, settings};

/// One tool, ready to run for one file.
#[derive(Debug)]
pub struct Step {
    pub tool: Arc<Tool>,
    pub project: Arc<Project>,
    pub choice: Choice,
    /// The working folder.
    pub root: PathBuf,
    /// What `${PROGRAM}` stands for. `None` when the tool has no use for it, or it is missing.
    pub program: Option<PathBuf>,
    /// A program that the tool needs and that was not found.
    pub missing: Option<String>,
    /// The project's own folders of programs, nearest first. Empty unless it is trusted.
    pub program_folders: Vec<PathBuf>,
    /// The nearest of the tool's config files.
    pub config_file: Option<PathBuf>,
    /// The program and every config file that can change what the tool says, as they were.
    pub inputs: Vec<(PathBuf, Stamp)>,
}

/// Why a tool runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Listed(Owner),
    /// The project holds its config, or runs it.
    Configured,
    FirstChoice,
    /// The file is one of lintmux's own.
    OwnConfig,
}

#[derive(Clone, Debug)]
pub struct Skipped {
    pub tool: Arc<Tool>,
    pub reason: Skip,
}

/// Why a tool does not run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Skip {
    Broken(Problem),
    OtherFiles,
    NoMarker,
    NoConfig,
    /// With the config file that shows that the project wants it, if there is one.
    NotInstalled {
        program: String,
        wanted_by: Option<PathBuf>,
    },
    /// The named tool does its job.
    Rival(String),
    LoadsProjectCode,
    ProgramInProject(PathBuf),
}

impl Step {
    pub(crate) fn spec(&self) -> &Spec {
        self.tool.spec()
    }

    /// Where directives in `text` set the tool's options, if any do.
    pub(crate) fn ranges(&self, Document { path, text }: &Document) -> Option<Ranges> {
        let in_text = |text: &str| settings::ranges(&self.tool, &self.project.config, text);
        self.tool.syntax().filter(|_| text.contains("lintmux"))?;
        if language::of_file(path, "") != Some(NOTEBOOK) {
            return in_text(text);
        }
        let excerpt = notebook::program(text)?.excerpt;
        Some(in_text(&excerpt.text)?.moved(|at| excerpt.range_back(&(at..at)).start))
    }

    pub(crate) fn with_tool(&self, tool: Arc<Tool>) -> Self {
        Self {
            tool,
            project: self.project.clone(),
            choice: self.choice,
            root: self.root.clone(),
            program: self.program.clone(),
            missing: self.missing.clone(),
            program_folders: self.program_folders.clone(),
            config_file: self.config_file.clone(),
            inputs: self.inputs.clone(),
        }
    }

    /// Whether `other` would run the same command on the same config.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let limits = |step: &Self| {
            let config = &step.project.config;
            (config.timeout(&step.tool), config.max_file_size(), config.max_output_size())
        };
        self.tool.id() == other.tool.id()
            && (&self.root, &self.missing, &self.program_folders, &self.inputs)
                == (&other.root, &other.missing, &other.program_folders, &other.inputs)
            && limits(self) == limits(other)
    }

    pub(crate) fn check_size(&self, document: &Document) -> Result<(), Failure> {
        let limit = self.project.config.max_size_of(&document.path);
        if document.text.len() as u64 > limit.0 {
            return Err(Failure::FileTooLarge(limit));
        }
        Ok(())
    }

    /// Whether one run answers for every file below the root.
    pub fn is_shared(&self) -> bool {
        self.spec().lint.reach == Reach::Root
    }
}

impl Skip {
    /// Whether the tool is wanted here, and something stands in its way.
    pub fn is_obstacle(&self) -> bool {
        self.needs_trust()
            || matches!(self, Self::Broken(_) | Self::NotInstalled { wanted_by: Some(_), .. })
    }

    pub fn needs_trust(&self) -> bool {
        matches!(self, Self::LoadsProjectCode | Self::ProgramInProject(_))
    }
}

impl fmt::Display for Skip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Broken(problem) => write!(f, "its config is wrong: {problem}"),
            Self::OtherFiles => write!(
                f,
                "the file is not among those that it is for, or that the project runs it on"
            ),
            Self::NoMarker => write!(f, "none of its root markers was found, and it requires one"),
            Self::NoConfig => write!(f, "the project has no config for it"),
            Self::NotInstalled { program, wanted_by: None } => {
                write!(f, "`{program}` is not installed")
            }
            Self::NotInstalled { program, wanted_by: Some(file) } => {
                write!(f, "{} asks for it, but `{program}` is not installed", file.display())
            }
            Self::Rival(other) => write!(f, "it gives way to {other}"),
            Self::LoadsProjectCode => {
                write!(f, "it can run the project's code, and the project is not trusted")
            }
            Self::ProgramInProject(program) => write!(
                f,
                "its program is the project's own {}, and the project is not trusted",
                program.display()
            ),
        }
    }
}
