//! A shell command's words: quotes, expansions and redirections.

use super::{Heredoc, Shell, ends_word};

impl Shell<'_> {
    /// Reads words and redirections up to the end of a simple command.
    pub(super) fn words(&mut self) {
        loop {
            self.skip_blanks();
            let start = self.at;
            match self.rest() {
                [b'#', ..] => return,
                [b'<', b'<', b'<', ..] => self.at += 3,
                [b'<', b'<', ..] => self.heredoc(),
                [b'<' | b'>', b'(', ..] => {
                    self.at += 1;
                    self.substitution();
                }
                [b'<' | b'>', b'&' | b'|', ..] | [b'&', b'>', ..] => self.at += 2,
                [b'<' | b'>', ..] => self.at += 1,
                _ => self.word(),
            }
            if self.at == start {
                return;
            }
        }
    }

    pub(super) fn word(&mut self) {
        let start = self.at;
        while let Some(next) = self.peek() {
            let previous = self.text.as_bytes()[start..self.at].last();
            match (previous, next) {
                (Some(b'='), b'(') => self.nested(Self::array),
                (Some(b'@' | b'!' | b'?' | b'*' | b'+'), b'(') => self.bracketed(b'(', b')'),
                _ if ends_word(next) => return,
                _ => self.piece(false),
            }
        }
    }

    /// `(…)` or `((…))` where a command starts.
    pub(super) fn parentheses(&mut self) {
        if !self.arithmetic() {
            self.at += 1;
            self.list();
            self.eat(")");
        }
    }

    /// Text between brackets, in which `#` is no comment.
    pub(super) fn bracketed(&mut self, open: u8, close: u8) {
        let start = self.at;
        let mut level = 0;
        while let Some(next) = self.peek() {
            level += i64::from(next == open) - i64::from(next == close);
            self.piece(false);
            if level == 0 {
                break;
            }
        }
        self.literal_from(start);
    }

    /// One character, or the whole quote or expansion that it opens.
    fn piece(&mut self, in_quotes: bool) {
        match self.rest() {
            [b'\\', b'\r', b'\n', ..] => self.at += 3,
            [b'\\', _, ..] => self.at += 2,
            [b'\'', ..] if !in_quotes => self.quoted(b'\'', false),
            [b'$', b'\'', ..] if !in_quotes => {
                self.at += 1;
                self.quoted(b'\'', true);
            }
            [b'`', ..] => self.quoted(b'`', true),
            [b'"', ..] => self.nested(Self::double_quoted),
            [b'$', b'$', ..] => self.at += 2,
            [b'$', b'(', ..] => {
                self.at += 1;
                self.substitution();
            }
            [b'$', b'{', ..] => self.nested(|shell| shell.parameter(in_quotes)),
            _ => self.at += 1,
        }
    }

    fn quoted(&mut self, close: u8, escapes: bool) {
        let start = self.at;
        self.at += 1;
        while let Some(next) = self.peek().filter(|&next| next != close) {
            self.at += if escapes && next == b'\\' && self.rest().len() > 1 { 2 } else { 1 };
        }
        self.close_literal(start);
    }

    fn double_quoted(&mut self) {
        let start = self.at;
        self.at += 1;
        while self.peek().is_some_and(|next| next != b'"') {
            self.piece(true);
        }
        self.close_literal(start);
    }

    fn parameter(&mut self, in_quotes: bool) {
        let start = self.at;
        self.at += 2;
        while let Some(next) = self.peek().filter(|&next| next != b'}') {
            // Shells disagree on `'` in "${…}". It is a quote here if the line has its partner.
            let paired = || {
                self.rest()[1..]
                    .iter()
                    .take_while(|&&byte| byte != b'\n')
                    .any(|&byte| byte == b'\'')
            };
            self.piece(in_quotes && !(next == b'\'' && paired()));
        }
        self.close_literal(start);
    }

    fn substitution(&mut self) {
        self.substitutions += 1;
        // A line end in here does not start the here-documents announced outside.
        let outer = std::mem::take(&mut self.heredocs);
        let start = self.at;
        self.nested(Self::parentheses);
        if !outer.is_empty() {
            self.literal_from(start);
        }
        self.heredocs.splice(0..0, outer);
        self.substitutions -= 1;
    }

    /// Reads `((…))`, unless it is a subshell that starts with another.
    fn arithmetic(&mut self) -> bool {
        let Some(inner) = self.rest().strip_prefix(b"((") else {
            return false;
        };
        let mut level = 1;
        let close = inner.iter().position(|&byte| {
            level += i64::from(byte == b'(') - i64::from(byte == b')');
            level == 0
        });
        let Some(close) = close.filter(|close| inner.get(close + 1) == Some(&b')')) else {
            return false;
        };
        let start = self.at;
        self.at += close + "(())".len();
        self.literal_from(start);
        true
    }

    fn array(&mut self) {
        self.at += 1;
        loop {
            self.skip_lines();
            if self.peek().is_none() || self.eat(")") {
                return;
            }
            let start = self.at;
            self.word();
            self.at = self.at.max(start + 1);
        }
    }

    fn heredoc(&mut self) {
        self.at += 2;
        let strips_tabs = self.eat("-");
        self.skip_blanks();
        let start = self.at;
        self.word();
        let written = self.text.get(start..self.at).unwrap_or_default();
        let word = written.replace(['\'', '"', '\\'], "");
        if !written.is_empty() {
            let quoted = word.len() < written.len();
            self.heredocs.push(Heredoc {
                word,
                strips_tabs,
                quoted,
                owner: self.open.last().copied(),
            });
        }
    }

    /// Steps over a literal's last character. Without one, the literal reaches past the end.
    fn close_literal(&mut self, start: usize) {
        self.outline.literals.push(start..self.at + 1);
        self.at = (self.at + 1).min(self.text.len());
    }

    fn literal_from(&mut self, start: usize) {
        self.outline.literals.push(start..self.at);
    }
}
