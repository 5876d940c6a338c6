//! Lints the versions of many files, at the least cost.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;

use super::own_fixer;
use super::target::{FileFix, Run, save_all};
use crate::batch::Batch;
use crate::job::{self, Task};
use crate::{Document, Failure, Finding, Outcome, Step};

/// Which of a file's versions to lint.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Which {
    Current,
    Verified,
}

/// Runs each step that `is_wanted` and has not seen that version yet.
pub(super) async fn lint(
    files: &mut [&mut FileFix],
    which: Which,
    is_wanted: impl Fn(&FileFix, &Step) -> bool,
    jobs: usize,
) {
    let steps_of = |file: &FileFix| -> Vec<Arc<Step>> {
        let version = file.verified.as_ref().filter(|_| which == Which::Verified);
        let runs = &version.unwrap_or(&file.current).runs;
        let is_new = |step: &&Arc<Step>| !runs.contains_key(&step.tool.id());
        file.steps.iter().filter(is_new).filter(|step| is_wanted(file, step)).cloned().collect()
    };
    if which == Which::Current {
        let count = files.len();
        let unsaved = files.iter_mut().map(|file| &mut **file);
        let needs_saving = |file: &&mut FileFix| {
            steps_of(file).iter().any(|step| is_linted_on_disk(file, step, count))
        };
        save_all(unsaved.filter(needs_saving).collect());
    }

    // Each run, with the files that it answers for.
    let mut tasks: Vec<(Task, Vec<usize>)> = Vec::new();
    let mut in_copies: Vec<(Task, Vec<usize>)> = Vec::new();
    let mut shared: HashMap<_, usize> = HashMap::new();
    for (number, file) in files.iter().enumerate() {
        let version = file.verified.as_ref().filter(|_| which == Which::Verified);
        let version = version.unwrap_or(&file.current);
        let is_on_disk = file.storage.holds(&version.document.text, version.has_mark);
        for step in steps_of(file) {
            let task = Task {
                document: version.document.clone(),
                is_saved: is_on_disk && file.storage.is_plain(),
                step: step.clone(),
            };
            if step.tool.reads_saved_files_only() && !is_on_disk && !task.document.is_saved() {
                in_copies.push((task, vec![number]));
                continue;
            }
            let known = step.is_shared().then(|| shared.entry((step.tool.id(), step.root.clone())));
            let at = known.map_or(tasks.len(), |known| *known.or_insert(tasks.len()));
            match tasks.get_mut(at) {
                Some((_, numbers)) => numbers.push(number),
                None => tasks.push((task, vec![number])),
            }
        }
    }

    let to_run = tasks.iter().map(|(task, _)| task.clone()).collect();
    let mut results = job::run(to_run, jobs, &AtomicUsize::default()).await;
    for (Task { step, document, .. }, _) in &in_copies {
        results.push(own_fixer::lint_in_copy(step, document).await);
    }
    for ((task, numbers), result) in tasks.into_iter().chain(in_copies).zip(results) {
        let mut by_file = result.map(by_file);
        for file in numbers {
            let FileFix { verified, current, .. } = &mut *files[file];
            let version = verified.as_mut().filter(|_| which == Which::Verified).unwrap_or(current);
            let run = Run {
                result: findings_in(&version.document, &mut by_file),
                is_reusable: task.is_saved || task.step.tool.reads_stdin(),
            };
            version.runs.insert(task.step.tool.id(), run);
        }
    }
}

/// Whether the step is to find the file's text on disk, when `count` files are linted together.
pub(super) fn is_linted_on_disk(file: &FileFix, step: &Step, count: usize) -> bool {
    let is_batched = count > 1 && Batch::is_possible(step) && file.storage.is_plain();
    file.storage.is_file() && (is_batched || step.tool.reads_saved_files_only())
}

type ByFile = HashMap<PathBuf, (Document, Vec<Finding>)>;

fn by_file(outcome: Outcome) -> ByFile {
    let all = outcome.elsewhere.into_iter().chain([(outcome.document, outcome.findings)]);
    all.map(|(seen, findings)| (seen.path.clone(), (seen, findings))).collect()
}

fn findings_in(
    document: &Document,
    all: &mut Result<ByFile, Failure>,
) -> Result<Vec<Finding>, Failure> {
    let all = all.as_mut().map_err(|failure| failure.clone())?;
    let Some((seen, mut findings)) = all.remove(&document.path) else {
        return Ok(Vec::new());
    };
    Finding::carry(&mut findings, &seen.text, &document.text);
    Ok(findings)
}
