//! How long to wait after an edit, when config does not say.

use std::time::{Duration, Instant};

/// An edit that comes this long after the one before it stands alone.
const PAUSE: Duration = Duration::from_millis(400);
const SHORTEST_WAIT: Duration = Duration::from_millis(40);
const LONGEST_COST_WAIT: Duration = Duration::from_secs(1);

/// The rhythm of the edits to one document.
#[derive(Clone, Copy, Debug, Default)]
pub struct Typing {
    last_edit: Option<Instant>,
    /// The recent time between edits. `None` outside a burst.
    gap: Option<Duration>,
}

impl Typing {
    pub fn record(&mut self, now: Instant) {
        let since =
            self.last_edit.replace(now).map(|last| now - last).filter(|since| *since < PAUSE);
        self.gap = since.map(|since| self.gap.map_or(since, |gap| (gap * 2 + since) / 3));
    }

    /// Nothing for a lone edit. In a burst, a little longer than the next key should take, and
    /// longer still for a tool that is dear to start in vain. `cost` is how long its runs take.
    pub fn wait(&self, cost: Duration) -> Duration {
        self.gap.map_or(Duration::ZERO, |gap| {
            (gap * 3 / 2).clamp(SHORTEST_WAIT, PAUSE) + (cost / 8).min(LONGEST_COST_WAIT)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wait_after(edit_times: &[u64], cost: u64) -> u128 {
        let (start, mut typing) = (Instant::now(), Typing::default());
        edit_times.iter().for_each(|at| typing.record(start + Duration::from_millis(*at)));
        typing.wait(Duration::from_millis(cost)).as_millis()
    }

    #[test]
    fn a_lone_edit_runs_at_once() {
        assert_eq!(wait_after(&[0], 5000), 0);
        assert_eq!(wait_after(&[0, 80, 160, 2000], 5000), 0);
    }

    #[test]
    fn a_burst_waits_past_the_next_key() {
        assert!(wait_after(&[0, 80, 160], 0) > 80);
        assert!(wait_after(&[0, 250, 500], 0) > 250);
    }

    #[test]
    fn a_costly_tool_waits_longer_but_not_without_end() {
        assert!(wait_after(&[0, 80], 2000) > wait_after(&[0, 80], 50));
        assert!(wait_after(&[0, 80], 60_000) < 1500);
    }
}
