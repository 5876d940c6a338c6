//! Translates Go's regular expressions (RE2). The `regex` crate's syntax is nearly the same, so
//! this rewrites only the differences: ASCII classes, and characters that Go takes literally.

use crate::Error;
use crate::matcher::{Translation, escape};
use crate::scan::{Names, Symbol, Token};

pub(crate) fn translate(tokens: &[Token], names: Names) -> Result<Translation, Error> {
    let mut translator = Translator { tokens, position: 0, in_set: false };
    let mut translation = Translation { source: "(?s)".to_owned(), ..Translation::default() };
    // The length of the source before each piece, and where in the pattern that piece is.
    let mut origins = Vec::new();
    while let Some(token) = tokens.get(translator.position) {
        translator.position += 1;
        origins.push((translation.source.len(), token.offset));
        let piece = match token.symbol {
            Symbol::SkipAnything => ".*?".to_owned(),
            Symbol::Item(_) if translator.in_set => {
                return Err(Error::new(token.offset, "an item cannot stand inside a set"));
            }
            Symbol::Item(item) => {
                translation.items.push((item, translation.items.len() + 1));
                item.regex(names)
            }
            Symbol::Character(character) | Symbol::Quantifier(character) => {
                translator.piece(character).map_err(|cause| Error::new(token.offset, cause))?
            }
        };
        translation.source.push_str(&piece);
    }
    translation.may_be_refused = true;
    let Err(error) = regex_syntax::parse(&translation.source) else {
        return Ok(translation);
    };
    let (start, cause) = match &error {
        regex_syntax::Error::Parse(error) => (error.span().start.offset, error.kind().to_string()),
        regex_syntax::Error::Translate(error) => {
            (error.span().start.offset, error.kind().to_string())
        }
        _ => (0, error.to_string()),
    };
    let origin = origins.iter().rfind(|&&(length, _)| length <= start);
    Err(Error::new(origin.map_or(0, |&(_, offset)| offset), cause))
}

/// `text` as a Go regular expression that matches it.
pub(crate) fn quote(text: &str) -> String {
    let mut quoted = String::with_capacity(text.len());
    for character in text.chars() {
        if r"\.+*?()|[]{}^$".contains(character) {
            quoted.push('\\');
        }
        quoted.push(character);
    }
    quoted
}

struct Translator<'tokens> {
    tokens: &'tokens [Token],
    position: usize,
    in_set: bool,
}

impl Translator<'_> {
    fn piece(&mut self, character: char) -> Result<String, &'static str> {
        if character == '\\' {
            return self.escaped();
        }
        if self.in_set {
            return Ok(self.in_set(character));
        }
        Ok(match character {
            '[' => {
                self.in_set = true;
                let negation = if self.eat("^") { "^" } else { "" };
                let bracket = if self.eat("]") { r"\]" } else { "" };
                format!("[{negation}{bracket}")
            }
            // Only items capture, so that their numbers are known.
            '(' if self.eat("?P<") || self.eat("?<") => {
                let name = self.through(">").unwrap_or_default();
                if name.is_empty()
                    || !name.chars().all(|letter| letter == '_' || letter.is_alphanumeric())
                {
                    return Err(
                        "the reviewdog dialect has no look-behind, and a group's name is a word",
                    );
                }
                "(?:".to_owned()
            }
            '(' if self.eat("?") => "(?".to_owned(),
            '(' => "(?:".to_owned(),
            '{' => self.counts().unwrap_or_else(|| escape('{')),
            _ => character.to_string(),
        })
    }

    fn in_set(&mut self, character: char) -> String {
        match character {
            ']' => {
                self.in_set = false;
                "]".to_owned()
            }
            '[' if self.peek() == Some(':') => match self.through(":]") {
                Some(name) => format!("[{name}:]"),
                None => escape('['),
            },
            // Doubled, it would be set subtraction.
            '-' if self.eat("-") => format!("-{}", escape('-')),
            '-' => "-".to_owned(),
            _ => escape(character),
        }
    }

    fn escaped(&mut self) -> Result<String, &'static str> {
        let character = self.next().ok_or("a backslash must be followed by a character")?;
        Ok(match character {
            'd' => "[0-9]".to_owned(),
            'D' => "[^0-9]".to_owned(),
            's' => r"[\t\n\f\r ]".to_owned(),
            'S' => r"[^\t\n\f\r ]".to_owned(),
            'w' => "[0-9A-Za-z_]".to_owned(),
            'W' => "[^0-9A-Za-z_]".to_owned(),
            'b' | 'B' if !self.in_set => format!(r"(?-u:\{character})"),
            'Q' => {
                let text = self.through(r"\E");
                let text = text.unwrap_or_else(|| std::iter::from_fn(|| self.next()).collect());
                text.chars().map(escape).collect()
            }
            'p' | 'P' | 'x' if self.eat("{") => {
                let inside = self.through("}").ok_or("`{` has no closing `}`")?;
                match inside.strip_prefix('^') {
                    Some(name) => format!(r"[^\{character}{{{name}}}]"),
                    None => format!(r"\{character}{{{inside}}}"),
                }
            }
            '0'..='7' if character == '0' || self.peek().is_some_and(|next| next.is_digit(8)) => {
                let mut code = u32::from(character) - u32::from('0');
                for _ in 0..2 {
                    let Some(digit) = self.peek().and_then(|next| next.to_digit(8)) else {
                        break;
                    };
                    self.position += 1;
                    code = code * 8 + digit;
                }
                format!(r"\x{{{code:x}}}")
            }
            _ if character.is_ascii_alphanumeric() => format!(r"\{character}"),
            _ => escape(character),
        })
    }

    /// `{2}`, `{2,}` or `{2,5}`. Go takes any other brace literally.
    fn counts(&mut self) -> Option<String> {
        let start = self.position;
        let inside = self.through("}")?;
        let (least, most) = inside.split_once(',').unwrap_or((&inside, ""));
        if least.is_empty()
            || !least.chars().chain(most.chars()).all(|digit| digit.is_ascii_digit())
        {
            self.position = start;
            return None;
        }
        Some(format!("{{{inside}}}"))
    }

    /// Reads past `end` and returns the text before it, or reads nothing.
    fn through(&mut self, end: &str) -> Option<String> {
        let start = self.position;
        let mut text = String::new();
        while !self.eat(end) {
            let Some(character) = self.next() else {
                self.position = start;
                return None;
            };
            text.push(character);
        }
        Some(text)
    }

    fn eat(&mut self, text: &str) -> bool {
        let start = self.position;
        if text.chars().all(|character| self.next() == Some(character)) {
            return true;
        }
        self.position = start;
        false
    }

    fn next(&mut self) -> Option<char> {
        let character = self.peek()?;
        self.position += 1;
        Some(character)
    }

    fn peek(&self) -> Option<char> {
        match self.tokens.get(self.position)?.symbol {
            Symbol::Character(character) | Symbol::Quantifier(character) => Some(character),
            Symbol::Item(_) | Symbol::SkipAnything => None,
        }
    }
}
