//! Makes a step of a tool: with the keys that the project calls for, its program and its folder.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::keys::NestedConfig;
use lintmux_config::{Adjustment, Owner, Tool};

use super::config_files::ConfigFile;
use super::programs::Program;
use super::site::Site;
use super::{Choice, Skip, Step};
use crate::platform;
use crate::project::environments;
use crate::project::own_lint::Usage;

impl Site<'_> {
    /// A tool whose program is missing still gets a step, which fails with a message. `usage` is how
    /// the project itself runs the tool on this file.
    pub fn step(
        &mut self,
        tool: &Arc<Tool>,
        choice: Choice,
        usage: Option<&Usage>,
    ) -> Result<Step, Skip> {
        let marked = self.admit(tool)?;
        let (program, missing) = match self.program(tool, usage, choice == Choice::FirstChoice) {
            Ok(program) => (program, None),
            Err(Skip::NotInstalled { program, .. }) => (Program::default(), Some(program)),
            Err(other) => return Err(other),
        };
        let is_trusted = self.project.is_trusted;
        let is_users_choice = choice == Choice::Listed(Owner::User);
        if tool.spec().detection.loads_project_code
            && !is_trusted
            && !is_users_choice
            && missing.is_none()
        {
            return Err(Skip::LoadsProjectCode);
        }
        let named_config = usage.and_then(|usage| usage.config.clone()).filter(|_| is_trusted);
        let mut config_files = self.all_config_files(tool);
        config_files.extend(named_config.clone().filter(|file| !config_files.contains(file)));
        let mut program_folders = program.hook_folders.clone();
        program_folders.extend(if is_trusted { self.program_folders() } else { Vec::new() });

        let adjustment = self.adjustment(tool, usage, &program, &program_folders, &config_files);
        let tool = self.variant(tool, &config_files, &adjustment.arguments);
        let has_options = !tool.spec().options.is_empty();
        let syntax = has_options.then(|| lintmux_config::language::syntax(self.language).into());
        let tool = tool.adjusted(Adjustment { syntax, ..adjustment });
        if let Some(problem) = tool.problem() {
            return Err(Skip::Broken(problem.clone()));
        }
        let config = self.nearest_config(&tool);
        let root = marked.or_else(|| usage.and_then(|usage| folder_for(usage, &tool)));
        let root = root.unwrap_or_else(|| self.usual_folder(&tool, config.as_ref()));
        // The folders of a file that has never been saved may not exist.
        let root = root
            .ancestors()
            .find(|folder| self.disk.stamp(folder).is_some())
            .unwrap_or(&root)
            .to_owned();

        let files = program.file.iter().cloned().chain(config_files).collect::<Vec<_>>();
        let inputs =
            files.into_iter().filter_map(|file| self.disk.stamp(&file).map(|stamp| (file, stamp)));
        Ok(Step {
            inputs: inputs.filter(|(_, stamp)| !stamp.is_folder).collect(),
            tool,
            project: self.project.clone(),
            choice,
            root,
            program: program.file,
            missing,
            program_folders,
            config_file: named_config.or(config.map(|config| config.file)),
        })
    }

    /// Checks `files` and `require-marker`. Gives the folder that the tool's own markers mark.
    pub fn admit(&mut self, tool: &Tool) -> Result<Option<PathBuf>, Skip> {
        if !tool.applies_to(self.file, self.project.glob_base()) {
            return Err(tool.problem().cloned().map_or(Skip::OtherFiles, Skip::Broken));
        }
        let own = tool.spec().detection.root_markers.as_deref();
        let marked = self.nearest_marker(own);
        let global = self.project.config.settings.root_markers.as_deref().filter(|_| own.is_none());
        if tool.spec().detection.requires_marker
            && marked.is_none()
            && self.nearest_marker(global).is_none()
        {
            return Err(Skip::NoMarker);
        }
        Ok(marked)
    }

    fn usual_folder(&mut self, tool: &Tool, config: Option<&ConfigFile>) -> PathBuf {
        let works_from_top = tool.spec().detection.nested_config == Some(NestedConfig::Always);
        let outermost = works_from_top.then(|| self.outermost_config(tool)).flatten();
        (outermost.as_ref().or(config).map(|config| config.folder.clone()))
            .or_else(|| self.nearest_marker(self.project.config.settings.root_markers.as_deref()))
            .unwrap_or_else(|| self.project.workspace.clone())
    }

    fn adjustment(
        &mut self,
        tool: &Tool,
        usage: Option<&Usage>,
        program: &Program,
        program_folders: &[PathBuf],
        config_files: &[PathBuf],
    ) -> Adjustment {
        let flags = usage.map_or(&[][..], |usage| &usage.flags);
        let line = format!(
            "{} {}",
            usage.map_or("", |usage| &usage.line),
            tool.spec().process.arguments.join(" ")
        );
        let mut adjustment = Adjustment {
            syntax: None,
            arguments: flags.iter().filter(|_| self.project.is_trusted).cloned().collect(),
            paths: usage.map(|usage| usage.paths.clone()).unwrap_or_default(),
            names_files: usage.is_some_and(|usage| usage.names_files),
            launcher: program.manager.map(|manager| manager.launcher.to_owned()),
            launcher_sees_copies: program.manager.is_some_and(|manager| manager.works_in_mirror),
            env: Vec::new(),
            is_strict: tool.cues().strict.as_ref().is_some_and(|regex| {
                let matches = |text: &str| regex.is_match(text).unwrap_or(false);
                matches(&line) || self.any_matches(config_files, regex.as_str(), matches)
            }),
        };
        // Node finds the packages of a hook's environment only through this.
        let modules = program
            .hook_folders
            .iter()
            .filter_map(|folder| Some(folder.parent()?.join("lib/node_modules")));
        adjustment.env.extend(
            modules
                .filter(|all| all.is_dir())
                .map(|all| ("NODE_PATH".to_owned(), all.display().to_string())),
        );
        if program.hook_folders.is_empty() && tool.spec().process.launcher.is_empty() {
            show_environment(&mut adjustment, tool, program.file.as_deref(), program_folders);
        }
        adjustment
    }
}

/// Paths and flags mean what they do only in the folder where the project runs them. A tool that is
/// left to find its own files must still do so from its config's.
fn folder_for(usage: &Usage, tool: &Tool) -> Option<PathBuf> {
    let is_bound = !usage.flags.is_empty()
        || (!tool.lints_workspace() && (usage.names_files || !usage.paths.is_empty()));
    is_bound.then(|| usage.mention.folder.clone())
}

/// Adds the tool's `environment-args`, if its program lies outside the project's Python environment.
fn show_environment(
    adjustment: &mut Adjustment,
    tool: &Tool,
    program: Option<&Path>,
    folders: &[PathBuf],
) {
    let arguments = &tool.spec().adoption.environment_arguments;
    let own = folders
        .iter()
        .filter(|_| !arguments.is_empty())
        .filter_map(|folder| folder.parent().map(Path::to_owned));
    let with_packages = |one: PathBuf| Some((environments::packages_folder(&one)?, one));
    let found =
        own.chain(environments::active()).filter(|_| !arguments.is_empty()).find_map(with_packages);
    let Some((packages, environment)) =
        found.filter(|(_, one)| program.is_some_and(|file| !file.starts_with(one)))
    else {
        return;
    };
    let folder = environments::program_folder(&environment);
    let mut pythons = platform::program_files("python").into_iter().map(|name| folder.join(name));
    if let Some(python) = pythons.find(|python| python.is_file()) {
        let python = python.display().to_string();
        adjustment
            .arguments
            .splice(..0, arguments.iter().map(|word| word.replace("${PYTHON}", &python)));
        adjustment.env.push(("LINTMUX_PACKAGES".to_owned(), packages.display().to_string()));
    }
}
