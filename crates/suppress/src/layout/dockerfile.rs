//! Finds a Dockerfile's instructions. Nothing is ever written inside one.

use super::literals::word_length;
use super::outline::{Comment, Outline, Statement};
use crate::language::Marker;
use crate::lines::Lines;

pub fn scan(lines: &Lines) -> Outline {
    let mut outline = Outline::default();
    let escape = escape_character(lines);
    let mut line = 0;
    while let Some(first) = lines.next_filled(line) {
        line = first + 1;
        if note_comment(lines, first, &mut outline) {
            continue;
        }
        let mut last = first;
        let mut words = heredoc_words(lines.content(first));
        while lines.content(last).ends_with(escape) {
            let next = (last + 1..lines.count())
                .find(|&line| !lines.is_blank(line) && !note_comment(lines, line, &mut outline));
            let Some(next) = next else { break };
            last = next;
            words.extend(heredoc_words(lines.content(last)));
        }
        for word in words {
            last =
                (last + 1..lines.count()).find(|&line| lines.content(line) == word).unwrap_or(last);
        }
        outline.no_line_above.extend(first + 1..=last);
        outline.no_line_below.extend(first..last);
        outline.statements.push(Statement::new(lines.content_start(first)..lines.end(last) + 1));
        outline.constructs.push(lines.content_start(first)..lines.end(last));
        line = last + 1;
    }
    outline
}

fn note_comment(lines: &Lines, line: usize, outline: &mut Outline) -> bool {
    let is_comment = lines.content(line).starts_with('#');
    if is_comment {
        outline.comments.push(Comment {
            range: lines.content_start(line)..lines.end(line),
            marker: Marker::line("#"),
        });
    }
    is_comment
}

fn escape_character(lines: &Lines) -> char {
    let mut directives =
        (0..lines.count()).map(|line| lines.content(line)).take_while(|line| line.starts_with('#'));
    if directives.any(|line| line.replace(' ', "").eq_ignore_ascii_case("#escape=`")) {
        '`'
    } else {
        '\\'
    }
}

fn heredoc_words(line: &str) -> Vec<&str> {
    let announced = line.split("<<").skip(1).map(|rest| rest.trim_start_matches(['-', '"', '\'']));
    announced.map(|rest| &rest[..word_length(rest)]).filter(|word| !word.is_empty()).collect()
}
