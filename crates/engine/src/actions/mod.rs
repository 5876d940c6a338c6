//! What a user can do to a text: fix or suppress its findings, and format it. Listing the actions
//! for a finding runs no process.

#[doc(hidden)]
pub mod fix;
#[doc(hidden)]
pub mod format;
mod independent;
mod rewritten;
mod stage;
mod suppress;
mod turn_off;
mod write;

use std::ops::Range;
use std::sync::Arc;

pub use independent::fix_all;
use lintmux_suppress::{Source, Suppression};
pub use turn_off::TurnOff;
#[doc(hidden)]
pub use write::replace as replace_file;

use crate::finding::LINTMUX;
use crate::review::{OVERFLOW_RULE, holding};
use crate::{Edit, Finding, Plan, Text};

/// A selection may hold thousands of findings, and no menu is useful at that length.
const MAX_FINDINGS: usize = 40;

#[derive(Debug)]
pub struct Action<'a> {
    pub title: String,
    pub finding: &'a Finding,
    pub effect: Effect,
    pub is_preferred: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Effect {
    Edit(Vec<Edit>),
    TurnOff(TurnOff),
}

/// The actions for the findings on the lines of `range`, those that touch it first. `shown` is all
/// that the user sees in the file.
pub fn for_range<'a>(
    plan: &Plan,
    text: &Text,
    shown: &'a [Finding],
    range: Range<usize>,
) -> Vec<Action<'a>> {
    let touches = |finding: &Finding, range: &Range<usize>| {
        finding.range.start <= range.end && range.start <= finding.range.end
    };
    // A selection of whole lines ends at the start of the next.
    let last = if range.end > range.start { range.end - 1 } else { range.end };
    let lines = text.line_around(range.start).start..text.line_around(last).end;
    let mut near: Vec<&Finding> = shown.iter().filter(|finding| touches(finding, &lines)).collect();
    near.retain(|finding| finding.rule.as_deref() != Some(OVERFLOW_RULE));
    // A finding that starts on an earlier line is further out, and its comment goes far from here.
    near.sort_by_key(|finding| (!touches(finding, &range), finding.range.start < lines.start));
    near.truncate(MAX_FINDINGS);

    let neighbours: Vec<_> = shown.iter().map(Finding::target).collect();
    let source = Source::new(text, plan.syntax()).with_findings(&neighbours);
    let mut actions: Vec<Action<'a>> = Vec::new();
    let parts = plan.parts(text);
    let of_one = |finding: &'a Finding| {
        let is_inner = finding.tool.inner().is_some() || plan.is_notebook();
        let suppressions = match holding(&parts, finding).filter(|_| is_inner) {
            Some(part) => suppress::in_part(plan, (text, &source), part, finding, shown),
            None if plan.is_notebook() => Vec::new(),
            None => suppress::both(plan, &source, &finding.target(), finding, "in this file"),
        };
        for_finding(plan, finding, suppressions)
    };
    for action in near.into_iter().flat_map(of_one) {
        if !actions.iter().any(|other| other.title == action.title && other.effect == action.effect)
        {
            actions.push(action);
        }
    }
    actions
}

fn for_finding<'a>(
    plan: &Plan,
    finding: &'a Finding,
    suppressions: Vec<(&str, Suppression)>,
) -> Vec<Action<'a>> {
    let subject = finding.rule.as_deref().unwrap_or(&finding.tool.name);
    let action = |title, effect| Action { title, finding, effect, is_preferred: false };
    let mut actions = Vec::new();
    for (index, fix) in finding.fixes.iter().enumerate() {
        let title = fix.title.clone().unwrap_or_else(|| format!("Fix {subject}"));
        actions.push(Action {
            is_preferred: index == 0 && fix.is_safe,
            ..action(title, Effect::Edit(fix.edits.clone()))
        });
    }
    if Arc::ptr_eq(&finding.tool, &LINTMUX) {
        return actions;
    }

    for (place, Suppression { edits, native }) in suppressions {
        let note = if native { "" } else { " (lintmux only)" };
        actions.push(action(format!("Suppress {subject} {place}{note}"), Effect::Edit(edits)));
    }
    actions
        .extend(TurnOff::new(plan, finding).map(|off| {
            action(format!("Turn off {subject} in this project"), Effect::TurnOff(off))
        }));
    actions
}
