//! What a check of the project has to show, and to say.

use std::collections::{BTreeSet, HashSet};
use std::path::PathBuf;
use std::sync::Arc;

use lintmux_engine::job::{Check, Reviewed};
use lintmux_engine::{Plan, paths};

use super::closed::{Closed, MAX_FILES, MAX_FINDINGS};
use crate::lsp::MessageType;

/// More would not fit an editor's message area. `lintmux check` prints all.
const MAX_TROUBLES_SHOWN: usize = 5;

pub struct Outcome {
    /// Those with findings, within the bounds, each with its identity.
    pub files: Vec<(PathBuf, Closed)>,
    /// Every file that was looked at.
    pub linted: HashSet<PathBuf>,
    pub plans: Vec<Arc<Plan>>,
    pub summary: (MessageType, String),
}

impl Outcome {
    pub fn of(mut check: Check, mut marked: Vec<Reviewed>, linted: &[PathBuf]) -> Self {
        marked.retain(|file| !file.review.shown.is_empty());
        let all = (marked.iter().map(|file| file.review.shown.len()).sum(), marked.len());
        let files = within_bounds(marked);
        let kept = (files.iter().map(|(_, file)| file.findings.len()).sum(), files.len());

        let in_words = |(findings, files)| {
            format!("{} in {}", counted(findings, "finding"), counted(files, "file"))
        };
        let checked = counted(check.coverage.files, "file");
        let mut words = match all {
            (0, _) if !check.coverage.has_linter => "no linter ran on the project.".to_owned(),
            (0, _) => format!("no findings ({checked} checked)."),
            _ => format!("{} ({checked} checked).", in_words(all)),
        };
        let mut kind = MessageType::Info;
        if kept != all {
            kind = MessageType::Warning;
            words += &format!(
                " That is too many for an editor, so it gets {}, the most severe first. `lintmux check` prints all.",
                in_words(kept)
            );
        }
        let troubles = troubles(&mut check, linted);
        troubles.iter().for_each(|trouble| tracing::warn!("{trouble}"));
        if !troubles.is_empty() {
            kind = MessageType::Error;
            words += " The check is incomplete:";
            troubles.iter().take(MAX_TROUBLES_SHOWN).for_each(|one| words += &format!("\n{one}"));
            if let Some(rest @ 1..) = troubles.len().checked_sub(MAX_TROUBLES_SHOWN) {
                words += &format!("\nand {rest} more; `lintmux check` lists them");
            }
        }
        let plans = check.plans().filter(|plan| plan.ignored.is_none()).cloned().collect();
        Self { files, linted: linted.iter().cloned().collect(), plans, summary: (kind, words) }
    }
}

/// The files with the most severe findings come first.
fn within_bounds(mut files: Vec<Reviewed>) -> Vec<(PathBuf, Closed)> {
    files.sort_by_cached_key(|file| file.review.shown.iter().map(|found| found.severity).min());
    let mut room = MAX_FINDINGS;
    let keep = |file: Reviewed| {
        let identity = (room > 0).then(|| paths::identity(&file.document.path))?;
        let closed = Closed::new(file.document, file.review.shown, room);
        room -= closed.findings.len();
        Some((identity, closed))
    };
    files.into_iter().take(MAX_FILES).map_while(keep).collect()
}

/// Why something that should have been linted was not, with each cause once.
fn troubles(check: &mut Check, linted: &[PathBuf]) -> BTreeSet<String> {
    let mut troubles = std::mem::take(&mut check.errors);
    for (message, places) in check.job.failures.groups() {
        troubles.insert(match &places[..] {
            [only] if **only == check.scope.here => message.to_owned(),
            [only] => format!("{}: {message}", check.scope.name(only)),
            _ => format!("{} files: {message}", places.len()),
        });
    }
    let mut configs = HashSet::new();
    for files in linted.chunk_by(|one, other| one.parent() == other.parent()) {
        let project = check.planner.project_of(&files[0]).clone();
        let is_new = configs.insert(Arc::as_ptr(&project.config));
        let in_config = if is_new { project.config.problems() } else { Vec::new() };
        let errors = project.broken_files.iter().chain(&in_config).filter(|one| one.is_error);
        troubles.extend(errors.map(ToString::to_string));
    }
    for plan in check.plans().filter(|plan| plan.ignored.is_none()) {
        troubles.extend(plan.problems.iter().filter(|one| one.is_error).map(ToString::to_string));
        if !plan.held_back(|tool| tool.is_linter() && check.request.wants(tool)).is_empty() {
            let root = plan.project.root.display();
            troubles.insert(format!("tools were held back, as {root} is not trusted"));
        }
    }
    troubles
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
