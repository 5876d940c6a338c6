//! One compiled pattern, and the fields that it finds in a line.

use crate::matcher::{Matcher, StepLimit};
use crate::scan::{self, Extent, Field, Item, Names, Prefix, Role, Symbol};
use crate::{Dialect, Entry, Error, go_regex, vim_regex};

#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub(crate) role: Role,
    dialect: Dialect,
    /// Each item and its capture group, sorted by field and then by place.
    items: Vec<(Item, usize)>,
    /// As in Vim, a line does not match when an item sits in a branch that was not taken.
    needs_every_field: bool,
    any_name: Matcher,
    /// Absent when `any_name` already keeps spaces out of `%f`.
    space_free_name: Option<Matcher>,
}

/// What a pattern found in a line.
#[derive(Debug)]
pub(crate) struct Fields<'line> {
    pub(crate) entry: Entry,
    /// `%r`.
    pub(crate) rest: &'line str,
}

impl Pattern {
    pub(crate) fn new(text: &str, dialect: Dialect) -> Result<Self, Error> {
        let scanned = scan::scan(text, dialect)?;
        let translate = |names| match dialect {
            Dialect::Vim => vim_regex::translate(&scanned.tokens, names),
            Dialect::Reviewdog => go_regex::translate(&scanned.tokens, names),
        };
        let translation = translate(Names::Any)?;
        let any_name = Matcher::new(&translation)?;
        let mut items = translation.items;
        items.sort_by_key(|(item, _)| item.field);
        let mut space_free_name = None;
        if items.iter().any(|(item, _)| item.is_name_with_spaces()) {
            space_free_name = Some(Matcher::new(&translate(Names::SpaceFree)?)?);
        }
        // Vim has no `%?`, so whoever wrote one expects reviewdog's optional items.
        let has_optional =
            scanned.tokens.iter().any(|token| token.symbol == Symbol::Quantifier('?'));
        Ok(Self {
            role: scanned.role,
            dialect,
            items,
            needs_every_field: dialect == Dialect::Vim && !has_optional,
            any_name,
            space_free_name,
        })
    }

    pub(crate) fn has_file(&self) -> bool {
        self.items.first().is_some_and(|(item, _)| item.field == Field::File)
    }

    pub(crate) fn fields<'line>(
        &self,
        line: &'line str,
        names: Names,
    ) -> Result<Option<Fields<'line>>, StepLimit> {
        let matcher = match (names, &self.space_free_name) {
            (Names::SpaceFree, Some(matcher)) => matcher,
            _ => &self.any_name,
        };
        let Some(groups) = matcher.groups(line)? else {
            return Ok(None);
        };
        let mut fields = Fields { entry: Entry { valid: true, ..Entry::default() }, rest: "" };
        if let Prefix::Start(kind) = self.role.prefix {
            fields.entry.kind = kind;
        }
        for repeats in self.items.chunk_by(|(one, _), (other, _)| one.field == other.field) {
            if repeats[0].0.field == Field::Message && self.role.whole_line {
                continue;
            }
            let last =
                repeats.iter().rev().find_map(|&(item, group)| Some((item, groups.range(group)?)));
            let Some((item, mut range)) = last else {
                if self.needs_every_field {
                    return Ok(None);
                }
                continue;
            };
            if self.reads_on(item) {
                range.end = line.len();
            }
            self.fill(&mut fields, item.field, &line[range]);
        }
        if self.role.whole_line {
            fields.entry.text = line.to_owned();
        }
        Ok(Some(fields))
    }

    /// Whether the item's text goes on past its group. Vim reads all the digits that follow the
    /// start of a number, even those that the regex gave to the next item.
    fn reads_on(&self, item: Item) -> bool {
        use Field::{Column, EndColumn, EndLine, Line, Number, VirtualColumn};
        let is_number =
            matches!(item.field, Number | Line | EndLine | Column | EndColumn | VirtualColumn);
        item.extent == Extent::RestOfLine || (is_number && self.dialect == Dialect::Vim)
    }

    fn fill<'line>(&self, fields: &mut Fields<'line>, field: Field, text: &'line str) {
        let entry = &mut fields.entry;
        match field {
            Field::File => entry.filename = text.trim_start_matches([' ', '\t']).to_owned(),
            Field::Number => entry.nr = Some(number(text)),
            Field::Line => entry.lnum = Some(number(text)),
            Field::EndLine => entry.end_lnum = Some(number(text)),
            Field::Column => entry.col = Some(number(text)),
            Field::EndColumn => entry.end_col = Some(number(text)),
            Field::Kind => entry.kind = text.chars().next().filter(|kind| !kind.is_control()),
            Field::Message => entry.text = text.to_owned(),
            Field::Rest => fields.rest = text,
            Field::Pointer => (entry.col, entry.vcol) = (Some(column_after(text)), true),
            Field::VirtualColumn => (entry.col, entry.vcol) = (Some(number(text)), true),
            Field::Search => {
                entry.pattern = match self.dialect {
                    Dialect::Vim => format!(r"^\V{text}\$"),
                    Dialect::Reviewdog => format!("^{}$", go_regex::quote(text)),
                }
            }
            Field::Module => entry.module = text.to_owned(),
        }
    }
}

/// The number that `text` starts with.
fn number(text: &str) -> u32 {
    text.bytes().take_while(u8::is_ascii_digit).fold(0, |value: u32, digit| {
        value.saturating_mul(10).saturating_add(u32::from(digit - b'0'))
    })
}

/// The screen column, from 1, of what follows `pointer`, with a tab stop every eight.
fn column_after(pointer: &str) -> u32 {
    let width = pointer.bytes().fold(0, |width: u32, byte| match byte {
        b'\t' => (width - width % 8).saturating_add(8),
        _ => width.saturating_add(1),
    });
    width.saturating_add(1)
}
