//! A tool's turn in one file, and the way in which it fixes there.

use std::sync::Arc;

use lintmux_config::ToolId;

use super::around_hidden::shown_part;
use super::file_fix::FileFix;
use super::own_fixer::Rewritten;
use crate::Step;
use crate::actions::independent::may_mend;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    OwnFixer,
    ReportedFixes,
}

pub struct Turn<'a> {
    pub file: &'a mut FileFix,
    pub step: Arc<Step>,
    pub method: Method,
}

pub fn files_of<'a>(turns: &'a mut [Turn<'_>]) -> Vec<&'a mut FileFix> {
    turns.iter_mut().map(|turn| &mut *turn.file).collect()
}

/// Where nothing can be hidden, a tool's own fixer needs no findings to go by.
pub fn needs_findings(file: &FileFix, step: &Step) -> bool {
    let may_hide =
        || file.current.hidden.may_apply(&file.plan, step, &file.current.source.document);
    step.spec().fix.fixer.is_none() || is_inside_host(file, step) || may_hide()
}

/// Then a tool's fixer would not keep to the bytes of what it mends, or must be run for each part.
pub fn is_inside_host(file: &FileFix, step: &Step) -> bool {
    file.plan.is_notebook() || step.tool.inner().is_some()
}

impl<'a> Turn<'a> {
    /// `None` unless the tool is due in the file.
    pub fn new(file: &'a mut FileFix, tool: ToolId) -> Option<Self> {
        let step = file.due.remove(file.due.iter().position(|step| step.tool.id() == tool)?);
        let is_given_notebook = file.plan.is_notebook() && step.tool.inner().is_none();
        let goes_by_reports =
            is_given_notebook || (step.spec().fix.is_all_reported() && needs_findings(file, &step));
        let method = if goes_by_reports { Method::ReportedFixes } else { Method::OwnFixer };
        Some(Self { file, step, method })
    }

    /// False if the tool's findings, where they are known, leave it nothing to mend.
    pub fn has_work(&mut self) -> bool {
        let run = self.file.current.runs.get(&self.step.tool.id());
        if let Some(failure) = run.and_then(|run| run.result.as_ref().err().cloned()) {
            self.file.fail(&self.step, failure);
            return false;
        }
        let sorted = self.file.current.sorted(&self.file.plan, &self.step);
        sorted.is_none_or(|sorted| sorted.shown.iter().any(may_mend))
    }

    /// Takes what the tool's own fixer made of the text.
    pub fn propose(&mut self, rewritten: Rewritten) {
        let Self { file, step, .. } = self;
        let (new, has_mark) = match rewritten {
            Ok(rewritten) => rewritten,
            Err(failure) => return file.fail(step, failure),
        };
        match (!step.spec().fix.is_all_reported()).then(|| shown_part(file, step, &new)).flatten() {
            Some(part) => file.propose(step, part, file.current.source.has_mark()),
            None => file.propose(step, new, has_mark),
        };
    }
}
