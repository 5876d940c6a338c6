//! Finds a project's Python environments: those in it, and those that its tools keep elsewhere.

use std::path::{Path, PathBuf};

use base64::Engine;
use sha2::{Digest, Sha256};
use toml::de::{DeTable, DeValue};

use super::disk::{Disk, small_text};
use super::locations;
use crate::{paths, platform};

/// The files that make a folder the top of a Python project.
pub const MARKERS: [&str; 6] = [
    "pyproject.toml",
    "setup.py",
    "requirements.txt",
    "Pipfile",
    "environment.yml",
    "environment.yaml",
];

/// Where a version manager reads which version its shims start.
pub const VERSION_FILES: [&str; 7] = [
    ".tool-versions",
    "mise.toml",
    ".mise.toml",
    ".python-version",
    ".ruby-version",
    ".node-version",
    "version",
];

/// The folders inside one that have a `pyvenv.cfg`.
struct Inside(Vec<PathBuf>);
/// The names that a `pyproject.toml` or an `environment.yml` gives.
struct Names(Vec<String>);

/// The environments of `folder`, best first. `is_top` if that is the project's top.
pub fn of_folder(disk: &mut Disk, folder: &Path, is_top: bool) -> Vec<PathBuf> {
    let markers = Vec::from_iter(MARKERS.iter().flat_map(|name| disk.find(folder, name)));
    if markers.is_empty() && !is_top {
        return Vec::new();
    }
    let inside = || {
        Inside(
            entries(folder)
                .into_iter()
                .filter(|entry| entry.join("pyvenv.cfg").is_file())
                .collect(),
        )
    };
    let mut found = disk.derive(folder, inside).0.clone();
    for marker in markers {
        if marker.ends_with("Pipfile") {
            found.extend(of_pipenv(disk, folder));
        } else if marker.file_stem() == Some("environment".as_ref()) {
            found.extend(of_conda(disk, &marker));
        } else if marker.ends_with("pyproject.toml") {
            for name in &disk.derive(&marker, || project_names(&marker)).0 {
                found.extend(of_poetry(disk, folder, name));
                found.extend(of_hatch(disk, folder, name));
            }
        }
    }
    found
}

/// Those that lintmux was started in.
pub fn active() -> Vec<PathBuf> {
    ["VIRTUAL_ENV", "CONDA_PREFIX"].into_iter().filter_map(variable).collect()
}

pub fn program_folder(environment: &Path) -> PathBuf {
    environment.join(platform::ENVIRONMENT_PROGRAM_FOLDER)
}

pub fn packages_folder(environment: &Path) -> Option<PathBuf> {
    let libraries = entries(&environment.join("lib")).into_iter().chain([environment.join("Lib")]);
    libraries.map(|library| library.join("site-packages")).find(|packages| packages.is_dir())
}

/// Poetry names one `NAME-HASH-pyX.Y`.
fn of_poetry(disk: &mut Disk, folder: &Path, name: &str) -> Vec<PathBuf> {
    let files =
        locations::configs_of_others().into_iter().map(|all| all.join("pypoetry/config.toml"));
    let files = Vec::from_iter(files.filter(|file| disk.stamp(file).is_some()));
    let setting = |keys: &[&str]| {
        let text = files.iter().find_map(|file| text_at(&small_text(file), keys))?;
        Some(locations::expand_home(&text)).filter(|path| path.is_absolute())
    };
    let caches = variable("POETRY_CACHE_DIR").or_else(|| setting(&["cache-dir"])).into_iter();
    let caches = caches.chain(
        locations::caches_of_others()
            .into_iter()
            .flat_map(|cache| [cache.join("pypoetry"), cache.join("pypoetry/Cache")]),
    );
    let stores = variable("POETRY_VIRTUALENVS_PATH")
        .or_else(|| setting(&["virtualenvs", "path"]))
        .into_iter()
        .chain(caches.map(|cache| cache.join("virtualenvs")));
    let start = format!(
        "{}-{}-py*",
        name.chars().take(42).collect::<String>(),
        short_hash(&paths::identity(folder))
    );
    let mut found = Vec::from_iter(stores.flat_map(|store| disk.find(&store, &start)));
    found.reverse();
    found
}

/// Hatch keeps them in `NAME/HASH/`, and calls the default one as the project.
fn of_hatch(disk: &mut Disk, folder: &Path, name: &str) -> Vec<PathBuf> {
    let stores = variable("HATCH_DATA_DIR").into_iter();
    let stores =
        stores.chain(locations::data_of_others().into_iter().map(|data| data.join("hatch")));
    let own = Path::new("env/virtual").join(name).join(short_hash(&paths::identity(folder)));
    let mut found = Vec::from_iter(stores.flat_map(|store| disk.find(&store.join(&own), "*")));
    found.sort_by_key(|environment| !environment.ends_with(name));
    found
}

/// Pipenv writes the project's folder into each.
fn of_pipenv(disk: &mut Disk, folder: &Path) -> Vec<PathBuf> {
    let stores =
        variable("WORKON_HOME").into_iter().chain([locations::expand_home("~/.virtualenvs")]);
    let stores =
        stores.chain(locations::data_of_others().into_iter().map(|data| data.join("virtualenvs")));
    let (real, all) =
        (paths::identity(folder), Vec::from_iter(stores.flat_map(|store| disk.find(&store, "*"))));
    let is_own =
        |one: &PathBuf| paths::identity(small_text(&one.join(".project")).trim().as_ref()) == real;
    all.into_iter().filter(|one| one.join(".project").is_file() && is_own(one)).collect()
}

/// Conda lists all that it has made.
fn of_conda(disk: &mut Disk, file: &Path) -> Vec<PathBuf> {
    let name =
        || Names(lintmux_config::yaml_list_at(&small_text(file), "name").unwrap_or_default());
    let (names, list) =
        (disk.derive(file, name), locations::expand_home("~/.conda/environments.txt"));
    disk.stamp(&list);
    let is_named =
        |one: &PathBuf| names.0.iter().any(|name| one.file_name() == Some(name.as_ref()));
    small_text(&list)
        .lines()
        .map(PathBuf::from)
        .filter(|one| one.is_absolute() && is_named(one))
        .collect()
}

/// In the form that packaging tools compare them in.
fn project_names(file: &Path) -> Names {
    let text = small_text(file);
    let name = text_at(&text, &["project", "name"]);
    let name = name.or_else(|| text_at(&text, &["tool", "poetry", "name"]));
    let name = name.as_deref().or(text.contains("[tool.poetry").then_some("non-package-mode"));
    let plain = |name: &str| {
        Vec::from_iter(name.to_lowercase().split(['-', '_', '.']).filter(|part| !part.is_empty()))
            .join("-")
    };
    Names(
        name.map(plain)
            .into_iter()
            .filter(|name| name.chars().all(|c| c.is_alphanumeric() || c == '-'))
            .collect(),
    )
}

fn text_at(toml: &str, keys: &[&str]) -> Option<String> {
    let top = DeValue::Table(DeTable::parse(toml).ok()?.into_inner());
    let value = keys.iter().try_fold(&top, |value, key| Some(value.get(*key)?.get_ref()))?;
    value.as_str().map(str::to_owned)
}

fn short_hash(folder: &Path) -> String {
    let hash = Sha256::digest(folder.as_os_str().as_encoded_bytes());
    base64::engine::general_purpose::URL_SAFE.encode(hash)[..8].to_owned()
}

pub(super) fn variable(name: &str) -> Option<PathBuf> {
    std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute())
}

/// Sorted.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut all =
        Vec::from_iter(folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()));
    all.sort();
    all
}
