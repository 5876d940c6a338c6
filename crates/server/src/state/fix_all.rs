//! Fix all: the engine's fixer on a snapshot of a buffer.

use std::sync::Arc;

use lintmux_engine::actions::fix::{self, Fixed, Hidden, Note, Storage, Target};
use lintmux_engine::{Edit, Text, features};
use serde_json::Value;

use super::{RunKey, State};
use crate::dialect::LONE_RETURN;
use crate::event::{Event, Reply};
use crate::from_proto::FileKey;
use crate::lsp;

pub const FIX_ALL_KIND: &str = "source.fixAll.lintmux";
pub const TITLE: &str = "Fix all";
/// How many tools may check one buffer's fixes at once.
const JOBS: usize = 4;

/// The request that waits for the edits.
pub enum Asker {
    CodeAction(Reply<Option<Vec<lsp::CodeActionResponse>>>),
    /// The editor is told to make them.
    Command(Reply<Option<Value>>),
}

/// Edits that are good only while the file still has the text that they were made for.
pub struct FixedAll {
    key: FileKey,
    seen: Arc<Text>,
    edits: Vec<Edit>,
    fixed: Fixed,
    asker: Asker,
}

impl State {
    pub(super) fn fix_all(&mut self, key: FileKey, mut asker: Asker) {
        self.refresh();
        let Some(target) = self.fix_target(&key) else {
            return self.answer_fix_all(asker, None);
        };
        let (seen, events) = (target.document.text.clone(), self.events.clone());
        self.runs_started += 1;
        let progress = self
            .editor
            .shows_progress
            .then(|| self.outbox.progress(self.runs_started, TITLE.to_owned()));
        tokio::spawn(async move {
            let _progress = progress;
            let work = async {
                let fixed = fix::fix(vec![target], JOBS).await.pop()?;
                let (old, new) = (seen.clone(), fixed.document.text.clone());
                let edits =
                    tokio::task::spawn_blocking(move || features::edits_between(&old, &new));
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
        let path = &fixed.document.path;
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        for (step, failure) in &fixed.failures {
            self.notices.failure(&RunKey::new(&key, step), &step.tool.name, path, failure);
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
        let is_current =
            |file: &&super::File| file.open.is_some() && **file.document.text == **seen;
        let file = self.files.get(&key).filter(is_current).filter(|_| !edits.is_empty());
        let edit = file.map(|file| self.edit(file, &edits));
        if matches!(edit, Some(None)) {
            self.notices.once(format!("cannot fix {name}: {LONE_RETURN}"));
        }
        self.answer_fix_all(asker, edit.flatten());
    }

    fn fix_target(&self, key: &FileKey) -> Option<Target> {
        let file = self.files.get(key).filter(|file| file.open.is_some())?;
        let steps: Vec<_> =
            file.plan.linters().filter(|step| self.can_run(key, step)).cloned().collect();
        // While a run is due, its tool's last answer may rest on config that has changed.
        let known = steps.iter().map(|step| RunKey::new(key, step)).filter_map(|run| {
            let results = file.results.get(&run).filter(|results| results.is_current)?;
            self.slots.get(&run)?.is_idle().then(|| (run.tool, results.findings.clone()))
        });
        Some(Target {
            document: file.document.clone(),
            plan: file.plan.clone(),
            findings: known.collect(),
            steps,
            hidden: Hidden { outside: None, turned_off: self.turned_off.clone() },
            storage: Storage::buffer(),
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

impl Asker {
    async fn cancelled(&mut self) {
        match self {
            Self::CodeAction(reply) => reply.closed().await,
            Self::Command(reply) => reply.closed().await,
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
