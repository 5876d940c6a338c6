//! Finds comments in HTML, XML and templates, and hands `<script>` and `<style>` to their languages.

use super::code::comment_end;
use super::header;
use super::outline::{Comment, Outline};
use crate::language::{Language, Marker, Quirk};
use crate::lines::{Lines, line_end};

pub fn scan(lines: &Lines, language: &Language) -> Outline {
    let text = lines.text;
    let mut outline = Outline::default();
    let mut at = lines.start(0);
    if let Some(last) = header::front_matter_end(lines) {
        let inside = lines.start(1)..lines.end(last - 1).max(lines.start(1));
        if language.quirk == Quirk::ScriptFrontMatter {
            outline.embedded.push((inside, "typescript"));
            outline.no_trailing.extend([0, last]);
        } else {
            outline.literals.push(at..lines.end(last) + 1);
        }
        at = lines.end(last);
    }
    while let Some(found) = text[at..].find(['<', '{']) {
        at += found;
        at = item(text, at, language, &mut outline).min(text.len());
    }
    outline
}

/// Reads whatever the `<` or `{` at `at` opens, and returns its end.
fn item(text: &str, at: usize, language: &Language, outline: &mut Outline) -> usize {
    let rest = &text[at..];
    let past =
        |close: &str| rest.find(close).map_or(text.len() + 1, |found| at + found + close.len());
    if let Some(marker) = Marker::at_start(language.comments, rest)
        && let Some(end) = comment_end(text, at, marker, false)
    {
        outline.comments.push(Comment { range: at..end, marker });
        return end;
    }
    let end = match rest.as_bytes() {
        [b'<', b'!', b'-', b'-', ..] => past("-->"),
        [b'<', b'!', b'[', ..] => past("]]>"),
        [b'<', b'?', ..] => past("?>"),
        [b'<', b'%', ..] => past("%>"),
        [b'<', b'/' | b'!', ..] => tag_end(text, at),
        [b'<', first, ..] if first.is_ascii_alphabetic() => return element(text, at, outline),
        [b'{', b'%', ..] => template_block_end(rest).map_or(past("%}"), |end| at + end),
        [b'{', ..] => braces_end(text, at).unwrap_or(line_end(text, at).min(at + 1)),
        _ => at + 1,
    };
    outline.literals.push(at..end);
    end
}

fn element(text: &str, at: usize, outline: &mut Outline) -> usize {
    let end = tag_end(text, at);
    outline.literals.push(at..end);
    let Some(tag) = text.get(at..end).filter(|tag| !tag.ends_with("/>")) else {
        return end;
    };
    let name = tag[1..]
        .split(|next: char| next.is_whitespace() || next == '>')
        .next()
        .unwrap_or_default()
        .to_ascii_lowercase();
    let embedded = embedded_language(&name, tag);
    let is_raw = matches!(name.as_str(), "script" | "style" | "pre" | "textarea" | "title")
        || (name == "template" && attribute(tag, "lang").is_some_and(|lang| lang != "html"));
    if !is_raw {
        return end;
    }
    let closing = format!("</{name}");
    let close = text.as_bytes()[end..]
        .windows(closing.len())
        .position(|window| window.eq_ignore_ascii_case(closing.as_bytes()));
    match (embedded, close) {
        (Some(id), Some(length)) => outline.embedded.push((end..end + length, id)),
        _ => outline.literals.push(at..close.map_or(text.len(), |length| end + length) + 1),
    }
    close.map_or(text.len(), |length| end + length)
}

fn embedded_language(name: &str, tag: &str) -> Option<&'static str> {
    let kind = attribute(tag, "lang").or_else(|| attribute(tag, "type")).unwrap_or_default();
    match (name, kind.trim_start_matches("text/").trim_start_matches("application/")) {
        ("script", "" | "js" | "jsx" | "javascript" | "module") => Some("javascript"),
        ("script", "ts" | "typescript") => Some("typescript"),
        ("script", "tsx") => Some("typescriptreact"),
        ("style", "" | "css" | "postcss") => Some("css"),
        ("style", "scss" | "less") => Some("scss"),
        _ => None,
    }
}

fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    let value =
        tag.split_whitespace().find_map(|word| word.strip_prefix(name)?.strip_prefix('='))?;
    Some(value.trim_matches(['"', '\'', '>']))
}

fn tag_end(text: &str, start: usize) -> usize {
    let bytes = text.as_bytes();
    let mut at = start;
    while let Some(&next) = bytes.get(at) {
        at = match next {
            b'>' => return at + 1,
            b'"' | b'\'' => {
                text[at + 1..].find(char::from(next)).map_or(at + 1, |close| at + close + 2)
            }
            b'{' => braces_end(text, at).unwrap_or(at + 1),
            _ => at + 1,
        };
    }
    text.len() + 1
}

/// The end of a template's expression. A brace with no partner nearby is text.
fn braces_end(text: &str, at: usize) -> Option<usize> {
    const REACH: usize = 20_000;
    let mut level = 0;
    let close = text.as_bytes()[at..].iter().take(REACH).position(|&byte| {
        level += i64::from(byte == b'{') - i64::from(byte == b'}');
        level == 0
    });
    close.map(|close| at + close + 1)
}

/// The end of a template block whose text is kept or translated as it stands.
fn template_block_end(rest: &str) -> Option<usize> {
    let name = rest[2..].trim_start_matches(['-', '+', ' ']).split([' ', '%', '-']).next()?;
    if !matches!(name, "raw" | "verbatim" | "trans" | "blocktrans" | "blocktranslate")
        || (name == "trans" && rest[..rest.find("%}")?].contains(['"', '\'']))
    {
        return None;
    }
    let closing = rest.find(&format!("end{name}"))?;
    Some(closing + rest[closing..].find("%}")? + "%}".len())
}
