//! The files that a tool's answer depends on, besides the one that it lints. A cached answer and a
//! warm process are good only while these stay as they are.
//!
//! Where in doubt, a file is counted: that costs a run, while leaving it out could cost the truth.

pub mod environment;
pub mod imports;
mod installation;
mod named;

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use installation::Installation;
pub use installation::editable_folders;
pub use named::Role;
use named::{MAX_FILES, is_config, named_by_command, named_by_config, resolve, started_by};

use crate::{Stamp, Step};

/// A larger file is not searched for names.
const SMALL: u64 = 256 << 10;

/// Follows steps to their files, and looks at each file once.
#[derive(Debug, Default)]
pub struct DependencyScan {
    stamps: BTreeMap<Place, Option<Stamp>>,
    texts: HashMap<PathBuf, Option<Arc<str>>>,
    /// By program and working folder.
    installations: HashMap<(PathBuf, PathBuf), Arc<Installation>>,
}

/// Every place that a scan looked at, as it was then. One where nothing was counts too.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Snapshot(BTreeMap<Place, Option<Stamp>>);

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Place {
    /// Only a regular file counts as being there.
    File(PathBuf),
    /// One whose list of entries matters.
    Folder(PathBuf),
}

impl DependencyScan {
    /// The step's own inputs, the files that its command and environment name, and those that any
    /// of them leads to. `None` when there are too many, or when they differ from one linted file
    /// to the next and `linted` is not given.
    pub fn files_of(
        &mut self,
        step: &Step,
        linted: Option<&Path>,
    ) -> Option<BTreeMap<PathBuf, Role>> {
        let role = |file: &PathBuf| {
            if step.program.as_ref() == Some(file) { Role::Program } else { Role::Config }
        };
        let mut waiting: Vec<_> =
            step.inputs.iter().map(|(file, _)| (file.clone(), role(file))).collect();
        waiting.extend(named_by_command(step, linted)?);
        let values = environment::variables(step).into_iter().map(|(_, value)| value);
        let values = values.filter(|value| is_config(value));
        waiting.extend(values.map(|value| (resolve(&step.root, &value), Role::Config)));
        let reads_packages = step.tool.cues().reads_other_files() || step.tool.lints_workspace();
        if let Some(linted) = linted.filter(|_| reads_packages) {
            waiting.extend(Installation::of_project(step, linted).places);
        }

        let mut files = BTreeMap::new();
        while let Some((file, role)) = waiting.pop() {
            if role == Role::Folder {
                self.look(Place::Folder(file));
                continue;
            }
            if files.get(&file).is_some_and(|known| *known <= role) || self.stamp(&file).is_none() {
                continue;
            }
            match role {
                Role::Program => {
                    waiting.extend(self.installation(&file, step).places.iter().cloned());
                    let script = self.text(&file).unwrap_or_default();
                    waiting.extend(started_by(&script, step).map(|next| (next, Role::Program)));
                }
                Role::Config => {
                    let text = self.text(&file).unwrap_or_default();
                    let named = named_by_config(&file, &text, &step.root);
                    waiting.extend(named.into_iter().map(|next| (next, Role::Config)));
                }
                Role::Data | Role::Folder => {}
            }
            files.insert(file, role);
            if files.len() > MAX_FILES {
                return None;
            }
        }
        Some(files)
    }

    /// Every place that the step's answer for `linted` may depend on, but for what that imports.
    pub fn places_of(step: &Step, linted: &Path) -> Vec<Place> {
        let mut scan = Self::default();
        // Of too many, those that were met first are the nearest.
        scan.files_of(step, Some(linted));
        scan.stamps.into_keys().collect()
    }

    /// `None` unless it is a regular file.
    pub fn stamp(&mut self, file: &Path) -> Option<Stamp> {
        self.look(Place::File(file.to_owned()))
    }

    /// `None` unless it is a small file of UTF-8.
    pub fn text(&mut self, file: &Path) -> Option<Arc<str>> {
        self.stamp(file).filter(|stamp| stamp.size <= SMALL)?;
        let read = || fs::read_to_string(file).ok().map(Arc::from);
        self.texts.entry(file.to_owned()).or_insert_with(read).clone()
    }

    /// Names that hold the versions of the packages around `program`.
    pub fn packages(&mut self, program: &Path, step: &Step) -> String {
        self.installation(program, step).names.join("/")
    }

    /// Whether any file that was there has changed since it was looked at.
    pub fn has_changed_file(&self) -> bool {
        self.stamps.iter().any(|(place, stamp)| {
            matches!(place, Place::File(_)) && stamp.is_some() && place.stamp() != *stamp
        })
    }

    fn installation(&mut self, program: &Path, step: &Step) -> Arc<Installation> {
        let known = self.installations.entry((program.to_owned(), step.root.clone()));
        known.or_insert_with(|| Installation::of(program, &step.root).into()).clone()
    }

    fn look(&mut self, place: Place) -> Option<Stamp> {
        *self.stamps.entry(place).or_insert_with_key(Place::stamp)
    }
}

impl Snapshot {
    /// `None` when there is no telling what the step depends on.
    pub fn of(step: &Step, linted: &Path) -> Option<Self> {
        let mut scan = DependencyScan::default();
        scan.files_of(step, Some(linted))?;
        Some(Self(scan.stamps))
    }

    pub fn is_current(&self) -> bool {
        self.0.iter().all(|(place, stamp)| place.stamp() == *stamp)
    }
}

impl Place {
    fn stamp(&self) -> Option<Stamp> {
        match self {
            Self::File(path) => Stamp::of(path).filter(|stamp| stamp.is_file),
            Self::Folder(path) => Stamp::of(path),
        }
    }
}
