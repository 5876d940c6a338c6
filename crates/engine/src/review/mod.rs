//! Decides which of a file's findings the user sees: directives, then rules, then the limit.

mod parts;

use std::sync::Arc;

use lintmux_config::Tool;
use lintmux_config::keys::{Level, Severity};
use lintmux_suppress::{Directives, ToolState};

pub(crate) use parts::holding;

use crate::embedded::Part;
use crate::finding::LINTMUX;
use crate::{Finding, Fix, Plan, Text, fault, settings};

pub(crate) const OVERFLOW_RULE: &str = "max-findings";

/// All that one tool has to say about a file.
#[derive(Debug)]
pub struct ToolFindings<'a> {
    pub tool: &'a Arc<Tool>,
    pub findings: Vec<&'a Finding>,
    /// It has run well on this very text, so a directive that hides none of these hides nothing.
    pub is_current: bool,
}

/// Both lists are in the order of the text.
#[derive(Debug, Default)]
pub struct Review {
    pub shown: Vec<Finding>,
    /// Hidden by a directive, or by a rule that is off.
    pub suppressed: Vec<Finding>,
}

/// `default_limit` is `max-findings` where config does not set it.
pub fn review(
    plan: &Plan,
    text: &Text,
    tools: &[ToolFindings<'_>],
    default_limit: Option<u32>,
) -> Review {
    fault::point("review", text);
    let mut review = Review::default();
    if plan.ignored.is_some() {
        return review;
    }
    let all = Vec::from_iter(tools.iter().flat_map(|tool| &tool.findings).copied());
    let parts = parts::of(plan, text, &all);
    let (hidden, about_directives) = apply_directives(plan, text, tools, (&all, &parts));
    let (mut hidden, mut echoes) =
        (hidden.into_iter(), parts::echoes(&parts, text, &all).into_iter());
    let own = ToolFindings {
        tool: &LINTMUX,
        findings: about_directives.iter().collect(),
        is_current: true,
    };

    let mut counts = Vec::new();
    for ToolFindings { tool, findings, .. } in tools.iter().chain([&own]) {
        let mut kept: Vec<(Severity, &Finding)> = Vec::new();
        for finding in findings {
            match (hidden.next(), plan.level(tool, finding.rule.as_deref())) {
                _ if echoes.next() == Some(true) => {}
                (is_hidden, level)
                    if is_hidden == Some(true)
                        || level == Some(Level::Off)
                        || finding.is_quiet() =>
                {
                    review.suppressed.push((*finding).clone())
                }
                (_, Some(Level::At(severity))) => kept.push((severity, finding)),
                _ => kept.push((finding.severity, finding)),
            }
        }
        let limit = tool
            .spec()
            .output
            .max_findings
            .or(plan.project.config.settings.max_findings)
            .or(default_limit);
        counts.extend(cut_to(limit, &mut kept));
        review.shown.extend(
            kept.into_iter().map(|(severity, finding)| Finding { severity, ..finding.clone() }),
        );
    }
    review.shown.sort_by_key(|finding| finding.range.start);
    review.suppressed.sort_by_key(|finding| finding.range.start);
    review.shown.append(&mut counts);
    review
}

/// Keeps the `limit` most severe, and gives the finding that counts the rest.
fn cut_to(limit: Option<u32>, kept: &mut Vec<(Severity, &Finding)>) -> Option<Finding> {
    let omitted: usize = kept.iter().map(|(_, finding)| finding.omitted as usize).sum();
    let limit = limit.map(|limit| limit as usize).filter(|limit| (1..kept.len()).contains(limit));
    let (first, count, cause) = match limit {
        Some(limit) => {
            kept.sort_by_key(|(severity, finding)| (*severity, finding.range.start));
            let rest = kept.split_off(limit);
            (rest[0].1, rest.len(), format!("`max-findings` is {limit}"))
        }
        None => {
            let (_, counter) = kept.iter().rfind(|(_, finding)| finding.omitted > 0)?;
            (*counter, 0, "they are too many to keep for one file".to_owned())
        }
    };
    let message = format!("{} more findings are not shown ({cause})", count + omitted);
    Some(Finding::new(
        first.tool.clone(),
        first.range.clone(),
        Severity::Information,
        Some(OVERFLOW_RULE),
        message,
    ))
}

/// For each finding in turn whether it is hidden, and findings about the directives themselves.
fn apply_directives(
    plan: &Plan,
    text: &Text,
    tools: &[ToolFindings<'_>],
    (all, parts): (&[&Finding], &[Part]),
) -> (Vec<bool>, Vec<Finding>) {
    let directives = Directives::parse(text, plan.syntax());
    if directives.is_empty() && !parts.iter().any(|part| part.excerpt.text.contains("lintmux")) {
        return Default::default();
    }
    let (inner, openers): (Vec<_>, Vec<_>) = parts::openers(parts, all).into_iter().unzip();
    let targets = Vec::from_iter(all.iter().map(|finding| finding.target()).chain(openers));
    let mut states: Vec<_> = tools
        .iter()
        .map(|tool| ToolState { name: &tool.tool.name, finished: tool.is_current })
        .collect();
    // A directive may be for a tool that should run here and has not: a teammate's machine has it.
    let absent = plan.linters().map(|step| &step.tool).chain(
        plan.skipped
            .iter()
            .filter(|skipped| skipped.reason.is_obstacle())
            .map(|skipped| &skipped.tool),
    );
    let absent = absent
        .filter(|tool| tool.is_linter() && !tools.iter().any(|other| other.tool.name == tool.name));
    states.extend(absent.map(|tool| ToolState { name: &tool.name, finished: false }));

    let needs_reason = plan.project.config.settings.require_reason == Some(true);
    let mut verdict = directives.apply(&targets, needs_reason, &states);
    let known = plan.steps.iter().map(|step| &step.tool);
    let known = known.chain(plan.skipped.iter().map(|skipped| &skipped.tool));
    let check = |directives: &Directives| {
        settings::problems(directives, &plan.project.config, known.clone())
    };
    verdict.problems.extend(check(&directives));
    for (index, is_hidden) in inner.into_iter().zip(verdict.hidden.split_off(all.len())) {
        verdict.hidden[index] |= is_hidden;
    }
    // The host's own reading of a part's comments knows less.
    let is_in_part = |at: usize| parts.iter().any(|part| part.excerpt.offset_in(at).is_some());
    verdict.problems.retain(|problem| !is_in_part(problem.range.start));
    let inside = parts::apply_directives(
        parts,
        text,
        (all, &mut verdict.hidden),
        (needs_reason, &states),
        check,
    );
    verdict.problems.extend(inside);
    let finding = |problem: lintmux_suppress::Problem| Finding {
        fixes: Vec::from_iter(problem.removal.map(|edits| Fix {
            title: Some("Remove unused directive".to_owned()),
            is_safe: false,
            edits,
        })),
        ..Finding::new(
            LINTMUX.clone(),
            problem.range,
            Severity::Warning,
            Some(problem.rule),
            problem.message,
        )
    };
    (verdict.hidden, verdict.problems.into_iter().map(finding).collect())
}
