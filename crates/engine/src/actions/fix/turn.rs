//! One tool's turn, in all the files where it is due.

use std::collections::HashSet;
use std::sync::Arc;

use lintmux_config::ToolId;
use lintmux_config::keys::FixReports;

use super::lint::{Which, is_linted_on_disk, lint};
use super::own_fixer::{self, Request};
use super::rehearsal::meets_hidden_fix;
use super::target::{FileFix, Note, save_all};
use super::{may_mend, reports_its_fixes, rounds, verify};
use crate::actions::fix_all::keeps_word_count;
use crate::text::{self, Edit};
use crate::{Finding, Step, job};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Method {
    OwnFixer,
    ReportedFixes,
}

/// A file whose turn it is.
pub(super) struct Turn<'a> {
    pub file: &'a mut FileFix,
    pub step: Arc<Step>,
    pub method: Method,
}

pub(super) async fn take(tool: ToolId, files: &mut [FileFix], jobs: usize) {
    let mut turns: Vec<Turn<'_>> =
        files.iter_mut().filter_map(|file| Turn::new(file, tool)).collect();
    // Where nothing can be hidden, a tool's own fixer needs no findings to go by.
    let needs_findings = |file: &FileFix, step: &Step| {
        step.tool.id() == tool && (step.tool.fixer().is_none() || may_hide(file, step))
    };
    lint(&mut files_of(&mut turns), Which::Current, needs_findings, jobs).await;
    turns.retain_mut(Turn::has_work);
    rehearse(&mut turns, jobs).await;

    let request = |(number, Turn { file, step, method }): (usize, &Turn<'_>)| {
        let (document, has_mark) = (file.current.document.clone(), file.current.has_mark);
        (*method == Method::OwnFixer).then(|| Request {
            number,
            step: step.clone(),
            document,
            has_mark,
        })
    };
    let requests = turns.iter().enumerate().filter_map(request).collect();
    for (number, result) in own_fixer::run(requests, jobs).await {
        match result {
            Ok((text, has_mark)) => turns[number].propose(text, has_mark),
            Err(failure) => {
                let Turn { file, step, .. } = &mut turns[number];
                file.fail(step, failure);
            }
        }
    }
    turns.retain(|turn| turn.method == Method::ReportedFixes || turn.file.verified.is_some());

    // The other linters see the old text while the disk still has it. Elsewhere they are asked
    // only if the new text has an error.
    let count = turns.len();
    let is_cheapest_now = |file: &FileFix, step: &Step| {
        step.tool.id() != tool && is_linted_on_disk(file, step, count)
    };
    lint(&mut files_of(&mut turns), Which::Verified, is_cheapest_now, jobs).await;
    rounds::apply(tool, &mut turns, jobs).await;

    turns.retain(|turn| turn.file.verified.is_some());
    verify::judge(&mut turns, jobs).await;
    let changed: HashSet<_> =
        turns.iter().map(|turn| turn.file.current.document.path.clone()).collect();
    // A text that was taken back may be on disk, where the next tool would read it.
    save_all(files.iter_mut().filter(|file| file.storage.was_written()).collect());
    // A type checker's answer for one file may rest on those that have just changed.
    for file in files.iter_mut().filter(|_| !changed.is_empty()) {
        if !changed.contains(&file.current.document.path) {
            let fixers = file.steps.iter().filter(|step| super::can_fix(&step.tool));
            let kept: Vec<ToolId> = fixers.map(|step| step.tool.id()).collect();
            file.current.runs.retain(|tool, _| kept.contains(tool));
        }
    }
}

/// Goes back to the tool's own fixer wherever that turns out to leave hidden findings alone. The
/// reported fixes of a tool that vouches for their independence give the same result anyway.
async fn rehearse(turns: &mut [Turn<'_>], jobs: usize) {
    let rehearsal = |(number, Turn { file, step, method }): (usize, &Turn<'_>)| {
        let is_worth_it = *method == Method::ReportedFixes
            && step.tool.fixer().is_some()
            && step.tool.keys.fix_reports == Some(FixReports::Complete)
            && !step.tool.reads_saved_files_only();
        let meets = is_worth_it
            .then(|| meets_hidden_fix(file.plan.clone(), step.clone(), file.current.clone()))?;
        Some(async move { (number, meets.await) })
    };
    let rehearsals = Vec::from_iter(turns.iter().enumerate().filter_map(rehearsal));
    for (number, meets_hidden_fix) in job::at_most(jobs, rehearsals).await {
        if !meets_hidden_fix {
            turns[number].method = Method::OwnFixer;
        }
    }
}

pub(super) fn files_of<'a>(turns: &'a mut [Turn<'_>]) -> Vec<&'a mut FileFix> {
    turns.iter_mut().map(|turn| &mut *turn.file).collect()
}

fn may_hide(file: &FileFix, step: &Step) -> bool {
    file.current.hidden.may_apply(&file.plan, step, &file.current.document)
}

impl<'a> Turn<'a> {
    fn new(file: &'a mut FileFix, tool: ToolId) -> Option<Self> {
        let step = file.due.remove(file.due.iter().position(|step| step.tool.id() == tool)?);
        let goes_by_reports =
            step.tool.fixer().is_none() || (reports_its_fixes(&step.tool) && may_hide(file, &step));
        let method = if goes_by_reports { Method::ReportedFixes } else { Method::OwnFixer };
        Some(Self { file, step, method })
    }

    /// False if the tool's findings, where they are known, leave it nothing to mend.
    fn has_work(&mut self) -> bool {
        let run = self.file.current.runs.get(&self.step.tool.id());
        if let Some(Err(failure)) = run.map(|run| run.result.as_ref().map_err(Clone::clone)) {
            self.file.fail(&self.step, failure);
            return false;
        }
        let sorted = self.file.current.sorted(&self.file.plan, &self.step);
        sorted.is_none_or(|sorted| sorted.shown.iter().any(may_mend))
    }

    /// Takes what the tool's own fixer made of the text, or the part of it that mends only shown
    /// findings.
    fn propose(&mut self, mut new: String, mut has_mark: bool) {
        let Self { file, step, .. } = self;
        let sorted = file
            .current
            .sorted(&file.plan, step)
            .filter(|sorted| !sorted.hidden.is_empty() && !reports_its_fixes(&step.tool));
        if let Some(sorted) = sorted {
            let old = file.current.document.text.clone();
            let edits = text::difference(&old, &new);
            let is_at = |edit: &Edit, findings: &[Finding]| {
                let (start, end) =
                    (old.line_around(edit.range.start).start, old.line_around(edit.range.end).end);
                findings
                    .iter()
                    .any(|finding| finding.range.start <= end && start <= finding.range.end)
            };
            if edits.iter().any(|edit| is_at(edit, &sorted.hidden) && !is_at(edit, &sorted.shown)) {
                file.fix_only_shown.insert(step.tool.id());
            }
            if file.fix_only_shown.contains(&step.tool.id()) {
                // An edit away from every finding is the far half of some fix, such as a move.
                let can_part = edits
                    .iter()
                    .all(|edit| is_at(edit, &sorted.shown) || is_at(edit, &sorted.hidden));
                let wanted = edits.iter().filter(|edit| is_at(edit, &sorted.shown));
                let is_apart = |edit: &&Edit| {
                    can_part
                        && !is_at(edit, &sorted.hidden)
                        && keeps_word_count(&old, std::slice::from_ref(edit))
                };
                let (apart, entangled): (Vec<&Edit>, Vec<&Edit>) = wanted.partition(is_apart);
                if !entangled.is_empty() {
                    file.note(mends_hidden(step));
                }
                new = text::apply(&old, &Vec::from_iter(apart.into_iter().cloned()));
                has_mark = file.current.has_mark;
            }
        }
        let next = file.current.with_text(new, has_mark);
        file.propose(step, next);
    }
}

pub(super) fn mends_hidden(step: &Step) -> Note {
    let name = &step.tool.name;
    Note::Warning(format!(
        "some of {name}'s fixes cannot be told apart from those of hidden findings"
    ))
}
