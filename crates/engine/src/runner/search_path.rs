//! Leads a tool's search for modules into the mirror. Through a real folder, it would come back to
//! the saved file, and take that for a second module.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::mirror::Mirror;
use crate::{Step, paths, store};

/// The step's `lint-search-path` and its value, if any searched folder holds `file`.
pub fn into_mirror(step: &Step, file: &Path, mirror: &Mirror) -> Option<(String, OsString)> {
    let name = step.spec().lint.search_path.as_ref()?;
    let own = step.spec().process.env.iter().rfind(|(other, _)| other == name);
    // One that the tool's keys set may use placeholders, and those lead into the mirror already.
    let inherited = own.is_none().then(|| std::env::var_os(name).unwrap_or_default())?;
    let entries =
        Vec::from_iter(std::env::split_paths(&inherited).filter(|_| !inherited.is_empty()));
    let real = paths::identity(file.parent()?);
    let searched = entries.iter().cloned().chain(store::editable_folders(step, file));
    let above =
        searched.filter(|folder| folder.is_absolute()).map(|folder| paths::identity(&folder));
    let twins: Vec<PathBuf> = above
        .filter(|folder| real.starts_with(folder))
        .map(|folder| mirror.twin(&folder))
        .collect();
    twins.first()?;
    Some((name.clone(), std::env::join_paths(twins.iter().chain(&entries)).ok()?))
}
