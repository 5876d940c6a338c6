//! What a project says about the lint that it runs: its hooks, and the commands in its scripts.
//! All of it is parsed, and none is ever run.

mod arguments;
mod hooks;
mod mention;
mod scope;
mod scripts;
mod shell;
mod substitutions;
mod usage;

use std::path::Path;
use std::sync::Arc;

pub use mention::{Hook, Mention};
pub use usage::Usage;

use super::disk::{Disk, small_text};

type Reader = fn(&Path, &str) -> Vec<Mention>;

/// The commands of a script, as its first caller starts it.
struct Called(Vec<Arc<Mention>>);

/// A folder's own, most telling first.
pub const FILES: [(&str, Reader); 12] = [
    ("package.json", scripts::package),
    ("composer.json", scripts::package),
    (".lintstagedrc", scripts::lint_staged),
    (".lintstagedrc.json", scripts::lint_staged),
    (".lintstagedrc.yaml", scripts::lint_staged),
    (".lintstagedrc.yml", scripts::lint_staged),
    ("tox.ini", scripts::tox_ini),
    ("tox.toml", scripts::tox_toml),
    ("pyproject.toml", scripts::tox_toml),
    ("GNUmakefile", scripts::makefile),
    ("makefile", scripts::makefile),
    ("Makefile", scripts::makefile),
];
const HOOK_FILES: [(&str, Reader); 2] =
    [(".pre-commit-config.yaml", hooks::read), (".pre-commit-config.yml", hooks::read)];
const CI_FILES: [(&str, Reader); 2] =
    [(".github/workflows/*.{yml,yaml}", scripts::workflow), (".gitlab-ci.yml", scripts::gitlab)];

/// All that may hold for a file in `folders`, which go up to the project's `top`. Hooks come first,
/// then the nearest scripts, then CI.
pub fn mentions(disk: &mut Disk, folders: &[&Path], top: &Path) -> Vec<Arc<Mention>> {
    let scripts = folders.iter().flat_map(|folder| FILES.map(|source| (*folder, source)));
    let at_top = |source| (top, source);
    let mut all = Vec::new();
    for (folder, (name, read)) in
        HOOK_FILES.map(at_top).into_iter().chain(scripts).chain(CI_FILES.map(at_top))
    {
        for file in disk.find(folder, name) {
            let parse =
                || Vec::from_iter(read(&file, &small_text(&file)).into_iter().map(Arc::new));
            all.extend(disk.derive(&file, parse).iter().cloned());
        }
    }
    // A script's commands come last, and the scripts that it calls are not followed.
    for caller in all.clone() {
        let Some(file) =
            caller.script.as_ref().filter(|file| file.starts_with(top) && disk.has_entry(file))
        else {
            continue;
        };
        let parse = || {
            Called(scripts::shell_script(file, &caller.folder).into_iter().map(Arc::new).collect())
        };
        let called = disk.derive(file, parse);
        if called.0.first().is_some_and(|first| !all.iter().any(|known| Arc::ptr_eq(known, first)))
        {
            all.extend(called.0.iter().cloned());
        }
    }
    all
}
