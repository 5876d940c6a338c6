//! Runs what a [`Check`] has submitted, and keeps what is wanted of the results.

use std::io;
use std::path::Path;
use std::sync::Arc;

use super::check::{Check, is_worth_keeping};
use super::request::is_among;
use super::scheduler::{Finished, Scheduler};
use super::task::Task;
use crate::{Choice, Document, Outcome, Step, Stray};

impl Check {
    pub(super) fn run_waiting(&mut self) -> io::Result<()> {
        let mut scheduler =
            std::mem::replace(&mut self.job.scheduler, Scheduler::new(self.request.jobs));
        self.walks.submit(&mut scheduler, self.scope.is_narrowed());
        let progress = (self.request.progress)();
        // As a task of the runtime, it is dropped with it, and that ends its processes.
        let running = self.runtime.spawn(async move { scheduler.finish_all(progress).await });
        for mut finished in self.runtime.block_on(running)? {
            if let Finished { task: Task { step, .. }, result: Ok(outcome), .. } = &mut finished {
                match step.tool.lints_workspace() {
                    true => self.note_unseen_stop(step, outcome),
                    false => {
                        outcome.elsewhere.retain(|(other, _)| self.is_of_another_kind(step, other))
                    }
                }
            }
            let Finished { task: task @ Task { step, source, .. }, result, .. } = &finished;
            let place = self.cache_slots.remove(&task.key()).zip(self.cache.as_mut());
            // A tool that read the file for itself may have read a newer one.
            if let (Some((slot, cache)), Ok(outcome)) = (place, result)
                && Arc::ptr_eq(&outcome.document.text, &source.document.text)
                && (!source.is_plain_file() || source.document.is_saved())
            {
                cache.put(slot, step, &outcome.findings);
            }
            self.job.take(finished, |document| (self.planner.plan(document), ()));
        }
        self.job.files.retain(|_, file| is_worth_keeping(file));
        self.waiting_bytes = 0;
        Ok(())
    }

    /// Whether only the tool's own walk could know that it is for `document`, and it is wanted there.
    fn is_of_another_kind(&mut self, step: &Step, document: &Document) -> bool {
        let (plan, tool) = (self.planner.plan(document), &step.tool);
        let is_listed_alone =
            matches!(step.choice, Choice::Listed(_)) && !is_among(tool, &self.request.tools);
        let is_detected = plan.project.config.tools_for(&plan.language).detected_at.is_some();
        (is_detected || !is_listed_alone)
            && plan.ignored.is_none()
            && !tool.is_for(&plan.language)
            && !plan.steps.iter().any(|other| other.tool.name == tool.name)
            && tool.applies_to(&document.path, plan.project.glob_base())
    }

    /// A finding that stopped the tool says so well enough, unless its file was not asked about.
    fn note_unseen_stop(&mut self, step: &Step, outcome: &Outcome) {
        for Stray { file, message } in &outcome.strays {
            let is_there = |(other, _): &(Document, _)| other.path == Path::new(file);
            if outcome.elsewhere.iter().any(is_there) && !self.scope.holds(Path::new(file)) {
                self.errors.insert(format!("{} {message}", step.tool.name));
            }
        }
    }
}
