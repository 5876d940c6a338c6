//! A file in its project, which is what tools are chosen for.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::Project;
use crate::project::Disk;

pub struct Site<'a> {
    pub disk: &'a mut Disk,
    pub project: &'a Arc<Project>,
    pub file: &'a Path,
    /// Empty when it is not known.
    pub language: &'a str,
}

impl<'a> Site<'a> {
    /// The file's folder and those above it.
    pub fn folders(&self) -> impl Iterator<Item = &'a Path> + use<'a> {
        self.file.ancestors().skip(1)
    }

    /// Like [`Self::folders`], but no further than the repository's top.
    pub fn folders_in_project(&self) -> Vec<&'a Path> {
        let last = self.folders().position(|folder| self.project.ends_at(folder));
        self.folders().take(last.map_or(usize::MAX, |last| last + 1)).collect()
    }

    /// Like [`Self::folders`], but no further than the project's root, whatever marks that.
    pub fn own_folders(&self) -> Vec<&'a Path> {
        self.folders().take_while(|folder| folder.starts_with(&self.project.root)).collect()
    }

    pub fn nearest_marker(&mut self, markers: Option<&[String]>) -> Option<PathBuf> {
        let markers = markers?;
        let mut folders = self.folders();
        folders
            .find(|folder| markers.iter().any(|marker| !self.disk.find(folder, marker).is_empty()))
            .map(Path::to_owned)
    }
}
