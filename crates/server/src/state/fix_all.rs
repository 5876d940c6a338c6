//! Fix all: the engine's fixer on a snapshot of a buffer.

use lintmux_engine::actions::fix::{self, Fixed, Hidden, Note, Target};
use lintmux_engine::job::{FileId, RunKey};
use serde_json::{Value, json};

use super::State;
use crate::dialect::LONE_RETURN;
use crate::event::Reply;
use crate::lsp;
use crate::names::FIX_ALL_KIND;

pub const TITLE: &str = "Fix all";
/// How many tools may check one buffer's fixes at once.
const JOBS: usize = 4;

/// The request that waits for the edits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Asker {
    CodeAction,
    /// The editor is told to make them.
    Command,
}

impl State {
    pub(super) fn fix_all(&mut self, key: FileId, asker: Asker, reply: Reply) {
        self.refresh();
        let Some(target) = self.fix_target(&key) else {
            return self.answer_fix_all(asker, None, reply);
        };
        let (seen, old) =
            (target.source.document.text.clone(), target.source.document.text.clone());
        let progress = self.editor.shows_progress.then(|| self.outbox.progress(TITLE));
        let work = async move {
            let _progress = progress;
            let fixed = fix::fix(vec![target], JOBS).await.pop()?;
            let new = fixed.source.document.text.clone();
            let edits = tokio::task::spawn_blocking(move || lintmux_text::word_edits(&old, &new));
            Some((fixed, edits.await.ok()?))
        };
        self.spawn_for(reply, work, move |state, done, reply| {
            let Some((fixed, edits)) = done else { return };
            let file = state.unchanged(&key, &seen).filter(|_| !edits.is_empty());
            let edit = file.map(|file| state.edit(file, &edits));
            let refusal = matches!(edit, Some(None)).then(|| Note::Error(LONE_RETURN.to_owned()));
            state.report_fix(&key, &fixed, refusal, asker);
            state.answer_fix_all(asker, edit.flatten(), reply);
        });
    }

    fn report_fix(&mut self, key: &FileId, fixed: &Fixed, last: Option<Note>, asker: Asker) {
        let path = &fixed.source.document.path;
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        for (step, failure) in &fixed.failures {
            let message = self.job.failures.record(RunKey::new(key, step), step, path, failure);
            message.inspect(|message| self.outbox.show(lsp::MessageType::Error, message));
        }
        for note in fixed.notes.iter().chain(&last) {
            match note {
                Note::Error(cause) => self.notices.once(format!("cannot fix {name}: {cause}")),
                Note::Warning(cause) if asker == Asker::Command => {
                    self.notices.once(format!("did not fix {name}: {cause}"));
                }
                Note::Warning(cause) => tracing::info!("did not fix {name}: {cause}"),
            }
        }
    }

    fn fix_target(&self, key: &FileId) -> Option<Target> {
        let file = self.open_file(key)?;
        // Until it is known which findings are old, none may be fixed.
        let baseline = match &file.view.base {
            Some(base) => Some(base.baseline.clone()?),
            None => None,
        };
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
            hidden: Hidden { outside: None, turned_off: self.turned_off.clone(), baseline },
            walked_from: None,
        })
    }

    fn answer_fix_all(&self, asker: Asker, edit: Option<lsp::WorkspaceEdit>, reply: Reply) {
        if asker == Asker::CodeAction {
            return drop(reply.send(Ok(json!(edit.map(action).as_slice()))));
        }
        let outbox = self.outbox.clone();
        tokio::spawn(async move {
            if let Some(edit) = edit {
                outbox.apply(edit).await;
            }
            let _ = reply.send(Ok(Value::Null));
        });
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
