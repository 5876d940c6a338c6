//! What is different for the findings in code that lies inside a host.

use std::collections::HashSet;

use lintmux_suppress::{Directives, Problem, Target, ToolState};

use crate::embedded::Part;
use crate::{Finding, Plan, Text};

/// The parts that matter to a review of `findings`.
pub fn of(plan: &Plan, text: &str, findings: &[&Finding]) -> Vec<Part> {
    let has_inner = findings.iter().any(|finding| finding.tool.inner().is_some());
    if has_inner || text.contains("lintmux") { plan.parts(text) } else { Vec::new() }
}

pub fn holding<'a>(parts: &'a [Part], finding: &Finding) -> Option<&'a Part> {
    let before = parts.partition_point(|part| part.opener <= finding.range.start);
    parts[..before].last().filter(|part| finding.range.start <= part.excerpt.extent().end)
}

/// A directive that holds for the line that opens a block holds for all of it.
pub fn openers<'a>(parts: &[Part], findings: &[&'a Finding]) -> Vec<(usize, Target<'a>)> {
    let opener = |(index, finding): (usize, &&'a Finding)| {
        let at = holding(parts, finding).filter(|_| finding.tool.inner().is_some())?.opener;
        Some((index, Target { range: at..at + 1, anchor: None, ..finding.target() }))
    };
    findings.iter().enumerate().filter_map(opener).collect()
}

/// Applies the directives that are written in the parts' own languages, and gives their problems.
pub fn apply_directives(
    parts: &[Part],
    host: &str,
    (findings, hidden): (&[&Finding], &mut [bool]),
    (needs_reason, states): (bool, &[ToolState<'_>]),
    check_settings: impl Fn(&Directives) -> Vec<Problem>,
) -> Vec<Problem> {
    let mut problems = Vec::new();
    for Part { excerpt, language, .. } in
        parts.iter().filter(|part| part.excerpt.text.contains("lintmux"))
    {
        let inside = findings.iter().zip(&mut *hidden);
        let (targets, hidden): (Vec<_>, Vec<_>) = inside
            .filter_map(|(finding, hidden)| Some((finding.target_in(excerpt)?, hidden)))
            .unzip();
        let directives = Directives::parse(&excerpt.text, language);
        let mut verdict = directives.apply(&targets, needs_reason, states);
        verdict.problems.extend(check_settings(&directives));
        hidden.into_iter().zip(verdict.hidden).for_each(|(hidden, is_hidden)| *hidden |= is_hidden);
        problems.extend(verdict.problems.into_iter().map(|problem| Problem {
            range: excerpt.range_back(&problem.range),
            removal: problem.removal.and_then(|edits| excerpt.edits_back(host, &edits)),
            ..problem
        }));
    }
    problems
}

/// For each finding, whether a host's linter only passes on what a part's tool has said in the right place.
pub fn echoes(parts: &[Part], host: &Text, findings: &[&Finding]) -> Vec<bool> {
    if parts.is_empty() {
        return Vec::new();
    }
    // Such a finding is at the start of the instruction, or of the key, that has the part.
    let line_of = |offset: usize| host.line_of(offset);
    let mut said = HashSet::new();
    for finding in findings.iter().filter(|finding| finding.tool.inner().is_some()) {
        let words = finding.rule.as_deref().unwrap_or(&finding.message);
        said.extend(holding(parts, finding).map(|part| (line_of(part.opener), words)));
    }
    let is_echo = |finding: &&Finding| {
        let line = line_of(finding.range.start);
        let repeats =
            |words: &str| finding.rule.as_deref() == Some(words) || finding.message.contains(words);
        finding.tool.inner().is_none()
            && said.iter().any(|(at, words)| *at == line && repeats(words))
    };
    findings.iter().map(is_echo).collect()
}
