//! Sends each file's diagnostics.

use std::collections::{BTreeMap, HashSet};
use std::time::Instant;

use lintmux_engine::actions::TurnOff;
use lintmux_engine::{Finding, ToolFindings, review};

use super::State;
use super::file::File;
use crate::{lsp, to_proto};

const DEFAULT_MAX_FINDINGS: u32 = 1000;

impl State {
    pub(super) fn publish_due(&mut self) {
        let now = Instant::now();
        for file in self.files.values_mut() {
            if file.publish_at.take_if(|at| *at <= now).is_none() {
                continue;
            }
            let shown = shown(file, &self.turned_off, Some(DEFAULT_MAX_FINDINGS));
            let diagnostics: Vec<_> = shown
                .iter()
                .map(|finding| {
                    to_proto::diagnostic(
                        self.editor.dialect,
                        &file.uri,
                        &file.document.text,
                        finding,
                    )
                })
                .collect();
            // Helix drops a publish for a version that it has left, so the same list is still news
            // when a run ends on a later version.
            let (version, has_news) = (file.version(), std::mem::take(&mut file.has_news));
            let is_known = match &file.published {
                Some((old_version, old)) => {
                    *old == diagnostics && (*old_version == version || !has_news)
                }
                None => diagnostics.is_empty() && (file.open.is_none() || !has_news),
            };
            if !is_known {
                file.published = Some((version, diagnostics.clone()));
                self.outbox.publish(lsp::PublishDiagnosticsParams {
                    uri: file.uri.clone(),
                    version,
                    diagnostics,
                });
            }
        }
        self.files.retain(|_, file| file.open.is_some() || !file.results.is_empty());
    }

    /// Clears all that the editor shows for a file.
    pub(super) fn withdraw(&self, file: &File) {
        self.outbox.publish(lsp::PublishDiagnosticsParams {
            uri: file.uri.clone(),
            version: None,
            diagnostics: Vec::new(),
        });
    }
}

/// What the user sees in `file` now. `default_limit` is `max-findings` where config does not set it.
pub fn shown(file: &File, turned_off: &[TurnOff], default_limit: Option<u32>) -> Vec<Finding> {
    let mut by_tool = BTreeMap::new();
    for (key, results) in &file.results {
        let new = || ToolFindings { tool: &results.tool, findings: Vec::new(), is_current: true };
        let all = by_tool.entry((&results.tool.name, key.tool)).or_insert_with(new);
        // A workspace tool says the same of a file in each run that reaches it.
        let known: HashSet<_> =
            all.findings.iter().map(|finding| (&finding.range, &finding.message)).collect();
        all.findings.extend(
            results
                .findings
                .iter()
                .filter(|finding| !known.contains(&(&finding.range, &finding.message))),
        );
        all.is_current &= results.is_current;
    }
    let tools: Vec<_> = by_tool.into_values().collect();
    let mut shown = review(&file.plan, &file.document.text, &tools, default_limit).shown;
    shown.retain(|finding| !turned_off.iter().any(|off| off.hides(&file.document.path, finding)));
    shown
}
