//! `lintmux.lintProject`: the findings of `lintmux check`, for the files that are not open.

mod closed;
mod outcome;
mod run;
mod whole;

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::PathBuf;

use closed::{Closed, ClosedFiles};
use lintmux_engine::job::FileId;
use lintmux_engine::{Finding, paths};
use outcome::Outcome;
use run::{Order, Run};
use serde_json::Value;
use tokio::sync::watch;
use tower_lsp_server::jsonrpc::Error;
use whole::Running;
pub use whole::WholeProject;

use super::State;
use super::file::File;
use super::publish::shown;
use crate::event::Reply;
use crate::lsp::{self, MessageType};
use crate::to_proto;

impl State {
    /// A check that is under way gives way to this one. The reply comes when it has ended.
    pub(super) fn lint_project(
        &mut self,
        uri: Option<&str>,
        token: Option<lsp::ProgressToken>,
        mut reply: Reply,
    ) {
        self.refresh();
        let folders = self.folders_to_lint(uri);
        if folders.is_empty() {
            return drop(reply.send(Err(Error::invalid_params("open a folder or a file first"))));
        }
        self.whole.running = None;
        let (progress, counts) = watch::channel((0, 0));
        let skipped = self.switched_off.iter().cloned().collect();
        let order = Order { projects: self.projects.detached(), folders, skipped, progress };
        // The check goes on for as long as someone watches it.
        let watching = counts.clone();
        let (_run, ended) = match Run::start(order) {
            Ok(started) => started,
            Err(error) => {
                self.end_project_run(Err(error));
                return drop(reply.send(Ok(Value::Null)));
            }
        };
        let progress = (token.is_some() || self.editor.shows_progress)
            .then(|| self.outbox.cancellable_progress("Linting the project", token, counts));
        self.whole.running = Some(Running { _run, progress, closed_since: BTreeMap::new() });
        self.whole.count += 1;
        let number = self.whole.count;
        let end = async move {
            let _watching = watching;
            let result = tokio::select! {
                result = ended => result.ok(),
                () = reply.closed() => None,
            };
            Some((result, reply))
        };
        self.spawn(end, move |state, (result, reply)| {
            if number == state.whole.count && state.whole.running.is_some() {
                result.into_iter().for_each(|result| state.end_project_run(result));
                state.whole.running = None;
            }
            let _ = reply.send(Ok(Value::Null));
        });
    }

    /// Ends the check that `token` shows the progress of. The last one's findings stay.
    pub(super) fn cancel_progress(&mut self, token: &lsp::ProgressToken) {
        let is_meant =
            |run: &mut Running| run.progress.as_ref().is_some_and(|it| it.token == *token);
        self.whole.running.take_if(is_meant);
    }

    /// Ends the check, if there is one, and takes back what the last one found.
    pub(super) fn clear_project(&mut self) {
        self.whole.running = None;
        self.replace_closed(ClosedFiles::default());
    }

    /// For a file that is being opened.
    pub(super) fn hand_over_findings(&self, key: &FileId, file: &mut File) {
        if let Some(closed) = self.whole.closed.of(key, file) {
            closed.hand_to(key, file, &self.beside);
            if closed.uri() != file.view.uri {
                self.publish_unversioned(closed.uri(), Vec::new());
            }
        }
    }

    /// For a file that has been closed, and whose findings have been withdrawn.
    pub(super) fn take_back_findings(&mut self, key: &FileId, file: &File) {
        let (all, running) = (&mut self.whole.closed, &mut self.whole.running);
        let earlier = all.of(key, file);
        let was_linted = earlier.is_some() || all.linted.contains(&file.document().path);
        if !matches!(key, FileId::Path(_)) || !(was_linted || running.is_some()) {
            return;
        }
        let closed = Closed::after(file, shown(file, &self.turned_off, None), earlier);
        if let Some(running) = running {
            running.closed_since.insert(file.identity().clone(), closed.clone());
        }
        if was_linted {
            all.put(file.identity().clone(), closed);
            self.publish_closed(Some(file.identity()));
        }
    }

    /// Sends what is kept for one file or for all, such as after a tool is switched off.
    pub(super) fn publish_closed(&mut self, only: Option<&PathBuf>) {
        let mut live = BTreeSet::new();
        for (key, file) in &mut self.job.files {
            if self.whole.closed.of(key, file).is_some() {
                file.has_news |= file.view.open.is_none();
                live.insert(file.identity().clone());
            }
        }
        for (identity, closed) in &self.whole.closed.files {
            if only.is_none_or(|only| only == identity) && !live.contains(identity) {
                let (uri, document) = (closed.uri(), &closed.document);
                let diagnostic = |finding| {
                    to_proto::diagnostic(self.editor.dialect, &uri, &document.text, finding)
                };
                let wanted = closed.findings.iter().filter(|one| self.is_switched_on(one));
                let diagnostics = wanted.map(diagnostic).collect();
                self.publish_unversioned(uri, diagnostics);
            }
        }
    }

    /// What each closed file in which a workspace tool has live findings shows beside those.
    pub(super) fn findings_beside_live(&self) -> BTreeMap<FileId, Vec<Finding>> {
        let due = self.job.files.iter().filter(|(_, file)| {
            file.view.open.is_none() && (file.has_news || file.view.publish_at.is_some())
        });
        let beside = |(key, file): (&FileId, &File)| {
            let mut findings = self.whole.closed.of(key, file)?.beside(file);
            findings.retain(|finding| self.is_switched_on(finding));
            Some((key.clone(), findings))
        };
        due.filter_map(beside).collect()
    }

    fn is_switched_on(&self, finding: &Finding) -> bool {
        !finding.tool.names().iter().any(|name| self.switched_off.contains(*name))
    }

    /// The project around `uri`, else the editor's folders, else the project of the current file.
    fn folders_to_lint(&mut self, uri: Option<&str>) -> Vec<PathBuf> {
        let named = uri.and_then(paths::from_uri);
        if named.is_none() && !self.editor.folders.is_empty() {
            return self.editor.folders.clone();
        }
        let current = || self.job.files.get(self.job.scheduler.focus.as_ref()?);
        let path = named.or_else(|| Some(current()?.document().path.clone()));
        let folder = path.as_ref().and_then(|path| path.ancestors().find(|above| above.is_dir()));
        Vec::from_iter(folder.map(|folder| self.projects.project(folder).workspace.clone()))
    }

    fn end_project_run(&mut self, result: io::Result<Outcome>) {
        let Outcome { files, linted, plans, summary: (kind, summary) } = match result {
            Ok(outcome) => outcome,
            Err(error) => {
                let words = format!("the project could not be linted: {error}");
                return self.outbox.show(MessageType::Error, &words);
            }
        };
        let mut all = ClosedFiles { files: files.into_iter().collect(), linted };
        for (identity, closed) in
            self.whole.running.take().into_iter().flat_map(|run| run.closed_since)
        {
            let is_outdated = |seen: &Closed| **seen.document.text != **closed.document.text;
            if all.files.get(&identity).is_some_and(is_outdated) && closed.document.is_saved() {
                all.put(identity, closed);
            }
        }
        self.replace_closed(all);
        plans.iter().for_each(|plan| self.report_obstacles(plan));
        self.outbox.show(kind, &summary);
    }

    fn replace_closed(&mut self, new: ClosedFiles) {
        let mut old = std::mem::replace(&mut self.whole.closed, new);
        for (key, file) in &mut self.job.files {
            if old.of(key, file).is_some() {
                old.files.remove(file.identity());
                file.has_news |= file.view.open.is_none();
            }
        }
        for (identity, closed) in &old.files {
            if self.whole.closed.files.get(identity).is_none_or(|new| new.uri() != closed.uri()) {
                self.publish_unversioned(closed.uri(), Vec::new());
            }
        }
        self.publish_closed(None);
    }
}
