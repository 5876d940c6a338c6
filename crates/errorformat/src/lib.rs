//! Vim's `errorformat`: patterns that turn a tool's output into entries.
//!
//! ```
//! use std::path::Path;
//! use lintmux_errorformat::{Dialect, Errorformat};
//!
//! let format = Errorformat::new(&["%E%f:%l: %m", "%Z%p^", "%C%.%#"], Dialect::Vim)?;
//! let entries = format.parse("pump.c:2: bad token\nint y = ?;\n        ^\n", Path::new("."));
//!
//! assert_eq!(entries[0].filename, "pump.c");
//! assert_eq!((entries[0].lnum, entries[0].col), (Some(2), Some(9)));
//! assert_eq!(entries[0].text, "bad token");
//! # Ok::<(), lintmux_errorformat::Error>(())
//! ```
//!
//! The rules are those of Vim's `:help errorformat` and `:help pattern`, loosened so that formats
//! written for reviewdog and efm-langserver work too: see [`Dialect`]. [`Parser`] takes output a
//! line at a time, and [`named`] has ready formats for common tools.

mod error;
mod go_regex;
mod matcher;
mod named;
mod parser;
mod pattern;
mod places;
mod scan;
mod vim_regex;

use std::path::Path;

pub use error::Error;
pub use named::{Named, all_named, named};
pub use parser::Parser;
use pattern::Pattern;

/// How the regular expressions inside a pattern are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// Vim's rules, with these extensions:
    ///
    /// 1. `%r` anywhere, repeated items, any item under any prefix, `%+` and `%?` as quantifiers,
    ///    and a prefix in mid-pattern (the last wins) are accepted.
    /// 2. `%#` at the start skips anything, lazily.
    /// 3. `\+` straight after `%\<letter>` or `%.` is a quantifier.
    /// 4. If a match puts a space in `%f`, and the same or a later pattern with `%f` matches with
    ///    a space-free name, that match wins.
    /// 5. `%P`, `%O` and `%Q` accept a name that exists or has no space.
    /// 6. `%f` before `%` or `\` tries a run of 'isfname' characters, then the shortest run of
    ///    non-spaces.
    /// 7. `%f` does not start with a space.
    ///
    /// `~` and `$NAME` in a file name stay as printed.
    #[default]
    Vim,
    /// Go's regular expressions: case matters, `\x` passes `x` to the regex unescaped (so
    /// `\(a\|b\)` and `\{2}` are operators), a bare `?` is a quantifier, and classes are Go's.
    Reviewdog,
}

/// A compiled list of patterns.
#[derive(Clone, Debug)]
pub struct Errorformat {
    patterns: Vec<Pattern>,
    dialect: Dialect,
}

/// One message of a tool, as an item of Vim's quickfix list.
///
/// A number is `None` when the tool did not print it and `Some(0)` when it printed 0. One that
/// does not fit is `u32::MAX`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Entry {
    /// `%f`, or the file of the last `%P`, under the folder of the last `%D`.
    pub filename: String,
    /// `%o`.
    pub module: String,
    /// `%l`.
    pub lnum: Option<u32>,
    /// `%e`.
    pub end_lnum: Option<u32>,
    /// `%c`, `%v` or `%p`.
    pub col: Option<u32>,
    /// `%k`.
    pub end_col: Option<u32>,
    /// Whether the columns count screen cells (`%v`, `%p`).
    pub vcol: bool,
    /// `%n`.
    pub nr: Option<u32>,
    /// `%s`, as a regular expression of the dialect that matches that whole line.
    pub pattern: String,
    /// `%m`. Each continuation adds a newline and its own text, so in [`Dialect::Vim`] this starts
    /// with a newline when the first line had no text.
    pub text: String,
    /// `%t`, else the letter of `%E`, `%W`, `%I` or `%N`.
    pub kind: Option<char>,
    /// False for a line that is no message: see [`Parser::keep_invalid`].
    pub valid: bool,
    /// The lines of output that made the entry. Those after the first 1,000 are neither here nor
    /// in `text`.
    pub lines: Vec<String>,
}

impl Errorformat {
    /// Compiles `patterns`. Each is one pattern, so its commas are literal: see [`split_option`].
    ///
    /// # Errors
    ///
    /// The first pattern that is not well formed, with the place and the cause.
    pub fn new(patterns: &[impl AsRef<str>], dialect: Dialect) -> Result<Self, Error> {
        let patterns = patterns
            .iter()
            .enumerate()
            .map(|(index, text)| {
                Pattern::new(text.as_ref(), dialect).map_err(|error| error.in_pattern(index))
            })
            .collect::<Result<_, _>>()?;
        Ok(Self { patterns, dialect })
    }

    /// The valid entries of `text`, whose lines end in LF or CRLF.
    ///
    /// `folder` is where the tool ran. Only `%D`, `%O`, `%P` and `%Q` look at it.
    pub fn parse(&self, text: &str, folder: &Path) -> Vec<Entry> {
        let mut parser = self.parser(folder);
        for line in text.split_inclusive('\n') {
            parser.push(line);
        }
        parser.finish()
    }

    /// A parser for output that arrives a line at a time.
    pub fn parser(&self, folder: &Path) -> Parser<'_> {
        Parser::new(self, folder)
    }
}

/// Splits a whole `'errorformat'` value into patterns, as Vim does: at each comma that no
/// backslash escapes, dropping the spaces after it. Escapes are kept, as patterns understand them.
///
/// ```
/// assert_eq!(
///     lintmux_errorformat::split_option(r"%f(%l\,%c): %m, %-G%.%#"),
///     [r"%f(%l\,%c): %m", "%-G%.%#"],
/// );
/// ```
pub fn split_option(value: &str) -> Vec<String> {
    let mut patterns = Vec::new();
    let mut rest = value;
    while !rest.is_empty() {
        let mut escaped = false;
        let (pattern, after) = rest
            .split_once(|character| {
                let splits = character == ',' && !escaped;
                escaped = character == '\\' && !escaped;
                splits
            })
            .unwrap_or((rest, ""));
        patterns.push(pattern.to_owned());
        rest = after.trim_start_matches(' ');
    }
    patterns
}
