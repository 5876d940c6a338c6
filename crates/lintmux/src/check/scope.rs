//! Which files and lines the user asked about.

use std::ops::Range;
use std::path::{Path, PathBuf};

use lintmux_engine::{Document, Finding, paths};

use super::Options;
use super::options::Shard;
use super::since::Changes;

#[derive(Debug)]
pub struct Scope {
    pub here: PathBuf,
    /// The files and folders that were named, made absolute.
    pub starts: Vec<PathBuf>,
    shard: Option<Shard>,
    changes: Option<Changes>,
}

impl Scope {
    pub fn new(options: &Options) -> anyhow::Result<Self> {
        let here = std::env::current_dir()?;
        let absolute = |path: &PathBuf| paths::resolve(&here, path);
        let starts = match &options.stdin_filename {
            Some(_) if options.paths.iter().any(|path| path != Path::new("-")) => {
                anyhow::bail!("--stdin-filename lints standard input alone, so it takes no paths")
            }
            Some(name) => vec![absolute(name)],
            None if options.paths.is_empty() => vec![here.clone()],
            None => options.paths.iter().map(absolute).collect(),
        };
        let changes = options.since.as_deref().map(|revision| Changes::since(revision, &starts));
        Ok(Self { changes: changes.transpose()?, shard: options.shard, starts, here })
    }

    /// What the user sees a file called.
    pub fn name(&self, file: &Path) -> String {
        let name = paths::relative(file, &self.here);
        name.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    }

    /// Whether the file is, or lies below, one of the paths that were named.
    pub fn reaches(&self, file: &Path) -> bool {
        self.starts.iter().any(|start| file.starts_with(start))
    }

    /// Whether `--shard` and `--since` leave the file in.
    pub fn keeps_file(&self, file: &Path) -> bool {
        self.shard.is_none_or(|shard| shard.holds(&paths::relative(file, &self.here)))
            && self.changes.as_ref().is_none_or(|changes| changes.touch_file(file))
    }

    /// Drops the findings that `--since` leaves out.
    pub fn narrow(&self, document: &Document, findings: &mut Vec<Finding>) {
        if let Some(changes) = &self.changes {
            changes.narrow(document, findings);
        }
    }

    /// The lines that `--since` leaves in, as ranges of the text. `None` when that is all of them.
    pub fn changed_lines(&self, document: &Document) -> Option<Vec<Range<usize>>> {
        self.changes.as_ref()?.ranges(document)
    }

    /// For after files have been written, which moves their lines.
    pub fn refresh(&mut self) -> anyhow::Result<()> {
        self.changes.as_mut().map_or(Ok(()), Changes::refresh)
    }
}
