//! Reads a command as `sh` would, as far as is needed to know what surrounds each placeholder.

use super::code::{self, Code, UNSAFE_IN_SHELL_CODE};
use super::layout::{Layout, Piece, Place, Quoting, Word};

/// Words that mean something else to the shell than a program of that name would, if there is one.
const RESERVED: &[&str] = &[
    ".", ":", "alias", "case", "cd", "command", "echo", "eval", "exec", "exit", "export", "for",
    "hash", "if", "kill", "printf", "pwd", "read", "set", "source", "test", "time", "trap", "type",
    "ulimit", "umask", "unset", "until", "wait", "while",
];

/// How deep brackets and shells are followed. Each inner shell can make a value four times as long.
const MAX_BRACKETS: usize = 64;
const MAX_READERS: usize = 6;

pub(super) fn layout(pieces: &[Piece], holes: usize) -> Layout {
    let mut places = vec![Place::default(); holes];
    let mut reader = Reader::new(pieces, &mut places);
    let words = reader.commands(None);
    let is_program = |word: &Word| {
        !word.pieces.contains(&Piece::Char('=')) && !RESERVED.contains(&word.text().as_str())
    };
    let is_plain = reader.is_plain && words.first().is_some_and(is_program);
    Layout { places, plain_words: is_plain.then_some(words) }
}

/// Writes `value` so that a shell reads it back exactly.
pub(super) fn quote(value: &[u8], quoting: Quoting) -> Vec<u8> {
    let escaped = |special: &[u8]| {
        value
            .iter()
            .flat_map(|byte| special.contains(byte).then_some(b'\\').into_iter().chain([*byte]))
            .collect()
    };
    match quoting {
        Quoting::Bare => [b"'", &quote(value, Quoting::Single)[..], b"'"].concat(),
        Quoting::Single => {
            value.split(|byte| *byte == b'\'').collect::<Vec<_>>().join(&br"'\''"[..])
        }
        Quoting::Double | Quoting::QuotedBackquotes => escaped(b"$`\"\\"),
        Quoting::HereDocument | Quoting::Backquotes => escaped(b"$`\\"),
        Quoting::Literal => value.to_vec(),
        Quoting::Comment => Vec::new(),
    }
}

/// Names a variable so that its value stays one piece of text.
pub(super) fn reference(variable: &str, quoting: Quoting) -> String {
    match quoting {
        Quoting::Bare => format!("\"${{{variable}}}\""),
        Quoting::Single => format!("'\"${{{variable}}}\"'"),
        _ => format!("${{{variable}}}"),
    }
}

struct Reader<'a> {
    pieces: &'a [Piece],
    at: usize,
    places: &'a mut [Place],
    is_plain: bool,
    /// Inside `sh -c`, where values are written out rather than named.
    is_nested: bool,
    /// The words that end the here-documents that start on the next line.
    here_documents: Vec<Word>,
    /// How many brackets are open here, and how many readers stand around this one.
    brackets: usize,
    readers: usize,
}

impl<'a> Reader<'a> {
    fn new(pieces: &'a [Piece], places: &'a mut [Place]) -> Self {
        Self {
            pieces,
            at: 0,
            places,
            is_plain: true,
            is_nested: false,
            here_documents: Vec::new(),
            brackets: 0,
            readers: 0,
        }
    }

    fn next(&mut self) -> Option<Piece> {
        let piece = self.pieces.get(self.at).copied();
        self.at += usize::from(piece.is_some());
        piece
    }

    fn peek(&self) -> Option<Piece> {
        self.pieces.get(self.at).copied()
    }

    fn eat(&mut self, c: char) -> bool {
        let is_next = self.peek() == Some(Piece::Char(c));
        self.at += usize::from(is_next);
        is_next
    }

    fn keep(&mut self, piece: Piece, quoting: Quoting, word: &mut Word) {
        if let Piece::Hole(hole) = piece {
            self.places[hole].quoting.push(quoting);
        }
        word.pieces.push(piece);
    }

    fn forbid(&mut self, holes: impl IntoIterator<Item = usize>, characters: &'static str) {
        holes.into_iter().for_each(|hole| self.places[hole].forbidden.push(characters));
    }

    /// Reads up to `closer` or the end. Returns the words of the last command.
    fn commands(&mut self, closer: Option<char>) -> Vec<Word> {
        let mut words: Vec<Word> = Vec::new();
        if self.brackets >= MAX_BRACKETS || self.readers >= MAX_READERS {
            self.forbid(Piece::holes(&self.pieces[self.at..]), UNSAFE_IN_SHELL_CODE);
            self.at = self.pieces.len();
        }
        self.brackets += 1;
        // Inside `case`, a closing bracket ends a pattern.
        let mut cases = 0_usize;
        while let Some(piece) = self.peek() {
            match piece {
                Piece::Char(' ' | '\t') => self.at += 1,
                Piece::Char('\\') if self.pieces.get(self.at + 1) == Some(&Piece::Char('\n')) => {
                    self.at += 2
                }
                Piece::Char(c) if Some(c) == closer && cases == 0 => {
                    self.at += 1;
                    break;
                }
                Piece::Char(c @ ('\n' | ';' | '&' | '|' | '(' | ')')) => {
                    (self.at, self.is_plain) = (self.at + 1, false);
                    self.look_for_code(&std::mem::take(&mut words));
                    match c {
                        '(' => drop(self.commands(Some(')'))),
                        '\n' => self.here_document_bodies(),
                        _ => {}
                    }
                }
                Piece::Char('<' | '>') => self.redirection(),
                Piece::Char('#') => {
                    self.is_plain = false;
                    while let Some(piece) = self.peek().filter(|piece| *piece != Piece::Char('\n'))
                    {
                        self.at += 1;
                        self.keep(piece, Quoting::Comment, &mut Word::default());
                    }
                }
                _ => {
                    let word = self.word();
                    let is_first = words.last().is_none_or(|last| {
                        matches!(last.text().as_str(), "then" | "else" | "do" | "{")
                    });
                    match word.text().as_str() {
                        "case" if is_first && !word.is_quoted => cases += 1,
                        "esac" if is_first && !word.is_quoted => cases = cases.saturating_sub(1),
                        _ => {}
                    }
                    words.push(word);
                }
            }
        }
        self.brackets -= 1;
        self.look_for_code(&words);
        words
    }

    fn redirection(&mut self) {
        self.is_plain = false;
        let is_here_document =
            self.next() == Some(Piece::Char('<')) && self.eat('<') && !self.eat('<');
        while self.eat('>') || self.eat('&') || (is_here_document && self.eat('-')) || self.eat(' ')
        {
        }
        let target = self.word();
        self.here_documents.extend(is_here_document.then_some(target));
    }

    fn word(&mut self) -> Word {
        let mut word = Word::default();
        let ends = |piece: &Piece| matches!(piece, Piece::Char(c) if " \t\n;&|()<>".contains(*c));
        while let Some(piece) = self.peek().filter(|piece| !ends(piece)) {
            self.at += 1;
            match piece {
                Piece::Char(quote @ ('\'' | '"')) => {
                    word.is_quoted = true;
                    let is_inside = |inner: &Piece| *inner != piece;
                    while let Some(inner) =
                        self.next().or_else(|| self.unclosed()).filter(is_inside)
                    {
                        match quote {
                            '"' => self.expanding(inner, Quoting::Double, &mut word),
                            _ => self.keep(inner, Quoting::Single, &mut word),
                        }
                    }
                }
                Piece::Char('*' | '?' | '[' | '~' | '{' | '!') => {
                    self.is_plain = false;
                    word.pieces.push(piece);
                }
                _ => self.expanding(piece, Quoting::Bare, &mut word),
            }
        }
        word
    }

    /// The shell will say what is wrong.
    fn unclosed(&mut self) -> Option<Piece> {
        self.is_plain = false;
        None
    }

    /// Takes a piece in a place where `\`, `$` and backquotes are special.
    fn expanding(&mut self, piece: Piece, quoting: Quoting, word: &mut Word) {
        match (piece, self.peek()) {
            // Whatever we wrote for the value would be changed by the character before it.
            (Piece::Char('\\' | '$'), Some(Piece::Hole(hole))) => {
                self.is_plain = false;
                self.forbid([hole], UNSAFE_IN_SHELL_CODE);
            }
            (Piece::Char('\\'), Some(next @ Piece::Char(c)))
                if quoting == Quoting::Bare || "$`\"\\\n".contains(c) =>
            {
                self.at += 1;
                word.is_quoted = true;
                word.pieces.extend((c != '\n').then_some(next));
            }
            (Piece::Char('`'), _) => self.backquotes(quoting, word),
            (Piece::Char('$'), Some(Piece::Char('('))) => {
                self.at += 1;
                self.substitution(word);
            }
            (Piece::Char('$'), Some(Piece::Char(c @ ('{' | '\''))))
                if self.is_nested && (c == '{' || quoting == Quoting::Bare) =>
            {
                let closer = Piece::Char(if c == '{' { '}' } else { c });
                let inside =
                    self.pieces[self.at + 1..].iter().take_while(|piece| **piece != closer);
                self.forbid(Piece::holes(inside), UNSAFE_IN_SHELL_CODE);
                word.pieces.push(piece);
            }
            _ => {
                self.is_plain &= piece != Piece::Char('$');
                self.keep(piece, quoting, word);
            }
        }
    }

    fn substitution(&mut self, word: &mut Word) {
        self.is_plain = false;
        let start = self.at;
        let is_arithmetic = self.peek() == Some(Piece::Char('('));
        self.commands(Some(')'));
        let inside = Piece::holes(&self.pieces[start..self.at]);
        if is_arithmetic {
            self.forbid(inside.clone(), UNSAFE_IN_SHELL_CODE);
        }
        word.substituted.extend(inside);
        word.pieces.push(Piece::Char('_'));
    }

    /// The shell takes one layer of escapes off what backquotes hold, and then reads it afresh.
    fn backquotes(&mut self, around: Quoting, word: &mut Word) {
        self.is_plain = false;
        let (layer, escapable) = match around {
            Quoting::Double => (Quoting::QuotedBackquotes, "$`\\\""),
            _ => (Quoting::Backquotes, "$`\\"),
        };
        let mut script = Vec::new();
        while let Some(piece) = self.next().filter(|piece| *piece != Piece::Char('`')) {
            match (piece, self.peek()) {
                (Piece::Char('\\'), Some(Piece::Char(c))) if escapable.contains(c) => {
                    script.extend(self.next())
                }
                (Piece::Char('\\'), Some(Piece::Hole(hole))) => {
                    self.forbid([hole], UNSAFE_IN_SHELL_CODE);
                    script.push(piece);
                }
                _ => script.push(piece),
            }
        }
        let inside = Piece::holes(&script);
        // The name of a variable passes through unchanged. A value that is written out does not.
        if self.is_nested {
            inside.iter().for_each(|hole| self.places[*hole].quoting.push(layer));
        }
        // Shells disagree on what an escaped quote is here.
        if self.is_nested && around == Quoting::HereDocument {
            self.forbid(inside.clone(), "\"");
        }
        self.read_inner(&script, self.is_nested);
        word.substituted.extend(inside);
        word.pieces.push(Piece::Char('_'));
    }

    fn here_document_bodies(&mut self) {
        for end in std::mem::take(&mut self.here_documents) {
            while self.peek().is_some() {
                let line = self.pieces[self.at..]
                    .split(|piece| *piece == Piece::Char('\n'))
                    .next()
                    .unwrap_or_default();
                let line_end = self.at + line.len();
                let is_last =
                    line.iter().skip_while(|piece| **piece == Piece::Char('\t')).eq(&end.pieces);
                if end.is_quoted || self.is_nested {
                    self.guard_line(line, &end.text());
                }
                while let Some(piece) = self.peek().filter(|_| self.at < line_end) {
                    self.at += 1;
                    match end.is_quoted {
                        true => self.keep(piece, Quoting::Literal, &mut Word::default()),
                        false => self.expanding(piece, Quoting::HereDocument, &mut Word::default()),
                    }
                }
                self.eat('\n');
                if is_last {
                    break;
                }
            }
        }
    }

    /// A value that is written out in a here-document must not end it.
    fn guard_line(&mut self, line: &[Piece], end: &str) {
        let inside = Piece::holes(line);
        self.forbid(inside.clone(), "\n");
        let text = Word { pieces: line.to_vec(), ..Word::default() }.text();
        let ending = text
            .trim_start_matches('\t')
            .split_once('\0')
            .and_then(|(before, after)| end.strip_prefix(before)?.strip_suffix(after));
        if let (Some(ending), Some(hole)) = (ending, inside.first()) {
            self.places[*hole].endings.push(ending.to_owned());
        }
    }

    fn look_for_code(&mut self, words: &[Word]) {
        match code::find(words) {
            Some(Code::Script(words)) => {
                // What a substitution prints lands in the script unquoted.
                self.forbid(
                    words.iter().flat_map(|word| word.substituted.clone()),
                    UNSAFE_IN_SHELL_CODE,
                );
                let words: Vec<_> = words.iter().map(|word| word.pieces.as_slice()).collect();
                self.read_inner(&words.join(&Piece::Char(' ')), true);
            }
            Some(Code::StandardInput) if self.is_plain => {}
            Some(Code::StandardInput) => {
                self.forbid(Piece::holes(self.pieces), UNSAFE_IN_SHELL_CODE)
            }
            Some(Code::Foreign(found)) => {
                for (hole, characters) in found {
                    self.forbid([hole], characters);
                }
            }
            None => {}
        }
    }

    fn read_inner(&mut self, script: &[Piece], is_nested: bool) {
        Reader { is_nested, readers: self.readers + 1, ..Reader::new(script, self.places) }
            .commands(None);
    }
}
