//! The lines that a merge leaves around a conflict.

use super::mark::Mark;
use crate::Text;

pub fn find(text: &Text) -> Vec<Mark> {
    if !text.contains("<<<<<<<") && !text.contains(">>>>>>>") {
        return Vec::new();
    }
    let mut marks = Vec::new();
    let mut is_inside = false;
    for range in (0..text.line_count()).filter_map(|line| text.line(line)) {
        let line = &text[range.clone()];
        let message = match line.split_once(' ').map_or(line, |(marker, _)| marker) {
            "<<<<<<<" => "a merge conflict starts here",
            ">>>>>>>" if is_inside || line.len() > 8 => "a merge conflict ends here",
            // Outside a conflict, these underline a heading or rule a table.
            "=======" | "|||||||" if is_inside => "a merge conflict marker",
            _ => continue,
        };
        is_inside = !line.starts_with('>');
        marks.push(Mark::error(range, "conflict", message));
    }
    marks
}
