//! A linter for a document that is being edited. It answers from memory when it can, and otherwise
//! with a process that has loaded already and waits on its standard input.

use std::ffi::OsString;
use std::hash::{Hash, Hasher};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use lintmux_config::encoding::Declaration;

use super::{Failure, Launch, Linter, Memory, Process, Subject};
use crate::command::Line;
use crate::{Document, Outcome, Stamp, Step, locations, text};

#[derive(Debug)]
pub struct LiveLinter {
    linter: Linter,
    memory: Arc<Memory>,
    warm: Mutex<Option<Warm>>,
}

#[derive(Debug)]
struct Warm {
    process: Process,
    conditions: Conditions,
    started: Instant,
}

/// All that a run depends on besides the text, as it is at one moment.
#[derive(Debug, PartialEq, Eq)]
struct Conditions {
    launch: Launch,
    /// The program, its config files, and each argument that names a file.
    files: Vec<(PathBuf, Option<Stamp>)>,
}

impl LiveLinter {
    pub fn new(step: Arc<Step>, memory: Arc<Memory>) -> Self {
        Self { linter: Linter::new(step), memory, warm: Mutex::default() }
    }

    pub fn step(&self) -> &Arc<Step> {
        self.linter.step()
    }

    pub async fn lint(&self, document: &Document) -> Result<Outcome, Failure> {
        // The buffer reaches a tool as UTF-8, whatever code page the file declares.
        let is_misread = !self.step().tool.reads_saved_files_only() && !document.text.is_ascii();
        let Some(declaration) =
            Declaration::find(&document.text).filter(|_| is_misread && !document.is_saved())
        else {
            return self.answer(document).await;
        };
        let mut outcome = self
            .answer(&Document::new(document.path.clone(), declaration.masked(&document.text)))
            .await?;
        for finding in &mut outcome.findings {
            finding.fixes.retain(|fix| {
                !fix.edits.iter().any(|edit| text::overlap(&edit.range, &declaration.range))
            });
        }
        Ok(Outcome { document: document.clone(), ..outcome })
    }

    async fn answer(&self, document: &Document) -> Result<Outcome, Failure> {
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
        let mut paths: Vec<PathBuf> = step.inputs.iter().map(|(path, _)| path.clone()).collect();
        paths.extend(named_files(&launch));
        let stamp = |path: PathBuf| {
            let stamp = Stamp::of(&path).filter(|stamp| !stamp.is_folder);
            (path, stamp)
        };
        Some(Conditions { launch, files: paths.into_iter().map(stamp).collect() })
    }

    fn key(&self, conditions: &Conditions, document: &Document) -> blake3::Hash {
        let mut digest = Digest(blake3::Hasher::new());
        (self.step().tool.id(), &conditions.launch, &document.path, document.text.as_str())
            .hash(&mut digest);
        // The file on disk is not what the tool is shown.
        conditions
            .files
            .iter()
            .filter(|(path, _)| *path != document.path)
            .for_each(|file| file.hash(&mut digest));
        digest.0.finalize()
    }

    fn warm(&self) -> MutexGuard<'_, Option<Warm>> {
        self.warm.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Where each word of the command would be if it named a file, as in `--config=lint.toml`. The
/// first may be a program on `PATH`.
fn named_files(launch: &Launch) -> Vec<PathBuf> {
    let mut words: Vec<OsString> = match &launch.command.line {
        Line::Plain(words) => words.clone(),
        Line::Script(script) => {
            script.to_string_lossy().split([' ', '"', '\'', '\n']).map(OsString::from).collect()
        }
    };
    words
        .extend(launch.command.variables.iter().chain(&launch.env).map(|(_, value)| value.clone()));
    let own_path =
        launch.env.iter().rfind(|(name, _)| name == "PATH").map(|(_, path)| path.clone());
    let search_path = own_path.or_else(|| std::env::var_os("PATH")).unwrap_or_default();
    let program = words.first().and_then(|name| {
        std::env::split_paths(&search_path)
            .map(|folder| folder.join(name))
            .find(|file| file.is_file())
    });

    let value = |word: &OsString| match word.to_str() {
        Some(text) if text.starts_with('-') => {
            text.split_once('=').map(|(_, value)| locations::expand_home(value))
        }
        Some(text) => Some(locations::expand_home(text)),
        None => Some(word.into()),
    };
    words
        .iter()
        .filter_map(value)
        .map(|path| crate::paths::normalize(&launch.folder.join(path)))
        .chain(program)
        .collect()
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
