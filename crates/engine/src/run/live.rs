//! A linter for a document that is being edited. It answers from memory when it can, and otherwise
//! with a process that has loaded already and waits on its standard input.

use std::hash::{Hash, Hasher};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::{Failure, Launch, Linter, Memory, Process, Subject};
use crate::depends::Snapshot;
use crate::{Document, Outcome, Stamp, Step};

#[derive(Debug)]
pub struct LiveLinter {
    linter: Linter,
    memory: Arc<Memory>,
    warm: Mutex<Option<Warm>>,
    /// The file that was last linted, and those that its answer depended on.
    files: Mutex<Option<(PathBuf, Arc<Snapshot>)>>,
}

#[derive(Debug)]
struct Warm {
    process: Process,
    conditions: Conditions,
    started: Instant,
}

/// All that a run depends on besides the text, as it is at one moment.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Conditions {
    launch: Launch,
    files: Arc<Snapshot>,
    /// Of the linted file, if it exists.
    is_executable: Option<bool>,
}

impl LiveLinter {
    pub fn new(step: Arc<Step>, memory: Arc<Memory>) -> Self {
        Self { linter: Linter::new(step), memory, warm: Mutex::default(), files: Mutex::default() }
    }

    pub fn step(&self) -> &Arc<Step> {
        self.linter.step()
    }

    pub async fn lint(&self, document: &Document) -> Result<Outcome, Failure> {
        let conditions =
            (self.is_cached() || self.is_warm()).then(|| self.conditions(document)).flatten();
        let key = conditions
            .as_ref()
            .filter(|_| self.is_cached())
            .map(|conditions| self.key(conditions, document));
        if let Some(findings) = key.and_then(|key| self.memory.get(key)) {
            return Ok(Outcome { findings, ..Outcome::clean(document.clone()) });
        }

        let warm = self.warm().take().filter(|warm| Some(&warm.conditions) == conditions.as_ref());
        let result = match warm {
            Some(warm) => match self.linter.lint_with(document, Some(warm.process)).await {
                // The wait itself may be to blame, so only a cold run's failure is believed.
                Err(
                    Failure::Killed { .. } | Failure::Exited { .. } | Failure::Unreadable { .. },
                ) => self.linter.lint(document).await,
                result => result,
            },
            None => self.linter.lint(document).await,
        };
        // If a file changed during the run, nobody knows which version the tool read.
        if let (Ok(outcome), Some(key)) = (&result, key)
            && self.conditions(document) == conditions
        {
            self.memory.put(key, &outcome.findings);
        }
        result
    }

    pub fn can_warm(&self) -> bool {
        let tool = &self.step().tool;
        tool.keys.lint_prewarm == Some(true)
            && tool.keys.lint_command.is_some()
            && tool.reads_stdin()
            && tool.keys.lint_copy != Some(true)
    }

    /// Makes sure that a process waits for the next text of `document`.
    pub fn warm_up(&self, document: &Document) {
        let Some(conditions) = self.can_warm().then(|| self.conditions(document)).flatten() else {
            return;
        };
        let mut warm = self.warm();
        if warm.as_ref().is_none_or(|warm| warm.conditions != conditions) {
            // A program that cannot start will say so in the run that needs it.
            let process = Process::start(&conditions.launch, true).ok();
            *warm = process.map(|process| Warm { process, conditions, started: Instant::now() });
        }
    }

    pub fn is_warm(&self) -> bool {
        self.warm().is_some()
    }

    /// Ends the waiting process, if it has waited `longest` or more.
    pub fn cool_down(&self, longest: Duration) {
        self.warm().take_if(|warm| warm.started.elapsed() >= longest);
    }

    fn is_cached(&self) -> bool {
        let tool = &self.step().tool;
        tool.keys.lint_cache == Some(true)
            && tool.keys.lint_command.is_some()
            && !tool.lints_workspace()
            && !tool.reads_saved_files_only()
    }

    fn conditions(&self, document: &Document) -> Option<Conditions> {
        let step = self.step();
        let launch = self.linter.launch(&Subject::real(step, &document.path)).ok()?;
        let mut known = self.files.lock().unwrap_or_else(PoisonError::into_inner);
        let files = (known.take())
            .filter(|(linted, files)| *linted == document.path && files.is_current())
            .map(|(_, files)| files)
            .or_else(|| Snapshot::of(step, &document.path).map(Arc::new))?;
        *known = Some((document.path.clone(), files.clone()));
        let is_executable = Stamp::of(&document.path).map(|stamp| stamp.is_executable);
        Some(Conditions { launch, files, is_executable })
    }

    fn key(&self, conditions: &Conditions, document: &Document) -> blake3::Hash {
        let mut digest = Digest(blake3::Hasher::new());
        let is_masked = self.linter.misleading_declaration(document).is_some();
        (self.step().tool.id(), conditions, &document.path, document.text.as_str(), is_masked)
            .hash(&mut digest);
        digest.0.finalize()
    }

    fn warm(&self) -> MutexGuard<'_, Option<Warm>> {
        self.warm.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Lets `Hash` feed a hash that is wide enough never to collide.
struct Digest(blake3::Hasher);

impl Hasher for Digest {
    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(&self) -> u64 {
        self.0.finalize().as_bytes().first_chunk().map_or(0, |bytes| u64::from_le_bytes(*bytes))
    }
}
