//! The directory stack (`%D`, `%X`) and the file stack (`%P`, `%Q`), which say what file a line
//! is about. The search is that of Vim's `:help quickfix-directory-stack`.

use std::path::{Path, PathBuf};

#[derive(Debug)]
pub(crate) struct Places {
    /// What relative names start from.
    folder: PathBuf,
    directories: Vec<String>,
    files: Vec<String>,
}

impl Places {
    pub(crate) fn new(folder: &Path) -> Self {
        Self { folder: folder.to_owned(), directories: Vec::new(), files: Vec::new() }
    }

    pub(crate) fn exists(&self, name: &str) -> bool {
        self.folder.join(name).exists()
    }

    pub(crate) fn push_file(&mut self, name: String) {
        if !name.is_empty() {
            self.files.push(name);
        }
    }

    pub(crate) fn pop_file(&mut self) {
        self.files.pop();
    }

    /// Some tools never say that they left a directory, so a relative name belongs to the nearest
    /// directory on the stack that holds it, and those above that one have been left.
    pub(crate) fn enter_directory(&mut self, name: String) {
        if name.is_empty() {
            return;
        }
        if !is_absolute(&name) {
            while let Some(parent) = self.directories.last() {
                let inside = join(parent, &name);
                if self.folder.join(&inside).is_dir() {
                    self.directories.push(inside);
                    return;
                }
                self.directories.pop();
            }
        }
        self.directories.push(name);
    }

    pub(crate) fn leave_directory(&mut self) {
        self.directories.pop();
    }

    /// The file that an entry with this `%f`, which may be empty, is about.
    pub(crate) fn resolve(&mut self, name: String) -> String {
        let Some(current) = self.directories.last() else {
            if name.is_empty() {
                return self.files.last().cloned().unwrap_or_default();
            }
            return name;
        };
        if name.is_empty() || is_absolute(&name) {
            return name;
        }
        let inside = join(current, &name);
        if self.exists(&inside) {
            return inside;
        }
        // Vim keeps the current directory, and forgets the others that lack the file.
        while let Some(below) = self.directories.len().checked_sub(2) {
            let inside = join(&self.directories[below], &name);
            if self.exists(&inside) {
                return inside;
            }
            self.directories.remove(below);
        }
        name
    }
}

fn is_absolute(name: &str) -> bool {
    Path::new(name).has_root()
}

fn join(directory: &str, name: &str) -> String {
    Path::new(directory).join(name).to_string_lossy().into_owned()
}
