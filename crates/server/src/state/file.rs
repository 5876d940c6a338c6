//! A file that the editor has open, or that a workspace tool has findings in.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use lintmux_config::Tool;
use lintmux_engine::text::{self, Edit};
use lintmux_engine::{Document, Finding, Plan, Stamp, Text, paths};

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
    pub fn edit(&mut self, edits: &[Edit]) {
        if edits.is_empty() {
            return;
        }
        self.results.values_mut().for_each(|results| results.follow(edits, &self.document.text));
        self.document.text = Arc::new(Text::new(text::apply(&self.document.text, edits)));
    }

    /// Takes results that were placed in `seen`, which may be an older text or the saved one.
    pub fn accept(&mut self, key: RunKey, mut results: Results, seen: &Arc<Text>) {
        if !Arc::ptr_eq(seen, &self.document.text) && ***seen != **self.document.text {
            results.follow(&text::difference(seen, &self.document.text), seen);
        }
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

impl Results {
    fn follow(&mut self, edits: &[Edit], before: &str) {
        self.findings.retain_mut(|finding| finding.follow(edits, before));
        self.is_current = false;
    }
}
