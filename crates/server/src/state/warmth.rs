//! Decides which tools keep a process waiting: those of the document being edited, for a while.

use std::time::{Duration, Instant};

use super::{RunKey, State};

const MAX_WAITING: usize = 6;
const LONGEST_WAIT: Duration = Duration::from_secs(60);

impl State {
    pub(super) fn warm_up_due(&mut self) {
        let now = Instant::now();
        let due = self
            .slots
            .iter_mut()
            .filter_map(|(key, slot)| slot.warm_at.take_if(|at| *at <= now).map(|_| key.clone()));
        for key in due.collect::<Vec<_>>() {
            self.warm_up(&key);
        }
    }

    fn warm_up(&self, key: &RunKey) {
        let Some(slot) =
            self.slots.get(key).filter(|slot| self.active.as_ref() == Some(&slot.file))
        else {
            return;
        };
        self.cool_down();
        let waiting = self
            .slots
            .iter()
            .filter(|(other, slot)| *other != key && slot.linter.is_warm())
            .count();
        if let Some(file) = self
            .files
            .get(&slot.file)
            .filter(|_| waiting < MAX_WAITING && slot.linter.step().tool.runs_on_edit())
        {
            slot.linter.warm_up(&file.document);
        }
    }

    pub(super) fn cool_down(&self) {
        for slot in self.slots.values().filter(|slot| slot.linter.can_warm()) {
            let is_active = self.active.as_ref() == Some(&slot.file);
            slot.linter.cool_down(if is_active { LONGEST_WAIT } else { Duration::ZERO });
        }
    }
}
