//! One run of any of a tool's commands, on real files or on copies.

use std::borrow::Cow;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use lintmux_config::spec::{OutputStream, ToolCommand};

use super::colour::clean;
use super::launch::{Launch, Subject};
use super::mirror::{Mirror, with_real_paths};
use super::private_copy::{Copied, private_copy};
use super::process::{Limits, Output, Process};
use super::resident::{self, Hosting};
use super::search_path;
use crate::{Document, Failure, Step};

/// A tool's timeout was chosen for one file, but much of it goes on starting, so it counts once for
/// this many.
const FILES_PER_TIMEOUT: usize = 16;
/// The limit on output counts once for this many files.
const FILES_PER_OUTPUT_LIMIT: usize = 256;
/// However many files there are, a tool that hangs or floods must be stopped at last.
const MAX_TIMEOUTS: usize = 64;
const MAX_OUTPUT_LIMITS: usize = 8;

/// Where a command finds its files. Copies last as long as this does.
pub struct Invocation<'a> {
    step: &'a Step,
    /// The first is `${INPUT}`, and all of them are `${INPUTS}`.
    pub subjects: Vec<Subject>,
    replacements: Vec<(String, String)>,
    /// Whether the tool's `fix-env` holds.
    pub is_fixing: bool,
    /// How many files the tool may lint, which its limits grow with.
    pub file_count: usize,
    /// What `${TEXT_COPY}` stands for, if not the file itself.
    pub text_copy: Option<PathBuf>,
    /// One more for the tool's environment.
    pub variable: Option<(String, OsString)>,
    mirror: Option<Mirror>,
}

/// A finished process, before its output is read.
#[derive(Debug)]
pub struct Run {
    pub launch: Launch,
    pub output: Output,
    pub elapsed: Duration,
    pub limits: Limits,
    /// Temp paths in the output, and the real ones that they stand for.
    pub replacements: Vec<(String, String)>,
}

impl<'a> Invocation<'a> {
    pub fn on_files<'f>(step: &'a Step, files: impl IntoIterator<Item = &'f Path>) -> Self {
        Self::on(step, Subject::all_real(step, files), Vec::new())
    }

    pub fn on(step: &'a Step, subjects: Vec<Subject>, replacements: Vec<(String, String)>) -> Self {
        let file_count = subjects.len();
        Self {
            step,
            subjects,
            replacements,
            is_fixing: false,
            file_count,
            text_copy: None,
            variable: None,
            mirror: None,
        }
    }

    pub async fn on_copies(
        step: &'a Arc<Step>,
        texts: Vec<Document>,
        copied: Copied,
    ) -> Result<Self, Failure> {
        let first = texts.first().map(|text| text.path.clone());
        let (mirror, subjects) = private_copy(step, texts, copied).await?;
        let replacements = mirror.replacements();
        let variable = first.and_then(|file| search_path::into_mirror(step, &file, &mirror));
        Ok(Self { variable, mirror: Some(mirror), ..Self::on(step, subjects, replacements) })
    }

    /// Runs a command that only reads `document`, for which the real file will do while it holds
    /// the text, and gives what it printed.
    pub async fn ask(
        step: &'a Arc<Step>,
        command: &ToolCommand,
        document: &Document,
        placeholders: impl Fn(&str) -> Option<Vec<OsString>>,
    ) -> Result<String, Failure> {
        step.check_size(document)?;
        let invocation = match command.reads_stdin || document.is_saved() {
            true => Self::on_files(step, [&*document.path]),
            false => Self::on_copies(step, vec![document.clone()], Copied::Config).await?,
        };
        invocation.run(command, &document.text, placeholders).await?.printed()
    }

    /// `placeholders` adds to those that every command has, or replaces them.
    pub fn launch(
        &self,
        line: &str,
        placeholders: impl Fn(&str) -> Option<Vec<OsString>>,
    ) -> Result<Launch, Failure> {
        let (step, subjects) = (self.step, &self.subjects);
        let usual = |name: &str| match name {
            "ARGS" => Some(step.spec().process.arguments.iter().map(OsString::from).collect()),
            "INPUTS" => Some(subjects.iter().map(|one| one.input(step, &one.file)).collect()),
            "TEXT_COPY" => Some(vec![self.text_copy.clone()?.into()]),
            _ => None,
        };
        let mut launch = Launch::new(step, line, &subjects[0], |name| {
            placeholders(name).or_else(|| usual(name))
        })?;
        launch.env.extend(self.variable.clone());
        if self.is_fixing {
            launch.add_fix_env(step, &subjects[0]);
        }
        Ok(launch)
    }

    /// `text` goes to a command that reads standard input.
    pub async fn run(
        &self,
        command: &ToolCommand,
        text: &str,
        placeholders: impl Fn(&str) -> Option<Vec<OsString>>,
    ) -> Result<Run, Failure> {
        let launch = self.launch(&command.line, placeholders)?;
        let input = command.reads_stdin.then_some(text);
        let hosting = self.hosting(&launch, input);
        self.finish(launch, input, hosting, None).await
    }

    /// A run that may rewrite its copies gets no host: a cold run could not start again from those.
    pub fn hosting(&self, launch: &Launch, input: Option<&str>) -> Hosting<'a> {
        match self.mirror.is_some() && input.is_none() {
            true => Hosting::Never,
            false => resident::find(self.step, launch, input.filter(|_| self.mirror.is_none())),
        }
    }

    /// Has the host of a command that reads standard input load now, if it has one.
    pub fn prepare(
        &self,
        command: &ToolCommand,
        text: &str,
        placeholders: impl Fn(&str) -> Option<Vec<OsString>>,
    ) {
        if let Ok(launch) = self.launch(&command.line, placeholders) {
            self.hosting(&launch, Some(text));
        }
    }

    /// Runs in the host, else in the `warm` process that was started with `launch`, else cold.
    pub async fn finish(
        &self,
        launch: Launch,
        input: Option<&str>,
        hosting: Hosting<'_>,
        warm: Option<Process>,
    ) -> Result<Run, Failure> {
        let (started, mut limits) = (Instant::now(), Limits::starting_now(self.step));
        let timeouts = self.file_count.div_ceil(FILES_PER_TIMEOUT).clamp(1, MAX_TIMEOUTS);
        let outputs = self.file_count.div_ceil(FILES_PER_OUTPUT_LIMIT).clamp(1, MAX_OUTPUT_LIMITS);
        limits.time = limits.time.saturating_mul(timeouts as u32);
        limits.output.0 = limits.output.0.saturating_mul(outputs as u64);
        let from_now = || Limits {
            deadline: Instant::now().checked_add(limits.time).unwrap_or(limits.deadline),
            ..limits
        };
        let (bytes, cold_limits) = (input.unwrap_or_default().as_bytes(), OnceLock::new());
        let cold = async {
            let process = warm.map_or_else(|| Process::start(&launch, input.is_some()), Ok)?;
            process.finish(bytes, *cold_limits.get_or_init(from_now)).await
        };
        let first_limits = from_now();
        let (output, was_hosted) = match hosting {
            Hosting::Now(hosted) => hosted.finish(&launch, bytes, first_limits, cold).await,
            Hosting::Soon | Hosting::Never => (cold.await, false),
        };
        let limits = cold_limits.get().copied().unwrap_or(first_limits);
        let output = output.map_err(|failure| match failure {
            Failure::NotFound { program, .. } => Failure::NotFound {
                program,
                install: self.step.tool.install_advice().map(str::to_owned),
            },
            Failure::Killed { signal, words } => {
                Failure::Killed { signal, words: with_real_paths(words, &self.replacements) }
            }
            other => other,
        })?;
        let name =
            format!("{}{}", self.step.tool.name, if was_hosted { ", resident," } else { "" });
        let (code, elapsed) = (output.code, started.elapsed());
        match &self.subjects[..] {
            [only] => {
                let file = with_real_paths(only.file.display().to_string(), &self.replacements);
                tracing::info!("{name} exited with {code} after {elapsed:.0?} on {file}")
            }
            all => tracing::info!(
                "{name} exited with {code} after {elapsed:.0?} on {} files",
                all.len()
            ),
        }
        Ok(Run { launch, output, elapsed, limits, replacements: self.replacements.clone() })
    }
}

impl Run {
    /// What came on `stream`, without colours, and with real paths.
    pub fn text(&self, stream: OutputStream) -> Cow<'_, str> {
        let (stdout, stderr) = (&self.output.stdout, &self.output.stderr);
        let text = match stream {
            OutputStream::Stdout => clean(stdout),
            OutputStream::Stderr => clean(stderr),
            _ if stdout.trim_ascii().is_empty() => clean(stderr),
            OutputStream::Both if !stderr.is_empty() => {
                let stdout = clean(stdout.strip_suffix(b"\n").unwrap_or(stdout));
                format!("{stdout}\n{}", clean(stderr)).into()
            }
            OutputStream::Both | OutputStream::Either => clean(stdout),
        };
        if self.replacements.is_empty() { text } else { self.with_real_paths(text.into()).into() }
    }

    /// What the tool had to say. An error exit with no words is how `grep` says "nothing".
    pub(crate) fn printed(&self) -> Result<String, Failure> {
        match self.output.code != 0 && !self.words().is_empty() {
            true => Err(self.exited()),
            false => Ok(self.text(OutputStream::Either).into_owned()),
        }
    }

    /// Fails unless the exit code is 0, or one of `allowed`.
    pub(crate) fn exiting_with(self, allowed: &[i32]) -> Result<Self, Failure> {
        match self.output.code == 0 || allowed.contains(&self.output.code) {
            true => Ok(self),
            false => Err(self.exited()),
        }
    }

    pub(crate) fn exited(&self) -> Failure {
        Failure::Exited { code: self.output.code, words: self.words() }
    }

    pub(crate) fn unreadable(&self, cause: impl Into<String>) -> Failure {
        Failure::Unreadable { cause: cause.into(), words: self.words() }
    }

    /// A few lines of what was printed, for a message.
    pub(crate) fn words(&self) -> String {
        self.output.words_with(&self.replacements)
    }

    pub(crate) fn with_real_paths(&self, text: String) -> String {
        with_real_paths(text, &self.replacements)
    }
}
