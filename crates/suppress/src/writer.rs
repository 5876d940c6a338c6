//! Turns a form and a place into edits. Which place is best is decided elsewhere.

use std::cell::OnceCell;
use std::ops::Range;

use regex::Regex;

use crate::existing::{self, Existing, Lookalike, Room};
use crate::form::{self, Form, REASON, Values};
use crate::language::{Marker, Scanner};
use crate::layout::{Layout, Slot};
use crate::{Conventions, Edit, Position, Target, Unless};

#[derive(Debug)]
pub struct Finding {
    pub start: usize,
    pub tool: String,
    pub rule: Option<String>,
}

/// Writes one set of templates for one finding.
pub struct Writer<'w> {
    pub layout: &'w Layout<'w>,
    pub templates: &'w Conventions,
    pub target: &'w Target<'w>,
    pub values: Values<'w>,
    /// The file's findings, if they are known.
    pub findings: Option<&'w [Finding]>,
    /// Whether the templates are the tool's, and not lintmux's own.
    pub native: bool,
    /// The templates' `reads`, once it is needed.
    pub grammar: OnceCell<Option<Regex>>,
}

/// What came of looking for a comment to add the rule to.
pub enum Join {
    Added(Edit),
    /// The tool's comment is there, but adding to it would not help.
    Blocked,
    Absent,
}

const DEFAULT_SEPARATOR: &str = ", ";

impl<'w> Writer<'w> {
    pub fn form(&self, template: &'w Option<String>) -> Option<Form<'w>> {
        template
            .as_deref()
            .map(|template| Form::new(template, self.templates.verbatim, self.layout))
    }

    pub fn separator(&self) -> &'w str {
        self.templates.separator.as_deref().unwrap_or(DEFAULT_SEPARATOR)
    }

    /// The same tool's other findings in `range`.
    pub fn others(&self, range: Range<usize>) -> impl Iterator<Item = &'w Finding> {
        let target = self.target;
        self.findings.unwrap_or_default().iter().filter(move |finding| {
            let is_target =
                finding.start == target.range.start && finding.rule.as_deref() == target.rule;
            finding.tool == target.tool && range.contains(&finding.start) && !is_target
        })
    }

    /// The same tool's findings of the same rule, this one among them.
    pub fn alike(&self) -> impl Iterator<Item = &'w Finding> {
        let target = self.target;
        self.findings.unwrap_or_default().iter().filter(move |finding| {
            finding.tool == target.tool && finding.rule.as_deref() == target.rule
        })
    }

    /// Whether the form, covering these lines, would hide a finding of another rule.
    pub fn hides_other_rule(&self, form: &Form, first: usize, last: usize) -> bool {
        let range = self.layout.lines.start(first)..self.layout.lines.end(last) + 1;
        // A directive for this tool stands for a finding that is not shown.
        let has_hidden = || {
            self.layout.lines.text[range.start..(range.end - 1).max(range.start)]
                .contains(&format!("lintmux: disable-line {}:", self.target.tool))
        };
        !form.is_specific()
            && (has_hidden()
                || self
                    .others(range.clone())
                    .any(|finding| finding.rule.as_deref() != self.target.rule))
    }

    /// Whether the tool's templates rule out a form for the finding's line.
    pub fn is_ruled_out(&self, pattern: impl Fn(&Unless) -> &Option<String>) -> bool {
        let lines = &self.layout.lines;
        self.is_ruled_out_in(lines.get(lines.line_of(self.target.range.start)), pattern)
    }

    pub fn is_ruled_out_in(
        &self,
        text: &str,
        pattern: impl Fn(&Unless) -> &Option<String>,
    ) -> bool {
        let pattern = self.templates.unless.as_ref().and_then(|unless| pattern(unless).as_deref());
        pattern
            .and_then(|pattern| Regex::new(pattern).ok())
            .is_some_and(|regex| regex.is_match(text))
    }

    /// The form's comment on this line, if the tool reads one, and the kind of comment that holds it.
    pub fn existing(
        &self,
        line: usize,
        form: &Form,
        separator: &str,
    ) -> Option<(Existing<'w>, Marker)> {
        // In Markdown, being alone means having the line to itself.
        if self.templates.position == Some(Position::Alone)
            && self.layout.language.scanner == Scanner::Markdown
            && self.layout.comments_on(line).len() > 1
        {
            return None;
        }
        self.lookalikes(line, form, separator).into_iter().find_map(|(found, comment, marker)| {
            let grammar = self.grammar.get_or_init(|| {
                self.templates.reads.as_deref().and_then(|pattern| Regex::new(pattern).ok())
            });
            let existing = match grammar {
                Some(grammar) => found.read_by(grammar, self.layout.lines.text, comment)?,
                None => found.existing,
            };
            Some((existing, marker))
        })
    }

    /// Whether this line has something like the form's comment, which the tool does not read.
    pub fn has_unread(&self, line: usize, form: &Form) -> bool {
        !self.lookalikes(line, form, self.separator()).is_empty()
            && self.existing(line, form, self.separator()).is_none()
    }

    /// Each comes with its comment, short of the closing marker.
    fn lookalikes(
        &self,
        line: usize,
        form: &Form,
        separator: &str,
    ) -> Vec<(Lookalike<'w>, Range<usize>, Marker)> {
        let lines = &self.layout.lines;
        if form.verbatim {
            let content = lines.content_start(line)..lines.content_end(line);
            let found = existing::find(lines.text, content.clone(), None, form, separator);
            return found.map(|found| (found, content.clone(), Marker::line(""))).collect();
        }
        let anywhere = matches!(self.templates.position, None | Some(Position::Last));
        let comments = self.layout.comments_on(line).iter();
        comments
            .filter(|comment| lines.line_of(comment.range.end - 1) == line)
            .flat_map(|comment| {
                let leader = Some(comment.marker.open).filter(|_| anywhere);
                let body = comment.body(lines.text);
                existing::find(lines.text, body.clone(), leader, form, separator)
                    .map(move |found| (found, comment.range.start..body.end, comment.marker))
            })
            .collect()
    }

    /// Adds the rule to the form's comment on this line.
    pub fn join(&self, line: usize, form: &Form, separator: &str) -> Join {
        let Some((existing, marker)) =
            self.existing(line, form, separator).filter(|_| self.templates.join != Some(false))
        else {
            return Join::Absent;
        };
        match (existing, form.item(&self.values)) {
            // A lintmux directive that lacks a required reason hides nothing.
            (Existing::List { has_reason: false, .. }, _)
                if !self.native && form.inner.contains(REASON) =>
            {
                Join::Absent
            }
            (Existing::List { items, room, .. }, Some(item))
                if !items.contains(&item) && form::fits_in(marker, item, self.layout) =>
            {
                Join::Added(match room {
                    Room::After(end) => Edit::insert(end, format!("{separator}{item}")),
                    Room::Before(start) => Edit::insert(start, format!("{item}{separator}")),
                })
            }
            _ if self.native => Join::Blocked,
            _ => Join::Absent,
        }
    }

    /// Puts the form at the end of the line, beside any comment there.
    pub fn trailing(&self, line: usize, form: &Form) -> Option<Edit> {
        let layout = self.layout;
        let gap = self.templates.gap.as_deref().unwrap_or(layout.language.gap);
        let slot = layout.trailing(line)?;
        // Before any trailing blanks, which may be a finding of their own, or a line break.
        let append = || {
            Some(Edit::insert(
                layout.lines.content_end(line),
                format!("{gap}{}", self.render(form, slot)?),
            ))
        };
        let Some(comment) =
            layout.comments_on(line).last().filter(|comment| !comment.marker.is_block())
        else {
            return append();
        };
        let is_closed = form.verbatim || form.marker.is_some_and(Marker::is_block);
        // Tools for other languages often read only the kind of comment that their template has.
        let can_close = is_closed || layout.language.is_javascript();
        let usual = if can_close { Position::Alone } else { Position::Last };
        let written = layout.lines.text[comment.body(layout.lines.text)].trim_start();
        // A comment that opens with the same word, as `type: int` beside `type: ignore`, stays first too.
        let word = form.head().split_whitespace().next();
        let is_kin = word
            .is_some_and(|word| word.contains(char::is_alphabetic) && written.starts_with(word))
            && !self.has_unread(line, form);
        let text = match self.templates.position.unwrap_or(usual) {
            Position::Last => return append(),
            Position::First if is_kin => return append(),
            Position::First => self.render(form, slot)?,
            Position::Alone if can_close => form.render(&self.values, slot, true, layout)?,
            Position::Alone => return None,
        };
        Some(Edit::insert(comment.range.start, text + gap))
    }

    /// Puts the form on a new line above this one.
    pub fn line_above(&self, line: usize, form: &Form) -> Option<Edit> {
        let (layout, lines) = (self.layout, &self.layout.lines);
        if line >= lines.count() {
            return self
                .line_below(lines.count() - 1, form, "")
                .filter(|_| layout.above(line).is_some());
        }
        let comment = self.render(form, layout.above(line)?)?;
        let (indent, ending) = (self.indent_for(line), lines.ending_near(line));
        let spacer = if layout.language.scanner == Scanner::Rst && !lines.is_blank(line) {
            ending
        } else {
            ""
        };
        Some(Edit::insert(lines.start(line), format!("{indent}{comment}{ending}{spacer}")))
    }

    /// Puts the form on a new line below this one.
    pub fn line_below(&self, line: usize, form: &Form, indent: &str) -> Option<Edit> {
        let (layout, lines) = (self.layout, &self.layout.lines);
        let comment = self.render(form, layout.below(line)?)?;
        let ending = lines.ending_near(line);
        let spacer = if layout.language.scanner == Scanner::Rst && !lines.is_blank(line + 1) {
            ending
        } else {
            ""
        };
        let text = match lines.ending(line) {
            "" => format!("{ending}{indent}{comment}"),
            _ => format!("{indent}{comment}{ending}{spacer}"),
        };
        Some(Edit::insert(lines.start(line + 1), text))
    }

    pub fn render(&self, form: &Form, slot: Slot) -> Option<String> {
        form.render(&self.values, slot, false, self.layout)
    }

    /// Whether a finding of the tool starts in the line's indentation.
    pub fn has_reported_indent(&self, line: usize) -> bool {
        let blanks = self.layout.lines.start(line)..self.layout.lines.content_start(line);
        blanks.contains(&self.target.range.start) || self.others(blanks).next().is_some()
    }

    /// A tab that the tool complains of is not copied, or the new line would be a finding too.
    fn indent_for(&self, line: usize) -> &'w str {
        let (lines, indent) = (&self.layout.lines, self.layout.indent_for(line));
        let is_reported = self.has_reported_indent(line);
        let above = lines.indent(line.saturating_sub(1));
        if is_reported && indent.contains('\t') && !above.is_empty() && !above.contains('\t') {
            above
        } else {
            indent
        }
    }
}
