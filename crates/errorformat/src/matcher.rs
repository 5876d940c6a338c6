//! Runs a translated pattern on the cheapest engine that can express it.

use std::ops::Range;
use std::sync::OnceLock;

use crate::Error;
use crate::scan::Item;

/// The backtracking steps that one line may take: a few milliseconds.
const STEP_LIMIT: usize = 250_000;

/// One step of the backtracking engine can read the whole line, so it gets no more than Vim does.
const BACKTRACKING_BYTES: usize = 4095;

/// Without counted repeats, a source this short is far below the size limit of `regex`.
const SURELY_SMALL: usize = 2000;

/// A pattern in the syntax of the `regex` crate.
#[derive(Debug, Default)]
pub(crate) struct Translation {
    pub(crate) source: String,
    /// Each item, and the number of its capture group.
    pub(crate) items: Vec<(Item, usize)>,
    /// It has look-around, an atomic group or a back-reference.
    pub(crate) backtracks: bool,
    /// Only compiling it shows whether an engine accepts it.
    pub(crate) may_be_refused: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Matcher {
    /// Compiled on first use where possible: a program holds many formats and runs few.
    Linear {
        source: String,
        regex: OnceLock<Option<regex::Regex>>,
    },
    Backtracking(Box<fancy_regex::Regex>),
}

pub(crate) enum Groups<'line> {
    Linear(regex::Captures<'line>),
    Backtracking(Vec<Option<Range<usize>>>),
}

/// The backtracking engine gave up on a line.
#[derive(Debug)]
pub(crate) struct StepLimit;

impl Matcher {
    pub(crate) fn new(translation: &Translation) -> Result<Self, Error> {
        let source = translation.source.clone();
        if translation.backtracks {
            return fancy_regex::RegexBuilder::new(&source)
                .backtrack_limit(STEP_LIMIT)
                .build()
                .map(|regex| Self::Backtracking(Box::new(regex)))
                .map_err(|error| Error::new(0, format!("the pattern is not supported: {error}")));
        }
        if !translation.may_be_refused && source.len() < SURELY_SMALL {
            return Ok(Self::Linear { source, regex: OnceLock::new() });
        }
        match regex::Regex::new(&source) {
            Ok(regex) => Ok(Self::Linear { source, regex: OnceLock::from(Some(regex)) }),
            Err(_) => Err(Error::new(0, "the pattern is too large; use smaller repeat counts")),
        }
    }

    pub(crate) fn groups<'line>(
        &self,
        line: &'line str,
    ) -> Result<Option<Groups<'line>>, StepLimit> {
        match self {
            Self::Linear { source, regex } => {
                let regex = regex.get_or_init(|| regex::Regex::new(source).ok());
                debug_assert!(regex.is_some(), "{source} was translated but does not compile");
                Ok(regex.as_ref().and_then(|regex| regex.captures(line)).map(Groups::Linear))
            }
            Self::Backtracking(regex) => {
                let mut end = line.len().min(BACKTRACKING_BYTES);
                while !line.is_char_boundary(end) {
                    end -= 1;
                }
                let captures = regex.captures(&line[..end]).map_err(|_| StepLimit)?;
                Ok(captures.map(|captures| {
                    let ranges = captures.iter().map(|group| group.map(|group| group.range()));
                    Groups::Backtracking(ranges.collect())
                }))
            }
        }
    }
}

impl Groups<'_> {
    pub(crate) fn range(&self, group: usize) -> Option<Range<usize>> {
        match self {
            Self::Linear(captures) => captures.get(group).map(|group| group.range()),
            Self::Backtracking(ranges) => ranges.get(group)?.clone(),
        }
    }
}

/// `character` as a literal, which is right both inside and outside a class.
pub(crate) fn escape(character: char) -> String {
    if character.is_ascii_alphanumeric() {
        return character.to_string();
    }
    format!(r"\x{{{:x}}}", u32::from(character))
}
