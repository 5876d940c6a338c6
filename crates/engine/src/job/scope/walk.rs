//! Finds the files below the paths that were asked for, as git would.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use ignore::gitignore::Gitignore;

use crate::job::git;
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

/// Those of the sorted `files` that a walk from `starts` would meet, if git tracks them.
pub fn among(starts: &[PathBuf], files: &[PathBuf]) -> Walk {
    let mut ignore_files = HashMap::new();
    let mut is_ignored = |file: &Path| {
        let verdicts = file.ancestors().skip(1).map(|folder| {
            let read = || Gitignore::new(folder.join(".ignore")).0;
            let rules = ignore_files.entry(folder.to_owned()).or_insert_with(read);
            let verdict =
                (!rules.is_empty()).then(|| rules.matched_path_or_any_parents(file, false));
            verdict.filter(|verdict| !verdict.is_none()).map(|verdict| verdict.is_ignore())
        });
        verdicts.flatten().next() == Some(true)
    };
    let is_met = |file: &&PathBuf| {
        let is_below = starts.iter().any(|start| file.starts_with(start));
        file.is_file() && (starts.contains(file) || (is_below && !is_ignored(file)))
    };
    Walk { files: files.iter().filter(is_met).cloned().collect(), ..Walk::default() }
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
