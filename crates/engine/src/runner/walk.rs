//! Runs a tool on a folder, from which it takes the files that it would take by hand.

use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use lintmux_config::keys::WalkMode;
use lintmux_config::spec::Caching;

use super::arguments::Arguments;
use super::invocation::{Invocation, Run};
use super::launch::as_glob;
use super::private_copy::{Copied, config_files};
use crate::project::small_text;
use crate::{Document, Failure, Step, paths};

/// What a copy for the step's walk holds besides the wanted files. `None` for a walk in place.
pub fn copy_for(step: &Step) -> Option<Copied> {
    let lint = &step.spec().lint;
    lint.walk.as_ref().filter(|walk| walk.mode == WalkMode::Copy && !depends_on_place(step))?;
    // A tool whose findings can be kept has no use for a file's neighbours.
    Some(if lint.cache == Caching::Never { Copied::Folder } else { Copied::Sparse })
}

/// `wanted` lie in `folder`, which holds `file_count` files in all. There is at least one.
pub async fn run(
    step: &Arc<Step>,
    folder: &Path,
    wanted: &[Document],
    copied: Option<Copied>,
    file_count: usize,
    arguments: &Arguments<'_>,
) -> Result<Run, Failure> {
    let walk = step.spec().lint.walk.as_ref();
    let walk = walk.ok_or_else(|| Failure::Internal("the tool has no walk".to_owned()))?;
    let mut invocation = match copied {
        Some(copied) => Invocation::on_copies(step, wanted.to_vec(), copied).await?,
        None => Invocation::on_files(step, wanted.iter().map(|document| &*document.path)),
    };
    invocation.file_count = file_count;
    // A path that holds none of the wanted files would only cost time, and a copy may lack it.
    let is_wanted = |path: &&String| {
        let path = paths::normalize(&step.root.join(path));
        copied != Some(Copied::Sparse)
            || wanted.iter().any(|document| document.path.starts_with(&path))
    };
    let inputs = match folder == step.root && !walk.paths.is_empty() {
        true => walk.paths.iter().filter(is_wanted).map(OsString::from).collect(),
        false => inputs(step, &step.root, folder),
    };
    let placeholders = |name: &str| match name {
        "INPUTS" => Some(inputs.clone()),
        _ => arguments.value(name),
    };
    invocation.run(&walk.command, "", placeholders).await
}

/// `folder` as a user would give it in `working_folder`.
pub fn inputs(step: &Step, working_folder: &Path, folder: &Path) -> Vec<OsString> {
    let config = step.config_file.as_ref().map(|file| {
        format!("{}\n{}", file.file_name().unwrap_or_default().display(), small_text(file))
    });
    if folder == working_folder
        && folder == step.root
        && step.tool.cues().names_own_files(&config.unwrap_or_default())
    {
        return Vec::new();
    }
    let relative: PathBuf =
        Path::new(".").join(paths::relative(folder, working_folder)).iter().collect();
    vec![match (step.spec().process.glob_escape, relative.to_str()) {
        (Some(escape), Some(text)) => as_glob(text, escape).into(),
        _ => relative.into(),
    }]
}

/// Whether the tool's settings may hold an absolute path into the project, or a pattern such as
/// `*/tmp/*`. In a copy, the first would match nothing and the second everything.
fn depends_on_place(step: &Step) -> bool {
    let temp = paths::identity(&std::env::temp_dir());
    let names = temp.components().filter(|part| matches!(part, Component::Normal(_)));
    let patterns = names
        .flat_map(|name| ['/', '*'].map(|lead| format!("{lead}{}", name.as_os_str().display())));
    let roots = [step.project.root.clone(), paths::identity(&step.project.root)];
    let signs = Vec::from_iter(patterns.chain(roots.map(|root| root.display().to_string())));
    let mut settings = Vec::from_iter(config_files(step).iter().map(|file| small_text(file)));
    settings.extend(step.spec().process.arguments.iter().cloned());
    settings.iter().any(|text| signs.iter().any(|sign| text.contains(sign)))
}
