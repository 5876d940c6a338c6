//! Makes one list of findings from a tool's runs with several sets of values.

use std::collections::HashSet;
use std::sync::Arc;

use lintmux_config::Tool;
use lintmux_suppress::Ranges;

use crate::{Edit, Finding, Fix};

/// Keeps each run's findings where its set holds, as `tool`'s. There is a run for each set. A fix
/// that reaches into the ranges of other sets stays only if their runs have it too.
pub fn merge(ranges: &Ranges, runs: Vec<Vec<Finding>>, tool: &Arc<Tool>) -> Vec<Finding> {
    fn identity(fix: &Fix) -> Vec<(usize, usize, &str)> {
        fix.edits.iter().map(|Edit { range, text }| (range.start, range.end, &**text)).collect()
    }
    let fixes = runs.iter().map(|run| run.iter().flat_map(|finding| &finding.fixes).map(identity));
    let fixes: Vec<HashSet<_>> = fixes.map(Iterator::collect).collect();
    let holds = |fix: &Fix| {
        let mut sets = fix.edits.iter().flat_map(|edit| ranges.sets_in(&edit.range));
        let identity = identity(fix);
        sets.all(|set| fixes[set].contains(&identity))
    };
    let mut merged = Vec::new();
    for (set, run) in runs.iter().enumerate() {
        for finding in run.iter().filter(|finding| ranges.set_at(finding.range.start) == set) {
            let mut finding = Finding { tool: tool.clone(), ..finding.clone() };
            finding.fixes.retain(holds);
            merged.push(finding);
        }
    }
    merged.sort_by_key(|finding| finding.range.start);
    merged
}
