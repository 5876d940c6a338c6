//! `<script>` and `<style>`.

use std::ops::Range;
use std::sync::LazyLock;

use fancy_regex::Regex;
use lintmux_text::excerpt::{ExcerptBuilder, Quoting};

use super::lines;
use super::part::Part;

/// A comment, or any start tag: an attribute of another may hold what looks like a script.
static TAG: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"<!--(?s:.*?)-->|<([a-z][a-z0-9-]*)((?:"[^"]*"|'[^']*'|[^>"'])*)>"#)
        .expect("it is a regex")
});
static KIND: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"\s(?:type|lang)\s*=\s*["']?([^\s"';]+)"#).expect("it is a regex")
});

pub fn parts(text: &str) -> Vec<Part> {
    let (lower, mut at, mut parts) = (text.to_ascii_lowercase(), 0, Vec::new());
    while let Ok(Some(tag)) = TAG.captures(&lower[at..])
        && let Some(whole) = tag.get(0)
    {
        let opener = at + whole.start();
        at += whole.end();
        let name = tag.get(1).map_or("", |name| name.as_str());
        if !["script", "style", "textarea", "title"].contains(&name) {
            continue;
        }
        let Some(length) = lower[at..].find(&format!("</{name}")) else { break };
        let kind = KIND.captures(&tag[2]).ok().flatten().map(|found| found[1].to_owned());
        let language = match (name, kind.as_deref().and_then(|kind| kind.rsplit(['/', '+']).next()))
        {
            ("script", None | Some("module" | "javascript" | "ecmascript")) => "javascript",
            ("script", Some("json" | "importmap")) => "json",
            ("script", Some("ts" | "typescript")) => "typescript",
            ("style", kind) => kind.unwrap_or("css"),
            _ => "",
        };
        parts.extend(part(text, language, at..at + length, opener));
        at += length;
    }
    parts
}

fn part(text: &str, language: &str, body: Range<usize>, opener: usize) -> Option<Part> {
    let mut all = Vec::from_iter(lines::within(text, body));
    let is_blank = |line: &Range<usize>| text[line.clone()].trim().is_empty();
    let starts_own_line = is_blank(all.first()?);
    all.drain(..usize::from(starts_own_line));
    all.pop_if(|last| is_blank(last));
    let can_hold = |new: &str| {
        ["</script", "</style", "<!--"].iter().all(|end| !new.to_ascii_lowercase().contains(end))
    };
    if !starts_own_line {
        let mut builder = ExcerptBuilder::default();
        all.into_iter().for_each(|line| builder.line(text, line.start, line, Vec::new()));
        builder.end_section(1, Quoting::inline(can_hold));
        return Part::new(language, builder.finish(), opener);
    }
    let filled = all.iter().filter(|line| !is_blank(line));
    let depth = filled.map(|line| lines::indentation(&text[line.clone()])).min()?;
    let all = Vec::from_iter(all.into_iter().map(|line| (line.clone(), line.start + depth)));
    Part::new(language, lines::excerpt(text, &all, can_hold), opener)
}
