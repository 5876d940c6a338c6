//! The extent of the function, class or block that starts on a line.

use super::{Layout, markdown};
use crate::language::Scanner;

impl Layout<'_> {
    /// The last line of whatever starts on `first`. Decorators and attributes belong to what follows.
    pub fn scope_end(&self, first: usize) -> usize {
        if self.language.scanner == Scanner::Markdown {
            return self.section_end(first);
        }
        let mut line = first;
        loop {
            let last = self.construct_end(line).unwrap_or_else(|| self.indented_end(line));
            let is_attribute =
                ["@", "#["].iter().any(|mark| self.lines.content(line).starts_with(mark))
                    && self.lines.indent(last).len() <= self.lines.indent(line).len()
                    && !self.lines.content(last).ends_with(['}', ';']);
            match (last + 1..self.lines.count()).find(|&next| self.has_code(next)) {
                Some(next) if is_attribute && !self.has_body(line, last) => line = next,
                _ => return last,
            }
        }
    }

    /// Whether a decorated definition that was parsed as one construct lies in these lines.
    fn has_body(&self, first: usize, last: usize) -> bool {
        (first..=last).any(|line| {
            ["def ", "async ", "class "]
                .iter()
                .any(|word| self.lines.content(line).starts_with(word))
        })
    }

    fn construct_end(&self, line: usize) -> Option<usize> {
        let start = self.lines.content_start(line);
        let constructs = &self.outline.constructs;
        let widest =
            constructs[..constructs.partition_point(|construct| construct.start <= start)].last();
        let widest = widest.filter(|construct| construct.start == start)?;
        let end = start + self.lines.text[widest.clone()].trim_end().len();
        // A line such as `key: function () {` starts with less than it opens.
        let last = self.lines.line_of(end.saturating_sub(1));
        (last > line).then_some(last)
    }

    /// The lines indented below `first`, with the line that closes them.
    fn indented_end(&self, first: usize) -> usize {
        let depth = self.lines.indent(first).len();
        let mut last = first;
        for line in (first + 1..self.lines.count()).filter(|&line| self.has_code(line)) {
            let content = self.lines.content(line);
            let inside = self.lines.indent(line).len() > depth
                || self.runs_on(last)
                || self.is_enclosed(self.lines.start(line));
            let word =
                content.split(|next: char| !next.is_alphanumeric()).next().unwrap_or_default();
            let belongs = content.starts_with(['{', '}', ')', ']'])
                || content.starts_with("</")
                || (word.starts_with("end") && last > first)
                || matches!(
                    word,
                    "fi" | "done"
                        | "esac"
                        | "else"
                        | "elif"
                        | "elseif"
                        | "elsif"
                        | "then"
                        | "do"
                        | "catch"
                        | "except"
                        | "finally"
                );
            let closes = belongs && self.lines.indent(line).len() == depth;
            if !inside && !closes {
                break;
            }
            last = line;
        }
        last
    }

    /// A heading's section, or else the block up to the next blank line.
    fn section_end(&self, first: usize) -> usize {
        let level = markdown::heading_level(self.lines.content(first));
        let ends_section = |&line: &usize| {
            !self.is_enclosed(self.lines.start(line))
                && match level {
                    Some(level) => markdown::heading_level(self.lines.get(line))
                        .is_some_and(|next| next <= level),
                    None => self.lines.is_blank(line),
                }
        };
        (first + 1..self.lines.count()).find(ends_section).unwrap_or(self.lines.count()) - 1
    }
}
