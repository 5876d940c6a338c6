//! The text that `doctor` prints: sections of labelled rows, and last what to do.

use std::fmt::{Display, Write};
use std::path::{Path, PathBuf};

use lintmux_config::Tool;

const LABEL_WIDTH: usize = 16;

pub struct Report {
    here: PathBuf,
    text: String,
    advice: Vec<String>,
}

impl Report {
    pub fn new(here: PathBuf) -> Self {
        Self { here, text: String::new(), advice: Vec::new() }
    }

    pub fn heading(&mut self, title: impl Display) {
        let gap = if self.text.is_empty() { "" } else { "\n" };
        let _ = writeln!(self.text, "{gap}{title}");
    }

    pub fn line(&mut self, text: impl Display) {
        let _ = writeln!(self.text, "  {text}");
    }

    pub fn row(&mut self, label: &str, value: impl Display) {
        let value = value.to_string().replace('\n', &format!("\n  {:LABEL_WIDTH$} ", ""));
        self.line(format!("{label:LABEL_WIDTH$} {value}"));
    }

    pub fn advise(&mut self, advice: String) {
        if !self.advice.contains(&advice) {
            self.advice.push(advice);
        }
    }

    pub fn advise_install(&mut self, tool: &Tool) {
        self.advise(match &tool.spec().detection.install {
            Some(how) => format!("Install {}: {how}", tool.name),
            None => format!("Install the program of {}, or put its folder on PATH.", tool.name),
        });
    }

    /// Short, if it lies below the current folder.
    pub fn path(&self, path: &Path) -> String {
        match path.strip_prefix(&self.here) {
            Ok(inside) if inside.as_os_str().is_empty() => ".".to_owned(),
            inside => inside.unwrap_or(path).display().to_string(),
        }
    }

    pub fn is_well(&self) -> bool {
        self.advice.is_empty()
    }

    /// File names and tools' words cannot steer the terminal.
    pub fn finish(mut self) -> String {
        self.heading(if self.is_well() { "Nothing needs doing." } else { "What to do" });
        std::mem::take(&mut self.advice)
            .into_iter()
            .for_each(|advice| self.line(format!("- {advice}")));
        self.text.replace(|c: char| c.is_control() && c != '\n' && c != '\t', "\u{FFFD}")
    }
}
