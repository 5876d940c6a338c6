//! Fixes with the edits that a tool reports: a round of independent ones, a run of the tool, and
//! again. A round that brings a new error is taken back and halved, until the fix at fault is found.

use std::collections::HashSet;

use lintmux_config::ToolId;

use super::file_fix::ENDLESS;
use super::lint::{Which, lint};
use super::target::Note;
use super::turn::{Method, Turn};
use super::verify;
use super::version::Version;
use crate::Finding;
use crate::actions::independent::{edits_of, independent, safe_fix};
use lintmux_text as text;

/// One fix may call for others, so their number need not fall in every round.
const MAX_ROUNDS_WITHOUT_GAIN: usize = 50;

/// Tells a fix from others, wherever the rounds before it have moved it.
type FixId = (Option<String>, Vec<(String, String)>, String);

struct Progress {
    /// The text before the round that is being linted, and that round's fixes.
    last: Option<(Version, Vec<FixId>)>,
    most_at_once: usize,
    refused: HashSet<FixId>,
    fewest_left: usize,
    rounds_without_gain: usize,
}

pub async fn apply(tool: ToolId, turns: &mut [Turn<'_>], jobs: usize) {
    let reported = turns.iter_mut().filter(|turn| turn.method == Method::ReportedFixes);
    let mut active: Vec<_> = reported.map(|turn| (turn, Progress::new())).collect();
    loop {
        active.retain_mut(|(turn, progress)| progress.next_round(turn));
        if active.is_empty() {
            return;
        }
        let files = active.iter_mut().map(|(turn, _)| &mut *turn.file).collect();
        lint(files, Which::Current, |_, step| step.tool.id() == tool, jobs).await;
    }
}

impl Progress {
    fn new() -> Self {
        Self {
            last: None,
            most_at_once: usize::MAX,
            refused: HashSet::new(),
            fewest_left: usize::MAX,
            rounds_without_gain: 0,
        }
    }

    /// Returns whether there is a new text to lint.
    fn next_round(&mut self, turn: &mut Turn<'_>) -> bool {
        self.judge_last_round(turn);
        let Turn { file, step, .. } = turn;
        let may_fix = file.fixers.iter().any(|fixer| fixer.tool.id() == step.tool.id());
        let Some(sorted) = file.current.sorted(&file.plan, step).filter(|_| may_fix) else {
            return false;
        };
        let before = file.current.clone();
        // A tool may give several findings one fix, which mends them all.
        let of_hidden: Vec<_> =
            sorted.hidden.iter().filter_map(safe_fix).map(|fix| &fix.edits).collect();
        let is_wanted = |finding: &&Finding| {
            safe_fix(finding).is_some_and(|fix| !of_hidden.contains(&&fix.edits))
                && (self.refused.is_empty() || !self.refused.contains(&id(&before, finding)))
        };
        let wanted: Vec<&Finding> = sorted.shown.iter().filter(is_wanted).collect();
        let chosen = independent(before.text(), wanted.iter().copied(), self.most_at_once);

        self.rounds_without_gain += 1;
        if wanted.len() < self.fewest_left {
            (self.fewest_left, self.rounds_without_gain) = (wanted.len(), 0);
        }
        if self.rounds_without_gain > MAX_ROUNDS_WITHOUT_GAIN {
            file.abandon(ENDLESS.to_owned());
            return false;
        }
        let new = text::apply(before.text(), &edits_of(&chosen));
        let is_taken = file.propose(step, new, before.source.has_mark());
        let ids = chosen.iter().map(|finding| id(&before, finding)).collect();
        self.last = Some((before, ids));
        is_taken
    }

    fn judge_last_round(&mut self, Turn { file, step, .. }: &mut Turn<'_>) {
        let Some((before, ids)) = self.last.take().filter(|_| file.verified.is_some()) else {
            return;
        };
        let harm = verify::new_error(&file.plan, step, &before, &file.current, |_| true)
            .or_else(|| verify::new_syntax_error(&file.plan, step, &before, &file.current));
        let Some(harm) = harm else {
            self.most_at_once = self.most_at_once.saturating_mul(2);
            return;
        };
        file.current = before;
        self.most_at_once = (ids.len() / 2).max(1);
        if ids.len() == 1 {
            self.refused.extend(ids);
            file.note(Note::Error(verify::kept_earlier(step, &harm)));
        }
    }
}

fn id(version: &Version, finding: &Finding) -> FixId {
    let text = version.text();
    let edits = safe_fix(finding).into_iter().flat_map(|fix| &fix.edits);
    let edits = edits.map(|edit| (text[edit.range.clone()].to_owned(), edit.text.clone()));
    (finding.rule.clone(), edits.collect(), text[text.line_around(finding.range.start)].to_owned())
}
