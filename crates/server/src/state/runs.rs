//! Tells the engine's scheduler which runs the editor's doings call for.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::{Duration, Instant};

use lintmux_config::Tool;
use lintmux_engine::job::{FileId, Finished, RunKey, Task};
use lintmux_engine::{Step, paths};

use super::State;
use super::file::View;
use crate::lsp::MessageType;

impl State {
    pub(super) fn schedule_now(&mut self, key: &FileId, is_wanted: impl Fn(&Tool) -> bool) {
        let (plan, now) = (self.job.files.get(key).map(|file| file.plan.clone()), Instant::now());
        for step in plan.iter().flat_map(|plan| plan.linters()).filter(|step| is_wanted(&step.tool))
        {
            self.schedule(key, step, |_| now);
        }
    }

    /// `when` is given the time that the tool's runs take.
    pub(super) fn schedule(
        &mut self,
        key: &FileId,
        step: &Arc<Step>,
        when: impl FnOnce(Duration) -> Instant,
    ) {
        if self.can_run(key, step) {
            let source = self.job.files[key].source.clone();
            self.job.scheduler.submit(Task { file: key.clone(), step: step.clone(), source }, when);
        }
    }

    /// Runs the tools again whose answers rest on something that has changed.
    pub(super) fn schedule_outdated(&mut self) {
        let mut outdated = self.job.scheduler.outdated();
        if outdated.is_empty() {
            return;
        }
        let mut due = Vec::new();
        for (key, file) in self.open_files() {
            let steps = file.plan.linters().filter(|step| outdated.remove(&RunKey::new(key, step)));
            due.extend(steps.map(|step| (key.clone(), step.clone())));
        }
        due.iter().for_each(|(key, step)| self.schedule(key, step, |_| Instant::now()));
    }

    pub(super) fn start_due_runs(&mut self) {
        if self.job.scheduler.next_start().is_some_and(|due| due <= Instant::now()) {
            // A run must never use config that has just changed.
            self.refresh();
            let outbox = self.editor.shows_progress.then_some(&self.outbox);
            self.job
                .scheduler
                .start_due(|step| Box::new(outbox.map(|outbox| outbox.progress(&step.tool.name))));
        }
    }

    pub(super) fn end_run(&mut self, finished: Finished) {
        let failure = self.job.take(finished, |document| {
            let view = View::new(paths::to_uri(&document.path).into(), None);
            (Arc::new(self.projects.plan(document, "")), view)
        });
        failure.inspect(|message| self.outbox.show(MessageType::Error, message));
    }

    /// Drops the runs and findings of every tool that no open file has any more.
    pub(super) fn drop_unwanted(&mut self) {
        let mut wanted = BTreeSet::new();
        for (key, file) in self.open_files() {
            let steps = file.plan.linters().filter(|step| self.can_run(key, step));
            wanted.extend(steps.map(|step| RunKey::new(key, step)));
        }
        self.job.retain(&wanted);
    }

    pub(super) fn can_run(&self, file: &FileId, step: &Step) -> bool {
        let has_nothing_to_read =
            matches!(file, FileId::Unsaved(_)) && step.tool.reads_saved_files_only();
        let language = self.job.files.get(file).map_or("", |file| &file.plan.language);
        !has_nothing_to_read
            && !self.beside.iter().any(|other| other.covers(&step.tool, language))
            && !step.tool.names().iter().any(|name| self.switched_off.contains(*name))
    }
}
