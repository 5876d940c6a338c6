//! Formats the files of a [`Check`]: `lintmux format`, and the part of `check --project` that
//! reports a file which a formatter would change.

use std::collections::{HashMap, HashSet};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::keys::{Auto, Severity};

use super::choose::{formatters, is_demanded};
use super::options::FormatOptions;
use super::{batch, run};
use crate::actions::fix::{Note, at_most, not_own};
use crate::actions::write;
use crate::job::{Check, File, FileId, RunKey, Task, ToolResult};
use crate::runner::resident;
use crate::source::{Loaded, Origin, Source};
use crate::store::{CacheKey, CacheSlot};
use crate::{Document, Failure, Finding, Plan, Step, paths};

/// So many files are in memory at once, and progress is told after them.
const CHUNK: usize = 128;
/// With fewer runs, a resident host would be ready only when they are over.
const WORTH_A_HOST: usize = 12;

#[derive(Debug)]
pub struct Reformatted {
    pub old: Source,
    pub new: Source,
    /// The first formatter that changed it.
    step: Arc<Step>,
    plan: Arc<Plan>,
}

/// A file's formatters, each with its place in the cache.
struct Chain {
    source: Source,
    plan: Arc<Plan>,
    steps: Vec<(Arc<Step>, Option<CacheSlot>)>,
}

impl Check {
    /// Gives each file that its formatters would change to `take`.
    pub fn format_files(
        &mut self,
        files: &[PathBuf],
        mut take: impl FnMut(&mut Self, Reformatted) -> io::Result<()>,
    ) -> io::Result<()> {
        self.format_with(files, |_, _| true, &mut take)
    }

    /// Formats text that its file need not hold.
    pub fn format_unsaved(
        &mut self,
        file: &Path,
        bytes: Vec<u8>,
    ) -> io::Result<Option<Reformatted>> {
        let source = Source::from_bytes(file.to_owned(), bytes, Origin::Buffer);
        let chain = self.chain(source, &|_, _| true);
        Ok(self.run_chains(Vec::from_iter(chain))?.pop())
    }

    /// Returns whether the file has been written.
    pub fn write_formatted(&mut self, Reformatted { old, new, .. }: &Reformatted) -> bool {
        let path = &old.document.path;
        let written = write::replace(path, old.bytes(), new.bytes());
        written.inspect_err(|error| self.cannot_format(path, &paths::cause(error))).is_ok()
    }

    /// Where only the project's own lint runs, adds a finding for each file that it has not formatted.
    pub fn find_unformatted(&mut self, files: &[PathBuf]) -> io::Result<()> {
        let is_own_lint =
            |file: &&PathBuf| self.planner.project_of(file).config.auto() == Auto::Project;
        let files = Vec::from_iter(files.iter().filter(is_own_lint).cloned());
        self.format_with(&files, is_demanded, &mut |check, Reformatted { old, new, step, plan }| {
            let edits = lintmux_text::word_edits(&old.document.text, &new.document.text);
            let range = edits.first().map_or(0..0, |edit| edit.range.clone());
            let (tool, id) = (step.tool.clone(), FileId::Path(old.document.path.clone()));
            let message =
                format!("{} would change this file. `lintmux format` does that", tool.name);
            let findings =
                vec![Finding::new(tool.clone(), range, Severity::Error, Some("format"), message)];
            let file =
                check.job.files.entry(id.clone()).or_insert_with(|| File::new(old, plan, ()));
            let new = || ToolResult { tool: tool.clone(), findings: Vec::new(), is_current: true };
            file.results
                .entry(RunKey { unit: id, tool: tool.id() })
                .or_insert_with(new)
                .findings
                .extend(findings);
            Ok(())
        })
    }

    fn format_with(
        &mut self,
        files: &[PathBuf],
        is_wanted: impl Fn(&Plan, &Step) -> bool,
        take: &mut dyn FnMut(&mut Self, Reformatted) -> io::Result<()>,
    ) -> io::Result<()> {
        let (mut progress, mut foreign) = ((self.request.progress)(), HashMap::new());
        let (mut chains, mut hosts) = (Vec::new(), None);
        for (index, (path, loaded)) in self.read(files)?.enumerate() {
            let chain = match loaded {
                Ok(Loaded::Text(source) | Loaded::TooLarge(source)) => {
                    self.chain(source, &is_wanted)
                }
                Ok(Loaded::Binary) => None,
                Err(error) => {
                    self.cannot_read(&path, &paths::cause(&error));
                    None
                }
            };
            let start = self.scope.walked_from(&path).zip(chain.as_ref());
            match start.and_then(|(start, chain)| not_own(&path, &chain.plan, start, &mut foreign))
            {
                Some(Note::Error(cause)) => self.cannot_format(&path, &cause),
                Some(Note::Warning(_)) => {}
                None => chains.extend(chain),
            }
            if chains.len() == CHUNK || index + 1 == files.len() {
                if chains.len() >= WORTH_A_HOST && !resident::is_enabled() {
                    hosts = Some(resident::enable());
                }
                self.run_chains(std::mem::take(&mut chains))?
                    .into_iter()
                    .try_for_each(|one| take(self, one))?;
                progress(index + 1, files.len());
            }
        }
        drop(hosts);
        Ok(())
    }

    /// `None` if the source has no formatter, or all of them are known to leave it as it is.
    fn chain(&mut self, source: Source, is_wanted: &dyn Fn(&Plan, &Step) -> bool) -> Option<Chain> {
        let (document, plan) = (&source.document, self.plan(&source.document).0);
        let mut steps = if plan.ignored.is_none() { formatters(&plan) } else { Vec::new() };
        steps.retain(|step| {
            self.request.wants(&step.tool)
                && is_wanted(&plan, step)
                && !self.ignore_files.exclude(step, &document.path)
        });
        steps.first()?;
        self.coverage.formatted_files += 1;
        self.coverage.formatters.extend(steps.iter().map(|step| step.tool.name.clone()));
        let limit = plan.project.config.max_file_size();
        if source.is_file() && document.path.metadata().is_ok_and(|file| file.len() > limit.0) {
            self.cannot_format(
                &document.path,
                &format!("it is larger than {limit} (`max-file-size`)"),
            );
            return None;
        }
        let mut cache = self.cache.as_mut().filter(|_| source.is_plain_file());
        let key = || CacheKey::new(&plan.project, document, true, false).of_formatting();
        let steps = Vec::from_iter(steps.into_iter().map(|step| {
            let slot = cache.as_mut().and_then(|cache| cache.slot(&step, key));
            (step, slot)
        }));
        let is_known = |(step, slot): &(Arc<Step>, Option<CacheSlot>)| {
            slot.zip(cache.as_mut())
                .is_some_and(|(slot, cache)| cache.get(slot, step, document).is_some())
        };
        (!steps.iter().all(is_known)).then_some(Chain { source, plan, steps })
    }

    fn run_chains(&mut self, chains: Vec<Chain>) -> io::Result<Vec<Reformatted>> {
        let (count, jobs) = (chains.len(), self.request.jobs);
        // As a task of the runtime, it is dropped with it, and that ends its processes.
        let running = self.runtime.spawn(async move {
            let tasks = chains.iter().flat_map(Chain::tasks).collect();
            let unchanged = Arc::new(batch::unchanged(tasks, jobs).await);
            let run = |chain: Chain| {
                let unchanged = unchanged.clone();
                async move { (chain.run(&unchanged).await, chain) }
            };
            at_most(jobs, chains.into_iter().map(run).collect()).await
        });
        let (results, mut changed) = (self.runtime.block_on(running)?, Vec::new());
        if results.len() < count {
            return Err(io::Error::other("formatting was cut short by a fault in lintmux"));
        }
        for (result, Chain { source: old, plan, steps }) in results {
            let path = &old.document.path;
            match result {
                Err((step, failure)) => {
                    self.job.failures.record(
                        RunKey::new(&FileId::Path(path.clone()), &step),
                        &step,
                        path,
                        &failure,
                    );
                }
                Ok(None) => {
                    for (step, slot) in &steps {
                        slot.zip(self.cache.as_mut())
                            .into_iter()
                            .for_each(|(slot, cache)| cache.put(slot, step, &[]));
                    }
                }
                Ok(Some((step, text))) => match old.with_text(text, old.has_mark()) {
                    Ok(new) if new.bytes() == old.bytes() => {}
                    Ok(new) => changed.push(Reformatted { old, new, step, plan }),
                    Err(cause) => self.cannot_format(path, &cause),
                },
            }
        }
        changed
            .sort_by(|a, b| a.old.document.path.as_os_str().cmp(b.old.document.path.as_os_str()));
        Ok(changed)
    }

    fn cannot_format(&mut self, path: &Path, cause: &str) {
        self.errors.insert(format!("cannot format {}: {cause}", self.scope.name(path)));
    }
}

impl Chain {
    fn tasks(&self) -> Vec<Task> {
        self.steps
            .iter()
            .map(|(step, _)| Task::on_file(step.clone(), self.source.clone()))
            .collect()
    }

    /// The first step that changes the text, and the text after the last. The `unchanged` runs are
    /// known to leave the first text as it is.
    async fn run(
        &self,
        unchanged: &HashSet<RunKey>,
    ) -> Result<Option<(Arc<Step>, String)>, (Arc<Step>, Failure)> {
        let (map, options) = (self.source.for_tools(), FormatOptions::default());
        let mut current =
            Document { path: self.source.document.path.clone(), text: map.derived.clone() };
        let mut first = None;
        for (step, format) in
            self.steps.iter().filter_map(|(step, _)| Some((step, step.spec().format.as_ref()?)))
        {
            let key = RunKey::new(&FileId::Path(current.path.clone()), step);
            if first.is_none() && unchanged.contains(&key) {
                continue;
            }
            let text = run::formatted(step, format, &current, [&options; 2]).await;
            let text = text.map_err(|failure| (step.clone(), failure))?;
            if text != **current.text {
                first.get_or_insert_with(|| step.clone());
                current = Document::new(current.path, text);
            }
        }
        let Some(step) = first else { return Ok(None) };
        let cause = "it changes the line that declares the file's encoding".to_owned();
        let refusal = || (step.clone(), Failure::Unreadable { cause, words: String::new() });
        Ok(Some((step.clone(), map.text_back(&current.text).ok_or_else(refusal)?)))
    }
}
