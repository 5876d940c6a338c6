//! Decides what a text's directives hide, and which of them are themselves a problem.

use std::ops::Range;

use crate::directives::{Directive, Verb};
use crate::{Directives, Edit, Target};

/// One of the file's tools, and whether its findings for this text are in.
#[derive(Clone, Copy, Debug)]
pub struct ToolState<'a> {
    pub name: &'a str,
    pub finished: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Verdict {
    /// For each finding, whether a directive hides it.
    pub hidden: Vec<bool>,
    pub problems: Vec<Problem>,
}

/// A warning about a directive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub range: Range<usize>,
    /// `unused-directive`, `missing-reason` or `invalid-directive`.
    pub rule: &'static str,
    pub message: String,
    /// The edits that take an unused directive out.
    pub removal: Option<Vec<Edit>>,
}

impl Directives {
    /// A directive is unused only once every tool that it could select has finished, and never if
    /// it names a tool that is not among `tools`. Those that set options are for [`Self::ranges`].
    pub fn apply(&self, findings: &[Target], require_reason: bool, tools: &[ToolState]) -> Verdict {
        let mut verdict = Verdict { hidden: vec![false; findings.len()], problems: Vec::new() };
        if self.is_empty() {
            return verdict;
        }
        let mut order: Vec<usize> = (0..findings.len()).collect();
        order.sort_by_key(|&index| findings[index].range.start);
        // A spell checker reports the very word that a directive has to name.
        order.retain(|&index| {
            let finding = &findings[index];
            let before =
                self.list.partition_point(|directive| directive.range.start <= finding.range.start);
            verdict.hidden[index] =
                self.list[..before].last().is_some_and(|directive| directive.spells(finding));
            !verdict.hidden[index]
        });
        let mut pass = Pass { findings, order, taken: vec![false; findings.len()] };
        for (index, directive) in self.list.iter().enumerate() {
            let (earlier, later) = (&self.list[..index], &self.list[index + 1..]);
            let problem = |rule, message: &str, removal| Problem {
                range: directive.range.clone(),
                rule,
                message: message.into(),
                removal,
            };
            match &directive.verb {
                Verb::Invalid(cause) => {
                    verdict.problems.push(problem("invalid-directive", cause, None))
                }
                Verb::Set(_) => {}
                Verb::Enable if earlier.iter().any(|other| other.verb == Verb::Disable) => {}
                Verb::Enable => {
                    let removal = Some(vec![directive.removal.clone()]);
                    verdict.problems.push(problem(
                        "unused-directive",
                        "No `lintmux: disable` comes before this directive",
                        removal,
                    ));
                }
                _ if require_reason && !directive.has_reason => {
                    let message =
                        "This directive hides nothing until it has a reason: add ` -- ` and why";
                    verdict.problems.push(problem("missing-reason", message, None));
                }
                _ => {
                    let hidden = pass.hidden_by(directive, later);
                    if hidden.is_empty() && directive.is_settled(tools) {
                        let removal = Some(removal(directive, earlier, later));
                        verdict.problems.push(problem(
                            "unused-directive",
                            "This directive hides nothing",
                            removal,
                        ));
                    }
                    hidden.into_iter().for_each(|index| verdict.hidden[index] = true);
                }
            }
        }
        verdict
    }
}

struct Pass<'a> {
    findings: &'a [Target<'a>],
    /// The findings' indexes, in the order of the text.
    order: Vec<usize>,
    /// The findings that a `disable-once` has had.
    taken: Vec<bool>,
}

impl Pass<'_> {
    fn hidden_by(&mut self, directive: &Directive, later: &[Directive]) -> Vec<usize> {
        let findings = self.findings;
        let position =
            |offset| self.order.partition_point(|&index| findings[index].range.start < offset);
        let enables = later
            .iter()
            .filter(|other| directive.verb == Verb::Disable && other.verb == Verb::Enable);
        let end = enables
            .clone()
            .find(|enable| enable.undoes(directive))
            .map_or(directive.covers.end, |enable| enable.range.start);
        let inside = &self.order
            [position(directive.covers.start)..position(end.max(directive.covers.start))];
        let mut selected =
            inside.iter().copied().filter(|&index| directive.selects(&findings[index]));
        if directive.verb == Verb::Once {
            let next = selected.find(|&index| !self.taken[index]);
            next.inspect(|&index| self.taken[index] = true);
            return next.into_iter().collect();
        }
        let is_enabled = |finding: &Target| {
            enables
                .clone()
                .take_while(|enable| enable.range.start <= finding.range.start)
                .any(|enable| enable.selects(finding))
        };
        selected
            .filter(|&index| directive.verb != Verb::Disable || !is_enabled(&findings[index]))
            .collect()
    }
}

impl Directive {
    fn selects(&self, finding: &Target) -> bool {
        self.selectors.is_empty()
            || self.selectors.iter().any(|selector| selector.matches(finding.tool, finding.rule))
    }

    /// Whether the finding is a word of this directive, and its rule is that word.
    fn spells(&self, finding: &Target) -> bool {
        let inside = finding.range.start - self.range.start
            ..finding.range.end.saturating_sub(self.range.start);
        let word = self
            .text
            .get(inside)
            .filter(|word| finding.rule.is_some_and(|rule| rule.eq_ignore_ascii_case(word)));
        word.is_some_and(|word| word == "lintmux" || self.selects(finding))
    }

    /// Whether this `enable` ends all of that `disable`.
    fn undoes(&self, disable: &Directive) -> bool {
        let names_all = !disable.selectors.is_empty()
            && disable.selectors.iter().all(|selector| self.selectors.contains(selector));
        self.selectors.is_empty() || names_all
    }

    /// Whether no finding that it could hide is still to come.
    fn is_settled(&self, tools: &[ToolState]) -> bool {
        let have_finished = |could_select: &dyn Fn(&str) -> bool| {
            let mut chosen = tools.iter().filter(|tool| could_select(tool.name)).peekable();
            chosen.peek().is_some() && chosen.all(|tool| tool.finished)
        };
        if self.selectors.is_empty() {
            return have_finished(&|_| true);
        }
        self.selectors.iter().all(|selector| have_finished(&|tool| selector.could_select(tool)))
    }
}

/// A `disable` takes its `enable` with it, unless that one also ends another.
fn removal(directive: &Directive, earlier: &[Directive], later: &[Directive]) -> Vec<Edit> {
    let is_range = |other: &&Directive| matches!(other.verb, Verb::Disable | Verb::Enable);
    let is_related = |other: &&Directive| {
        other.selectors.is_empty()
            || directive.selectors.is_empty()
            || other.selectors == directive.selectors
    };
    let is_nested = earlier
        .iter()
        .filter(is_range)
        .rfind(is_related)
        .is_some_and(|other| other.verb == Verb::Disable);
    let next = later.iter().filter(is_range).find(is_related);
    let partner = next.filter(|next| {
        directive.verb == Verb::Disable
            && next.verb == Verb::Enable
            && next.selectors == directive.selectors
            && !is_nested
    });
    let mut edits = vec![directive.removal.clone()];
    if let Some(partner) = partner {
        let mut edit = partner.removal.clone();
        edit.range.start = edit.range.start.max(directive.removal.range.end);
        edit.range.end = edit.range.end.max(edit.range.start);
        edits.push(edit);
    }
    edits
}
