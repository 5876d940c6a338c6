//! What a host has loaded, as it was then.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::{Stamp, platform};

#[derive(Debug, Default)]
pub struct Loaded {
    files: Vec<(PathBuf, Option<Stamp>)>,
    /// Whether each is a folder, if it exists.
    probed: Vec<(PathBuf, Option<bool>)>,
    /// It changed before it was stamped, so nobody knows which version the host has.
    doubted: Option<PathBuf>,
}

impl Loaded {
    /// The host has looked at these some time after `since`.
    pub fn add(&mut self, files: Vec<PathBuf>, probed: Vec<PathBuf>, since: SystemTime) {
        for file in files {
            let stamp = Stamp::of(&file);
            let changed = std::fs::metadata(&file).ok().as_ref().and_then(platform::last_change);
            // A clock that is ahead of ours says nothing.
            if changed.is_some_and(|at| at > since && at <= SystemTime::now()) {
                self.doubted = Some(file.clone());
            }
            self.files.push((file, stamp));
        }
        self.probed.extend(probed.into_iter().map(|path| (path.clone(), kind(&path))));
    }

    pub fn first_change(&self) -> Option<&PathBuf> {
        let file = || self.files.iter().find(|(path, then)| Stamp::of(path) != *then);
        let probed = || self.probed.iter().find(|(path, then)| kind(path) != *then);
        (self.doubted.as_ref())
            .or_else(|| file().map(|(path, _)| path))
            .or_else(|| probed().map(|(path, _)| path))
    }
}

fn kind(path: &Path) -> Option<bool> {
    std::fs::metadata(path).ok().map(|entry| entry.is_dir())
}
