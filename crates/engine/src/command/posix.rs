//! Reads a command as `sh` would, as far as is needed to know what surrounds each placeholder.

use super::{Layout, Piece, Place, Quoting, Word};

const SHELLS: &[&str] = &[
    "sh", "bash", "dash", "zsh", "ksh", "ash", "mksh", "su", "flock", "script",
];
/// These join their arguments, and give them to a shell.
const EVALUATORS: &[&str] = &["eval", "ssh"];
/// These take code that we cannot quote for after one of `CODE_FLAGS`.
const INTERPRETERS: &[&str] = &[
    "python", "node", "perl", "ruby", "php", "lua", "luajit", "fish", "pwsh", "Rscript", "julia",
    "bun", "deno", "emacs", "vim", "nvim",
];
const CODE_FLAGS: &[&str] = &[
    "-c",
    "-e",
    "-E",
    "-r",
    "-p",
    "-pe",
    "-ne",
    "-le",
    "--eval",
    "--print",
    "--cmd",
    "--command",
    "-Command",
    "eval",
];
/// Words that mean something else to the shell than a program of that name would, if there is one.
const RESERVED: &[&str] = &[
    ".", ":", "alias", "case", "cd", "command", "echo", "eval", "exec", "exit", "export", "for",
    "hash", "if", "kill", "printf", "pwd", "read", "set", "source", "test", "time", "trap", "type",
    "ulimit", "umask", "unset", "until", "wait", "while",
];

const UNSAFE_IN_SHELL_CODE: &str = "\"'`$\\;&|<>(){}[]*?!#~ \t\r\n";
const UNSAFE_IN_A_STRING: &str = "\"'`$\\@{}\r\n";
const UNSAFE_IN_SED: &str = "|#;@!%\\\r\n";

pub(super) fn layout(pieces: &[Piece], holes: usize) -> Layout {
    let mut places = vec![Place::default(); holes];
    let mut reader = Reader::new(pieces, &mut places);
    let words = reader.commands(None);
    let is_program = |word: &Word| {
        !word.pieces.contains(&Piece::Char('=')) && !RESERVED.contains(&text(word).as_str())
    };
    let is_plain = reader.is_plain && words.first().is_some_and(is_program);
    Layout {
        places,
        plain_words: is_plain.then_some(words),
    }
}

/// Writes `value` so that a shell reads it back exactly.
pub(super) fn quote(value: &[u8], quoting: Quoting) -> Vec<u8> {
    let escaped = |special: &[u8]| {
        value
            .iter()
            .flat_map(|byte| {
                special
                    .contains(byte)
                    .then_some(b'\\')
                    .into_iter()
                    .chain([*byte])
            })
            .collect()
    };
    match quoting {
        Quoting::Bare => [b"'", &quote(value, Quoting::Single)[..], b"'"].concat(),
        Quoting::Single => value
            .split(|byte| *byte == b'\'')
            .collect::<Vec<_>>()
            .join(&br"'\''"[..]),
        Quoting::Double => escaped(b"$`\"\\"),
        Quoting::HereDocument => escaped(b"$`\\"),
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
        holes
            .into_iter()
            .for_each(|hole| self.places[hole].forbidden.push(characters));
    }

    /// Reads up to `closer` or the end. Returns the words of the last command.
    fn commands(&mut self, closer: Option<char>) -> Vec<Word> {
        let mut words = Vec::new();
        while let Some(piece) = self.peek() {
            match piece {
                Piece::Char(' ' | '\t') => self.at += 1,
                Piece::Char('\\') if self.pieces.get(self.at + 1) == Some(&Piece::Char('\n')) => {
                    self.at += 2
                }
                Piece::Char(c) if Some(c) == closer => {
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
                Piece::Char('<' | '>') => self.redirection(closer),
                Piece::Char('#') => {
                    self.is_plain = false;
                    while let Some(piece) = self.peek().filter(|piece| *piece != Piece::Char('\n'))
                    {
                        self.at += 1;
                        self.keep(piece, Quoting::Comment, &mut Word::default());
                    }
                }
                _ => words.push(self.word(closer)),
            }
        }
        self.look_for_code(&words);
        words
    }

    fn redirection(&mut self, closer: Option<char>) {
        self.is_plain = false;
        let is_here_document =
            self.next() == Some(Piece::Char('<')) && self.eat('<') && !self.eat('<');
        while self.eat('>') || self.eat('&') || (is_here_document && self.eat('-')) || self.eat(' ')
        {
        }
        let target = self.word(closer);
        self.here_documents
            .extend(is_here_document.then_some(target));
    }

    fn word(&mut self, closer: Option<char>) -> Word {
        let mut word = Word::default();
        let ends = |piece: &Piece| matches!(piece, Piece::Char(c) if " \t\n;&|()<>".contains(*c) || Some(*c) == closer);
        while let Some(piece) = self.peek().filter(|piece| !ends(piece)) {
            self.at += 1;
            match piece {
                Piece::Char('\'') => {
                    word.is_quoted = true;
                    while let Some(piece) = self
                        .next()
                        .or_else(|| self.unclosed())
                        .filter(|piece| *piece != Piece::Char('\''))
                    {
                        self.keep(piece, Quoting::Single, &mut word);
                    }
                }
                Piece::Char('"') => {
                    word.is_quoted = true;
                    while let Some(piece) = self
                        .next()
                        .or_else(|| self.unclosed())
                        .filter(|piece| *piece != Piece::Char('"'))
                    {
                        self.expanding(piece, Quoting::Double, &mut word);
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
            (Piece::Char('`'), _) => self.substitution('`', word),
            (Piece::Char('$'), Some(Piece::Char('('))) => {
                self.at += 1;
                self.substitution(')', word);
            }
            (Piece::Char('$'), Some(Piece::Char(c @ ('{' | '\''))))
                if self.is_nested && (c == '{' || quoting == Quoting::Bare) =>
            {
                let closer = Piece::Char(if c == '{' { '}' } else { c });
                let inside = self.pieces[self.at + 1..]
                    .iter()
                    .take_while(|piece| **piece != closer);
                self.forbid(holes(inside), UNSAFE_IN_SHELL_CODE);
                word.pieces.push(piece);
            }
            _ => {
                self.is_plain &= piece != Piece::Char('$');
                self.keep(piece, quoting, word);
            }
        }
    }

    fn substitution(&mut self, closer: char, word: &mut Word) {
        self.is_plain = false;
        let start = self.at;
        let is_arithmetic = closer == ')' && self.peek() == Some(Piece::Char('('));
        self.commands(Some(closer));
        let inside = holes(&self.pieces[start..self.at]);
        if is_arithmetic {
            self.forbid(inside.clone(), UNSAFE_IN_SHELL_CODE);
        } else if closer == '`' && self.is_nested {
            self.forbid(inside.clone(), "`\\$\"");
        }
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
                let is_last = line
                    .iter()
                    .skip_while(|piece| **piece == Piece::Char('\t'))
                    .eq(&end.pieces);
                if end.is_quoted || self.is_nested {
                    self.forbid(holes(line), "\n");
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

    /// Finds the words of one command that another program will read as code.
    fn look_for_code(&mut self, words: &[Word]) {
        let texts: Vec<String> = words.iter().map(text).collect();
        let is_option = |text: &str| text.starts_with('-');
        for (index, word) in texts.iter().enumerate() {
            let program = word
                .rsplit('/')
                .next()
                .unwrap_or_default()
                .trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
            let (after, after_texts) = (&words[index + 1..], &texts[index + 1..]);
            let following = |is_flag: &dyn Fn(&str) -> bool| {
                let flag = after_texts.iter().position(|text| is_flag(text))?;
                after
                    .iter()
                    .zip(after_texts)
                    .skip(flag + 1)
                    .find(|(_, text)| !is_option(text))
                    .map(|(word, _)| word)
            };
            let is_script_flag = |text: &str| {
                is_option(text)
                    && text.contains('c')
                    && text[1..].chars().all(|c| c.is_ascii_lowercase())
            };

            if SHELLS.contains(&program) || word == "$SHELL" {
                // A word that is nothing but the value may follow a script's own flag, as in `sh lint.sh -c FILE`.
                let is_script = |word: &&Word| {
                    !matches!(word.pieces[..], [Piece::Hole(_)])
                        || after_texts.first().is_some_and(|first| is_option(first))
                };
                if let Some(script) = following(&is_script_flag).filter(is_script) {
                    return self.nested(std::slice::from_ref(script));
                }
                if index == 0 && after.is_empty() {
                    // Its script comes on standard input, from anywhere else in the command.
                    return self.forbid(holes(self.pieces), UNSAFE_IN_SHELL_CODE);
                }
            } else if program == "nix-shell" {
                return self.nested(
                    following(&|text| text == "--run" || text == "--command")
                        .map(std::slice::from_ref)
                        .unwrap_or_default(),
                );
            } else if EVALUATORS.contains(&program) && index == 0 {
                return self.nested(after);
            } else if INTERPRETERS.contains(&program) {
                // Flags after a script or module are that program's, as in `python -m lint -c FILE`.
                let own = after_texts
                    .iter()
                    .take_while(|text| is_option(text) || *text == "eval")
                    .any(|text| CODE_FLAGS.contains(&text.as_str()));
                self.foreign(
                    following(&|text| own && CODE_FLAGS.contains(&text)),
                    UNSAFE_IN_A_STRING,
                );
            } else if matches!(program, "sed" | "awk" | "gawk" | "mawk") {
                let takes_value = |at: usize| {
                    at > 0 && matches!(after_texts[at - 1].as_str(), "-v" | "-F" | "-f")
                };
                let first =
                    (0..after.len()).find(|at| !is_option(&after_texts[*at]) && !takes_value(*at));
                self.foreign(
                    first.map(|at| &after[at]),
                    if program == "sed" {
                        UNSAFE_IN_SED
                    } else {
                        "\"\\\r\n"
                    },
                );
            }
        }
    }

    fn nested(&mut self, words: &[Word]) {
        // What a substitution prints lands in the script unquoted.
        self.forbid(
            words.iter().flat_map(|word| word.substituted.clone()),
            UNSAFE_IN_SHELL_CODE,
        );
        let script = words
            .iter()
            .map(|word| word.pieces.as_slice())
            .collect::<Vec<_>>()
            .join(&Piece::Char(' '));
        Reader {
            is_nested: true,
            ..Reader::new(&script, self.places)
        }
        .commands(None);
    }

    fn foreign(&mut self, code: Option<&Word>, characters: &'static str) {
        // A word that is nothing but the value is a file to read, as in `ruby -c FILE`.
        if let Some(code) = code.filter(|code| !matches!(code.pieces[..], [Piece::Hole(_)])) {
            self.forbid(
                holes(&code.pieces)
                    .into_iter()
                    .chain(code.substituted.clone()),
                characters,
            );
        }
    }
}

fn text(word: &Word) -> String {
    word.pieces
        .iter()
        .map(|piece| if let Piece::Char(c) = piece { *c } else { '\0' })
        .collect()
}

fn holes<'a>(pieces: impl IntoIterator<Item = &'a Piece>) -> Vec<usize> {
    pieces
        .into_iter()
        .filter_map(|piece| {
            if let Piece::Hole(hole) = piece {
                Some(*hole)
            } else {
                None
            }
        })
        .collect()
}
