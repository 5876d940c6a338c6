//! Fix all: the engine's fixer on a snapshot of a buffer.

use lintmux_engine::actions::fix::{self, Hidden, Note, Target};
use lintmux_engine::job::{FileId, RunKey};

use super::State;
use crate::dialect::LONE_RETURN;
use crate::event::{Asker, Event, FixedAll};
use crate::lsp;
use crate::names::FIX_ALL_KIND;

pub const TITLE: &str = "Fix all";
/// How many tools may check one buffer's fixes at once.
const JOBS: usize = 4;

impl State {
    pub(super) fn fix_all(&mut self, key: FileId, mut asker: Asker) {
        self.refresh();
        let Some(target) = self.fix_target(&key) else {
            return self.answer_fix_all(asker, None);
        };
        let (seen, events) = (target.source.document.text.clone(), self.events.clone());
        let progress = self.editor.shows_progress.then(|| self.outbox.progress(TITLE));
        tokio::spawn(async move {
            let _progress = progress;
            let work = async {
                let fixed = fix::fix(vec![target], JOBS).await.pop()?;
                let (old, new) = (seen.clone(), fixed.source.document.text.clone());
                let edits =
                    tokio::task::spawn_blocking(move || lintmux_text::word_edits(&old, &new));
                Some((fixed, edits.await.ok()?))
            };
            // A cancelled request drops the work, and so ends its processes.
            let done = tokio::select! {
                biased;
                () = asker.cancelled() => None,
                done = work => done,
            };
            if let Some((fixed, edits)) = done {
                let _ = events.send(Event::FixedAll(Box::new(FixedAll {
                    key,
                    seen,
                    edits,
                    fixed,
                    asker,
                })));
            }
        });
    }

    pub(super) fn end_fix_all(&mut self, FixedAll { key, seen, edits, fixed, asker }: FixedAll) {
        let path = &fixed.source.document.path;
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        for (step, failure) in &fixed.failures {
            let message = self.job.failures.record(RunKey::new(&key, step), step, path, failure);
            message.inspect(|message| self.outbox.show(lsp::MessageType::Error, message));
        }
        for note in &fixed.notes {
            match note {
                Note::Error(cause) => self.notices.once(format!("cannot fix {name}: {cause}")),
                Note::Warning(cause) if matches!(asker, Asker::Command(_)) => {
                    self.notices.once(format!("did not fix {name}: {cause}"));
                }
                Note::Warning(cause) => tracing::info!("did not fix {name}: {cause}"),
            }
        }
        let file = self
            .open_file(&key)
            .filter(|file| **file.document().text == **seen && !edits.is_empty());
        let edit = file.map(|file| self.edit(file, &edits));
        if matches!(edit, Some(None)) {
            self.notices.once(format!("cannot fix {name}: {LONE_RETURN}"));
        }
        self.answer_fix_all(asker, edit.flatten());
    }

    fn fix_target(&self, key: &FileId) -> Option<Target> {
        let file = self.open_file(key)?;
        let steps: Vec<_> =
            file.plan.linters().filter(|step| self.can_run(key, step)).cloned().collect();
        // While a run is due, its tool's last answer may rest on config that has changed.
        let known = steps.iter().map(|step| RunKey::new(key, step)).filter_map(|run| {
            let results = file.results.get(&run).filter(|results| results.is_current)?;
            self.job.scheduler.is_idle(&run).then(|| (run.tool, results.findings.clone()))
        });
        Some(Target {
            source: file.source.clone(),
            plan: file.plan.clone(),
            findings: known.collect(),
            steps,
            hidden: Hidden { outside: None, turned_off: self.turned_off.clone() },
            walked_from: None,
        })
    }

    fn answer_fix_all(&self, asker: Asker, edit: Option<lsp::WorkspaceEdit>) {
        match asker {
            Asker::CodeAction(reply) => {
                let action = edit.map(|edit| lsp::CodeActionResponse::CodeAction(action(edit)));
                let _ = reply.send(Ok(Some(Vec::from_iter(action))));
            }
            Asker::Command(reply) => {
                let outbox = self.outbox.clone();
                tokio::spawn(async move {
                    if let Some(edit) = edit {
                        outbox.apply(edit).await;
                    }
                    let _ = reply.send(Ok(None));
                });
            }
        }
    }
}

pub fn action(edit: lsp::WorkspaceEdit) -> lsp::CodeAction {
    lsp::CodeAction {
        title: TITLE.to_owned(),
        kind: Some(lsp::CodeActionKind::Custom(FIX_ALL_KIND.into())),
        edit: Some(edit),
        ..Default::default()
    }
}
