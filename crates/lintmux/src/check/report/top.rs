//! Names files from the repository's top, where CI services look for them wherever a step runs.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use lintmux_engine::job::Reviewed;
use lintmux_engine::paths;

/// Where GitHub Actions and GitLab CI put the checkout.
const WORKSPACE_VARIABLES: [&str; 2] = ["GITHUB_WORKSPACE", "CI_PROJECT_DIR"];
const REPOSITORY_MARKERS: [&str; 3] = [".git", ".hg", ".jj"];

pub fn names(files: &[Reviewed]) -> Vec<String> {
    let here = paths::identity(&std::env::current_dir().unwrap_or_default());
    let workspaces = WORKSPACE_VARIABLES.iter().filter_map(std::env::var_os).map(PathBuf::from);
    let workspaces = workspaces.filter(|folder| folder.is_absolute());
    let workspaces = Vec::from_iter(workspaces.map(|folder| paths::identity(&folder)));
    // These come before a file's own repository, which may be a submodule.
    let checkouts = workspaces.iter().map(PathBuf::as_path).filter(|folder| is_top(folder));
    let checkouts = Vec::from_iter(checkouts.chain(top_of(&here)));

    let name = |file: &Reviewed| {
        // A link to a file keeps its own name.
        let folder = paths::identity(file.document.folder());
        let holds_it = |top: &&Path| folder.starts_with(top);
        let top = (checkouts.iter().copied().find(holds_it))
            .or_else(|| top_of(&folder))
            .or_else(|| workspaces.iter().map(PathBuf::as_path).find(holds_it))?;
        let name = folder.strip_prefix(top).ok()?.join(file.document.path.file_name()?);
        Some(name.to_string_lossy().replace(MAIN_SEPARATOR, "/"))
    };
    files.iter().map(|file| name(file).unwrap_or_else(|| file.name.clone())).collect()
}

fn top_of(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|above| is_top(above))
}

fn is_top(folder: &Path) -> bool {
    REPOSITORY_MARKERS.iter().any(|marker| folder.join(marker).exists())
}
