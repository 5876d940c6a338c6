//! Runs a tool's own fixer on each part of a host, and puts the results back.

use std::collections::HashMap;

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
    let (mut excerpts, mut tasks) = (HashMap::new(), Vec::new());
    for (Part { language, excerpt, .. }, number) in parts.iter().zip(1..) {
        let path = Part::stand_in(&host.path, language, Some(number));
        excerpts.insert(path.clone(), excerpt);
        let source = Source::buffer(Document { path, text: excerpt.text.clone() });
        tasks.extend(
            inner.clone().map(|step| Task::on_file(step, source.with_origin(Origin::Draft))),
        );
    }
    for (done, fixed) in own_fixer::run(tasks, jobs).await {
        let Some(excerpt) = excerpts.get(&done.source.document.path) else { continue };
        let own = text::word_edits(&excerpt.text, &fixed?.0);
        edits.extend(excerpt.edits_back(&host.text, &own).into_iter().flatten());
    }
    edits.sort_by_key(|edit| edit.range.start);
    Ok((text::apply(&host.text, &edits), source.has_mark()))
}
