//! What lintmux hides from the user, which must stay unfixed. A tool's own fixer cannot know it.

use std::ops::Range;
use std::sync::Arc;

use lintmux_suppress::Directives;

use crate::actions::TurnOff;
use crate::job::Baseline;
use crate::{Document, Finding, Plan, Step, ToolFindings, review};
use lintmux_text::{self as text, Edit};

/// What the caller hides, besides the plan's `rules` and the text's directives.
#[derive(Clone, Debug, Default)]
pub struct Hidden {
    /// Only findings that reach into these ranges of whole lines are shown. They are in order.
    pub outside: Option<Vec<Range<usize>>>,
    pub turned_off: Vec<TurnOff>,
    /// The findings that it has are old.
    pub baseline: Option<Arc<Baseline>>,
}

/// One tool's findings in one text.
#[derive(Debug, Default)]
pub struct Sorted {
    /// With the severities that `rules` give them.
    pub shown: Vec<Finding>,
    pub hidden: Vec<Finding>,
}

impl Hidden {
    /// Whether any finding of the step could be hidden, even one that only a fix brings about.
    pub(super) fn may_apply(&self, plan: &Plan, step: &Step, document: &Document) -> bool {
        self.outside.is_some()
            || self.baseline.as_ref().is_some_and(|baseline| baseline.has_any(&step.tool.name))
            || self.turned_off.iter().any(|off| off.tool == step.tool.name)
            || plan.parts(&document.text).iter().any(|part| part.excerpt.text.contains("lintmux"))
            || plan.may_turn_off(&step.tool)
            || !Directives::parse(&document.text, plan.syntax()).is_empty()
    }

    pub(super) fn sort(
        &self,
        plan: &Plan,
        step: &Step,
        document: &Document,
        findings: &[Finding],
    ) -> Sorted {
        let all = ToolFindings {
            tool: &step.tool,
            findings: findings.iter().collect(),
            is_current: false,
        };
        let mut review = review(plan, &document.text, &[all], None);
        for findings in [&mut review.shown, &mut review.suppressed] {
            findings.retain(|finding| finding.tool.id() == step.tool.id());
        }
        let are_old = self.baseline.iter().flat_map(|it| it.are_old(&document.text, &review.shown));
        let mut are_old = Vec::from_iter(are_old).into_iter();
        let is_shown = |finding: &Finding| {
            are_old.next() != Some(true)
                && self.outside.as_ref().is_none_or(|lines| finding.reaches(lines, &document.text))
                && !self.turned_off.iter().any(|off| off.hides(&document.path, finding))
        };
        let (shown, mut hidden): (Vec<_>, Vec<_>) = review.shown.into_iter().partition(is_shown);
        hidden.append(&mut review.suppressed);
        Sorted { shown, hidden }
    }

    /// The same, for when the text has gone from `old` to `new`.
    pub(super) fn following(&self, old: &str, new: &str) -> Self {
        let Some(ranges) = &self.outside else {
            return self.clone();
        };
        let edits = text::difference(old, new);
        // What is put in at the start of a range belongs to it, and at its end to the next line.
        let moved = |offset: usize| {
            let before = edits.iter().take_while(|edit| edit.range.start < offset);
            let shift = |at: usize, Edit { range, text }: &Edit| {
                at + text.len() - (range.end.min(offset) - range.start)
            };
            before.fold(offset, shift)
        };
        let ranges = ranges.iter().map(|range| moved(range.start)..moved(range.end));
        Self { outside: Some(ranges.filter(|range| !range.is_empty()).collect()), ..self.clone() }
    }
}
