//! What a program is besides its own file. A launcher script stays the same while the package
//! behind it is upgraded or gains a plugin, so the packages around it are part of its identity.

use std::fs;
use std::path::{Path, PathBuf};

use super::Role;
use crate::project::{VERSION_FILES, environments};
use crate::{Stamp, Step, locations, paths};

/// What the package managers of Node write whenever they install.
const NODE_RECORDS: [&str; 4] =
    [".package-lock.json", ".pnpm/lock.yaml", ".yarn-integrity", ".yarn-state.yml"];

#[derive(Debug, Default)]
pub struct Installation {
    /// Names that hold the packages' versions.
    pub names: Vec<String>,
    /// The files and folders that say which packages there are. They need not exist.
    pub places: Vec<(PathBuf, Role)>,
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
            installation.add_records(packages.map(|folder| folder.join("package.json")));
            installation.add_records(NODE_RECORDS.map(|name| top.join(name)));
            installation.places.push((top.to_owned(), Role::Folder));
            installation.names.extend(names_in(top).filter(|name| !name.starts_with('.')));
        }
        if let Some(shims) = program.parent().filter(|folder| folder.ends_with("shims")) {
            // A version manager touches this folder after each install.
            installation.names.push(format!("{:?}", Stamp::of(shims)));
            installation.places.push((shims.to_owned(), Role::Folder));
            let home = locations::expand_home("~");
            for folder in folder.ancestors().chain(shims.parent()).chain([&*home]) {
                installation.add_records(VERSION_FILES.map(|name| folder.join(name)));
            }
        }
        installation.names.sort();
        installation
    }

    /// The packages that the code in `linted` can import, wherever the tool itself is installed.
    pub fn of_project(step: &Step, linted: &Path) -> Self {
        let mut installation = Self::default();
        let active = environments::active();
        let own =
            step.program_folders.iter().filter_map(|folder| folder.parent().map(Path::to_owned));
        own.chain(active).for_each(|prefix| installation.add_python_packages(&prefix));
        for folder in
            linted.ancestors().skip(1).take_while(|folder| folder.starts_with(&step.project.root))
        {
            let top = folder.join("node_modules");
            installation.add_records(NODE_RECORDS.map(|name| top.join(name)));
            installation.places.push((top, Role::Folder));
        }
        installation
    }

    fn add_python_packages(&mut self, prefix: &Path) {
        let library = prefix.join("lib");
        let versions = names_in(&library).filter(|name| name.starts_with("py"));
        for folder in versions.map(|name| library.join(name)).chain([prefix.join("Lib")]) {
            for packages in ["site-packages", "dist-packages"].map(|name| folder.join(name)) {
                self.names.extend(names_in(&packages).filter(|name| name.ends_with("-info")));
                self.places.push((packages, Role::Folder));
            }
        }
        // The first `pip install --user` makes the folders below this one.
        self.places.push((library, Role::Folder));
    }

    fn add_records(&mut self, files: impl IntoIterator<Item = PathBuf>) {
        self.places.extend(files.into_iter().map(|file| (file, Role::Data)));
    }
}

/// The folders that `.pth` files add to the search for modules, as an editable install does.
pub fn editable_folders(step: &Step, linted: &Path) -> Vec<PathBuf> {
    let mut places = Installation::of_project(step, linted).places;
    places.extend(
        step.program.iter().flat_map(|program| Installation::of(program, &step.root).places),
    );
    let mut folders = Vec::new();
    for (packages, _) in places.iter().filter(|(place, _)| place.ends_with("site-packages")) {
        for name in names_in(packages).filter(|name| name.ends_with(".pth")) {
            let text = fs::read_to_string(packages.join(name)).unwrap_or_default();
            folders.extend(text.lines().map(|line| PathBuf::from(line.trim())));
        }
    }
    folders
}

fn names_in(folder: &Path) -> impl Iterator<Item = String> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.map(|entry| entry.file_name().to_string_lossy().into_owned())
}
