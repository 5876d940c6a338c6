//! A file that the editor has open, or that a workspace tool has findings in.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use lintmux_config::Tool;
use lintmux_engine::text::{self, Edit};
use lintmux_engine::{Document, Finding, Plan, Stamp, Text, fault, paths};

use super::RunKey;
use crate::debounce::Typing;
use crate::lsp;

pub struct File {
    /// As the editor spelt it.
    pub uri: lsp::Uri,
    pub document: Document,
    /// The same for every path to the file.
    pub identity: PathBuf,
    pub plan: Arc<Plan>,
    pub open: Option<Open>,
    /// Always placed in the text as it is now.
    pub results: BTreeMap<RunKey, Results>,
    pub publish_at: Option<Instant>,
    /// A run has ended since the last publish.
    pub has_news: bool,
    /// The version and the diagnostics that the editor was last sent.
    pub published: Option<(Option<i32>, Vec<lsp::Diagnostic>)>,
}

pub struct Open {
    pub version: i32,
    pub language_id: String,
    pub typing: Typing,
    /// The file on disk when its on-save tools last ran.
    pub saved: Option<Stamp>,
    /// That run was for a save that the editor has not reported yet.
    pub save_was_noticed: bool,
}

pub struct Results {
    pub tool: Arc<Tool>,
    pub findings: Vec<Finding>,
    /// They are a good run's, on the text as it is now.
    pub is_current: bool,
}

impl File {
    pub fn new(uri: lsp::Uri, document: Document, plan: Plan, open: Option<Open>) -> Self {
        let identity = paths::identity(&document.path);
        Self {
            uri,
            document,
            identity,
            plan: Arc::new(plan),
            open,
            results: BTreeMap::new(),
            publish_at: None,
            has_news: false,
            published: None,
        }
    }

    pub fn version(&self) -> Option<i32> {
        self.open.as_ref().map(|open| open.version)
    }

    /// Changes the text, and moves the findings with it.
    pub fn edit(&mut self, edit: Edit) {
        if self.document.text[edit.range.clone()] == edit.text {
            return;
        }
        let after = Text::new(text::apply(&self.document.text, std::slice::from_ref(&edit)));
        let before = std::mem::replace(&mut self.document.text, Arc::new(after));
        self.results.values_mut().for_each(|results| results.is_current = false);
        if self.results.values().all(|results| results.findings.is_empty()) {
            return;
        }
        let follow = || {
            fault::point("edit", &edit.text);
            let edits = text::narrow(&before, edit);
            for results in self.results.values_mut() {
                results.findings.retain_mut(|finding| finding.follow(&edits, &before));
            }
        };
        // A text unlike the editor's would put every later fix in the wrong place, so a panic may
        // cost the findings, but not the edits that come with this one.
        if catch_unwind(AssertUnwindSafe(follow)).is_err() {
            self.results.clear();
        }
    }

    pub fn set_text(&mut self, text: &str) {
        self.edit(Edit { range: 0..self.document.text.len(), text: text.to_owned() });
    }

    /// Takes results that were placed in `seen`, which may be an older text or the saved one.
    pub fn accept(&mut self, key: RunKey, mut results: Results, seen: &Text) {
        results.is_current &= !Finding::carry(&mut results.findings, seen, &self.document.text);
        self.results.insert(key, results);
        self.has_news = true;
        self.publish_by(Instant::now());
    }

    pub fn drop_results(&mut self, mut is_stale: impl FnMut(&RunKey) -> bool) {
        let before = self.results.len();
        self.results.retain(|key, _| !is_stale(key));
        if self.results.len() < before {
            self.publish_by(Instant::now());
        }
    }

    pub fn publish_by(&mut self, deadline: Instant) {
        self.publish_at = Some(self.publish_at.map_or(deadline, |earlier| earlier.min(deadline)));
    }
}
