//! Keeps bulk changes out of files that only lie among the project's.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::target::Note;
use crate::{Plan, paths};

/// Why a file that was met below `start` is not the project's own to change.
pub fn not_own(
    file: &Path,
    plan: &Plan,
    start: &Path,
    known: &mut HashMap<PathBuf, bool>,
) -> Option<Note> {
    let mut path = file.to_owned();
    let mut start = start.to_owned();
    if path.is_symlink() {
        // A link in a downloaded project must not lead a fix to the user's other files.
        path = paths::identity(&path);
        let mut places =
            [&start, &plan.project.root].map(|place| paths::identity(place)).into_iter();
        let Some(place) = places.find(|place| path.starts_with(place)) else {
            let cause = "it is a link that leads out of the project. To fix it, name it as a path";
            return Some(Note::Error(cause.to_owned()));
        };
        start = place;
    }
    // A folder that merely holds checkouts has none of its own to keep apart from them.
    let is_foreign = |folder: &Path| {
        let git = folder.join(".git");
        let is_nested = || folder.ancestors().skip(1).any(|above| above.join(".git").exists());
        paths::is_installed(folder) || (git.exists() && is_nested())
    };
    let mut folders = path.ancestors().skip(1).take_while(|folder| *folder != start);
    folders
        .any(|folder| *known.entry(folder.to_owned()).or_insert_with(|| is_foreign(folder)))
        .then(|| {
            Note::Warning("it lies in another repository, or among installed packages".to_owned())
        })
}
