//! A walk for files of which some set the tool's options, which the walk alone cannot answer for.

use std::path::PathBuf;

use lintmux_suppress::Values;

use super::linter::Linter;
use super::task::Task;
use super::walk::Walk;
use crate::runner::Passed;
use crate::{Document, Failure, Outcome};

/// Like [`Walk::lint`]. A file with settings that the walk faults has no result, and so gets a run
/// of its own.
pub async fn lint(walk: &Walk, tasks: Vec<Task>) -> Vec<(PathBuf, Result<Outcome, Failure>)> {
    let mut results = walk.lint(tasks.iter().map(|task| task.source.clone()).collect()).await;
    for task in tasks.iter().filter(|task| task.has_settings()) {
        let path = &task.source.document.path;
        let Some(at) = results.iter().position(|(other, _)| other == path) else { continue };
        match &mut results[at].1 {
            Ok(outcome) if outcome.findings.is_empty() => match unless_left_out(walk, task).await {
                Ok(Some(own)) => outcome.findings = own.findings,
                Ok(None) => {}
                Err(failure) => results[at].1 = Err(failure),
            },
            Ok(_) => drop(results.swap_remove(at)),
            Err(_) => {}
        }
    }
    results
}

/// The walk said nothing of the file, which is either clean with the configured values or not
/// taken at all. If it has findings with its own values, a walk with those tells which.
async fn unless_left_out(walk: &Walk, task: &Task) -> Result<Option<Outcome>, Failure> {
    let document = &task.source.document;
    let own = Linter::new(task.step.clone()).lint_source(&task.source).await?;
    let Some(ranges) = task.step.ranges(document) else { return Ok(None) };
    let set = own.findings.iter().map(|finding| ranges.set_at(finding.range.start)).min();
    // The walk would have had a finding where the configured values hold.
    let Some(set) = set.filter(|set| *set != 0) else { return Ok(None) };
    let (values, mut kept) = (&ranges.sets[set..=set], Vec::new());
    let mut inner = with_values(walk, document, values, &mut kept).await?;
    if let Some(outer) = &walk.outer {
        inner.outer = Some(with_values(outer, document, values, &mut kept).await?.into());
    }
    let walked = inner.lint(vec![task.source.clone()]).await.pop();
    let walked = walked.map(|(_, result)| result).transpose()?;
    Ok(walked.is_none_or(|outcome| !outcome.findings.is_empty()).then_some(own))
}

/// The walk with one set of values. It can run while `kept` lasts.
async fn with_values(
    walk: &Walk,
    document: &Document,
    values: &[Values],
    kept: &mut Vec<Passed>,
) -> Result<Walk, Failure> {
    let passed = Passed::all(&walk.step, &document.path, values).await?;
    let step = passed[0].step(&walk.step);
    kept.extend(passed);
    Ok(Walk::new(step, walk.folder.clone(), None, walk.listing.clone()))
}
