//! The list of projects that the user has allowed to run their own code.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use lintmux_config::{Layer, Owner, PROJECT_FILES};
use serde::{Deserialize, Serialize};

use super::locations;
use crate::paths;

const VERSION: u32 = 1;

#[derive(Debug)]
pub struct TrustError(String);

/// Paths are stored as `file:` URIs, which can spell any name.
#[derive(Debug, Default, Deserialize, Serialize)]
pub struct TrustList {
    version: u32,
    /// For each trusted folder, the digest of the commands in each of its config files.
    projects: BTreeMap<String, BTreeMap<String, String>>,
}

impl TrustList {
    pub fn read() -> Result<Self, TrustError> {
        let Some(file) = locations::trust_file() else {
            return Ok(Self::default());
        };
        let wrong =
            |cause: String| TrustError(format!("the trust list {} {cause}", file.display()));
        let json: serde_json::Value = match fs::read(&file) {
            Ok(bytes) => serde_json::from_slice(&bytes)
                .map_err(|error| wrong(format!("is damaged: {error}")))?,
            Err(error)
                if matches!(
                    error.kind(),
                    io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
                ) =>
            {
                return Ok(Self::default());
            }
            Err(error) => return Err(wrong(format!("cannot be read: {error}"))),
        };
        // A newer version may have any shape, so its number is looked at first.
        if let Some(version) = json["version"].as_u64().filter(|version| *version > VERSION.into())
        {
            return Err(wrong(format!("has version {version}, from a newer lintmux")));
        }
        Self::deserialize(json).map_err(|error| wrong(format!("is damaged: {error}")))
    }

    /// Whether `folder` was trusted when `layers` had the commands that they have now. `None` if
    /// it was never trusted.
    pub fn allows(&self, folder: &Path, layers: &[&Layer]) -> Option<bool> {
        if self.projects.is_empty() {
            return None;
        }
        let digests = self.projects.get(&key(folder))?;
        Some(
            layers
                .iter()
                .filter_map(|layer| digest(layer))
                .all(|(file, digest)| digests.get(&file) == Some(&digest)),
        )
    }

    /// Trusts `folder` with the commands of `known` and of every other config file below it.
    pub fn grant(folder: &Path, known: &[&Layer]) -> Result<(), TrustError> {
        let walk = paths::walk(folder).build();
        let folders =
            walk.flatten().filter(|entry| entry.file_type().is_some_and(|kind| kind.is_dir()));
        let found = folders
            .flat_map(|entry| PROJECT_FILES.map(|name| entry.path().join(name)))
            .filter_map(|file| Layer::read(&file, Owner::Project).ok());
        let mut digests: BTreeMap<_, _> = found.filter_map(|layer| digest(&layer)).collect();
        digests.extend(known.iter().filter_map(|layer| digest(layer)));
        Self::change(|list| list.projects.entry(key(folder)).or_default().extend(digests))
    }

    /// Returns whether any of `folders` was trusted.
    pub fn revoke(folders: &[&Path]) -> Result<bool, TrustError> {
        Self::change(|list| {
            folders.iter().filter_map(|folder| list.projects.remove(&key(folder))).count() > 0
        })
    }

    /// A list that cannot be read is never written over.
    fn change<T>(change: impl FnOnce(&mut Self) -> T) -> Result<T, TrustError> {
        let file = locations::trust_file().ok_or_else(|| {
            TrustError("there is no home folder for the trust list; set XDG_DATA_HOME".into())
        })?;
        let wrong = |error: io::Error| {
            TrustError(format!("the trust list {} cannot be written: {error}", file.display()))
        };
        let folder = file.parent().map(PathBuf::from).unwrap_or_default();
        let lock = fs::create_dir_all(&folder)
            .and_then(|()| fs::File::create(file.with_extension("lock")))
            .map_err(wrong)?;
        lock.lock().map_err(wrong)?;

        let mut list = Self { version: VERSION, ..Self::read()? };
        let result = change(&mut list);
        let write = || {
            let mut temporary = tempfile::NamedTempFile::new_in(&folder)?;
            writeln!(temporary, "{}", serde_json::to_string_pretty(&list)?)?;
            temporary.as_file().sync_all()?;
            temporary.persist(paths::identity(&file)).map_err(|error| error.error)
        };
        write().map_err(wrong)?;
        Ok(result)
    }
}

impl fmt::Display for TrustError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for TrustError {}

fn key(path: &Path) -> String {
    paths::to_uri(&paths::identity(path))
}

fn digest(layer: &Layer) -> Option<(String, String)> {
    let digest = layer.commands_digest()?;
    Some((key(layer.file.as_deref()?), digest))
}
