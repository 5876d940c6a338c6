//! A git tree as a folder. It is a mirror of the work tree, in which what differs has been checked
//! out or left out. What git ignores stays, so tools find the work tree's environment.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use super::difference::{Blob, Difference};
use crate::project::TreePlace;
use crate::runner::Mirror;
use crate::{Planner, Projects, paths};

/// A larger file is no source that a tool would find another's neighbours from.
const MAX_COPIED_BYTES: u64 = 1 << 20;

#[derive(Debug)]
pub struct Tree {
    pub place: TreePlace,
    _mirror: Mirror,
}

impl Tree {
    /// The old side of `differences`, of which the last is the outermost repository's. The `wanted`
    /// files are real copies. `asked_for` is as in [`Projects::plan_with`].
    pub fn new(
        differences: &[Difference],
        wanted: &[PathBuf],
        projects: &Projects,
        asked_for: &[String],
    ) -> io::Result<Self> {
        let sparse = Self::check_out(differences, wanted)?;
        // Through a link to a folder, a tool would come to the work tree, and go on from there.
        let mut planner = Planner::new(projects.in_tree(&sparse.place), asked_for.to_vec());
        let reads_others = |file: &PathBuf| {
            let Some((document, plan)) = planner.read_and_plan(&sparse.place.inside(file)) else {
                return false;
            };
            plan.linters().any(|step| {
                let imports = || !step.tool.cues().imports_of(&document.text).is_empty();
                step.tool.lints_workspace() || (step.tool.cues().reads_other_files() && imports())
            })
        };
        if !wanted.iter().any(reads_others) {
            return Ok(sparse);
        }
        let mut all = wanted.to_vec();
        for Difference { git, .. } in differences {
            let is_small = |file: &PathBuf| {
                file.symlink_metadata().is_ok_and(|it| it.is_file() && it.len() <= MAX_COPIED_BYTES)
            };
            all.extend(git.tracked()?.iter().map(|name| git.top.join(name)).filter(is_small));
        }
        Self::check_out(differences, &all)
    }

    fn check_out(differences: &[Difference], copied: &[PathBuf]) -> io::Result<Self> {
        let top = &differences.last().ok_or(io::ErrorKind::NotFound)?.git.top;
        let old_files = Vec::from_iter(differences.iter().map(old_files));
        let present = differences.iter().zip(&old_files);
        let present: HashSet<PathBuf> = present
            .flat_map(|(difference, files)| files.keys().map(|name| difference.git.top.join(name)))
            .collect();
        let mut absent = HashSet::new();
        for Difference { git, changes, untracked } in differences {
            let names = changes.iter().map(|change| &change.name).chain(untracked);
            absent.extend(names.map(|name| git.top.join(name)).filter(|path| {
                !path.ancestors().any(|path| present.contains(path)) && !paths::is_installed(path)
            }));
        }
        let is_kept = |file: &&PathBuf| {
            !present.contains(*file) && !file.ancestors().any(|it| absent.contains(it))
        };
        let copied = Vec::from_iter(copied.iter().filter(is_kept).cloned());
        let mirror = Mirror::for_tree(top, &present, &absent, &copied)?;
        let place = TreePlace { real: top.clone(), folder: mirror.twin(&paths::identity(top)) };

        for (Difference { git, .. }, files) in differences.iter().zip(old_files) {
            let entry = |(name, Blob { mode, id }): (&Path, &Blob)| {
                [format!("{mode} {id}\t").as_bytes(), name.as_os_str().as_encoded_bytes(), &[0]]
                    .concat()
            };
            let entries = Vec::from_iter(files.into_iter().flat_map(entry));
            if !entries.is_empty() {
                // Git itself writes them, with the line ends, filters and modes of a real checkout.
                let (git, mut prefix) =
                    (git.with_private_index(false)?, OsString::from("--prefix="));
                prefix.push(place.inside(&git.top).join(""));
                git.run_on(["update-index", "-z", "--index-info"], &entries)?;
                git.run(["checkout-index".into(), "--all".into(), prefix])?;
            }
        }
        Ok(Self { place, _mirror: mirror })
    }
}

fn old_files(difference: &Difference) -> BTreeMap<&Path, &Blob> {
    let changes = difference.changes.iter();
    changes.filter_map(|change| Some((&*change.old_name, change.old.as_ref()?))).collect()
}
