//! Finds the commands of a shell script: each list joined by `&&`, `||` and pipes is a statement.
//!
//! The grammar gives up on some valid scripts, and nests pipelines inside here-documents, so
//! statements always come from here.

mod words;

use std::ops::Range;

use super::outline::{Comment, Outline, Statement};
use crate::language::Marker;
use crate::lines::{body_start, line_end, next_line};

pub fn scan(text: &str) -> Outline {
    let mut shell = Shell {
        text,
        at: body_start(text),
        depth: 0,
        substitutions: 0,
        open: Vec::new(),
        heredocs: Vec::new(),
        outline: Outline::default(),
    };
    while shell.at < text.len() {
        shell.list();
        // Something that closes nothing.
        shell.at += shell.peek_word().len().max(1);
    }
    shell.outline
}

struct Shell<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
    /// How many `$(…)` are open.
    substitutions: usize,
    /// The statements being read, as indexes into the outline's.
    open: Vec<usize>,
    heredocs: Vec<Heredoc>,
    outline: Outline,
}

/// A here-document whose body starts at the next line end.
struct Heredoc {
    word: String,
    strips_tabs: bool,
    quoted: bool,
    owner: Option<usize>,
}

const MAX_DEPTH: usize = 100;
const MIDDLES: [&str; 4] = ["then", "do", "elif", "else"];
const CLOSERS: [&str; 4] = ["fi", "done", "esac", "}"];

fn ends_word(byte: u8) -> bool {
    b" \t\n\r;&|()<>".contains(&byte)
}

impl<'a> Shell<'a> {
    /// Reads statements up to something that ends a list, which it leaves.
    fn list(&mut self) {
        let mut first = true;
        loop {
            self.skip_lines();
            if self.at_list_end() {
                return;
            }
            if self.eat(";") || self.eat("&") {
                continue;
            }
            // At the top, `a; b` is read as one unit, and `b` on its own line is not.
            let movable = self.heredocs.is_empty()
                && self.substitutions == 0
                && (first || !self.open.is_empty());
            let (start, index) = (self.at, self.outline.statements.len());
            self.outline.statements.push(Statement { movable, ..Statement::new(start..start) });
            self.open.push(index);
            self.chain();
            self.open.pop();
            self.at = self.at.max(start + 1);
            self.skip_blanks();
            self.outline.statements[index].range.end =
                self.at + usize::from(matches!(self.peek(), Some(b';' | b'&')));
            first = false;
        }
    }

    fn at_list_end(&self) -> bool {
        matches!(self.rest(), [] | [b')', ..] | [b';', b';' | b'&' | b'|', ..])
            || self.at_keyword_end()
    }

    fn at_keyword_end(&self) -> bool {
        MIDDLES.contains(&self.peek_word()) || CLOSERS.contains(&self.peek_word())
    }

    fn chain(&mut self) {
        loop {
            self.nested(Self::command);
            self.skip_blanks();
            if !["&&", "||", "|&", "|"].iter().any(|operator| self.eat(operator)) {
                return;
            }
            self.skip_lines();
        }
    }

    fn command(&mut self) {
        while ["!", "time", "coproc"].iter().any(|word| self.eat_word(word)) {}
        if ["if", "while", "until", "{"].iter().any(|word| self.eat_word(word)) {
            self.body();
        } else if self.eat_word("for") || self.eat_word("select") {
            self.loop_head();
            self.body();
        } else if self.eat_word("case") {
            self.case();
        } else if self.eat_word("[[") {
            self.test();
        } else if self.eat_word("function") {
            self.word();
            self.eat_empty_parentheses();
            return self.function_body();
        } else if self.peek() == Some(b'(') {
            self.parentheses();
        } else {
            self.words();
            if self.eat_empty_parentheses() {
                self.function_body();
            }
            return;
        }
        self.skip_blanks();
        if !self.at_keyword_end() {
            self.words();
        }
    }

    fn function_body(&mut self) {
        self.skip_lines();
        self.nested(Self::command);
    }

    fn body(&mut self) {
        self.list();
        while MIDDLES.iter().any(|word| self.eat_word(word)) {
            self.list();
        }
        CLOSERS.iter().any(|word| self.eat_word(word));
    }

    fn loop_head(&mut self) {
        if self.peek() == Some(b'(') {
            self.bracketed(b'(', b')');
        } else {
            self.word();
        }
        self.skip_lines();
        if self.eat_word("in") {
            self.words();
        }
        self.eat(";");
        self.skip_lines();
        self.eat_word("{");
    }

    fn case(&mut self) {
        self.word();
        self.skip_lines();
        self.eat_word("in");
        loop {
            self.skip_lines();
            if self.eat_word("esac") {
                return;
            }
            self.eat("(");
            self.words();
            while self.eat("|") {
                self.words();
            }
            if !self.eat(")") {
                return;
            }
            self.list();
            [";;&", ";;", ";&", ";|"].iter().any(|end| self.eat(end));
        }
    }

    fn test(&mut self) {
        loop {
            self.skip_lines();
            if self.at >= self.text.len() || self.eat_word("]]") {
                return;
            }
            let start = self.at;
            self.word();
            self.at = self.at.max(start + 1);
        }
    }

    /// Skips blanks, comments and line ends, and the here-documents that follow those.
    fn skip_lines(&mut self) {
        loop {
            self.skip_blanks();
            match self.peek() {
                Some(b'#') => {
                    let range = self.at..line_end(self.text, self.at);
                    self.at = range.end;
                    self.outline.comments.push(Comment { range, marker: Marker::line("#") });
                }
                Some(b'\n' | b'\r') if self.heredocs.is_empty() => self.at += 1,
                Some(b'\n' | b'\r') => self.heredoc_bodies(),
                _ => return,
            }
        }
    }

    fn heredoc_bodies(&mut self) {
        for heredoc in std::mem::take(&mut self.heredocs) {
            let start = self.at;
            let mut joined = false;
            while self.at < self.text.len() {
                let line = next_line(self.text, self.at);
                self.at = line_end(self.text, line);
                let written = &self.text[line..self.at];
                let content =
                    if heredoc.strips_tabs { written.trim_start_matches('\t') } else { written };
                if content == heredoc.word && !joined {
                    break;
                }
                joined = !heredoc.quoted
                    && (written.len() - written.trim_end_matches('\\').len()) % 2 == 1;
            }
            let body: Range<usize> = start..self.at + 1;
            if let Some(owner) = heredoc.owner {
                self.outline.statements[owner].documents.push(body.clone());
            }
            self.outline.literals.push(body);
        }
    }

    fn skip_blanks(&mut self) {
        while [" ", "\t", "\\\r\n", "\\\n", "\\\r"].iter().any(|blank| self.eat(blank)) {}
    }

    /// Text nested beyond all reason is taken for one literal, so that the stack holds.
    fn nested(&mut self, read: impl FnOnce(&mut Self)) {
        if self.depth == MAX_DEPTH {
            self.outline.literals.push(self.at..self.text.len() + 1);
            self.at = self.text.len();
            return;
        }
        self.depth += 1;
        read(self);
        self.depth -= 1;
    }

    fn eat_empty_parentheses(&mut self) -> bool {
        self.skip_blanks();
        let start = self.at;
        if self.eat("(") {
            self.skip_blanks();
            if self.eat(")") {
                return true;
            }
        }
        self.at = start;
        false
    }

    fn eat_word(&mut self, word: &str) -> bool {
        let found = self.peek_word() == word;
        if found {
            self.at += word.len();
            self.skip_blanks();
        }
        found
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text.as_bytes());
        if found {
            self.at += text.len();
        }
        found
    }

    /// The next word, if it is short enough to be a keyword.
    fn peek_word(&self) -> &'a str {
        let length = self.rest().iter().take(10).take_while(|byte| !ends_word(**byte)).count();
        self.text.get(self.at..self.at + length).unwrap_or_default()
    }

    fn peek(&self) -> Option<u8> {
        self.rest().first().copied()
    }

    fn rest(&self) -> &'a [u8] {
        self.text.as_bytes().get(self.at..).unwrap_or_default()
    }
}
