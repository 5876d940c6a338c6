//! A job on all the files of a scope, each linted once: what `lintmux check` does.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use lintmux_config::ToolId;
use lintmux_config::keys::Auto;
use lintmux_config::spec::LintInput;
use lintmux_text::excerpt::Excerpt;
use tokio::runtime::Handle;

use super::baseline::Baseline;
use super::files::{File, Job, ToolResult};
use super::request::{Request, is_among};
use super::scheduler::Scheduler;
use super::scope::Scope;
use super::task::{FileId, RunKey, Task};
use super::walk::{Listing, finds_other_kinds};
use super::walks::Walks;
use crate::embedded::notebook;
use crate::parse::builtin;
use crate::plan::IgnoreFiles;
use crate::source::{self, Loaded, Origin, Source};
use crate::store::{CacheKey, CacheSlot, DiskCache};
use crate::{Document, Failure, Finding, Ignored, Plan, Planner, Review, Step, TreePlace, paths};

/// Tools are run once this much text waits for them, so that a large tree is never all in memory.
pub const MAX_WAITING_BYTES: usize = 128 << 20;

/// It blocks, so it belongs on a thread other than the runtime's.
#[derive(Debug)]
pub struct Check {
    pub request: Request,
    pub scope: Scope,
    pub planner: Planner,
    pub job: Job<()>,
    pub coverage: Coverage,
    /// Something that should have been done was not.
    pub errors: BTreeSet<String>,
    pub warnings: BTreeSet<String>,
    /// Why fixing left files alone, though nothing went wrong.
    pub unfixed: BTreeMap<String, Vec<PathBuf>>,
    /// By the file in the work tree: the findings that are old, and so stay unfixed.
    pub baselines: HashMap<PathBuf, Arc<Baseline>>,
    pub(crate) fix_failures: Vec<(PathBuf, Arc<Step>, Failure)>,
    /// What tools said while they fixed each file, with a hash of the text that they saw.
    pub(crate) known: HashMap<PathBuf, (blake3::Hash, BTreeMap<ToolId, Vec<Finding>>)>,
    pub(crate) runtime: Handle,
    pub(crate) cache: Option<DiskCache>,
    pub(super) cache_slots: HashMap<RunKey, CacheSlot>,
    /// Each plan that was met, by its address, with the steps that are to run.
    plans: HashMap<usize, (Arc<Plan>, Steps)>,
    pub(super) walks: Walks,
    pub(crate) ignore_files: IgnoreFiles,
    pub(super) waiting_bytes: usize,
}

type Steps = Arc<[Arc<Step>]>;

/// What was linted, and with what.
#[derive(Clone, Debug, Default)]
pub struct Coverage {
    pub files: usize,
    pub tools: BTreeSet<String>,
    /// Some tool did more than the search for conflict markers, which any text file gets.
    pub has_linter: bool,
    pub formatted_files: usize,
    pub formatters: BTreeSet<String>,
    /// The files that were left out on purpose, by the reason.
    pub ignored: BTreeMap<Ignored, Vec<PathBuf>>,
}

#[derive(Debug)]
pub struct Reviewed {
    pub name: String,
    pub document: Document,
    pub review: Review,
    /// Only the project's own tools ran, so each finding fails the check only if it fails its tool.
    pub is_as_by_hand: bool,
    /// The tools that `--fix` would not use on it.
    pub report_only: Vec<String>,
    /// The cells, if it is a notebook.
    pub cells: Option<Excerpt>,
}

impl Coverage {
    pub fn with_formatters(&self) -> Self {
        let (tools, files) = (&self.tools | &self.formatters, self.files.max(self.formatted_files));
        Self {
            tools,
            files,
            has_linter: self.has_linter || self.formatted_files > 0,
            ..self.clone()
        }
    }
}

impl Check {
    pub fn new(request: Request, scope: Scope, planner: Planner, runtime: Handle) -> Self {
        let (coverage, errors, warnings, unfixed, fix_failures, known, cache_slots, plans) =
            Default::default();
        let cache = request.uses_cache.then(|| DiskCache::open(request.is_fixing)).flatten();
        let job = Job::new(Scheduler::new(request.jobs));
        Self {
            request,
            scope,
            planner,
            job,
            coverage,
            errors,
            warnings,
            unfixed,
            baselines: HashMap::new(),
            fix_failures,
            known,
            runtime,
            cache,
            cache_slots,
            plans,
            walks: Walks::default(),
            ignore_files: IgnoreFiles::default(),
            waiting_bytes: 0,
        }
    }

    /// The files of the scope, but for those that `exclude` matches.
    pub fn find_files(&mut self) -> Vec<PathBuf> {
        let mut walk = self.scope.walk();
        for (path, cause) in &walk.errors {
            if self.scope.starts.contains(path) || !self.planner.excludes(&path.join("*")) {
                self.cannot_read(path, cause);
            }
        }
        self.warnings.extend(walk.warnings);
        let is_short = self.scope.is_short_list;
        let (count, mut untrusted) =
            (walk.files.len().max(self.scope.least_count()), BTreeSet::new());
        for files in walk.files.chunk_by(|a, b| a.parent() == b.parent()) {
            let project = self.planner.project_of(&files[0]);
            untrusted.extend((!project.is_trusted).then(|| project.root.clone()));
        }
        walk.files.retain(|file| self.scope.keeps_file(file) && !self.excludes(file));
        self.walks.listing =
            Arc::new(Listing { kept: walk.files.clone(), count, untrusted, is_short });
        walk.files
    }

    /// Whether `exclude` matches the file, which is then noted.
    pub fn excludes(&mut self, file: &Path) -> bool {
        let is_excluded = self.planner.excludes(file);
        if is_excluded {
            self.coverage.ignored.entry(Ignored::Excluded).or_default().push(file.to_owned());
        }
        is_excluded
    }

    pub fn lint_files(&mut self, files: &[PathBuf]) -> io::Result<()> {
        let mut count = 0;
        for (file, loaded) in self.read(files)? {
            match loaded {
                Ok(Loaded::Text(source)) => self.add(source),
                Ok(Loaded::TooLarge(start)) => self.refuse(&start.document),
                Ok(Loaded::Binary) => {}
                Err(error) => self.cannot_read(&file, &paths::cause(&error)),
            }
            if self.waiting_bytes > MAX_WAITING_BYTES {
                self.run_waiting()?;
            }
            count += 1;
        }
        if count < files.len() {
            return Err(io::Error::other("reading was cut short by a fault in lintmux"));
        }
        self.run_waiting()
    }

    /// Lints text that its file need not hold.
    pub fn lint_unsaved(&mut self, file: &Path, bytes: Vec<u8>) -> io::Result<()> {
        let is_too_large =
            bytes.len() as u64 > self.planner.project_of(file).config.max_size_of(file).0;
        let source = Source::from_bytes(file.to_owned(), bytes, Origin::Buffer);
        if is_too_large {
            self.refuse(&source.document)
        } else {
            self.add(source)
        }
        self.run_waiting()
    }

    /// Every plan that some file had.
    pub fn plans(&self) -> impl Iterator<Item = &Arc<Plan>> {
        self.plans.values().map(|(plan, _)| plan)
    }

    /// Saves the cache, and gives the files that have something to show, sorted by name.
    pub fn finish(&mut self) -> Vec<Reviewed> {
        if let Some(cache) = self.cache.take() {
            let folder = cache.folder().display().to_string();
            if let Err(error) = cache.save() {
                let cause = paths::cause(&error.kind().into());
                self.warnings.insert(format!("the cache in {folder} cannot be written: {cause}"));
            }
        }
        // A tool that fails to lint fails to fix for the same reason, in other words.
        for (file, step, failure) in std::mem::take(&mut self.fix_failures) {
            let key = RunKey::new(&FileId::Path(file.clone()), &step);
            if !self.job.failures.has(&key) {
                self.job.failures.record(key, &step, &file, &failure);
            }
        }
        let reviewed = |file: &File<()>| {
            let (document, mut review) = (file.document().clone(), file.review(None));
            builtin::encoding::give_way(&mut review.shown);
            for findings in [&mut review.shown, &mut review.suppressed] {
                findings.retain(|finding| !is_among(&finding.tool, &self.request.skipped));
                self.scope.narrow(&document, findings);
            }
            let has_findings = !review.shown.is_empty() || !review.suppressed.is_empty();
            if let Some(tree) = &self.scope.tree {
                let findings = review.shown.iter_mut().chain(&mut review.suppressed);
                findings.for_each(|finding| move_out_of(tree, finding));
            }
            has_findings.then(|| Reviewed {
                name: self.scope.name(&document.path),
                cells: file.plan.is_notebook().then(|| notebook::cells(&document.text)).flatten(),
                document: Document { path: self.scope.real(&document.path), ..document },
                review,
                is_as_by_hand: file.plan.project.config.auto() == Auto::Project,
                report_only: file
                    .plan
                    .linters()
                    .filter(|step| !file.plan.lets_fix(&step.tool))
                    .map(|step| step.tool.name.clone())
                    .collect(),
            })
        };
        // A workspace tool may speak of any file.
        let is_asked_about = |file: &&File<()>| self.scope.holds(&file.document().path);
        let mut files =
            Vec::from_iter(self.job.files.values().filter(is_asked_about).filter_map(reviewed));
        files.sort_by(|a, b| a.name.cmp(&b.name));
        files
    }

    pub(crate) fn read(
        &mut self,
        files: &[PathBuf],
    ) -> io::Result<impl Iterator<Item = (PathBuf, io::Result<Loaded>)> + use<>> {
        let with_limit =
            |file: &PathBuf| (file.clone(), self.planner.project_of(file).config.max_size_of(file));
        source::read_ahead(files.iter().map(with_limit).collect())
    }

    /// The document's plan, and the steps of it that are to run.
    pub(crate) fn plan(&mut self, document: &Document) -> (Arc<Plan>, Steps) {
        let plan = self.planner.plan(document);
        let known = self.plans.entry(Arc::as_ptr(&plan).addr()).or_insert_with(|| {
            let steps: Steps =
                plan.linters().filter(|step| self.request.wants(&step.tool)).cloned().collect();
            let installed = steps.iter().filter(|step| step.missing.is_none());
            self.coverage.tools.extend(installed.map(|step| step.tool.name.clone()));
            self.coverage.has_linter |= steps.iter().any(|step| self.request.is_linter(step));
            (plan, steps)
        });
        known.clone()
    }

    /// The step's place in the cache, and what is there. `key` is the source's, once it is needed.
    pub(crate) fn cached(
        &mut self,
        step: &Arc<Step>,
        source: &Source,
        key: &OnceCell<CacheKey>,
    ) -> (Option<CacheSlot>, Option<Vec<Finding>>) {
        // The key does not say which other encoding a tool would find on disk.
        let (is_plain, document) = (source.is_plain_file(), &source.document);
        let sees_bytes = step.tool.reads_saved_files_only() || source.has_mark();
        let cache = self.cache.as_mut().filter(|_| is_plain || !sees_bytes);
        // Nor which of the directives that set options count.
        let cache = cache.filter(|_| step.ranges(document).is_none());
        let (Some(cache), Origin::File { is_executable }) = (cache, source.origin) else {
            return (None, None);
        };
        let new_key = || CacheKey::new(&step.project, document, is_plain, is_executable);
        let walked =
            step.spec().lint.walk.as_ref().and_then(|_| self.scope.walked_from(&document.path));
        let slot = cache.slot(step, || {
            let key = *key.get_or_init(new_key);
            walked.map_or(key, |folder| key.in_walk(&step.project, folder))
        });
        (slot, slot.and_then(|slot| cache.get(slot, step, document)))
    }

    fn add(&mut self, source: Source) {
        let (document, (plan, steps)) = (&source.document, self.plan(&source.document));
        self.coverage.files += usize::from(!steps.is_empty());
        if let Some(reason) = plan.ignored {
            self.coverage.ignored.entry(reason).or_default().push(document.path.clone());
        }
        let known = self.known.remove(&document.path).filter(|_| !source.has_mark());
        let known = known.filter(|(hash, _)| *hash == blake3::hash(document.text.as_bytes()));
        let mut known = known.map(|(_, findings)| findings).unwrap_or_default();

        let (id, key) = (FileId::Path(document.path.clone()), OnceCell::new());
        let (mut file, mut is_waiting) = (File::new(source.clone(), plan, ()), false);
        for step in steps.iter() {
            if self.ignore_files.exclude(step, &document.path) {
                continue;
            }
            // Behind a launcher, a file's name may lead to the work tree's text.
            let is_blind = self.scope.tree.is_some() && step.spec().process.sees_no_copies;
            if is_blind && !step.tool.reads_stdin() {
                let name = &step.tool.name;
                self.errors.insert(format!(
                    "{name} reads files behind a launcher, and so cannot see a git tree"
                ));
                continue;
            }
            let source =
                &source.clone().with_origin(if is_blind { Origin::Buffer } else { source.origin });
            let start =
                step.spec().lint.walk.as_ref().and_then(|_| self.scope.walked_from(&document.path));
            let walk = start
                .filter(|_| source.is_file())
                .and_then(|start| self.walks.find(step, document, start, &mut self.planner));
            // Only a fixer has been kept to the files that its tool would take.
            let is_fixer = step.tool.can_fix() && file.plan.lets_fix(&step.tool);
            let spares_walk = is_fixer && (self.scope.is_narrowed() || !finds_other_kinds(step));
            let is_known_true = !step.tool.lints_workspace() && (walk.is_none() || spares_walk);
            let (slot, cached) = self.cached(step, source, &key);
            let at_once = || {
                let findings = match step.spec().lint.input {
                    LintInput::Builtin(kind) => {
                        builtin::check(kind, step, document.clone()).findings
                    }
                    // What a workspace tool said of other files has not been kept.
                    _ => known.remove(&step.tool.id()).filter(|_| is_known_true)?,
                };
                slot.zip(self.cache.as_mut())
                    .into_iter()
                    .for_each(|(slot, cache)| cache.put(slot, step, &findings));
                Some(findings)
            };
            let run = RunKey::new(&id, step);
            if let Some(findings) = cached.or_else(at_once) {
                file.results.insert(
                    run,
                    ToolResult { tool: step.tool.clone(), findings, is_current: true },
                );
                walk.inspect(|walk| self.walks.spare(*walk));
            } else {
                self.cache_slots.extend(slot.map(|slot| (run, slot)));
                let task = Task::on_file(step.clone(), source.clone());
                match walk {
                    Some(walk) => self.walks.add(walk, task),
                    None => self.job.scheduler.submit(task, |_| Instant::now()),
                }
                is_waiting = true;
            }
        }
        if let Some(finding) = builtin::encoding::check(&source, &file.plan)
            .filter(|_| steps.iter().any(|step| self.request.is_linter(step)))
        {
            let (run, tool) =
                (RunKey { unit: id.clone(), tool: finding.tool.id() }, finding.tool.clone());
            file.results
                .insert(run, ToolResult { tool, findings: vec![finding], is_current: true });
        }
        self.waiting_bytes += if is_waiting { document.text.len() } else { 0 };
        if is_waiting || (!steps.is_empty() && is_worth_keeping(&file)) {
            // A workspace tool may have spoken of it before its turn came.
            let earlier =
                self.job.files.remove(&id).into_iter().flat_map(|earlier| earlier.results);
            file.results.extend(earlier);
            self.job.files.insert(id, file);
        }
    }

    /// A large data file, which no linter is for, does not fail the run.
    fn refuse(&mut self, start: &Document) {
        let (plan, steps) = self.plan(start);
        let (name, limit) = (self.scope.name(&start.path), plan.project.config.max_file_size());
        let message = format!("{name} was not linted: it is larger than {limit} (`max-file-size`)");
        let has_linter = steps.iter().any(|step| self.request.is_linter(step));
        let messages = if has_linter { &mut self.errors } else { &mut self.warnings };
        messages.extend(steps.first().map(|_| message));
    }

    pub(crate) fn cannot_read(&mut self, path: &Path, cause: &str) {
        self.errors.insert(format!("cannot read {}: {cause}", self.scope.name(path)));
    }
}

/// Makes a finding in a git tree speak of the work tree's paths.
fn move_out_of(tree: &TreePlace, finding: &mut Finding) {
    finding.message = tree.with_real_paths(&finding.message);
    for document in finding.related.iter_mut().filter_map(|related| related.document.as_mut()) {
        document.path = tree.outside(&document.path);
    }
}

/// Even with no finding, a directive may turn out to be unused.
pub(super) fn is_worth_keeping(file: &File<()>) -> bool {
    file.results.values().any(|result| !result.findings.is_empty())
        || file.document().text.contains("lintmux")
}
