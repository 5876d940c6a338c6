//! What the parser and the scanners report, and how their reports are combined.

use std::collections::HashSet;
use std::ops::Range;

use super::{Slot, code, dockerfile, markdown, markup, rst, shell, tree, yaml};
use crate::language::{Language, Marker, Scanner};
use crate::lines::Lines;

#[derive(Debug, Default)]
pub struct Outline {
    pub comments: Vec<Comment>,
    /// Text that nothing may be put into. Its two ends are outside it, so a literal that takes in
    /// the end of its last line reaches one past it, even past the end of the text.
    pub literals: Vec<Range<usize>>,
    pub regions: Vec<Region>,
    pub statements: Vec<Statement>,
    /// Functions, classes, blocks and the like that begin a line. Only a parser finds them.
    pub constructs: Vec<Range<usize>>,
    pub no_trailing: HashSet<usize>,
    pub no_line_above: HashSet<usize>,
    pub no_line_below: HashSet<usize>,
    /// Lines that close a code fence in a Markdown list. A comment less indented would end the list.
    pub list_fences: HashSet<usize>,
}

#[derive(Clone, Debug)]
pub struct Comment {
    pub range: Range<usize>,
    pub marker: Marker,
}

/// A part of the text with comments of its own kind: a `<script>`, or JSX children.
#[derive(Debug)]
pub struct Region {
    pub range: Range<usize>,
    pub slot: Slot,
}

#[derive(Debug)]
pub struct Statement {
    pub range: Range<usize>,
    /// Here-documents that belong to it, though they come after its end.
    pub documents: Vec<Range<usize>>,
    /// Whether a line break in front of it leaves the program the same.
    pub movable: bool,
}

impl Outline {
    pub fn read(lines: &Lines, language: &Language) -> Self {
        let mut outline = scan(lines, language);
        outline.tidy();
        if let Some(parsed) =
            language.grammar.and_then(|grammar| tree::parse(lines, language, grammar))
        {
            outline.refine(parsed, language);
            outline.tidy();
        }
        outline
    }

    /// Takes in the outline of an embedded part that starts at `offset`.
    pub fn embed(&mut self, text: &str, offset: usize, language: &Language) {
        let inner = Self::read(&Lines::new(text), language);
        let shift = |range: Range<usize>| range.start + offset..range.end + offset;
        self.regions.push(Region { range: shift(0..text.len()), slot: language.comments });
        self.regions.extend(
            inner.regions.into_iter().map(|region| Region { range: shift(region.range), ..region }),
        );
        self.comments.extend(
            inner
                .comments
                .into_iter()
                .map(|comment| Comment { range: shift(comment.range), ..comment }),
        );
        self.literals.extend(inner.literals.into_iter().map(shift));
        self.constructs.extend(inner.constructs.into_iter().map(shift));
    }

    pub fn literal_around(&self, offset: usize) -> Option<&Range<usize>> {
        let before = self.literals.partition_point(|literal| literal.start < offset);
        self.literals[..before].last().filter(|literal| offset < literal.end)
    }

    /// A clean parse is trusted. After errors, a place must be safe by both accounts.
    fn refine(&mut self, parsed: tree::Parsed, language: &Language) {
        let tree::Parsed { outline, clean } = parsed;
        // These two scanners follow the whole syntax, and their grammars misread some valid text.
        let thorough = matches!(language.scanner, Scanner::Shell | Scanner::Yaml);
        if !clean && language.scanner == Scanner::Shell {
            return;
        }
        if clean {
            self.comments = outline.comments;
            self.constructs = outline.constructs;
        } else {
            self.comments.extend(outline.comments);
        }
        if clean && !thorough {
            self.literals.clear();
        }
        self.literals.extend(outline.literals);
        self.regions = outline.regions;
        if self.statements.is_empty() {
            self.statements = outline.statements;
        }
    }

    /// Sorts comments and literals, and removes their overlaps, so that both can be bisected.
    fn tidy(&mut self) {
        self.literals.sort_by_key(|literal| literal.start);
        self.literals.dedup_by(|next, kept| {
            let overlaps = next.start < kept.end;
            if overlaps {
                kept.end = kept.end.max(next.end);
            }
            overlaps
        });
        let mut comments = std::mem::take(&mut self.comments);
        comments.retain(|comment| self.literal_around(comment.range.start).is_none());
        comments.sort_by_key(|comment| comment.range.start);
        comments.dedup_by(|next, kept| next.range.start < kept.range.end);
        self.comments = comments;
        self.constructs.sort_by_key(|construct| (construct.start, construct.end));
    }
}

impl Comment {
    /// The comment without its markers.
    pub fn body(&self, text: &str) -> Range<usize> {
        let whole = &text[self.range.clone()];
        let opened = whole.strip_prefix(self.marker.open).unwrap_or(whole);
        let body = opened.strip_suffix(self.marker.close).unwrap_or(opened);
        let start = self.range.end - opened.len();
        start..start + body.len()
    }
}

impl Statement {
    pub fn new(range: Range<usize>) -> Self {
        Self { range, documents: Vec::new(), movable: false }
    }
}

fn scan(lines: &Lines, language: &Language) -> Outline {
    match language.scanner {
        Scanner::Code => code::scan(lines, language),
        Scanner::Lines => code::scan_unknown(lines, language),
        Scanner::Shell => shell::scan(lines.text),
        Scanner::Yaml => yaml::scan(lines),
        Scanner::Markup => markup::scan(lines, language),
        Scanner::Markdown => markdown::scan(lines),
        Scanner::Dockerfile => dockerfile::scan(lines),
        Scanner::Rst => rst::scan(lines, language),
    }
}
