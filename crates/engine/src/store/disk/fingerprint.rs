//! A hash of all that decides a step's findings, but for the linted file.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use lintmux_config::spec::LintInput;

use super::cache_file::{self, CacheFile};
use crate::store::dependencies::{DependencyScan, Role, environment};
use crate::{Stamp, Step};

#[derive(Debug)]
pub struct Fingerprints {
    /// What every fingerprint starts with.
    base: blake3::Hasher,
    scan: DependencyScan,
    /// The hashes of large and binary files, by their stamps. It is read when first needed.
    hashes: (PathBuf, Option<CacheFile>),
}

impl Fingerprints {
    pub fn new(folder: &Path, is_fixing: bool) -> Self {
        // The size tells apart builds that call themselves the same version.
        let size = std::env::current_exe().and_then(fs::metadata).map_or(0, |own| own.len());
        let mut base = blake3::Hasher::new();
        add(&mut base, format!("{} {size} {is_fixing}", env!("CARGO_PKG_VERSION")));
        Self { base, scan: DependencyScan::default(), hashes: (folder.join("programs"), None) }
    }

    /// `None` when there is no telling what the step depends on.
    pub fn of(&mut self, step: &Step) -> Option<blake3::Hash> {
        // A git tree has its work tree's programs.
        let (top, real_top) = (&step.project.root, &step.project.real(&step.project.root));
        let name = |path: &Path| inside(inside(path, top), real_top).to_string_lossy().into_owned();
        let portable = |text: &str| {
            text.replace(&*top.to_string_lossy(), "\0").replace(&*real_top.to_string_lossy(), "\0")
        };
        let mut hasher = self.base.clone();
        add(&mut hasher, portable(&step.tool.definition()));
        if matches!(step.spec().lint.input, LintInput::Builtin(_)) {
            return Some(hasher.finalize());
        }
        // The plan was made from files that have changed since.
        if step.inputs.iter().any(|(file, stamp)| self.scan.stamp(file) != Some(*stamp)) {
            return None;
        }

        let folders =
            [&step.root].into_iter().chain(&step.config_file).chain(&step.program_folders);
        folders.for_each(|path| add(&mut hasher, name(path)));
        for (name, value) in environment::variables(step) {
            add(&mut hasher, format!("{name}={}", portable(&value)));
        }
        let files = self.scan.files_of(step, None)?;
        let by_name: BTreeMap<_, _> =
            files.iter().map(|(file, role)| (name(file), (file, role))).collect();
        for (name, (file, role)) in by_name {
            add(&mut hasher, name);
            let stamp = self.scan.stamp(file)?;
            match self.scan.text(file) {
                Some(text) => add(&mut hasher, portable(&text)),
                // A program can be allowed to run, but not to be read.
                None => add(
                    &mut hasher,
                    self.hash(file, stamp).unwrap_or_else(|| format!("{stamp:?}").into()),
                ),
            }
            if *role == Role::Program {
                add(&mut hasher, self.scan.packages(file, step));
            }
        }
        Some(hasher.finalize())
    }

    /// Whether any file that went into a fingerprint has changed since.
    pub fn are_outdated(&self) -> bool {
        self.scan.has_changed_file()
    }

    pub fn into_cache_file(self) -> Option<CacheFile> {
        self.hashes.1
    }

    fn hash(&mut self, file: &Path, stamp: Stamp) -> Option<Vec<u8>> {
        let mut of_stamp = DefaultHasher::new();
        (file, stamp).hash(&mut of_stamp);
        let id = cache_file::id(blake3::Hasher::new().update(&of_stamp.finish().to_le_bytes()));
        let (path, cache_file) = &mut self.hashes;
        let cache_file = cache_file.get_or_insert_with(|| CacheFile::load(path.clone()));
        if let Some(hash) = cache_file.get(id) {
            return Some(hash.to_vec());
        }
        let hash = blake3::Hasher::new().update_reader(File::open(file).ok()?).ok()?.finalize();
        cache_file.put(id, hash.as_bytes().to_vec());
        Some(hash.as_bytes().to_vec())
    }
}

/// With its length, so that no two lists of parts hash alike.
fn add(hasher: &mut blake3::Hasher, part: impl AsRef<[u8]>) {
    let part = part.as_ref();
    hasher.update(&part.len().to_le_bytes()).update(part);
}

/// `path` as seen from `top` if it lies there, and else as it is.
pub fn inside<'a>(path: &'a Path, top: &Path) -> &'a Path {
    path.strip_prefix(top).unwrap_or(path)
}
