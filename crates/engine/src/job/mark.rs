//! What a tool says of a byte-order mark, which is taken off the text that it is given.

use std::sync::Arc;

use super::batch;
use crate::source::Source;
use crate::{Document, Finding, Step};

/// Lets the tool read the real file too, and goes by that for the rules that it then reports, or no
/// longer reports, at the very start. Tools differ in whether the mark counts as a column, so no
/// more than that is taken.
pub async fn look_at(step: &Arc<Step>, source: &Source, findings: &mut Vec<Finding>) {
    let with_mark = str::from_utf8(source.bytes()).ok();
    let Some(text) = with_mark.filter(|_| source.is_file() && source.has_mark()) else { return };
    let document = Document::new(source.document.path.clone(), text.to_owned());
    let Some((_, real)) = batch::lint(step.clone(), vec![document]).await.pop() else { return };
    let lacks = |all: &[Finding], one: &Finding| all.iter().all(|other| other.rule != one.rule);
    findings.retain(|one| one.range.start > 0 || !lacks(&real, one));
    let mark = text.len() - source.document.text.len();
    let new = real.into_iter().filter(|one| one.range.start <= mark && lacks(findings, one));
    let end = source.document.text.chars().next().map_or(0, char::len_utf8);
    let placed = |one| Finding {
        range: 0..end,
        fixes: Vec::new(),
        related: Vec::new(),
        anchor: None,
        ..one
    };
    findings.splice(..0, Vec::from_iter(new.map(placed)));
}
