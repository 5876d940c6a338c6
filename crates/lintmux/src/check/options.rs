//! The command line of `check`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::ValueHint;
use lintmux_engine::job::{Request, Shard};

use super::{progress, report};

#[derive(Debug, clap::Args)]
#[command(
    args_override_self = true,
    after_help = "Exit code: 0 when clean, 1 on findings, 2 when something that should have been linted was not."
)]
pub struct Options {
    /// Files and folders [default: the current folder]
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub(super) paths: Vec<PathBuf>,
    #[command(flatten)]
    pub(super) report: report::Options,
    /// Run only this tool, detected or not (repeatable)
    #[arg(long = "tool", value_name = "NAME", value_delimiter = ',')]
    pub(super) tools: Vec<String>,
    /// Run only the tools that the project has chosen, and fail where they would
    #[arg(long)]
    pub(super) project: bool,
    /// Do not run this tool (repeatable)
    #[arg(long = "skip", value_name = "NAME", value_delimiter = ',')]
    pub(super) skipped: Vec<String>,
    /// Report only findings on lines that are new or changed since this git revision
    #[arg(long, value_name = "REV")]
    pub(super) since: Option<String>,
    /// Apply safe fixes until none is left
    #[arg(long)]
    pub(super) fix: bool,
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

impl Options {
    pub(super) fn request(&self) -> Request {
        let processors =
            || std::thread::available_parallelism().map_or(2, |count| count.get().max(2));
        Request {
            tools: self.tools.clone(),
            skipped: self.skipped.clone(),
            jobs: self.jobs.map_or_else(processors, NonZeroUsize::get),
            uses_cache: !self.no_cache && self.stdin_filename.is_none(),
            is_fixing: self.fix,
            progress: progress::start,
        }
    }
}
