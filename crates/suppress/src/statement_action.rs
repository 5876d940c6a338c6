//! Places a comment that covers the whole statement after it.

use crate::Edit;
use crate::form::Form;
use crate::language::Scanner;
use crate::layout::Statement;
use crate::line_action::{Draft, Grade};
use crate::lines::BLANKS;
use crate::writer::{Join, Writer};

impl Writer<'_> {
    /// Goes above the innermost statement that starts a line. Where that would cover too much, as
    /// with a one-line `case` arm or an `elif`, the finding's own statement moves to a new line.
    pub fn before_statement(&self, form: &Form) -> Option<Draft> {
        let (layout, lines) = (self.layout, &self.layout.lines);
        let range = &self.target.range;
        let line = lines.line_of(range.start);
        if !layout.knows_statements() {
            return self.above_statement(
                (0..=line).rfind(|&first| layout.above(first).is_some())?,
                line,
                form,
            );
        }
        let mut statements = layout.statements_around(range);
        if statements.is_empty() || layout.language.scanner == Scanner::Shell {
            let start = range.start.max(lines.content_start(line));
            statements = layout.statements_around(&(start..start));
        }
        // Before the first statement, a comment that reads like the file's is the file's.
        if self.form(&self.templates.file).is_some_and(|file| file.reads_like(form)) {
            let first_code = layout.first_code(layout.top);
            statements.retain(|statement| statement.range.start != first_code);
        }
        let starts_line = |statement: &&Statement| {
            let first = lines.line_of(statement.range.start);
            layout.code_range(first).is_some_and(|code| code.start == statement.range.start)
                && layout.above(first).is_some()
        };
        let outer = statements.iter().position(starts_line);
        let movable = statements[..outer.unwrap_or(statements.len())]
            .iter()
            .find(|statement| statement.movable);
        let outer = outer.map(|index| statements[index]);
        if let Some(inner) =
            movable.filter(|inner| outer.is_none_or(|outer| self.covers_too_much(outer, inner)))
            && let Some(edit) = self.break_before(inner, form)
        {
            return Some(Draft::new(edit, Grade::Awkward));
        }
        let range = &outer?.range;
        self.above_statement(lines.line_of(range.start), lines.line_of(range.end - 1), form)
    }

    fn above_statement(&self, first: usize, last: usize, form: &Form) -> Option<Draft> {
        if self.hides_other_rule(form, first, last) {
            return None;
        }
        // Of several comments above a statement, some tools read only the last. So only it is joined.
        let above =
            first.checked_sub(1).filter(|&above| form.verbatim || !self.layout.has_code(above));
        if let Some(Join::Added(edit)) = above.map(|above| self.join(above, form, self.separator()))
        {
            return Some(Draft::new(edit, Grade::Joined));
        }
        Some(Draft::new(self.line_above(first, form)?, Grade::Clean))
    }

    fn covers_too_much(&self, outer: &Statement, inner: &Statement) -> bool {
        let lines = &self.layout.lines;
        let line = lines.line_of(inner.range.start);
        let mut elsewhere = self.others(lines.end(line).max(inner.range.end)..outer.range.end);
        lines.line_of(outer.range.start) != line
            || elsewhere.any(|other| other.rule.as_deref() == self.target.rule)
    }

    fn break_before(&self, statement: &Statement, form: &Form) -> Option<Edit> {
        let (lines, start) = (&self.layout.lines, statement.range.start);
        let line = lines.line_of(start);
        let before = lines.text[lines.start(line)..start].trim_end_matches(BLANKS);
        // Comments that were written for this line would no longer be beside it.
        let is_claimed = self
            .layout
            .comments_on(line.saturating_sub(1))
            .iter()
            .any(|comment| lines.text[comment.range.clone()].contains("disable-next-line"));
        if before.is_empty()
            || is_claimed
            || self.hides_other_rule(form, line, lines.line_of(statement.range.end - 1))
        {
            return None;
        }
        let comment = self.render(form, self.layout.slot_at(start))?;
        let new_line =
            format!("{}{}{}", lines.ending_near(line), lines.indent(line), self.indent_step());
        Some(Edit {
            range: lines.start(line) + before.len()..start,
            text: format!("{new_line}{comment}{new_line}"),
        })
    }

    /// The indentation of the file's first indented statement.
    fn indent_step(&self) -> &str {
        let (layout, lines) = (self.layout, &self.layout.lines);
        let indented = (0..lines.count()).find(|&line| {
            !lines.indent(line).is_empty() && layout.has_code(line) && layout.above(line).is_some()
        });
        indented.map_or("  ", |line| lines.indent(line))
    }
}
