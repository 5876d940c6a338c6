//! Follows what one result in the editor depends on, besides its text.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::dependencies::{DependencyScan, Place, imports};
use crate::project::Disk;
use crate::{Document, Stamp, Step};

/// Each place where something is.
type Seen = BTreeMap<PathBuf, Stamp>;

#[derive(Debug, Default)]
pub struct Watch {
    pub is_outdated: bool,
    /// `None` before the first run.
    places: Option<Vec<Place>>,
    imports: Vec<String>,
    /// As things were when the last run started.
    seen: Seen,
    /// Other files that the result has findings in. Only their going counts.
    expected: Vec<PathBuf>,
    has_new_expected: bool,
    /// The run was for a change, and what it changes itself has yet to be looked at.
    is_rerun: bool,
    /// What changed during the last such run, and what did during two in a row. The tool writes those.
    suspects: BTreeSet<PathBuf>,
    own_output: BTreeSet<PathBuf>,
}

impl Watch {
    /// For when a run starts.
    pub fn start(&mut self, step: &Step, document: &Document, disk: &mut Disk) {
        let imports = imports::names(step, &document.text);
        self.is_rerun = std::mem::take(&mut self.is_outdated);
        // If neither holds, a change since the last look is still to be found by the next.
        if self.places.is_none() || self.is_rerun {
            self.places = Some(DependencyScan::places_of(step, &document.path));
        } else if imports == self.imports {
            return;
        }
        self.imports = imports;
        self.seen = self.now(step, &document.path, disk);
    }

    pub fn expect_files<'a>(&mut self, files: impl Iterator<Item = &'a Path>) {
        self.expected = files.map(Path::to_owned).collect();
        self.has_new_expected = !self.expected.is_empty();
    }

    /// Whether it needs a look even if nothing that was looked at before has changed.
    pub fn has_news(&self) -> bool {
        self.has_new_expected || self.is_rerun
    }

    /// Whether it needs a look as soon as its run has ended.
    pub fn awaits_end(&self) -> bool {
        self.is_rerun
    }

    pub fn look(&mut self, step: &Step, file: &Path, has_ended: bool, disk: &mut Disk) {
        let now = self.now(step, file, disk);
        let paths = now.keys().chain(self.seen.keys());
        let changed = paths.filter(|path| now.get(*path) != self.seen.get(*path));
        let changed = BTreeSet::from_iter(changed.cloned());
        if self.is_rerun && has_ended {
            // Packages come in for as long as an install takes.
            let is_installing =
                |path: &&PathBuf| path.ends_with("node_modules") || path.ends_with("site-packages");
            self.own_output.extend(
                changed.intersection(&self.suspects).filter(|path| !is_installing(path)).cloned(),
            );
            (self.suspects, self.is_rerun) = (changed.clone(), false);
        }
        // Through its folder's names, so that a thousand files in one folder cost one `stat`.
        let gone = self.expected.extract_if(.., |file| !disk.has_entry(file)).count();
        self.has_new_expected = false;
        self.is_outdated |= gone > 0 || !changed.is_subset(&self.own_output);
    }

    fn now(&self, step: &Step, file: &Path, disk: &mut Disk) -> Seen {
        let imported = imports::files(&self.imports, file, &step.project.root, disk);
        let imported = Vec::from_iter(imported.into_iter().map(Place::File));
        let mut seen = Seen::new();
        for place in self.places.iter().flatten().chain(&imported) {
            let (Place::File(path) | Place::Folder(path)) = place;
            // The editor tells of the file itself, and a new plan of the step's inputs.
            if path != file && !step.inputs.iter().any(|(input, _)| input == path) {
                let stamp = disk
                    .stamp(path)
                    .filter(|stamp| stamp.is_file || matches!(place, Place::Folder(_)));
                seen.extend(stamp.map(|stamp| (path.clone(), stamp)));
            }
        }
        seen
    }
}
