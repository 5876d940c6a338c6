//! Places the comment that hides a rule in the whole file.

use std::collections::BTreeSet;

use crate::Edit;
use crate::existing::Existing;
use crate::form::Form;
use crate::language::{Quirk, Scanner};
use crate::writer::{Join, Writer};

impl Writer<'_> {
    pub fn whole_file(&self) -> Option<Vec<Edit>> {
        let layout = self.layout;
        if !self.native {
            return self.covering_from(layout.top);
        }
        let mut tops = BTreeSet::from([layout.top_for(self.target.range.start)]);
        if layout.language.quirk == Quirk::Blocks && self.templates.file.is_some() {
            tops.extend(self.alike().map(|finding| layout.top_for(finding.start)));
        }
        let edits: Option<Vec<_>> = tops.into_iter().map(|top| self.covering_from(top)).collect();
        let mut edits = edits?.concat();
        edits.sort_by_key(|edit| edit.range.start);
        edits.dedup();
        Some(edits)
    }

    fn covering_from(&self, top: usize) -> Option<Vec<Edit>> {
        let layout = self.layout;
        // PHP's style rules want the blank line directly after the opening tag.
        let is_spacing = |line| {
            layout.language.quirk == Quirk::PhpTags
                && line == top
                && line + 1 < layout.lines.count()
                && layout.lines.is_blank(line)
        };
        let line = (top..=layout.lines.count())
            .find(|&line| layout.above(line).is_some() && !is_spacing(line))?;
        self.file_comment(top, line)
            .map(|edit| vec![edit])
            .or_else(|| self.after_indented_start(line))
            .or_else(|| {
                let covers_target = self.target.range.start >= layout.lines.start(line);
                self.around_file(line).filter(|_| covers_target || line == 0)
            })
    }

    /// A tool may judge indentation only after a line end, so an indented first line stays first.
    /// It gets a comment of its own, and the range starts below it.
    fn after_indented_start(&self, line: usize) -> Option<Vec<Edit>> {
        let (layout, lines) = (self.layout, &self.layout.lines);
        let is_indented = line == 0 && !lines.indent(0).is_empty() && layout.has_code(0);
        if !is_indented || self.findings.is_none() || layout.above(1).is_none() {
            return None;
        }
        let (on_first, below): (Vec<_>, Vec<_>) =
            self.alike().partition(|finding| finding.start <= lines.end(0));
        let mut edits = if on_first.is_empty() { Vec::new() } else { self.on_line(0)?.edits };
        if lines.count() > 1 || !below.is_empty() {
            edits.extend(self.around_file(1)?);
        }
        Some(edits)
    }

    fn file_comment(&self, top: usize, line: usize) -> Option<Edit> {
        let form = self
            .form(&self.templates.file)
            .filter(|form| form.is_specific() || self.target.rule.is_none())?;
        let (layout, lines) = (self.layout, &self.layout.lines);
        if self.is_ruled_out_in(lines.text, |unless| &unless.file) {
            return None;
        }
        let reads_like =
            |template| self.form(template).is_some_and(|other| other.reads_like(&form));
        let opens_range = reads_like(&self.templates.start);
        let is_own_part = !self.native || layout.top_for(self.target.range.start) == top;
        if opens_range
            && (is_own_part && self.target.range.start < lines.start(line) && line > 1
                || self.is_ever_ended())
        {
            return None;
        }
        // Further down, a comment that reads like another form is that form.
        let only_at_top = opens_range
            || reads_like(&self.templates.line)
            || reads_like(&self.templates.next_line);
        let code = layout.first_code(top);
        let limit = if only_at_top && code < lines.text.len() {
            lines.line_of(code)
        } else {
            lines.count()
        };
        let separator = self.templates.file_separator.as_deref().unwrap_or(self.separator());
        let may_join = !opens_range || self.ends().next().is_none();
        let candidates = (0..limit).filter(|&line| {
            may_join
                && (line >= top || top == layout.top)
                && (form.verbatim || layout.is_comment_line(line))
        });
        for candidate in
            candidates.take_while(|&line| !form.verbatim || lines.indent(line).is_empty())
        {
            if let Join::Added(edit) = self.join(candidate, &form, separator) {
                return Some(edit);
            }
        }
        let mut edit = self.top_line(line, &form).filter(|_| line <= limit)?;
        // In Go, a comment directly above the package clause is its documentation.
        if layout.language.quirk == Quirk::Cgo && !lines.is_blank(line) {
            edit.text.push_str(lines.ending_near(line));
        }
        Some(edit)
    }

    fn around_file(&self, line: usize) -> Option<Vec<Edit>> {
        let (start, end) = (self.form(&self.templates.start)?, self.form(&self.templates.end)?);
        let (layout, lines) = (self.layout, &self.layout.lines);
        let last = (line..lines.count()).rfind(|&last| {
            layout.below(last).is_some()
                && (start.verbatim || layout.below(last) == layout.above(line))
        })?;
        if lines.line_of(self.target.range.start) > last
            || (!start.is_specific() && self.target.rule.is_some())
        {
            return None;
        }
        let ends_early = self.ends().any(|(line, _)| line < last);
        if !ends_early && let Some(edits) = self.join_pair(Some(line), last, &start, &end) {
            return Some(edits);
        }
        if self.is_ever_ended() {
            return None;
        }
        Some(vec![self.top_line(line, &start)?, self.line_below(last, &end, "")?])
    }

    /// A comment about the whole file is not indented, except where indentation has meaning.
    fn top_line(&self, line: usize, form: &Form) -> Option<Edit> {
        let mut edit = self.line_above(line, form)?;
        if !matches!(
            self.layout.language.scanner,
            Scanner::Yaml | Scanner::Markup | Scanner::Markdown
        ) {
            edit.text = edit.text.trim_start_matches([' ', '\t']).into();
        }
        Some(edit)
    }

    /// Whether an `end` in the file would switch the rule on again.
    fn is_ever_ended(&self) -> bool {
        let item = self.form(&self.templates.end).and_then(|end| end.item(&self.values));
        self.ends().any(|(_, existing)| match existing {
            Existing::List { items, .. } => item.is_some_and(|item| items.contains(&item)),
            Existing::Blanket => true,
        })
    }

    /// The `end` comments in the file, with their lines.
    fn ends(&self) -> impl Iterator<Item = (usize, Existing<'_>)> {
        let end: Option<Form> = self.form(&self.templates.end);
        let lines = 0..end.map_or(0, |_| self.layout.lines.count());
        let start = self.form(&self.templates.start);
        // `off -A` and `off +A` share their stem, so a `start` can pass for an `end` with no list.
        let is_start = move |line| {
            start.is_some_and(|start| {
                matches!(
                    self.existing(line, &start, self.separator()),
                    Some((Existing::List { .. }, _))
                )
            })
        };
        lines
            .filter(move |&line| !is_start(line))
            .filter_map(move |line| Some((line, self.existing(line, &end?, self.separator())?.0)))
    }
}
