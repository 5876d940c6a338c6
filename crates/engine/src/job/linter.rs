//! One linter on one file, run after run: from the cache or the runner, and through the parser.

use std::hash::{Hash, Hasher};
use std::pin::Pin;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use lintmux_config::spec::{Caching, LintInput};
use lintmux_text::TextMap;

use super::parts::Parts;
use crate::parse::{self, builtin};
use crate::runner::{Arguments, Invocation, Launch, Passed, Run, Runner, Subject, version};
use crate::source::Source;
use crate::store::MemoryCache;
use crate::{Document, Failure, Finding, Outcome, Step, fault};

/// Dropping a run's future ends its processes.
#[derive(Debug)]
pub struct Linter {
    pub(crate) runner: Runner,
    cache: Option<Arc<MemoryCache>>,
    /// One for each set of values that directives gave the tool's options in the last text.
    with_values: Mutex<Vec<(Passed, Arc<Self>)>>,
    /// Set if the step is for the parts of a host, with the linter of one part.
    parts: Option<Box<(Parts, Linter)>>,
}

/// Tells work on another thread that its run has been dropped.
#[derive(Default)]
struct CancelOnDrop(Arc<AtomicBool>);

/// Lets `Hash` feed a hash that is wide enough never to collide.
struct Digest(blake3::Hasher);

impl Linter {
    pub fn new(step: Arc<Step>) -> Self {
        Self::with_cache(step, None)
    }

    pub(crate) fn with_cache(step: Arc<Step>, cache: Option<Arc<MemoryCache>>) -> Self {
        let with_linter = |parts: Parts| {
            let linter = Self::with_cache(parts.step.clone(), cache.clone());
            Box::new((parts, linter))
        };
        let parts = Parts::new(&step).map(with_linter);
        let cache = cache.filter(|_| step.spec().lint.cache == Caching::DiskAndMemory);
        Self { runner: Runner::new(step), cache, parts, with_values: Mutex::default() }
    }

    pub fn step(&self) -> &Arc<Step> {
        &self.runner.step
    }

    pub async fn lint(&self, document: &Document) -> Result<Outcome, Failure> {
        self.lint_source(&Source::buffer(document.clone())).await
    }

    /// The command that lints `subject`.
    pub fn launch(&self, subject: &Subject) -> Result<Launch, Failure> {
        self.runner.launch(&Invocation::on(self.step(), vec![subject.clone()], Vec::new()))
    }

    pub(crate) async fn lint_source(&self, source: &Source) -> Result<Outcome, Failure> {
        let (step, mut outcome) = (self.step(), self.lint_once(source).await?);
        let Some(ranges) = step.ranges(&outcome.document) else { return Ok(outcome) };
        let passed = Passed::all(step, &source.document.path, &ranges.sets).await?;
        let mut runs = Vec::new();
        for linter in self.linters_for(passed) {
            let Some(linter) = linter else {
                runs.push(outcome.findings.clone());
                continue;
            };
            let Outcome { document, mut findings, .. } = linter.lint_once(source).await?;
            Finding::carry(&mut findings, &document.text, &outcome.document.text);
            runs.push(findings);
        }
        outcome.findings = super::ranges::merge(&ranges, runs, &step.tool);
        Ok(outcome)
    }

    /// `None` stands for this one, where the values change nothing.
    fn linters_for(&self, all: Vec<Passed>) -> Vec<Option<Arc<Self>>> {
        let mut known = self.with_values.lock().unwrap_or_else(PoisonError::into_inner);
        let (step, earlier) = (self.step(), std::mem::take(&mut *known));
        let linter = |passed: Passed| {
            if passed.arguments == step.spec().process.arguments {
                return None;
            }
            let same = earlier.iter().find(|(other, _)| other.arguments == passed.arguments);
            let new = || Arc::new(Self::with_cache(passed.step(step), self.cache.clone()));
            let linter = same.map_or_else(new, |(_, linter)| linter.clone());
            known.push((passed, linter.clone()));
            Some(linter)
        };
        all.into_iter().map(linter).collect()
    }

    async fn lint_once(&self, source: &Source) -> Result<Outcome, Failure> {
        let cached = self.cache.as_ref().and_then(|cache| Some((cache, self.cache_key(source)?)));
        if let Some(findings) = cached.and_then(|(cache, key)| cache.get(key)) {
            return Ok(Outcome { findings, ..Outcome::clean(source.document.clone()) });
        }
        let mut outcome = self.lint_with_run(source).await.1?;
        super::mark::look_at(self.step(), source, &mut outcome.findings).await;
        // If a file changed during the run, nobody knows which version the tool read.
        if let Some((cache, key)) = cached.filter(|(_, key)| self.cache_key(source) == Some(*key)) {
            cache.put(key, &outcome.findings);
        }
        Ok(outcome)
    }

    /// Lints without the cache. It also gives the last process that came to an end of its own.
    #[doc(hidden)]
    pub async fn lint_with_run(
        &self,
        source: &Source,
    ) -> (Option<Arc<Run>>, Result<Outcome, Failure>) {
        let (step, document) = (self.step(), source.document.clone());
        fault::point("run", &document.text);
        if let Err(failure) = step.check_size(&document) {
            return (None, Err(failure));
        }
        if let Some((parts, linter)) = self.parts.as_deref() {
            let lint = |part| linter.lint_part(part);
            return (None, parts.lint(step, &linter.runner, &document, lint).await);
        }
        if let LintInput::Builtin(kind) = step.spec().lint.input {
            let step = step.clone();
            let check = tokio::task::spawn_blocking(move || builtin::check(kind, &step, document));
            return (None, check.await.map_err(Failure::from));
        }
        loop {
            let (arguments, was_warm) = (Arguments::of(step), self.runner.is_warm());
            let (run, result) = match self.runner.run(source).await {
                Ok(Some((run, map))) => {
                    let run = Arc::new(run);
                    (Some(run.clone()), self.read(run, &document, map).await)
                }
                Ok(None) => (None, Ok(Outcome::clean(document.clone()))),
                Err(failure) => (None, Err(failure)),
            };
            match &result {
                // The wait itself may be to blame, so only a cold run's failure is believed.
                Err(
                    Failure::Killed { .. } | Failure::Exited { .. } | Failure::Unreadable { .. },
                ) if was_warm => {}
                Err(failure) if arguments.learn_refusal(failure) => {}
                Err(failure) => return (run, Err(version::explain(step, failure.clone()).await)),
                Ok(_) => return (run, result),
            }
        }
    }

    fn lint_part(
        &self,
        part: Document,
    ) -> Pin<Box<dyn Future<Output = Result<Outcome, Failure>> + Send + '_>> {
        Box::pin(async move { self.lint(&part).await })
    }

    /// Reads the output of a run on `map`'s derived text into findings in its original.
    pub(crate) async fn read(
        &self,
        run: Arc<Run>,
        linted: &Document,
        map: TextMap,
    ) -> Result<Outcome, Failure> {
        let guard = CancelOnDrop::default();
        let (step, cancelled) = (self.step().clone(), guard.0.clone());
        let was_on_disk = step.tool.reads_saved_files_only() && run.replacements.is_empty();
        let given = Document { path: linted.path.clone(), text: map.derived.clone() };
        let parse = move || parse::read(&step, &run, given, cancelled);
        let mut outcome = tokio::task::spawn_blocking(parse).await??;
        outcome.findings.retain_mut(|finding| finding.map_back(&map));
        outcome.document.text = map.original;

        // In a saved file that is not plain UTF-8, the tool counted other bytes than the text's.
        let elsewhere = outcome.elsewhere.iter_mut().map(|(file, findings)| (&*file, findings));
        for (file, findings) in elsewhere.chain([(&outcome.document, &mut outcome.findings)]) {
            if was_on_disk && findings.iter().any(|one| !one.fixes.is_empty()) && !file.is_saved() {
                findings.iter_mut().for_each(|finding| finding.fixes.clear());
            }
        }
        Ok(outcome)
    }

    fn cache_key(&self, source: &Source) -> Option<blake3::Hash> {
        let (mut digest, document) = (Digest(blake3::Hasher::new()), &source.document);
        let (conditions, text) = (self.runner.conditions(document)?, source.for_tools().derived);
        (self.step().tool.id(), conditions, &document.path, text.as_str()).hash(&mut digest);
        Some(digest.0.finalize())
    }
}

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.store(true, Ordering::SeqCst);
    }
}

impl Hasher for Digest {
    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(&self) -> u64 {
        self.0.finalize().as_bytes().first_chunk().map_or(0, |bytes| u64::from_le_bytes(*bytes))
    }
}
