//! The one way to run a linter, whether its process is new, has been waiting, or is resident.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use lintmux_config::spec::{LintInput, RunnerKind};
use lintmux_text::TextMap;

use super::arguments::Arguments;
use super::invocation::{Invocation, Run};
use super::launch::{Launch, Subject};
use super::mirror::Mirror;
use super::private_copy::{Copied, config_files};
use super::process::Process;
use super::resident::{self, Hosting};
use super::search_path;
use crate::source::{Origin, Source};
use crate::store::Snapshot;
use crate::{Document, Failure, Stamp, Step};

/// Holds what is worth keeping between the runs of one step on one file.
#[derive(Debug)]
pub struct Runner {
    pub step: Arc<Step>,
    /// The same temp copy for each run keeps the tool's own cache warm.
    mirror: Arc<Mutex<Option<Mirror>>>,
    warm: Mutex<Option<Warm>>,
    /// Then a warm process would wait in vain.
    has_host: AtomicBool,
    /// The file that was last linted, and those that its result depended on.
    dependencies: Mutex<Option<(PathBuf, Arc<Snapshot>)>>,
}

/// A process that has loaded already, and waits on its standard input.
#[derive(Debug)]
struct Warm {
    process: Process,
    conditions: Conditions,
    started: Instant,
}

/// All that a run depends on besides the text, as it is at one moment.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Conditions {
    launch: Launch,
    files: Arc<Snapshot>,
    /// Of the linted file, if it exists.
    is_executable: Option<bool>,
}

impl Runner {
    pub fn new(step: Arc<Step>) -> Self {
        Self {
            has_host: resident::is_possible(&step).into(),
            step,
            mirror: Arc::default(),
            warm: Mutex::default(),
            dependencies: Mutex::default(),
        }
    }

    /// Gives the run, and the map of the text that the tool saw. For a tool that reads saved
    /// files, that is the saved text, and there is no run while the file has never been saved.
    pub async fn run(&self, source: &Source) -> Result<Option<(Run, TextMap)>, Failure> {
        let (step, lint, document) = (&self.step, &self.step.spec().lint, &source.document);
        let is_saved_only = lint.input == LintInput::SavedFile;
        let needs_folder = is_saved_only && source.origin == Origin::Draft && !document.is_saved();
        let saved = || Document::read(&document.path, step.project.config.max_file_size());
        let map = match (is_saved_only && !needs_folder).then(saved) {
            None => source.for_tools(),
            Some(Ok(saved)) if **saved.text != **document.text => TextMap::new(saved.text, &[]),
            Some(Err(_)) if !step.is_shared() => return Ok(None),
            Some(_) => TextMap::new(document.text.clone(), &[]),
        };
        let given = Document { path: document.path.clone(), text: map.derived.clone() };
        let mut invocation = match (lint.runner, lint.input) {
            _ if step.missing.is_some() => Invocation::on_files(step, [&*document.path]),
            _ if needs_folder => Invocation::on_copies(step, vec![given], Copied::Folder).await?,
            (RunnerKind::Mirrored, _) => {
                Invocation::on_copies(step, vec![given], Copied::TopFiles).await?
            }
            (_, LintInput::File) if lint.takes_text_copy || !document.is_saved() => {
                self.in_mirror(given).await?
            }
            _ => Invocation::on_files(step, [&*document.path]),
        };
        invocation.is_fixing = needs_folder;
        let launch = self.launch(&invocation)?;
        let warm = lock(&self.warm).take();
        let warm = warm.filter(|warm| self.conditions(document).as_ref() == Some(&warm.conditions));
        let input = lint.command.reads_stdin.then_some(map.derived.as_str());
        let hosting = invocation.hosting(&launch, input);
        self.has_host.store(!matches!(hosting, Hosting::Never), Ordering::Relaxed);
        let warm = warm.map(|warm| warm.process);
        Ok(Some((invocation.finish(launch, input, hosting, warm).await?, map)))
    }

    pub fn launch(&self, invocation: &Invocation<'_>) -> Result<Launch, Failure> {
        let arguments = Arguments::of(&self.step);
        invocation.launch(&self.step.spec().lint.command.line, |name| arguments.value(name))
    }

    /// `None` when there is no telling what a run depends on.
    pub fn conditions(&self, document: &Document) -> Option<Conditions> {
        let launch = self.launch(&Invocation::on_files(&self.step, [&*document.path])).ok()?;
        let mut known = lock(&self.dependencies);
        let files = (known.take())
            .filter(|(linted, files)| *linted == document.path && files.is_current())
            .map(|(_, files)| files)
            .or_else(|| Snapshot::of(&self.step, &document.path).map(Arc::new))?;
        *known = Some((document.path.clone(), files.clone()));
        let is_executable = Stamp::of(&document.path).map(|stamp| stamp.is_executable);
        Some(Conditions { launch, files, is_executable })
    }

    pub fn can_warm(&self) -> bool {
        self.step.spec().lint.runner == RunnerKind::Warm && !self.has_host.load(Ordering::Relaxed)
    }

    /// Makes sure that a process waits for the next text of `document`.
    pub fn warm_up(&self, document: &Document) {
        let Some(conditions) = self.can_warm().then(|| self.conditions(document)).flatten() else {
            return;
        };
        let mut warm = lock(&self.warm);
        if warm.as_ref().is_none_or(|warm| warm.conditions != conditions) {
            // A program that cannot start will say so in the run that needs it.
            let process = Process::start(&conditions.launch, true).ok();
            *warm = process.map(|process| Warm { process, conditions, started: Instant::now() });
        }
    }

    pub fn is_warm(&self) -> bool {
        lock(&self.warm).is_some()
    }

    /// Ends the waiting process, if it has waited `longest` or more.
    pub fn cool_down(&self, longest: Duration) {
        lock(&self.warm).take_if(|warm| warm.started.elapsed() >= longest);
    }

    async fn in_mirror(&self, given: Document) -> Result<Invocation<'_>, Failure> {
        let (slot, step) = (self.mirror.clone(), self.step.clone());
        let real = Subject { file: given.path.clone(), root: step.root.clone() };
        let is_overlay = step.spec().lint.takes_text_copy && real.file.is_file();
        let in_place = is_overlay.then(|| Subject::real(&step, &real.file));
        // It goes when this future is dropped.
        let interest = Arc::new(());
        let watcher = Arc::downgrade(&interest);
        let write = move || {
            let mut slot = lock(&slot);
            // A dropped run must not write its old text over that of the run after it.
            watcher.upgrade().ok_or(std::io::ErrorKind::Interrupted)?;
            let new = || Mirror::new(&real).map(|mirror| mirror.copying(&config_files(&step)));
            let mirror = slot.take().filter(Mirror::is_intact).map_or_else(new, Ok)?;
            let mirror = slot.insert(mirror);
            let copy = if is_overlay {
                mirror.write_overlay(&given.text)
            } else {
                mirror.write(&given.text)
            };
            let env = (!is_overlay).then(|| search_path::into_mirror(&step, &real.file, mirror));
            std::io::Result::Ok((copy?, mirror.replacements(), env.flatten()))
        };
        let written = tokio::task::spawn_blocking(write).await?;
        let (copy, replacements, env) = written.map_err(Failure::no_copy)?;
        let mut invocation =
            Invocation::on(&self.step, vec![in_place.unwrap_or(copy.clone())], replacements);
        (invocation.text_copy, invocation.variable) = (is_overlay.then_some(copy.file), env);
        Ok(invocation)
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
