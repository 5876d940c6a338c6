//! Runs a tool's own fixer once for each set of values, and takes from each result what lies in
//! that set's ranges.

use lintmux_suppress::Ranges;
use lintmux_text::{self as text, Edit};

use crate::Failure;
use crate::actions::independent::keeps_word_count;
use crate::job::Task;
use crate::runner::Passed;

/// `run` gives the fixed text, and whether it starts with a byte-order mark.
pub async fn fix<F>(
    task: &Task,
    ranges: &Ranges,
    run: impl Fn(Task) -> F,
) -> Result<(String, bool), Failure>
where
    F: Future<Output = Result<(String, bool), Failure>>,
{
    let Task { step, source, .. } = task;
    let mut results = Vec::new();
    for passed in Passed::all(step, &source.document.path, &ranges.sets).await? {
        results.push(run(Task { step: passed.step(step), ..task.clone() }).await?);
    }
    let has_mark = results[ranges.set_at(0)].1;
    let texts = Vec::from_iter(results.into_iter().map(|(text, _)| text));
    Ok((combine(&source.document.text, &texts, ranges), has_mark))
}

/// A change counts if the runs of all the sets that it touches have made it.
fn combine(old: &str, new: &[String], ranges: &Ranges) -> String {
    if new.iter().all(|text| *text == new[0]) {
        return new[0].clone();
    }
    let runs = Vec::from_iter(new.iter().map(|new| text::difference(old, new)));
    let has = |run: &Vec<Edit>, edit: &Edit| {
        let from = run.partition_point(|other| other.range.start < edit.range.start);
        run[from..].iter().take_while(|it| it.range.start == edit.range.start).any(|it| it == edit)
    };
    let stands_alone = |edit: &Edit| keeps_word_count(old, std::slice::from_ref(edit));
    // A change that adds or takes words may be half of a move, whose other half is in dispute.
    let are_moves_whole = (runs.iter().flatten())
        .all(|edit| runs.iter().all(|run| has(run, edit)) || stands_alone(edit));
    let mut edits = Vec::new();
    for (set, run) in runs.iter().enumerate() {
        let counts = |edit: &&Edit| {
            ranges.set_at(edit.range.start) == set
                && ranges.sets_in(&edit.range).all(|other| has(&runs[other], edit))
                && (are_moves_whole || stands_alone(edit))
        };
        edits.extend(run.iter().filter(counts).cloned());
    }
    edits.sort_by_key(|edit| edit.range.start);
    text::apply(old, &edits)
}
