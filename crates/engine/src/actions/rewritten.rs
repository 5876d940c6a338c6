//! Reads the text that a formatter or a fixer made, and refuses what is not that text: a diff, a
//! summary, or the text with something else printed around it.

use std::collections::HashMap;
use std::io::Read;
use std::path::Path;

use crate::runner::Run;
use crate::{Failure, Step};

/// Words by which a tool's report on its work gives itself away.
const REPORT_WORDS: &str = "changed checked checking done error errors file files finished fixed \
    formatted formatting ok passed reformat reformatted skipped success unchanged warning would";
/// A text with fewer words may well be replaced as a whole.
const MANY_WORDS: usize = 8;

/// What the tool left in its copy of the file.
pub fn from_copy(step: &Step, file: &Path) -> Result<String, Failure> {
    let limit = step.project.config.max_output_size();
    let gone = || Failure::refused("the file that it was given is gone");
    if !file.is_file() {
        return Err(gone());
    }
    let mut bytes = Vec::new();
    std::fs::File::open(file)
        .and_then(|opened| opened.take(limit.0.saturating_add(1)).read_to_end(&mut bytes))
        .map_err(|_| gone())?;
    if bytes.len() as u64 > limit.0 {
        return Err(Failure::TooMuchOutput(limit));
    }
    as_text(bytes)
}

/// What the tool printed, if that can be a new form of `old`.
pub fn from_output(old: &str, run: &Run) -> Result<String, Failure> {
    let new = as_text(run.output.stdout.clone())?;
    let cause = match () {
        () if new.trim().is_empty() && !old.trim().is_empty() => "it printed nothing",
        () if is_diff(&new) && !is_diff(old) => "it is a diff",
        () if new.contains("\x1b[") && !old.contains('\x1b') => "it has a terminal's colours",
        () if is_summary(old, &new) => "it is a report rather than the text",
        () => return Ok(new),
    };
    Err(run.unreadable(format!("{cause}, so the text was kept")))
}

/// Whether `new` starts with something that `old` does not have, or ends with such a phrase. That
/// is a header of the tool's own if it stays one when the tool runs again, and else chatter.
pub fn may_have_chatter(old: &str, new: &str) -> bool {
    let (before, after) = (words(old), words(new));
    let is_added = |line: &str| {
        words(line).keys().any(|word| after[word] > before.get(word).copied().unwrap_or(0))
    };
    let mut lines = new.lines().map(str::trim).filter(|line| !line.is_empty());
    let (first, last) = (lines.next().unwrap_or_default(), lines.next_back().unwrap_or_default());
    let is_longer = total(&after) > total(&before) && shared(&before, &after) * 2 > total(&before);
    is_longer && (is_added(first) || (last.contains(' ') && is_added(last)))
}

/// Whether a second run, on the first one's output, has added words again.
pub fn has_grown(first: &str, second: &str) -> bool {
    total(&words(second)) > total(&words(first))
}

fn as_text(bytes: Vec<u8>) -> Result<String, Failure> {
    String::from_utf8(bytes).map_err(|_| Failure::refused("it is not UTF-8, so the text was kept"))
}

fn is_diff(text: &str) -> bool {
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).take(8).collect();
    let is_hunk = |line: &&str| line.starts_with("@@ -") || line.starts_with("Diff in ");
    let is_header = |pair: &[&str]| pair[0].starts_with("--- ") && pair[1].starts_with("+++ ");
    lines.iter().any(is_hunk) || lines.windows(2).any(is_header)
}

/// A user's command may print anything at all, so being unlike the text is not enough.
fn is_summary(old: &str, new: &str) -> bool {
    let (before, after) = (words(old), words(new));
    let is_new_report_word = |word: &str| after.contains_key(word) && !before.contains_key(word);
    let letters = |text: &str| text.chars().filter(|c| c.is_alphanumeric()).count();
    let has_lost_most = total(&before) >= MANY_WORDS && letters(new) * 4 < letters(old);
    let is_report = REPORT_WORDS.split(' ').any(is_new_report_word);
    let kept = shared(&before, &after);
    // A long text holds many of a summary's words by chance, but not in a row.
    let is_excerpt = new.lines().all(|line| old.contains(line.trim()));
    (is_report && kept * 2 <= total(&before)) || (has_lost_most && !is_excerpt)
}

/// How often each word comes, in lower case.
fn words(text: &str) -> HashMap<String, usize> {
    let mut counts = HashMap::new();
    for word in text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()) {
        *counts.entry(word.to_lowercase()).or_default() += 1;
    }
    counts
}

fn total(words: &HashMap<String, usize>) -> usize {
    words.values().sum()
}

fn shared(a: &HashMap<String, usize>, b: &HashMap<String, usize>) -> usize {
    a.iter().map(|(word, count)| b.get(word).map_or(0, |other| *count.min(other))).sum()
}
