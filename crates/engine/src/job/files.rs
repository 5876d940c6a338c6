//! The files of a job, and what the runs so far have said of each.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use lintmux_config::Tool;
use lintmux_text::{self as text, Edit, Text};

use super::failures::Failures;
use super::scheduler::{Finished, Scheduler};
use super::task::{FileId, RunKey};
use crate::source::Source;
use crate::{
    Document, Finding, Outcome, Plan, Review, Skip, Skipped, ToolFindings, fault, paths, review,
};

/// `T` is what the caller keeps for each file.
#[derive(Debug)]
pub struct Job<T> {
    pub files: BTreeMap<FileId, File<T>>,
    pub scheduler: Scheduler,
    pub failures: Failures,
}

/// One that the caller added, or in which a run for another has findings.
#[derive(Debug)]
pub struct File<T> {
    pub source: Source,
    pub plan: Arc<Plan>,
    /// Always placed in the text as it is now.
    pub results: BTreeMap<RunKey, ToolResult>,
    /// Results have come or gone since the caller last cleared this.
    pub has_news: bool,
    pub view: T,
    identity: OnceLock<PathBuf>,
}

#[derive(Clone, Debug)]
pub struct ToolResult {
    pub tool: Arc<Tool>,
    pub findings: Vec<Finding>,
    /// They are a good run's, on the text as it is now.
    pub is_current: bool,
}

impl<T> Job<T> {
    pub fn new(scheduler: Scheduler) -> Self {
        Self { files: BTreeMap::new(), scheduler, failures: Failures::default() }
    }

    /// Takes what a run found into the files that it is about. `adopt` is asked for those that are
    /// new. Gives the message of a failure that no run has had yet. A failed run takes its tool's
    /// findings with it, since they could only grow stale.
    pub fn take(
        &mut self,
        finished: Finished,
        mut adopt: impl FnMut(&Document) -> (Arc<Plan>, T),
    ) -> Option<String> {
        let Finished { task, askers, result } = finished;
        let (key, tool, is_current) = (task.key(), &task.step.tool, result.is_ok());
        let record = |failure| {
            self.failures.record(key.clone(), &task.step, &task.source.document.path, failure)
        };
        let message = result.as_ref().err().and_then(record);
        if is_current {
            self.failures.clear(&key);
        }
        let Outcome { document, findings, mut elsewhere, .. } =
            result.unwrap_or_else(|_| Outcome::clean(task.source.document));
        let result = |findings| ToolResult { tool: tool.clone(), findings, is_current };

        if tool.lints_workspace() {
            self.files.values_mut().for_each(|file| file.drop_results(|other| *other == key));
        }
        for asker in &askers {
            let saved = self.files.get_mut(asker).filter(|file| file.source.is_file());
            saved.map(|file| file.results.insert(key.clone(), result(Vec::new())));
        }
        match self.files.get_mut(&task.file) {
            Some(file) => {
                // What this run says of a buffer is newer than what runs for other files said of it.
                let is_buffer = !file.source.is_file();
                file.drop_results(|other| is_buffer && other.tool == key.tool);
                file.accept(key.clone(), result(findings), &document.text);
            }
            None => elsewhere.push((document, findings)),
        }

        elsewhere.retain(|(_, findings)| !findings.is_empty());
        let mut by_identity: HashMap<PathBuf, Vec<FileId>> = HashMap::new();
        for (id, file) in self.files.iter().take_while(|_| !elsewhere.is_empty()) {
            let names = by_identity.entry(file.identity().clone()).or_default();
            names.extend(matches!(id, FileId::Path(_)).then(|| id.clone()));
        }
        for (seen, findings) in elsewhere {
            let known =
                by_identity.remove(&paths::identity(&seen.path)).filter(|ids| !ids.is_empty());
            for id in known.unwrap_or_else(|| vec![FileId::Path(seen.path.clone())]) {
                let new = || {
                    let (plan, view) = adopt(&seen);
                    File::new(Source::saved(seen.clone()), plan, view)
                };
                let file = self.files.entry(id).or_insert_with(new);
                let leaves_out = |skipped: &Skipped| {
                    skipped.tool.name == tool.name && skipped.reason == Skip::OtherFiles
                };
                if file.plan.skipped.iter().any(leaves_out) {
                    continue;
                }
                if file.source.is_file() {
                    file.set_text(&seen.text);
                }
                file.accept(key.clone(), result(findings.clone()), &seen.text);
            }
        }
        message
    }

    /// Drops every run that is not `wanted`, with its findings.
    pub fn retain(&mut self, wanted: &BTreeSet<RunKey>) {
        self.scheduler.retain(wanted);
        self.files.values_mut().for_each(|file| file.drop_results(|key| !wanted.contains(key)));
    }
}

impl<T> File<T> {
    pub fn new(source: Source, plan: Arc<Plan>, view: T) -> Self {
        Self {
            source,
            plan,
            results: BTreeMap::new(),
            has_news: false,
            view,
            identity: OnceLock::new(),
        }
    }

    pub fn document(&self) -> &Document {
        &self.source.document
    }

    /// The same for every path to the file.
    pub fn identity(&self) -> &PathBuf {
        self.identity.get_or_init(|| paths::identity(&self.document().path))
    }

    /// Changes the text, and moves the findings with it.
    pub fn edit(&mut self, edit: Edit) {
        let text = &mut self.source.document.text;
        if text[edit.range.clone()] == edit.text {
            return;
        }
        let after = Text::new(text::apply(text, std::slice::from_ref(&edit)));
        let before = std::mem::replace(text, Arc::new(after));
        self.results.values_mut().for_each(|result| result.is_current = false);
        if self.results.values().all(|result| result.findings.is_empty()) {
            return;
        }
        let follow = || {
            fault::point("edit", &edit.text);
            let edits = text::narrow(&before, edit);
            for result in self.results.values_mut() {
                result.findings.retain_mut(|finding| finding.follow(&edits, &before));
            }
        };
        // A text unlike the editor's would put every later fix in the wrong place, so a panic may
        // cost the findings, but not the edits that come with this one.
        if catch_unwind(AssertUnwindSafe(follow)).is_err() {
            self.results.clear();
        }
    }

    pub fn set_text(&mut self, text: &str) {
        self.edit(Edit { range: 0..self.document().text.len(), text: text.to_owned() });
    }

    /// The file as it is on disk, with what runs that reach beyond it have found there, if anything.
    pub fn as_closed(&self, id: &FileId, view: T) -> Option<Self> {
        let is_lasting = |(key, result): &(&RunKey, &ToolResult)| {
            key.unit != *id && result.tool.lints_workspace() && !result.findings.is_empty()
        };
        let mut lasting = self.results.iter().filter(is_lasting).peekable();
        lasting.peek().filter(|_| matches!(id, FileId::Path(_)))?;
        let saved = Document::read(&self.document().path, self.plan.project.config.max_file_size());
        let mut closed = Self::new(Source::saved(saved.ok()?), self.plan.clone(), view);
        for (key, result) in lasting {
            closed.accept(key.clone(), result.clone(), &self.document().text);
        }
        Some(closed)
    }

    /// What the user sees. `default_limit` is `max-findings` where config does not set it.
    pub fn review(&self, default_limit: Option<u32>) -> Review {
        fn identity(finding: &Finding) -> impl Eq + std::hash::Hash {
            (&finding.range, &finding.rule, &finding.message)
        }
        let mut by_tool = BTreeMap::new();
        for (key, ToolResult { tool, findings, is_current }) in &self.results {
            let new = || ToolFindings { tool, findings: Vec::new(), is_current: true };
            let all = by_tool.entry((&tool.name, key.tool)).or_insert_with(new);
            // A workspace tool says the same of a file in each run that reaches it.
            let known: HashSet<_> = all.findings.iter().map(|finding| identity(finding)).collect();
            all.findings.extend(
                findings
                    .iter()
                    .filter(|finding| known.is_empty() || !known.contains(&identity(finding))),
            );
            all.is_current &= is_current;
        }
        review(
            &self.plan,
            &self.document().text,
            &Vec::from_iter(by_tool.into_values()),
            default_limit,
        )
    }

    /// Takes a result that was placed in `seen`, which may be an older text or the saved one.
    pub(crate) fn accept(&mut self, key: RunKey, mut result: ToolResult, seen: &Text) {
        result.is_current &= !Finding::carry(&mut result.findings, seen, &self.document().text);
        self.results.insert(key, result);
        self.has_news = true;
    }

    fn drop_results(&mut self, is_stale: impl Fn(&RunKey) -> bool) {
        let before = self.results.len();
        self.results.retain(|key, _| !is_stale(key));
        self.has_news |= self.results.len() < before;
    }
}
