//! Where the user's own files are. XDG's layout holds on every system, macOS included.

use std::path::{Path, PathBuf};

use crate::platform;

/// The files that may hold the user's config, best first.
pub fn user_config_files() -> Vec<PathBuf> {
    let folders = folders("XDG_CONFIG_HOME", platform::CONFIG_VARIABLE, ".config");
    let files = |program: &'static str| {
        let names = ["config.yaml", "config.yml"];
        folders.iter().flat_map(move |folder| names.map(|name| folder.join(program).join(name)))
    };
    files("lintmux").chain(files("efm-langserver")).collect()
}

pub fn trust_file() -> Option<PathBuf> {
    let folders = folders("XDG_DATA_HOME", platform::DATA_VARIABLE, ".local/share");
    Some(folders.first()?.join("lintmux").join("trust.json"))
}

pub fn cache_folder() -> Option<PathBuf> {
    Some(folders("XDG_CACHE_HOME", platform::CACHE_VARIABLE, ".cache").first()?.join("lintmux"))
}

/// Where other programs may keep their caches, config and data.
pub(crate) fn caches_of_others() -> Vec<PathBuf> {
    let mut all = folders("XDG_CACHE_HOME", platform::CACHE_VARIABLE, ".cache");
    all.extend(
        home()
            .into_iter()
            .flat_map(|home| [".cache", "Library/Caches"].map(|name| home.join(name))),
    );
    all
}

pub(crate) fn configs_of_others() -> Vec<PathBuf> {
    let mut all = folders("XDG_CONFIG_HOME", platform::CONFIG_VARIABLE, ".config");
    all.extend(home().map(|home| home.join("Library/Application Support")));
    all
}

pub(crate) fn data_of_others() -> Vec<PathBuf> {
    let mut all = folders("XDG_DATA_HOME", platform::CACHE_VARIABLE, ".local/share");
    all.extend(home().map(|home| home.join("Library/Application Support")));
    all
}

/// Replaces a leading `~` with the home folder.
pub fn expand_home(path: &str) -> PathBuf {
    match (Path::new(path).strip_prefix("~"), home()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.into(),
    }
}

fn home() -> Option<PathBuf> {
    std::env::home_dir().filter(|home| home.is_absolute())
}

fn folders(xdg: &str, system: Option<&str>, below_home: &str) -> Vec<PathBuf> {
    let variable =
        |name: &str| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    match variable(xdg) {
        Some(folder) => vec![folder],
        None => system
            .and_then(variable)
            .into_iter()
            .chain(home().map(|home| home.join(below_home)))
            .collect(),
    }
}
