//! The command line of `check`, and the part of it that `format` has too.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

use clap::ValueHint;
use lintmux_engine::job::{Request, Shard};

use super::{progress, report};

#[derive(Debug, clap::Args)]
#[command(
    args_override_self = true,
    after_help = "Exit code: 0 when clean, 1 on findings, 2 when something that should have been linted was not."
)]
pub struct Options {
    #[command(flatten)]
    pub(super) selection: Selection,
    #[command(flatten)]
    pub(super) report: report::Options,
    /// Run only the tools that the project has chosen, its formatters too, and fail where they would
    #[arg(long)]
    pub(super) project: bool,
    /// Report only the findings that this git revision did not have, on any line
    #[arg(long, value_name = "REV")]
    pub(super) new_since: Option<String>,
    /// Apply safe fixes until none is left
    #[arg(long)]
    pub(super) fix: bool,
}

/// Which files and tools, and how they are run.
#[derive(Debug, clap::Args)]
pub struct Selection {
    /// Files and folders [default: the current folder]
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub(super) paths: Vec<PathBuf>,
    /// Run only this tool, detected or not (repeatable)
    #[arg(long = "tool", value_name = "NAME", value_delimiter = ',')]
    tools: Vec<String>,
    /// Do not run this tool (repeatable)
    #[arg(long = "skip", value_name = "NAME", value_delimiter = ',')]
    skipped: Vec<String>,
    /// Take only files that have changed since this git revision, and report only their changed lines
    #[arg(long, value_name = "REV")]
    pub(super) since: Option<String>,
    /// Take the staged files, as they will be committed
    #[arg(long, conflicts_with = "since")]
    pub(super) staged: bool,
    /// Neither read nor write the cache
    #[arg(long)]
    pub(super) no_cache: bool,
    /// How many tools run at once [default: the number of processors]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Take the I-th of N parts of the files, counted from 1
    #[arg(long, value_name = "I/N")]
    pub(super) shard: Option<Shard>,
    /// Trust the project for this run
    #[arg(long)]
    pub(super) trust: bool,
    /// Take standard input as if it were this file
    #[arg(long, value_name = "PATH", conflicts_with_all = ["since", "shard", "staged"])]
    pub(super) stdin_filename: Option<PathBuf>,
}

impl Selection {
    pub(super) fn request(&self, is_fixing: bool) -> Request {
        Request {
            tools: self.tools.clone(),
            skipped: self.skipped.clone(),
            jobs: self.jobs.map_or_else(Request::usual_jobs, NonZeroUsize::get),
            uses_cache: !self.no_cache && self.stdin_filename.is_none(),
            is_fixing,
            progress: Arc::new(progress::start),
        }
    }

    pub(super) fn is_narrowed(&self) -> bool {
        self.since.is_some() || self.shard.is_some() || self.staged
    }
}
