//! One run of a tool on many saved files, which spares the cost of starting it for each.

use std::ffi::OsString;
use std::sync::Arc;
use std::time::Instant;

use lintmux_config::keys::Stream;

use crate::platform::{self, Shell};
use crate::run::{Execution, Launch, Limits, Process, Subject};
use crate::{Document, Failure, Finding, Linter, Step, builtin, output};

/// A failed batch is run again file by file, so a larger one would put too much at stake.
const MAX_FILES: usize = 256;
/// Below this, one more process costs more than sharing the work out saves.
const MIN_FILES: usize = 16;
/// For the names in one command. `cmd` takes a line of 8,191 characters. Linux takes 128 KiB in one
/// argument, which is what a script for the shell is.
const MAX_NAME_BYTES: usize = match platform::SHELL {
    Shell::Posix => 48 << 10,
    Shell::Cmd => 5 << 10,
};
/// Room for the quotes and the variable that may stand for a name.
const BYTES_AROUND_NAME: usize = 24;

/// Files whose bytes on disk are their text, and a step that is the same for them all.
#[derive(Debug)]
pub struct Batch {
    pub step: Arc<Step>,
    pub documents: Vec<Document>,
}

/// The findings of a built-in check, which needs no process. `None` for any other step.
pub fn check_builtin(step: &Step, document: &Document) -> Option<Vec<Finding>> {
    let kind = step.tool.keys.lint_builtin?;
    Some(builtin::check(kind, step, document.clone()).findings)
}

impl Batch {
    /// Whether the step's tool can lint many files in one run.
    pub fn is_possible(step: &Step) -> bool {
        let command = step.tool.keys.lint_batch_command.as_deref();
        command.is_some_and(|command| !command.trim().is_empty())
            && !step.tool.lints_workspace()
            && step.tool.keys.lint_copy != Some(true)
            && step.missing.is_none()
    }

    /// What the step's command says of a file besides its name. Only files that agree in it can
    /// share a batch.
    pub fn common_part(step: &Step, document: &Document) -> OsString {
        let keys = &step.tool.keys;
        let values = keys.env.iter().flat_map(|env| &env.0).map(|(_, value)| value);
        let texts = keys.lint_batch_command.iter().chain(values);
        let uses = |placeholder| texts.clone().any(|text| text.contains(placeholder));
        let mut part = OsString::new();
        if uses("${INPUT}") || uses("${FILENAME}") {
            part.push(&document.path);
        }
        if uses("${DIR}") {
            part.push(document.folder());
        }
        if uses("${FILEEXT}") {
            part.push("/");
            part.push(document.path.extension().unwrap_or_default());
        }
        part
    }

    /// Shares `documents` out, in order, into batches that keep `jobs` processes busy.
    pub fn split(step: &Arc<Step>, documents: Vec<Document>, jobs: usize) -> Vec<Self> {
        let count = (documents.len() / MIN_FILES)
            .clamp(1, jobs.max(1))
            .max(documents.len().div_ceil(MAX_FILES));
        let size = documents.len().div_ceil(count);
        let (mut batches, mut bytes) = (Vec::<Self>::new(), 0);
        for document in documents {
            let length = document.path.as_os_str().len() + BYTES_AROUND_NAME;
            bytes += length;
            match batches.last_mut() {
                Some(last) if last.documents.len() < size && bytes <= MAX_NAME_BYTES => {
                    last.documents.push(document);
                }
                _ => {
                    bytes = length;
                    batches.push(Self { step: step.clone(), documents: vec![document] });
                }
            }
        }
        batches
    }

    /// Each document's findings, or `None` where the run cannot vouch for them. Such a document
    /// needs a run of its own, which also tells whose failure it was.
    pub async fn lint(&self) -> Vec<Option<Vec<Finding>>> {
        let linter = Linter::new(self.step.clone());
        while let Some(first) = self.documents.first() {
            let arguments = linter.arguments();
            match self.run(first, &arguments).await {
                Ok(findings) => return findings,
                Err(failure) => tracing::info!("in a batch, {} {failure}", self.step.tool.name),
            }
            // A single run learns which optional arguments the program refuses.
            if self.step.tool.keys.lint_optional_args.is_some() {
                let _ = linter.lint(first).await;
            }
            if linter.arguments() == arguments {
                break;
            }
        }
        vec![None; self.documents.len()]
    }

    /// The limits of a run on `count` files that starts now. The tool's time was chosen for one
    /// file, but much of it goes on starting.
    pub(crate) fn limits(step: &Step, count: usize) -> Limits {
        let limits = Limits::starting_now(step);
        let time = limits.time.saturating_mul(count.div_ceil(MIN_FILES) as u32);
        Limits {
            time,
            deadline: Instant::now().checked_add(time).unwrap_or(limits.deadline),
            ..limits
        }
    }

    async fn run(
        &self,
        first: &Document,
        arguments: &[OsString],
    ) -> Result<Vec<Option<Vec<Finding>>>, Failure> {
        let launch = self.launch(first, arguments)?;
        let started = Instant::now();
        let limits = Self::limits(&self.step, self.documents.len());

        let output = Process::start(&launch, false)?.finish(&[], limits).await?;
        let elapsed = started.elapsed();
        tracing::info!(
            "{} exited with {} after {elapsed:.0?} on {} files",
            self.step.tool.name,
            output.code,
            self.documents.len()
        );
        let execution = Execution {
            document: first.clone(),
            launch,
            output,
            elapsed,
            limits,
            replacements: Vec::new(),
            masked: None,
        };
        let (step, documents) = (self.step.clone(), self.documents.clone());
        tokio::task::spawn_blocking(move || read(&step, &execution, &documents)).await?
    }

    fn launch(&self, first: &Document, arguments: &[OsString]) -> Result<Launch, Failure> {
        let step = &self.step;
        let command = step.tool.keys.lint_batch_command.as_deref();
        let mut command = command.unwrap_or_default().trim_end().to_owned();
        if !arguments.is_empty() && !command.contains("${ARGS}") {
            command.push_str(" ${ARGS}");
        }
        if !command.contains("${INPUTS}") {
            command.push_str(" ${INPUTS}");
        }
        let subject = Subject::real(step, &first.path);
        let input = |document: &Document| subject.input(step, &document.path);
        Launch::new(step, &command, &subject, |name| match name {
            "ARGS" => Some(arguments.to_vec()),
            "INPUTS" => Some(self.documents.iter().map(input).collect()),
            _ => None,
        })
    }
}

fn read(
    step: &Step,
    execution: &Execution,
    documents: &[Document],
) -> Result<Vec<Option<Vec<Finding>>>, Failure> {
    let all = output::read_batch(step, execution, documents)?;
    // One file's failure can hide behind the others' findings. Then the tool names it on the side.
    let has_side = execution.output.code != 0
        && !execution.output.stdout.trim_ascii().is_empty()
        && step.tool.keys.lint_stream != Some(Stream::Stderr);
    let side = String::from_utf8_lossy(if has_side { &execution.output.stderr } else { &[] });
    let vouch = |(document, findings): (&Document, Vec<Finding>)| {
        let name = document.path.strip_prefix(&step.root).unwrap_or(&document.path);
        let is_blamed = findings.is_empty() && side.contains(&*name.to_string_lossy());
        (!is_blamed && document.is_saved()).then_some(findings)
    };
    Ok(documents.iter().zip(all).map(vouch).collect())
}
