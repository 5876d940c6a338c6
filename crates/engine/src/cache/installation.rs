//! What a program is besides its own file. A launcher script stays the same while the package
//! behind it is upgraded or gains a plugin, so the packages around it are part of its identity.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{Stamp, locations, paths};

/// Where a version manager reads which version its shims start.
const VERSION_FILES: [&str; 7] = [
    ".tool-versions",
    "mise.toml",
    ".mise.toml",
    ".python-version",
    ".ruby-version",
    ".node-version",
    "version",
];
/// What the package managers of Node write whenever they install.
const NODE_RECORDS: [&str; 4] =
    [".package-lock.json", ".pnpm/lock.yaml", ".yarn-integrity", ".yarn-state.yml"];

#[derive(Debug, Default)]
pub struct Installation {
    /// Names that hold the packages' versions.
    pub names: Vec<String>,
    /// Files that say which packages there are. They need not exist.
    pub records: Vec<PathBuf>,
}

impl Installation {
    /// `folder` is where the program runs.
    pub fn of(program: &Path, folder: &Path) -> Self {
        let mut installation = Self::default();
        let real = paths::identity(program);
        let mut prefixes: Vec<_> = [program, &real]
            .iter()
            .filter_map(|file| file.ancestors().nth(2))
            .map(Path::to_owned)
            .collect();
        if prefixes.iter().any(|prefix| prefix == Path::new("/usr")) {
            prefixes.extend(["/usr/local".into(), locations::expand_home("~/.local")]);
        }
        prefixes.dedup();
        prefixes.iter().for_each(|prefix| installation.add_python_packages(prefix));

        let is_package_folder = |folder: &&Path| folder.ends_with("node_modules");
        if let Some(top) = real.ancestors().filter(is_package_folder).last() {
            let packages = real.ancestors().skip(1).take_while(|folder| *folder != top);
            installation.records.extend(packages.map(|folder| folder.join("package.json")));
            installation.records.extend(NODE_RECORDS.map(|name| top.join(name)));
            installation.names.extend(names_in(top).filter(|name| !name.starts_with('.')));
        }
        if let Some(shims) = program.parent().filter(|folder| folder.ends_with("shims")) {
            // A version manager touches this folder after each install.
            installation.names.push(format!("{:?}", Stamp::of(shims)));
            let home = locations::expand_home("~");
            for folder in folder.ancestors().chain(shims.parent()).chain([&*home]) {
                installation.records.extend(VERSION_FILES.map(|name| folder.join(name)));
            }
        }
        installation.names.sort();
        installation
    }

    fn add_python_packages(&mut self, prefix: &Path) {
        let library = prefix.join("lib");
        let versions = names_in(&library).filter(|name| name.starts_with("py"));
        for folder in versions.map(|name| library.join(name)).chain([prefix.join("Lib")]) {
            let names = ["site-packages", "dist-packages"]
                .into_iter()
                .flat_map(|name| names_in(&folder.join(name)));
            self.names.extend(names.filter(|name| name.ends_with("-info")));
        }
    }
}

fn names_in(folder: &Path) -> impl Iterator<Item = String> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.map(|entry| entry.file_name().to_string_lossy().into_owned())
}
