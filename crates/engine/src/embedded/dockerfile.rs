//! `RUN`, with its continuations and here-documents.

use std::ops::Range;
use std::path::Path;
use std::sync::LazyLock;

use fancy_regex::Regex;
use lintmux_config::language;
use lintmux_text::excerpt::{ExcerptBuilder, Quoting};

use super::lines;
use super::part::Part;

static RUN: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^(?i:\s*(?:onbuild\s+)?run)(?:\s|\\\r?\n|--[a-z]\S*)+").expect("it is a regex")
});
static HERE: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"(?:^|[\s\d])<<-?["']?([A-Za-z_]\w*)["']?"#).expect("it is a regex")
});

pub fn parts(text: &str) -> Vec<Part> {
    // That directive is for Windows, whose shells are not `sh`.
    if text.lines().take(3).any(|line| line.replace(' ', "").eq_ignore_ascii_case("#escape=`")) {
        return Vec::new();
    }
    let is_code =
        |line: &Range<usize>| !matches!(text[line.clone()].trim().chars().next(), None | Some('#'));
    let (mut all, mut parts, mut has_sh) = (lines::within(text, 0..text.len()), Vec::new(), true);
    while let Some(first) = all.find(is_code) {
        let mut own = vec![first.clone()];
        while own.last().is_some_and(|last| text[last.clone()].trim_end().ends_with('\\'))
            && let Some(next) = all.find(is_code)
        {
            own.push(next);
        }
        let whole = &text[first.start..own[own.len() - 1].end];
        let word = whole.split_whitespace().next().unwrap_or_default().to_ascii_uppercase();
        let mut bodies = Vec::new();
        if ["RUN", "COPY", "ADD", "ONBUILD"].contains(&&*word) {
            for here in HERE.captures_iter(whole).flatten() {
                let is_end =
                    |line: &Range<usize>| text[line.clone()].trim_start_matches('\t') == &here[1];
                while let Some(line) = all.next().inspect(|line| bodies.push(line.clone()))
                    && !is_end(&line)
                {}
            }
        }
        match (&*word, RUN.find(whole).ok().flatten()) {
            ("FROM", _) => has_sh = true,
            ("SHELL", _) => has_sh = whole.contains("sh\"") && !whole.contains("pwsh"),
            (_, Some(start)) if has_sh => {
                parts.extend(part(text, first.start, first.start + start.end(), own, bodies))
            }
            _ => {}
        }
    }
    parts
}

/// The command begins at `start`, in one of its `own` lines.
fn part(
    text: &str,
    opener: usize,
    start: usize,
    own: Vec<Range<usize>>,
    mut bodies: Vec<Range<usize>>,
) -> Option<Part> {
    let command = text[start..own.last()?.end].trim();
    // The JSON form is run by no shell.
    serde_json::from_str::<Vec<String>>(command).err()?;
    let words = Vec::from_iter(command.split_whitespace().filter(|word| *word != "-"));
    let script = match words[..] {
        [here] if here.starts_with("<<") => {
            language::of_file(Path::new(""), &text[bodies.first()?.clone()]).or(Some("sh"))
        }
        [program, here] if here.starts_with("<<") => {
            language::of_file(Path::new(""), &format!("#!{program}"))
        }
        _ => None,
    };
    if let Some(language) = script.filter(|_| bodies.len() > 1) {
        bodies.pop();
        let strips_tabs = command.contains("<<-");
        let tabs = |line: &str| {
            if strips_tabs { line.len() - line.trim_start_matches('\t').len() } else { 0 }
        };
        let bodies = bodies.into_iter().map(|line| (line.clone(), line.start + tabs(&text[line])));
        return Part::new(
            language,
            lines::excerpt(text, &Vec::from_iter(bodies), |_| true),
            opener,
        );
    }
    let mut builder = ExcerptBuilder::default();
    for line in own.into_iter().filter(|line| line.end > start).chain(bodies) {
        builder.line(text, line.start.max(start), line.start.max(start)..line.end, Vec::new());
    }
    // A comment would run to the end of the whole instruction.
    builder.end_section(1, Quoting::inline(|new| !new.trim().is_empty() && !new.contains(" # ")));
    Part::new("sh", builder.finish(), opener)
}
