//! Runs tools side by side, on many files at once where they can.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::ffi::OsString;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use tokio::task::JoinSet;

use crate::batch::Batch;
use crate::{Document, Failure, Linter, Outcome, Step};

/// One tool on one file.
#[derive(Clone, Debug)]
pub struct Task {
    pub step: Arc<Step>,
    pub document: Document,
    /// The file's bytes are the document's text.
    pub is_saved: bool,
}

pub type Answer = Result<Outcome, Failure>;

/// The numbers are those of tasks.
enum Job {
    Single(usize),
    Batch(Vec<usize>, Batch),
}

/// Answers each task, in their order, with at most `limit` processes at a time.
pub async fn run(tasks: Vec<Task>, limit: usize, progress: &AtomicUsize) -> Vec<Answer> {
    let mut waiting = arrange(&tasks, limit);
    let tasks: Arc<[Task]> = tasks.into();
    let mut answers = Vec::with_capacity(tasks.len());
    let mut running = JoinSet::new();
    loop {
        while running.len() < limit
            && let Some(job) = waiting.pop_front()
        {
            running.spawn(job.run_guarded(tasks.clone()));
        }
        let Some(finished) = running.join_next().await else { break };
        for (task, answer) in finished.unwrap_or_default() {
            match answer {
                Some(answer) => answers.push((task, answer)),
                None => waiting.push_back(Job::Single(task)),
            }
        }
        progress.store(answers.len(), Ordering::Relaxed);
    }
    answers.sort_by_key(|(task, _)| *task);
    answers.into_iter().map(|(_, answer)| answer).collect()
}

/// Awaits `work`, `limit` at a time, and gives the results as they came. What panics gives none.
pub(crate) async fn at_most<T: Send + 'static>(
    limit: usize,
    work: Vec<impl Future<Output = T> + Send + 'static>,
) -> Vec<T> {
    let (mut waiting, mut running, mut results) = (work.into_iter(), JoinSet::new(), Vec::new());
    loop {
        running.extend(waiting.by_ref().take(limit - running.len()));
        match running.join_next().await {
            Some(result) => results.extend(result),
            None => return results,
        }
    }
}

impl Job {
    /// A panic fails the file that caused it, and no other.
    async fn run_guarded(self, tasks: Arc<[Task]>) -> Vec<(usize, Option<Answer>)> {
        let (single, batch) = match &self {
            Self::Single(number) => (Some(*number), Vec::new()),
            Self::Batch(numbers, _) => (None, numbers.clone()),
        };
        // Dropping the set ends the run, which dropping a task's handle would not.
        let mut guard = JoinSet::from_iter([self.run(tasks)]);
        let result = guard.join_next().await.unwrap_or_else(|| Ok(Vec::new()));
        result.unwrap_or_else(|error| match single {
            Some(number) => vec![(number, Some(Err(error.into())))],
            None => batch.into_iter().map(|number| (number, None)).collect(),
        })
    }

    /// A task without an answer needs a run of its own.
    async fn run(self, tasks: Arc<[Task]>) -> Vec<(usize, Option<Answer>)> {
        match self {
            Self::Single(number) => {
                let Task { step, document, .. } = &tasks[number];
                vec![(number, Some(Linter::new(step.clone()).lint(document).await))]
            }
            Self::Batch(numbers, batch) => {
                let answer = |(number, findings): (usize, Option<_>)| {
                    let clean = Outcome::clean(tasks[number].document.clone());
                    (number, findings.map(|findings| Ok(Outcome { findings, ..clean })))
                };
                numbers.into_iter().zip(batch.lint().await).map(answer).collect()
            }
        }
    }
}

/// The longest jobs come first, so that the short ones fill the gaps at the end.
fn arrange(tasks: &[Task], limit: usize) -> VecDeque<Job> {
    let mut steps: Vec<&Arc<Step>> = Vec::new();
    let mut step_numbers: HashMap<*const Step, usize> = HashMap::new();
    let mut groups: BTreeMap<(usize, OsString), Vec<usize>> = BTreeMap::new();
    let mut jobs = Vec::new();
    for (number, task) in tasks.iter().enumerate() {
        let step = &task.step;
        if !task.is_saved || !Batch::is_possible(step) {
            jobs.push(Job::Single(number));
            continue;
        }
        let step_number = *step_numbers.entry(Arc::as_ptr(step)).or_insert_with(|| {
            steps.iter().rposition(|other| other.is_same_as(step)).unwrap_or_else(|| {
                steps.push(step);
                steps.len() - 1
            })
        });
        let common = Batch::common_part(step, &task.document);
        groups.entry((step_number, common)).or_default().push(number);
    }
    for ((step_number, _), numbers) in groups {
        let documents = numbers.iter().map(|number| tasks[*number].document.clone());
        let batches = Batch::split(steps[step_number], documents.collect(), limit);
        let mut numbers = numbers.into_iter();
        for batch in batches {
            let numbers: Vec<usize> = numbers.by_ref().take(batch.documents.len()).collect();
            jobs.push(match numbers[..] {
                [only] => Job::Single(only),
                _ => Job::Batch(numbers, batch),
            });
        }
    }
    jobs.sort_by_key(|job| match job {
        Job::Single(number) if tasks[*number].step.tool.lints_workspace() => 0,
        Job::Batch(..) => 1,
        Job::Single(_) => 2,
    });
    jobs.into()
}
