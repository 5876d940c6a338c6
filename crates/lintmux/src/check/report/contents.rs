//! What a report holds, and the flags that choose it.

use std::collections::HashMap;

use lintmux_config::keys::Severity;
use lintmux_engine::job::{Coverage, Reviewed};
use lintmux_engine::{Finding, Text};
use lintmux_text::LineEnds;

use super::entry::Entry;
use super::top;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct Options {
    /// How to print the findings
    #[arg(long, value_enum, default_value = "pretty")]
    pub(super) format: Format,
    /// Exit with 1 only for findings this severe: error, warning, information or hint [default: hint; with --project, each tool's own]
    #[arg(long, value_name = "SEVERITY")]
    pub(super) fail_on: Option<Severity>,
    /// Also print the findings that directives and `rules` hide
    #[arg(long)]
    pub(super) show_suppressed: bool,
    /// Print at most this many findings of one rule; 0 is no limit
    #[arg(long, value_name = "N", default_value = "0")]
    pub(super) max_same: usize,
}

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
    /// GitLab's Code Quality report
    Gitlab,
    /// JUnit's XML, for a CI system's page of tests
    Junit,
}

/// All that a run has to tell.
#[derive(Debug)]
pub struct Report<'a> {
    /// Sorted by name.
    pub files: Vec<Reviewed>,
    pub options: &'a Options,
    pub coverage: Coverage,
    /// How many files `--fix` changed, if it was given.
    pub fixed: Option<usize>,
    /// By `--since` or `--shard`.
    pub is_narrowed: bool,
    /// Everything that should have been linted was.
    pub is_complete: bool,
}

impl Format {
    /// People get the line that the tool itself would name. Programs that take a line to a file,
    /// as Vim and GitHub do, end one only at a line feed.
    fn line_ends(self, finding: &Finding, text: &Text) -> LineEnds {
        let own = finding.tool.spec().output.line_ends;
        match self {
            Self::Pretty | Self::Json | Self::Checkstyle => own.unwrap_or(text.usual_line_ends()),
            Self::Gcc | Self::Sarif | Self::Github | Self::Rdjsonl | Self::Gitlab | Self::Junit => {
                LineEnds::Lf
            }
        }
    }
}

impl Options {
    pub(super) fn fails_for(&self, file: &Reviewed, finding: &Finding) -> bool {
        let own = file.is_as_by_hand.then(|| finding.tool.spec().adoption.fails_on);
        finding.severity <= self.fail_on.or(own).unwrap_or(Severity::Hint)
    }
}

impl Report<'_> {
    pub fn fails(&self) -> bool {
        self.files.iter().any(|file| {
            file.review.shown.iter().any(|finding| self.options.fails_for(file, finding))
        })
    }

    /// The findings of the tools that `--fix` would use.
    pub(super) fn findings_to_fix(&self) -> impl Iterator<Item = &Finding> {
        self.files.iter().flat_map(|file| {
            file.review
                .shown
                .iter()
                .filter(|finding| !file.report_only.contains(&finding.tool.name))
        })
    }

    pub(super) fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.files.iter().flat_map(|file| &file.review.shown)
    }

    /// What the format calls each of the files.
    pub(super) fn names(&self) -> Vec<String> {
        match self.options.format {
            Format::Sarif | Format::Github | Format::Gitlab | Format::Junit => {
                top::names(&self.files)
            }
            _ => self.files.iter().map(|file| file.name.clone()).collect(),
        }
    }

    /// What is printed, in order, and how many findings `--max-same` left out.
    pub(super) fn entries<'a>(&'a self, names: &'a [String]) -> (Vec<Entry<'a>>, usize) {
        let mut entries = Vec::new();
        for (file, name) in self.files.iter().zip(names) {
            let entry = |is_suppressed| {
                move |finding| {
                    let line_ends = self.options.format.line_ends(finding, &file.document.text);
                    Entry { file, name, finding, is_suppressed, line_ends }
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
