//! Sends each file's diagnostics.

use std::time::Instant;

use lintmux_engine::Finding;
use lintmux_engine::actions::TurnOff;
use lintmux_engine::job::FileId;

use super::State;
use super::file::File;
use crate::{lsp, to_proto};

const DEFAULT_MAX_FINDINGS: u32 = 1000;

impl State {
    /// A panic in one file's review costs only that file's publish.
    pub(super) fn publish_due(&mut self) {
        let (now, mut due) = (Instant::now(), Vec::new());
        let mut beside = self.findings_beside_live();
        for (key, file) in &mut self.job.files {
            // Old findings must not show as new for a moment.
            let awaits_base = file.view.base.as_ref().is_some_and(|base| base.baseline.is_none());
            let is_due = file.view.publish_at.take_if(|at| *at <= now).is_some() || file.has_news;
            if is_due && !awaits_base {
                due.push((key.clone(), std::mem::take(&mut file.has_news)));
            }
        }
        for (key, has_news) in due {
            let beside = beside.remove(&key).unwrap_or_default();
            self.guarded(|state| state.publish(&key, has_news, beside));
        }
        self.job.files.retain(|_, file| file.view.open.is_some() || !file.results.is_empty());
    }

    /// `beside` are the findings that a check of the whole project has for the file.
    fn publish(&mut self, key: &FileId, has_news: bool, beside: Vec<Finding>) {
        let Some(file) = self.job.files.get_mut(key) else { return };
        let mut shown = shown(file, &self.turned_off, Some(DEFAULT_MAX_FINDINGS));
        shown.extend(beside);
        let dialect = self.editor.dialect;
        if let Some(notebook) = &file.view.notebook {
            let placed = Vec::from_iter(shown.iter().filter_map(|finding| notebook.place(finding)));
            for cell in &notebook.cells {
                let own = placed.iter().filter(|(other, _)| other.uri == cell.uri);
                let own =
                    own.map(|(_, it)| to_proto::diagnostic(dialect, &cell.uri, &cell.text, it));
                let (uri, version, diagnostics) =
                    (cell.uri.clone(), Some(cell.version), own.collect());
                self.outbox.publish(lsp::PublishDiagnosticsParams { uri, version, diagnostics });
            }
            return;
        }
        let (uri, version) = (file.view.uri.clone(), file.view.version());
        let diagnostic = |it| to_proto::diagnostic(dialect, &uri, &file.document().text, it);
        let diagnostics = Vec::from_iter(shown.iter().map(diagnostic));
        // Helix drops a publish for a version that it has left, so the same list is still news
        // when a run ends on a later version.
        let is_known = match &file.view.published {
            Some((old_version, old)) => {
                *old == diagnostics && (*old_version == version || !has_news)
            }
            None => diagnostics.is_empty() && (file.view.open.is_none() || !has_news),
        };
        if !is_known {
            file.view.published = Some((version, diagnostics.clone()));
            self.outbox.publish(lsp::PublishDiagnosticsParams { uri, version, diagnostics });
        }
    }

    /// Clears all that the editor shows for a file.
    pub(super) fn withdraw(&self, file: &File) {
        let cells = file.view.notebook.iter().flat_map(|notebook| &notebook.cells);
        for uri in cells.map(|cell| &cell.uri).chain([&file.view.uri]) {
            self.publish_unversioned(uri.clone(), Vec::new());
        }
    }

    pub(super) fn publish_unversioned(&self, uri: lsp::Uri, diagnostics: Vec<lsp::Diagnostic>) {
        self.outbox.publish(lsp::PublishDiagnosticsParams { uri, version: None, diagnostics });
    }
}

/// What the user sees in `file` now. `default_limit` is `max-findings` where config does not set it.
pub fn shown(file: &File, turned_off: &[TurnOff], default_limit: Option<u32>) -> Vec<Finding> {
    let mut shown = file.review(default_limit).shown;
    shown.retain(|finding| !turned_off.iter().any(|off| off.hides(&file.document().path, finding)));
    if let Some(baseline) = file.view.base.as_ref().and_then(|base| base.baseline.as_ref()) {
        baseline.make_old_hints(&file.document().text, &mut shown);
    }
    shown
}
