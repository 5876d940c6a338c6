//! Recognises a form in a comment that is already in the file, however it is spaced.

use std::ops::Range;

use crate::form::{Form, REASON, RULE, TOKEN};

#[derive(Debug)]
pub enum Existing<'a> {
    /// It lists rules. Another can be added at `end`.
    List { items: Vec<&'a str>, end: usize, has_reason: bool },
    /// It starts like the form, but has no list to add to.
    Blanket,
}

/// Looks for the form at the start of `body`, and after each further `leader` in it.
pub fn find<'a>(
    text: &'a str,
    body: Range<usize>,
    leader: Option<&str>,
    form: &Form,
    separator: &str,
) -> Option<Existing<'a>> {
    let written = &text[body.clone()];
    let later = leader
        .into_iter()
        .flat_map(|leader| written.match_indices(leader))
        .map(|(at, leader)| at + leader.len());
    std::iter::once(0).chain(later).find_map(|at| {
        let rest = written[at..].trim_start();
        list(rest, body.end, form, separator).or_else(|| blanket(rest, form))
    })
}

fn list<'a>(text: &'a str, text_end: usize, form: &Form, separator: &str) -> Option<Existing<'a>> {
    let (head, suffix) = form.inner.split_once(RULE).or_else(|| form.inner.split_once(TOKEN))?;
    let tail = suffix.split(REASON).next().unwrap_or_default().trim();
    let mark = separator.trim();
    let mut rest = skip(text, head)?.trim_start();
    let mut items = Vec::new();
    let after = loop {
        let (item, after) = rest.split_at(item_length(rest, mark, tail));
        if item.is_empty() {
            return None;
        }
        items.push(item);
        let next = after.trim_start().strip_prefix(mark).map(str::trim_start);
        match next.filter(|next| item_length(next, mark, tail) > 0) {
            Some(next) => rest = next,
            None => break after,
        }
    };
    // A bracket or the like has to be there. Words after a space are a reason, and need not be.
    let is_closed = suffix.starts_with(' ') || after.trim_start().starts_with(tail);
    let has_reason =
        after.trim_start().strip_prefix(tail).is_some_and(|reason| !reason.trim().is_empty());
    is_closed.then_some(Existing::List { items, end: text_end - after.len(), has_reason })
}

fn item_length(text: &str, mark: &str, tail: &str) -> usize {
    if ["--", "//", "—"].iter().any(|start| text.starts_with(start)) {
        return 0;
    }
    let ends_item = |&(at, next): &(usize, char)| {
        let rest = &text[at..];
        // A rule may hold the tail's character, as `a:b` does in `ignore a:b: reason`.
        let closes = !tail.is_empty()
            && rest
                .strip_prefix(tail)
                .is_some_and(|after| !after.starts_with(char::is_alphanumeric));
        next.is_whitespace()
            || matches!(next, '#' | ',')
            || closes
            || (!mark.is_empty() && rest.starts_with(mark))
    };
    text.char_indices().find(ends_item).map_or(text.len(), |(at, _)| at)
}

fn blanket<'a>(text: &str, form: &Form) -> Option<Existing<'a>> {
    let stem = form.head().trim_end_matches(|last: char| !last.is_alphanumeric());
    let rest = skip(text, stem).filter(|_| !stem.is_empty())?;
    (!rest.starts_with(|next: char| next.is_alphanumeric() || matches!(next, '-' | '_')))
        .then_some(Existing::Blanket)
}

/// The text after `pattern`, whatever its case, and its spacing around punctuation.
fn skip<'a>(mut text: &'a str, pattern: &str) -> Option<&'a str> {
    let mut after_word = false;
    for expected in pattern.chars() {
        if expected.is_whitespace() {
            if after_word
                && text.starts_with(|next: char| {
                    next.is_alphanumeric() || matches!(next, '-' | '_' | ':')
                })
            {
                return None;
            }
            text = text.trim_start();
        } else {
            if !after_word || !(expected.is_alphanumeric() || expected == '-') {
                text = text.trim_start();
            }
            text = text.strip_prefix(|next: char| next.eq_ignore_ascii_case(&expected))?;
        }
        after_word = expected.is_alphanumeric();
    }
    Some(text)
}
