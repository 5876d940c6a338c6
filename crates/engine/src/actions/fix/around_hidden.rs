//! Keeps hidden findings unfixed when a tool's fixer does not say what it does: its result is
//! compared with them, and taken apart where that is safe.

use std::collections::HashMap;

use lintmux_text::{self as text, Edit};

use super::file_fix::FileFix;
use super::target::Note;
use super::version::Version;
use crate::actions::independent::keeps_word_count;
use crate::{Finding, Plan, Step};

/// The text with only those of the fixer's changes that mend shown findings. `None` if all of
/// `new` is worth a try.
pub fn shown_part(file: &mut FileFix, step: &Step, new: &str) -> Option<String> {
    let sorted =
        file.current.sorted(&file.plan, step).filter(|sorted| !sorted.hidden.is_empty())?;
    let old = file.current.source.document.text.clone();
    let edits = text::difference(&old, new);
    let is_at = |Edit { range, .. }: &Edit, findings: &[Finding]| {
        let (start, end) = (old.line_around(range.start).start, old.line_around(range.end).end);
        findings.iter().any(|finding| finding.range.start <= end && start <= finding.range.end)
    };
    let is_shown = |edit: &Edit| is_at(edit, &sorted.shown);
    let is_hidden = |edit: &Edit| is_at(edit, &sorted.hidden);
    if edits.iter().any(|edit| is_hidden(edit) && !is_shown(edit)) {
        file.fix_only_shown.insert(step.tool.id());
    }
    file.fix_only_shown.get(&step.tool.id())?;
    // An edit away from every finding is the far half of some fix, such as a move.
    let can_part = edits.iter().all(|edit| is_shown(edit) || is_hidden(edit));
    let is_apart = |edit: &Edit| {
        can_part && !is_hidden(edit) && keeps_word_count(&old, std::slice::from_ref(edit))
    };
    let (apart, entangled): (Vec<_>, Vec<_>) =
        edits.into_iter().filter(is_shown).partition(is_apart);
    if !entangled.is_empty() {
        file.note(mends_hidden(step));
    }
    Some(text::apply(&old, &apart))
}

/// Whether the tool's fixer has mended a finding that was hidden.
pub fn lost_hidden(plan: &Plan, step: &Step, before: &Version, after: &Version) -> bool {
    let Some((before, after)) = before.sorted(plan, step).zip(after.sorted(plan, step)) else {
        return false;
    };
    let mut balance: HashMap<_, isize> = HashMap::new();
    for (findings, sign) in [(&before.hidden, -1), (&after.hidden, 1)] {
        findings.iter().for_each(|finding| *balance.entry(&finding.rule).or_default() += sign);
    }
    balance.values().any(|change| *change < 0)
}

pub fn mends_hidden(step: &Step) -> Note {
    let name = &step.tool.name;
    Note::Warning(format!(
        "some of {name}'s fixes cannot be told apart from those of hidden findings"
    ))
}
