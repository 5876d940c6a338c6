//! One run of a tool on a folder. What it does not take from there is no more linted than by hand.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

use lintmux_config::keys::WalkMode;
use lintmux_config::spec::Caching;
use tokio::sync::OnceCell;

use super::batch;
use super::linter::Linter;
use crate::parse::{self, Walked};
use crate::runner::{Arguments, Copied, Run, version, walk};
use crate::source::Source;
use crate::{Document, Failure, Outcome, Step};

#[derive(Debug)]
pub struct Walk {
    pub step: Arc<Step>,
    pub folder: PathBuf,
    /// The walk of a config further up, which may exclude this one's folder.
    pub outer: Option<Arc<Walk>>,
    pub listing: Arc<Listing>,
    copied: Option<Copied>,
    /// A walk in place says the same whichever files are wanted, so it is made once.
    in_place: OnceCell<Result<Arc<Run>, Failure>>,
}

/// What lintmux's own walk has found.
#[derive(Debug, Default)]
pub struct Listing {
    /// The files that may be reported on, in order.
    pub kept: Vec<PathBuf>,
    /// With those that `--shard`, `--since` and `exclude` leave out.
    pub count: usize,
    /// The tops of the projects among all of those that are not trusted.
    pub untrusted: BTreeSet<PathBuf>,
    /// A few files of a large project, which are likely to be clean.
    pub is_short: bool,
}

impl Walk {
    pub fn new(
        step: Arc<Step>,
        folder: PathBuf,
        outer: Option<Arc<Self>>,
        listing: Arc<Listing>,
    ) -> Self {
        let copied = walk::copy_for(&step);
        Self { step, folder, outer, listing, copied, in_place: OnceCell::new() }
    }

    /// Whether several processes can each take a part of the files.
    pub fn can_be_split(&self) -> bool {
        self.copied == Some(Copied::Sparse)
    }

    /// The result of each of `sources` that the run can vouch for. Each of the others is one that
    /// the tool takes, and needs a run of its own.
    pub async fn lint(&self, sources: Vec<Source>) -> Vec<(PathBuf, Result<Outcome, Failure>)> {
        let documents = Vec::from_iter(sources.iter().map(|source| source.document.clone()));
        if self.are_clean_by_name(&documents).await {
            return documents
                .into_iter()
                .map(|one| (one.path.clone(), Ok(Outcome::clean(one))))
                .collect();
        }
        let Walked { mut findings, mut elsewhere, failure } = self.look(&documents).await;
        let faulty = documents.iter().zip(&findings).filter(|(_, found)| !found.is_empty());
        if let Some(outer) = &self.outer
            && outer.excludes(faulty.map(|(document, _)| document.clone()).collect()).await
        {
            findings.iter_mut().for_each(Vec::clear);
            elsewhere.clear();
        }
        let result = |(source, findings): (Source, Vec<_>)| {
            // The tool's columns do not fit a text that was decoded, or has changed since.
            let fits =
                findings.is_empty() || (source.is_plain_file() && source.document.is_saved());
            let path = source.document.path.clone();
            let result = match failure.clone().filter(|_| findings.is_empty()) {
                Some(failure) => Err(failure),
                None if !fits => return None,
                None => {
                    let elsewhere = std::mem::take(&mut elsewhere);
                    Ok(Outcome { findings, elsewhere, ..Outcome::clean(source.document) })
                }
            };
            Some((path, result))
        };
        sources.into_iter().zip(findings).filter_map(result).collect()
    }

    /// A walk of the whole folder could only take findings away, so clean files can do without it.
    async fn are_clean_by_name(&self, documents: &[Document]) -> bool {
        let is_whole = self.step.spec().lint.walk.iter().any(|walk| walk.mode == WalkMode::Whole);
        if !is_whole || !self.listing.is_short {
            return false;
        }
        let named = batch::lint(self.step.clone(), documents.to_vec()).await;
        named.len() == documents.len() && named.iter().all(|(_, found)| found.is_empty())
    }

    /// Whether the tool finds no fault with any of `documents` as it walks, though it does when it
    /// is made to look at them. Few tools can be asked in any other way what they leave out.
    async fn excludes(&self, documents: Vec<Document>) -> bool {
        if documents.is_empty() {
            return false;
        }
        let walked = self.look(&documents).await;
        if walked.failure.is_some() || walked.findings.iter().any(|found| !found.is_empty()) {
            return false;
        }
        let named = batch::lint(self.step.clone(), documents.clone()).await;
        named.iter().any(|(_, found)| !found.is_empty()) || self.faults_elsewhere(&documents).await
    }

    /// For a tool that keeps to its excludes for named files too: whether it finds fault with one
    /// of the texts when that lies in its working folder.
    async fn faults_elsewhere(&self, documents: &[Document]) -> bool {
        const MAX_TRIES: usize = 3;
        // A tool that reads other files would miss the text's neighbours.
        let tries = if self.step.tool.cues().reads_other_files() { 0 } else { MAX_TRIES };
        for Document { path, text } in documents.iter().take(tries) {
            let path = self.step.root.join(path.file_name().unwrap_or_default());
            let moved =
                Linter::new(self.step.clone()).lint(&Document { path, text: text.clone() }).await;
            if moved.is_ok_and(|outcome| !outcome.findings.is_empty()) {
                return true;
            }
        }
        false
    }

    async fn look(&self, documents: &[Document]) -> Walked {
        let read = async {
            let run = match self.copied {
                Some(_) => self.run(documents).await?,
                None => self.in_place.get_or_init(|| self.run(documents)).await.clone()?,
            };
            self.read(run, documents).await
        };
        let mut walked = read.await.unwrap_or_else(|failure| Walked {
            findings: vec![Vec::new(); documents.len()],
            elsewhere: Vec::new(),
            failure: Some(failure),
        });
        if let Some(failure) = walked.failure.take() {
            walked.failure = Some(version::explain(&self.step, failure).await);
        }
        walked
    }

    async fn run(&self, documents: &[Document]) -> Result<Arc<Run>, Failure> {
        let (step, count) = (&self.step, self.listing.count);
        loop {
            let arguments = Arguments::of(step);
            let mut run =
                walk::run(step, &self.folder, documents, self.copied, count, &arguments).await?;
            // It is kept for long, and other runs must not wait for its share of the memory.
            run.output.room = Default::default();
            let run = Arc::new(run);
            let is_refusal = arguments.are_named_in(&run.words())
                && self
                    .read(run.clone(), documents)
                    .await
                    .is_err_and(|failure| arguments.learn_refusal(&failure));
            if !is_refusal {
                return Ok(run);
            }
        }
    }

    async fn read(&self, run: Arc<Run>, documents: &[Document]) -> Result<Walked, Failure> {
        let (step, listing, documents) =
            (self.step.clone(), self.listing.clone(), documents.to_vec());
        let read = move || {
            // What is not cached with the wanted files would be missed whenever those all are.
            let is_cached = step.spec().lint.cache != Caching::Never;
            parse::read_walk(&step, &run, &documents, if is_cached { &[] } else { &listing.kept })
        };
        tokio::task::spawn_blocking(read).await?
    }
}

/// Whether the step's walk may speak of files that lintmux would not name to it, so that knowing the
/// findings of all its own files does not spare the walk.
pub fn finds_other_kinds(step: &Step) -> bool {
    let lint = &step.spec().lint;
    lint.cache == Caching::Never && lint.walk.iter().any(|walk| walk.mode != WalkMode::Names)
}
