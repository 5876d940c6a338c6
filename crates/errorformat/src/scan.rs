//! The first pass over a pattern: `%` items and escapes become the source of a regular expression
//! in the dialect's own syntax, which `vim_regex` or `go_regex` then translates.

use std::iter::Peekable;
use std::str::CharIndices;

use crate::{Dialect, Error};

/// Vim's default 'isfname' on Unix, as the inside of a class and without the digits.
pub(crate) const FILE_NAME_CHARACTERS: &str = r"A-Za-z/.\-_+,#$%\~=\x{a0}-\x{10ffff}";

/// A pattern after the first pass.
#[derive(Debug)]
pub(crate) struct Scanned {
    pub(crate) role: Role,
    pub(crate) tokens: Vec<Token>,
}

/// What a matching line means.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Role {
    pub(crate) prefix: Prefix,
    /// `%+`: the whole line is the message.
    pub(crate) whole_line: bool,
    /// `%-`: the line makes no entry.
    pub(crate) dropped: bool,
    /// `%>`: the next line starts at this pattern.
    pub(crate) resume_here: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Prefix {
    /// No prefix, or `%G`.
    #[default]
    Single,
    /// `%A`, or `%E`, `%W`, `%I` and `%N` with their kind.
    Start(Option<char>),
    Continue,
    End,
    EnterDirectory,
    LeaveDirectory,
    Overread,
    PushFile,
    PopFile,
}

/// A piece of regex source, and the byte of the pattern that it came from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) symbol: Symbol,
    pub(crate) offset: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Character(char),
    /// `+` or `?` as a quantifier, whatever Vim's level of magic.
    Quantifier(char),
    /// `%#` at the start.
    SkipAnything,
    Item(Item),
}

/// A `%` item that fills a field of the entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Item {
    pub(crate) field: Field,
    pub(crate) extent: Extent,
}

/// In the order that fields are filled in, so that `%v` wins over `%p`, and `%p` over `%c`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Field {
    File,
    Number,
    Line,
    EndLine,
    Column,
    EndColumn,
    Kind,
    Message,
    Rest,
    Pointer,
    VirtualColumn,
    Search,
    Module,
}

/// How far an item reaches, which depends on what follows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    Usual,
    /// Text that ends the pattern. The regex matches only its start and the line's end is taken
    /// as read, which spares the engine most of a line.
    RestOfLine,
    /// `%f` at the end of the pattern.
    LastName,
    /// `%f` before `%` or `\` in Vim's dialect.
    FileNameCharacters,
    /// The same in reviewdog's.
    NonSpaces,
}

/// Whether `%f` may hold spaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Names {
    Any,
    SpaceFree,
}

pub(crate) fn scan(text: &str, dialect: Dialect) -> Result<Scanned, Error> {
    let mut scanner = Scanner {
        text,
        characters: text.char_indices().peekable(),
        dialect,
        offset: 0,
        role: Role::default(),
        tokens: Vec::with_capacity(text.len() + 2),
    };
    scanner.emit("^");
    while let Some((offset, character)) = scanner.characters.next() {
        scanner.offset = offset;
        match character {
            '%' => scanner.percent()?,
            '\\' => scanner.backslash(),
            _ => scanner.literal(character),
        }
    }
    Ok(scanner.finish())
}

impl Prefix {
    /// `%O`, `%P` and `%Q`: the only patterns that are tried on the rest of a line.
    pub(crate) fn is_about_files(self) -> bool {
        matches!(self, Self::Overread | Self::PushFile | Self::PopFile)
    }

    fn from_letter(letter: char) -> Option<Self> {
        Some(match letter {
            'G' => Self::Single,
            'A' => Self::Start(None),
            'E' | 'W' | 'I' | 'N' => Self::Start(Some(letter)),
            'C' => Self::Continue,
            'Z' => Self::End,
            'D' => Self::EnterDirectory,
            'X' => Self::LeaveDirectory,
            'O' => Self::Overread,
            'P' => Self::PushFile,
            'Q' => Self::PopFile,
            _ => return None,
        })
    }
}

impl Item {
    /// The item as one capture group, in the syntax of the `regex` crate.
    pub(crate) fn regex(self, names: Names) -> String {
        let body = match (self.field, self.extent) {
            (Field::File, _) => return self.file_regex(names),
            (Field::Rest, Extent::RestOfLine) => "",
            (Field::Rest, _) => ".*",
            (Field::Kind, _) | (_, Extent::RestOfLine) => ".",
            (Field::Message | Field::Search | Field::Module, _) => ".+",
            (Field::Pointer, _) => r"[\-\t .]*",
            _ => "[0-9]+",
        };
        format!("({body})")
    }

    /// Whether the item matches differently under [`Names::SpaceFree`].
    pub(crate) fn is_name_with_spaces(self) -> bool {
        self.field == Field::File && matches!(self.extent, Extent::Usual | Extent::LastName)
    }

    fn file_regex(self, names: Names) -> String {
        // Without this, `%f:%m` would end the name at the colon of `C:\`.
        let drive = if cfg!(windows) { r"(?:[A-Za-z]:[\\/])?" } else { "" };
        let body = match (self.extent, names) {
            (Extent::FileNameCharacters, _) => &format!("[0-9{FILE_NAME_CHARACTERS}]+|[^ ]+?"),
            (Extent::LastName, Names::Any) => "[^ ].*",
            (Extent::LastName, Names::SpaceFree) => "[^ ]+",
            (Extent::Usual, Names::Any) => "[^ ].*?",
            _ => "[^ ]+?",
        };
        format!("({drive}(?-i:{body}))")
    }
}

impl Field {
    fn from_letter(letter: char) -> Option<Self> {
        Some(match letter {
            'f' => Self::File,
            'n' => Self::Number,
            'l' => Self::Line,
            'e' => Self::EndLine,
            'c' => Self::Column,
            'k' => Self::EndColumn,
            't' => Self::Kind,
            'm' => Self::Message,
            'r' => Self::Rest,
            'p' => Self::Pointer,
            'v' => Self::VirtualColumn,
            's' => Self::Search,
            'o' => Self::Module,
            _ => return None,
        })
    }
}

struct Scanner<'text> {
    text: &'text str,
    characters: Peekable<CharIndices<'text>>,
    dialect: Dialect,
    /// Where the construct being read starts.
    offset: usize,
    role: Role,
    tokens: Vec<Token>,
}

impl Scanner<'_> {
    fn percent(&mut self) -> Result<(), Error> {
        let Some(letter) = self.next() else {
            return Err(self.error("the pattern ends in `%`; write `%%` for a percent sign"));
        };
        if let Some(field) = Field::from_letter(letter) {
            self.item(field);
            return Ok(());
        }
        if let Some(prefix) = Prefix::from_letter(letter) {
            self.role.prefix = prefix;
            return Ok(());
        }
        let before_prefix = self.peek().and_then(Prefix::from_letter);
        let at_start = self.tokens.len() == 1;
        match (letter, before_prefix) {
            ('+' | '-', Some(prefix)) => {
                self.next();
                self.role.prefix = prefix;
                self.role.whole_line |= letter == '+';
                self.role.dropped |= letter == '-';
            }
            ('+' | '-', None) if at_start || letter == '-' => {
                return Err(self.error(format!(
                    "`%{letter}` must be followed by one of the prefixes A C D E G I N O P Q W X Z"
                )));
            }
            ('+' | '?', _) => self.push(Symbol::Quantifier(letter)),
            ('*', _) => self.skipped_run()?,
            ('#', _) if at_start => self.push(Symbol::SkipAnything),
            ('#', _) => self.emit("*"),
            ('>', _) => self.role.resume_here = true,
            ('%' | '\\' | '.' | '^' | '$' | '~' | '[', _) => self.push(Symbol::Character(letter)),
            _ => {
                return Err(self.error(format!(
                    "`%{letter}` is not an errorformat item; write `%%` for a percent sign"
                )));
            }
        }
        Ok(())
    }

    fn item(&mut self, field: Field) {
        let extent = match (field, self.peek(), self.dialect) {
            (Field::File, None, _) => Extent::LastName,
            (Field::File, Some('%' | '\\'), Dialect::Vim) => Extent::FileNameCharacters,
            (Field::File, Some('%' | '\\'), Dialect::Reviewdog) => Extent::NonSpaces,
            (Field::Message | Field::Rest | Field::Search | Field::Module, None, _) => {
                Extent::RestOfLine
            }
            _ => Extent::Usual,
        };
        self.push(Symbol::Item(Item { field, extent }));
    }

    /// `%*[a-z]` and `%*\d`. As in scanf, the set is copied as it stands up to its first `]`.
    fn skipped_run(&mut self) -> Result<(), Error> {
        match (self.next(), self.peek()) {
            (Some('\\'), Some(_)) => {
                self.emit("\\");
                self.copy();
            }
            (Some('['), first) => {
                self.emit("[");
                if first == Some('^') {
                    self.copy();
                }
                self.copy();
                loop {
                    match self.copy() {
                        Some(']') => break,
                        Some(_) => {}
                        None => return Err(self.error("`%*[` has no closing `]`")),
                    }
                }
            }
            _ => {
                return Err(self.error(
                    r"`%*` must be followed by a set such as `[a-z]` or a class such as `\d`",
                ));
            }
        }
        self.push(Symbol::Quantifier('+'));
        Ok(())
    }

    fn backslash(&mut self) {
        match self.next() {
            Some('+') if self.follows_class() => self.push(Symbol::Quantifier('+')),
            Some(character) => self.push(Symbol::Character(character)),
            None => self.emit(r"\\"),
        }
    }

    /// Whether `%.` or `%\<letter>` was the last thing read.
    fn follows_class(&self) -> bool {
        let symbols = |count| self.tokens.iter().rev().nth(count).map(|token| token.symbol);
        let written = |length: usize| {
            self.offset.checked_sub(length).and_then(|start| self.text.get(start..))
        };
        match (symbols(1), symbols(0)) {
            (Some(Symbol::Character('\\')), Some(Symbol::Character(letter))) => {
                letter.is_ascii_alphabetic()
                    && written(3).is_some_and(|text| text.starts_with(r"%\"))
            }
            (_, Some(Symbol::Character('.'))) => {
                written(2).is_some_and(|text| text.starts_with("%."))
            }
            _ => false,
        }
    }

    fn literal(&mut self, character: char) {
        let special = match self.dialect {
            Dialect::Vim => ".*^$~[",
            Dialect::Reviewdog => ".*^$[+()|{",
        };
        if special.contains(character) {
            self.emit("\\");
        }
        self.push(Symbol::Character(character));
    }

    fn finish(mut self) -> Scanned {
        let last = self.tokens.last().map(|token| token.symbol);
        if !matches!(last, Some(Symbol::Item(Item { extent: Extent::RestOfLine, .. }))) {
            self.offset = self.text.len();
            self.emit("$");
        }
        Scanned { role: self.role, tokens: self.tokens }
    }

    fn next(&mut self) -> Option<char> {
        self.characters.next().map(|(_, character)| character)
    }

    fn peek(&mut self) -> Option<char> {
        self.characters.peek().map(|&(_, character)| character)
    }

    fn copy(&mut self) -> Option<char> {
        let (offset, character) = self.characters.next()?;
        self.tokens.push(Token { symbol: Symbol::Character(character), offset });
        Some(character)
    }

    fn emit(&mut self, source: &str) {
        for character in source.chars() {
            self.push(Symbol::Character(character));
        }
    }

    fn push(&mut self, symbol: Symbol) {
        self.tokens.push(Token { symbol, offset: self.offset });
    }

    fn error(&self, cause: impl Into<String>) -> Error {
        Error::new(self.offset, cause)
    }
}
