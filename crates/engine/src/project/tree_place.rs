//! Where the folder that holds a git tree is, and which work tree it stands for.

use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
pub struct TreePlace {
    pub real: PathBuf,
    pub folder: PathBuf,
}

impl TreePlace {
    /// What stands for a path of the work tree. Any other stays.
    pub fn inside(&self, path: &Path) -> PathBuf {
        moved(path, &self.real, &self.folder)
    }

    /// The way back.
    pub fn outside(&self, path: &Path) -> PathBuf {
        moved(path, &self.folder, &self.real)
    }

    /// A message with the work tree's paths.
    pub fn with_real_paths(&self, text: &str) -> String {
        text.replace(&*self.folder.to_string_lossy(), &self.real.to_string_lossy())
    }
}

fn moved(path: &Path, from: &Path, to: &Path) -> PathBuf {
    path.strip_prefix(from).map_or_else(|_| path.to_owned(), |rest| to.iter().chain(rest).collect())
}
