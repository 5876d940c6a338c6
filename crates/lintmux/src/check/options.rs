//! The command line of `check`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::ValueHint;
use lintmux_config::Tool;
use lintmux_config::keys::Severity;

use super::report::Format;

#[derive(Debug, clap::Args)]
#[command(
    args_override_self = true,
    after_help = "Exit code: 0 when clean, 1 on findings, 2 when something that should have been linted was not."
)]
pub struct Options {
    /// Files and folders [default: the current folder]
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub(super) paths: Vec<PathBuf>,
    /// How to print the findings
    #[arg(long, value_enum, default_value = "pretty")]
    pub(super) format: Format,
    /// Exit with 1 only for findings this severe: error, warning, information or hint
    #[arg(long, value_name = "SEVERITY", default_value = "hint")]
    pub(super) fail_on: Severity,
    /// Run only this tool, detected or not (repeatable)
    #[arg(long = "tool", value_name = "NAME", value_delimiter = ',')]
    pub(super) tools: Vec<String>,
    /// Do not run this tool (repeatable)
    #[arg(long = "skip", value_name = "NAME", value_delimiter = ',')]
    pub(super) skipped: Vec<String>,
    /// Report only findings on lines that are new or changed since this git revision
    #[arg(long, value_name = "REV")]
    pub(super) since: Option<String>,
    /// Apply safe fixes until none is left
    #[arg(long)]
    pub(super) fix: bool,
    /// Also print the findings that directives and `rules` hide
    #[arg(long)]
    pub(super) show_suppressed: bool,
    /// Print at most this many findings of one rule; 0 is no limit
    #[arg(long, value_name = "N", default_value = "0")]
    pub(super) max_same: usize,
    /// Neither read nor write the cache
    #[arg(long)]
    pub(super) no_cache: bool,
    /// How many tools run at once [default: the number of processors]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Lint the I-th of N parts of the files, counted from 1
    #[arg(long, value_name = "I/N")]
    pub(super) shard: Option<Shard>,
    /// Trust the project for this run
    #[arg(long)]
    pub(super) trust: bool,
    /// Lint standard input as if it were this file
    #[arg(long, value_name = "PATH", conflicts_with_all = ["since", "shard"])]
    pub(super) stdin_filename: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug)]
pub struct Shard {
    number: u64,
    count: u64,
}

impl Options {
    pub(super) fn jobs(&self) -> usize {
        let processors =
            || std::thread::available_parallelism().map_or(2, |count| count.get().max(2));
        self.jobs.map_or_else(processors, NonZeroUsize::get)
    }

    /// Whether `--tool` and `--skip` let the tool run.
    pub(super) fn wants(&self, tool: &Tool) -> bool {
        (self.tools.is_empty() || is_among(tool, &self.tools)) && !self.skips(tool)
    }

    pub(super) fn skips(&self, tool: &Tool) -> bool {
        is_among(tool, &self.skipped)
    }
}

impl Shard {
    /// It goes by the name alone, so that jobs agree even if one of them has a file more.
    pub fn holds(self, name: &Path) -> bool {
        let name = name.to_string_lossy().replace('\\', "/");
        let hash = blake3::hash(name.as_bytes());
        let number = hash.as_bytes()[..8].iter().fold(0, |sum, byte| sum << 8 | u64::from(*byte));
        number % self.count + 1 == self.number
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse = || {
            let (number, count) = text.split_once('/')?;
            let (number, count) = (number.parse().ok()?, count.parse().ok()?);
            (1..=count).contains(&number).then_some(Self { number, count })
        };
        parse().ok_or("it must be I/N with I from 1 to N, such as 2/4")
    }
}

fn is_among(tool: &Tool, names: &[String]) -> bool {
    names.iter().any(|name| tool.names().contains(&name.as_str()))
}
