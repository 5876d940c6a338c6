//! Guesses which comments speak to some other tool, so that a new comment does not disturb them.

use crate::Target;
use crate::language::Quirk;
use crate::layout::{Comment, Layout};

/// Words of comments that act on the line directly below them.
const BINDING: [&str; 8] = [
    "next-line",
    "nextline",
    "-next",
    ":next",
    "ignore next",
    "-ignore",
    " ignore=",
    "expect-error",
];

/// Words of comments that have one of those, but still work with another line below them.
const UNBOUND: [&str; 5] = ["lintmux:", "ignore-start", "ignore-end", "ignore-all", "ignore-file"];

/// Further words of comments that a tool may read.
const READ: [&str; 12] = [
    "disable",
    "ignore",
    "nolint",
    "noqa",
    "nosec",
    "suppress",
    "no critic",
    "allow",
    "lintmux:",
    "through",
    "thru",
    "no default",
];

impl Layout<'_> {
    /// Whether a comment on this line would lose its hold if a line came between it and the next.
    pub fn binds_next_line(&self, line: usize) -> bool {
        self.comments_on(line)
            .iter()
            .any(|comment| self.mentions(comment, &BINDING) && !self.mentions(comment, &UNBOUND))
    }

    /// Whether a comment on this line may be a directive.
    pub fn has_directive(&self, line: usize) -> bool {
        self.comments_on(line)
            .iter()
            .any(|comment| self.mentions(comment, &BINDING) || self.mentions(comment, &READ))
    }

    /// The first of the lines directly above this one that bind it, or this line.
    pub fn above_binding_lines(&self, mut line: usize) -> usize {
        while line > self.top && self.binds_next_line(line - 1) {
            line -= 1;
        }
        line
    }

    /// Whether `offset` is between braces with nothing in them. Rules about empty blocks count a
    /// comment as content.
    pub fn is_in_empty_block(&self, offset: usize) -> bool {
        let (before, after) = self.lines.text.split_at(offset);
        before.trim_end().ends_with('{') && after.trim_start().starts_with('}')
    }

    /// Whether a new line above this one would come between two `case` labels, where rules about
    /// falling through count it as a body.
    pub fn is_between_labels(&self, line: usize) -> bool {
        let is_label = |line| {
            ["case ", "default:"].iter().any(|word| self.lines.content(line).starts_with(word))
        };
        line > 0 && is_label(line) && is_label(line - 1)
    }

    /// Whether this line closes a block after a blank line, which a comment between would hide
    /// from rules about padding.
    pub fn closes_padded_block(&self, line: usize) -> bool {
        line > 0 && self.lines.is_blank(line - 1) && self.lines.content(line).starts_with('}')
    }

    /// Whether this line is a comment that would take in one above it, and its findings move there.
    pub fn is_documentation(&self, line: usize) -> bool {
        self.language.quirk == Quirk::Cgo && self.is_comment_line(line)
    }

    /// Whether the finding is in a directive that names its rule. That is a complaint about the
    /// directive, such as an unknown rule, and a second directive beside it is no cure.
    pub fn is_about_directive(&self, target: &Target) -> bool {
        let Some(rule) =
            target.rule.filter(|&rule| self.lines.text.get(target.range.clone()) != Some(rule))
        else {
            return false;
        };
        self.comments_on(self.lines.line_of(target.range.start)).iter().any(|comment| {
            comment.range.contains(&target.range.start)
                && self.lines.text[comment.range.clone()].contains(rule)
                && self.mentions(comment, &["disable", "enable"])
        })
    }

    fn mentions(&self, comment: &Comment, words: &[&str]) -> bool {
        /// Longer comments are prose.
        const LONGEST: usize = 400;
        let written = &self.lines.text[comment.range.clone()];
        written.len() <= LONGEST && {
            let lower = written.to_ascii_lowercase();
            words.iter().any(|word| lower.contains(word))
        }
    }
}
