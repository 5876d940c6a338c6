//! Decides when each run starts, and on which files together. It is the only thing that does.

use std::any::Any;
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::sync::Arc;
use std::time::{Duration, Instant};

use lintmux_config::spec::Reach;
use tokio::task::{AbortHandle, Id, JoinSet};

use super::linter::Linter;
use super::task::{FileId, RunKey, Task};
use super::walk::Walk;
use super::{batch, walk_in_ranges};
use crate::project::Disk;
use crate::store::{MemoryCache, Watch};
use crate::{Failure, Outcome, Step};

/// Lets the findings reach the editor before the next process takes a core.
const WARM_DELAY: Duration = Duration::from_millis(5);

/// Dropping it ends every run, and their processes.
#[derive(Debug)]
pub struct Scheduler {
    /// How many processes run at once.
    limit: usize,
    /// Set for texts that are being edited, whose slots stay for the next run.
    cache: Option<Arc<MemoryCache>>,
    /// The file that is being edited. Its runs go first, and have as many places again, so that a
    /// hundred files just opened cannot make it wait.
    pub focus: Option<FileId>,
    pub(super) slots: BTreeMap<RunKey, Slot>,
    /// What has been seen of the files that the slots' results depend on.
    pub(super) disk: Disk,
    /// A run is in one of these three from its submission to its end.
    waiting: BTreeMap<RunKey, Instant>,
    queue: VecDeque<Vec<RunKey>>,
    running: HashMap<Id, Running>,
    tasks: JoinSet<Vec<(FileId, Result<Outcome, Failure>)>>,
}

#[derive(Debug)]
pub(super) struct Slot {
    pub linter: Arc<Linter>,
    /// The latest that was submitted.
    pub task: Task,
    askers: BTreeSet<FileId>,
    /// How long its runs take.
    cost: Duration,
    pub is_idle: bool,
    /// When to start a process that waits for the next run.
    pub warm_at: Option<Instant>,
    /// The run on a folder that its next result is to come from.
    walk: Option<Arc<Walk>>,
    pub watch: Watch,
}

#[derive(Debug)]
struct Running {
    keys: Vec<RunKey>,
    started: Instant,
    handle: AbortHandle,
}

#[derive(Debug)]
pub struct Finished {
    pub task: Task,
    /// Every file that the run was submitted for, which is one unless it reaches further.
    pub askers: BTreeSet<FileId>,
    pub result: Result<Outcome, Failure>,
}

impl Scheduler {
    /// For texts that are each linted once.
    pub fn new(limit: usize) -> Self {
        let (slots, disk, waiting, queue, running, tasks) = Default::default();
        Self { limit, cache: None, focus: None, slots, disk, waiting, queue, running, tasks }
    }

    /// For texts that are being edited. It keeps recent results, and warm processes.
    pub fn live() -> Self {
        let limit = std::thread::available_parallelism().map_or(4, |cores| cores.get().max(4));
        Self { cache: Some(Arc::default()), ..Self::new(limit) }
    }

    /// Ends the task's current run, and sets the time of its next. `when` is given the tool's cost.
    pub fn submit(&mut self, task: Task, when: impl FnOnce(Duration) -> Instant) {
        let key = task.key();
        self.cancel(&key);
        let linter = || Arc::new(Linter::with_cache(task.step.clone(), self.cache.clone()));
        let slot = self.slots.entry(key.clone()).or_insert_with(|| {
            let (askers, cost, is_idle, warm_at, walk, watch) = Default::default();
            Slot {
                linter: linter(),
                task: task.clone(),
                askers,
                cost,
                is_idle,
                warm_at,
                walk,
                watch,
            }
        });
        if !Arc::ptr_eq(slot.linter.step(), &task.step)
            && !slot.linter.step().is_same_as(&task.step)
        {
            (slot.linter, slot.watch) = (linter(), Watch::default());
        }
        let (due, runner) = (when(slot.cost), &slot.linter.runner);
        // A burst of typing is time enough for the next process to load.
        slot.warm_at =
            (runner.can_warm() && !runner.is_warm()).then(Instant::now).filter(|now| *now < due);
        slot.askers.insert(task.file.clone());
        (slot.task, slot.is_idle) = (task, false);
        self.waiting.insert(key, due);
    }

    /// Submits a task that is due now, and that `walk` answers for, if there is one.
    pub(super) fn submit_in(&mut self, walk: Option<Arc<Walk>>, task: Task) {
        let key = task.key();
        self.submit(task, |_| Instant::now());
        self.slots.get_mut(&key).into_iter().for_each(|slot| slot.walk = walk.clone());
    }

    /// Forgets every run that is not `wanted`, and ends its processes.
    pub fn retain(&mut self, wanted: &BTreeSet<RunKey>) {
        for key in Vec::from_iter(self.slots.keys().filter(|key| !wanted.contains(key)).cloned()) {
            self.cancel(&key);
            self.slots.remove(&key);
        }
        if self.slots.is_empty() {
            self.disk.clear();
        }
    }

    pub fn clear_cache(&self) {
        self.cache.iter().for_each(|cache| cache.clear());
    }

    /// Whether the last result for `key` is the latest that has been asked for.
    pub fn is_idle(&self, key: &RunKey) -> bool {
        self.slots.get(key).is_some_and(|slot| slot.is_idle)
    }

    /// When [`Self::start_due`] will next have something to do, unless a run ends before.
    pub fn next_start(&self) -> Option<Instant> {
        self.next_in_queue().map(|_| Instant::now()).or(self.waiting.values().min().copied())
    }

    /// Starts the runs that are due, as far as there are places. What `on_start` gives for one is
    /// dropped when that ends.
    pub fn start_due(&mut self, mut on_start: impl FnMut(&Step) -> Box<dyn Any + Send>) {
        self.queue_due();
        while let Some(keys) = self.next_in_queue().and_then(|at| self.queue.remove(at)) {
            // Files that had the focus for a moment, as they were opened, may hold all of its places.
            let is_full = self.running.len() >= 2 * self.limit;
            if let Some(run) =
                self.first_to_yield().filter(|_| is_full).and_then(|id| self.running.remove(&id))
            {
                run.handle.abort();
                self.queue.push_back(run.keys);
            }
            let Some(slot) = self.slots.get_mut(&keys[0]) else { continue };
            slot.warm_at = None;
            if self.cache.is_some() {
                slot.watch.start(&slot.task.step, &slot.task.source.document, &mut self.disk);
            }
            let (linter, Task { file, step, source }) = (slot.linter.clone(), slot.task.clone());
            let walk = slot.walk.clone();
            let tasks = Vec::from_iter(keys.iter().map(|key| self.slots[key].task.clone()));
            let guard = on_start(&step);
            let handle = self.tasks.spawn(async move {
                let _guard = guard;
                if let Some(walk) = walk {
                    let results = walk_in_ranges::lint(&walk, tasks).await.into_iter();
                    return results.map(|(path, result)| (FileId::Path(path), result)).collect();
                }
                if tasks.len() == 1 {
                    return vec![(file, linter.lint_source(&source).await)];
                }
                let documents = tasks.into_iter().map(|task| task.source.document).collect();
                let found = batch::lint(step, documents).await.into_iter();
                let outcomes = found
                    .map(|(document, findings)| Outcome { findings, ..Outcome::clean(document) });
                outcomes.map(|one| (FileId::Path(one.document.path.clone()), Ok(one))).collect()
            });
            self.running.insert(handle.id(), Running { keys, started: Instant::now(), handle });
        }
    }

    /// Waits for a run to end. `None`, at once, if none is under way.
    pub async fn next(&mut self) -> Option<Vec<Finished>> {
        let joined = self.tasks.join_next_with_id().await?;
        let id = joined.as_ref().map_or_else(|error| error.id(), |(id, _)| *id);
        // The one place where a late result is told from a wanted one.
        let Some(Running { keys, started, .. }) = self.running.remove(&id) else {
            return Some(Vec::new());
        };
        let mut results: HashMap<FileId, _> = match (joined, &keys[..]) {
            (Ok((_, results)), _) => results.into_iter().collect(),
            // A panic fails the file that caused it, and no other.
            (Err(error), [only]) => {
                [(self.slots[only].task.file.clone(), Err(error.into()))].into()
            }
            (Err(_), _) => HashMap::new(),
        };
        let finish = |key: RunKey| {
            let slot = self.slots.get_mut(&key)?;
            slot.walk = None;
            let Some(result) = results.remove(&slot.task.file) else {
                self.queue.push_back(vec![key]);
                return None;
            };
            let took = started.elapsed();
            slot.cost = if slot.cost.is_zero() { took } else { (slot.cost + took) / 2 };
            slot.warm_at = (result.is_ok() && slot.linter.runner.can_warm())
                .then(|| Instant::now() + WARM_DELAY);
            slot.is_idle = true;
            if let (Ok(outcome), Some(_)) = (&result, &self.cache) {
                let own = (slot.task.step.tool.lints_workspace() && !outcome.findings.is_empty())
                    .then_some(&outcome.document);
                let files = outcome.elsewhere.iter().map(|(file, _)| file).chain(own);
                slot.watch.expect_files(files.map(|file| &*file.path));
            }
            let finished = Finished {
                task: slot.task.clone(),
                askers: std::mem::take(&mut slot.askers),
                result,
            };
            if self.cache.is_none() {
                self.slots.remove(&key);
            }
            Some(finished)
        };
        Some(keys.into_iter().filter_map(finish).collect())
    }

    /// Runs all that has been submitted. `progress` is told, now and then, how much of how much is done.
    pub async fn finish_all(&mut self, mut progress: impl FnMut(usize, usize)) -> Vec<Finished> {
        let (total, mut all) = (self.slots.len(), Vec::new());
        let mut ticks = tokio::time::interval(Duration::from_millis(100));
        loop {
            self.start_due(|_| Box::new(()));
            tokio::select! {
                finished = self.next() => match finished {
                    Some(finished) => all.extend(finished),
                    None => return all,
                },
                _ = ticks.tick() => progress(all.len(), total),
            }
        }
    }

    /// Only the runs of texts that are being edited are ever cancelled, and those are not batched.
    fn cancel(&mut self, key: &RunKey) {
        self.waiting.remove(key);
        self.queue.retain(|keys| !keys.contains(key));
        self.running
            .extract_if(|_, run| run.keys.contains(key))
            .for_each(|(_, run)| run.handle.abort());
    }

    /// The longest runs come first, so that the short ones fill the gaps at the end.
    fn queue_due(&mut self) {
        let (now, mut due) = (Instant::now(), Vec::new());
        self.waiting.retain(|key, at| {
            due.extend(
                self.slots.get(key).filter(|_| *at <= now).map(|slot| (*at, slot.task.clone())),
            );
            *at > now
        });
        due.sort_by_key(|(at, _)| *at);
        let mut walks: BTreeMap<usize, (Arc<Walk>, Vec<Task>)> = BTreeMap::new();
        due.retain(|(_, task)| {
            let Some(walk) = &self.slots[&task.key()].walk else { return true };
            let new = || (walk.clone(), Vec::new());
            walks.entry(Arc::as_ptr(walk).addr()).or_insert_with(new).1.push(task.clone());
            false
        });
        for (walk, tasks) in walks.into_values() {
            let worth = tasks.len() / walk.step.spec().lint.batch_size;
            let parts = if walk.can_be_split() { worth.clamp(1, self.limit) } else { 1 };
            let runs = tasks.chunks(tasks.len().div_ceil(parts));
            self.queue.extend(runs.map(|tasks| tasks.iter().map(Task::key).collect()));
        }
        let is_batched = |task: &Task| {
            task.source.is_plain_file() && batch::is_possible(&task.step) && !task.has_settings()
        };
        let (batched, single): (Vec<_>, Vec<_>) =
            due.into_iter().map(|(_, task)| task).partition(is_batched);
        let common_part = |Task { step, source, .. }: &Task| {
            step.spec()
                .lint
                .batch
                .iter()
                .map(|batch| batch.common_part(&source.document.path))
                .collect()
        };
        let groups = batch::group(batched, common_part).into_iter();
        let mut runs = Vec::from_iter(groups.flat_map(|group| batch::split(group, self.limit)));
        runs.extend(single.into_iter().map(|task| vec![task]));
        runs.sort_by_key(|tasks| {
            (tasks[0].step.spec().lint.reach == Reach::File, tasks.len() == 1)
        });
        self.queue.extend(runs.iter().map(|tasks| tasks.iter().map(Task::key).collect()));
    }

    /// The place in the queue of a run that may start now.
    fn next_in_queue(&self) -> Option<usize> {
        let may_hurry = self.focus.is_some()
            && (self.running.len() < 2 * self.limit || self.first_to_yield().is_some());
        let urgent =
            may_hurry.then(|| self.queue.iter().position(|keys| self.has_focus(keys))).flatten();
        urgent.or((self.running.len() < self.limit && !self.queue.is_empty()).then_some(0))
    }

    /// Of the runs for other files than the focus, the one that has the least work to lose.
    fn first_to_yield(&self) -> Option<Id> {
        let others = self.running.iter().filter(|(_, run)| !self.has_focus(&run.keys));
        others.max_by_key(|(_, run)| run.started).map(|(id, _)| *id)
    }

    fn has_focus(&self, keys: &[RunKey]) -> bool {
        Some(&self.slots[&keys[0]].task.file) == self.focus.as_ref()
    }
}
