//! Runs a tool's own fixer on each part of a host, and puts the results back.

use lintmux_text as text;

use super::in_ranges;
use super::own_fixer::{self, Rewritten};
use crate::Document;
use crate::embedded::Part;
use crate::job::Task;
use crate::job::parts::{self, Parts};
use crate::source::{Origin, Source};

/// Tasks that are for a whole file go to the fixer as they are.
pub async fn fix(tasks: Vec<Task>, jobs: usize) -> Vec<(Task, Rewritten)> {
    let (hosts, whole): (Vec<_>, Vec<_>) =
        tasks.into_iter().partition(|task| task.step.tool.inner().is_some());
    let mut results = own_fixer::run(whole, jobs).await;
    for task in hosts {
        let with_one_set = |task: Task| async move { fix_host(&task, jobs).await };
        let fixed = match task.step.ranges(&task.source.document) {
            Some(ranges) => in_ranges::fix(&task, &ranges, with_one_set).await,
            None => fix_host(&task, jobs).await,
        };
        results.push((task, fixed));
    }
    results
}

/// A part that cannot hold its fixes is left as it is.
async fn fix_host(Task { step, source, .. }: &Task, jobs: usize) -> Rewritten {
    let (host, mut edits) = (&source.document, Vec::new());
    let (parts, inner) = (parts::of(step, host), Parts::new(step).map(|parts| parts.step));
    let path = |index: usize| Part::stand_in(&host.path, parts[index].language, Some(index + 1));
    let task = |index: usize| {
        let document = Document { path: path(index), text: parts[index].excerpt.text.clone() };
        Some(Task::on_file(inner.clone()?, Source::buffer(document).with_origin(Origin::Draft)))
    };
    for (done, fixed) in own_fixer::run((0..parts.len()).filter_map(task).collect(), jobs).await {
        let Some(index) = (0..parts.len()).find(|index| path(*index) == done.source.document.path)
        else {
            continue;
        };
        let excerpt = &parts[index].excerpt;
        let own = text::word_edits(&excerpt.text, &fixed?.0);
        edits.extend(excerpt.edits_back(&host.text, &own).into_iter().flatten());
    }
    edits.sort_by_key(|edit| edit.range.start);
    Ok((text::apply(&host.text, &edits), source.has_mark()))
}
