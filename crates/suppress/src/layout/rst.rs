//! Finds reStructuredText's comments. One may be added only where it cannot swallow or split a block.

use super::outline::{Comment, Outline};
use crate::language::Language;
use crate::lines::Lines;

pub fn scan(lines: &Lines, language: &Language) -> Outline {
    let mut outline = Outline::default();
    let is_markup = |line| lines.get(line).starts_with(".. ");
    let mut announces_literal = false;
    let mut in_literal = false;
    for line in 0..=lines.count() {
        let content = lines.content(line);
        let flush = lines.indent(line).is_empty();
        if !content.is_empty() {
            in_literal = !flush && (in_literal || announces_literal);
            announces_literal = content.ends_with("::") || content.starts_with(".. code");
        }
        if content.starts_with(".. ") && !content.contains("::") && !in_literal {
            outline.comments.push(Comment {
                range: lines.content_start(line)..lines.end(line),
                marker: language.comments[0],
            });
        }
        // A comment needs a blank line or more markup on both sides, and takes in what is indented below it.
        let free_above = line == 0
            || lines.is_blank(line - 1)
            || (is_markup(line - 1) && !lines.get(line - 1).contains("::"));
        let next = lines.next_filled(line);
        let free_below = next.is_none_or(|next| {
            lines.indent(next).is_empty() && !lines.get(next).starts_with(['-', '*', '#', ':'])
        });
        if !(free_above && free_below) {
            outline.no_line_above.insert(line);
            outline.no_line_below.extend(line.checked_sub(1));
        }
    }
    outline
}
