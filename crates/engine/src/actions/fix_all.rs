//! Joins many findings' fixes into one change.

use std::collections::BTreeMap;

use crate::text::overlap;
use crate::{Edit, Finding};

/// Each finding's first safe fix, unless it overlaps one before it. Gives the edits, and how many
/// fixes they make.
pub fn fix_all(findings: &[Finding]) -> (Vec<Edit>, usize) {
    let mut taken: BTreeMap<(usize, usize, usize), &Edit> = BTreeMap::new();
    let mut count = 0;
    for fix in findings
        .iter()
        .filter_map(|finding| finding.fixes.iter().find(|fix| fix.is_safe))
    {
        // What is taken does not overlap itself, so only the nearest edits can be in the way.
        let is_blocked = |edit: &Edit| {
            let before = taken
                .range(..(edit.range.end + 1, 0, 0))
                .rev()
                .map(|(_, other)| other);
            { before }
                .take_while(|other| other.range.end >= edit.range.start)
                .any(|other| overlap(&other.range, &edit.range))
        };
        if !fix.edits.iter().any(is_blocked) {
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
