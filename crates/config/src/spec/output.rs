//! How a linter's output becomes findings, apart from its patterns.

use indexmap::IndexMap;
use lintmux_suppress::Conventions;

use crate::keys::{Columns, LineEnds, Severity, Stream, ToolKeys};

#[derive(Debug)]
pub struct OutputSpec {
    pub stream: OutputStream,
    pub clean_exit: CleanExit,
    /// Besides 0, the codes after which text without a finding is no failure.
    pub exit_codes: Vec<i32>,
    /// `None` leaves the unit to the parser, and the line ends to the text.
    pub columns: Option<Columns>,
    pub line_ends: Option<LineEnds>,
    pub tab_width: Option<usize>,
    /// Added to each line and each column.
    pub line_shift: i64,
    pub column_shift: i64,
    /// The tool's own words for severities, and the severity of a finding without one.
    pub severities: IndexMap<String, String>,
    pub severity: Option<Severity>,
    /// Folders as the tool spells them, longest first, and the real ones.
    pub path_map: Vec<(String, String)>,
    pub prefix: Option<String>,
    pub rule_url: Option<String>,
    pub max_findings: Option<u32>,
    pub suppress: Option<Conventions>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutputStream {
    Stdout,
    Stderr,
    /// Standard error only if standard output is blank.
    Either,
    Both,
}

/// Which findings count after an exit with 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CleanExit {
    NoFinding,
    ThoseWithALine,
    AllFindings,
}

impl OutputSpec {
    pub(super) fn new(keys: &ToolKeys) -> Self {
        let mut path_map = Vec::from_iter(keys.lint_path_map.clone().unwrap_or_default());
        path_map.sort_by_key(|(spelt, _)| std::cmp::Reverse(spelt.len()));
        Self {
            path_map,
            stream: match keys.lint_stream {
                Some(Stream::Stdout) => OutputStream::Stdout,
                Some(Stream::Stderr) => OutputStream::Stderr,
                None if keys.lint_jq.is_some() || keys.lint_output.is_some() => {
                    OutputStream::Either
                }
                None | Some(Stream::Both) => OutputStream::Both,
            },
            clean_exit: match keys.lint_ignore_exit_code {
                Some(false) => CleanExit::NoFinding,
                None => CleanExit::ThoseWithALine,
                Some(true) => CleanExit::AllFindings,
            },
            exit_codes: keys.lint_exit_codes.clone().unwrap_or_default(),
            columns: keys.lint_columns,
            line_ends: keys.lint_line_ends,
            tab_width: keys.lint_tab_width.map(usize::from),
            line_shift: -i64::from(keys.lint_offset.unwrap_or(0)),
            column_shift: keys.lint_offset_columns.unwrap_or(0).into(),
            severities: keys.lint_category_map.clone().unwrap_or_default(),
            severity: keys.lint_severity,
            prefix: keys.prefix.clone(),
            rule_url: keys.lint_rule_url.clone(),
            max_findings: keys.max_findings,
            suppress: keys.conventions.clone(),
        }
    }
}
