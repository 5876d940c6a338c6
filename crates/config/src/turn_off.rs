//! Adds `SELECTOR: off` to a config file, leaving every other byte as it is.

use lintmux_suppress::Edit;

use crate::Origin;
use crate::tree::{Node, Pair, Value, same_key, yaml};

/// Tries each way that the entry could be written, and takes the first that reads back as the old
/// config with that one change. `None` if the file is broken, or no way does.
pub fn turn_off(text: &str, selector: &str) -> Option<Edit> {
    let parse = |text: &str| yaml::parse(text, "".into(), &mut Vec::new()).ok();
    let old = parse(text).filter(|node| node.is_empty() || matches!(node.value, Value::Map(_)))?;
    let rules = old.pairs().iter().rfind(|pair| same_key(&pair.key, "rules"));

    let as_object = |node: &Node| {
        if node.is_empty() { serde_json::json!({}) } else { node.to_json() }
    };
    let mut wanted = as_object(&old);
    let mut levels = rules.map_or_else(|| serde_json::json!({}), |rules| as_object(&rules.value));
    levels.as_object_mut()?.insert(selector.to_owned(), "off".into());
    if text.trim().is_empty() {
        wanted["version"] = "2".into();
    }
    wanted[rules.map_or("rules", |rules| &rules.key)] = levels;

    let is_right = |edit: &Edit| {
        let new = format!("{}{}{}", &text[..edit.range.start], edit.text, &text[edit.range.end..]);
        parse(&new).is_some_and(|new| new.to_json() == wanted)
    };
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let edits = candidates(text, &old, rules, selector).into_iter();
    edits.map(|edit| Edit { text: edit.text.replace('\n', line_end), ..edit }).find(is_right)
}

fn candidates(text: &str, top: &Node, rules: Option<&Pair>, selector: &str) -> Vec<Edit> {
    let is_plain = selector.starts_with(char::is_alphanumeric)
        && selector.chars().all(|c| c.is_alphanumeric() || ":-_./@".contains(c));
    let entry = if is_plain {
        format!("{selector}: off")
    } else {
        format!("'{}': off", selector.replace('\'', "''"))
    };
    let insert = |at: usize, text: String| Edit { range: at..at, text };
    let indent = |origin: &Origin| " ".repeat(origin.column.saturating_sub(1) as usize);
    let line_end = |at: usize| text[at..].find(['\r', '\n']).map_or(text.len(), |end| at + end);
    let after_brace = |at: usize| text[at..].find('{').map_or(at, |brace| at + brace + 1);

    let Some(rules) = rules else {
        if text.trim().is_empty() {
            return vec![Edit {
                range: 0..text.len(),
                text: format!("version: 2\nrules:\n  {entry}\n"),
            }];
        }
        let first = top.pairs().first().map_or(&top.origin, |pair| &pair.origin);
        let pad = if top.is_empty() { String::new() } else { indent(first) };
        let lead = if text.ends_with('\n') { "" } else { "\n" };
        return vec![
            insert(text.len(), format!("{lead}{pad}rules:\n{pad}  {entry}\n")),
            insert(offset(text, first), format!("rules:\n{pad}  {entry}\n{pad}")),
            insert(after_brace(offset(text, &top.origin)), format!("rules: {{{entry}}}, ")),
        ];
    };

    let (key_at, value_at) = (offset(text, &rules.origin), offset(text, &rules.value.origin));
    let word_end = |at: usize| {
        text[at..]
            .find(|c: char| c.is_whitespace() || ",}".contains(c))
            .map_or(text.len(), |end| at + end)
    };
    if let Some(existing) = rules.value.pairs().iter().rfind(|pair| pair.key == selector) {
        let at = offset(text, &existing.value.origin);
        return vec![Edit { range: at..word_end(at), text: "off".to_owned() }];
    }
    let Some(last) = rules.value.pairs().last() else {
        let empty_length = ["{}", "[]", "null", "~"]
            .iter()
            .find(|empty| text[value_at..].starts_with(**empty))
            .map_or(0, |empty| empty.len());
        return vec![
            insert(line_end(key_at), format!("\n{}  {entry}", indent(&rules.origin))),
            Edit { range: value_at..value_at + empty_length, text: format!("{{{entry}}}") },
        ];
    };
    vec![
        insert(
            line_end(offset(text, &last.value.origin)),
            format!("\n{}{entry}", indent(&last.origin)),
        ),
        insert(after_brace(key_at), format!("{entry}, ")),
    ]
}

fn offset(text: &str, origin: &Origin) -> usize {
    let start: usize =
        text.split_inclusive('\n').take(origin.line.saturating_sub(1) as usize).map(str::len).sum();
    text[start..]
        .char_indices()
        .nth(origin.column.saturating_sub(1) as usize)
        .map_or(text.len(), |(at, _)| start + at)
}
