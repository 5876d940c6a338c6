//! One run of one of a tool's commands, on the real file or on a copy.

use std::ffi::OsString;
use std::sync::Arc;
use std::time::Instant;

use lintmux_config::Tool;
use lintmux_config::keys::ToolKeys;

use crate::run::{Launch, Limits, Mirror, Output, Process, Subject};
use crate::{Choice, Document, Failure, Plan, Step, output};

/// Where a command finds the document. A copy lasts as long as this does.
pub struct Invocation<'a> {
    step: &'a Step,
    pub subject: Subject,
    mirror: Option<Mirror>,
}

impl<'a> Invocation<'a> {
    pub fn on_real_file(step: &'a Step, document: &Document) -> Self {
        Self { step, subject: Subject::real(step, &document.path), mirror: None }
    }

    pub async fn on_copy(step: &'a Step, document: &Document) -> Result<Self, Failure> {
        let (real, text) = (Subject::real(step, &document.path), document.text.clone());
        let write = move || {
            let mut mirror = Mirror::new(&real)?;
            std::io::Result::Ok((mirror.write(&text)?, mirror))
        };
        let (subject, mirror) =
            tokio::task::spawn_blocking(write).await?.map_err(Failure::no_copy)?;
        Ok(Self { step, subject, mirror: Some(mirror) })
    }

    /// For a tool that only reads: the real file will do while it equals the buffer.
    pub async fn for_reading(
        step: &'a Step,
        document: &Document,
        reads_stdin: bool,
    ) -> Result<Self, Failure> {
        step.check_size(document)?;
        if reads_stdin || document.is_saved() {
            return Ok(Self::on_real_file(step, document));
        }
        Self::on_copy(step, document).await
    }

    /// A command that gets no `input`, and does not say where `${INPUT}` goes, has it last.
    pub async fn run(
        &self,
        command: &str,
        input: Option<&str>,
        placeholders: impl Fn(&str) -> Option<Vec<OsString>>,
    ) -> Result<Output, Failure> {
        let mut command = command.trim_end().to_owned();
        if input.is_none() && !command.contains("${INPUT}") {
            command.push_str(" ${INPUT}");
        }
        let launch = self.launch(&command, placeholders)?;
        let (limits, started) = (Limits::starting_now(self.step), Instant::now());
        let finished = async {
            Process::start(&launch, input.is_some())?
                .finish(input.unwrap_or_default().as_bytes(), limits)
                .await
        };
        let output = finished
            .await
            .map_err(|failure| failure.for_user(&self.step.tool, &self.replacements()))?;
        tracing::info!(
            "{} exited with {} after {:.0?}",
            self.step.tool.name,
            output.code,
            started.elapsed()
        );
        Ok(output)
    }

    pub fn launch(
        &self,
        command: &str,
        placeholders: impl Fn(&str) -> Option<Vec<OsString>>,
    ) -> Result<Launch, Failure> {
        let arguments = || {
            let own = self.step.tool.keys.lint_args.iter().flatten();
            own.map(OsString::from).collect()
        };
        Launch::new(self.step, command, &self.subject, |name| match name {
            "ARGS" => Some(arguments()),
            _ => placeholders(name),
        })
    }

    /// What the tool had to say. An error exit with no words is how `grep` says "nothing".
    pub fn printed(&self, output: &Output) -> Result<String, Failure> {
        if output.code != 0 && !output.words().is_empty() {
            return Err(self.exited(output));
        }
        let stream = match output.stdout.trim_ascii() {
            [] => &output.stderr,
            _ => &output.stdout,
        };
        Ok(self.with_real_paths(output::clean(stream).into_owned()))
    }

    pub fn exited(&self, output: &Output) -> Failure {
        Failure::Exited { code: output.code, words: self.words(output) }
    }

    pub fn words(&self, output: &Output) -> String {
        output.words_with(&self.replacements())
    }

    pub fn with_real_paths(&self, text: String) -> String {
        output::replace_all(text, &self.replacements())
    }

    fn replacements(&self) -> Vec<(String, String)> {
        self.mirror.as_ref().map(Mirror::replacements).unwrap_or_default()
    }
}

/// A step for a command that belongs to no tool. It runs in the workspace folder.
pub fn own_step(plan: &Plan, name: &str, keys: ToolKeys) -> Arc<Step> {
    let workspace = &plan.project.workspace;
    let root = workspace.ancestors().find(|folder| folder.is_dir());
    Arc::new(Step {
        tool: Arc::new(Tool::own(name, keys)),
        project: plan.project.clone(),
        choice: Choice::FirstChoice,
        root: root.unwrap_or(workspace).to_owned(),
        program: None,
        missing: None,
        program_folders: Vec::new(),
        config_file: None,
        inputs: Vec::new(),
    })
}
