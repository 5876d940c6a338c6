//! A bar on standard error, when that is a terminal and the wait is long.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

pub const TICK: Duration = Duration::from_millis(100);
const PATIENCE: Duration = Duration::from_millis(700);
const WIDTH: usize = 24;

/// Dropping it wipes the bar.
#[derive(Debug)]
pub struct Progress {
    total: usize,
    started: Instant,
    is_wanted: bool,
    /// The length of the line on the screen.
    drawn: usize,
}

impl Progress {
    pub fn new(total: usize) -> Self {
        let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        Self {
            total,
            started: Instant::now(),
            is_wanted: io::stderr().is_terminal() && !is_dumb,
            drawn: 0,
        }
    }

    pub fn show(&mut self, done: usize) {
        let elapsed = self.started.elapsed();
        if !self.is_wanted || elapsed < PATIENCE {
            return;
        }
        let bar = "=".repeat(done * WIDTH / self.total.max(1));
        let line = format!("Linting [{bar:WIDTH$}] {done}/{} {}s", self.total, elapsed.as_secs());
        self.drawn = line.len();
        let _ = io::stderr().write_all(format!("\r{line}").as_bytes());
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.drawn > 0 {
            let _ = write!(io::stderr(), "\r{}\r", " ".repeat(self.drawn));
        }
    }
}
