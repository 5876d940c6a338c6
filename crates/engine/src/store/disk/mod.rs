//! Findings kept on disk between runs of `check`.
//!
//! All that decides a step's findings, but for the linted file, is hashed to name one file in the
//! cache folder. In it, an entry is found by the hash of the linted file's name and text.
//! Paths inside the project count as seen from its top, so a checkout can move and still hit.

mod cache_file;
mod entry;
mod fingerprint;

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use cache_file::{CacheFile, Id};
use fingerprint::{Fingerprints, inside};
use lintmux_config::spec::Caching;

use crate::{Document, Finding, Project, Step, locations};

#[derive(Debug)]
pub struct DiskCache {
    folder: PathBuf,
    fingerprints: Fingerprints,
    files: Vec<CacheFile>,
    file_numbers: HashMap<blake3::Hash, usize>,
    /// By the step's address, which holding the step keeps from being used again.
    steps: HashMap<usize, (Arc<Step>, Option<usize>)>,
}

/// Stands for a file's name in its project, its text and its mode.
#[derive(Clone, Copy, Debug)]
pub struct CacheKey(Id);

/// The place for one step's findings in one file.
#[derive(Clone, Copy, Debug)]
pub struct CacheSlot {
    cache_file: usize,
    file: CacheKey,
}

impl CacheKey {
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
        Self(cache_file::id(&hasher))
    }

    /// For the note that a formatter leaves the file as it is.
    pub fn of_formatting(self) -> Self {
        Self(cache_file::id(blake3::Hasher::new().update(&self.0).update(b"\0format")))
    }

    /// For the file as the tool takes it from `folder`, which may be not at all.
    pub fn in_walk(self, project: &Project, folder: &Path) -> Self {
        let name = inside(folder, &project.root).as_os_str().as_encoded_bytes();
        Self(cache_file::id(blake3::Hasher::new().update(&self.0).update(name)))
    }
}

impl DiskCache {
    /// The cache in `$LINTMUX_CACHE`, or else the user's. `None` when there is no home folder.
    pub fn open(is_fixing: bool) -> Option<Self> {
        let named = std::env::var_os("LINTMUX_CACHE").filter(|folder| !folder.is_empty());
        let folder = named.map(PathBuf::from).or_else(locations::cache_folder)?.join("findings");
        Some(Self {
            fingerprints: Fingerprints::new(&folder, is_fixing),
            folder,
            files: Vec::new(),
            file_numbers: HashMap::new(),
            steps: HashMap::new(),
        })
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// `None` when the step's findings cannot be kept. `file` is called only if they can.
    pub fn slot(&mut self, step: &Arc<Step>, file: impl FnOnce() -> CacheKey) -> Option<CacheSlot> {
        let (_, cache_file) = self.steps.entry(Arc::as_ptr(step).addr()).or_insert_with(|| {
            let is_kept = step.spec().lint.cache != Caching::Never && step.missing.is_none();
            let fingerprint = is_kept.then(|| self.fingerprints.of(step)).flatten();
            let number = fingerprint.map(|fingerprint| {
                *self.file_numbers.entry(fingerprint).or_insert_with(|| {
                    self.files.push(CacheFile::load(self.folder.join(&fingerprint.to_hex()[..32])));
                    self.files.len() - 1
                })
            });
            (step.clone(), number)
        });
        cache_file.map(|cache_file| CacheSlot { cache_file, file: file() })
    }

    pub fn get(
        &mut self,
        slot: CacheSlot,
        step: &Step,
        document: &Document,
    ) -> Option<Vec<Finding>> {
        entry::read(self.files[slot.cache_file].get(slot.file.0)?, step, &document.text)
    }

    pub fn put(&mut self, slot: CacheSlot, step: &Step, findings: &[Finding]) {
        if let Some(bytes) = entry::write(findings, step) {
            self.files[slot.cache_file].put(slot.file.0, bytes);
        }
    }

    /// Writes what is new, and keeps the folder within its size.
    pub fn save(self) -> io::Result<()> {
        let has_news = self.files.iter().any(CacheFile::has_news);
        // A tool may have read the newer config, and its findings would be filed under the older.
        if has_news && self.fingerprints.are_outdated() {
            tracing::info!("a tool or its config changed during the run, so nothing is cached");
            return Ok(());
        }
        let mut files = self.files;
        files.extend(self.fingerprints.into_cache_file());
        cache_file::save_all(&self.folder, &files)
    }
}
