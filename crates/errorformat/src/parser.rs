//! The state that is carried from line to line: the open entry, and where the tool is.

use std::borrow::Cow;
use std::mem;
use std::path::Path;

use crate::pattern::{Fields, Pattern};
use crate::places::Places;
use crate::scan::{Names, Prefix};
use crate::{Dialect, Entry};

/// A pattern that reaches the step limit this often is not tried again: at milliseconds a line,
/// long output would take minutes.
const STRIKES: u8 = 20;

/// `%r` makes a line quadratic at worst, so the bytes that are read again are bounded.
const RESCAN_BYTES: usize = 16 << 20;

/// Later lines of an entry add no text, so that endless output cannot fill the memory.
const ENTRY_LINES: usize = 1000;

/// Turns lines into entries as they arrive.
///
/// ```
/// # use lintmux_errorformat::{Dialect, Errorformat};
/// let format = Errorformat::new(&["%E%l: %m", "%C  %m"], Dialect::Vim)?;
/// let mut parser = format.parser(".".as_ref());
/// assert_eq!(parser.push("3: unused name"), Some(0));
/// assert!(parser.take().is_empty(), "the entry may go on");
/// assert_eq!(parser.push("  remove it"), Some(1));
/// assert_eq!(parser.push("done"), None);
/// assert_eq!(parser.take()[0].text, "unused name\nremove it");
/// # Ok::<(), lintmux_errorformat::Error>(())
/// ```
#[derive(Debug)]
pub struct Parser<'format> {
    patterns: &'format [Pattern],
    dialect: Dialect,
    places: Places,
    block: Block,
    /// The latest entry, while a continuation can still add to it.
    open: Option<Entry>,
    complete: Vec<Entry>,
    /// The pattern to start from, which `%>` sets for one line.
    first_pattern: usize,
    /// How often each pattern has reached the step limit.
    strikes: Vec<u8>,
    keep_invalid: bool,
}

/// Whether `%C` and `%Z` match, and what becomes of their lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Block {
    Outside,
    Inside,
    Ignored,
}

/// The part of a line that is being matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Part {
    Whole,
    Rest,
}

impl<'format> Parser<'format> {
    /// Also yields, as Vim does, an entry whose `valid` is false for each line that no pattern
    /// matches or that only names a file or a directory.
    #[must_use]
    pub fn keep_invalid(mut self) -> Self {
        self.keep_invalid = true;
        self
    }

    /// Reads one line, with or without its LF or CRLF, and returns the index of the pattern that
    /// matched it.
    pub fn push(&mut self, line: &str) -> Option<usize> {
        let line = match line.strip_suffix('\n') {
            Some(line) => line.strip_suffix('\r').unwrap_or(line),
            None => line,
        };
        let line = without_byte_order_marks(line);
        let matched = self.read(&line);
        if self.block != Block::Inside {
            self.close();
        }
        matched
    }

    /// The entries that are complete and have not been taken yet.
    pub fn take(&mut self) -> Vec<Entry> {
        mem::take(&mut self.complete)
    }

    /// Ends the input, and returns every entry that has not been taken.
    pub fn finish(mut self) -> Vec<Entry> {
        self.close();
        self.complete
    }

    /// The indexes of the patterns that backtracked past the step limit on some line, and so were
    /// taken not to match it. Entries may be missing when there are any.
    pub fn exhausted(&self) -> Vec<usize> {
        (0..self.strikes.len()).filter(|&index| self.strikes[index] > 0).collect()
    }

    pub(crate) fn new(patterns: &'format [Pattern], dialect: Dialect, folder: &Path) -> Self {
        Self {
            patterns,
            dialect,
            places: Places::new(folder),
            block: Block::Outside,
            open: None,
            complete: Vec::new(),
            first_pattern: 0,
            strikes: vec![0; patterns.len()],
            keep_invalid: false,
        }
    }

    fn read(&mut self, line: &str) -> Option<usize> {
        let mut matched = None;
        let (mut text, mut part) = (line, Part::Whole);
        let mut rescanned = 0;
        loop {
            let Some((index, fields)) = self.find(text, part) else {
                self.block = Block::Outside;
                self.add_invalid(text, line);
                return matched;
            };
            matched = matched.or(Some(index));
            let Some(rest) = self.apply(index, fields, line) else {
                return matched;
            };
            rescanned += rest.len();
            if rest.len() >= text.len() || rescanned > RESCAN_BYTES {
                return matched;
            }
            (text, part) = (rest, Part::Rest);
        }
    }

    /// The first pattern that matches, unless it needs a space in `%f` and another does not.
    fn find<'line>(&mut self, text: &'line str, part: Part) -> Option<(usize, Fields<'line>)> {
        let patterns = self.patterns;
        let mut with_space = None;
        let first = mem::take(&mut self.first_pattern);
        for (index, pattern) in patterns.iter().enumerate().skip(first) {
            let prefix = pattern.role.prefix;
            let continues = matches!(prefix, Prefix::Continue | Prefix::End);
            if (continues && self.block == Block::Outside)
                || (part == Part::Rest && !prefix.is_about_files())
                || (with_space.is_some() && !pattern.has_file())
            {
                continue;
            }
            let Some(fields) = self.attempt(index, text, Names::Any) else {
                continue;
            };
            if !fields.entry.filename.contains(' ') {
                return Some((index, fields));
            }
            if let Some(fields) = self.attempt(index, text, Names::SpaceFree) {
                return Some((index, fields));
            }
            if with_space.is_none()
                && (!prefix.is_about_files() || self.places.exists(&fields.entry.filename))
            {
                with_space = Some((index, fields));
            }
        }
        with_space
    }

    fn attempt<'line>(
        &mut self,
        index: usize,
        text: &'line str,
        names: Names,
    ) -> Option<Fields<'line>> {
        if self.strikes[index] >= STRIKES {
            return None;
        }
        self.patterns[index].fields(text, names).unwrap_or_else(|_| {
            self.strikes[index] += 1;
            None
        })
    }

    /// Acts on a match, and returns the rest of the line if that is to be matched too.
    fn apply<'line>(
        &mut self,
        index: usize,
        fields: Fields<'line>,
        line: &str,
    ) -> Option<&'line str> {
        let role = self.patterns[index].role;
        let Fields { mut entry, rest } = fields;
        match role.prefix {
            Prefix::EnterDirectory => self.places.enter_directory(mem::take(&mut entry.filename)),
            Prefix::LeaveDirectory => self.places.leave_directory(),
            Prefix::PushFile => self.places.push_file(mem::take(&mut entry.filename)),
            Prefix::PopFile => self.places.pop_file(),
            Prefix::Start(_) => self.block = Block::Inside,
            Prefix::Single | Prefix::Continue | Prefix::End | Prefix::Overread => {}
        }
        if matches!(role.prefix, Prefix::EnterDirectory | Prefix::LeaveDirectory) {
            self.add_invalid(line, line);
            return None;
        }
        if role.resume_here {
            self.first_pattern = index;
        }
        match role.prefix {
            Prefix::Continue => self.extend(entry, line),
            Prefix::End => {
                self.extend(entry, line);
                self.block = Block::Outside;
            }
            prefix if prefix.is_about_files() && !rest.is_empty() => {
                return Some(rest.trim_start_matches([' ', '\t']));
            }
            _ if role.dropped && self.block == Block::Outside => {}
            _ if role.dropped => self.block = Block::Ignored,
            prefix if prefix.is_about_files() => self.add_invalid(&entry.text, line),
            _ => {
                self.close();
                entry.filename = self.places.resolve(entry.filename);
                entry.lines = vec![line.to_owned()];
                self.open = Some(entry);
            }
        }
        None
    }

    /// Adds a continuation to the latest entry. Each field keeps the first value that it got.
    fn extend(&mut self, more: Entry, line: &str) {
        let (Block::Inside, Some(entry)) = (self.block, &mut self.open) else {
            return;
        };
        let has_room = entry.lines.len() < ENTRY_LINES;
        if has_room && !more.text.is_empty() {
            if !entry.text.is_empty() || self.dialect == Dialect::Vim {
                entry.text.push('\n');
            }
            entry.text.push_str(&more.text);
        }
        entry.nr = entry.nr.or(more.nr);
        entry.kind = entry.kind.or(more.kind);
        if entry.col.unwrap_or(0) == 0 {
            entry.vcol = more.vcol;
        }
        for (position, later) in [
            (&mut entry.lnum, more.lnum),
            (&mut entry.end_lnum, more.end_lnum),
            (&mut entry.col, more.col),
            (&mut entry.end_col, more.end_col),
        ] {
            // To Vim, a position of 0 is no position.
            if position.unwrap_or(0) == 0 {
                *position = later.or(*position);
            }
        }
        if entry.filename.is_empty() {
            entry.filename = self.places.resolve(more.filename);
        }
        entry.lines.extend(has_room.then(|| line.to_owned()));
    }

    /// Even when it is not kept, such an entry ends the one before it.
    fn add_invalid(&mut self, text: &str, line: &str) {
        self.close();
        self.open = Some(match self.keep_invalid {
            true => {
                Entry { text: text.to_owned(), lines: vec![line.to_owned()], ..Entry::default() }
            }
            false => Entry::default(),
        });
    }

    fn close(&mut self) {
        let entry = self.open.take().filter(|entry| entry.valid || self.keep_invalid);
        self.complete.extend(entry);
    }
}

/// Output that was joined from several files can have one anywhere.
fn without_byte_order_marks(line: &str) -> Cow<'_, str> {
    if line.contains('\u{feff}') {
        return Cow::Owned(line.replace('\u{feff}', ""));
    }
    Cow::Borrowed(line)
}
