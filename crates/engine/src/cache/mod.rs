//! Findings kept on disk between runs of `check`.
//!
//! All that decides a step's findings, but for the linted file, is hashed to name a shelf: one file
//! in the cache folder. On it, an entry is found by the hash of the linted file's name and text.
//! Paths inside the project count as seen from its top, so a checkout can move and still hit.

mod entry;
mod fingerprint;
mod shelf;

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use fingerprint::Fingerprints;
use lintmux_config::keys::Builtin;
use shelf::{Id, Shelf};

use crate::{Document, Finding, Project, Step, locations};

#[derive(Debug)]
pub struct Cache {
    folder: PathBuf,
    fingerprints: Fingerprints,
    shelves: Vec<Shelf>,
    shelf_numbers: HashMap<blake3::Hash, usize>,
    /// By the step's address, which holding the step keeps from being used again.
    steps: HashMap<usize, (Arc<Step>, Option<usize>)>,
}

/// Stands for a file's name in its project, its text and its mode.
#[derive(Clone, Copy, Debug)]
pub struct FileKey(Id);

/// The place for one step's findings in one file.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    shelf: usize,
    file: FileKey,
}

impl FileKey {
    pub fn new(
        project: &Project,
        document: &Document,
        is_plain: bool,
        is_executable: bool,
    ) -> Self {
        let name = inside(&document.path, &project.root).as_os_str();
        let mut hasher = blake3::Hasher::new();
        // The text comes first, because the hash is quickest on aligned blocks.
        hasher.update(document.text.as_bytes()).update(name.as_encoded_bytes());
        hasher.update(&name.len().to_le_bytes()).update(&[is_plain.into(), is_executable.into()]);
        Self(shelf::id(&hasher))
    }
}

impl Cache {
    /// The cache in `$LINTMUX_CACHE`, or else the user's. `None` when there is no home folder.
    pub fn open(is_fixing: bool) -> Option<Self> {
        let named = std::env::var_os("LINTMUX_CACHE").filter(|folder| !folder.is_empty());
        let folder = named.map(PathBuf::from).or_else(locations::cache_folder)?.join("findings");
        Some(Self {
            fingerprints: Fingerprints::new(&folder, is_fixing),
            folder,
            shelves: Vec::new(),
            shelf_numbers: HashMap::new(),
            steps: HashMap::new(),
        })
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// `None` when the step's findings cannot be kept. `file` is called only if they can.
    pub fn slot(&mut self, step: &Arc<Step>, file: impl FnOnce() -> FileKey) -> Option<Slot> {
        let (_, shelf) = self.steps.entry(Arc::as_ptr(step).addr()).or_insert_with(|| {
            let fingerprint = is_worth_keeping(step).then(|| self.fingerprints.of(step)).flatten();
            let number = fingerprint.map(|fingerprint| {
                *self.shelf_numbers.entry(fingerprint).or_insert_with(|| {
                    self.shelves.push(Shelf::load(self.folder.join(&fingerprint.to_hex()[..32])));
                    self.shelves.len() - 1
                })
            });
            (step.clone(), number)
        });
        shelf.map(|shelf| Slot { shelf, file: file() })
    }

    pub fn get(&mut self, slot: Slot, step: &Step, document: &Document) -> Option<Vec<Finding>> {
        entry::read(self.shelves[slot.shelf].get(slot.file.0)?, step, &document.text)
    }

    pub fn put(&mut self, slot: Slot, step: &Step, findings: &[Finding]) {
        if let Some(bytes) = entry::write(findings, step) {
            self.shelves[slot.shelf].put(slot.file.0, bytes);
        }
    }

    /// Writes what is new, and keeps the folder within its size.
    pub fn save(self) -> io::Result<()> {
        let has_news = self.shelves.iter().any(Shelf::has_news);
        // A tool may have read the newer config, and its findings would be filed under the older.
        if has_news && self.fingerprints.are_outdated() {
            tracing::info!("a tool or its config changed during the run, so nothing is cached");
            return Ok(());
        }
        let mut shelves = self.shelves;
        shelves.extend(self.fingerprints.into_shelf());
        shelf::save_all(&self.folder, &shelves)
    }
}

fn is_worth_keeping(step: &Step) -> bool {
    match step.tool.keys.lint_builtin {
        Some(Builtin::Json | Builtin::Yaml | Builtin::Toml) => true,
        // The search for conflicts is quicker than a hash, and config depends on other config.
        Some(_) => false,
        None => {
            step.tool.keys.lint_cache == Some(true)
                && !step.tool.lints_workspace()
                && step.missing.is_none()
        }
    }
}

/// `path` as seen from `top` if it lies there, and else as it is.
fn inside<'a>(path: &'a Path, top: &Path) -> &'a Path {
    path.strip_prefix(top).unwrap_or(path)
}
