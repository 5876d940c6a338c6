//! Tells the user what is wrong, and tells it once.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::{Config, Problem, ToolId};
use lintmux_engine::Failure;
use lintmux_engine::job::cause_of;
use lintmux_engine::runner::Attempt;

use crate::capabilities::Feature;
use crate::lsp::MessageType;
use crate::outbox::Outbox;

/// More would not fit an editor's message area. The log has all.
const MAX_PROBLEMS_SHOWN: usize = 5;

pub struct Notices {
    outbox: Outbox,
    /// The roots of the projects whose trust the user has been asked about.
    pub asked_about: BTreeSet<PathBuf>,
    said: BTreeSet<String>,
    /// The cause that was last shown for each tool's part in a request.
    request_failures: BTreeMap<(Feature, ToolId), String>,
    /// The config last seen for the user (`None`) and in each folder.
    configs: BTreeMap<Option<PathBuf>, Seen>,
}

struct Seen {
    config: Arc<Config>,
    broken_files: Vec<Problem>,
    problems: Vec<Problem>,
}

impl Notices {
    pub fn new(outbox: Outbox) -> Self {
        Self {
            outbox,
            asked_about: BTreeSet::new(),
            said: BTreeSet::new(),
            request_failures: BTreeMap::new(),
            configs: BTreeMap::new(),
        }
    }

    pub fn once(&mut self, message: String) {
        tracing::warn!("{message}");
        if !self.said.contains(&message) {
            self.outbox.show(MessageType::Warning, &message);
            self.said.insert(message);
        }
    }

    pub fn has_said(&self, message: &str) -> bool {
        self.said.contains(message)
    }

    pub fn attempt(&mut self, feature: Feature, file: &Path, attempt: &Attempt) {
        let key = (feature, attempt.tool.id());
        let Some(failure) = &attempt.failure else {
            // A tool that knows some words and not others would complain at every turn.
            if attempt.word.is_none() {
                self.request_failures.remove(&key);
            }
            return;
        };
        let message = format!("{} {failure}", attempt.tool.name);
        tracing::error!("{}: {message}", file.display());
        let cause = match (failure, &attempt.word) {
            (Failure::Exited { code, .. }, Some(_)) => code.to_string(),
            _ => cause_of(failure, file, file),
        };
        if self.request_failures.insert(key, cause.clone()) != Some(cause) {
            self.outbox.show(MessageType::Error, &message);
        }
    }

    pub fn forget_failures(&mut self) {
        self.request_failures.clear();
    }

    /// Shows the problems that are new. Returns whether the config is another than last time.
    pub fn config(
        &mut self,
        folder: Option<&Path>,
        config: &Arc<Config>,
        broken_files: &[Problem],
    ) -> bool {
        let folder = folder.map(Path::to_owned);
        if self.configs.get(&folder).is_some_and(|seen| {
            Arc::ptr_eq(&seen.config, config) && seen.broken_files == broken_files
        }) {
            return false;
        }
        let problems: Vec<Problem> =
            broken_files.iter().cloned().chain(config.problems()).collect();
        // A problem that an edit has only moved to another line is not new.
        let is_known = |problem: &Problem| {
            let mut known = self.configs.values().flat_map(|seen| &seen.problems);
            known.any(|old| {
                old.origin.source == problem.origin.source && old.message == problem.message
            })
        };
        let mut new: Vec<&Problem> = problems.iter().filter(|problem| !is_known(problem)).collect();
        new.sort_by_key(|problem| !problem.is_error);
        new.iter().for_each(|problem| tracing::warn!("{problem}"));
        if let Some(worst) = new.first() {
            let mut lines: Vec<String> =
                new.iter().take(MAX_PROBLEMS_SHOWN).map(ToString::to_string).collect();
            if new.len() > lines.len() {
                lines.push(format!(
                    "and {} more; `lintmux doctor` lists them",
                    new.len() - lines.len()
                ));
            }
            self.outbox.show(
                if worst.is_error { MessageType::Error } else { MessageType::Warning },
                &lines.join("\n"),
            );
        }
        self.configs.insert(
            folder,
            Seen { config: config.clone(), broken_files: broken_files.to_vec(), problems },
        );
        true
    }
}
