//! Says which characters of a Vim regular expression are operators (`:help /magic`).

use crate::scan::{Item, Symbol, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lexeme {
    Literal(char),
    /// An operator or a class, by its character, whether or not it took a backslash to write.
    Special(char),
    /// `%+`, `%?`, or the repeat of `%*`.
    Quantifier(char),
    SkipAnything,
    Item(Item),
    End,
}

/// `\V`, `\M`, `\m` and `\v`: each makes more characters special without a backslash.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Magic {
    VeryOff,
    Off,
    On,
    VeryOn,
}

/// It is `Copy`, so looking ahead is reading from a copy.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lexer<'tokens> {
    tokens: &'tokens [Token],
    pub(super) magic: Magic,
}

impl<'tokens> Lexer<'tokens> {
    pub(super) fn new(tokens: &'tokens [Token]) -> Self {
        Self { tokens, magic: Magic::On }
    }

    /// The byte of the pattern that the next token came from.
    pub(super) fn offset(&self) -> usize {
        self.tokens.first().map_or(0, |token| token.offset)
    }

    pub(super) fn peek(&self) -> Lexeme {
        { *self }.next()
    }

    /// An unescaped `^` comes out as special, and the caller knows whether its place allows that.
    pub(super) fn next(&mut self) -> Lexeme {
        let Some((token, rest)) = self.tokens.split_first() else {
            return Lexeme::End;
        };
        self.tokens = rest;
        match token.symbol {
            Symbol::Quantifier(character) => Lexeme::Quantifier(character),
            Symbol::SkipAnything => Lexeme::SkipAnything,
            Symbol::Item(item) => Lexeme::Item(item),
            Symbol::Character('\\') => self.escaped(),
            Symbol::Character('$') if self.dollar_is_anchor() => Lexeme::Special('$'),
            Symbol::Character(character) if self.is_special(character) => {
                Lexeme::Special(character)
            }
            Symbol::Character(character) => Lexeme::Literal(character),
        }
    }

    pub(super) fn eat_special(&mut self, character: char) -> bool {
        let found = self.peek() == Lexeme::Special(character);
        if found {
            self.next();
        }
        found
    }

    /// The character that completes `\_` or `\%`, which may have a backslash of its own.
    pub(super) fn next_character(&mut self) -> Option<char> {
        match self.next() {
            Lexeme::Literal(character) | Lexeme::Special(character) => Some(character),
            _ => None,
        }
    }

    /// The next character as written, for the insides of `[…]`, `\{…}` and the like.
    pub(super) fn next_raw(&mut self) -> Option<char> {
        let (token, rest) = self.tokens.split_first()?;
        let (Symbol::Character(character) | Symbol::Quantifier(character)) = token.symbol else {
            return None;
        };
        self.tokens = rest;
        Some(character)
    }

    pub(super) fn peek_raw(&self) -> Option<char> {
        { *self }.next_raw()
    }

    pub(super) fn eat_raw(&mut self, text: &str) -> bool {
        let mut ahead = *self;
        let found = text.chars().all(|character| ahead.next_raw() == Some(character));
        if found {
            *self = ahead;
        }
        found
    }

    /// A number of at most `digits` digits, if one comes next.
    pub(super) fn number(&mut self, radix: u32, digits: usize) -> Option<u32> {
        let mut value: Option<u32> = None;
        for _ in 0..digits {
            let Some(digit) = self.peek_raw().and_then(|digit| digit.to_digit(radix)) else {
                break;
            };
            // Octal codes stop before they pass 0o377.
            if radix == 8 && value >= Some(0o40) {
                break;
            }
            self.next_raw();
            value = Some(value.unwrap_or(0).saturating_mul(radix).saturating_add(digit));
        }
        value
    }

    /// The character whose code follows the `d`, `o`, `x`, `u` or `U` in `base`.
    pub(super) fn coded_character(&mut self, base: char) -> Option<char> {
        let code = match base {
            'd' => self.number(10, usize::MAX),
            'o' => self.number(8, 3),
            'x' => self.number(16, 2),
            'u' => self.number(16, 4),
            'U' => self.number(16, 8),
            _ => None,
        };
        char::from_u32(code?)
    }

    fn escaped(&mut self) -> Lexeme {
        let Some(character) = self.next_raw() else {
            return Lexeme::Literal('\\');
        };
        if let Some(control) = control_character(character) {
            return Lexeme::Literal(control);
        }
        let special = match character {
            '^' | '$' => self.magic == Magic::VeryOff,
            '.' | '[' | '~' | '*' => self.magic < Magic::On,
            _ if VERY_MAGIC.contains(character) => self.magic < Magic::VeryOn,
            _ => "123456789ACDFHIKLMOPSUVWXZ_acdfhiklmopsuvwxz".contains(character),
        };
        if special { Lexeme::Special(character) } else { Lexeme::Literal(character) }
    }

    fn is_special(&self, character: char) -> bool {
        match character {
            '^' => self.magic >= Magic::Off,
            '.' | '[' | '~' | '*' => self.magic >= Magic::On,
            _ => self.magic == Magic::VeryOn && VERY_MAGIC.contains(character),
        }
    }

    /// `$` is an anchor only where a branch ends.
    fn dollar_is_anchor(&self) -> bool {
        if self.tokens.is_empty() || self.magic == Magic::VeryOn {
            return true;
        }
        let mut ahead = *self;
        while [r"\c", r"\C", r"\m", r"\M", r"\v", r"\V", r"\Z"]
            .iter()
            .any(|flag| ahead.eat_raw(flag))
        {}
        self.magic != Magic::VeryOff
            && [r"\|", r"\&", r"\)", r"\n"].iter().any(|end| ahead.eat_raw(end))
    }
}

/// The operators that need a backslash except after `\v`.
const VERY_MAGIC: &str = "(){%+=?@&|<>";

/// What `\e`, `\t`, `\r`, `\b` and `\n` stand for.
pub(super) fn control_character(letter: char) -> Option<char> {
    match letter {
        'e' => Some('\x1b'),
        't' => Some('\t'),
        'r' => Some('\r'),
        'b' => Some('\x08'),
        'n' => Some('\n'),
        _ => None,
    }
}
