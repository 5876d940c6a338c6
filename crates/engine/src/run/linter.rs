//! One linter on one file, run after run.

use std::ffi::OsString;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use lintmux_config::encoding::Declaration;

use super::{Copied, Failure, Launch, Limits, Mirror, Output, Process, Subject, private_copy};
use crate::{Document, Outcome, Step, builtin, fault, output, text};

/// Each program, with the `lint-optional-args` that it has refused.
static REFUSED: Mutex<Vec<(Option<PathBuf>, String)>> = Mutex::new(Vec::new());

/// Holds what is worth keeping between runs. Dropping a run's future ends its processes.
#[derive(Debug)]
pub struct Linter {
    step: Arc<Step>,
    mirror: Arc<Mutex<Option<Mirror>>>,
}

/// A finished process, before its output is read.
#[derive(Debug)]
pub struct Execution {
    /// The text that the tool saw. For a tool that reads saved files, that is the saved text.
    pub document: Document,
    pub launch: Launch,
    pub output: Output,
    pub elapsed: Duration,
    pub limits: Limits,
    /// Temp paths in the output, and the real ones that they stand for.
    pub replacements: Vec<(String, String)>,
    /// The part of the text that the tool saw as spaces.
    pub masked: Option<Range<usize>>,
}

/// Tells work on another thread that its run has been dropped.
#[derive(Default)]
struct CancelOnDrop(Arc<AtomicBool>);

impl Linter {
    pub fn new(step: Arc<Step>) -> Self {
        Self { step, mirror: Arc::default() }
    }

    pub fn step(&self) -> &Arc<Step> {
        &self.step
    }

    pub async fn lint(&self, document: &Document) -> Result<Outcome, Failure> {
        self.lint_with(document, None).await
    }

    /// `waiting` is a process that was started with the command for this document.
    pub(super) async fn lint_with(
        &self,
        document: &Document,
        mut waiting: Option<Process>,
    ) -> Result<Outcome, Failure> {
        fault::point("run", &document.text);
        self.step.check_size(document)?;
        if let Some(kind) = self.step.tool.keys.lint_builtin {
            let (step, document) = (self.step.clone(), document.clone());
            return Ok(
                tokio::task::spawn_blocking(move || builtin::check(kind, &step, document)).await?
            );
        }
        loop {
            let optional = self.optional_arguments();
            let result = match self.execute_with(document, waiting.take()).await {
                Ok(Some(execution)) => self.interpret(Arc::new(execution)).await,
                Ok(None) => Ok(Outcome::clean(document.clone())),
                Err(failure) => Err(failure),
            };
            match result {
                Err(failure) if self.learn_refusal(&optional, &failure) => {}
                result => return result,
            }
        }
    }

    /// Runs the command. `None` when the tool reads saved files, and this one has never been saved.
    pub async fn execute(&self, document: &Document) -> Result<Option<Execution>, Failure> {
        self.execute_with(document, None).await
    }

    async fn execute_with(
        &self,
        document: &Document,
        waiting: Option<Process>,
    ) -> Result<Option<Execution>, Failure> {
        let (step, tool) = (&self.step, &self.step.tool);
        let limits = Limits::starting_now(step);
        let (mut document, mut subject, mut replacements) =
            (document.clone(), Subject::real(step, &document.path), Vec::new());
        let (given, masked) = match self.misleading_declaration(&document) {
            Some(declaration) => (
                Document::new(document.path.clone(), declaration.masked(&document.text)),
                Some(declaration.range),
            ),
            None => (document.clone(), None),
        };
        if tool.reads_saved_files_only() {
            match Document::read(&document.path, step.project.config.max_file_size()) {
                Ok(saved) if **saved.text != **document.text => document = saved,
                Ok(_) => {}
                Err(_) if step.is_shared() => {}
                Err(_) => return Ok(None),
            }
        }
        // It lasts until the process has ended.
        let _mirror = if step.missing.is_some() {
            None
        } else if tool.keys.lint_copy == Some(true) {
            let text = if tool.reads_saved_files_only() { &document.text } else { &given.text };
            let texts = vec![(document.path.clone(), text.to_string())];
            let (mirror, mut copies) = private_copy(step, texts, Copied::TopFiles).await?;
            (subject, replacements) = (copies.remove(0), mirror.replacements());
            Some(mirror)
        } else {
            if !tool.reads_stdin() && !tool.reads_saved_files_only() && !document.is_saved() {
                (subject, replacements) = self.copy(&given).await?;
            }
            None
        };

        let launch = self.launch(&subject)?;
        let started = Instant::now();
        let input = if tool.reads_stdin() { given.text.as_bytes() } else { &[] };
        let finished = async {
            waiting
                .map_or_else(|| Process::start(&launch, tool.reads_stdin()), Ok)?
                .finish(input, limits)
                .await
        };
        let output = finished.await.map_err(|failure| failure.for_user(tool, &replacements))?;
        let elapsed = started.elapsed();
        tracing::info!(
            "{} exited with {} after {elapsed:.0?} on {}",
            tool.name,
            output.code,
            document.path.display()
        );
        Ok(Some(Execution { document, launch, output, elapsed, limits, replacements, masked }))
    }

    /// Reads an execution's output into findings.
    pub async fn interpret(&self, execution: Arc<Execution>) -> Result<Outcome, Failure> {
        let guard = CancelOnDrop::default();
        let (step, cancelled) = (self.step.clone(), guard.0.clone());
        let masked = execution.masked.clone();
        let execution_was_on_disk = execution.replacements.is_empty();
        let mut outcome =
            tokio::task::spawn_blocking(move || output::read(&step, &execution, cancelled))
                .await??;
        // The file cannot be read without its declaration.
        if let Some(masked) = masked {
            for finding in &mut outcome.findings {
                finding.fixes.retain(|fix| {
                    !fix.edits.iter().any(|edit| text::overlap(&edit.range, &masked))
                });
            }
        }
        // In a saved file that is not plain UTF-8, the tool counted other bytes than the text's.
        if self.step.tool.reads_saved_files_only() && execution_was_on_disk {
            let elsewhere = outcome.elsewhere.iter_mut().map(|(file, findings)| (&*file, findings));
            for (file, findings) in elsewhere.chain([(&outcome.document, &mut outcome.findings)]) {
                if findings.iter().any(|finding| !finding.fixes.is_empty()) && !file.is_saved() {
                    findings.iter_mut().for_each(|finding| finding.fixes.clear());
                }
            }
        }
        Ok(outcome)
    }

    /// A tool is given UTF-8, and would misread it if the text declared another encoding. A file
    /// that does hold these very bytes is left to be misread, as it would be without lintmux.
    pub(crate) fn misleading_declaration<'a>(
        &self,
        document: &'a Document,
    ) -> Option<Declaration<'a>> {
        Declaration::find(&document.text).filter(|declaration| {
            !self.step.tool.reads_saved_files_only()
                && declaration.misreads(&document.text)
                && !document.is_saved()
        })
    }

    /// The command that lints `subject`.
    pub fn launch(&self, subject: &Subject) -> Result<Launch, Failure> {
        let tool = &self.step.tool;
        let arguments = self.arguments();
        let mut command =
            tool.keys.lint_command.as_deref().unwrap_or_default().trim_end().to_owned();
        if !arguments.is_empty() && !command.contains("${ARGS}") {
            command.push_str(" ${ARGS}");
        }
        if !tool.reads_stdin() && !tool.lints_workspace() && !command.contains("${INPUT}") {
            command.push_str(" ${INPUT}");
        }
        Launch::new(&self.step, &command, subject, |name| {
            (name == "ARGS").then(|| arguments.clone())
        })
    }

    /// What `${ARGS}` stands for.
    pub fn arguments(&self) -> Vec<OsString> {
        let own = self.step.tool.keys.lint_args.iter().flatten().cloned();
        self.optional_arguments().into_iter().chain(own).map(OsString::from).collect()
    }

    pub(crate) fn optional_arguments(&self) -> Vec<String> {
        let refused = REFUSED.lock().unwrap_or_else(PoisonError::into_inner);
        let is_refused = |argument: &String| {
            refused
                .iter()
                .any(|(program, other)| *program == self.step.program && other == argument)
        };
        self.step
            .tool
            .keys
            .lint_optional_args
            .iter()
            .flatten()
            .filter(|argument| !is_refused(argument))
            .cloned()
            .collect()
    }

    /// Whether the failure names one of the `optional` arguments, so that it is worth a run without.
    pub(crate) fn learn_refusal(&self, optional: &[String], failure: &Failure) -> bool {
        let words = failure.to_string();
        let named = optional
            .iter()
            .find(|argument| words.contains(argument.split('=').next().unwrap_or(argument)));
        let mut refused = REFUSED.lock().unwrap_or_else(PoisonError::into_inner);
        refused.extend(named.map(|argument| (self.step.program.clone(), argument.clone())));
        named.is_some()
    }

    async fn copy(&self, document: &Document) -> Result<(Subject, Vec<(String, String)>), Failure> {
        let guard = CancelOnDrop::default();
        let (slot, cancelled, text) = (self.mirror.clone(), guard.0.clone(), document.text.clone());
        let real = Subject::real(&self.step, &document.path);
        let write = move || {
            let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
            // A dropped run must not write its old text over that of the run after it.
            if cancelled.load(Ordering::SeqCst) {
                return Err(std::io::ErrorKind::Interrupted.into());
            }
            let mirror =
                slot.take().filter(Mirror::is_intact).map_or_else(|| Mirror::new(&real), Ok)?;
            let mirror = slot.insert(mirror);
            std::io::Result::Ok((mirror.write(&text)?, mirror.replacements()))
        };
        tokio::task::spawn_blocking(write).await?.map_err(Failure::no_copy)
    }
}

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.store(true, Ordering::SeqCst);
    }
}
