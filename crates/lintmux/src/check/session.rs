//! Takes files through their tools, and keeps what those said until it is reviewed.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use lintmux_config::ToolId;
use lintmux_config::keys::Builtin;
use lintmux_engine::cache::{Cache, FileKey, Slot};
use lintmux_engine::job::{self, Task};
use lintmux_engine::{Finding, Plan, Planner, Step, ToolFindings, batch, paths, review};
use tokio::runtime::Handle;

use super::Options;
use super::linted::Linted;
use super::notices::Notices;
use super::progress::{self, Progress};
use super::report::Reviewed;
use super::scope::Scope;
use super::source::Source;
use super::workspace::WorkspaceRuns;

/// Tools are run once this much text waits for them, so that a large tree is never all in memory.
pub const MAX_WAITING_BYTES: usize = 128 << 20;

type Steps = Arc<[Arc<Step>]>;

/// It blocks, so it belongs on a thread other than the runtime's.
#[derive(Debug)]
pub struct Session {
    pub options: Options,
    pub scope: Scope,
    pub notices: Notices,
    pub planner: Planner,
    pub coverage: Coverage,
    pub runtime: Handle,
    /// What tools said while they fixed each file, with a hash of the text that they saw.
    pub known: HashMap<PathBuf, (blake3::Hash, BTreeMap<ToolId, Vec<Finding>>)>,
    cache: Option<Cache>,
    /// Each plan that was met, by its address, with the steps that are to run.
    plans: HashMap<usize, (Arc<Plan>, Steps)>,
    /// A file with neither findings nor directives is not kept.
    linted: BTreeMap<PathBuf, Linted>,
    workspace: WorkspaceRuns,
    waiting: Waiting,
}

/// What was linted, and with what.
#[derive(Clone, Debug, Default)]
pub struct Coverage {
    pub files: usize,
    pub tools: BTreeSet<String>,
    /// Some tool did more than the search for conflict markers, which any text file gets.
    pub has_linter: bool,
}

#[derive(Debug, Default)]
struct Waiting {
    files: Vec<Linted>,
    /// Each with the number of its file, and its place in the cache.
    tasks: Vec<(usize, Option<Slot>, Task)>,
    bytes: usize,
}

impl Session {
    pub fn new(options: Options, scope: Scope, planner: Planner, runtime: Handle) -> Self {
        let has_cache = !options.no_cache && options.stdin_filename.is_none();
        Self {
            cache: has_cache.then(|| Cache::open(options.fix)).flatten(),
            options,
            scope,
            planner,
            runtime,
            notices: Notices::default(),
            coverage: Coverage::default(),
            known: HashMap::new(),
            plans: HashMap::new(),
            linted: BTreeMap::new(),
            workspace: WorkspaceRuns::default(),
            waiting: Waiting::default(),
        }
    }

    pub fn read(
        &mut self,
        files: &[PathBuf],
    ) -> io::Result<impl Iterator<Item = io::Result<Option<Source>>> + use<>> {
        let with_limit = |file: &PathBuf| {
            let limit = self.planner.project_of(file).config.max_file_size();
            (file.clone(), limit)
        };
        Source::read_ahead(files.iter().map(with_limit).collect())
    }

    pub fn lint_files(&mut self, files: &[PathBuf]) -> anyhow::Result<()> {
        let sources = self.read(files)?;
        let mut unread = files.iter();
        for (source, file) in sources.zip(unread.by_ref()) {
            match source {
                Ok(Some(source)) => self.add(source, true),
                Ok(None) => {}
                Err(error) => self.cannot_read(file, &paths::cause(&error)),
            }
            if self.waiting.bytes > MAX_WAITING_BYTES {
                self.run_waiting()?;
            }
        }
        anyhow::ensure!(unread.next().is_none(), "reading was cut short by a fault in lintmux");
        self.run_waiting()
    }

    /// Lints text that its file need not hold.
    pub fn lint_unsaved(&mut self, file: &Path, bytes: Vec<u8>) -> anyhow::Result<()> {
        let limit = self.planner.project_of(file).config.max_file_size();
        self.add(Source::from_bytes(file, bytes, limit), false);
        self.run_waiting()
    }

    pub fn cannot_read(&mut self, path: &Path, cause: &str) {
        self.notices.error(format!("cannot read {}: {cause}", self.scope.name(path)));
    }

    /// The files that have something to show, sorted by name.
    pub fn review(&mut self) -> Vec<Reviewed> {
        let mut shares = self.workspace.shares();
        shares.retain(|file, _| self.scope.reaches(file) && self.scope.keeps_file(file));
        // A workspace tool may speak of a file that was clean otherwise, or that is no source.
        let unseen = shares.iter().filter(|(file, _)| !self.linted.contains_key(**file));
        let unseen: Vec<Linted> = unseen
            .filter_map(|(_, shares)| shares.first())
            .map(|(_, document, _)| Linted::new((*document).clone(), self.planner.plan(document)))
            .collect();

        let mut files = Vec::new();
        for linted in self.linted.values().chain(&unseen) {
            let Linted { document, plan, .. } = linted;
            let shares = shares.get(&*document.path).map_or(&[][..], Vec::as_slice);
            let shared = linted.merge(shares, &self.workspace);
            let tools = linted.findings.iter().chain(&shared).map(|(tool, findings)| {
                ToolFindings { tool, findings: findings.iter().collect(), is_current: true }
            });
            let mut review = review(plan, &document.text, &Vec::from_iter(tools), None);
            for findings in [&mut review.shown, &mut review.suppressed] {
                findings.retain(|finding| !self.options.skips(&finding.tool));
                self.scope.narrow(document, findings);
            }
            if !review.shown.is_empty() || !review.suppressed.is_empty() {
                files.push(Reviewed {
                    name: self.scope.name(&document.path),
                    document: document.clone(),
                    review,
                });
            }
        }
        files.sort_by(|a, b| a.name.cmp(&b.name));
        files
    }

    /// For the end, when no run will be done again.
    pub fn finish(&mut self) {
        if let Some(cache) = self.cache.take() {
            let folder = cache.folder().display().to_string();
            if let Err(error) = cache.save() {
                let cause = paths::cause(&error.kind().into());
                self.notices.warning(format!("the cache in {folder} cannot be written: {cause}"));
            }
        }
        for (run, failure) in self.workspace.failures() {
            let place = if run.step.is_shared() { &run.step.root } else { &run.document.path };
            self.notices.failure(place, &run.step, failure.clone());
        }
    }

    fn add(&mut self, source: Source, is_from_disk: bool) {
        let plan = self.planner.plan(&source.document);
        let steps = self.steps(&plan);
        if steps.is_empty() {
            return;
        }
        if source.is_too_large {
            return self.refuse(&source.document.path, &steps);
        }
        self.coverage.files += 1;

        let mut linted = Linted::new(source.document.clone(), plan);
        let (file, tasks_before) = (self.waiting.files.len(), self.waiting.tasks.len());
        let document = &source.document;
        let known = self.known.remove(&document.path);
        let known = known.filter(|(hash, _)| *hash == blake3::hash(document.text.as_bytes()));
        let mut known = known.map(|(_, findings)| findings).unwrap_or_default();
        for step in steps.iter() {
            if step.tool.lints_workspace() && step.tool.keys.lint_builtin.is_none() {
                linted.workspace_runs.push(self.workspace.ask(step, document));
                continue;
            }
            let (slot, cached) = self.cached(step, &source);
            if let Some(findings) = cached {
                linted.findings.push((step.tool.clone(), findings));
            } else if let Some(findings) = known.remove(&step.tool.id()) {
                self.record(&mut linted, step, slot, findings);
            } else if let Some(findings) = batch::check_builtin(step, document) {
                self.record(&mut linted, step, slot, findings);
            } else {
                let task = Task {
                    step: step.clone(),
                    document: document.clone(),
                    is_saved: is_from_disk && source.is_plain,
                };
                self.waiting.tasks.push((file, slot, task));
            }
        }
        if self.waiting.tasks.len() > tasks_before {
            self.waiting.bytes += linted.document.text.len();
            self.waiting.files.push(linted);
        } else {
            self.keep(linted);
        }
    }

    /// The step's place in the cache, and what is there.
    pub fn cached(
        &mut self,
        step: &Arc<Step>,
        source: &Source,
    ) -> (Option<Slot>, Option<Vec<Finding>>) {
        // The key does not say which other encoding a tool would find on disk.
        let is_keyed = source.is_plain || !step.tool.reads_saved_files_only();
        let Some(cache) = self.cache.as_mut().filter(|_| is_keyed) else {
            return (None, None);
        };
        let Source { document, is_plain, is_executable, key, .. } = source;
        let new_key = || FileKey::new(&step.project, document, *is_plain, *is_executable);
        let slot = cache.slot(step, || *key.get_or_init(new_key));
        (slot, slot.and_then(|slot| cache.get(slot, step, document)))
    }

    pub fn steps(&mut self, plan: &Arc<Plan>) -> Arc<[Arc<Step>]> {
        let (_, steps) = self.plans.entry(Arc::as_ptr(plan).addr()).or_insert_with(|| {
            if plan.ignored.is_none() {
                self.notices.plan(plan, &self.options);
            }
            let wanted = plan.linters().filter(|step| self.options.wants(&step.tool));
            let steps: Arc<[_]> = wanted.cloned().collect();
            for step in steps.iter().filter(|step| step.missing.is_none()) {
                self.coverage.tools.insert(step.tool.name.clone());
            }
            self.coverage.has_linter |= steps.iter().any(|step| is_linter(step, &self.options));
            (plan.clone(), steps)
        });
        steps.clone()
    }

    /// A large data file, which no linter is for, does not fail the run.
    fn refuse(&mut self, file: &Path, steps: &[Arc<Step>]) {
        let limit = self.planner.project_of(file).config.max_file_size();
        let name = self.scope.name(file);
        let message = format!("{name} was not linted: it is larger than {limit} (`max-file-size`)");
        match steps.iter().any(|step| is_linter(step, &self.options)) {
            true => self.notices.error(message),
            false => self.notices.warning(message),
        }
    }

    fn run_waiting(&mut self) -> anyhow::Result<()> {
        let Waiting { mut files, tasks, .. } = std::mem::take(&mut self.waiting);
        let (runs, mut all): (Vec<usize>, Vec<Task>) = (self.workspace.waiting())
            .map(|(number, run)| {
                let task = Task {
                    step: run.step.clone(),
                    document: run.document.clone(),
                    is_saved: false,
                };
                (number, task)
            })
            .unzip();
        all.extend(tasks.iter().map(|(.., task)| task.clone()));
        if all.is_empty() {
            return Ok(());
        }
        // As a task of the runtime, it is dropped with it, and that ends its processes.
        let jobs = self.options.jobs();
        let running = self.runtime.spawn(async move {
            let (mut progress, done) = (Progress::new(all.len()), AtomicUsize::new(0));
            let mut ticks = tokio::time::interval(progress::TICK);
            let mut work = std::pin::pin!(job::run(all, jobs, &done));
            loop {
                tokio::select! {
                    answers = &mut work => return answers,
                    _ = ticks.tick() => progress.show(done.load(Ordering::Relaxed)),
                }
            }
        });
        let mut answers = self.runtime.block_on(running)?.into_iter();

        for (number, answer) in runs.into_iter().zip(answers.by_ref()) {
            self.workspace.answer(number, answer);
        }
        for ((file, slot, task), answer) in tasks.into_iter().zip(answers) {
            let Task { step, document, is_saved } = task;
            match answer {
                Ok(outcome) => {
                    // A tool that read the file for itself may have read a newer one.
                    let is_sure = || {
                        Arc::ptr_eq(&outcome.document.text, &document.text)
                            && (!is_saved || document.is_saved())
                    };
                    let slot = slot.filter(|_| is_sure());
                    let mut findings = outcome.findings;
                    Finding::carry(&mut findings, &outcome.document.text, &document.text);
                    self.record(&mut files[file], &step, slot, findings);
                }
                Err(failure) => self.notices.failure(&document.path, &step, failure),
            }
        }
        files.into_iter().for_each(|linted| self.keep(linted));
        Ok(())
    }

    fn record(
        &mut self,
        linted: &mut Linted,
        step: &Step,
        slot: Option<Slot>,
        findings: Vec<Finding>,
    ) {
        if let Some((slot, cache)) = slot.zip(self.cache.as_mut()) {
            cache.put(slot, step, &findings);
        }
        linted.findings.push((step.tool.clone(), findings));
    }

    fn keep(&mut self, linted: Linted) {
        let has_findings = linted.findings.iter().any(|(_, findings)| !findings.is_empty());
        // Standard input cannot be read again for a workspace tool's findings.
        if has_findings
            || self.options.stdin_filename.is_some()
            || linted.document.text.contains("lintmux")
        {
            self.linted.insert(linted.document.path.clone(), linted);
        }
    }
}

fn is_linter(step: &Step, options: &Options) -> bool {
    step.tool.keys.lint_builtin != Some(Builtin::ConflictMarkers) || !options.tools.is_empty()
}
