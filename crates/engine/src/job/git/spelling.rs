//! On macOS a name's `é` may be two characters on disk, while git gives it as one. Both open the
//! file, but they do not compare equal. So git's names are given the disk's spelling as they are read.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use crate::{fault, platform};

pub struct Spelling<'a> {
    top: &'a Path,
    may_differ: bool,
    /// The names that are not ASCII in each folder that has been read, by their composed form.
    folders: HashMap<PathBuf, HashMap<String, OsString>>,
}

impl<'a> Spelling<'a> {
    /// For names that start at `top`.
    pub fn below(top: &'a Path) -> Self {
        let may_differ = platform::GIT_COMPOSES_NAMES || fault::pretends("composing-git");
        Self { top, may_differ, folders: HashMap::new() }
    }

    /// A part of the name that is not on disk keeps git's spelling.
    pub fn on_disk(&mut self, name: PathBuf) -> PathBuf {
        if !self.may_differ || name.as_os_str().is_ascii() {
            return name;
        }
        let mut spelt = PathBuf::new();
        for part in &name {
            let own = composed(part).and_then(|part| {
                let read = |folder: &PathBuf| names_in(&self.top.join(folder));
                self.folders.entry(spelt.clone()).or_insert_with_key(read).get(&part).cloned()
            });
            spelt.push(own.as_deref().unwrap_or(part));
        }
        spelt
    }
}

fn names_in(folder: &Path) -> HashMap<String, OsString> {
    let names = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
    names.filter_map(|name| Some((composed(&name)?, name))).collect()
}

fn composed(name: &OsStr) -> Option<String> {
    name.to_str().filter(|name| !name.is_ascii()).map(|name| name.nfc().collect())
}
