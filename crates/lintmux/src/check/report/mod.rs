//! Prints findings, in each of the formats.

mod checkstyle;
mod json;
mod lines;
mod pretty;
mod sarif;
mod summary;

use std::collections::HashMap;
use std::io::{self, BufWriter, Write};
use std::ops::Range;
use std::path::Path;

use anstream::stream::{AsLockedWrite, RawStream};
use anstream::{AutoStream, ColorChoice};
use lintmux_engine::text::{Columns, LineEnds};
use lintmux_engine::{Document, Finding, Position, Review, Text, paths};

use super::Options;
use super::session::Coverage;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// For people: each finding with its source line
    Pretty,
    /// `file:line:column: severity: message`, for an editor's quickfix list
    Gcc,
    /// One JSON object a line
    Json,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// Checkstyle's XML
    Checkstyle,
    /// Annotations in GitHub Actions
    Github,
    /// reviewdog's diagnostics, one a line
    Rdjsonl,
}

/// All that a run has to tell.
#[derive(Debug)]
pub struct Report<'a> {
    /// Sorted by name.
    pub files: Vec<Reviewed>,
    pub options: &'a Options,
    pub coverage: Coverage,
    /// How many files `--fix` changed.
    pub fixed: usize,
    /// Everything that should have been linted was.
    pub is_complete: bool,
}

#[derive(Debug)]
pub struct Reviewed {
    pub name: String,
    pub document: Document,
    pub review: Review,
}

/// A finding that is printed.
#[derive(Clone, Copy)]
struct Entry<'a> {
    file: &'a Reviewed,
    finding: &'a Finding,
    is_suppressed: bool,
    line_ends: LineEnds,
}

impl Format {
    /// People get the line that the tool itself would name. Programs that take a line to a file,
    /// as Vim and GitHub do, end one only at a line feed.
    fn line_ends(self, finding: &Finding, text: &Text) -> LineEnds {
        let own = finding.tool.keys.lint_line_ends;
        match self {
            Self::Pretty | Self::Json | Self::Checkstyle => own.unwrap_or(text.usual_line_ends()),
            Self::Gcc | Self::Sarif | Self::Github | Self::Rdjsonl => LineEnds::Lf,
        }
    }
}

impl Report<'_> {
    pub fn fails(&self) -> bool {
        self.findings().any(|finding| finding.severity <= self.options.fail_on)
    }

    /// `before_summary` prints what should stay in sight, below the findings.
    pub fn print<S: RawStream + AsLockedWrite>(
        &self,
        stream: S,
        before_summary: impl FnOnce() -> io::Result<()>,
    ) -> io::Result<()> {
        let format = self.options.format;
        let has_colour =
            format == Format::Pretty && AutoStream::choice(&stream) != ColorChoice::Never;
        // Without colour there is nothing to strip, and no byte may be.
        let choice = if has_colour { ColorChoice::Always } else { ColorChoice::AlwaysAnsi };
        let out = &mut BufWriter::with_capacity(64 << 10, AutoStream::new(stream, choice));
        let (entries, left_out) = self.entries();
        let mut each = entries.iter();
        match format {
            Format::Pretty => each.try_for_each(|entry| pretty::write(out, entry, has_colour)),
            Format::Gcc => each.try_for_each(|entry| lines::write_gcc(out, entry)),
            Format::Github => each.try_for_each(|entry| lines::write_github(out, entry)),
            Format::Json => each.try_for_each(|entry| json::write(out, entry)),
            Format::Rdjsonl => each.try_for_each(|entry| json::write_reviewdog(out, entry)),
            Format::Sarif => sarif::write(out, &entries, self),
            Format::Checkstyle => checkstyle::write(out, &entries),
        }?;
        out.flush()?;
        before_summary()?;

        if format == Format::Pretty {
            writeln!(out, "{}", summary::line(self, left_out, has_colour))?;
            return out.flush();
        }
        let mut remarks = summary::remarks(self, left_out).into_iter();
        remarks.try_for_each(|remark| writeln!(io::stderr(), "lintmux: {remark}"))
    }

    fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.files.iter().flat_map(|file| &file.review.shown)
    }

    /// What is printed, in order, and how many findings `--max-same` left out.
    fn entries(&self) -> (Vec<Entry<'_>>, usize) {
        let mut entries = Vec::new();
        for file in &self.files {
            let entry = |is_suppressed| {
                move |finding| {
                    let line_ends = self.options.format.line_ends(finding, &file.document.text);
                    Entry { file, finding, is_suppressed, line_ends }
                }
            };
            let suppressed = file.review.suppressed.iter().filter(|_| self.options.show_suppressed);
            let start = entries.len();
            entries.extend(file.review.shown.iter().map(entry(false)));
            entries.extend(suppressed.map(entry(true)));
            entries[start..].sort_by_key(|Entry { finding, .. }| {
                let Finding { range, tool, rule, message, .. } = *finding;
                (range.start, &tool.name, rule, range.end, message)
            });
        }
        let (all, limit) = (entries.len(), self.options.max_same);
        if limit > 0 {
            let mut counts = HashMap::new();
            entries.retain(|&Entry { finding, is_suppressed, .. }| {
                let kind = finding.rule.as_ref().unwrap_or(&finding.message);
                let count = counts.entry((&finding.tool.name, kind, is_suppressed)).or_insert(0);
                *count += 1;
                *count <= limit
            });
        }
        let left_out = all - entries.len();
        (entries, left_out)
    }
}

impl Entry<'_> {
    fn text(&self) -> &Text {
        &self.file.document.text
    }

    /// The finding's start and end, counted from 1.
    fn place(&self, unit: Columns) -> [Position; 2] {
        self.place_in(self.text(), &self.finding.range, unit)
    }

    /// A range's start and end, counted from 1.
    fn place_in(&self, text: &Text, range: &Range<usize>, unit: Columns) -> [Position; 2] {
        [range.start, range.end].map(|offset| {
            let Position { line, column } = text.lines_by(self.line_ends).position(offset, unit);
            Position { line: line + 1, column: column + 1 }
        })
    }

    /// `tool:rule`, as `rules` and directives name it.
    fn selector(&self) -> String {
        let tool = &self.finding.tool.name;
        self.finding.rule.as_ref().map_or_else(|| tool.clone(), |rule| format!("{tool}:{rule}"))
    }

    /// For the formats that have no other way to say that a finding is suppressed.
    fn marked_message(&self) -> String {
        let mark = if self.is_suppressed { " (suppressed)" } else { "" };
        format!("{}{mark}", self.finding.message)
    }

    /// What the user sees another file called, given the name of this one.
    fn name_of(&self, other: &Document) -> String {
        let step = paths::relative(&other.path, self.file.document.folder());
        let name = paths::normalize(&Path::new(&self.file.name).with_file_name(step));
        name.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    }
}
