//! Edits: applying them, finding the smallest ones, and following a range through them.
//!
//! A list of edits is always sorted, does not overlap, and is measured against the text before any
//! of them.

use std::ops::Range;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag};

/// After this long the difference is still right, but may not be the smallest.
const DIFF_TIME: Duration = Duration::from_millis(200);

/// Replaces `range` with `text`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

impl Edit {
    pub fn insert(at: usize, text: String) -> Self {
        Self { range: at..at, text }
    }

    /// The same change, as the smaller edits that `compare` finds between the old text and its own.
    pub(crate) fn split(self, text: &str, compare: fn(&str, &str) -> Vec<Self>) -> Vec<Self> {
        let start = self.range.start;
        let shift =
            |edit: Self| Self { range: start + edit.range.start..start + edit.range.end, ..edit };
        compare(&text[self.range], &self.text).into_iter().map(shift).collect()
    }
}

pub fn apply(text: &str, edits: &[Edit]) -> String {
    let mut result = String::with_capacity(text.len());
    let mut done = 0;
    for edit in edits {
        result.push_str(&text[done..edit.range.start]);
        result.push_str(&edit.text);
        done = edit.range.end;
    }
    result + &text[done..]
}

/// Small edits that turn `old` into `new`. None splits a character or a `\r\n`.
pub fn difference(old: &str, new: &str) -> Vec<Edit> {
    let old_lines: Vec<&str> = old.split_inclusive('\n').collect();
    let new_lines: Vec<&str> = new.split_inclusive('\n').collect();
    if old_lines.len() <= 1 && new_lines.len() <= 1 {
        return trimmed(0, old, new).into_iter().collect();
    }
    let length = |lines: &[&str]| lines.iter().map(|line| line.len()).sum::<usize>();
    let deadline = Some(Instant::now() + DIFF_TIME);
    let mut edits = Vec::new();
    let (mut old_at, mut new_at) = (0, 0);
    for operation in
        similar::capture_diff_slices_deadline(Algorithm::Myers, &old_lines, &new_lines, deadline)
    {
        let (tag, old_range, new_range) = operation.as_tag_tuple();
        let (from, to) = (&old_lines[old_range], &new_lines[new_range]);
        let (old_end, new_end) = (old_at + length(from), new_at + length(to));
        if tag == DiffTag::Replace && from.len() == to.len() {
            for (from, to) in from.iter().zip(to) {
                edits.extend(trimmed(old_at, from, to));
                old_at += from.len();
            }
        } else if tag != DiffTag::Equal {
            edits.extend(trimmed(old_at, &old[old_at..old_end], &new[new_at..new_end]));
        }
        (old_at, new_at) = (old_end, new_end);
    }
    edits
}

/// What `edit` really changes in `text`. Editors replace whole lines, or everything, for one letter.
pub fn narrow(text: &str, edit: Edit) -> Vec<Edit> {
    if edit.range.is_empty() || edit.text.is_empty() {
        return vec![edit];
    }
    edit.split(text, difference)
}

/// Where the text in `range` is after `edits`, or `None` if all of it was deleted. Text typed at
/// either edge stays outside.
pub fn follow(range: &Range<usize>, edits: &[Edit]) -> Option<Range<usize>> {
    let (mut start, mut end) = (range.start, range.end);
    // From the last edit back, so that the earlier ones keep their offsets.
    for edit in edits.iter().rev() {
        let (from, to) = (edit.range.start, edit.range.end);
        let new_end = from + edit.text.len();
        if to <= start {
            (start, end) = (start - to + new_end, end - to + new_end);
        } else if from < end {
            end = if end >= to { end - to + new_end } else { new_end };
            start = start.min(from);
            if start == end && !range.is_empty() {
                return None;
            }
        }
    }
    Some(start..end)
}

/// Whether two edits cannot both be made, or only in an order that nobody chose.
pub fn overlap(a: &Range<usize>, b: &Range<usize>) -> bool {
    (a.start < b.end && b.start < a.end) || a.start == b.start
}

/// Replaces `old`, which stands at `at`, leaving out what both texts start and end with.
fn trimmed(at: usize, old: &str, new: &str) -> Option<Edit> {
    if old == new {
        return None;
    }
    let can_cut = |text: &str, cut: usize| {
        text.is_char_boundary(cut)
            && !(text[..cut].ends_with('\r') && text[cut..].starts_with('\n'))
    };
    let same_start = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
    let start =
        (0..=same_start).rev().find(|cut| can_cut(old, *cut) && can_cut(new, *cut)).unwrap_or(0);
    let same_end = old[start..]
        .bytes()
        .rev()
        .zip(new[start..].bytes().rev())
        .take_while(|(a, b)| a == b)
        .count();
    let end = (0..=same_end)
        .rev()
        .find(|cut| can_cut(old, old.len() - cut) && can_cut(new, new.len() - cut))
        .unwrap_or(0);
    Some(Edit {
        range: at + start..at + old.len() - end,
        text: new[start..new.len() - end].to_owned(),
    })
}
