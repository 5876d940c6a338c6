//! One run of a tool on many files, which spares the cost of starting it for each.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::sync::Arc;

use lintmux_config::spec::OutputStream;

use super::task::Task;
use crate::platform::{self, Shell};
use crate::runner::{Arguments, Copied, Invocation};
use crate::{Document, Failure, Finding, Step, parse};

/// A failed batch is run again file by file, so a larger one would put too much at stake. A
/// larger `lint-batch-size` takes its place.
const MAX_FILES: usize = 256;
/// For the names in one command. `cmd` takes a line of 8,191 characters. Linux takes 128 KiB in one
/// argument, which is what a script for the shell is.
const MAX_NAME_BYTES: usize = match platform::SHELL {
    Shell::Posix => 48 << 10,
    Shell::Cmd => 5 << 10,
};
/// For the quotes and the variable that may stand for a name.
const BYTES_AROUND_NAME: usize = 24;

type Vouched = Vec<(Document, Vec<Finding>)>;

/// Whether the step's tool can lint many saved files in one run.
pub fn is_possible(step: &Step) -> bool {
    step.spec().lint.batch.is_some() && step.missing.is_none()
}

/// Gathers the tasks whose steps would run one command, and that agree in `common_part`.
pub fn group(tasks: Vec<Task>, common_part: impl Fn(&Task) -> OsString) -> Vec<Vec<Task>> {
    let mut steps: Vec<Arc<Step>> = Vec::new();
    let mut groups: BTreeMap<(usize, OsString), Vec<Task>> = BTreeMap::new();
    for task in tasks {
        let is_alike =
            |other: &Arc<Step>| Arc::ptr_eq(other, &task.step) || other.is_same_as(&task.step);
        let step = steps.iter().rposition(is_alike).unwrap_or_else(|| {
            steps.push(task.step.clone());
            steps.len() - 1
        });
        groups.entry((step, common_part(&task))).or_default().push(task);
    }
    groups.into_values().collect()
}

/// Shares a group out, in order, into batches that keep `jobs` processes busy.
pub fn split(group: Vec<Task>, jobs: usize) -> Vec<Vec<Task>> {
    let worth = group[0].step.spec().lint.batch_size;
    let count =
        (group.len() / worth).clamp(1, jobs.max(1)).max(group.len().div_ceil(MAX_FILES.max(worth)));
    let size = group.len().div_ceil(count);
    let (mut batches, mut bytes) = (Vec::<Vec<Task>>::new(), 0);
    for task in group {
        let length = task.source.document.path.as_os_str().len() + BYTES_AROUND_NAME;
        bytes += length;
        match batches.last_mut() {
            Some(last) if last.len() < size && bytes <= MAX_NAME_BYTES => last.push(task),
            _ => {
                bytes = length;
                batches.push(vec![task]);
            }
        }
    }
    batches
}

/// The findings of those of `documents` that the run can vouch for. Each of the others needs a
/// run of its own, which also tells whose failure it was.
pub async fn lint(step: Arc<Step>, documents: Vec<Document>) -> Vouched {
    lint_in(step, documents, false).await
}

/// The same for texts that no file holds.
pub async fn lint_copies(step: Arc<Step>, documents: Vec<Document>) -> Vouched {
    lint_in(step, documents, true).await
}

async fn lint_in(step: Arc<Step>, documents: Vec<Document>, are_copied: bool) -> Vouched {
    loop {
        let arguments = Arguments::of(&step);
        match run(&step, documents.clone(), &arguments, are_copied).await {
            Ok(findings) => return findings,
            Err(failure) if arguments.learn_refusal(&failure) => {}
            Err(failure) => {
                tracing::info!("in a batch, {} {failure}", step.tool.name);
                return Vec::new();
            }
        }
    }
}

async fn run(
    step: &Arc<Step>,
    documents: Vec<Document>,
    arguments: &Arguments<'_>,
    are_copied: bool,
) -> Result<Vouched, Failure> {
    let Some(batch) = step.spec().lint.batch.as_ref().filter(|_| !documents.is_empty()) else {
        return Ok(Vec::new());
    };
    let invocation = match are_copied {
        true => Invocation::on_copies(step, documents.clone(), Copied::Config).await?,
        false => Invocation::on_files(step, documents.iter().map(|document| &*document.path)),
    };
    let (run, step) =
        (invocation.run(&batch.command, "", |name| arguments.value(name)).await?, step.clone());
    let read = move || {
        let all = parse::read_batch(&step, &run, &documents)?;
        // One file's failure can hide behind the others' findings. Then the tool names it on the side.
        let has_side = run.output.code != 0
            && !run.output.stdout.trim_ascii().is_empty()
            && step.spec().output.stream != OutputStream::Stderr;
        let side = String::from_utf8_lossy(if has_side { &run.output.stderr } else { &[] });
        let is_vouched_for = |(document, findings): &(Document, Vec<Finding>)| {
            let name = document.path.strip_prefix(&step.root).unwrap_or(&document.path);
            (!findings.is_empty() || !side.contains(&*name.to_string_lossy()))
                && (are_copied || document.is_saved())
        };
        Ok(documents.into_iter().zip(all).filter(is_vouched_for).collect())
    };
    tokio::task::spawn_blocking(read).await?
}
