//! The lines that must stay first in a file.

use crate::language::{Language, Quirk, Scanner};
use crate::lines::Lines;

/// How many lines must stay above any new comment.
pub fn length(lines: &Lines, language: &Language) -> usize {
    let is_document =
        matches!(language.scanner, Scanner::Markdown | Scanner::Markup | Scanner::Lines);
    if is_document && let Some(last) = front_matter_end(lines) {
        return if language.quirk == Quirk::ScriptFrontMatter { 1 } else { last + 1 };
    }
    if language.scanner == Scanner::Dockerfile {
        return (0..lines.count())
            .take_while(|&line| is_parser_directive(lines.content(line)))
            .count();
    }
    let first = lines.content(0);
    let mut length = usize::from(
        must_be_first(first) && !(language.scanner == Scanner::Markdown && first.starts_with('#')),
    );
    // An encoding or an editor's mode counts on the first two lines only.
    for line in 0..2 {
        let is_setting = ["coding:", "coding=", "-*-", " vim:"]
            .iter()
            .any(|mark| lines.get(line).contains(mark));
        if is_setting
            && is_comment(lines.content(line), language)
            && (line == 0 || length == 1 || lines.is_blank(0) || is_comment(first, language))
        {
            length = line + 1;
        }
    }
    // More lines for the interpreter that a shebang starts, such as nix-shell's.
    while length > 0 && is_shebang(lines.get(length)) {
        length += 1;
    }
    if first.starts_with("<?xml") && starts_with_ignoring_case(lines.content(1), "<!doctype") {
        length = 2;
    }
    length
}

/// The line that closes the front matter, if the file starts with some.
pub fn front_matter_end(lines: &Lines) -> Option<usize> {
    let open = lines.get(0).trim_end();
    if !matches!(open, "---" | "+++") {
        return None;
    }
    (1..lines.count()).find(|&line| {
        lines.get(line).trim_end() == open || (open == "---" && lines.get(line) == "...")
    })
}

fn must_be_first(line: &str) -> bool {
    let marks = [
        "<?xml",
        "<?php",
        "<!doctype",
        "@charset",
        "#cloud-config",
        "#compdef",
        "#autoload",
        "#%",
        "%&",
        "%!",
        "vim9script",
    ];
    is_shebang(line) || marks.iter().any(|mark| starts_with_ignoring_case(line, mark))
}

fn is_shebang(line: &str) -> bool {
    line.starts_with("#!") && !line.starts_with("#![")
}

fn is_comment(content: &str, language: &Language) -> bool {
    language.comments.iter().any(|marker| content.starts_with(marker.open))
}

fn is_parser_directive(content: &str) -> bool {
    let key =
        content.strip_prefix('#').and_then(|rest| rest.split_once('=')).map(|(key, _)| key.trim());
    key.is_some_and(|key| {
        ["syntax", "escape", "check"].iter().any(|name| key.eq_ignore_ascii_case(name))
    })
}

fn starts_with_ignoring_case(text: &str, prefix: &str) -> bool {
    text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}
