//! Decides which tools keep a process waiting: those of the file being edited, for a while.

use std::time::{Duration, Instant};

use super::scheduler::{Scheduler, Slot};
use crate::runner::resident;

const MAX_WAITING: usize = 6;
const LONGEST_WAIT: Duration = Duration::from_secs(60);

impl Scheduler {
    pub fn next_warm_up(&self) -> Option<Instant> {
        self.slots.values().filter_map(|slot| slot.warm_at).min()
    }

    pub fn warm_up_due(&mut self) {
        let (now, mut due) = (Instant::now(), Vec::new());
        for (key, Slot { warm_at, task, .. }) in &mut self.slots {
            let is_wanted =
                self.focus.as_ref() == Some(&task.file) && task.step.tool.runs_on_edit();
            due.extend(warm_at.take_if(|at| *at <= now).filter(|_| is_wanted).map(|_| key.clone()));
        }
        for key in &due {
            self.cool_down();
            let others = self.slots.iter().filter(|(other, _)| *other != key);
            if others.filter(|(_, slot)| slot.linter.runner.is_warm()).count() < MAX_WAITING {
                let slot = &self.slots[key];
                slot.linter.runner.warm_up(&slot.task.source.document);
            }
        }
    }

    pub fn cool_down(&self) {
        resident::end_idle();
        for slot in self.slots.values() {
            let has_focus = self.focus.as_ref() == Some(&slot.task.file);
            slot.linter.runner.cool_down(if has_focus { LONGEST_WAIT } else { Duration::ZERO });
        }
    }
}
