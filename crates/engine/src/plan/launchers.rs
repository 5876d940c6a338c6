//! The programs that stand between lintmux and a tool: package managers, and version managers' shims.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use lintmux_config::Tool;

use super::site::Site;
use crate::project::{Disk, VERSION_FILES, small_text};
use crate::{Project, locations, paths};

#[derive(Clone, Copy, Debug)]
pub struct PackageManager {
    /// The file that says which programs it has.
    pub list: &'static str,
    /// One that must lie beside that.
    beside: &'static str,
    /// Whether the list's text pins the program of this name.
    pins: fn(&str, &str) -> bool,
    pub launcher: &'static str,
    pub works_in_mirror: bool,
}

pub const PACKAGE_MANAGERS: [PackageManager; 3] = [
    PackageManager {
        list: "Gemfile.lock",
        beside: "Gemfile.lock",
        pins: is_in_bundle,
        launcher: "bundle exec",
        works_in_mirror: true,
    },
    // Plug'n'Play finds packages only for files below the real project.
    PackageManager {
        list: "yarn.lock",
        beside: ".pnp.*js",
        pins: is_yarn_binary,
        launcher: "yarn run -T -B",
        works_in_mirror: false,
    },
    PackageManager {
        list: "go.mod",
        beside: "go.mod",
        pins: is_go_tool,
        launcher: "go tool",
        works_in_mirror: true,
    },
];
/// A shim that has not answered by then is busy with a real program.
const SHIM_PATIENCE: Duration = Duration::from_secs(1);

/// The text of one of [`VERSION_FILES`].
struct VersionFile(String);

impl Site<'_> {
    /// What starts the project's own version of a program that has no file to be found.
    pub fn package_manager(&mut self, names: &[&str]) -> Option<PackageManager> {
        for folder in self.own_folders() {
            for manager @ PackageManager { list, beside, pins, .. } in PACKAGE_MANAGERS {
                let has_it = |disk: &mut Disk, name: &&str| {
                    disk.ask(&folder.join(list), &format!("pins {name}"), |text| pins(text, name))
                };
                if !self.disk.find(folder, beside).is_empty()
                    && names.first().is_some_and(|name| has_it(self.disk, name))
                {
                    return Some(manager);
                }
            }
        }
        None
    }

    /// It is asked again whenever the version manager's files have changed.
    pub fn shim_works(&mut self, shim: &Path, tool: &Tool) -> bool {
        let (home, shims) = (locations::expand_home("~"), shim.parent().unwrap_or(shim));
        let folders = Vec::from_iter(self.folders().chain(shims.parent()).chain([&*home]));
        let files = folders.iter().flat_map(|folder| VERSION_FILES.map(|name| folder.join(name)));
        // A git tree has the work tree's versions, in files of its own.
        let version = |file: PathBuf| {
            self.disk.stamp(&file)?;
            let text = self.disk.derive(&file, || VersionFile(small_text(&file)));
            Some((file.file_name()?.to_owned(), text.0.clone()))
        };
        let versions = Vec::from_iter(files.filter_map(version));
        let Project { root, tree, .. } = &**self.project;
        let root = tree.as_ref().map_or_else(|| root.clone(), |tree| tree.outside(root));
        let claim = format!("works in {root:?} with {versions:?} {:?}", self.disk.stamp(shims));
        let folder = self.own_folders().into_iter().find(|folder| folder.is_dir()).unwrap_or(&home);
        let arguments = &tool.spec().detection.version_arguments;
        self.disk.prove(shim, &claim, || !finds_nothing(shim, arguments, folder))
    }
}

/// A shell exits with 126 or 127 when there is no program to run, and shims do likewise.
fn finds_nothing(shim: &Path, arguments: &[String], folder: &Path) -> bool {
    let mut command = Command::new(shim);
    let path = std::env::var_os("PATH").unwrap_or_default();
    let path =
        std::env::join_paths(std::env::split_paths(&path).filter(|entry| entry.is_absolute()));
    command
        .args(arguments)
        .current_dir(paths::identity(folder))
        .env("PATH", path.unwrap_or_default());
    let Ok(mut child) =
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()
    else {
        return true;
    };
    let deadline = Instant::now() + SHIM_PATIENCE;
    while Instant::now() < deadline && matches!(child.try_wait(), Ok(None)) {
        std::thread::sleep(Duration::from_millis(2));
    }
    let _ = child.kill();
    child.wait().is_ok_and(|status| matches!(status.code(), Some(126 | 127)))
}

fn is_in_bundle(lock: &str, name: &str) -> bool {
    lock.contains(&format!("\n    {name} ("))
}

/// Yarn runs only the programs of packages that the project names itself.
fn is_yarn_binary(lock: &str, name: &str) -> bool {
    let entries = || lock.split("\n\n");
    let package = entries().find(|entry| {
        entry
            .split_once("\n  bin:")
            .is_some_and(|(_, bins)| bins.contains(&format!("\n    {name}: ")))
    });
    // A scope's `@` is the first character, and the next one starts the version.
    let package = package.and_then(|entry| {
        let entry = entry.trim_start_matches('"');
        Some(&entry[..=entry.get(1..)?.find('@')?])
    });
    let is_named = |package: &str, entry: &str| {
        [format!("\n    {package}: "), format!("\n    \"{package}\": ")]
            .iter()
            .any(|line| entry.contains(line))
    };
    package.is_some_and(|package| {
        entries().any(|entry| entry.contains("@workspace:.\"") && is_named(package, entry))
    })
}

fn is_go_tool(module: &str, name: &str) -> bool {
    let mut is_in_block = false;
    module.lines().map(str::trim).any(|line| {
        let tool = line.strip_prefix("tool ").or(is_in_block.then_some(line));
        is_in_block = line == "tool (" || (is_in_block && line != ")");
        tool.and_then(|rest| rest.split_whitespace().next())
            .is_some_and(|path| path.rsplit('/').find(|part| !is_major_version(part)) == Some(name))
    })
}

fn is_major_version(part: &str) -> bool {
    part.strip_prefix('v').is_some_and(|number| number.parse::<u32>().is_ok())
}
