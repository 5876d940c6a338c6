//! Which of a file's formatters run. Two that lay out the same code would undo each other's work.

use std::cmp::Reverse;
use std::sync::Arc;

use lintmux_config::spec::FilePattern;

use crate::{Choice, Plan, Step};

/// The formatters that lay out a whole file, as against those that only sort its imports.
const LAYOUT_GROUP: &str = "format";

/// Every listed formatter, in its order, and one detected formatter for each group that has no
/// listed one.
pub fn formatters(plan: &Plan) -> Vec<Arc<Step>> {
    let all = || plan.steps.iter().filter(|step| step.tool.is_formatter());
    let best_rival = |step: &Step| {
        all().filter(|other| group(other) == group(step)).min_by_key(|other| {
            let depth = other.config_file.as_ref().map(|file| file.iter().count());
            (!is_listed(other), Reverse(depth), shares_config_with_a_linter(plan, other))
        })
    };
    let mut chosen: Vec<Arc<Step>> = all()
        .filter(|step| {
            is_listed(step) || best_rival(step).is_some_and(|best| Arc::ptr_eq(best, step))
        })
        .cloned()
        .collect();
    // Among the detected ones, layout has the last word.
    for run in chosen.split_mut(|step| is_listed(step)) {
        run.sort_by_key(|step| group(step) == LAYOUT_GROUP);
    }
    chosen
}

fn group(step: &Step) -> &str {
    step.tool.spec().detection.group.as_deref().unwrap_or(LAYOUT_GROUP)
}

fn is_listed(step: &Step) -> bool {
    matches!(step.choice, Choice::Listed(_))
}

/// Such a config may be there for the linter alone, so it says less about who should format.
fn shares_config_with_a_linter(plan: &Plan, step: &Step) -> bool {
    let own = &step.spec().detection.config_files;
    linter_configs(plan).any(|file| own.contains(file))
}

fn linter_configs(plan: &Plan) -> impl Iterator<Item = &FilePattern> {
    let running = plan.steps.iter().map(|step| &step.tool);
    running
        .chain(plan.skipped.iter().map(|skipped| &skipped.tool))
        .filter(|tool| tool.is_linter())
        .flat_map(|tool| &tool.spec().detection.config_files)
}

/// Whether the project's own lint is sure to want this formatter's layout.
pub(super) fn is_demanded(plan: &Plan, step: &Step) -> bool {
    let is_run = plan.reasons.places.iter().any(|place| place.tool == step.tool.name);
    let is_its_own = |pattern: &FilePattern| {
        step.config_file
            .as_ref()
            .is_some_and(|file| file.ends_with(&pattern.glob) || pattern.glob.contains('*'))
            && !linter_configs(plan).any(|other| other == pattern)
    };
    let has_own_config = step.spec().detection.config_files.iter().any(is_its_own);
    is_listed(step) || is_run || (step.choice == Choice::Configured && has_own_config)
}
