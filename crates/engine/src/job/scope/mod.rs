//! Which files and lines the user asked about.

mod git;
mod shard;
mod since;
mod walk;

use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

pub use shard::Shard;
use since::Changes;
use walk::Walk;

use crate::{Document, Finding, paths};

#[derive(Debug)]
pub struct Scope {
    pub here: PathBuf,
    /// The files and folders that were named, made absolute.
    pub starts: Vec<PathBuf>,
    shard: Option<Shard>,
    changes: Option<Changes>,
}

impl Scope {
    /// With `since`, only what has changed since that git revision is in it.
    pub fn new(named: &[PathBuf], since: Option<&str>, shard: Option<Shard>) -> io::Result<Self> {
        let here = std::env::current_dir()?;
        let mut starts = Vec::from_iter(named.iter().map(|path| paths::resolve(&here, path)));
        starts.extend(named.is_empty().then(|| here.clone()));
        let changes = since.map(|revision| Changes::since(revision, &starts)).transpose()?;
        Ok(Self { here, starts, shard, changes })
    }

    pub(super) fn walk(&self) -> Walk {
        walk::walk(&self.starts)
    }

    /// What the user sees a file called.
    pub fn name(&self, file: &Path) -> String {
        let name = paths::relative(file, &self.here);
        name.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    }

    /// Whether the file is, or lies below, one of the paths that were named, and is left in.
    pub(super) fn holds(&self, file: &Path) -> bool {
        self.starts.iter().any(|start| file.starts_with(start)) && self.keeps_file(file)
    }

    /// The folder in which the file was met, unless the user named the file itself.
    pub(crate) fn walked_from(&self, file: &Path) -> Option<&Path> {
        let starts = self.starts.iter().filter(|start| file.starts_with(start));
        starts.max().filter(|start| *start != file).map(PathBuf::as_path)
    }

    pub(super) fn is_narrowed(&self) -> bool {
        self.shard.is_some() || self.changes.is_some()
    }

    /// Whether `--shard` and `--since` leave the file in.
    pub fn keeps_file(&self, file: &Path) -> bool {
        self.shard.is_none_or(|shard| shard.holds(&paths::relative(file, &self.here)))
            && self.changes.as_ref().is_none_or(|changes| changes.touch_file(file))
    }

    /// Drops the findings that `--since` leaves out.
    pub fn narrow(&self, document: &Document, findings: &mut Vec<Finding>) {
        if let Some(lines) = self.changed_lines(document) {
            findings.retain(|finding| finding.reaches(&lines, &document.text));
        }
    }

    /// The lines that `--since` leaves in, as ranges of the text. `None` when that is all of them.
    pub fn changed_lines(&self, document: &Document) -> Option<Vec<Range<usize>>> {
        self.changes.as_ref()?.ranges(document)
    }

    /// For after files have been written, which moves their lines.
    pub fn refresh(&mut self) -> io::Result<()> {
        self.changes.as_mut().map_or(Ok(()), Changes::refresh)
    }
}
