//! Translates Vim's regular expressions. The functions follow the grammar of `:help pattern`:
//! pattern, branch, concat, piece, atom.

mod classes;
mod lexer;

use self::lexer::{Lexeme, Lexer, Magic};
use crate::Error;
use crate::matcher::{Translation, escape};
use crate::scan::{Names, Token};

/// Keeps the recursion here, and the nesting that the engines allow, well within bounds.
const MAX_DEPTH: usize = 20;

/// A class with no members.
const NEVER: &str = r"(?-i:[^\x00-\x{10ffff}])";

pub(crate) fn translate(tokens: &[Token], names: Names) -> Result<Translation, Error> {
    let mut translator = Translator {
        lexer: Lexer::new(tokens),
        names,
        translation: Translation::default(),
        groups: 0,
        depth: 0,
        force_ignore_case: false,
        match_case: false,
    };
    let body = translator.pattern()?;
    if translator.lexer.peek() != Lexeme::End {
        return Err(Error::new(translator.lexer.offset(), r"`%\)` closes no group"));
    }
    let ignore_case = translator.force_ignore_case || !translator.match_case;
    let flags = if ignore_case { "(?si)" } else { "(?s)" };
    Ok(Translation { source: format!("{flags}{body}"), ..translator.translation })
}

struct Translator<'tokens> {
    lexer: Lexer<'tokens>,
    names: Names,
    translation: Translation,
    /// Capture groups so far. Items count, as they do for Vim's back-references.
    groups: usize,
    depth: usize,
    /// `\c`, which wins over `\C`.
    force_ignore_case: bool,
    /// `\C`.
    match_case: bool,
}

enum Atom {
    /// Source that a quantifier can follow.
    Text(String),
    /// An assertion, which the engines do not let repeat.
    ZeroWidth(String),
}

impl Translator<'_> {
    fn pattern(&mut self) -> Result<String, Error> {
        let mut source = self.branch()?;
        while self.lexer.eat_special('|') {
            source.push('|');
            source.push_str(&self.branch()?);
        }
        Ok(source)
    }

    fn branch(&mut self) -> Result<String, Error> {
        let mut source = String::new();
        loop {
            let concat = self.concat()?;
            if !self.lexer.eat_special('&') {
                return Ok(source + &concat);
            }
            self.translation.backtracks = true;
            source.push_str(&format!("(?={concat})"));
        }
    }

    fn concat(&mut self) -> Result<String, Error> {
        let mut source = String::new();
        let mut at_start = true;
        loop {
            match self.lexer.peek() {
                Lexeme::End | Lexeme::Special('|' | '&' | ')') => return Ok(source),
                Lexeme::Special('c') => self.force_ignore_case = true,
                Lexeme::Special('C') => self.match_case = true,
                Lexeme::Special('Z') => {}
                Lexeme::Special(level @ ('v' | 'm' | 'M' | 'V')) => {
                    self.lexer.next();
                    self.lexer.magic = match level {
                        'v' => Magic::VeryOn,
                        'm' => Magic::On,
                        'M' => Magic::Off,
                        _ => Magic::VeryOff,
                    };
                    continue;
                }
                _ => {
                    source.push_str(&self.piece(at_start)?);
                    at_start = false;
                    continue;
                }
            }
            self.lexer.next();
        }
    }

    fn piece(&mut self, at_start: bool) -> Result<String, Error> {
        let atom = self.atom(at_start)?;
        let offset = self.lexer.offset();
        let multi = match self.lexer.peek() {
            Lexeme::Special(multi @ ('*' | '+' | '=' | '?' | '{' | '@'))
            | Lexeme::Quantifier(multi) => multi,
            _ => {
                let (Atom::Text(source) | Atom::ZeroWidth(source)) = atom;
                return Ok(source);
            }
        };
        self.lexer.next();
        let (least, most, lazy) = match multi {
            '@' => return self.look_around(atom, offset),
            '{' => self.counts(offset)?,
            '*' => (0, None, false),
            '+' => (1, None, false),
            _ => (0, Some(1), false),
        };
        // In formats written for reviewdog, `%.%#%?` is Go's lazy `.*?`.
        let go_lazy = self.lexer.peek() == Lexeme::Quantifier('?');
        if go_lazy {
            self.lexer.next();
        }
        let lazy = if lazy || go_lazy { "?" } else { "" };
        Ok(match (atom, least, most) {
            (Atom::ZeroWidth(_), 0, _) => String::new(),
            (Atom::ZeroWidth(source), _, _) => source,
            (Atom::Text(source), _, None) => format!("{source}{{{least},}}{lazy}"),
            (Atom::Text(source), _, Some(most)) => format!("{source}{{{least},{most}}}{lazy}"),
        })
    }

    /// The least and most repeats of `\{-n,m}`, and whether it is lazy.
    fn counts(&mut self, offset: usize) -> Result<(u32, Option<u32>, bool), Error> {
        let lazy = self.lexer.eat_raw("-");
        let first = self.lexer.number(10, usize::MAX);
        let second =
            if self.lexer.eat_raw(",") { self.lexer.number(10, usize::MAX) } else { first };
        if !self.lexer.eat_raw("}") && !self.lexer.eat_raw(r"\}") {
            return Err(Error::new(offset, r"a count is written `%\{2}`, `%\{2,5}` or `%\{-}`"));
        }
        let first = first.unwrap_or(0);
        self.translation.may_be_refused |= first > 1 || second > Some(1);
        Ok(match second {
            Some(second) => (first.min(second), Some(first.max(second)), lazy),
            None => (first, None, lazy),
        })
    }

    fn look_around(&mut self, atom: Atom, offset: usize) -> Result<String, Error> {
        // `\@123<=` only bounds how far back Vim searches.
        self.lexer.number(10, usize::MAX);
        let Some(kind) =
            ["=", "!", ">", "<=", "<!"].into_iter().find(|kind| self.lexer.eat_raw(kind))
        else {
            return Err(Error::new(
                offset,
                r"`%\@` must be followed by `=`, `!`, `>`, `<=` or `<!`",
            ));
        };
        self.translation.backtracks = true;
        let (Atom::Text(source) | Atom::ZeroWidth(source)) = atom;
        Ok(format!("(?{kind}{source})"))
    }

    fn atom(&mut self, at_start: bool) -> Result<Atom, Error> {
        let offset = self.lexer.offset();
        let escaped = self.lexer.peek_raw() == Some('\\');
        let special = match self.lexer.next() {
            Lexeme::Literal(character) => return Ok(Atom::Text(escape(character))),
            Lexeme::SkipAnything => return Ok(Atom::Text("(?:.*?)".to_owned())),
            Lexeme::Item(item) => {
                self.groups += 1;
                self.translation.items.push((item, self.groups));
                return Ok(Atom::Text(item.regex(self.names)));
            }
            Lexeme::Special(special) | Lexeme::Quantifier(special) => special,
            Lexeme::End => return Err(Error::new(offset, "the pattern ends too soon")),
        };
        let assertion = |source: &str| Ok(Atom::ZeroWidth(source.to_owned()));
        match special {
            '^' if at_start || escaped || self.lexer.magic == Magic::VeryOn => assertion("^"),
            '^' => Ok(Atom::Text(escape('^'))),
            '*' if at_start => Ok(Atom::Text(escape('*'))),
            '$' => assertion("$"),
            '<' => assertion(r"\b{start}"),
            '>' => assertion(r"\b{end}"),
            '.' => Ok(Atom::Text(".".to_owned())),
            '[' => self.collection(),
            '(' => {
                self.groups += 1;
                Ok(Atom::Text(format!("({})", self.group(offset)?)))
            }
            '%' => self.percent(offset),
            // A line holds no line break, so `\_x` is `\x`.
            '_' => match self.lexer.next_character() {
                Some('^') => assertion("^"),
                Some('$') => assertion("$"),
                Some('.') => Ok(Atom::Text(".".to_owned())),
                Some('[') => self.collection(),
                letter => letter
                    .and_then(classes::class)
                    .map(Atom::Text)
                    .ok_or_else(|| Error::new(offset, r"`%\_` must be followed by a class")),
            },
            // Items are read from their groups, so moving the ends of the match changes nothing.
            'z' if self.lexer.eat_raw("s") || self.lexer.eat_raw("e") => assertion(""),
            '1'..='9' if special as usize - '0' as usize <= self.groups => {
                self.translation.backtracks = true;
                Ok(Atom::Text(format!(r"(?:\{special})")))
            }
            _ => classes::class(special).map(Atom::Text).ok_or_else(|| misplaced(special, offset)),
        }
    }

    fn collection(&mut self) -> Result<Atom, Error> {
        let Some(collection) = classes::collection(&mut self.lexer)? else {
            return Ok(Atom::Text(escape('[')));
        };
        self.translation.backtracks |= collection.backtracks;
        Ok(Atom::Text(collection.source))
    }

    fn group(&mut self, offset: usize) -> Result<String, Error> {
        self.descend(offset)?;
        let source = self.pattern()?;
        self.depth -= 1;
        if !self.lexer.eat_special(')') {
            return Err(Error::new(offset, r"the group has no closing `%\)`"));
        }
        Ok(source)
    }

    /// The atoms that start with `\%`.
    fn percent(&mut self, offset: usize) -> Result<Atom, Error> {
        if self.lexer.peek_raw().is_some_and(|next| next.is_ascii_digit() || "<>.'".contains(next))
        {
            return self.position(offset);
        }
        match self.lexer.next_character() {
            Some('(') => {
                let source = self.group(offset)?;
                // fancy-regex will not repeat a group that is a lone assertion, but repeats a choice.
                let assertions = ["^", "$", r"\b", "(?=", "(?!", "(?<"];
                if source.is_empty() || assertions.iter().any(|start| source.starts_with(start)) {
                    return Ok(Atom::Text(format!("(?:{source}|{NEVER})")));
                }
                Ok(Atom::Text(format!("(?:{source})")))
            }
            Some('[') => self.optional_sequence(offset),
            Some('^') => Ok(Atom::ZeroWidth("^".to_owned())),
            Some('$') => Ok(Atom::ZeroWidth("$".to_owned())),
            Some('C') => Ok(Atom::Text(r"(?-i:\p{M}*)".to_owned())),
            // Output has no cursor and no Visual area.
            Some('#' | 'V') => Ok(Atom::Text(NEVER.to_owned())),
            base => base
                .and_then(|base| self.lexer.coded_character(base))
                .map(|character| Atom::Text(escape(character)))
                .ok_or_else(|| {
                    Error::new(
                        offset,
                        r"`%\%%` must be followed by `(`, `%[` or a character code such as `x2a`",
                    )
                }),
        }
    }

    /// `\%23c` and its kin. Columns are counted in characters; lines and marks never match.
    fn position(&mut self, offset: usize) -> Result<Atom, Error> {
        let (before, after) = (self.lexer.eat_raw("<"), self.lexer.eat_raw(">"));
        let cursor = self.lexer.eat_raw(".");
        let column = self.lexer.number(10, usize::MAX);
        let source = match (column, self.lexer.next_raw()) {
            (Some(column), Some('c' | 'v')) => match (before, after, column.saturating_sub(1)) {
                (true, _, passed) => format!("(?<!.{{{passed}}})"),
                (_, true, _) => format!("(?<=.{{{column}}})"),
                (_, _, passed) => format!("(?<=^.{{{passed}}})"),
            },
            (Some(_), Some('l')) => return Ok(Atom::Text(NEVER.to_owned())),
            (None, Some('l' | 'c' | 'v')) if cursor => return Ok(Atom::Text(NEVER.to_owned())),
            (None, Some('\'')) if self.lexer.next_raw().is_some() => {
                return Ok(Atom::Text(NEVER.to_owned()));
            }
            _ => return Err(Error::new(offset, r"a position is written like `%\%%23c`")),
        };
        self.translation.backtracks = true;
        Ok(Atom::ZeroWidth(source))
    }

    /// `\%[abc]`, which matches as much of `abc` as is there.
    fn optional_sequence(&mut self, offset: usize) -> Result<Atom, Error> {
        self.descend(offset)?;
        let (mut source, mut length) = (String::new(), 0);
        while !self.lexer.eat_raw("]") {
            if self.lexer.peek() == Lexeme::End {
                return Err(Error::new(offset, "the optional sequence has no closing `]`"));
            }
            let (Atom::Text(atom) | Atom::ZeroWidth(atom)) = self.atom(false)?;
            source.push_str("(?:");
            source.push_str(&atom);
            length += 1;
        }
        self.depth -= 1;
        if length == 0 {
            return Err(Error::new(offset, "the optional sequence is empty"));
        }
        self.translation.may_be_refused = true;
        Ok(Atom::Text(format!("(?:{source}{})", ")?".repeat(length))))
    }

    fn descend(&mut self, offset: usize) -> Result<(), Error> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(Error::new(
                offset,
                format!("groups are nested more than {MAX_DEPTH} deep"),
            ));
        }
        Ok(())
    }
}

fn misplaced(special: char, offset: usize) -> Error {
    let cause = match special {
        '*' | '+' | '=' | '?' | '{' | '@' => {
            "this repeat follows nothing that can be repeated".to_owned()
        }
        '~' => "`%~` is Vim's last substitute string, and there is none; write `~` for a tilde"
            .to_owned(),
        '1'..='9' => format!(r"`%\{special}` refers to a group that does not come before it"),
        _ => format!(r"`%\{special}` cannot be used here"),
    };
    Error::new(offset, cause)
}
