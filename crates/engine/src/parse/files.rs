//! Works out which file a tool means by a name.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::garbled;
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
    /// In a batch, each linted document by its path. Otherwise empty.
    batch: HashMap<PathBuf, usize>,
    /// The same by their identities, once a name has needed that.
    identities: Option<HashMap<PathBuf, usize>>,
    linted_by_name: HashMap<String, Option<usize>>,
    /// In a walk, the other files whose findings are wanted, in order.
    others: &'a [PathBuf],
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
            others: &[],
            own_identity,
            identities: None,
            linted_by_name: HashMap::new(),
            by_name: HashMap::new(),
            by_identity: HashMap::new(),
        }
    }

    /// For a run on many files. None is the run's own, so a finding must name its file.
    pub fn of_batch(step: &'a Step, documents: &[Document], others: &'a [PathBuf]) -> Self {
        Self {
            step,
            documents: documents.to_vec(),
            batch: documents.iter().map(|document| document.path.clone()).zip(0..).collect(),
            others,
            own_identity: PathBuf::new(),
            identities: None,
            linted_by_name: HashMap::new(),
            by_name: HashMap::new(),
            by_identity: HashMap::new(),
        }
    }

    /// The document that a finding in `name` is shown in, if any.
    pub fn wanted(&mut self, name: &str) -> Option<usize> {
        if self.step.tool.lints_workspace() {
            return self.open(name);
        }
        self.linted(name).or_else(|| {
            let path = (!self.others.is_empty()).then(|| self.as_opened(self.path(name)))?;
            self.others.binary_search_by(|other| other.as_os_str().cmp(path.as_os_str())).ok()?;
            self.open(name)
        })
    }

    /// The linted document that `name` stands for.
    pub fn linted(&mut self, name: &str) -> Option<usize> {
        if self.batch.is_empty() {
            return self.is_own(name).then_some(Self::OWN);
        }
        if let Some(known) = self.linted_by_name.get(name) {
            return *known;
        }
        let path = self.path(name);
        let index = self.batch.get(&path).copied().or_else(|| {
            let identities = self.identities.get_or_insert_with(|| {
                self.batch.iter().map(|(path, index)| (paths::identity(path), *index)).collect()
            });
            identities.get(&paths::identity(&path)).copied()
        });
        self.linted_by_name.insert(name.to_owned(), index);
        index
    }

    /// Whether `name` is surely a file outside the batch, such as a module that one in it imports.
    pub fn is_outside_batch(&self, name: &str) -> bool {
        self.is_on_disk(name) && !self.batch.keys().any(|path| path.ends_with(name))
    }

    pub fn is_batch(&self) -> bool {
        !self.batch.is_empty()
    }

    pub fn is_on_disk(&self, name: &str) -> bool {
        self.path(name).is_file()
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
            || (garbled::could_be(&path, &own.path) && !path.exists())
            // Some tools print the bare name, or work from the file's own folder.
            || (!path.exists() && paths::normalize(&own.folder().join(name)) == own.path);
        if is_own {
            self.by_name.insert(name.to_owned(), Some(Self::OWN));
        }
        is_own
    }

    pub fn exists(&mut self, name: &str) -> bool {
        self.linted(name).is_some() || self.is_on_disk(name)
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
            let path = self.as_opened(path);
            self.documents
                .push(Document::read(&path, self.step.project.config.max_file_size()).ok()?);
            self.by_identity.insert(identity, self.documents.len() - 1);
            Some(self.documents.len() - 1)
        });
        self.by_name.insert(name.to_owned(), index);
        index
    }

    /// The user knows the project by the path that they opened it by.
    fn as_opened(&self, path: PathBuf) -> PathBuf {
        let (root, top) = (&self.step.root, &self.step.project.root);
        if path.starts_with(root) {
            return path;
        }
        let identity = paths::identity(&path);
        let below = |folder: &PathBuf| {
            Some(folder.join(identity.strip_prefix(paths::identity(folder)).ok()?))
        };
        below(root).or_else(|| below(top).filter(|_| !path.starts_with(top))).unwrap_or(path)
    }

    fn path(&self, name: &str) -> PathBuf {
        let given = paths::from_uri(name).unwrap_or_else(|| name.into());
        let mapped =
            self.step.spec().output.path_map.iter().find_map(|(spelt, real)| {
                Some(Path::new(real).join(given.strip_prefix(spelt).ok()?))
            });
        let given = mapped.unwrap_or(given);
        let path = paths::normalize(&self.step.root.join(&given));
        let path = garbled::resolve(&path).unwrap_or(path);
        // Some tools name files from the folder of their config.
        let config_folder = self.step.config_file.as_deref().and_then(Path::parent);
        let other = config_folder.filter(|folder| *folder != self.step.root && !path.exists());
        let other = other.map(|folder| paths::normalize(&folder.join(given)));
        other.filter(|other| other.is_file()).unwrap_or(path)
    }
}
