//! What decides whether a tool runs for a file, and in which folder.

use crate::keys::{NestedConfig, ToolKeys};

#[derive(Debug)]
pub struct Detection {
    pub description: Option<String>,
    pub install: Option<String>,
    pub languages: Vec<String>,
    pub required_programs: Vec<String>,
    /// Harmless ones, even for a program that has no way to tell its version.
    pub version_arguments: Vec<String>,
    pub tells_version: bool,
    pub min_version: Option<String>,
    /// The nearest one detects the tool. The extra ones only change what it says.
    pub config_files: Vec<FilePattern>,
    pub extra_config_files: Vec<FilePattern>,
    pub ignore_files: Vec<FilePattern>,
    /// When the tool finds a nested config by itself, if ever.
    pub nested_config: Option<NestedConfig>,
    /// `None` leaves a required marker to the top-level key.
    pub root_markers: Option<Vec<String>>,
    pub requires_marker: bool,
    /// It is only for the files that match its `files`.
    pub has_globs: bool,
    pub group: Option<String>,
    pub rank: Option<u32>,
    pub loads_project_code: bool,
}

/// `FILE`, or `FILE#KEY` for a part of it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FilePattern {
    pub glob: String,
    pub key: Option<String>,
}

impl FilePattern {
    pub fn new(text: &str) -> Self {
        let (glob, key) = text.split_once('#').unzip();
        Self { glob: glob.unwrap_or(text).to_owned(), key: key.map(str::to_owned) }
    }
}

impl Detection {
    pub(super) fn new(keys: &ToolKeys) -> Self {
        let patterns = |all: &Option<Vec<String>>| {
            all.iter().flatten().map(|text| FilePattern::new(text)).collect()
        };
        let version_arguments = keys.version_args.clone().filter(|all| !all.is_empty());
        Self {
            description: keys.description.clone(),
            install: keys.install.clone(),
            languages: keys.languages.clone().unwrap_or_default(),
            required_programs: keys.requires.clone().unwrap_or_default(),
            version_arguments: version_arguments.unwrap_or(vec!["--version".to_owned()]),
            tells_version: keys.version_args.as_ref().is_none_or(|all| !all.is_empty()),
            min_version: keys.min_version.clone(),
            nested_config: keys.lint_nested_config,
            config_files: patterns(&keys.lint_config_files),
            extra_config_files: patterns(&keys.lint_extra_config_files),
            ignore_files: patterns(&keys.ignore_files),
            root_markers: keys.root_markers.clone(),
            requires_marker: keys.require_marker == Some(true),
            has_globs: keys.files.is_some(),
            group: keys.group.clone(),
            rank: keys.rank,
            loads_project_code: keys.loads_project_code == Some(true),
        }
    }
}
