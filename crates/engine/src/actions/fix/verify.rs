//! Lints what a turn made of each file, and takes it back if it broke something.

use std::collections::HashMap;

use lintmux_config::keys::Severity;
use lintmux_suppress::Source;

use super::around_hidden::{lost_hidden, mends_hidden};
use super::file_fix::FileFix;
use super::lint::{Which, lint};
use super::target::Note;
use super::turn::{Turn, files_of};
use super::version::Version;
use crate::actions::independent::safe_fix;
use crate::{Finding, Plan, Step};
use lintmux_text as text;

pub async fn judge(turns: &mut [Turn<'_>], jobs: usize) {
    let Some(tool) = turns.first().map(|turn| turn.step.tool.id()) else {
        return;
    };
    lint(files_of(turns), Which::Current, |_, _| true, jobs).await;
    // A tool's own fixer is trusted with its own rules, as it is by hand, but for broken code.
    let counts = |step: &Step, finding: &Finding| step.tool.id() != tool || is_fault(step, finding);
    let is_suspect = |file: &FileFix, step: &Step| {
        errors(&file.plan, step, &file.current, |finding| counts(step, finding))
            .is_none_or(|errors| !errors.is_empty())
    };
    lint(files_of(turns), Which::Verified, is_suspect, jobs).await;

    for Turn { file, step, .. } in turns {
        let Some(before) = &file.verified else { continue };
        let harm = file.steps.iter().find_map(|linter| {
            new_error(&file.plan, linter, before, &file.current, |finding| counts(linter, finding))
        });
        if let Some(harm) = harm {
            file.take_back();
            file.give_up(step, Note::Error(kept_earlier(step, &harm)));
        } else if !step.spec().fix.is_all_reported()
            && lost_hidden(&file.plan, step, before, &file.current)
        {
            file.take_back();
            match file.fix_only_shown.insert(step.tool.id()) {
                true => file.due.push(step.clone()),
                false => file.give_up(step, mends_hidden(step)),
            }
        } else {
            file.accept(step);
        }
    }
}

pub fn kept_earlier(step: &Step, harm: &str) -> String {
    format!("a fix from {} was not kept, because {harm}", step.tool.name)
}

/// Words for an error that `linter` finds in `after` and not in `before`, among those that `count`.
pub fn new_error(
    plan: &Plan,
    linter: &Step,
    before: &Version,
    after: &Version,
    counts: impl Fn(&Finding) -> bool + Copy,
) -> Option<String> {
    let name = &linter.tool.name;
    let mut known: HashMap<String, usize> = HashMap::new();
    for error in errors(plan, linter, before, counts)? {
        *known.entry(kind(&error)).or_default() += 1;
    }
    if let Err(failure) = &after.runs.get(&linter.tool.id())?.result {
        return Some(format!("{name} then {failure}"));
    }
    let is_new = |error: &Finding| {
        let left = known.get_mut(&kind(error)).filter(|left| **left > 0);
        // An error that comes with its own fix is one step on the way.
        left.map(|left| *left -= 1).is_none() && safe_fix(error).is_none()
    };
    let error = errors(plan, linter, after, counts)?.into_iter().find(is_new)?;
    let message = text::shorten(error.message.lines().next().unwrap_or_default(), 200);
    Some(format!("it brought a new error from {name}: {message}"))
}

/// For a tool that has no fixer, and may know nothing of the language: a spelling checker, say.
/// Others are left to judge for themselves, since they may know syntax that our grammar lacks.
pub fn new_syntax_error(
    plan: &Plan,
    step: &Step,
    before: &Version,
    after: &Version,
) -> Option<String> {
    let parses = |version: &Version| Source::new(version.text(), plan.syntax()).parses();
    let is_broken = step.spec().fix.fixer.is_none()
        && parses(after) == Some(false)
        && parses(before) == Some(true);
    is_broken.then(|| "it brought a syntax error".to_owned())
}

/// The linter's errors in the version: those that the user sees, and any that means broken code.
/// `None` unless it has run well.
fn errors(
    plan: &Plan,
    linter: &Step,
    version: &Version,
    counts: impl Fn(&Finding) -> bool,
) -> Option<Vec<Finding>> {
    let mut sorted = version.sorted(plan, linter)?;
    sorted.hidden.retain(|finding| is_fault(linter, finding));
    let is_error =
        |finding: &Finding| finding.severity == Severity::Error || is_fault(linter, finding);
    let all = sorted.shown.into_iter().chain(sorted.hidden);
    Some(all.filter(|finding| is_error(finding) && counts(finding)).collect())
}

fn is_fault(step: &Step, finding: &Finding) -> bool {
    let Some(rule) = finding.rule.as_deref() else {
        return finding.severity == Severity::Error;
    };
    step.spec().fix.faults.iter().any(|fault| fault.matches(&step.tool.name, Some(rule)))
}

/// What stays the same about an error while fixes move it.
fn kind(error: &Finding) -> String {
    error.rule.clone().unwrap_or_else(|| error.message.replace(|c: char| c.is_ascii_digit(), ""))
}
