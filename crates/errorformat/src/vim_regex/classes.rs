//! Vim's character classes (`\d`) and collections (`[a-z]`), with its default options on Unix.

use super::lexer::{Lexer, control_character};
use crate::Error;
use crate::matcher::escape;
use crate::scan::FILE_NAME_CHARACTERS;

/// 'isident', without the digits.
const IDENTIFIER: &str = r"A-Za-z_\x{b5}\x{c0}-\x{ff}";

/// What 'iskeyword' adds to that: all but the main blocks of spaces, punctuation and symbols.
const WIDE_KEYWORD: &str = concat!(
    r"\x{100}-\x{1fff}\x{2800}-\x{28ff}\x{2999}-\x{2dff}\x{2e80}-\x{2fff}\x{3021}-\x{fe2f}",
    r"\x{fe6c}-\x{feff}\x{ff10}-\x{ff19}\x{ff21}-\x{ff3a}\x{ff41}-\x{ff5a}\x{ff66}-\x{10ffff}",
);

/// 'isprint', without the digits.
const PRINTABLE: &str = r"\x20-\x2f\x3a-\x7e\x{a0}-\x{10ffff}";

/// A translated collection.
pub(super) struct Collection {
    pub(super) source: String,
    pub(super) backtracks: bool,
}

/// The class that a backslash and `letter` name. Ignoring case never applies to these.
pub(super) fn class(letter: char) -> Option<String> {
    let lower = letter.to_ascii_lowercase();
    let capital = letter != lower;
    if let Some(members) = option_members(lower) {
        let digits = if capital { "" } else { "0-9" };
        return Some(format!("(?-i:[{digits}{members}])"));
    }
    let members = match lower {
        's' => r" \t",
        'd' => "0-9",
        'x' => "0-9A-Fa-f",
        'o' => "0-7",
        'w' => "0-9A-Za-z_",
        'h' => "A-Za-z_",
        'a' => "A-Za-z",
        'l' => "a-z",
        'u' => "A-Z",
        _ => return None,
    };
    let negation = if capital { "^" } else { "" };
    Some(format!("(?-i:[{negation}{members}])"))
}

/// Reads a collection after its `[`. Without a closing `]` there is none, and nothing is read.
pub(super) fn collection(lexer: &mut Lexer<'_>) -> Result<Option<Collection>, Error> {
    let mut ahead = *lexer;
    let negated = ahead.eat_raw("^");
    // Named classes keep their case when the rest ignores it, so the two are kept apart.
    let (mut listed, mut named) = (String::new(), String::new());
    let mut reversed = None;
    while (listed.is_empty() && named.is_empty()) || !ahead.eat_raw("]") {
        if let Some(members) = named_class(&mut ahead) {
            named.push_str(&members);
            continue;
        }
        let offset = ahead.offset();
        let Some(first) = member(&mut ahead) else {
            return Ok(None);
        };
        listed.push_str(&escape(first));
        let mut range = ahead;
        if !range.eat_raw("-") || range.peek_raw() == Some(']') {
            continue;
        }
        let Some(last) = member(&mut range) else {
            return Ok(None);
        };
        if last < first {
            reversed.get_or_insert(Error::new(
                offset,
                format!("the range `{first}-{last}` runs backwards"),
            ));
        }
        listed.push('-');
        listed.push_str(&escape(last));
        ahead = range;
    }
    if let Some(error) = reversed {
        return Err(error);
    }
    *lexer = ahead;
    Ok(Some(join(negated, &listed, &named)))
}

fn join(negated: bool, listed: &str, named: &str) -> Collection {
    let negation = if negated { "^" } else { "" };
    let one_case = named.contains(r"\p{Ll}") || named.contains(r"\p{Lu}");
    let mut backtracks = false;
    let source = if listed.is_empty() {
        format!("(?-i:[{negation}{named}])")
    } else if !one_case {
        format!("[{negation}{listed}{named}]")
    } else if negated {
        backtracks = true;
        format!("(?:(?![{listed}])(?-i:[^{named}]))")
    } else {
        format!("(?:[{listed}]|(?-i:[{named}]))")
    };
    Collection { source, backtracks }
}

/// The classes that options define. Their capitals leave out the digits rather than negate.
fn option_members(letter: char) -> Option<String> {
    match letter {
        'i' => Some(IDENTIFIER.to_owned()),
        'k' => Some(format!("{IDENTIFIER}{WIDE_KEYWORD}")),
        'f' => Some(FILE_NAME_CHARACTERS.to_owned()),
        'p' => Some(PRINTABLE.to_owned()),
        _ => None,
    }
}

fn named_class(lexer: &mut Lexer<'_>) -> Option<String> {
    const FIXED: [(&str, &str); 15] = [
        ("[:alnum:]", "0-9A-Za-z"),
        ("[:alpha:]", "A-Za-z"),
        ("[:blank:]", r" \t"),
        ("[:cntrl:]", r"\x00-\x1f\x7f"),
        ("[:digit:]", "0-9"),
        ("[:graph:]", r"\x21-\x7e"),
        ("[:lower:]", r"\p{Ll}"),
        ("[:punct:]", r"\x21-\x2f\x3a-\x40\x5b-\x60\x7b-\x7e"),
        ("[:space:]", r" \x09-\x0d"),
        ("[:upper:]", r"\p{Lu}"),
        ("[:xdigit:]", "0-9A-Fa-f"),
        ("[:return:]", r"\r"),
        ("[:tab:]", r"\t"),
        ("[:escape:]", r"\x1b"),
        ("[:backspace:]", r"\x08"),
    ];
    const OPTIONS: [(&str, char); 4] =
        [("[:ident:]", 'i'), ("[:keyword:]", 'k'), ("[:fname:]", 'f'), ("[:print:]", 'p')];

    if lexer.peek_raw() != Some('[') {
        return None;
    }
    if let Some((_, members)) = FIXED.iter().find(|(name, _)| lexer.eat_raw(name)) {
        return Some((*members).to_owned());
    }
    let (_, letter) = OPTIONS.iter().find(|(name, _)| lexer.eat_raw(name))?;
    Some(format!("0-9{}", option_members(*letter)?))
}

/// One character of a collection. A backslash that starts no escape stands for itself.
fn member(lexer: &mut Lexer<'_>) -> Option<char> {
    let character = lexer.next_raw()?;
    let mut ahead = *lexer;
    let meant = match (character, ahead.next_raw()) {
        ('\\', Some(escaped @ (']' | '^' | '-' | '\\'))) => Some(escaped),
        ('\\', Some(letter)) => control_character(letter).or_else(|| ahead.coded_character(letter)),
        // `[.a.]`, and `[=a=]` without its accented forms.
        ('[', Some('.')) => ahead.next_raw().filter(|_| ahead.eat_raw(".]")),
        ('[', Some('=')) => ahead.next_raw().filter(|_| ahead.eat_raw("=]")),
        _ => None,
    };
    if meant.is_some() {
        *lexer = ahead;
    }
    meant.or(Some(character))
}
