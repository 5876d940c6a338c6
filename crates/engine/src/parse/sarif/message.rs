//! Makes plain text of a SARIF message (section 3.11).

use serde_json::Value;

use crate::parse::json::{integer, items, text};

/// `tables` hold the strings that its `id` may name, the nearest first.
pub fn read(message: &Value, tables: [&Value; 2]) -> Option<String> {
    let words = |string: &Value| text(&string["text"]).or_else(|| text(&string["markdown"]));
    let by_id = || tables.iter().find_map(|table| words(&table[message["id"].as_str()?]));
    Some(fill(&words(message).or_else(by_id)?, &message["arguments"]))
}

/// Leaves only the text of each link to one of the result's locations, as in `[here](3)`.
pub fn without_links(message: String, result: &Value) -> String {
    if !message.contains("](") {
        return message;
    }
    let locations = items(&result["locations"]).chain(items(&result["relatedLocations"]));
    let ids: Vec<i64> = locations.filter_map(|location| integer(&location["id"])).collect();
    let (mut plain, mut rest) = (String::new(), message.as_str());
    while let Some((before, inside)) = rest.split_once('[') {
        plain.push_str(before);
        let found = link(inside).filter(|(_, id, _)| ids.contains(id));
        let (words, _, after) = found.unwrap_or_else(|| ("[".to_owned(), 0, inside));
        plain.push_str(&words);
        rest = after;
    }
    plain + rest
}

/// A lone brace shows that the tool does not double its braces, so they are all left as they are.
fn fill(template: &str, arguments: &Value) -> String {
    let (mut undoubled, mut as_written) = (String::new(), String::new());
    let (mut rest, mut has_lone_brace) = (template, false);
    while let Some(at) = rest.find(['{', '}']) {
        let (before, brace) = (&rest[..at], &rest[at..=at]);
        let after = &rest[at + 1..];
        let digits = after.bytes().take_while(u8::is_ascii_digit).count();
        let is_placeholder = brace == "{" && after[digits..].starts_with('}');
        let index = after[..digits].parse::<usize>().ok().filter(|_| is_placeholder);
        let argument = index.and_then(|index| arguments.get(index));
        let argument = argument.map(|argument| text(argument).unwrap_or_default());
        let (meant, written, length) = match &argument {
            Some(argument) => (argument.as_str(), argument.as_str(), digits + 2),
            None if after.starts_with(brace) => (brace, &rest[at..at + 2], 2),
            None => {
                has_lone_brace = true;
                (brace, brace, 1)
            }
        };
        undoubled.extend([before, meant]);
        as_written.extend([before, written]);
        rest = &rest[at + length..];
    }
    (if has_lone_brace { as_written } else { undoubled }) + rest
}

/// The text and the number of the link whose `[` came before `inside`, and what follows it.
fn link(inside: &str) -> Option<(String, i64, &str)> {
    let (mut words, mut characters) = (String::new(), inside.chars());
    loop {
        match characters.next()? {
            '[' => return None,
            ']' => break,
            '\\' if characters.as_str().starts_with(['\\', '[', ']']) => {
                words.extend(characters.next());
            }
            other => words.push(other),
        }
    }
    let target = characters.as_str().strip_prefix('(')?;
    let digits = target.bytes().take_while(u8::is_ascii_digit).count();
    Some((words, target[..digits].parse().ok()?, target[digits..].strip_prefix(')')?))
}
