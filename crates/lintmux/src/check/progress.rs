//! A bar on standard error, when that is a terminal and the wait is long.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_millis(700);
const WIDTH: usize = 24;

/// Dropping it wipes the bar.
#[derive(Debug)]
struct Bar {
    /// The length of the line on the screen.
    drawn: usize,
}

/// Gives what draws the bar, when told how many runs are done, and of how many.
pub fn start() -> Box<dyn FnMut(usize, usize) + Send> {
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    let is_wanted = io::stderr().is_terminal() && !is_dumb;
    let (started, mut bar) = (Instant::now(), Bar { drawn: 0 });
    Box::new(move |done, total| {
        if is_wanted && started.elapsed() >= PATIENCE {
            let filled = "=".repeat(done * WIDTH / total.max(1));
            bar.draw(&format!(
                "Linting [{filled:WIDTH$}] {done}/{total} {}s",
                started.elapsed().as_secs()
            ));
        }
    })
}

impl Bar {
    fn draw(&mut self, line: &str) {
        self.drawn = line.len();
        let _ = io::stderr().write_all(format!("\r{line}").as_bytes());
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        if self.drawn > 0 {
            let _ = write!(io::stderr(), "\r{}\r", " ".repeat(self.drawn));
        }
    }
}
