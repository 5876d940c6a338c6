//! Lints the versions of many files, at the least cost.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Instant;

use super::file_fix::{FileFix, save_all};
use super::version::Linted;
use crate::job::{FileId, Finished, Scheduler, Task, batch};
use crate::{Finding, Outcome, Step};

/// Which of a file's versions to lint.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Which {
    Current,
    Verified,
}

/// Runs each step that `is_wanted` and has not seen that version yet.
pub async fn lint(
    mut files: Vec<&mut FileFix>,
    which: Which,
    is_wanted: impl Fn(&FileFix, &Step) -> bool,
    jobs: usize,
) {
    let tasks_of = |file: &FileFix| {
        let version =
            file.verified.as_ref().filter(|_| which == Which::Verified).unwrap_or(&file.current);
        let is_due = |step: &&Arc<Step>| {
            !version.runs.contains_key(&step.tool.id()) && is_wanted(file, step)
        };
        let task = |step: &Arc<Step>| Task::on_file(step.clone(), file.source_of(version).clone());
        Vec::from_iter(file.steps.iter().filter(is_due).map(task))
    };
    let count = files.len();
    let needs_saving = |file: &&mut FileFix| {
        which == Which::Current
            && tasks_of(file).iter().any(|task| is_linted_on_disk(file, &task.step, count))
    };
    save_all(files.iter_mut().map(|file| &mut **file).filter(needs_saving).collect());
    let mut scheduler = Scheduler::new(jobs);
    files
        .iter()
        .flat_map(|file| tasks_of(file))
        .for_each(|task| scheduler.submit(task, |_| Instant::now()));

    let mut files: HashMap<_, _> =
        files.into_iter().map(|file| (file.current.source.document.path.clone(), file)).collect();
    for Finished { task, askers, result } in scheduler.finish_all(|_, _| {}).await {
        let mut by_file = result.map(|Outcome { document, findings, elsewhere, .. }| {
            let all = elsewhere.into_iter().chain([(document, findings)]);
            HashMap::<_, _>::from_iter(
                all.map(|(seen, findings)| (seen.path, (seen.text, findings))),
            )
        });
        let is_reusable = task.source.is_plain_file() || task.step.tool.reads_stdin();
        for asker in askers {
            let FileId::Path(path) = asker else { continue };
            let Some(FileFix { verified, current, .. }) = files.get_mut(&path) else { continue };
            let version = verified.as_mut().filter(|_| which == Which::Verified).unwrap_or(current);
            let own =
                by_file.as_mut().map(|all| all.remove(&path)).map_err(|failure| failure.clone());
            let carry = |(seen, mut findings): (Arc<_>, _)| {
                Finding::carry(&mut findings, &seen, version.text());
                findings
            };
            let result = own.map(|own| own.map(carry).unwrap_or_default());
            version.runs.insert(task.step.tool.id(), Linted { result, is_reusable });
        }
    }
}

/// Whether the step is to find the file's text on disk, when `count` files are linted together.
pub fn is_linted_on_disk(file: &FileFix, step: &Step, count: usize) -> bool {
    let is_batched = count > 1 && batch::is_possible(step);
    file.saved.as_ref().is_some_and(|saved| {
        (is_batched && saved.is_plain_file()) || step.tool.reads_saved_files_only()
    })
}
