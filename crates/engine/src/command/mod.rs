//! Fills a command's placeholders so that each value reaches the program exactly, and is never run.
//!
//! A plain command gets no shell at all. In any other, a value that the shell could misread is put
//! in an environment variable, and the command names that variable in the way that its quotes call
//! for. So even a command that [`posix`] misjudges can split a value, but not run it.

mod cmd;
mod code;
mod layout;
mod posix;
#[cfg(test)]
mod tests;

use std::ffi::{OsStr, OsString};
use std::fmt;

use layout::{Piece, Place, Quoting, Word};

use crate::platform::{self, Shell};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Expanded {
    pub line: Line,
    /// Variables that the line refers to.
    pub variables: Vec<(String, OsString)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Line {
    /// The program and its arguments.
    Plain(Vec<OsString>),
    Script(OsString),
}

/// A value that the command would hand to an interpreter as part of its code.
#[derive(Debug, PartialEq, Eq)]
pub struct UnsafeValue {
    pub placeholder: String,
    pub character: char,
}

/// `values` gives the words that `${NAME}` stands for, or `None` to leave it to the shell.
pub fn expand(
    command: &str,
    values: impl Fn(&str) -> Option<Vec<OsString>>,
) -> Result<Expanded, UnsafeValue> {
    expand_as(platform::SHELL, command, values)
}

/// Like [`expand`], for a command in the language of `shell`, which may not be the system's.
pub(crate) fn expand_for(
    shell: Shell,
    command: &str,
    values: impl Fn(&str) -> Option<Vec<OsString>>,
) -> Result<Expanded, UnsafeValue> {
    let expanded = expand_as(shell, command, values)?;
    Ok(if shell == platform::SHELL { expanded } else { expanded.through_sh() })
}

fn expand_as(
    shell: Shell,
    command: &str,
    values: impl Fn(&str) -> Option<Vec<OsString>>,
) -> Result<Expanded, UnsafeValue> {
    let command = command.trim();
    let command = if shell == Shell::Cmd { cmd::changing_drives(command) } else { command.into() };
    let (pieces, mut holes) = split(&command, values);
    let layout = match shell {
        Shell::Posix => posix::layout(&pieces, holes.len()),
        Shell::Cmd => cmd::layout(&pieces, holes.len()),
    };
    for (hole, place) in holes.iter().zip(&layout.places) {
        let characters = hole
            .values
            .iter()
            .flat_map(|value| value.as_encoded_bytes())
            .map(|byte| char::from(*byte));
        let is_forbidden = |c: &char| place.forbidden.iter().any(|set| set.contains(*c));
        let is_ending = |ending: &&String| {
            hole.values
                .iter()
                .any(|value| value.to_string_lossy().trim_start_matches('\t') == **ending)
        };
        let in_ending = || place.endings.iter().find(is_ending)?.chars().next();
        if let Some(character) = { characters }.find(is_forbidden).or_else(in_ending) {
            return Err(UnsafeValue { placeholder: hole.name.clone(), character });
        }
    }
    for (hole, place) in holes.iter_mut().zip(&layout.places) {
        hole.quote_for(place.quoting.get(1..).unwrap_or_default());
    }
    let mut variables = Vec::new();
    let line = match layout
        .plain_words
        .map(|words| plain(&words, &holes))
        .filter(|words| !words.is_empty())
    {
        Some(words) => Line::Plain(words),
        None => Line::Script(script(shell, &pieces, &holes, &layout.places, &mut variables)),
    };
    Ok(Expanded { line, variables })
}

/// Fills placeholders in text that no shell will read.
pub fn expand_text(text: &str, values: impl Fn(&str) -> Option<Vec<OsString>>) -> OsString {
    let (pieces, holes) = split(text, values);
    let mut expanded = OsString::new();
    for piece in pieces {
        match piece {
            Piece::Char(c) => expanded.push(c.encode_utf8(&mut [0; 4])),
            Piece::Hole(hole) => expanded.push(holes[hole].values.join(OsStr::new(" "))),
        }
    }
    expanded
}

impl Expanded {
    /// The script goes by a variable: on Windows, `sh` takes backslashes out of its arguments.
    fn through_sh(mut self) -> Self {
        if let Line::Script(script) = self.line {
            self.variables.push(("LINTMUX_SCRIPT".to_owned(), script));
            let evaluate = r#"eval "$LINTMUX_SCRIPT""#;
            self.line = Line::Plain(vec![platform::sh().into(), "-c".into(), evaluate.into()]);
        }
        self
    }
}

/// A line that a person can paste into a shell.
impl fmt::Display for Expanded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quoted = |word: &OsStr| match platform::SHELL {
            _ if is_inert(word) && !word.is_empty() => word.to_string_lossy().into_owned(),
            Shell::Posix => {
                String::from_utf8_lossy(&posix::quote(word.as_encoded_bytes(), Quoting::Bare))
                    .into_owned()
            }
            Shell::Cmd => format!("\"{}\"", word.display()),
        };
        for (name, value) in &self.variables {
            match platform::SHELL {
                Shell::Posix => write!(f, "export {name}={}; ", quoted(value))?,
                // `cmd` fills in a line's variables before it runs any of it.
                Shell::Cmd => writeln!(f, "set \"{name}={}\"", value.display())?,
            }
        }
        match &self.line {
            Line::Plain(words) => {
                f.write_str(&words.iter().map(|word| quoted(word)).collect::<Vec<_>>().join(" "))
            }
            Line::Script(script) => write!(f, "{}", script.display()),
        }
    }
}

impl fmt::Display for UnsafeValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { placeholder, character } = self;
        write!(
            f,
            "${{{placeholder}}} stands inside code, where the {character:?} in its value could be run; pass it as an argument instead"
        )
    }
}

impl std::error::Error for UnsafeValue {}

struct Hole {
    name: String,
    values: Vec<OsString>,
}

impl Hole {
    /// Inner shells may not share our environment, as in a container, so they get real quotes.
    fn quote_for(&mut self, inner_shells: &[Quoting]) {
        for quoting in inner_shells.iter().rev() {
            let quote = |word: &OsString| match is_inert(word) && !word.is_empty() {
                true => word.as_encoded_bytes().to_vec(),
                false => posix::quote(word.as_encoded_bytes(), *quoting),
            };
            let words: Vec<_> = self.values.iter().map(quote).collect();
            if !words.is_empty() {
                self.values = vec![platform::bytes_to_os(words.join(separator(*quoting)))];
            }
        }
    }
}

fn split(text: &str, values: impl Fn(&str) -> Option<Vec<OsString>>) -> (Vec<Piece>, Vec<Hole>) {
    let (mut pieces, mut holes) = (Vec::new(), Vec::new());
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let placeholder = rest.strip_prefix("${").and_then(|inside| inside.split_once('}'));
        match placeholder.and_then(|(name, after)| Some((name, values(name)?, after))) {
            Some((name, values, after)) => {
                pieces.push(Piece::Hole(holes.len()));
                holes.push(Hole { name: name.to_owned(), values });
                rest = after;
            }
            None => {
                pieces.push(Piece::Char(c));
                rest = &rest[c.len_utf8()..];
            }
        }
    }
    (pieces, holes)
}

fn plain(words: &[Word], holes: &[Hole]) -> Vec<OsString> {
    let mut arguments = Vec::new();
    for word in words {
        let mut parts = vec![OsString::new()];
        let mut is_kept = word.is_quoted;
        for piece in &word.pieces {
            let last = parts.len() - 1;
            match piece {
                Piece::Char(c) => parts[last].push(c.encode_utf8(&mut [0; 4])),
                Piece::Hole(hole) => {
                    if let Some((first, others)) = holes[*hole].values.split_first() {
                        parts[last].push(first);
                        parts.extend_from_slice(others);
                        is_kept = true;
                    }
                }
            }
        }
        arguments.extend(parts.into_iter().filter(|part| is_kept || !part.is_empty()));
    }
    arguments
}

fn script(
    shell: Shell,
    pieces: &[Piece],
    holes: &[Hole],
    places: &[Place],
    variables: &mut Vec<(String, OsString)>,
) -> OsString {
    let mut script = Vec::new();
    for piece in pieces {
        match *piece {
            Piece::Char(c) => script.extend(c.encode_utf8(&mut [0; 4]).as_bytes()),
            Piece::Hole(hole) => {
                script.extend(fill(shell, &holes[hole].values, &places[hole].quoting, variables))
            }
        }
    }
    platform::bytes_to_os(script)
}

/// The text that stands for `values` in a script.
fn fill(
    shell: Shell,
    values: &[OsString],
    quoting: &[Quoting],
    variables: &mut Vec<(String, OsString)>,
) -> Vec<u8> {
    let outer = quoting.first().copied().unwrap_or(Quoting::Bare);
    let mut refer = |word: OsString| match outer {
        Quoting::Comment => Vec::new(),
        _ if outer == Quoting::Literal || (is_inert(&word) && !word.is_empty()) => {
            word.into_encoded_bytes()
        }
        _ => {
            let name = format!("LINTMUX_VALUE_{}", variables.len() + 1);
            let reference = match shell {
                Shell::Posix => posix::reference(&name, outer),
                Shell::Cmd => cmd::reference(&name, outer),
            };
            variables.push((name, word));
            reference.into_bytes()
        }
    };
    values.iter().cloned().map(&mut refer).collect::<Vec<_>>().join(separator(outer))
}

/// What parts two words.
fn separator(quoting: Quoting) -> &'static [u8] {
    match quoting {
        Quoting::Single => b"' '",
        Quoting::Double => b"\" \"",
        _ => b" ",
    }
}

/// Whether a word means the same to every shell, inside any quotes.
fn is_inert(word: &OsStr) -> bool {
    word.as_encoded_bytes()
        .iter()
        .all(|byte| byte.is_ascii_alphanumeric() || b"/._-+:".contains(byte))
}
