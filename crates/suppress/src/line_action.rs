//! Chooses the narrowest form that hides a finding on one line.

use crate::form::Form;
use crate::language::{Grammar, Scanner};
use crate::writer::{Join, Writer};
use crate::{Edit, LineReach, NextLineReach, Preference};

/// A way to hide the finding, and how good it is.
pub struct Draft {
    pub edits: Vec<Edit>,
    pub grade: Grade,
}

/// The best comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    /// It adds to a comment that is there.
    Joined,
    Clean,
    /// It crowds another comment, or fills an empty block.
    Awkward,
    /// It changes a line of comment, which rules about comments may then judge differently.
    Intrusive,
}

impl Draft {
    pub fn new(edit: Edit, grade: Grade) -> Self {
        Self { edits: vec![edit], grade }
    }
}

impl Writer<'_> {
    /// The `line` or the `next-line` comment, whichever suits the place better.
    pub fn single_comment(&self) -> Option<Vec<Edit>> {
        let line = self.layout.lines.line_of(self.target.anchor.unwrap_or(self.target.range.start));
        let at_end = || self.before_final_blanks(line).or_else(|| self.before_end_of_markup());
        if let Some(edits) = at_end().or_else(|| self.beside_indented(line)) {
            return Some(edits);
        }
        let mut drafts = [self.on_line(line), self.before_line(line)];
        if self.templates.prefer == Some(Preference::NextLine) {
            drafts.reverse();
        }
        drafts.into_iter().flatten().min_by_key(|draft| draft.grade).map(|draft| draft.edits)
    }

    /// Markdown's tools count an empty line after the last line end. Only a range that is left
    /// open reaches it.
    fn before_final_blanks(&self, line: usize) -> Option<Vec<Edit>> {
        let (layout, lines) = (self.layout, &self.layout.lines);
        let is_final = || (line..lines.count()).all(|below| lines.is_blank(below));
        if !self.native || layout.language.scanner != Scanner::Markdown || !is_final() {
            return None;
        }
        let start = self.form(&self.templates.start).filter(Form::is_specific)?;
        let first = (0..line).rfind(|&above| !lines.is_blank(above)).map_or(0, |above| above + 1);
        Some(vec![self.line_above(first, &start)?])
    }

    /// Likewise for an unclosed tag, whose finding is shown at the very end of the last line. A
    /// tool whose `file` comment is a `start` is known to accept a range with no end.
    fn before_end_of_markup(&self) -> Option<Vec<Edit>> {
        let (layout, lines) = (self.layout, &self.layout.lines);
        let is_at_end = self.target.range.start == lines.end(lines.count() - 1);
        if layout.language.scanner != Scanner::Markup || !is_at_end {
            return None;
        }
        let start = self.form(&self.templates.start).filter(Form::is_specific)?;
        self.form(&self.templates.file).filter(|file| file.reads_like(&start))?;
        self.pair().map(|edits| edits.into_iter().take(1).collect())
    }

    /// For a finding in a comment whose indentation the tool complains of. A new line with the same
    /// indentation would be a finding too, so the directives share the comment's own lines.
    fn beside_indented(&self, line: usize) -> Option<Vec<Edit>> {
        let (layout, lines) = (self.layout, &self.layout.lines);
        let block = layout.comments_on(line).last().filter(|_| layout.language.is_javascript())?;
        let (first, last) = (lines.line_of(block.range.start), lines.line_of(block.range.end - 1));
        if layout.has_code(first) || !self.has_reported_indent(first) {
            return None;
        }
        if line == last {
            return self.on_line(line).map(|draft| draft.edits);
        }
        let slot = layout.above(first)?;
        let closed = |template| {
            let form = self.form(template).filter(Form::is_specific)?;
            form.render(&self.values, slot, true, layout)
        };
        let before = |comment: String| Edit::insert(block.range.start, comment + " ");
        if line == first {
            return Some(vec![before(closed(&self.templates.line)?)]);
        }
        let after = Edit::insert(block.range.end, format!(" {}", closed(&self.templates.end)?));
        Some(vec![before(closed(&self.templates.start)?), after])
    }

    /// `start` and `end` in the nearest places around the finding that have room.
    pub fn pair(&self) -> Option<Vec<Edit>> {
        let (start, end) = (self.form(&self.templates.start)?, self.form(&self.templates.end)?);
        let (layout, lines) = (self.layout, &self.layout.lines);
        let line = lines.line_of(self.target.range.start);
        let (mut first, mut last) = (line, line);
        // Comments among blank lines would change how many there are in a row.
        if self.native && lines.is_blank(line) {
            first = (0..line).rfind(|&above| !lines.is_blank(above)).unwrap_or(line);
            last = lines.next_filled(line).unwrap_or(line);
        }
        (first, last) = self.nearest_room_around(first, last)?;
        while let Some(function) = layout.function_cut_by(first, last) {
            let (top, bottom) = (lines.line_of(function.start), lines.line_of(function.end - 1));
            (first, last) = self.nearest_room_around(first.min(top), last.max(bottom))?;
        }
        if self.is_ruled_out(|unless| &unless.start) || self.hides_other_rule(&start, first, last) {
            return None;
        }
        if let Some(edits) = self.join_pair(first.checked_sub(1), last + 1, &start, &end) {
            return Some(edits);
        }
        if !end.is_specific() && self.is_inside_range(first, &start, &end) {
            return None;
        }
        let indent = layout.indent_after(first, last);
        Some(vec![self.line_above(first, &start)?, self.line_below(last, &end, indent)?])
    }

    /// A comment that hides the next such finding, if this one is the next.
    pub fn once(&self, form: &Form) -> Option<Vec<Edit>> {
        let (layout, lines) = (self.layout, &self.layout.lines);
        let line = lines.line_of(self.target.range.start);
        // A new line among blank ones would change how many there are in a row.
        let filled =
            (0..line).rfind(|&above| !lines.is_blank(above)).filter(|_| lines.is_blank(line));
        let edit = filled
            .filter(|&above| layout.comments_on(above).is_empty())
            .and_then(|above| self.trailing(above, form))
            .or_else(|| self.line_above(self.nearest_room_above(line)?, form))?;
        let mut earlier = self.others(edit.range.start..self.target.range.start + 1);
        let is_next = self.findings.is_some()
            && self.alike().filter(|alike| alike.start == self.target.range.start).count() < 2
            && !earlier.any(|other| {
                self.target.rule.is_none_or(|rule| other.rule.as_deref() == Some(rule))
            });
        is_next.then(|| vec![edit])
    }

    /// Adds both ends of a range, if `before` and `after` hold one.
    pub fn join_pair(
        &self,
        before: Option<usize>,
        after: usize,
        start: &Form,
        end: &Form,
    ) -> Option<Vec<Edit>> {
        let Join::Added(opening) = self.join(before?, start, self.separator()) else {
            return None;
        };
        match self.join(after, end, self.separator()) {
            Join::Added(closing) => Some(vec![opening, closing]),
            Join::Blocked if !end.is_specific() => Some(vec![opening]),
            _ => None,
        }
    }

    pub fn on_line(&self, first: usize) -> Option<Draft> {
        let form = self
            .form(&self.templates.line)
            .filter(|_| !self.is_ruled_out(|unless| &unless.line))?;
        let layout = self.layout;
        let reach = self.templates.line_covers.unwrap_or_default();
        let line = match reach {
            LineReach::Line => first,
            LineReach::Value => {
                (0..=first).rfind(|&line| line == 0 || !layout.continues_literal(line))?
            }
            LineReach::Code => Some(first)
                .filter(|&line| layout.has_code(line) && !layout.opens_block_scalar(line))?,
            LineReach::Block => Some(first).filter(|&line| {
                layout.has_code(line) && (line == 0 || !layout.runs_on(line - 1))
            })?,
            LineReach::Continued => {
                (first..layout.lines.count()).find(|&line| !layout.runs_on(line))?
            }
        };
        if self.hides_other_rule(&form, first.min(line), first.max(line)) {
            return None;
        }
        match self.join(line, &form, self.separator()) {
            Join::Added(edit) => return Some(Draft::new(edit, Grade::Joined)),
            Join::Blocked => return None,
            Join::Absent => {}
        }
        // Some tools judge trailing blanks differently once they are part of a comment.
        let ends_in_blanks = layout.lines.content_end(line) < layout.lines.end(line)
            && layout.language.scanner != Scanner::Markdown;
        let has_other_form = self.templates.next_line.is_some() || self.templates.start.is_some();
        if ends_in_blanks && has_other_form && layout.above(line).is_some() {
            return None;
        }
        let edit = self.trailing(line, &form)?;
        // Python's tools share a comment by custom. Elsewhere a second directive may spoil the first.
        let shares =
            layout.language.grammar == Some(Grammar::Python) || !layout.has_directive(line);
        let crowded =
            !layout.comments_on(line).is_empty() && (self.templates.position.is_none() || !shares);
        if !layout.has_code(line) {
            return Some(Draft::new(edit, Grade::Intrusive));
        }
        let too_wide = reach == LineReach::Block && layout.scope_end(line) > line;
        // YAML's readers find a comment by the line end after it.
        let is_unended =
            layout.language.scanner == Scanner::Yaml && layout.lines.ending(line).is_empty();
        let awkward = crowded
            || too_wide
            || (is_unended && self.native)
            || layout.is_in_empty_block(edit.range.start);
        Some(Draft::new(edit, if awkward { Grade::Awkward } else { Grade::Clean }))
    }

    fn before_line(&self, line: usize) -> Option<Draft> {
        let form = self.form(&self.templates.next_line)?;
        let layout = self.layout;
        if self.is_ruled_out(|unless| &unless.next_line) || layout.is_documentation(line) {
            return None;
        }
        let is_attribute = form.verbatim && layout.language.grammar == Some(Grammar::Rust);
        let by_statement =
            is_attribute || matches!(layout.language.scanner, Scanner::Shell | Scanner::Dockerfile);
        let usual = if by_statement { NextLineReach::Statement } else { NextLineReach::Line };
        let reach = self.templates.next_line_covers.unwrap_or(usual);
        if reach == NextLineReach::Statement {
            return self.before_statement(&form);
        }
        if reach == NextLineReach::Attached
            && layout.code_range(line)?.start != layout.lines.content_start(line)
        {
            return None;
        }
        // reStructuredText needs a blank line after a comment.
        if layout.language.scanner == Scanner::Rst || self.hides_other_rule(&form, line, line) {
            return None;
        }
        let first =
            if reach == NextLineReach::Code { layout.above_binding_lines(line) } else { line };
        // After code, a comment that reads like the `line` form is about its own line.
        let is_ambiguous = self.form(&self.templates.line).is_some_and(|own| own.reads_like(&form));
        let is_about_line =
            |&above: &usize| !layout.has_code(above) || (above + 1 == line && !is_ambiguous);
        for above in (first.saturating_sub(1)..line).rev().filter(is_about_line) {
            match self.join(above, &form, self.separator()) {
                Join::Added(edit) => return Some(Draft::new(edit, Grade::Joined)),
                Join::Blocked => return None,
                Join::Absent => {}
            }
        }
        let stacks = first > 0
            && (self.has_unread(first - 1, &form)
                || (self.templates.join == Some(false)
                    && self.existing(first - 1, &form, self.separator()).is_some()));
        if (first..line).any(|above| layout.has_code(above))
            || (layout.above_binding_lines(first) < first && !stacks)
        {
            return None;
        }
        let edit = self.line_above(first, &form)?;
        // A finding about the whole file is reported at its start, and would not move down.
        let at_start = self.target.range.start <= layout.lines.start(0);
        if at_start && layout.is_comment_line(0) {
            let has_pair = self.native && self.templates.start.is_some();
            return (!has_pair).then(|| Draft::new(edit, Grade::Intrusive));
        }
        let awkward = (at_start && self.native)
            || (first > 0 && layout.has_directive(first - 1))
            || layout.is_between_labels(first)
            || layout.closes_padded_block(first)
            || layout.is_in_empty_block(edit.range.start);
        Some(Draft::new(edit, if awkward { Grade::Awkward } else { Grade::Clean }))
    }

    fn nearest_room_around(&self, first: usize, last: usize) -> Option<(usize, usize)> {
        let layout = self.layout;
        let last = (last..layout.lines.count())
            .find(|&last| layout.below(last).is_some() && !layout.binds_next_line(last))?;
        let first = self.nearest_room_above(first)?;
        // In markup, a range that ends outside a script or a style must start outside it too.
        let is_level = |&first: &usize| {
            layout.language.scanner != Scanner::Markup || layout.above(first) == layout.below(last)
        };
        Some(((0..=first).rfind(is_level).unwrap_or(first), last))
    }

    fn nearest_room_above(&self, line: usize) -> Option<usize> {
        let layout = self.layout;
        (0..=line).rfind(|&first| {
            layout.above(first).is_some() && layout.above_binding_lines(first) == first
        })
    }

    /// Whether a range is open at this line. An `end` that names no rule would close that one too.
    fn is_inside_range(&self, line: usize, start: &Form, end: &Form) -> bool {
        let has = |line, form| self.existing(line, form, self.separator()).is_some();
        (0..line)
            .rfind(|&above| has(above, start) || has(above, end))
            .is_some_and(|above| !has(above, end))
    }
}
