//! Keeps a fix out of the files that its tool, run by hand, would not touch.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::ToolId;
use lintmux_config::keys::NestedConfig;
use lintmux_config::spec::OutputStream;

use super::file_fix::FileFix;
use super::foreign::not_own;
use super::parallel::at_most;
use crate::plan::IgnoreFiles;
use crate::runner::{Arguments, Invocation, Subject, walk};
use crate::{Failure, Step, paths};

/// One run of a tool's `list-command`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Listing {
    tool: ToolId,
    working_folder: PathBuf,
    listed_folder: PathBuf,
}

/// Takes from each file the fixers that must leave it alone.
pub async fn narrow(files: &mut [FileFix], jobs: usize) {
    let (mut ignore_files, mut foreign) = (IgnoreFiles::default(), HashMap::new());
    let mut listings: HashMap<Listing, Arc<Step>> = HashMap::new();
    for file in files.iter_mut() {
        let path = file.current.source.document.path.clone();
        let start = file.walked_from.clone();
        if let Some(note) =
            start.as_ref().and_then(|start| not_own(&path, &file.plan, start, &mut foreign))
        {
            (file.fixers, file.due) = Default::default();
            file.notes.push(note);
        }
        for step in file.fixers.clone() {
            if ignore_files.exclude(&step, &path) {
                file.leave_out(&step);
                continue;
            }
            listings.extend(
                Listing::all(&step, &path, start.as_deref())
                    .into_iter()
                    .map(|one| (one, step.clone())),
            );
        }
    }

    let run =
        |(listing, step): (Listing, _)| async move { (listing.clone(), listing.run(step).await) };
    let lists = at_most(jobs, listings.into_iter().map(run).collect()).await;
    let lists: HashMap<_, _> = lists.into_iter().collect();
    for file in files {
        let (path, start) = (file.current.source.document.path.clone(), file.walked_from.clone());
        for step in file.fixers.clone() {
            for listing in Listing::all(&step, &path, start.as_deref()) {
                match &lists[&listing] {
                    Ok(listed) if listed.contains(&path) => continue,
                    Ok(listed) if listed.contains(&paths::identity(&path)) => continue,
                    Ok(_) => file.leave_out(&step),
                    Err(failure) => file.fail(&step, failure.clone()),
                }
                break;
            }
        }
    }
}

impl Listing {
    /// The lists that must all hold `file`: from where a user would run the tool on `start`, whose
    /// config may exclude a nested project, and from the tool's own working folder.
    fn all(step: &Step, file: &Path, start: Option<&Path>) -> Vec<Self> {
        let Some(start) = start.filter(|_| step.spec().fix.listing.is_some()) else {
            return Vec::new();
        };
        let configured = step.inputs.iter().filter_map(|(config, _)| config.parent());
        let (above, below): (Vec<&Path>, Vec<&Path>) = configured
            .filter(|folder| file.starts_with(folder) && folder.starts_with(&step.project.root))
            .partition(|folder| start.starts_with(folder));
        let outermost = above.into_iter().max().or(below.into_iter().min());
        let mut folders = vec![outermost.unwrap_or(&step.root), &step.root];
        folders.dedup();
        let is_below_root = step.spec().detection.nested_config == Some(NestedConfig::Always)
            && step.config_file.as_ref().is_some_and(|file| file.parent() != Some(&step.root));
        if step.spec().fix.lists_nested_only && !is_below_root {
            folders.pop();
        }
        let listing = |folder: &Path| Self {
            tool: step.tool.id(),
            working_folder: folder.to_owned(),
            listed_folder: if start.starts_with(folder) { start } else { folder }.to_owned(),
        };
        folders.into_iter().map(listing).collect()
    }

    async fn run(&self, step: Arc<Step>) -> Result<HashSet<PathBuf>, Failure> {
        let subject =
            Subject { file: self.listed_folder.clone(), root: self.working_folder.clone() };
        let (spec, arguments) = (&step.spec().fix, Arguments::of(&step));
        let placeholders = |name: &str| match name {
            "INPUTS" => Some(walk::inputs(&step, &subject.root, &subject.file)),
            _ => arguments.value(name),
        };
        let invocation = Invocation::on(&step, vec![subject.clone()], Vec::new());
        let run =
            invocation.run(&spec.listing.clone().unwrap_or_default(), "", placeholders).await?;
        let run = run.exiting_with(&spec.exit_codes)?;
        let printed = run.text(OutputStream::Stdout);
        let names =
            printed.lines().flat_map(|line| [Some(line), before_line_number(line.trim_start())]);
        Ok(names.flatten().map(|name| paths::normalize(&subject.root.join(name))).collect())
    }
}

/// The name in `FILE:LINE:…`.
fn before_line_number(line: &str) -> Option<&str> {
    let is_number = |rest: &str| {
        rest.split_once(':').is_some_and(|(digits, _)| digits.parse::<usize>().is_ok())
    };
    line.match_indices(':').find(|(at, _)| is_number(&line[at + 1..])).map(|(at, _)| &line[..at])
}
