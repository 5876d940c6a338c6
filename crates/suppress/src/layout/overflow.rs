//! Tells text that would abort the process. A grammar's scanner keeps its state in 1,024 bytes,
//! and some write past them when the state is too large.

use crate::language::Grammar;

/// The state has room for 253 levels of YAML, and two can start in one column.
const MAX_INDENT: usize = 120;
/// Ruby's scanner keeps the length of a here-document's word in one byte.
const MAX_HERE_DOCUMENT_WORDS: usize = 200;

pub fn overflows_scanner(text: &str, grammar: Grammar) -> bool {
    let mut lines = text.split(['\n', '\r']);
    match grammar {
        Grammar::Python => lines.any(|line| line.len() - line.trim_start().len() > 2 * MAX_INDENT),
        Grammar::Yaml => lines.any(|line| block_indent(line) > MAX_INDENT),
        Grammar::Ruby => has_long_here_document_words(text),
        _ => false,
    }
}

/// With the indicators that open a block each, as in `- - a`.
fn block_indent(line: &str) -> usize {
    let is_indent = |word: &&str| matches!(*word, "" | "-" | "?" | ":");
    line.split([' ', '\t']).take_while(is_indent).map(|word| word.len() + 1).sum()
}

/// Those of one line are open together. A quote that has not been closed yet runs on over lines.
fn has_long_here_document_words(text: &str) -> bool {
    let (mut on_this_line, mut last) = (0, 0);
    text.match_indices("<<").any(|(at, _)| {
        if text[last..at].contains('\n') {
            on_this_line = 0;
        }
        last = at;
        let rest = text[at + 2..].trim_start_matches(['<', '-', '~']);
        let length = match rest.chars().next() {
            Some(quote @ ('\'' | '"' | '`')) => rest[1..].find(quote),
            _ => rest.find(|c: char| !c.is_alphanumeric() && c != '_'),
        };
        on_this_line += 4 + length.unwrap_or(rest.len());
        on_this_line > MAX_HERE_DOCUMENT_WORDS
    })
}
