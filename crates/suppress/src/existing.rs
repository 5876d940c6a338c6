//! Recognises a form in a comment that is already in the file, and finds room in it for a rule.

use std::ops::Range;

use regex::Regex;

use crate::form::{Form, REASON, RULE, TOKEN};

#[derive(Debug)]
pub enum Existing<'a> {
    /// It lists rules.
    List { items: Vec<&'a str>, room: Room, has_reason: bool },
    /// It starts like the form, but has no list to add to.
    Blanket,
}

/// Where a list takes another rule.
#[derive(Clone, Copy, Debug)]
pub enum Room {
    After(usize),
    /// In front, because the tool may take what follows the last rule for a part of it.
    Before(usize),
}

/// What looks like the form, whatever its case and spacing. The tool may not read it.
#[derive(Debug)]
pub struct Lookalike<'a> {
    /// Where its list starts, or would.
    start: usize,
    /// Whether a separator, a bracket or the comment's end follows the last rule.
    is_delimited: bool,
    pub existing: Existing<'a>,
}

/// Looks for the form at the start of `body`, and after each further `leader` in it.
pub fn find<'a>(
    text: &'a str,
    body: Range<usize>,
    leader: Option<&str>,
    form: &Form,
    separator: &str,
) -> impl Iterator<Item = Lookalike<'a>> {
    let written = &text[body.clone()];
    let later = leader
        .into_iter()
        .flat_map(|leader| written.match_indices(leader))
        .map(|(at, leader)| at + leader.len());
    std::iter::once(0).chain(later).filter_map(move |at| {
        let rest = written[at..].trim_start();
        list(rest, body.end, form, separator).or_else(|| blanket(rest, body.end, form))
    })
}

impl<'a> Lookalike<'a> {
    /// The directive as a tool with this grammar reads it in `comment`, if it does.
    pub fn read_by(
        self,
        grammar: &Regex,
        text: &'a str,
        comment: Range<usize>,
    ) -> Option<Existing<'a>> {
        let Existing::List { mut items, room, has_reason } = self.existing else {
            return Some(self.existing);
        };
        let start = self.start - comment.start;
        let read = grammar.captures_iter(&text[comment.clone()]).find(|read| {
            read.get(0).is_some_and(|whole| (whole.start()..=whole.end()).contains(&start))
        })?;
        if read.name("broken").is_some() {
            return Some(Existing::Blanket);
        }
        let room = match read.iter().skip(1).flatten().next() {
            Some(rules) => {
                items.extend(rules.as_str().split([' ', ',']));
                Room::After(comment.start + rules.end())
            }
            None if self.is_delimited => room,
            None => {
                items.pop();
                Room::Before(self.start)
            }
        };
        Some(Existing::List { items, room, has_reason })
    }
}

fn list<'a>(text: &'a str, text_end: usize, form: &Form, separator: &str) -> Option<Lookalike<'a>> {
    let (head, suffix) = form.inner.split_once(RULE).or_else(|| form.inner.split_once(TOKEN))?;
    let tail = suffix.split(REASON).next().unwrap_or_default().trim();
    let mark = separator.trim();
    let mut rest = skip(text, head)?.trim_start();
    let start = text_end - rest.len();
    let (mut items, mut ends) = (Vec::new(), Vec::new());
    let after = loop {
        let (item, after) = rest.split_at(item_length(rest, mark, tail));
        if item.is_empty() {
            return None;
        }
        items.push(item);
        ends.push(text_end - after.len());
        let next = after.trim_start().strip_prefix(mark).map(str::trim_start);
        match next.filter(|next| item_length(next, mark, tail) > 0) {
            Some(next) => rest = next,
            None => break after,
        }
    };
    // A bracket or the like has to be there. Words after a space are a reason, and need not be.
    if !suffix.starts_with(' ') && !after.trim_start().starts_with(tail) {
        return None;
    }
    let has_reason =
        after.trim_start().strip_prefix(tail).is_some_and(|reason| !reason.trim().is_empty());
    let prose = if suffix.is_empty() { start_of_prose(&items, after) } else { None };
    let is_delimited = prose.is_some()
        || !suffix.is_empty()
        || after.trim().is_empty()
        || (separator.starts_with(' ') && after.starts_with(' '));
    let room = if is_delimited || after.starts_with([' ', '\t', '#']) {
        Room::After(ends[prose.unwrap_or(ends.len()) - 1])
    } else {
        Room::Before(start)
    };
    Some(Lookalike { start, is_delimited, existing: Existing::List { items, room, has_reason } })
}

/// The first item that may be a word of a reason, as `kept` is in `E501, kept for plugins`.
fn start_of_prose(items: &[&str], after: &str) -> Option<usize> {
    let is_word = |item: &str| {
        let mut letters = item.trim_start_matches('(').chars();
        letters.next().is_some_and(char::is_alphabetic)
            && letters.clone().next().is_some()
            && letters.all(char::is_lowercase)
    };
    let has_more_words = after.trim_start().starts_with(char::is_alphanumeric);
    (1..items.len()).find(|&at| is_word(items[at]) && (has_more_words || !is_word(items[0])))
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

fn blanket<'a>(text: &str, text_end: usize, form: &Form) -> Option<Lookalike<'a>> {
    let stem = form.head().trim_end_matches(|last: char| !last.is_alphanumeric());
    let rest = skip(text, stem).filter(|_| !stem.is_empty())?;
    (!rest.starts_with(|next: char| next.is_alphanumeric() || matches!(next, '-' | '_'))).then_some(
        Lookalike { start: text_end - rest.len(), is_delimited: true, existing: Existing::Blanket },
    )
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
