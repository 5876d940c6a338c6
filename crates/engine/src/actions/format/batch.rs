//! Finds out in one run which of many files a formatter leaves as they are, which is most of them.

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::Path;

use crate::actions::fix::at_most;
use crate::actions::rewritten;
use crate::job::{RunKey, Task, batch};
use crate::runner::{Copied, Invocation, Subject};
use crate::{Document, Failure, parse};

/// The tasks that need no run of their own. Each of the others gets one, which has all the checks
/// of a new text, and tells whose failure it was.
pub async fn unchanged(mut tasks: Vec<Task>, jobs: usize) -> HashSet<RunKey> {
    tasks.retain(|Task { step, source, .. }| {
        step.spec().format.as_ref().is_some_and(|format| format.batch.is_some())
            && step.check_size(&source.document).is_ok()
            && source.is_plain_file()
            && !may_be_a_glob(&source.document.path)
    });
    let groups = batch::group(tasks, |_| OsString::new()).into_iter();
    let batches = groups.flat_map(|group| batch::split(group, jobs)).filter(|all| all.len() > 1);
    let try_one = |batch: Vec<Task>| async move {
        let log = |failure: &_| tracing::info!("in a batch, {} {failure}", batch[0].step.tool.name);
        run(&batch).await.inspect_err(log).unwrap_or_default()
    };
    at_most(jobs, batches.map(try_one).collect()).await.into_iter().flatten().collect()
}

async fn run(batch: &[Task]) -> Result<Vec<RunKey>, Failure> {
    let step = &batch[0].step;
    let format = step.spec().format.as_ref();
    let Some((format, command)) = format.and_then(|it| Some((it, it.batch.as_ref()?))) else {
        return Ok(Vec::new());
    };
    let given = |Task { source, .. }: &Task| Document {
        path: source.document.path.clone(),
        text: source.for_tools().derived.clone(),
    };
    let given = Vec::from_iter(batch.iter().map(given));
    let invocation = Invocation::on_copies(step, given.clone(), Copied::Nothing).await?;
    let run = invocation.run(command, "", |_| None).await?.exiting_with(&format.exit_codes)?;
    parse::admitted_failure(step, &run).map_or(Ok(()), Err)?;
    let is_unchanged = |((_, old), copy): &((&Task, &Document), &Subject)| {
        rewritten::from_copy(step, &copy.file).is_ok_and(|new| new == **old.text)
    };
    let all = batch.iter().zip(&given).zip(&invocation.subjects);
    Ok(all.filter(is_unchanged).map(|((task, _), _)| task.key()).collect())
}

/// Among other names, a tool may pass in silence over a glob that matches nothing.
fn may_be_a_glob(file: &Path) -> bool {
    file.iter().skip(1).any(|name| name.to_string_lossy().contains(|c| r"*?[{(!\".contains(c)))
}
