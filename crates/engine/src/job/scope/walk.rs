//! Finds the files below the paths that were asked for, as git would.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::git;
use crate::paths::{self, cause};

#[derive(Debug, Default)]
pub struct Walk {
    /// Absolute, sorted, and each once.
    pub files: Vec<PathBuf>,
    /// What could not be looked at, and why.
    pub errors: Vec<(PathBuf, String)>,
    pub warnings: Vec<String>,
    /// Links to files that were met in folders.
    links: Vec<PathBuf>,
}

/// `starts` are absolute. One that is a file counts whatever the ignore files say.
pub fn walk(starts: &[PathBuf]) -> Walk {
    let mut walk = Walk::default();
    for start in starts {
        match fs::metadata(start) {
            Ok(metadata) if metadata.is_dir() => walk.add_folder(start),
            Ok(metadata) if metadata.is_file() => walk.files.push(start.clone()),
            Ok(_) => {
                walk.errors.push((start.clone(), "it is neither a file nor a folder".to_owned()))
            }
            Err(error) => walk.errors.push((start.clone(), cause(&error))),
        }
    }
    walk.add_links();
    walk.files.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    walk.files.dedup_by(|a, b| a.as_os_str() == b.as_os_str());
    walk
}

impl Walk {
    fn add_folder(&mut self, start: &Path) {
        let tracked = git::start_listing_tracked_but_ignored(start);
        for entry in paths::walk(start).build() {
            match entry.map(|entry| (entry.file_type(), entry.into_path())) {
                Ok((Some(kind), path)) if kind.is_file() => self.files.push(path),
                Ok((Some(kind), path)) if kind.is_symlink() && path.is_file() => {
                    self.links.push(path)
                }
                Ok(_) => {}
                Err(error) => self.add_error(start, error),
            }
        }
        for path in tracked().into_iter().filter(|path| path.is_file()) {
            if path.is_symlink() { &mut self.links } else { &mut self.files }.push(path);
        }
    }

    fn add_error(&mut self, path: &Path, error: ignore::Error) {
        match error {
            ignore::Error::WithDepth { err, .. } => self.add_error(path, *err),
            ignore::Error::WithPath { path, err } if err.is_io() => self.add_error(&path, *err),
            ignore::Error::Io(error) => {
                self.errors.push((path.to_owned(), cause(&error.kind().into())))
            }
            // A bad line in an ignore file costs only that line.
            other => self.warnings.push(other.to_string()),
        }
    }

    /// A link counts unless its file is linted anyway, which would give each finding twice.
    fn add_links(&mut self) {
        self.links.sort();
        let targets: Vec<PathBuf> = self.links.iter().map(|link| paths::identity(link)).collect();
        let names: HashSet<_> = targets.iter().map(|target| target.file_name()).collect();
        let namesakes =
            self.files.iter().filter(|file| !names.is_empty() && names.contains(&file.file_name()));
        let mut linted: HashSet<PathBuf> = namesakes.map(|file| paths::identity(file)).collect();
        for (link, target) in self.links.drain(..).zip(&targets) {
            if linted.insert(target.clone()) {
                self.files.push(link);
            }
        }
    }
}
