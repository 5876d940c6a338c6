//! Where a text has comments, and where it has room for another.

mod code;
mod dockerfile;
mod header;
mod literals;
mod markdown;
mod markup;
mod outline;
mod overflow;
mod read;
mod rst;
mod scope;
mod shell;
mod tree;
mod yaml;

use std::ops::Range;

pub use outline::{Comment, Slot, Statement};

use crate::language::{CommentPlaces, Grammar, Language, Marker, Quirk, Scanner};
use crate::lines::Lines;
use outline::Outline;

#[derive(Debug)]
pub struct Layout<'a> {
    pub lines: Lines<'a>,
    pub language: Language,
    /// The first line that a comment may be put above: after a shebang, front matter and the like.
    pub top: usize,
    outline: Outline,
}

/// Whether the language's grammar finds no error. `None` without a grammar, or for a huge text.
pub fn parses(text: &str, language: &Language) -> Option<bool> {
    Some(!tree::build(text, language.grammar?)?.root_node().has_error())
}

impl<'a> Layout<'a> {
    pub fn new(text: &'a str, language: Language) -> Self {
        let lines = Lines::new(text);
        let outline = read::outline(&lines, &language);
        let top = header::length(&lines, &language);
        Self { lines, language, top, outline }
    }

    pub fn comments(&self) -> &[Comment] {
        &self.outline.comments
    }

    /// The comments that lie on this line, wholly or in part.
    pub fn comments_on(&self, line: usize) -> &[Comment] {
        let range = self.lines.range(line);
        let first = self.comments().partition_point(|comment| comment.range.end <= range.start);
        let rest = &self.comments()[first..];
        &rest[..rest.partition_point(|comment| comment.range.start < range.end)]
    }

    /// Whether the line holds anything but blanks and comments.
    pub fn has_code(&self, line: usize) -> bool {
        self.code_range(line).is_some()
    }

    /// From the first to the last character on the line that is neither blank nor in a comment.
    pub fn code_range(&self, line: usize) -> Option<Range<usize>> {
        let text = self.lines.text;
        let (mut start, mut end) = (self.lines.content_start(line), self.lines.content_end(line));
        for comment in self.comments_on(line) {
            if comment.range.start <= start && comment.range.end < end {
                start = end - text[comment.range.end..end].trim_start().len();
            } else if comment.range.start <= start {
                return None;
            }
        }
        for comment in self.comments_on(line).iter().rev() {
            if comment.range.end >= end && comment.range.start > start {
                end = start + text[start..comment.range.start].trim_end().len();
            }
        }
        (start < end).then_some(start..end)
    }

    pub fn is_comment_line(&self, line: usize) -> bool {
        !self.comments_on(line).is_empty() && !self.has_code(line)
    }

    /// Room for a new line above this one.
    pub fn above(&self, line: usize) -> Option<Slot> {
        if self.outline.no_line_above.contains(&line) {
            return None;
        }
        self.between(line)
    }

    /// Room for a new line below this one.
    pub fn below(&self, line: usize) -> Option<Slot> {
        if self.outline.no_line_below.contains(&line) {
            return None;
        }
        self.between(line + 1)
    }

    /// Room at the end of this line, which may be in a comment that is there already.
    pub fn trailing(&self, line: usize) -> Option<Slot> {
        let barred = self.language.comment_places != CommentPlaces::Anywhere
            || self.outline.no_trailing.contains(&line)
            || self.lines.is_blank(line)
            || (line == 0 && self.lines.get(0).starts_with("#!"))
            || self.runs_on(line);
        if barred {
            return None;
        }
        // Between JSX children, even the blank before a comment would be text.
        Some(self.slot_at(self.lines.content_end(line))).filter(|slot| slot[0] != Marker::JSX)
    }

    /// Whether a literal, a comment or a continuation mark ties this line to the next.
    pub fn runs_on(&self, line: usize) -> bool {
        self.is_enclosed(self.lines.content_end(line))
            || self.is_enclosed(self.lines.end(line))
            || self.is_continued(line)
    }

    /// Whether this line starts inside a literal.
    pub fn continues_literal(&self, line: usize) -> bool {
        self.outline.literal_around(self.lines.start(line)).is_some()
    }

    /// Whether this line ends in the `|` or `>` of a YAML block scalar.
    pub fn opens_block_scalar(&self, line: usize) -> bool {
        let end = self.lines.end(line);
        self.language.scanner == Scanner::Yaml
            && self.outline.literals.binary_search_by_key(&end, |literal| literal.start).is_ok()
    }

    /// A function that starts in these lines and ends after them, or the reverse.
    pub fn function_cut_by(&self, first: usize, last: usize) -> Option<&Range<usize>> {
        let holds = |offset| (first..=last).contains(&self.lines.line_of(offset));
        let mut functions = self.outline.functions.iter();
        functions.find(|function| holds(function.start) != holds(function.end - 1))
    }

    /// The indentation for a comment above this line.
    pub fn indent_for(&self, line: usize) -> &'a str {
        let flush = self.language.comment_places == CommentPlaces::Margin
            || (self.language.scanner == Scanner::Markdown && self.lines.is_blank(line));
        match self.lines.next_filled(line) {
            Some(line) if !flush => self.lines.indent(line).trim_start_matches('\u{c}'),
            _ => "",
        }
    }

    /// The indentation for the comment that closes a range around these lines.
    pub fn indent_after(&self, first: usize, last: usize) -> &'a str {
        match self.language.scanner {
            // Anything deeper than the next key could still be part of the value above.
            Scanner::Yaml => self.indent_for(last + 1),
            Scanner::Markdown if self.outline.list_fences.contains(&last) => {
                self.lines.indent(last)
            }
            Scanner::Markdown => "",
            // Ruby's style has a comment that opens a body as deep as that body.
            _ if self.language.grammar == Some(Grammar::Ruby) => {
                std::cmp::max_by_key(self.indent_for(first), self.indent_for(last + 1), |indent| {
                    indent.len()
                })
            }
            _ => self.indent_for(first),
        }
    }

    /// The statements that hold all of `range`, the innermost first.
    pub fn statements_around(&self, range: &Range<usize>) -> Vec<&Statement> {
        let statements = &self.outline.statements;
        let owner = statements
            .iter()
            .find(|statement| statement.documents.iter().any(|body| body.contains(&range.start)));
        let range = owner.map_or(range, |owner| &owner.range);
        let holds = |statement: &&Statement| {
            statement.range.contains(&range.start) && range.end <= statement.range.end
        };
        let mut found: Vec<_> = statements.iter().filter(holds).collect();
        found.sort_by_key(|statement| {
            (std::cmp::Reverse(statement.range.start), statement.range.end)
        });
        found
    }

    pub fn knows_statements(&self) -> bool {
        !self.outline.statements.is_empty()
            || matches!(self.language.scanner, Scanner::Shell | Scanner::Dockerfile)
    }

    /// The first line of the `<script>` or `<style>` around `offset`, or else the top of the
    /// file or of its template.
    pub fn top_for(&self, offset: usize) -> usize {
        let parts = self.outline.regions.iter().filter(|region| region.range.contains(&offset));
        match parts.map(|region| region.range.start).min() {
            Some(start) if self.language.scanner == Scanner::Markup => {
                self.lines.line_of(start - 1) + 1
            }
            _ if self.language.quirk == Quirk::Blocks => self.template_top().unwrap_or(self.top),
            _ => self.top,
        }
    }

    /// The line of the outermost `<template>`, or of the comments directly above it.
    fn template_top(&self) -> Option<usize> {
        let tag = self.outline.literals.iter().find(|literal| {
            self.lines.text.get(literal.start..).is_some_and(|rest| rest.starts_with("<template"))
        })?;
        let line = self.lines.line_of(tag.start);
        let comments = (self.top..line).rev().take_while(|&above| self.is_comment_line(above));
        Some(comments.last().unwrap_or(line))
    }

    /// Where the first thing stands, from this line on, that is not a comment.
    pub fn first_code(&self, line: usize) -> usize {
        (line..self.lines.count())
            .find_map(|line| self.code_range(line))
            .map_or(self.lines.text.len(), |code| code.start)
    }

    /// The kinds of comment that the text takes at `offset`.
    pub fn slot_at(&self, offset: usize) -> Slot {
        let regions = self.outline.regions.iter();
        let around =
            regions.filter(|region| region.range.start <= offset && offset <= region.range.end);
        around
            .min_by_key(|region| region.range.len())
            .map_or(self.language.comments, |region| region.slot)
    }

    /// Whether this kind of comment is one of the language's, here or in an embedded part.
    pub fn uses(&self, marker: Marker) -> bool {
        let embeds = self.language.scanner == Scanner::Markup && matches!(marker.open, "//" | "/*");
        embeds
            || self.language.comments.contains(&marker)
            || (marker == Marker::JSX && self.language.is_javascript())
    }

    fn between(&self, line: usize) -> Option<Slot> {
        if self.language.comment_places == CommentPlaces::Nowhere || line < self.top {
            return None;
        }
        let start = self.lines.start(line);
        if self.is_enclosed(start)
            || line.checked_sub(1).is_some_and(|above| self.is_continued(above))
        {
            return None;
        }
        let slot = self.slot_at(start);
        (slot[0] != Marker::JSX || !self.splits_jsx_text(start)).then_some(slot)
    }

    /// A line break inside JSX text is a space, but beside an expression it is nothing.
    fn splits_jsx_text(&self, offset: usize) -> bool {
        let (before, after) = self.lines.text.split_at(offset);
        !before.trim_ascii_end().ends_with(['>', '}'])
            && !after.trim_ascii_start().starts_with(['<', '{'])
    }

    fn is_enclosed(&self, offset: usize) -> bool {
        self.outline.literal_around(offset).is_some()
            || self
                .comment_before(offset)
                .is_some_and(|comment| offset < comment.range.end && comment.marker.is_block())
    }

    /// The last comment that starts before `offset`.
    fn comment_before(&self, offset: usize) -> Option<&Comment> {
        self.comments()[..self.comments().partition_point(|comment| comment.range.start < offset)]
            .last()
    }

    fn is_continued(&self, line: usize) -> bool {
        let Some(mark) = self.language.continuation else {
            return false;
        };
        let content = self.lines.content(line);
        if !content.ends_with(mark) {
            return false;
        }
        if self.language.quirk == Quirk::Preprocessor {
            return true;
        }
        let end = self.lines.content_end(line);
        let in_comment = self.comment_before(end).is_some_and(|comment| end <= comment.range.end);
        let marks = (content.len() - content.trim_end_matches(mark).len()) / mark.len();
        !in_comment && marks % 2 == 1
    }
}
