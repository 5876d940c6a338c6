//! Works out which file a tool means by a name.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::{Document, Step, paths};

const STDIN_NAMES: &[&str] = &[
    "",
    "-",
    "stdin",
    "<stdin>",
    "(stdin)",
    "<text>",
    "/dev/stdin",
    "standard input",
    "(standard input)",
];

pub struct Files<'a> {
    step: &'a Step,
    /// Those that were linted come first.
    documents: Vec<Document>,
    /// In a batch, each linted document by its path and by its identity. Otherwise empty.
    batch: HashMap<PathBuf, usize>,
    own_identity: PathBuf,
    by_name: HashMap<String, Option<usize>>,
    by_identity: HashMap<PathBuf, usize>,
}

impl<'a> Files<'a> {
    pub const OWN: usize = 0;

    pub fn new(step: &'a Step, own: Document) -> Self {
        let own_identity = paths::identity(&own.path);
        Self {
            step,
            documents: vec![own],
            batch: HashMap::new(),
            own_identity,
            by_name: HashMap::new(),
            by_identity: HashMap::new(),
        }
    }

    /// For a run on many files. None is the run's own, so a finding must name its file.
    pub fn of_batch(step: &'a Step, documents: &[Document]) -> Self {
        let paths = documents.iter().map(|document| &document.path).zip(0..);
        let identities = paths.clone().map(|(path, index)| (paths::identity(path), index));
        Self {
            step,
            documents: documents.to_vec(),
            batch: identities.chain(paths.map(|(path, index)| (path.clone(), index))).collect(),
            own_identity: PathBuf::new(),
            by_name: HashMap::new(),
            by_identity: HashMap::new(),
        }
    }

    /// The linted document that `name` stands for.
    pub fn linted(&mut self, name: &str) -> Option<usize> {
        if self.batch.is_empty() {
            return self.is_own(name).then_some(Self::OWN);
        }
        let path = self.path(name);
        let by_identity = || self.batch.get(&paths::identity(&path));
        self.batch.get(&path).or_else(by_identity).copied()
    }

    /// Whether `name` is surely a file outside the batch, such as a module that one in it imports.
    pub fn is_outside_batch(&self, name: &str) -> bool {
        self.path(name).is_file() && !self.batch.keys().any(|path| path.ends_with(name))
    }

    pub fn document(&self, index: usize) -> &Document {
        &self.documents[index]
    }

    fn is_own(&mut self, name: &str) -> bool {
        if let Some(index) = self.by_name.get(name) {
            return *index == Some(Self::OWN);
        }
        let own = &self.documents[Self::OWN];
        let path = self.path(name);
        let is_own = STDIN_NAMES.iter().any(|stdin| stdin.eq_ignore_ascii_case(name))
            || path == own.path
            || paths::identity(&path) == self.own_identity
            // A name that is not UTF-8 lost its odd bytes with the rest of the output.
            || path.to_string_lossy() == own.path.to_string_lossy()
            // Some tools print the bare name, or work from the file's own folder.
            || (!path.exists() && paths::normalize(&own.folder().join(name)) == own.path);
        if is_own {
            self.by_name.insert(name.to_owned(), Some(Self::OWN));
        }
        is_own
    }

    pub fn exists(&mut self, name: &str) -> bool {
        self.linted(name).is_some() || self.path(name).is_file()
    }

    /// The document that `name` stands for, read from disk if it is another file.
    pub fn open(&mut self, name: &str) -> Option<usize> {
        if let Some(index) = self.linted(name) {
            return Some(index);
        }
        if let Some(index) = self.by_name.get(name) {
            return *index;
        }
        let path = self.path(name);
        let identity = paths::identity(&path);
        let index = self.by_identity.get(&identity).copied().or_else(|| {
            // The user knows the project by the path that they opened it by.
            let inside = identity
                .strip_prefix(paths::identity(&self.step.root))
                .ok()
                .filter(|_| !path.starts_with(&self.step.root));
            let path = inside.map_or(path, |inside| self.step.root.join(inside));
            self.documents
                .push(Document::read(&path, self.step.project.config.max_file_size()).ok()?);
            self.by_identity.insert(identity, self.documents.len() - 1);
            Some(self.documents.len() - 1)
        });
        self.by_name.insert(name.to_owned(), index);
        index
    }

    fn path(&self, name: &str) -> PathBuf {
        paths::from_uri(name)
            .unwrap_or_else(|| paths::normalize(&self.step.root.join(Path::new(name))))
    }
}
