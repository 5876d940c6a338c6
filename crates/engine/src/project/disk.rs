//! What planning has seen of the file system. Each look is remembered, so that many files cost few
//! system calls, and so that one pass can tell whether any answer would now be different.

use std::any::{Any, TypeId};
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;

use globset::{GlobBuilder, GlobMatcher};
use lintmux_config::keys::ByteSize;

use crate::{Document, platform};

/// Differs whenever the file has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Stamp {
    pub is_folder: bool,
    /// A regular one: no pipe or device.
    pub is_file: bool,
    pub is_executable: bool,
    pub size: u64,
    modified: Option<SystemTime>,
    generation: u64,
}

#[derive(Debug, Default)]
pub struct Disk {
    seen: HashMap<PathBuf, Seen>,
    globs: HashMap<String, Option<GlobMatcher>>,
    /// What has been found true at the cost of a process. Each names all that it rests on.
    proven: Arc<Mutex<HashSet<String>>>,
}

#[derive(Debug)]
struct Seen {
    stamp: Option<Stamp>,
    /// Nothing is there, and the folder above is watched, which changes when something comes.
    is_covered: bool,
    /// A folder's entries, sorted.
    names: Option<Arc<[String]>>,
    /// Answers to questions about a file's content.
    answers: HashMap<String, bool>,
    /// What has been worked out from it, by its type.
    derived: HashMap<TypeId, Arc<dyn Any + Send + Sync>>,
}

impl Stamp {
    /// `None` when nothing is at `path`.
    pub fn of(path: &Path) -> Option<Self> {
        let file = std::fs::metadata(path).ok()?;
        Some(Self {
            is_folder: file.is_dir(),
            is_file: file.is_file(),
            is_executable: platform::is_executable(&file),
            size: file.len(),
            modified: file.modified().ok(),
            generation: platform::file_generation(&file),
        })
    }
}

/// The text of a small regular file. Empty if there is none.
pub fn small_text(file: &Path) -> String {
    Document::read(file, ByteSize(4 << 20)).map(|read| read.text.to_string()).unwrap_or_default()
}

impl Disk {
    /// Forgets what has changed, and says whether anything had.
    pub fn refresh(&mut self) -> bool {
        let before = self.seen.len();
        self.seen.retain(|path, seen| seen.is_covered || Stamp::of(path) == seen.stamp);
        let has_changed = self.seen.len() < before;
        if has_changed {
            self.seen.retain(|_, seen| !seen.is_covered);
        }
        has_changed
    }

    pub fn clear(&mut self) {
        self.seen.clear();
        self.proven = Arc::default();
    }

    /// One that has seen nothing, and shares what is proven.
    pub(super) fn afresh(&self) -> Self {
        Self { proven: self.proven.clone(), ..Self::default() }
    }

    pub fn stamp(&mut self, path: &Path) -> Option<Stamp> {
        self.entry(path).stamp
    }

    /// What `pattern` matches in `folder`. It may have several parts, and globs in the last. A
    /// trailing `/` matches only a folder.
    pub fn find(&mut self, folder: &Path, pattern: &str) -> Vec<PathBuf> {
        let wants_folder = pattern.ends_with('/');
        let pattern = pattern.trim_end_matches('/');
        let mut found = match pattern.split_once('/') {
            Some((".", rest)) => self.find(folder, rest),
            Some((first, rest)) => self
                .find_name(folder, first)
                .iter()
                .flat_map(|inner| self.find(inner, rest))
                .collect(),
            None => self.find_name(folder, pattern),
        };
        found.retain(|path| !wants_folder || path.is_dir());
        found
    }

    /// Whether the folder above `path` holds it.
    pub fn has_entry(&mut self, path: &Path) -> bool {
        match path.parent().zip(path.file_name().and_then(|name| name.to_str())) {
            Some((folder, name)) => {
                self.names(folder).binary_search_by(|own| own.as_str().cmp(name)).is_ok()
            }
            None => self.stamp(path).is_some(),
        }
    }

    /// Asks `test` about a small file's text, once for each `question`.
    pub fn ask(&mut self, file: &Path, question: &str, test: impl FnOnce(&str) -> bool) -> bool {
        let answers = &mut self.entry(file).answers;
        if let Some(answer) = answers.get(question) {
            return *answer;
        }
        let answer =
            Document::read(file, ByteSize(4 << 20)).is_ok_and(|document| test(&document.text));
        answers.insert(question.to_owned(), answer);
        answer
    }

    /// Like [`Self::ask`], for a `test` that is dear. Once it has held, no copy of this asks again.
    pub(crate) fn prove(&mut self, file: &Path, claim: &str, test: impl FnOnce() -> bool) -> bool {
        let (proven, entry) = (self.proven.clone(), self.entry(file));
        let key = format!("{file:?} {:?} {claim}", entry.stamp);
        let proven = || proven.lock().unwrap_or_else(PoisonError::into_inner);
        *entry.answers.entry(claim.to_owned()).or_insert_with(|| {
            let is_known = proven().contains(&key);
            let holds = is_known || test();
            proven().extend(holds.then_some(key));
            holds
        })
    }

    /// What `make` gives, which is asked again only once the file or folder at `path` has changed.
    pub fn derive<T: Any + Send + Sync>(
        &mut self,
        path: &Path,
        make: impl FnOnce() -> T,
    ) -> Arc<T> {
        let known = self.entry(path).derived.entry(TypeId::of::<T>());
        let known = known.or_insert_with(|| Arc::new(make())).clone();
        known.downcast().expect("it is kept under its type")
    }

    fn find_name(&mut self, folder: &Path, pattern: &str) -> Vec<PathBuf> {
        let names = self.names(folder);
        let mut found = Vec::new();
        if names.binary_search_by(|name| name.as_str().cmp(pattern)).is_ok() {
            found.push(folder.join(pattern));
        } else if let Some(wild) = pattern.find(['*', '?', '[', '{']) {
            let start = &pattern[..wild];
            let candidates = names[names.partition_point(|name| name.as_str() < start)..].iter();
            // Compiling a glob is dear, and most have no candidate.
            for name in candidates.take_while(|name| name.starts_with(start)) {
                let compile =
                    || GlobBuilder::new(pattern).build().ok().map(|glob| glob.compile_matcher());
                if self
                    .globs
                    .entry(pattern.to_owned())
                    .or_insert_with(compile)
                    .as_ref()
                    .is_some_and(|glob| glob.is_match(name))
                {
                    found.push(folder.join(name));
                }
            }
        }
        found
    }

    fn names(&mut self, folder: &Path) -> Arc<[String]> {
        let list = || {
            let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
            let mut names: Vec<String> =
                entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
            names.sort_unstable();
            names.into()
        };
        self.entry(folder).names.get_or_insert_with(list).clone()
    }

    fn entry(&mut self, path: &Path) -> &mut Seen {
        if !self.seen.contains_key(path) {
            let stamp = Stamp::of(path);
            // A link that leads nowhere can be mended without a change to its folder.
            let is_covered = stamp.is_none()
                && path.parent().is_some_and(|folder| {
                    self.entry(folder);
                    path.symlink_metadata().is_err()
                });
            let seen = Seen {
                stamp,
                is_covered,
                names: None,
                answers: HashMap::new(),
                derived: HashMap::new(),
            };
            self.seen.insert(path.to_owned(), seen);
        }
        self.seen.get_mut(path).expect("it was just put there")
    }
}
