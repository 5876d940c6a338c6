//! Finds comments and literals by the language's table, without parsing.

use super::literals::{self, Found};
use super::outline::{Comment, Outline, Statement};
use crate::language::{Language, Literal, Marker, Quirk};
use crate::lines::{BLANKS, Lines, body_start, line_end};

pub fn scan(lines: &Lines, language: &Language) -> Outline {
    let mut scan = Scan {
        lines,
        language,
        text: lines.text,
        at: body_start(lines.text),
        heredocs: Vec::new(),
        statement_start: None,
        outline: Outline::default(),
    };
    if language.quirk == Quirk::PhpTags {
        scan.output();
    }
    while let Some(next) = scan.text[scan.at..].chars().next() {
        scan.step(next);
    }
    scan.end_statement();
    let mut outline = scan.outline;
    match language.quirk {
        Quirk::Vim => bar_leading_backslashes(lines, &mut outline),
        Quirk::Cgo => bar_cgo_preamble(lines, &mut outline),
        _ => {}
    }
    outline
}

/// With no language to go by, a line's comment starts at its first common marker that follows a
/// blank and is outside double quotes. Marks that are more often code count only at its start.
pub fn scan_unknown(lines: &Lines, language: &Language) -> Outline {
    let mut outline = Outline::default();
    for line in 0..lines.count() {
        let (start, content) = (lines.content_start(line), lines.content(line));
        let mut quoted = false;
        let mut resume = 0;
        for (at, next) in content.char_indices() {
            let rest = &content[at..];
            let marker = Marker::at_start(language.comments, rest).filter(|marker| {
                let opens_string =
                    matches!(next, '"' | '\'') && (at > 0 || rest[1..].contains(next));
                let doubtful = matches!(marker.open, "!" | "..")
                    && !rest[marker.open.len()..].starts_with(' ');
                !quoted
                    && !opens_string
                    && !doubtful
                    && (at == 0 || content[..at].ends_with(BLANKS) || marker.is_block())
            });
            if at < resume {
                continue;
            }
            let Some(marker) = marker else {
                quoted ^= next == '"';
                continue;
            };
            let close = rest[marker.open.len()..].find(marker.close).filter(|_| marker.is_block());
            resume = close
                .map_or(content.len(), |close| at + marker.open.len() + close + marker.close.len());
            outline.comments.push(Comment { range: start + at..start + resume, marker });
        }
    }
    outline
}

/// The end of the comment that `marker` opens at `at`.
pub fn comment_end(text: &str, at: usize, marker: Marker, nested: bool) -> Option<usize> {
    if !marker.is_block() {
        return Some(line_end(text, at));
    }
    let mut depth = 1;
    let mut at = at + marker.open.len();
    while at < text.len() {
        let rest = &text.as_bytes()[at..];
        if rest.starts_with(marker.close.as_bytes()) {
            at += marker.close.len();
            depth -= 1;
            if depth == 0 {
                return Some(at);
            }
        } else if nested && rest.starts_with(marker.open.as_bytes()) {
            at += marker.open.len();
            depth += 1;
        } else {
            at += 1;
        }
    }
    None
}

struct Scan<'a> {
    lines: &'a Lines<'a>,
    language: &'a Language,
    text: &'a str,
    at: usize,
    /// The closing words of here-documents announced on this line.
    heredocs: Vec<&'a str>,
    statement_start: Option<usize>,
    outline: Outline,
}

impl Scan<'_> {
    fn step(&mut self, next: char) {
        if matches!(next, '\n' | '\r') && !self.heredocs.is_empty() {
            return self.heredoc_bodies();
        }
        if next.is_whitespace() || !next.is_ascii() {
            self.at += next.len_utf8();
            return;
        }
        if self.language.quirk == Quirk::PhpTags && self.text[self.at..].starts_with("?>") {
            return self.output();
        }
        if self.text[self.at..].starts_with("#[") && self.language.quirk == Quirk::PhpTags {
            self.at += "#[".len();
            return;
        }
        if self.comment() {
            return;
        }
        self.statement_start.get_or_insert(self.at);
        if self.literal() {
            return;
        }
        // A whole word at a time, so that no literal's prefix is seen in the middle of a name.
        self.at += literals::word_length(&self.text[self.at..]).max(1);
        if next == ';' {
            self.end_statement();
        }
    }

    fn comment(&mut self) -> bool {
        let (before, rest) = self.text.split_at(self.at);
        let Some(marker) = Marker::at_start(self.language.comments, rest) else {
            return false;
        };
        let after_blank = self.at == self.lines.start(0) || before.ends_with(char::is_whitespace);
        if self.language.comment_after_blank && !marker.is_block() && !after_blank {
            return false;
        }
        let mut end = comment_end(self.text, self.at, marker, self.language.nested_comments);
        if self.language.quirk == Quirk::Vim {
            let begins_line = self.lines.content_start(self.lines.line_of(self.at)) == self.at;
            if !begins_line && self.text[self.at + 1..line_end(self.text, self.at)].contains('"') {
                return false;
            }
        }
        if self.language.quirk == Quirk::PhpTags && !marker.is_block() {
            end = end
                .map(|end| self.text[self.at..end].find("?>").map_or(end, |close| self.at + close));
        }
        let has_long_brackets =
            self.language.literals.iter().any(|kind| matches!(kind, Literal::LongBracket));
        if has_long_brackets
            && !marker.is_block()
            && let Some(end) = literals::long_bracket(self.text, self.at + marker.open.len())
        {
            self.take_literal(end);
            return true;
        }
        match end {
            Some(end) => {
                self.outline.comments.push(Comment { range: self.at..end, marker });
                self.at = end;
            }
            None => self.take_literal(self.text.len() + 1),
        }
        true
    }

    fn literal(&mut self) -> bool {
        match literals::find(self.lines, self.at, self.language.literals) {
            Some(Found::Literal { end }) => self.take_literal(end),
            Some(Found::Heredoc { word, end }) => {
                self.heredocs.push(&self.text[word]);
                self.at = end;
            }
            None => return false,
        }
        true
    }

    fn take_literal(&mut self, end: usize) {
        self.outline.literals.push(self.at..end);
        self.at = end.min(self.text.len());
    }

    fn heredoc_bodies(&mut self) {
        let first = self.lines.line_of(self.at);
        let mut line = first;
        for word in std::mem::take(&mut self.heredocs) {
            let closes = |&line: &usize| {
                literals::closes_heredoc(self.lines.content(line), word, self.language.quirk)
            };
            line = (line + 1..self.lines.count()).find(closes).unwrap_or(self.lines.count());
        }
        // Only some languages allow a comment after the word that opens a here-document.
        if self.language.grammar.is_none() {
            self.outline.no_trailing.insert(first);
        }
        self.outline.literals.push(self.at..self.lines.end(line) + 1);
        self.at = if self.language.quirk == Quirk::PhpTags {
            self.lines.content_start(line)
        } else {
            self.lines.end(line)
        };
    }

    /// Text outside PHP's tags.
    fn output(&mut self) {
        let rest = &self.text[self.at..];
        let opening = rest
            .find("<?")
            .map(|open| open + if rest[open..].starts_with("<?php") { 5 } else { 2 });
        self.take_literal(opening.map_or(self.text.len() + 1, |end| self.at + end));
        if self.outline.literals.len() == 1 {
            self.outline.no_line_above.insert(0);
        }
    }

    fn end_statement(&mut self) {
        if let Some(start) = self.statement_start.take()
            && self.language.quirk == Quirk::Semicolons
        {
            self.outline.statements.push(Statement::new(start..self.at));
        }
    }
}

fn bar_leading_backslashes(lines: &Lines, outline: &mut Outline) {
    for line in 1..lines.count() {
        if lines.content(line).starts_with('\\') || lines.content(line).starts_with("\"\\ ") {
            outline.no_line_above.insert(line);
            outline.no_line_below.insert(line - 1);
        }
    }
}

fn bar_cgo_preamble(lines: &Lines, outline: &mut Outline) {
    let imports =
        (0..lines.count()).filter(|&line| matches!(lines.content(line), "import \"C\"" | "\"C\""));
    for import in imports {
        let mut first = import;
        for comment in outline.comments.iter().rev() {
            if lines.line_of(comment.range.end) + 1 == first {
                first = lines.line_of(comment.range.start);
            }
        }
        outline.no_trailing.extend(first..import);
        outline.no_line_above.extend(first..=import);
        outline.no_line_below.extend(first.saturating_sub(1)..import);
    }
}
