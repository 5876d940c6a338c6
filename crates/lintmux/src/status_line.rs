//! One line on standard error that says what is going on, when that is a terminal.

use std::io::{self, IsTerminal, Write};

use unicode_width::UnicodeWidthStr;

/// Dropping it wipes the line.
#[derive(Debug)]
pub struct StatusLine {
    is_wanted: bool,
    /// How many cells of the screen have been written to.
    drawn: usize,
}

impl StatusLine {
    pub fn new() -> Self {
        let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        Self { is_wanted: io::stderr().is_terminal() && !is_dumb, drawn: 0 }
    }

    pub fn draw(&mut self, line: &str) {
        if self.is_wanted {
            let line = line.replace(char::is_control, "\u{FFFD}");
            self.drawn = self.drawn.max(line.width());
            let padding = " ".repeat(self.drawn - line.width());
            let _ = io::stderr().write_all(format!("\r{line}{padding}").as_bytes());
        }
    }
}

impl Drop for StatusLine {
    fn drop(&mut self) {
        if self.drawn > 0 {
            let _ = write!(io::stderr(), "\r{}\r", " ".repeat(self.drawn));
        }
    }
}
