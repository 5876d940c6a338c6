//! Decides when each tool runs.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use lintmux_config::{Tool, ToolId};
use lintmux_engine::run::LiveLinter;
use lintmux_engine::{Failure, Outcome, Step};
use tokio::task::AbortHandle;

use super::State;
use super::file::File;
use crate::event::Event;
use crate::from_proto::FileKey;
use crate::outbox::Progress;

/// Lets the findings reach the editor before the next process takes a core.
const WARM_DELAY: Duration = Duration::from_millis(5);

/// Names a series of runs, of which only the newest counts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RunKey {
    pub scope: Scope,
    pub tool: ToolId,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scope {
    File(FileKey),
    /// One run answers for every open file below this root.
    Root(PathBuf),
}

pub struct Slot {
    pub linter: Arc<LiveLinter>,
    /// The document that the next or current run is for.
    pub file: FileKey,
    /// How long its runs take.
    cost: Duration,
    due: Option<Instant>,
    /// When to start a process that waits for the next run.
    pub warm_at: Option<Instant>,
    running: Option<Run>,
}

/// Dropping it ends the run, and its processes with it.
struct Run {
    generation: u64,
    started: Instant,
    task: AbortHandle,
    _progress: Option<Progress>,
}

impl RunKey {
    pub fn new(file: &FileKey, step: &Step) -> Self {
        let scope = if step.is_shared() {
            Scope::Root(step.root.clone())
        } else {
            Scope::File(file.clone())
        };
        Self { scope, tool: step.tool.id() }
    }
}

impl Slot {
    pub fn is_idle(&self) -> bool {
        self.due.is_none() && self.running.is_none()
    }
}

impl State {
    pub(super) fn schedule_now(&mut self, key: &FileKey, is_wanted: impl Fn(&Tool) -> bool) {
        let Some(plan) = self.files.get(key).map(|file| file.plan.clone()) else {
            return;
        };
        let now = Instant::now();
        for step in plan.linters().filter(|step| is_wanted(&step.tool)) {
            self.schedule(key, step, |_| now);
        }
    }

    pub(super) fn schedule_after_edit(&mut self, key: &FileKey, edited: Instant) {
        let Some(File { plan, open: Some(open), .. }) = self.files.get(key) else {
            return;
        };
        let (plan, typing) = (plan.clone(), open.typing);
        for step in plan.linters().filter(|step| step.tool.runs_on_edit()) {
            self.schedule(key, step, |cost| {
                edited
                    + plan.project.config.debounce(&step.tool).unwrap_or_else(|| typing.wait(cost))
            });
        }
    }

    /// Ends the step's current run, and sets the time of its next. `when` is given the tool's cost.
    pub(super) fn schedule(
        &mut self,
        file: &FileKey,
        step: &Arc<Step>,
        when: impl FnOnce(Duration) -> Instant,
    ) {
        if !self.can_run(file, step) {
            return;
        }
        let linter = || Arc::new(LiveLinter::new(step.clone(), self.memory.clone()));
        let new = || Slot {
            linter: linter(),
            file: file.clone(),
            cost: Duration::ZERO,
            due: None,
            warm_at: None,
            running: None,
        };
        let slot = self.slots.entry(RunKey::new(file, step)).or_insert_with(new);
        if !slot.linter.step().is_same_as(step) {
            slot.linter = linter();
        }
        let due = when(slot.cost);
        (slot.file, slot.running, slot.due) = (file.clone(), None, Some(due));
        // A burst of typing is time enough for the next process to load.
        slot.warm_at = (slot.linter.can_warm() && !slot.linter.is_warm())
            .then(Instant::now)
            .filter(|now| *now < due);
    }

    /// When the next run that has room is due.
    pub(super) fn next_run(&self) -> Option<Instant> {
        let running = self.running();
        self.slots
            .values()
            .filter(|slot| running < self.bound(slot))
            .filter_map(|slot| slot.due)
            .min()
    }

    pub(super) fn start_due_runs(&mut self) {
        if self.next_run().is_none_or(|due| due > Instant::now()) {
            return;
        }
        // A run must never use config that has just changed.
        self.refresh();
        let now = Instant::now();
        let due = self.slots.iter().filter(|(_, slot)| slot.due.is_some_and(|due| due <= now));
        let mut due: Vec<_> = due
            .map(|(key, slot)| {
                (self.active.as_ref() != Some(&slot.file), slot.due, self.bound(slot), key.clone())
            })
            .collect();
        due.sort();
        for (running, (_, _, bound, key)) in (self.running()..).zip(due) {
            if running >= bound {
                break;
            }
            self.start(key);
        }
    }

    pub(super) fn end_run(
        &mut self,
        key: &RunKey,
        generation: u64,
        result: Result<Outcome, Failure>,
    ) {
        let Some(slot) = self.slots.get_mut(key) else {
            return;
        };
        // The one place where a late result is told from a wanted one.
        let Some(run) = slot.running.take_if(|run| run.generation == generation) else {
            return;
        };
        let took = run.started.elapsed();
        slot.cost = if slot.cost.is_zero() { took } else { (slot.cost + took) / 2 };
        let (tool, file) = (slot.linter.step().tool.clone(), slot.file.clone());
        slot.warm_at =
            (result.is_ok() && slot.linter.can_warm()).then(|| Instant::now() + WARM_DELAY);
        self.take_result(key, &tool, &file, result);
    }

    /// Drops the runs and findings of every tool that no open file has any more.
    pub(super) fn drop_unwanted(&mut self) {
        let mut wanted = BTreeSet::new();
        for (key, file) in self.files.iter().filter(|(_, file)| file.open.is_some()) {
            for step in file.plan.linters() {
                if !self.can_run(key, step) {
                    continue;
                }
                let run_key = RunKey::new(key, step);
                // A shared run outlives the document that asked for it.
                if let Some(slot) =
                    self.slots.get_mut(&run_key).filter(|slot| !self.files.contains_key(&slot.file))
                {
                    slot.file = key.clone();
                }
                wanted.insert(run_key);
            }
        }
        self.slots.retain(|key, _| wanted.contains(key));
        self.files.values_mut().for_each(|file| file.drop_results(|key| !wanted.contains(key)));
    }

    pub(super) fn can_run(&self, file: &FileKey, step: &Step) -> bool {
        let has_nothing_to_read =
            matches!(file, FileKey::Uri(_)) && step.tool.reads_saved_files_only();
        !has_nothing_to_read
            && !step.tool.names().iter().any(|name| self.switched_off.contains(*name))
    }

    fn running(&self) -> usize {
        self.slots.values().filter(|slot| slot.running.is_some()).count()
    }

    /// How many runs may be under way for this one to start. The document being edited has room of
    /// its own, so that a hundred files just opened cannot make it wait.
    fn bound(&self, slot: &Slot) -> usize {
        static BOUND: std::sync::LazyLock<usize> = std::sync::LazyLock::new(|| {
            std::thread::available_parallelism().map_or(4, |cores| cores.get().max(4))
        });
        if self.active.as_ref() == Some(&slot.file) { *BOUND * 2 } else { *BOUND }
    }

    fn start(&mut self, key: RunKey) {
        let Some(slot) = self.slots.get_mut(&key) else {
            return;
        };
        (slot.due, slot.warm_at) = (None, None);
        let Some(document) = self.files.get(&slot.file).map(|file| file.document.clone()) else {
            return;
        };
        self.runs_started += 1;
        let (generation, linter, events) =
            (self.runs_started, slot.linter.clone(), self.events.clone());
        let progress = self
            .editor
            .shows_progress
            .then(|| self.outbox.progress(generation, linter.step().tool.name.clone()));
        let task = tokio::spawn(async move { linter.lint(&document).await });
        slot.running = Some(Run {
            generation,
            started: Instant::now(),
            task: task.abort_handle(),
            _progress: progress,
        });
        // A second task, so that a run that panics still ends.
        tokio::spawn(async move {
            let result = task.await.unwrap_or_else(|error| Err(error.into()));
            let _ = events.send(Event::RunEnded { key, generation, result });
        });
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        self.task.abort();
    }
}
