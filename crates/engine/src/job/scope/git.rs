//! Runs git, in a way that the repository's own config cannot turn into a command of its own.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::platform;

pub fn command(folder: &Path, arguments: &[&str]) -> Command {
    let mut git = Command::new("git");
    // A file monitor is a command from the repository's own config.
    git.args(["--no-optional-locks", "-c", "core.fsmonitor=false"]).args(arguments);
    git.current_dir(folder).env_remove("GIT_DIFF_OPTS").stdin(Stdio::null());
    git
}

/// The paths in output that `-z` was given for.
pub fn names(output: &[u8]) -> impl Iterator<Item = PathBuf> {
    let names = output.split(|byte| *byte == 0).filter(|name| !name.is_empty());
    names.map(|name| platform::bytes_to_os(name.to_vec()).into())
}

/// Asks for the files below `folder` that match an ignore file, and that git tracks all the same.
/// The closure waits for them, and gives none where git cannot be asked.
pub fn start_listing_tracked_but_ignored(folder: &Path) -> impl FnOnce() -> Vec<PathBuf> {
    let repository = folder.ancestors().map(|above| above.join(".git")).find(|git| git.exists());
    let has_index = repository.is_some_and(|git| git.is_file() || git.join("index").exists());
    let mut git =
        command(folder, &["ls-files", "-z", "--cached", "--ignored", "--exclude-standard"]);
    let child = has_index.then(|| git.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().ok());
    move || {
        let output = child.flatten().and_then(|child| child.wait_with_output().ok());
        let listed = output.map(|output| output.stdout).unwrap_or_default();
        names(&listed).map(|name| folder.join(name).components().collect()).collect()
    }
}
