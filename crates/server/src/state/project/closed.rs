//! The findings that a check of the project has left in files, for while they are not open.

use std::collections::{BTreeMap, HashSet};
use std::path::PathBuf;

use lintmux_engine::actions::TurnOff;
use lintmux_engine::job::{FileId, RunKey, ToolResult};
use lintmux_engine::{Document, Finding, Text, paths};

use crate::beside::Beside;
use crate::lsp;
use crate::state::file::File;

/// Neovim makes a buffer for each file that it gets findings for.
pub const MAX_FILES: usize = 1000;
pub const MAX_FINDINGS: usize = 10_000;
const MAX_FINDINGS_IN_A_FILE: usize = 1000;

#[derive(Default)]
pub struct ClosedFiles {
    /// By their identity.
    pub files: BTreeMap<PathBuf, Closed>,
    /// Every file that the check looked at.
    pub linted: HashSet<PathBuf>,
}

#[derive(Clone)]
pub struct Closed {
    pub document: Document,
    /// Reviewed, and placed in that text.
    pub findings: Vec<Finding>,
}

impl ClosedFiles {
    /// What is kept for a file of the server's job.
    pub fn of(&self, key: &FileId, file: &File) -> Option<&Closed> {
        let may_have_some = !self.files.is_empty() && matches!(key, FileId::Path(_));
        may_have_some.then(|| self.files.get(file.identity()))?
    }

    /// Drops the findings of a rule that the user has turned off.
    pub fn forget(&mut self, off: &TurnOff) {
        for Closed { document, findings } in self.files.values_mut() {
            findings.retain(|finding| !off.hides(&document.path, finding));
        }
    }

    /// Puts `closed` in the place of what the file had, as far as the bounds allow.
    pub fn put(&mut self, identity: PathBuf, closed: Closed) {
        self.files.remove(&identity);
        let count: usize = self.files.values().map(|file| file.findings.len()).sum();
        let closed = Closed::new(closed.document, closed.findings, MAX_FINDINGS - count);
        if !closed.findings.is_empty() && self.files.len() < MAX_FILES {
            self.files.insert(identity, closed);
        }
    }
}

impl Closed {
    /// It keeps the most severe findings that there is `room` for.
    pub fn new(document: Document, mut findings: Vec<Finding>, room: usize) -> Self {
        findings.sort_by_key(|finding| finding.severity);
        findings.truncate(room.min(MAX_FINDINGS_IN_A_FILE));
        findings.sort_by_key(|finding| finding.range.start);
        // A fix is made only from a run on the open file.
        findings.iter_mut().for_each(|finding| finding.fixes = Vec::new());
        Self { document, findings }
    }

    /// What holds for the text on disk once `file` is closed. `live` is what it showed.
    pub fn after(file: &File, live: Vec<Finding>, earlier: Option<&Self>) -> Self {
        let buffer = file.document();
        let Ok(saved) = Document::read(&buffer.path, file.plan.project.config.max_file_size())
        else {
            return Self::new(buffer.clone(), Vec::new(), 0);
        };
        let mut findings = earlier.map(|old| old.placed_in(&saved.text)).unwrap_or_default();
        // Line by line, since Neovim adds a final line end to the text that it sends.
        if saved.text.lines().eq(buffer.text.lines()) {
            let is_replaced = |old: &Finding| has_result(file, old) || old.tool.name == "lintmux";
            findings.retain(|old| !is_replaced(old));
            let live = Self { document: buffer.clone(), findings: live };
            findings.extend(live.placed_in(&saved.text));
        }
        Self::new(saved, findings, usize::MAX)
    }

    pub fn uri(&self) -> lsp::Uri {
        paths::to_uri(&self.document.path).into()
    }

    /// The findings of the tools that have said nothing newer of `file`, placed in its text.
    pub fn beside(&self, file: &File) -> Vec<Finding> {
        let mut findings = self.placed_in(&file.document().text);
        findings.retain(|finding| !has_result(file, finding));
        findings
    }

    /// Lets a file that has just been opened show the findings until its own tools have run.
    pub fn hand_to(&self, key: &FileId, file: &mut File, others: &[Beside]) {
        let mut findings = self.beside(file);
        let language = &file.plan.language;
        findings
            .retain(|finding| !others.iter().any(|other| other.covers(&finding.tool, language)));
        for step in file.plan.linters() {
            let own = findings.iter().filter(|finding| finding.tool.name == step.tool.name);
            let (tool, findings) = (step.tool.clone(), Vec::from_iter(own.cloned()));
            if !findings.is_empty() {
                let result = ToolResult { tool, findings, is_current: false };
                file.results.insert(RunKey::new(key, step), result);
            }
        }
        file.has_news = true;
    }

    fn placed_in(&self, text: &Text) -> Vec<Finding> {
        let mut findings = self.findings.clone();
        Finding::carry(&mut findings, &self.document.text, text);
        findings
    }
}

fn has_result(file: &File, finding: &Finding) -> bool {
    file.results.values().any(|result| result.tool.name == finding.tool.name)
}
