//! A finding for people: the message, its place, and the source with the range underlined.
//!
//! Not annotate-snippets, which takes 17 µs for a finding that takes 2 µs here. On 50,000 findings
//! that would make the whole run three times as long.

use std::io::{self, Write};
use std::ops::Range;

use anstyle::{AnsiColor, Style};
use lintmux_config::keys::Severity;
use lintmux_text::{Columns, LineEnds, Text};
use unicode_width::UnicodeWidthStr;

use super::entry::Entry;
use crate::escape::{self, for_terminal};

/// Of a longer line, only the part around the finding is shown.
const MAX_CHARACTERS: usize = 140;
const CHARACTERS_BEFORE: usize = 40;
/// Of a range with more lines, the middle is left out.
const MAX_LINES: usize = 4;
const TAB: &str = "    ";

/// The text that is shown for a finding: its file's, or its cell's.
struct Marked<'a> {
    text: &'a Text,
    range: &'a Range<usize>,
    line_ends: LineEnds,
}

pub fn write(out: &mut impl Write, entry: &Entry<'_>, has_colour: bool) -> io::Result<()> {
    let (finding, cell) = (entry.finding, entry.in_cell());
    let (text, range) =
        cell.as_ref().map_or((entry.text(), &finding.range), |(_, text, range)| (text, range));
    let source = Marked { text, range, line_ends: entry.line_ends };
    let accent = match entry.is_suppressed {
        true => Style::new().dimmed(),
        false => colour(finding.severity),
    };
    let [accent, bold, dim, frame] =
        [accent, Style::new().bold(), Style::new().dimmed(), AnsiColor::Blue.on_default().bold()]
            .map(|style| if has_colour { style } else { Style::new() });
    let lines = shown_lines(&source);
    let digits = lines.last().map_or(1, |last| (last + 1).ilog10() as usize + 1);
    let margin = " ".repeat(digits);

    let mut message = finding.message.lines().map(for_terminal);
    let [start, _] = entry.place(Columns::Chars);
    writeln!(
        out,
        "{accent}{}{}{accent:#}{bold}: {}{bold:#} {dim}[{}]{dim:#}",
        if entry.is_suppressed { "suppressed " } else { "" },
        finding.severity,
        message.next().unwrap_or_default(),
        for_terminal(&entry.selector()),
    )?;
    let name = for_terminal(entry.name);
    let place = cell.as_ref().map(|(number, ..)| format!(" (cell {number})")).unwrap_or_default();
    writeln!(out, "{margin}{frame}-->{frame:#} {name}:{}:{}{place}", start.line, start.column)?;

    let mut next = lines.first().copied();
    for &line in &lines {
        if next.replace(line + 1) != Some(line) {
            writeln!(out, "{margin} {frame}:{frame:#}")?;
        }
        let (source, marked) = excerpt(&source, line);
        writeln!(out, "{frame}{:digits$} |{frame:#} {}", line + 1, for_terminal(&source))?;
        if !marked.is_empty() || line == lines[0] {
            let (gap, marks) = (" ".repeat(marked.start), "^".repeat(marked.len().max(1)));
            writeln!(out, "{margin} {frame}|{frame:#} {gap}{accent}{marks}{accent:#}")?;
        }
    }

    for line in message.filter(|line| !line.trim().is_empty()) {
        writeln!(out, "{margin} {frame}={frame:#} {line}")?;
    }
    for (label, note) in notes(entry) {
        writeln!(out, "{margin} {frame}={frame:#} {bold}{label}:{bold:#} {}", for_terminal(&note))?;
    }
    writeln!(out)
}

pub fn colour(severity: Severity) -> Style {
    let colour = match severity {
        Severity::Error => AnsiColor::Red,
        Severity::Warning => AnsiColor::Yellow,
        Severity::Information => AnsiColor::Cyan,
        Severity::Hint => AnsiColor::Green,
    };
    colour.on_default().bold()
}

fn shown_lines(source: &Marked<'_>) -> Vec<usize> {
    let Range { start, end } = *source.range;
    let line_of = |at| source.text.lines_by(source.line_ends).position(at, Columns::Bytes).line;
    let (first, last) = (line_of(start), line_of(end.saturating_sub(1).max(start)));
    match last - first < MAX_LINES {
        true => (first..=last).collect(),
        false => vec![first, first + 1, last],
    }
}

/// A line as it is printed, and the screen cells in it that the finding covers.
fn excerpt(&Marked { text, range, line_ends }: &Marked<'_>, line: usize) -> (String, Range<usize>) {
    let line = text.lines_by(line_ends).line(line).unwrap_or_default();
    let start = match range.start < line.start {
        true => line.end - text[line.clone()].trim_start().len(),
        false => range.start.min(line.end),
    };
    let end = range.end.clamp(start, line.end);

    let is_long = text[line.clone()].chars().nth(MAX_CHARACTERS).is_some();
    let cut = text[line.start..start].char_indices().nth_back(CHARACTERS_BEFORE);
    let from = cut.filter(|_| is_long).map_or(line.start, |(at, _)| line.start + at);
    let cut = text[from..line.end].char_indices().nth(MAX_CHARACTERS);
    let to = cut.map_or(line.end, |(at, _)| from + at);

    let mut shown = String::from(if from > line.start { "…" } else { "" });
    let [before, through, _] = [from..start, start..end.min(to), end.min(to)..to].map(|part| {
        for c in text[part].chars() {
            match c {
                '\t' => shown.push_str(TAB),
                _ => shown.push(escape::visible(c)),
            }
        }
        shown.width()
    });
    if to < line.end {
        shown.push('…');
    }
    (shown, before..through)
}

fn notes(entry: &Entry<'_>) -> Vec<(&'static str, String)> {
    let finding = entry.finding;
    let mut notes = Vec::new();
    for related in &finding.related {
        let other = related.document.as_ref();
        let name = other.map_or_else(|| entry.name.to_owned(), |other| entry.name_of(other));
        let text = other.map_or(entry.text(), |other| &other.text);
        let [start, _] = entry.place_in(text, &related.range, Columns::Chars);
        let message = related.message.replace('\n', " ");
        notes.push(("note", format!("{name}:{}:{}: {message}", start.line, start.column)));
    }
    let title = |fix: &lintmux_engine::Fix| Some(fix.title.as_ref()?.replace('\n', " "));
    match finding.fixes.iter().find(|fix| fix.is_safe) {
        Some(fix) => {
            notes.push(("fix", title(fix).unwrap_or_else(|| "available with --fix".to_owned())))
        }
        None => notes.extend(finding.fixes.iter().find_map(title).map(|title| ("help", title))),
    }
    notes.extend(finding.url.clone().map(|url| ("see", url)));
    notes
}
