//! Joins many findings' fixes into one change.

use std::collections::BTreeMap;

use crate::text::overlap;
use crate::{Edit, Finding};

/// Each finding's first safe fix, unless it overlaps one before it. Gives the edits, and how many
/// fixes they make.
pub fn fix_all(text: &str, findings: &[Finding]) -> (Vec<Edit>, usize) {
    let mut taken: BTreeMap<(usize, usize, usize), &Edit> = BTreeMap::new();
    let mut count = 0;
    for fix in findings.iter().filter_map(|finding| finding.fixes.iter().find(|fix| fix.is_safe)) {
        // What is taken does not overlap itself, so only the nearest edits can be in the way.
        let is_blocked = |edit: &Edit| {
            let before = taken.range(..(edit.range.end + 1, 0, 0)).rev().map(|(_, other)| other);
            { before }
                .take_while(|other| other.range.end >= edit.range.start)
                .any(|other| overlap(&other.range, &edit.range))
        };
        let may_empty_a_block = |edit: &Edit| {
            let mut before = taken.range(..(edit.range.start, 0, 0)).rev();
            before.next().is_some_and(|(_, other)| are_neighbouring_statements(text, other, edit))
        };
        if !fix.edits.iter().any(|edit| is_blocked(edit) || may_empty_a_block(edit)) {
            taken.extend(
                fix.edits
                    .iter()
                    .enumerate()
                    .map(|(index, edit)| ((edit.range.start, edit.range.end, index), edit)),
            );
            count += 1;
        }
    }
    (taken.into_values().cloned().collect(), count)
}

/// Whether both edits delete whole indented lines, with no code between them. Each may be safe only
/// because the other's line stays, as with the two unused imports that are all of a Python block.
fn are_neighbouring_statements(text: &str, first: &Edit, second: &Edit) -> bool {
    let deletes_indented_lines = |edit: &Edit| {
        let deleted = &text[edit.range.clone()];
        edit.text.is_empty()
            && text[..edit.range.start].ends_with('\n')
            && deleted.starts_with([' ', '\t'])
            && !deleted.trim().is_empty()
    };
    let is_no_code = |line: &str| line.trim().is_empty() || line.trim_start().starts_with('#');
    deletes_indented_lines(first)
        && deletes_indented_lines(second)
        && text
            .get(first.range.end..second.range.start)
            .is_some_and(|between| between.lines().all(is_no_code))
}
