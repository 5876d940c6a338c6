//! Shows where a pattern or a template is wrong.

use anyhow::anyhow;

/// An error that shows `text` with a caret under the byte at `offset`.
pub fn fault(place: &str, text: &str, offset: usize, cause: &str) -> anyhow::Error {
    let before = text.get(..offset).unwrap_or(text);
    let column = before.chars().count() + 1;
    let shown = text.replace(char::is_control, " ");
    let indent = " ".repeat(column - 1);
    anyhow!("{place}, column {column}: {cause}\n  {shown}\n  {indent}^")
}
