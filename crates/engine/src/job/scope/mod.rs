//! Which files and lines the user asked about.

mod shard;
mod since;
mod walk;

use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

pub use shard::Shard;
use since::Changes;
use walk::Walk;

use crate::{Document, Finding, TreePlace, paths};

/// A list of up to this many files is short. Its folders are taken to hold at least as many.
const SHORT_LIST: usize = 256;

#[derive(Clone, Debug)]
pub struct Scope {
    pub here: PathBuf,
    /// The files and folders that were named, made absolute.
    pub starts: Vec<PathBuf>,
    shard: Option<Shard>,
    changes: Option<Changes>,
    /// If set, no other file is in it. Sorted.
    only: Option<Vec<PathBuf>>,
    /// Its files are a few of a large project, and likely to be clean.
    pub(super) is_short_list: bool,
    /// The git tree that its paths lie in, if not the work tree.
    pub tree: Option<TreePlace>,
}

impl Scope {
    /// With `since`, only what has changed since that git revision is in it.
    pub fn new(named: &[PathBuf], since: Option<&str>, shard: Option<Shard>) -> io::Result<Self> {
        let here = std::env::current_dir()?;
        let mut starts = Vec::from_iter(named.iter().map(|path| paths::resolve(&here, path)));
        starts.extend(named.is_empty().then(|| here.clone()));
        let changes = since.map(|revision| Changes::since(revision, &starts)).transpose();
        let changes = changes.map_err(|error| io::Error::other(format!("--since: {error}")))?;
        Ok(Self { here, starts, shard, changes, only: None, is_short_list: false, tree: None })
    }

    /// Those of the work tree's `files` that lie in this scope, as they are in `tree`.
    pub fn only(&self, files: &[PathBuf], tree: Option<&TreePlace>) -> Self {
        let place = |path: &PathBuf| {
            let real = self.real(path);
            tree.map(|tree| tree.inside(&real)).unwrap_or(real)
        };
        let mut only = Vec::from_iter(files.iter().map(place));
        only.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
        only.dedup();
        // A folder above the repository holds all of it.
        let start = |path: &PathBuf| match tree {
            Some(tree) if tree.real.starts_with(path) => tree.folder.clone(),
            _ => place(path),
        };
        let (here, starts) = (self.here.clone(), self.starts.iter().map(start).collect());
        Self {
            here,
            starts,
            shard: self.shard,
            changes: None,
            is_short_list: only.len() <= SHORT_LIST,
            only: Some(only),
            tree: tree.cloned(),
        }
    }

    /// The same, with other `starts` in the work tree, and no shard.
    pub(super) fn starting_at(&self, starts: Vec<PathBuf>) -> Self {
        Self {
            here: self.here.clone(),
            starts,
            shard: None,
            changes: None,
            only: None,
            is_short_list: false,
            tree: None,
        }
    }

    /// Where a path of its own is in the work tree.
    pub fn real(&self, path: &Path) -> PathBuf {
        self.tree.as_ref().map_or_else(|| path.to_owned(), |tree| tree.outside(path))
    }

    /// How many files its folders hold at least, for all that is known without a walk.
    pub(super) fn least_count(&self) -> usize {
        if self.only.is_some() { SHORT_LIST } else { 0 }
    }

    pub(super) fn walk(&self) -> Walk {
        match &self.only {
            Some(files) => walk::among(&self.starts, files),
            None => walk::walk(&self.starts),
        }
    }

    /// What the user sees a file called.
    pub fn name(&self, file: &Path) -> String {
        let name = paths::relative(&self.real(file), &self.here);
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
        self.shard.is_some() || self.changes.is_some() || self.only.is_some()
    }

    /// Whether `--shard` and `--since` leave the file in.
    pub fn keeps_file(&self, file: &Path) -> bool {
        self.shard.is_none_or(|shard| shard.holds(&paths::relative(&self.real(file), &self.here)))
            && self.only.as_ref().is_none_or(|only| {
                only.binary_search_by(|own| own.as_os_str().cmp(file.as_os_str())).is_ok()
            })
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
