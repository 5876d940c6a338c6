//! Finds a tool's program: in its hook's environment, behind the project's package manager, in the
//! project's own folders, or on `PATH`.

use std::path::{Path, PathBuf};

use lintmux_config::Tool;

use super::Skip;
use super::launchers::PackageManager;
use super::site::Site;
use crate::project::own_lint::Usage;
use crate::project::{environments, hook_environments};
use crate::{locations, platform};

#[derive(Debug, Default)]
pub struct Program {
    /// What `${PROGRAM}` starts, if the tool uses that.
    pub file: Option<PathBuf>,
    /// The project's own way to start it.
    pub manager: Option<PackageManager>,
    /// Those of the hook's environment, if that is where it was found.
    pub hook_folders: Vec<PathBuf>,
}

impl Site<'_> {
    /// A program that `is_guess` must be known to work, since another tool could take its place.
    pub fn program(
        &mut self,
        tool: &Tool,
        usage: Option<&Usage>,
        is_guess: bool,
    ) -> Result<Program, Skip> {
        if let Some(launcher) = tool.spec().process.launcher.first() {
            return Ok(Program {
                file: Some(self.find_program(&[launcher], None)?),
                ..Program::default()
            });
        }
        for required in &tool.spec().detection.required_programs {
            // The tool's own program is the one to name if both are missing.
            if let Err(missing) = self.find_program(&[required], None) {
                return Err(self.own_program(tool, usage, is_guess).err().unwrap_or(missing));
            }
        }
        self.own_program(tool, usage, is_guess)
    }

    /// Nearest first, whether or not the project is trusted.
    pub fn program_folders(&mut self) -> Vec<PathBuf> {
        let mut found = Vec::new();
        for folder in self.own_folders() {
            let (is_top, folder) = (folder == self.project.root, &self.project.real(folder));
            let usual = platform::PROJECT_PROGRAM_FOLDERS.iter().map(|name| folder.join(name));
            let others = environments::of_folder(self.disk, folder, is_top);
            for candidate in usual.chain(others.iter().map(|one| environments::program_folder(one)))
            {
                if !found.contains(&candidate) && self.disk.stamp(&candidate).is_some() {
                    found.push(candidate);
                }
            }
        }
        found
    }

    fn own_program(
        &mut self,
        tool: &Tool,
        usage: Option<&Usage>,
        is_guess: bool,
    ) -> Result<Program, Skip> {
        if !tool.needs_program() {
            return Ok(Program::default());
        }
        let names: Vec<&str> = tool.programs().collect();
        let hook = usage.and_then(|usage| usage.mention.pre_commit_hook());
        let hook_folders = hook
            .map(|hook| hook_environments::program_folders(self.disk, hook))
            .unwrap_or_default();
        let pinned = self.search(&hook_folders, &names).next();
        let manager = self.package_manager(&names);
        if self.project.is_trusted {
            if pinned.is_some() {
                return Ok(Program { file: pinned, manager: None, hook_folders });
            }
            if let Some(PackageManager { launcher, .. }) = manager
                && let Ok(file) =
                    self.find_program(&[launcher.split(' ').next().unwrap_or(launcher)], None)
            {
                return Ok(Program { file: Some(file), manager, ..Program::default() });
            }
        }
        match (self.find_program(&names, is_guess.then_some(tool)), pinned) {
            (Err(Skip::NotInstalled { .. }), Some(pinned)) => Err(Skip::ProgramInProject(pinned)),
            (found, _) => Ok(Program { file: Some(found?), ..Program::default() }),
        }
    }

    /// For a `guess`, a shim that starts nothing is passed over. For another tool, the shim's own
    /// words say best what is wrong.
    fn find_program(&mut self, names: &[&str], guess: Option<&Tool>) -> Result<PathBuf, Skip> {
        let folders = self.program_folders();
        let own = self.search(&folders, names).next();
        if let Some(own) = own.clone().filter(|_| self.project.is_trusted) {
            return Ok(own);
        }
        // A relative entry, such as `.`, would find whatever the project put there.
        let path = std::env::var_os("PATH").unwrap_or_default();
        let mut path =
            Vec::from_iter(std::env::split_paths(&path).filter(|folder| folder.is_absolute()));
        let active =
            environments::active().into_iter().map(|one| environments::program_folder(&one));
        path.splice(..0, Vec::from_iter(active.filter(|folder| !path.contains(folder))));

        let first = self.search(&path, names).next();
        let found = match (first, guess) {
            (Some(shim), Some(tool)) if is_shim(&shim) => {
                let all = Vec::from_iter(self.search(&path, names));
                all.into_iter().find(|file| !is_shim(file) || self.shim_works(file, tool))
            }
            (first, _) => first,
        };
        let missing = || Skip::NotInstalled {
            program: names.first().copied().unwrap_or_default().to_owned(),
            wanted_by: None,
        };
        found.ok_or_else(|| own.map_or_else(missing, Skip::ProgramInProject))
    }

    fn search(&mut self, folders: &[PathBuf], names: &[&str]) -> impl Iterator<Item = PathBuf> {
        let mut candidates = Vec::new();
        for file in names.iter().flat_map(|name| platform::program_files(name)) {
            // A name with a folder in it is a path from the project's top.
            let is_path = Path::new(&file).components().count() > 1;
            let folders = if is_path { std::slice::from_ref(&self.project.root) } else { folders };
            candidates
                .extend(folders.iter().map(|folder| folder.join(locations::expand_home(&file))));
        }
        candidates
            .into_iter()
            .filter(|file| self.disk.stamp(file).is_some_and(|stamp| stamp.is_executable))
    }
}

fn is_shim(program: &Path) -> bool {
    program.parent().is_some_and(|folder| folder.ends_with("shims"))
}
