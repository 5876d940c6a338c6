//! What the parser and the scanners report.

use std::collections::HashSet;
use std::ops::Range;

use crate::language::{Language, Marker};

/// A place with room for a comment: the kinds that it takes, the usual one first.
pub type Slot = &'static [Marker];

#[derive(Debug, Default)]
pub struct Outline {
    pub comments: Vec<Comment>,
    /// Text that nothing may be put into. Its two ends are outside it, so a literal that takes in
    /// the end of its last line reaches one past it, even past the end of the text.
    pub literals: Vec<Range<usize>>,
    pub regions: Vec<Region>,
    pub statements: Vec<Statement>,
    /// Scripts and styles that are yet to be read, each with the id of its language.
    pub embedded: Vec<(Range<usize>, &'static str)>,
    /// Functions, classes, blocks and the like that begin a line. Only a parser finds them.
    pub constructs: Vec<Range<usize>>,
    /// Functions, in a language where a range of suppression may not cross their edge.
    pub functions: Vec<Range<usize>>,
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
    /// Takes in the outline of an embedded part.
    pub fn embed(&mut self, inner: Self, part: Range<usize>, language: &Language) {
        let offset = part.start;
        let shift = |range: Range<usize>| range.start + offset..range.end + offset;
        self.regions.push(Region { range: part.clone(), slot: language.comments });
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

    /// Sorts comments and literals, and removes their overlaps, so that both can be bisected.
    pub fn tidy(&mut self) {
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
