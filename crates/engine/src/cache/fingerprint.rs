//! A hash of all that decides a step's findings, but for the linted file. Where in doubt, a thing is
//! counted: that costs a run, while leaving it out could cost the truth.

use std::collections::{BTreeMap, HashMap};
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::installation::Installation;
use super::named::{MAX_FILES, Role, is_config, named_by_command, resolve, started_by, words};
use super::shelf::{self, Shelf};
use super::{environment, inside};
use crate::{Stamp, Step};

/// A larger file is hashed only when its stamp is new, and is not searched for names.
const SMALL: u64 = 256 << 10;

#[derive(Debug)]
pub struct Fingerprints {
    /// What every fingerprint starts with.
    base: blake3::Hasher,
    files: HashMap<PathBuf, Option<Seen>>,
    /// By program and working folder.
    installations: HashMap<(PathBuf, PathBuf), Arc<Installation>>,
    /// The hashes of large files, by their stamps. It is read when first needed.
    large: (PathBuf, Option<Shelf>),
}

#[derive(Clone, Debug)]
struct Seen {
    stamp: Stamp,
    content: Content,
}

#[derive(Clone, Debug)]
enum Content {
    Text(Arc<str>),
    Hash(Vec<u8>),
}

impl Fingerprints {
    pub fn new(folder: &Path, is_fixing: bool) -> Self {
        // The size tells apart builds that call themselves the same version.
        let size = std::env::current_exe().and_then(fs::metadata).map_or(0, |own| own.len());
        let mut base = blake3::Hasher::new();
        add(&mut base, format!("{} {size} {is_fixing}", env!("CARGO_PKG_VERSION")));
        Self {
            base,
            files: HashMap::new(),
            installations: HashMap::new(),
            large: (folder.join("programs"), None),
        }
    }

    /// `None` when there is no telling what the step depends on.
    pub fn of(&mut self, step: &Step) -> Option<blake3::Hash> {
        let top = &step.project.root;
        let name = |path: &Path| inside(path, top).to_string_lossy().into_owned();
        let portable = |text: &str| text.replace(&*top.to_string_lossy(), "\0");
        let definition = serde_json::to_string(&(&step.tool.name, &step.tool.keys)).ok()?;
        let mut hasher = self.base.clone();
        add(&mut hasher, portable(&definition));
        if step.tool.keys.lint_builtin.is_some() {
            return Some(hasher.finalize());
        }
        // The plan was made from files that have changed since.
        if step
            .inputs
            .iter()
            .any(|(file, stamp)| self.look(file).is_none_or(|seen| seen.stamp != *stamp))
        {
            return None;
        }

        let folders =
            [&step.root].into_iter().chain(&step.config_file).chain(&step.program_folders);
        folders.for_each(|path| add(&mut hasher, name(path)));
        let variables = environment::variables(&definition);
        for (name, value) in &variables {
            add(&mut hasher, format!("{name}={}", portable(value)));
        }
        let files = self.files_of(step, &variables)?;
        let by_name: BTreeMap<_, _> =
            files.iter().map(|(file, role)| (name(file), (file, role))).collect();
        for (name, (file, role)) in by_name {
            add(&mut hasher, name);
            match self.look(file)?.content {
                Content::Text(text) => add(&mut hasher, portable(&text)),
                Content::Hash(hash) => add(&mut hasher, hash),
            }
            if *role == Role::Program {
                add(&mut hasher, self.installation(file, step).names.join("/"));
            }
        }
        Some(hasher.finalize())
    }

    /// Whether any file that went into a fingerprint has changed since.
    pub fn are_outdated(&self) -> bool {
        let mut files = self.files.iter();
        files.any(|(file, seen)| {
            seen.as_ref().is_some_and(|seen| Stamp::of(file) != Some(seen.stamp))
        })
    }

    pub fn into_shelf(self) -> Option<Shelf> {
        self.large.1
    }

    /// The step's own inputs, the files that its command names, and those that any of them leads to.
    fn files_of(
        &mut self,
        step: &Step,
        variables: &[(String, String)],
    ) -> Option<BTreeMap<PathBuf, Role>> {
        let role = |file: &PathBuf| {
            if step.program.as_ref() == Some(file) { Role::Program } else { Role::Config }
        };
        let mut waiting: Vec<_> =
            step.inputs.iter().map(|(file, _)| (file.clone(), role(file))).collect();
        waiting.extend(named_by_command(step)?);
        let values =
            variables.iter().map(|(_, value)| value.as_str()).filter(|value| is_config(value));
        waiting.extend(values.map(|value| (resolve(&step.root, value), Role::Config)));

        let mut files = BTreeMap::new();
        while let Some((file, role)) = waiting.pop() {
            let is_done = files.get(&file).is_some_and(|known| *known <= role);
            let Some(seen) = self.look(&file).filter(|_| !is_done) else {
                continue;
            };
            let text = match &seen.content {
                Content::Text(text) => text,
                Content::Hash(_) => "",
            };
            match role {
                Role::Program => {
                    let records = self.installation(&file, step).records.clone();
                    waiting.extend(records.into_iter().map(|record| (record, Role::Data)));
                    waiting.extend(started_by(text, step).map(|program| (program, Role::Program)));
                }
                Role::Config => {
                    for word in words(text).filter(|word| is_config(word)) {
                        let folders = file.parent().into_iter().chain([&*step.root]);
                        waiting.extend(folders.map(|folder| (resolve(folder, word), Role::Config)));
                    }
                }
                Role::Data => {}
            }
            files.insert(file, role);
            if files.len() > MAX_FILES {
                return None;
            }
        }
        Some(files)
    }

    fn installation(&mut self, program: &Path, step: &Step) -> Arc<Installation> {
        let known = self.installations.entry((program.to_owned(), step.root.clone()));
        known.or_insert_with(|| Installation::of(program, &step.root).into()).clone()
    }

    /// `None` unless it is a regular file.
    fn look(&mut self, file: &Path) -> Option<Seen> {
        if !self.files.contains_key(file) {
            let seen = self.read(file);
            self.files.insert(file.to_owned(), seen);
        }
        self.files.get(file)?.clone()
    }

    fn read(&mut self, file: &Path) -> Option<Seen> {
        let size = fs::metadata(file).ok().filter(fs::Metadata::is_file)?.len();
        let stamp = Stamp::of(file)?;
        let content = if size <= SMALL {
            fs::read(file).ok().map(|bytes| match String::from_utf8(bytes) {
                Ok(text) => Content::Text(text.into()),
                Err(error) => Content::Hash(blake3::hash(error.as_bytes()).as_bytes().to_vec()),
            })
        } else {
            self.hash_large(file, stamp).map(Content::Hash)
        };
        // A program can be allowed to run, but not to be read.
        let content = content.unwrap_or_else(|| Content::Hash(format!("{stamp:?}").into()));
        Some(Seen { stamp, content })
    }

    fn hash_large(&mut self, file: &Path, stamp: Stamp) -> Option<Vec<u8>> {
        let mut of_stamp = DefaultHasher::new();
        (file, stamp).hash(&mut of_stamp);
        let id = shelf::id(blake3::Hasher::new().update(&of_stamp.finish().to_le_bytes()));
        let (path, shelf) = &mut self.large;
        let shelf = shelf.get_or_insert_with(|| Shelf::load(path.clone()));
        if let Some(hash) = shelf.get(id) {
            return Some(hash.to_vec());
        }
        let hash = blake3::Hasher::new().update_reader(File::open(file).ok()?).ok()?.finalize();
        shelf.put(id, hash.as_bytes().to_vec());
        Some(hash.as_bytes().to_vec())
    }
}

/// With its length, so that no two lists of parts hash alike.
fn add(hasher: &mut blake3::Hasher, part: impl AsRef<[u8]>) {
    let part = part.as_ref();
    hasher.update(&part.len().to_le_bytes()).update(part);
}
