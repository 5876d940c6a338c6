//! Takes what a run found into the files that it is about.

use std::sync::Arc;

use lintmux_config::Tool;
use lintmux_engine::{Document, Failure, Finding, Outcome, paths};

use super::file::{File, Results};
use super::{RunKey, State};
use crate::from_proto::FileKey;

impl State {
    /// A failed run takes its tool's findings with it: they could only grow stale.
    pub(super) fn take_result(
        &mut self,
        key: &RunKey,
        tool: &Arc<Tool>,
        file_key: &FileKey,
        result: Result<Outcome, Failure>,
    ) {
        let Some(document) = self.files.get(file_key).map(|file| file.document.clone()) else {
            return;
        };
        let is_current = result.is_ok();
        match &result {
            Ok(_) => self.notices.success(key),
            Err(failure) => self.notices.failure(key, &tool.name, &document.path, failure),
        }
        let outcome = result.unwrap_or_else(|_| Outcome::clean(document));

        if tool.lints_workspace() {
            self.files.values_mut().for_each(|file| file.drop_results(|other| other == key));
        }
        // What this run says of its own file is newer than what runs for other files said of it.
        if let Some(file) = self.files.get_mut(file_key) {
            file.drop_results(|other| other.tool == key.tool);
        }
        let is_own = |file: &File, document: &Document| file.document.path == document.path;
        let mut found: Vec<(Document, Vec<Finding>)> = outcome.elsewhere;
        found.push((outcome.document, outcome.findings));
        for (seen, findings) in found {
            let keys = match self.files.get(file_key) {
                Some(file) if is_own(file, &seen) => vec![file_key.clone()],
                _ if findings.is_empty() => Vec::new(),
                _ => self.files_for(&seen),
            };
            for key_of_file in keys {
                if let Some(file) = self.files.get_mut(&key_of_file) {
                    file.accept(
                        key.clone(),
                        Results { tool: tool.clone(), findings: findings.clone(), is_current },
                        &seen.text,
                    );
                }
            }
        }
    }

    /// Every entry for the file that `seen` was read from, making one if there is none.
    fn files_for(&mut self, seen: &Document) -> Vec<FileKey> {
        let identity = paths::identity(&seen.path);
        let mut keys = Vec::new();
        for (key, file) in self
            .files
            .iter_mut()
            .filter(|(key, file)| matches!(key, FileKey::Path(_)) && file.identity == identity)
        {
            if file.open.is_none() {
                file.set_text(&seen.text);
            }
            keys.push(key.clone());
        }
        if keys.is_empty() {
            let key = FileKey::Path(seen.path.clone());
            let plan = self.projects.plan(seen, "");
            self.files.insert(
                key.clone(),
                File::new(paths::to_uri(&seen.path).into(), seen.clone(), plan, None),
            );
            keys.push(key);
        }
        keys
    }
}
