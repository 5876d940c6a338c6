//! A mirror for a tool that writes: what it might write to is a real copy, and no link.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::launch::Subject;
use super::mirror::Mirror;
use crate::{Document, Failure, Step, paths};

/// What is copied besides the texts. All but the first include the config.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Copied {
    /// So a formatter that walks the mirror, to apply its excludes, finds only the text.
    Nothing,
    /// The tool's config files, since one that is a program finds its own folder through a link.
    Config,
    /// And other files of the texts' kinds are left out, so that a walk finds only the texts.
    Sparse,
    /// The files in the working folder itself, where a tool puts its reports.
    TopFiles,
    /// All files below the working folder. Ignored folders, such as build output, stay links.
    Folder,
}

/// Gives the mirror, and the paths that stand for the `texts`.
pub(super) async fn private_copy(
    step: &Arc<Step>,
    texts: Vec<Document>,
    copied: Copied,
) -> Result<(Mirror, Vec<Subject>), Failure> {
    if step.spec().process.sees_no_copies {
        let cause =
            "it needs a temp copy. If its `launcher` can see one, set `lint-tempfile: true`";
        return Err(Failure::CannotStart(cause.to_owned()));
    }
    let step = step.clone();
    let make = move || {
        let mut others = if copied == Copied::Nothing { Vec::new() } else { config_files(&step) };
        let folders = match copied {
            Copied::Nothing | Copied::Config | Copied::Sparse => Vec::new(),
            Copied::TopFiles => vec![step.root.clone()],
            Copied::Folder => folders_below(&step.root),
        };
        let limit = step.project.config.max_file_size();
        let is_small = |file: &PathBuf| {
            file.metadata().is_ok_and(|file| file.is_file() && file.len() <= limit.0)
        };
        let entries = folders.iter().flat_map(|folder| folder.read_dir().into_iter().flatten());
        others.extend(entries.flatten().map(|entry| entry.path()).filter(is_small));
        Mirror::with_copies(&step.root, &texts, &others, copied == Copied::Sparse)
    };
    tokio::task::spawn_blocking(make).await?.map_err(Failure::no_copy)
}

/// Those that lie in the project.
pub(super) fn config_files(step: &Step) -> Vec<PathBuf> {
    let is_config = |file: &PathBuf| {
        step.program.as_ref() != Some(file) && file.starts_with(&step.project.root)
    };
    step.inputs.iter().map(|(file, _)| file.clone()).filter(is_config).collect()
}

fn folders_below(top: &Path) -> Vec<PathBuf> {
    let mut walk = paths::walk(top);
    walk.filter_entry(|entry| {
        entry.file_type().is_some_and(|kind| kind.is_dir())
            && !paths::is_repository_data(entry.path())
            && !paths::is_installed(entry.path())
    });
    walk.build().flatten().map(ignore::DirEntry::into_path).collect()
}
