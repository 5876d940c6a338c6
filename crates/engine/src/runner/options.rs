//! The steps that run a tool with the values that directives give its options.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::spec::{OutputStream, Passing};
use lintmux_jq::Input;
use lintmux_suppress::Values;
use serde_json::{Value, json};

use super::arguments::Arguments;
use super::invocation::Invocation;
use super::launch::Subject;
use super::process::Limits;
use super::scratch::Scratch;
use crate::embedded::Part;
use crate::{Failure, Step};

/// A tool's `lint-args` for one set of values.
#[derive(Clone, Debug)]
pub struct Passed {
    pub arguments: Vec<String>,
    /// Keeps the file that they name.
    _scratch: Option<Arc<Scratch>>,
}

impl Passed {
    /// One for each of `sets`, for runs on `file`.
    pub async fn all(step: &Arc<Step>, file: &Path, sets: &[Values]) -> Result<Vec<Self>, Failure> {
        let stand_in = step.tool.inner().map(|(_, spec)| Part::stand_in(file, spec.language, None));
        let file = stand_in.as_deref().unwrap_or(file);
        let printed = printed(step, file).await?;
        let (step, file, sets) = (step.clone(), file.to_owned(), sets.to_vec());
        let all = move || sets.iter().map(|set| Self::new(&step, &file, &printed, set)).collect();
        tokio::task::spawn_blocking(all).await?
    }

    /// `step` itself if the values change nothing for it.
    pub fn step(&self, step: &Arc<Step>) -> Arc<Step> {
        match self.arguments == step.spec().process.arguments {
            true => step.clone(),
            false => Arc::new(step.with_tool(step.tool.with_arguments(self.arguments.clone()))),
        }
    }

    fn new(step: &Step, file: &Path, printed: &str, values: &Values) -> Result<Self, Failure> {
        let (options, own) = (&step.spec().options, &step.spec().process.arguments);
        if values.is_empty() {
            return Ok(Self { arguments: own.clone(), _scratch: None });
        }
        let Passing { kept, replaced, added, values } = options.pass(values, own);
        let Some(filter) = options.filter() else {
            return Ok(Self { arguments: [kept, added].concat(), _scratch: None });
        };
        let configs = step.inputs.iter().map(|(input, _)| input);
        let configs = configs.filter(|input| Some(*input) != step.program.as_ref());
        let input = json!({
            "values": values,
            "args": kept,
            "added": added,
            "replaced": replaced,
            "input": Subject::real(step, file).file.to_string_lossy(),
            "config": step.config_file.as_deref().map(Path::to_string_lossy),
            "configs": Vec::from_iter(configs.map(|config| config.to_string_lossy())),
            "printed": printed,
        });
        let deadline = Limits::starting_now(step).deadline;
        let limits = lintmux_jq::Limits { deadline, cancelled: Arc::default() };
        let results = filter.map_err(wrong)?.run(&input.to_string(), Input::Json, &limits);
        Self::read(results.map_err(wrong)?.first().unwrap_or(&Value::Null))
    }

    /// Takes what the filter yielded.
    fn read(result: &Value) -> Result<Self, Failure> {
        let arguments: Vec<String> = serde_json::from_value(result["args"].clone())
            .map_err(|_| wrong("it must yield an object whose `args` are a list of strings"))?;
        let Some(text) = result["file"].as_str() else {
            return Ok(Self { arguments, _scratch: None });
        };
        let scratch = Scratch::get().map_err(Failure::no_copy)?;
        let path = write(&scratch, text, result["extension"].as_str().unwrap_or_default());
        let path = path.map_err(Failure::no_copy)?;
        let fill = |word: &String| word.replace("${FILE}", &path.to_string_lossy());
        Ok(Self { arguments: arguments.iter().map(fill).collect(), _scratch: Some(scratch) })
    }
}

async fn printed(step: &Step, file: &Path) -> Result<String, Failure> {
    let Some(command) = &step.spec().options.command else { return Ok(String::new()) };
    let (invocation, arguments) = (Invocation::on_files(step, [file]), Arguments::of(step));
    let run = invocation.run(command, "", |name| arguments.value(name)).await?;
    Ok(run.exiting_with(&[])?.text(OutputStream::Stdout).into_owned())
}

/// The same text gets the same name, so that the command stays the same from one run to the next.
fn write(scratch: &Scratch, text: &str, extension: &str) -> std::io::Result<PathBuf> {
    let extension = String::from_iter(extension.chars().filter(char::is_ascii_alphanumeric));
    let name = format!("options-{}", &blake3::hash(text.as_bytes()).to_hex()[..32]);
    let path = scratch.path().join(name).with_extension(extension);
    if !path.exists() {
        let mut draft = tempfile::NamedTempFile::new_in(scratch.path())?;
        draft.write_all(text.as_bytes())?;
        draft.persist(&path)?;
    }
    Ok(path)
}

fn wrong(cause: impl std::fmt::Display) -> Failure {
    Failure::CannotStart(format!("`options-jq`: {cause}"))
}
