//! A bar on standard error, when that is a terminal and the wait is long.

use std::time::{Duration, Instant};

use crate::status_line::StatusLine;

const PATIENCE: Duration = Duration::from_millis(700);
const WIDTH: usize = 24;

/// Gives what draws the bar, when told how many runs are done, and of how many.
pub fn start() -> Box<dyn FnMut(usize, usize) + Send> {
    let (started, mut bar) = (Instant::now(), StatusLine::new());
    Box::new(move |done, total| {
        if started.elapsed() >= PATIENCE {
            let filled = "=".repeat(done * WIDTH / total.max(1));
            bar.draw(&format!(
                "Linting [{filled:WIDTH$}] {done}/{total} {}s",
                started.elapsed().as_secs()
            ));
        }
    })
}
