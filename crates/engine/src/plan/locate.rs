//! Finds a tool's working folder and program.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::keys::NestedConfig;
use lintmux_config::{Owner, Tool};

use super::{Choice, Skip, Step};
use crate::project::Disk;
use crate::{Project, platform};

/// A file in its project.
pub struct Site<'a> {
    pub disk: &'a mut Disk,
    pub project: &'a Arc<Project>,
    pub file: &'a Path,
}

impl<'a> Site<'a> {
    /// A tool whose program is missing still gets a step, which fails with a message.
    pub fn step(&mut self, tool: &Arc<Tool>, choice: Choice) -> Result<Step, Skip> {
        let marked = self.admit(tool)?;
        let (program, missing) = match self.program(tool) {
            Ok(program) => (program, None),
            Err(Skip::NotInstalled { program, .. }) => (None, Some(program)),
            Err(other) => return Err(other),
        };
        let is_users_choice = choice == Choice::Listed(Owner::User);
        if tool.spec().detection.loads_project_code
            && !self.project.is_trusted
            && !is_users_choice
            && missing.is_none()
        {
            return Err(Skip::LoadsProjectCode);
        }
        let config_files = self.all_config_files(tool);
        let tool = self.variant(tool, &config_files);
        if let Some(problem) = tool.problem() {
            return Err(Skip::Broken(problem.clone()));
        }

        let config = self.nearest_config(tool);
        let works_from_top = tool.spec().detection.nested_config == Some(NestedConfig::Always);
        let root = marked
            .or_else(|| Some(works_from_top.then(|| self.outermost_config(tool))??.folder))
            .or_else(|| config.as_ref().map(|config| config.folder.clone()))
            .or_else(|| self.nearest_marker(self.project.config.settings.root_markers.as_deref()))
            .unwrap_or_else(|| self.project.workspace.clone());
        // The folders of a file that has never been saved may not exist.
        let root = root
            .ancestors()
            .find(|folder| self.disk.stamp(folder).is_some())
            .unwrap_or(&root)
            .to_owned();

        let files = program.iter().cloned().chain(config_files).collect::<Vec<_>>();
        let inputs =
            files.into_iter().filter_map(|file| self.disk.stamp(&file).map(|stamp| (file, stamp)));
        Ok(Step {
            inputs: inputs.filter(|(_, stamp)| !stamp.is_folder).collect(),
            tool: tool.clone(),
            project: self.project.clone(),
            choice,
            root,
            program,
            missing,
            program_folders: if self.project.is_trusted {
                self.program_folders()
            } else {
                Vec::new()
            },
            config_file: config.map(|config| config.file),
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

    /// What `${PROGRAM}` stands for, if the tool uses it.
    pub fn program(&mut self, tool: &Tool) -> Result<Option<PathBuf>, Skip> {
        let names: Vec<&str> = tool.programs().collect();
        let program = tool.needs_program().then(|| self.find_program(&names)).transpose()?;
        for required in &tool.spec().detection.required_programs {
            self.find_program(&[required])?;
        }
        Ok(program)
    }

    /// The file's folder and those above it.
    pub fn folders(&self) -> impl Iterator<Item = &'a Path> + use<'a> {
        self.file.ancestors().skip(1)
    }

    /// Like [`Self::folders`], but no further than the repository's top.
    pub fn folders_in_project(&self) -> Vec<&'a Path> {
        let last = self.folders().position(|folder| self.project.ends_at(folder));
        self.folders().take(last.map_or(usize::MAX, |last| last + 1)).collect()
    }

    fn nearest_marker(&mut self, markers: Option<&[String]>) -> Option<PathBuf> {
        let markers = markers?;
        let mut folders = self.folders();
        folders
            .find(|folder| markers.iter().any(|marker| !self.disk.find(folder, marker).is_empty()))
            .map(Path::to_owned)
    }

    fn find_program(&mut self, names: &[&str]) -> Result<PathBuf, Skip> {
        let folders = self.program_folders();
        let own = self.search(&folders, names);
        if let Some(own) = own.clone().filter(|_| self.project.is_trusted) {
            return Ok(own);
        }
        // A relative entry, such as `.`, would find whatever the project put there.
        let path = std::env::var_os("PATH").unwrap_or_default();
        let path: Vec<PathBuf> =
            std::env::split_paths(&path).filter(|folder| folder.is_absolute()).collect();
        let missing = || Skip::NotInstalled {
            program: names.first().copied().unwrap_or_default().to_owned(),
            wanted_by: None,
        };
        self.search(&path, names).ok_or_else(|| own.map_or_else(missing, Skip::ProgramInProject))
    }

    fn search(&mut self, folders: &[PathBuf], names: &[&str]) -> Option<PathBuf> {
        let files = names.iter().flat_map(|name| platform::program_files(name));
        let mut candidates = files.flat_map(|file| {
            // A name with a folder in it is a path from the project's top.
            let is_path = Path::new(&file).components().count() > 1;
            let folders = if is_path { std::slice::from_ref(&self.project.root) } else { folders };
            folders.iter().map(move |folder| folder.join(crate::locations::expand_home(&file)))
        });
        candidates.find(|file| self.disk.stamp(file).is_some_and(|stamp| stamp.is_executable))
    }

    fn program_folders(&mut self) -> Vec<PathBuf> {
        let mut found = Vec::new();
        for folder in self.folders().take_while(|folder| folder.starts_with(&self.project.root)) {
            let candidates = platform::PROJECT_PROGRAM_FOLDERS.iter().map(|name| folder.join(name));
            found.extend(candidates.filter(|candidate| self.disk.stamp(candidate).is_some()));
        }
        found
    }
}
