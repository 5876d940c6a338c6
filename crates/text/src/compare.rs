//! Two texts, line by line.

use std::ops::Range;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag, TextDiff};

use crate::Text;

const PATIENCE: Duration = Duration::from_millis(500);

/// What has become of a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fate {
    Kept(usize),
    /// These stand where it and its neighbours stood. There may be none.
    Replaced(Range<usize>),
}

/// The fate of each line of `old`. Line ends do not count.
pub fn line_fates(old: &Text, new: &Text) -> Vec<Fate> {
    fn lines(text: &Text) -> Vec<&str> {
        (0..text.line_count()).map(|line| &text[text.line(line).unwrap_or_default()]).collect()
    }
    let deadline = Some(Instant::now() + PATIENCE);
    let operations =
        similar::capture_diff_slices_deadline(Algorithm::Myers, &lines(old), &lines(new), deadline);
    let fates = operations.into_iter().flat_map(|operation| {
        let (tag, from, to) = operation.as_tag_tuple();
        (0..from.len()).map(move |index| match tag {
            DiffTag::Equal => Fate::Kept(to.start + index),
            _ => Fate::Replaced(to.clone()),
        })
    });
    fates.collect()
}

/// A patch that `git apply` takes, for the file `name`.
pub fn unified_diff(name: &str, old: &str, new: &str) -> String {
    // To git, only a line feed ends a line.
    let [old, new] = [old, new].map(|text| Vec::from_iter(text.split_inclusive('\n')));
    let diff = TextDiff::configure()
        .timeout(PATIENCE * 10)
        .newline_terminated(true)
        .diff_slices(&old, &new);
    diff.unified_diff().header(&format!("a/{name}"), &format!("b/{name}")).to_string()
}
