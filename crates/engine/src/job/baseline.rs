//! The findings that a file had at a base revision, and which of today's are the same ones.

use std::collections::HashMap;
use std::sync::Arc;

use lintmux_config::keys::Severity;
use lintmux_text::compare::{Fate, line_fates};

use crate::review::OVERFLOW_RULE;
use crate::{Finding, Text};

#[derive(Clone, Debug, Default)]
pub struct Baseline {
    /// `None` for a file that the base does not have.
    text: Option<Arc<Text>>,
    entries: Vec<Entry>,
}

#[derive(Clone, Debug)]
pub(super) struct Entry {
    tool: String,
    /// The message, where there is no rule.
    rule: String,
    message: String,
    /// `None` for one that has come from another file.
    line: Option<usize>,
    /// Its line without spaces.
    ink: String,
}

/// Which entries of two lists have been paired.
struct Pairing<'a> {
    old: &'a [Entry],
    new: &'a [Entry],
    has_lasted: Vec<bool>,
    is_old: Vec<bool>,
}

impl Baseline {
    pub(super) fn new(text: Arc<Text>, findings: &[Finding]) -> Self {
        Self { entries: entries(&text, findings), text: Some(text) }
    }

    /// Whether each of `findings`, which are placed in `text`, was there already.
    pub fn are_old(&self, text: &Text, findings: &[Finding]) -> Vec<bool> {
        self.pair(text, &entries(text, findings)).is_old
    }

    /// What the editor does with old findings.
    pub fn make_old_hints(&self, text: &Text, findings: &mut [Finding]) {
        let are_old = self.are_old(text, findings);
        let old = findings.iter_mut().zip(are_old).filter(|(_, is_old)| *is_old);
        old.for_each(|(finding, _)| finding.severity = Severity::Hint);
    }

    pub(crate) fn has_any(&self, tool: &str) -> bool {
        self.entries.iter().any(|entry| entry.tool == tool)
    }

    /// Its entries that are gone from the file, and the file's that are new.
    pub(super) fn leftovers(&self, text: &Text, findings: &[Finding]) -> [Vec<Entry>; 2] {
        let new = entries(text, findings);
        let pairing = self.pair(text, &new);
        [(&self.entries, &pairing.has_lasted), (&new, &pairing.is_old)].map(|(all, is_paired)| {
            all.iter().zip(is_paired).filter(|(_, is)| !**is).map(|(one, _)| one.clone()).collect()
        })
    }

    /// Takes those of `gone`, which are other files', that have moved here as some of `new`.
    pub(super) fn adopt(&mut self, gone: &mut Vec<Entry>, new: &[Entry]) {
        let mut pairing = Pairing::new(gone, new);
        pairing.by(|old| Some(&old.ink), |new| Some(&new.ink));
        let mut has_moved = pairing.has_lasted.into_iter();
        let moved = gone.extract_if(.., |_| has_moved.next() == Some(true));
        self.entries.extend(moved.map(|entry| Entry { line: None, ..entry }));
    }

    fn pair<'a>(&'a self, text: &Text, new: &'a [Entry]) -> Pairing<'a> {
        let mut pairing = Pairing::new(&self.entries, new);
        let old_text = self.text.as_ref().filter(|_| !new.is_empty() && !self.entries.is_empty());
        let fates = old_text.map(|old| line_fates(old, text)).unwrap_or_default();
        let fate = |entry: &Entry| fates.get(entry.line?);
        let kept = |entry: &Entry| match fate(entry)? {
            Fate::Kept(line) => Some(*line),
            Fate::Replaced(_) => None,
        };
        // The diff comes first, so that of two twins the added one is left.
        pairing.by(kept, |new| new.line);
        pairing.by(|old| Some(&old.ink), |new| Some(&new.ink));
        pairing.where_alike(|old, new| match (fate(old), new.line) {
            (Some(Fate::Replaced(lines)), Some(line)) => {
                lines.contains(&line) && is_edit(&old.ink, &new.ink)
            }
            // A finding about the whole file stays on its first line.
            (Some(Fate::Kept(_)), Some(0)) => old.line == Some(0),
            _ => false,
        });
        pairing
    }
}

impl<'a> Pairing<'a> {
    fn new(old: &'a [Entry], new: &'a [Entry]) -> Self {
        Self { old, new, has_lasted: vec![false; old.len()], is_old: vec![false; new.len()] }
    }

    /// Pairs those of one tool and rule whose keys are equal, and first those of one message too.
    fn by<K: Eq + std::hash::Hash>(
        &mut self,
        of_old: impl Fn(&'a Entry) -> Option<K>,
        of_new: impl Fn(&'a Entry) -> Option<K>,
    ) {
        for has_message in [true, false] {
            let full = |one: &'a Entry, key| {
                (key, &one.tool, &one.rule, has_message.then_some(&one.message))
            };
            let mut waiting: HashMap<_, Vec<usize>> = HashMap::new();
            for (index, old) in
                self.old.iter().enumerate().rev().filter(|(at, _)| !self.has_lasted[*at])
            {
                waiting.entry(full(old, of_old(old))).or_default().push(index);
            }
            for (new, is_old) in self.new.iter().zip(&mut self.is_old).filter(|(_, is)| !**is) {
                if let Some(index) = waiting.get_mut(&full(new, of_new(new))).and_then(Vec::pop) {
                    (self.has_lasted[index], *is_old) = (true, true);
                }
            }
        }
    }

    /// Pairs those that `fit`, and whose messages differ at most in their numbers.
    fn where_alike(&mut self, fit: impl Fn(&Entry, &Entry) -> bool) {
        let kind = |one: &'a Entry| {
            let words = |text: &str| text.replace(|c: char| c.is_ascii_digit(), "");
            (&one.tool, (one.rule != one.message).then_some(&one.rule), words(&one.message))
        };
        let mut waiting: HashMap<_, Vec<usize>> = HashMap::new();
        for (index, old) in self.old.iter().enumerate().filter(|(at, _)| !self.has_lasted[*at]) {
            waiting.entry(kind(old)).or_default().push(index);
        }
        for (new, is_old) in self.new.iter().zip(&mut self.is_old).filter(|(_, is)| !**is) {
            let Some(alike) = waiting.get_mut(&kind(new)) else { continue };
            if let Some(at) = alike.iter().position(|index| fit(&self.old[*index], new)) {
                (self.has_lasted[alike.remove(at)], *is_old) = (true, true);
            }
        }
    }
}

/// Whether most of a line has stayed, at its start and its end.
fn is_edit(old: &str, new: &str) -> bool {
    let is_same = |(a, b): &(u8, u8)| a == b;
    let start = old.bytes().zip(new.bytes()).take_while(is_same).count();
    let end = old.bytes().rev().zip(new.bytes().rev()).take_while(is_same).count();
    (start + end).min(old.len()).min(new.len()) * 2 > old.len().max(new.len())
}

fn entries(text: &Text, findings: &[Finding]) -> Vec<Entry> {
    let entry = |finding: &Finding| {
        // A count of findings that are not shown is the same only while its number is.
        let rule = finding.rule.as_ref().filter(|rule| *rule != OVERFLOW_RULE);
        Entry {
            tool: finding.tool.name.clone(),
            rule: rule.unwrap_or(&finding.message).clone(),
            message: finding.message.clone(),
            line: Some(text.line_of(finding.range.start)),
            // Enough to tell lines apart, where a file is one line with a thousand findings.
            ink: text[text.line_around(finding.range.start)]
                .chars()
                .filter(|c| !c.is_whitespace())
                .take(1000)
                .collect(),
        }
    };
    findings.iter().map(entry).collect()
}
