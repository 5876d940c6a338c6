//! One tool's turn, in all the files where it is due.

use std::collections::{HashMap, HashSet};

use lintmux_config::ToolId;
use lintmux_config::keys::FixReports;

use super::file_fix::{FileFix, save_all};
use super::lint::{Which, is_linted_on_disk, lint};
use super::parallel::at_most;
use super::rehearsal::meets_hidden_fix;
use super::turn::{Method, Turn, files_of, is_inside_host, needs_findings};
use super::{parts, rounds, verify};
use crate::Step;
use crate::job::Task;

pub async fn take_turn(tool: ToolId, files: &mut [FileFix], jobs: usize) {
    let path_of = |file: &FileFix| file.current.source.document.path.clone();
    let mut turns = Vec::from_iter(files.iter_mut().filter_map(|file| Turn::new(file, tool)));
    let is_needed =
        |file: &FileFix, step: &Step| step.tool.id() == tool && needs_findings(file, step);
    lint(files_of(&mut turns), Which::Current, is_needed, jobs).await;
    turns.retain_mut(Turn::has_work);
    rehearse(&mut turns, jobs).await;

    let with_fixer = turns.iter_mut().filter(|turn| turn.method == Method::OwnFixer);
    let mut with_fixer: HashMap<_, _> = with_fixer.map(|turn| (path_of(turn.file), turn)).collect();
    let task =
        |turn: &&mut Turn<'_>| Task::on_file(turn.step.clone(), turn.file.current.source.clone());
    let mut tasks = Vec::from_iter(with_fixer.values().map(task));
    tasks.sort_by(|a, b| a.file.cmp(&b.file));
    for (task, rewritten) in parts::fix(tasks, jobs).await {
        if let Some(turn) = with_fixer.get_mut(&task.source.document.path) {
            turn.propose(rewritten);
        }
    }
    turns.retain(|turn| turn.method == Method::ReportedFixes || turn.file.verified.is_some());

    // The other linters see the old text while the disk still has it. Elsewhere they are asked
    // only if the new text has an error.
    let count = turns.len();
    let is_cheapest_now = |file: &FileFix, step: &Step| {
        step.tool.id() != tool && is_linted_on_disk(file, step, count)
    };
    lint(files_of(&mut turns), Which::Verified, is_cheapest_now, jobs).await;
    rounds::apply(tool, &mut turns, jobs).await;

    turns.retain(|turn| turn.file.verified.is_some());
    verify::judge(&mut turns, jobs).await;
    let changed: HashSet<_> = turns.iter().map(|turn| path_of(turn.file)).collect();
    // A text that was taken back may be on disk, where the next tool would read it.
    save_all(files.iter_mut().filter(|file| file.was_written).collect());
    // A type checker's findings in one file may rest on those that have just changed.
    for file in
        files.iter_mut().filter(|file| !changed.is_empty() && !changed.contains(&path_of(file)))
    {
        for step in file.steps.iter().filter(|step| !step.tool.can_fix()) {
            file.current.runs.remove(&step.tool.id());
        }
    }
}

/// Goes back to the tool's own fixer wherever that turns out to leave hidden findings alone. The
/// reported fixes of a tool that vouches for their independence give the same result anyway.
async fn rehearse(turns: &mut [Turn<'_>], jobs: usize) {
    let rehearsal = |Turn { file, step, method }: &Turn<'_>| {
        let is_worth_it = *method == Method::ReportedFixes
            && !is_inside_host(file, step)
            && step.spec().fix.fixer.is_some()
            && step.spec().fix.reports == Some(FixReports::Complete)
            && !step.tool.reads_saved_files_only()
            && step.ranges(&file.current.source.document).is_none();
        let (plan, step, version) =
            is_worth_it.then(|| (file.plan.clone(), step.clone(), file.current.clone()))?;
        let path = version.source.document.path.clone();
        Some(async move { (!meets_hidden_fix(plan, step, version).await).then_some(path) })
    };
    let rehearsals = Vec::from_iter(turns.iter().filter_map(rehearsal));
    let cleared: HashSet<_> = at_most(jobs, rehearsals).await.into_iter().flatten().collect();
    for turn in
        turns.iter_mut().filter(|turn| cleared.contains(&turn.file.current.source.document.path))
    {
        turn.method = Method::OwnFixer;
    }
}
