//! Tells what a project has chosen, by its configs and by what it runs, and where a guess would be noise.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::spec::FilePattern;
use lintmux_config::{Tool, language, presets};

use super::config_files::ConfigFile;
use super::site::Site;
use crate::paths;
use crate::project::own_lint::{self, Mention, Usage};
use crate::project::{Disk, Project};

/// How many folders are searched for some tool's config, before a project is said to have none.
const MAX_SEARCHED_FOLDERS: usize = 200;

/// What a project says of one tool for one file.
#[derive(Debug)]
pub enum Claim {
    Runs(Arc<Usage>),
    /// It runs the tool, but not on this file.
    RunsElsewhere,
    Configures(ConfigFile),
    /// It has the tool's config only as it would without the tool.
    Suits,
    None,
}

/// Whether some folder near a project's top holds a tool's config.
struct HasConfig(bool);

impl Claim {
    pub fn is_choice(&self) -> bool {
        !matches!(self, Self::Suits | Self::None)
    }

    pub fn usage(&self) -> Option<&Arc<Usage>> {
        if let Self::Runs(usage) = self { Some(usage) } else { None }
    }
}

impl Site<'_> {
    pub fn mentions(&mut self) -> Vec<Arc<Mention>> {
        own_lint::mentions(self.disk, &self.own_folders(), &self.project.root)
    }

    pub fn claim(&mut self, tool: &Tool, language: &str, mentions: &[Arc<Mention>]) -> Claim {
        let usages = usages(tool, mentions);
        if let Some(usage) = usages.iter().find(|usage| usage.scope.holds(self.file, language)) {
            return Claim::Runs(usage.clone());
        }
        // One that runs in another package says nothing against this one's own config.
        let config = self.nearest_config(tool);
        let speaks_for_config = |usage: &Arc<Usage>| {
            let folder = usage.scope.folder();
            self.file.starts_with(folder)
                || config.as_ref().is_none_or(|config| folder.starts_with(&config.folder))
        };
        match (usages.iter().any(speaks_for_config), config) {
            (true, _) => Claim::RunsElsewhere,
            (false, Some(config)) => match &tool.spec().adoption.chosen_by {
                Some(signs) if self.nearest_match(signs).is_none() => Claim::Suits,
                _ => Claim::Configures(config),
            },
            (false, None) => Claim::None,
        }
    }

    /// The name of a tool without a preset that the project has for the same job.
    pub fn rival_without_preset(
        &mut self,
        tool: &Tool,
        mentions: &[Arc<Mention>],
    ) -> Option<String> {
        let is_there = |name: &&String| {
            mentions.iter().any(|mention| mention.names(name))
                || (name.contains('.') && self.nearest_match(&[FilePattern::new(name)]).is_some())
        };
        tool.spec().adoption.rivals.iter().find(is_there).cloned()
    }

    /// Whether the project has chosen any lint, for any language.
    pub fn has_chosen(&mut self, mentions: &[Arc<Mention>]) -> bool {
        let runs_a_preset = |mention: &Arc<Mention>| {
            let named = presets::all().iter().filter(|preset| {
                mention
                    .words
                    .first()
                    .into_iter()
                    .chain(mention.hook.as_ref().map(|hook| &hook.id))
                    .any(|name| preset.may_go_by(name))
            });
            named
                .filter_map(|preset| preset.tool().ok())
                .any(|tool| Usage::of(mention, &tool).is_some())
        };
        let (project, top) = (self.project, &self.project.root);
        project.config.lists_for_project()
            || mentions.iter().any(|mention| mention.pre_commit_hook().is_some())
            || self.disk.derive(top, || HasConfig(has_any_config(project))).0
            || mentions.iter().any(runs_a_preset)
    }

    fn nearest_match(&mut self, patterns: &[FilePattern]) -> Option<ConfigFile> {
        self.folders_in_project().into_iter().find_map(|folder| self.match_in(folder, patterns))
    }
}

/// Each way in which `mentions` run the tool.
pub fn usages(tool: &Tool, mentions: &[Arc<Mention>]) -> Vec<Arc<Usage>> {
    mentions.iter().filter_map(|mention| Usage::of(mention, tool)).map(Arc::new).collect()
}

/// Whether a package manager wrote the file, or it is not of the language that editors take it for.
pub fn takes_no_guess(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    [".lock", "-lock.json", "-lock.yaml", ".lock.json", "-shrinkwrap.json"]
        .iter()
        .any(|end| name.ends_with(end))
        || (name.contains("env") && language::of_file(file, "") == Some("dotenv"))
}

/// Whether `folder` lies among installed packages. A project's own top does not, wherever it is.
pub fn is_in_environment(project: &Project, folder: &Path) -> bool {
    let is_inside = |folder: &&Path| *folder != project.root || project.glob_base() != project.root;
    let mut folders = folder.ancestors().take_while(is_inside);
    folders.any(paths::is_installed)
}

/// It looks at the top and two levels below. Only a change at the top is noticed.
fn has_any_config(project: &Arc<Project>) -> bool {
    let mut walk = paths::walk(&project.root);
    walk.hidden(true)
        .max_depth(Some(if project.glob_base() == project.root { 2 } else { 0 }))
        .filter_entry(|entry| {
            entry.file_type().is_some_and(|kind| kind.is_dir())
                && !paths::is_installed(entry.path())
        });
    let folders: Vec<PathBuf> = walk
        .build()
        .flatten()
        .take(MAX_SEARCHED_FOLDERS)
        .map(ignore::DirEntry::into_path)
        .collect();
    let mut site = Site { disk: &mut Disk::default(), project, file: &project.root, language: "" };
    presets::all().iter().any(|preset| {
        let signs = preset.signs();
        folders.iter().any(|folder| site.match_in(folder, &signs).is_some())
    })
}
