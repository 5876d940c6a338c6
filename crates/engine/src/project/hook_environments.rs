//! Finds the environment that pre-commit or prek has installed for a hook. It installs nothing.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::disk::{Disk, small_text};
use super::environments::{program_folder, variable};
use super::locations;
use super::own_lint::Hook;

/// The folders that hold the programs of the hook's pinned version, with its extra dependencies.
pub fn program_folders(disk: &mut Disk, hook: &Hook) -> Vec<PathBuf> {
    let stores = |variable_name: &str, name: &str| match variable(variable_name) {
        Some(store) => vec![store],
        None => locations::caches_of_others().iter().map(|cache| cache.join(name)).collect(),
    };
    let mut found = Vec::new();
    for store in stores("PRE_COMMIT_HOME", "pre-commit") {
        found.extend(of_pre_commit(disk, &store, hook));
    }
    for store in stores("PREK_HOME", "prek") {
        found.extend(
            disk.find(&store.join("hooks"), "*")
                .into_iter()
                .filter(|one| is_preks(disk, one, hook)),
        );
    }
    let folders = found.iter().flat_map(|one| [program_folder(one), one.join("gems/bin")]);
    folders.filter(|folder| folder.is_dir()).collect()
}

/// Its SQLite table has a row of three texts for each clone: the repository with the dependencies,
/// the revision and the clone's path. SQLite writes those one after the other, which spares a library.
fn of_pre_commit(disk: &mut Disk, store: &Path, hook: &Hook) -> Vec<PathBuf> {
    const CLONE_NAME_LENGTH: usize = "repo".len() + 8;
    let database = store.join("db.db");
    if !disk.stamp(&database).is_some_and(|stamp| stamp.is_file) {
        return Vec::new();
    }
    let bytes = disk.derive(&database, || std::fs::read(&database).unwrap_or_default());
    let mut sorted = hook.dependencies.clone();
    sorted.sort();
    let revision = if hook.repository == "local" { "1" } else { &hook.revision };
    let clone = [&hook.dependencies, &sorted].into_iter().find_map(|dependencies| {
        let list = if dependencies.is_empty() {
            String::new()
        } else {
            format!(":{}", dependencies.join(","))
        };
        let row = format!(
            "{}{list}{revision}{}",
            hook.repository,
            crate::paths::identity(store).join("").display()
        );
        let ends = memchr::memmem::find_iter(&bytes, &row).map(|start| start + row.len());
        let names =
            ends.filter_map(|end| str::from_utf8(bytes.get(end..end + CLONE_NAME_LENGTH)?).ok());
        names.map(|name| store.join(name)).find(|clone| clone.is_dir())
    });
    let mut environments = Vec::from_iter(clone.iter().flat_map(|clone| disk.find(clone, "*env*")));
    // That file is written last.
    environments.retain(|one| !disk.find(one, ".install_state_v*").is_empty());
    environments
}

fn is_preks(disk: &mut Disk, environment: &Path, hook: &Hook) -> bool {
    let record = environment.join(".prek-hook.json");
    let record = disk.derive(&record, || {
        serde_json::from_str::<Value>(&small_text(&record)).unwrap_or_default()
    });
    let listed = record["dependencies"].as_array().into_iter().flatten().filter_map(Value::as_str);
    let mut listed = Vec::from_iter(listed.map(str::to_owned));
    let repository = &record["repo"];
    listed.extend(
        repository["url"]
            .as_str()
            .zip(repository["rev"].as_str())
            .map(|(url, rev)| format!("{url}@{rev}")),
    );
    let mut wanted = hook.dependencies.clone();
    wanted.extend(
        (hook.repository != "local").then(|| format!("{}@{}", hook.repository, hook.revision)),
    );
    listed.sort();
    wanted.sort();
    !wanted.is_empty() && listed == wanted
}
