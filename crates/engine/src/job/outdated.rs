//! Finds the results that have gone stale though their text is as it was.

use std::collections::BTreeSet;
use std::sync::Arc;

use lintmux_config::spec::Reach;

use super::scheduler::{Scheduler, Slot};
use super::task::{FileId, RunKey};
use crate::{Plan, Step};

impl Scheduler {
    /// Asks the disk whether anything that a result depends on has changed.
    pub fn look_at_disk(&mut self) {
        let has_changed = self.disk.refresh();
        for Slot { watch, task, is_idle, .. } in self.slots.values_mut() {
            if has_changed || watch.has_news() {
                watch.look(&task.step, &task.source.document.path, *is_idle, &mut self.disk);
            }
        }
    }

    /// Notes that `file` was saved. Another file of one of its tools may come to it by any number
    /// of imports.
    pub fn note_save(&mut self, file: &FileId, plan: &Plan) {
        self.look_at_disk();
        for Slot { watch, task, .. } in self.slots.values_mut() {
            let is_shared = |step: &Arc<Step>| step.tool.name == task.step.tool.name;
            watch.is_outdated |= task.file != *file
                && task.step.tool.cues().reads_other_files()
                && !task.step.tool.lints_workspace()
                && task.step.project.root == plan.project.root
                && plan.linters().any(is_shared);
        }
    }

    /// The runs to submit again now. Those of the file being edited go first, and alone.
    pub fn outdated(&mut self) -> BTreeSet<RunKey> {
        if self.slots.values().any(|slot| slot.is_idle && slot.watch.awaits_end()) {
            self.look_at_disk();
        }
        let has_focus = |slot: &Slot| {
            Some(&slot.task.file) == self.focus.as_ref()
                && slot.task.step.spec().lint.reach == Reach::File
        };
        let is_busy = |slot: &Slot| has_focus(slot) && (!slot.is_idle || slot.watch.is_outdated);
        let must_wait = self.slots.values().any(is_busy);
        let is_due =
            |slot: &Slot| slot.is_idle && slot.watch.is_outdated && (!must_wait || has_focus(slot));
        let due = self.slots.iter().filter(|(_, slot)| is_due(slot)).map(|(key, _)| key.clone());
        due.collect()
    }
}
