//! Fenced blocks, by their info string.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use super::lines;
use super::part::Part;

pub fn parts(text: &str) -> Vec<Part> {
    let (mut parts, mut open) = (Vec::new(), None);
    for (event, range) in Parser::new(text).into_offset_iter() {
        match (event, &mut open) {
            (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))), _) => {
                open = Some((info, Vec::new()))
            }
            (Event::Text(_), Some((_, pieces))) => pieces.push(range),
            (Event::End(TagEnd::CodeBlock), _) => parts.extend(
                open.take().and_then(|(info, pieces)| part(text, &info, range.start, &pieces)),
            ),
            _ => {}
        }
    }
    parts
}

/// `pieces` are the block's own text, without the marks of the lists and quotes around it.
fn part(text: &str, info: &str, fence: usize, pieces: &[Range<usize>]) -> Option<Part> {
    // As in `python title="a.py"`, `{.python}` and `rust,no_run`.
    let name = info.trim_start_matches(['{', '.']).split([' ', '\t', ',', '}', '{', ':']).next()?;
    let body = fence + text[fence..].find('\n')? + 1..pieces.last()?.end;
    let mut pieces = pieces.iter().peekable();
    let with_start = |line: Range<usize>| {
        while pieces.next_if(|piece| piece.end <= line.start).is_some() {}
        let start = pieces.peek().map_or(line.end, |piece| piece.start.max(line.start));
        (line, start)
    };
    let lines = Vec::from_iter(lines::within(text, body).map(with_start));
    let can_hold = |new: &str| {
        !new.lines()
            .any(|line| ["```", "~~~"].iter().any(|fence| line.trim_start().starts_with(fence)))
    };
    Part::new(name, lines::excerpt(text, &lines, can_hold), fence)
}
