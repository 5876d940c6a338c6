//! Reads a command as Windows' `cmd` would. It has one kind of quotes, and no escapes inside them.

use std::borrow::Cow;

use super::layout::{Layout, Piece, Place, Quoting, Word};

const BUILTINS: &[&str] =
    &["call", "cd", "copy", "dir", "echo", "exit", "for", "if", "set", "start", "type"];

pub(super) fn layout(pieces: &[Piece], holes: usize) -> Layout {
    let mut places = vec![Place::default(); holes];
    let mut words = vec![Word::default()];
    let (mut is_quoted, mut is_plain) = (false, true);
    for (at, piece) in pieces.iter().enumerate() {
        let last = words.len() - 1;
        match *piece {
            Piece::Char('"') => (is_quoted, words[last].is_quoted) = (!is_quoted, true),
            Piece::Char(' ' | '\t') if !is_quoted => words.push(Word::default()),
            Piece::Char(c) => {
                is_plain &= !(c == '%' && is_variable(&pieces[at + 1..]));
                is_plain &= is_quoted || !"&|<>()^\n".contains(c);
                words[last].pieces.push(*piece);
            }
            Piece::Hole(hole) => {
                places[hole].quoting.push(if is_quoted { Quoting::Double } else { Quoting::Bare });
                words[last].pieces.push(*piece);
            }
        }
    }
    is_plain &= !BUILTINS
        .iter()
        .any(|builtin| words[0].pieces.iter().copied().eq(builtin.chars().map(Piece::Char)));
    if !is_plain {
        // A variable is expanded before the line is parsed, so a quote in it would end its quotes.
        places.iter_mut().for_each(|place| place.forbidden.push("\"\r\n"));
    }
    Layout { places, plain_words: is_plain.then_some(words) }
}

pub(super) fn reference(variable: &str, quoting: Quoting) -> String {
    if quoting == Quoting::Double { format!("%{variable}%") } else { format!("\"%{variable}%\"") }
}

/// Without `/d`, `cd` to a folder on another drive succeeds, and stays where it is.
pub(super) fn changing_drives(command: &str) -> Cow<'_, str> {
    command.strip_prefix("cd ${").map_or(command.into(), |rest| format!("cd /d ${{{rest}").into())
}

/// Whether what follows a `%` makes it `%NAME%`, `%NAME:~1%` or `%NAME:a=b%`, unlike `%f:%l %m`.
fn is_variable(rest: &[Piece]) -> bool {
    let text = Word { pieces: rest.to_vec(), ..Word::default() }.text();
    let Some((inside, _)) = text.split_once('%') else { return false };
    match inside.split_once(':') {
        Some((_, change)) => change.starts_with('~') || change.contains('='),
        None => !inside.contains(' '),
    }
}
