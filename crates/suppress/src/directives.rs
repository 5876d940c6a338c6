//! Reads `lintmux:` directives from a text's comments.

use std::ops::Range;

use crate::language::{self, Marker};
use crate::layout::{Comment, Layout};
use crate::lines::{BLANKS, line_end};
use crate::{Edit, Selector};

/// The directives of one text.
#[derive(Clone, Debug, Default)]
pub struct Directives {
    pub(crate) list: Vec<Directive>,
}

#[derive(Clone, Debug)]
pub struct Directive {
    /// Where the directive's own text is.
    pub range: Range<usize>,
    pub text: String,
    pub verb: Verb,
    /// None at all selects everything.
    pub selectors: Vec<Selector>,
    pub has_reason: bool,
    /// Where a finding must start to be affected.
    pub covers: Range<usize>,
    pub removal: Edit,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verb {
    /// `disable-line`, `disable-next-line`, `disable-scope` and `disable-file`.
    Hide,
    Once,
    Disable,
    Enable,
    /// `set`, `set-scope` and `restore`.
    Set(Setting),
    /// It cannot be read, for this reason.
    Invalid(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    pub tool: String,
    pub option: String,
    /// As it is written. `None` is the configured value.
    pub value: Option<String>,
}

const PREFIX: &str = "lintmux:";
const VERBS: &str = "disable-line, disable-next-line, disable-once, disable-scope, disable-file, \
                     disable, enable, set, set-scope or restore";

impl Directives {
    /// Text without `lintmux:` in it is not parsed.
    pub fn parse(text: &str, language: &str) -> Self {
        let announces = |(at, _)| verb_at(&text[at + PREFIX.len()..]).is_some();
        if !text.contains(PREFIX) || !text.match_indices(PREFIX).any(announces) {
            return Self::default();
        }
        let layout = Layout::new(text, language::find(language));
        let mut list = Vec::new();
        for comment in layout.comments() {
            let body = comment.body(text);
            let starts = text[body.clone()].match_indices(PREFIX).map(|(at, _)| body.start + at);
            list.extend(starts.filter_map(|start| read(&layout, comment, start)));
        }
        Self { list }
    }

    /// Like [`Self::parse`], but gives none for a text that sets no option, and does not parse it.
    pub fn parse_if_setting(text: &str, language: &str) -> Self {
        let sets = |(at, _)| {
            verb_at(&text[at + PREFIX.len()..]).is_some_and(|(name, _)| name.starts_with("set"))
        };
        let is_setting = text.contains(PREFIX) && text.match_indices(PREFIX).any(sets);
        if is_setting { Self::parse(text, language) } else { Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }
}

fn read(layout: &Layout, comment: &Comment, start: usize) -> Option<Directive> {
    let (text, lines) = (layout.lines.text, &layout.lines);
    let body = comment.body(text);
    let line = lines.line_of(start);
    let before = text[body.start.max(lines.start(line))..start].trim_end();
    // In the middle of a sentence it is only being talked about.
    let is_decoration = before.chars().all(|next| "#/*!-;%~ \t".contains(next));
    if !is_decoration
        && !before.ends_with(comment.marker.open)
        && !before.ends_with(" #")
        && !before.ends_with(" //")
    {
        return None;
    }
    let rest = &text[start + PREFIX.len()..line_end(text, start).min(body.end)];
    let (name, arguments) = verb_at(rest)?;
    let written = arguments[..length_before_next_comment(arguments, comment.marker)].trim_end();
    let range = start..start + PREFIX.len() + rest.len() - arguments.len() + written.len();
    let (selected, reason) = split_reason(written);
    let selectors = if is_about_option(name) { "" } else { selected };
    let parsed: Result<Vec<_>, _> = split_selectors(selectors).map(Selector::parse).collect();
    let last_line = lines.line_of(comment.range.end - 1);
    let through = |last: usize| {
        if last + 1 >= lines.count() { usize::MAX } else { lines.start(last + 1) }
    };
    // A finding about the whole file stays at its start, above any directive.
    let from = |offset: usize| {
        if line == 0 && !layout.has_code(0) { 0 } else { offset }
    };
    let scope = || {
        let first = (last_line + 1..lines.count()).find(|&next| layout.has_code(next));
        first.map_or(0..0, |first| lines.start(last_line + 1)..through(layout.scope_end(first)))
    };
    let (verb, covers) = match name {
        "disable-line" => {
            (Verb::Hide, if line == 0 { 0 } else { lines.start(line) }..through(line))
        }
        "disable-next-line" => {
            let is_stacked =
                |&next: &usize| layout.is_comment_line(next) && layout.has_directive(next);
            let last =
                last_line + 1 + (last_line + 1..lines.count()).take_while(is_stacked).count();
            (Verb::Hide, from(lines.start(last_line + 1))..through(last))
        }
        "disable-scope" => (Verb::Hide, scope()),
        "disable-file" => (Verb::Hide, 0..usize::MAX),
        "disable-once" => (Verb::Once, from(range.end)..usize::MAX),
        "disable" => (Verb::Disable, from(start)..usize::MAX),
        "enable" => (Verb::Enable, start..usize::MAX),
        "set" | "restore" => {
            (setting(name, selected), if line == 0 { 0 } else { lines.start(line) }..usize::MAX)
        }
        "set-scope" => (setting(name, selected), scope()),
        _ => (Verb::Invalid(format!("`{name}` is not a directive: write {VERBS}")), 0..0),
    };
    let verb = parsed.as_ref().err().map_or(verb, |cause| Verb::Invalid(cause.to_string()));
    let removal = removal(layout, comment, &range);
    Some(Directive {
        text: text[range.clone()].into(),
        range,
        verb,
        selectors: parsed.unwrap_or_default(),
        has_reason: !reason.trim().is_empty(),
        covers,
        removal,
    })
}

/// Reads `TOOL:OPTION VALUE`, in which only `restore` has no value.
fn setting(verb: &str, text: &str) -> Verb {
    let text = text.trim();
    let (name, value) = text.split_once(BLANKS).unwrap_or((text, ""));
    let value = Some(value.trim()).filter(|value| !value.is_empty()).map(str::to_owned);
    let takes_value = verb != "restore";
    match name.split_once(':').filter(|(tool, option)| !tool.is_empty() && !option.is_empty()) {
        Some((tool, option)) if value.is_some() == takes_value => {
            Verb::Set(Setting { tool: tool.into(), option: option.into(), value })
        }
        _ => {
            let value = if takes_value { " VALUE" } else { "" };
            Verb::Invalid(format!("Write this directive as `lintmux: {verb} TOOL:OPTION{value}`"))
        }
    }
}

/// Whether the word is meant as `set`, `set-scope` or `restore`, and is not one such as `settings`.
fn is_about_option(word: &str) -> bool {
    matches!(word.split(['-', '_']).next(), Some("set" | "restore"))
}

/// The word after `lintmux:` and the text after that, if the word is meant as a directive.
fn verb_at(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start_matches(BLANKS);
    let mut length = text
        .find(|next: char| !next.is_alphanumeric() && !matches!(next, '-' | '_'))
        .unwrap_or(text.len());
    length = text[..length].find("--").unwrap_or(length);
    let hides = ["disable", "enable", "ignore"].iter().any(|start| text.starts_with(start));
    (hides || is_about_option(&text[..length])).then(|| text.split_at(length))
}

/// A directive ends where another comment was put after it.
fn length_before_next_comment(text: &str, marker: Marker) -> usize {
    let leaders = ["#", "//", marker.open].into_iter();
    let mut ends: Vec<_> = leaders
        .filter(|leader| *leader != "--")
        .flat_map(|leader| text.match_indices(leader).map(move |(at, _)| (at, at + leader.len())))
        .filter(|&(at, end)| {
            text[..at].ends_with(BLANKS)
                && (text[end..].starts_with(BLANKS) || !text[..at].contains(" -- "))
        })
        .map(|(at, _)| at)
        .collect();
    ends.extend(text.find(PREFIX).map(|next| text[..next].trim_end_matches([' ', '-']).len()));
    ends.into_iter().min().unwrap_or(text.len())
}

/// XML allows no `--` in a comment, so a long dash does as well.
fn split_reason(text: &str) -> (&str, &str) {
    let marks = ["--", "—"].into_iter().flat_map(|mark| text.match_indices(mark));
    let first = marks.filter(|&(at, _)| at == 0 || text[..at].ends_with(BLANKS)).min();
    first.map_or((text, ""), |(at, mark)| (&text[..at], &text[at + mark.len()..]))
}

/// Commas separate selectors, except inside a glob's braces.
fn split_selectors(text: &str) -> impl Iterator<Item = &str> {
    let mut in_braces = false;
    let separates = move |next| {
        in_braces = next == '{' || (in_braces && next != '}');
        next == ',' && !in_braces
    };
    text.trim_start_matches('=').split(separates).filter(|selector| !selector.trim().is_empty())
}

/// Takes out the directive, with its comment and its line if they hold nothing else.
fn removal(layout: &Layout, comment: &Comment, directive: &Range<usize>) -> Edit {
    let (text, lines) = (layout.lines.text, &layout.lines);
    let body = comment.body(text);
    let is_decoration =
        |part: &str| part.chars().all(|next| next.is_whitespace() || "#/*!-;%~".contains(next));
    let (before, after) = (&text[body.start..directive.start], &text[directive.end..body.end]);
    let remove = |range| Edit { range, text: String::new() };
    let range = match (is_decoration(before), is_decoration(after)) {
        (true, true) => comment.range.clone(),
        (true, false)
            if !comment.marker.is_block()
                && after.trim_start().starts_with(comment.marker.open) =>
        {
            return remove(comment.range.start..body.end - after.trim_start().len());
        }
        _ => {
            let kept = before.trim_end_matches(BLANKS);
            let leader = [comment.marker.open, "#", "//", "*"]
                .into_iter()
                .find_map(|leader| kept.strip_suffix(leader));
            body.start + leader.unwrap_or(kept).len()..directive.end
        }
    };
    let (first, last) = (lines.line_of(range.start), lines.line_of(range.end));
    let (left, right) =
        (&text[lines.start(first)..range.start], &text[range.end..lines.end(last).max(range.end)]);
    match (left.trim().is_empty(), right.trim().is_empty()) {
        (true, true) if lines.ending(last).is_empty() && first > 0 => {
            remove(lines.end(first - 1)..lines.end(last))
        }
        (true, true) => remove(lines.start(first)..lines.start(last + 1)),
        (true, false) => remove(range.start..lines.end(last) - right.trim_start().len()),
        // A comment between two tokens keeps them apart.
        (false, false) if !right.starts_with(BLANKS) && left.ends_with(BLANKS) => remove(range),
        (false, false) if !right.starts_with(BLANKS) => Edit { range, text: " ".into() },
        (false, _) => remove(lines.start(first) + left.trim_end().len()..range.end),
    }
}
