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

mod dialect;
mod entry;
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

pub use dialect::Dialect;
pub use entry::Entry;
pub use error::Error;
pub use named::{Named, all_named, named};
pub use parser::Parser;
use pattern::Pattern;

/// A compiled list of patterns.
#[derive(Clone, Debug)]
pub struct Errorformat {
    patterns: Vec<Pattern>,
    dialect: Dialect,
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
        Parser::new(&self.patterns, self.dialect, folder)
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
