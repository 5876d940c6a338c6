//! What the server keeps for a file that the editor has open, or that a workspace tool has
//! findings in.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use lintmux_engine::job::{self, Baseline};
use lintmux_engine::{Plan, Stamp};

use crate::debounce::Typing;
use crate::lsp;
use crate::notebook::Notebook;

pub type File = job::File<View>;

pub struct View {
    /// As the editor spelt it.
    pub uri: lsp::Uri,
    pub open: Option<Open>,
    /// Set while the file is open and has `new-since`.
    pub base: Option<Base>,
    /// Set while the editor has it open as a notebook.
    pub notebook: Option<Notebook>,
    pub publish_at: Option<Instant>,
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

pub struct Base {
    /// `None` until the base has first been linted.
    pub baseline: Option<Arc<Baseline>>,
    /// What it is for, and what it rests on.
    pub plan: Arc<Plan>,
    pub watched: Vec<(PathBuf, Option<Stamp>)>,
    /// The work on it is wanted while this lives.
    pub _ticket: Arc<()>,
}

impl View {
    pub fn new(uri: lsp::Uri, open: Option<Open>) -> Self {
        Self { uri, open, base: None, notebook: None, publish_at: None, published: None }
    }

    pub fn version(&self) -> Option<i32> {
        self.open.as_ref().map(|open| open.version)
    }

    /// Has the diagnostics sent again by then, if any have been sent.
    pub fn publish_again_by(&mut self, deadline: Instant) {
        if self.published.is_some() {
            self.publish_at = Some(self.publish_at.map_or(deadline, |at| at.min(deadline)));
        }
    }
}
