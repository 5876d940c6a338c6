//! Reads what a linter printed, and decides whether that is an answer or a failure.

mod checkstyle;
mod colour;
mod files;
mod filtered;
mod formatted;
mod json;
mod kept;
mod place;
mod range;
mod rdjson;
mod report;
mod sarif;

use std::borrow::Cow;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, LazyLock};
use std::time::Instant;

pub(crate) use colour::clean;
pub(crate) use files::Files;
use lintmux_config::keys::{OutputFormat, Stream};
use lintmux_config::{Parser, Tool};
use lintmux_jq::{Filter, Input, RunError};
use place::Placer;
pub(crate) use range::word_length;
use serde_json::Value;

use crate::run::{Execution, Failure};
use crate::{Document, Finding, Step, fault};

/// What one run found.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// The text that `findings` are placed in. It is the saved text if that is what the tool read.
    pub document: Document,
    pub findings: Vec<Finding>,
    /// A workspace tool's findings in other files, as those are on disk.
    pub elsewhere: Vec<(Document, Vec<Finding>)>,
    pub strays: Vec<Stray>,
}

/// A finding that was dropped because it names another file.
#[derive(Clone, Debug)]
pub struct Stray {
    pub file: String,
    pub message: String,
}

enum ParseError {
    /// The text holds nothing in the expected format.
    Absent(&'static str),
    Broken(String),
}

impl Outcome {
    pub fn clean(document: Document) -> Self {
        Self { document, findings: Vec::new(), elsewhere: Vec::new(), strays: Vec::new() }
    }
}

impl Execution {
    /// The output that `tool`'s parser is given.
    pub fn text_to_parse(&self, tool: &Tool) -> Cow<'_, str> {
        let (stdout, stderr) = (&self.output.stdout, &self.output.stderr);
        let is_structured = tool.keys.lint_jq.is_some() || tool.keys.lint_output.is_some();
        let text = match tool.keys.lint_stream {
            Some(Stream::Stdout) => clean(stdout),
            Some(Stream::Stderr) => clean(stderr),
            _ if stdout.trim_ascii().is_empty() => clean(stderr),
            None if is_structured => clean(stdout),
            _ if stderr.is_empty() => clean(stdout),
            _ => format!(
                "{}\n{}",
                clean(stdout.strip_suffix(b"\n").unwrap_or(stdout)),
                clean(stderr)
            )
            .into(),
        };
        if self.replacements.is_empty() {
            text
        } else {
            replace_all(text.into_owned(), &self.replacements).into()
        }
    }

    fn words(&self) -> String {
        self.output.words_with(&self.replacements)
    }
}

pub(crate) fn read(
    step: &Step,
    execution: &Execution,
    cancelled: Arc<AtomicBool>,
) -> Result<Outcome, Failure> {
    fault::point("output", &execution.document.text);
    let files = Files::new(step, execution.document.clone());
    Ok(parse(step, execution, files, cancelled)?.finish())
}

/// The findings of each of `documents`, which one run has linted together.
pub(crate) fn read_batch(
    step: &Step,
    execution: &Execution,
    documents: &[Document],
) -> Result<Vec<Vec<Finding>>, Failure> {
    documents.iter().for_each(|document| fault::point("output", &document.text));
    let files = Files::of_batch(step, documents);
    parse(step, execution, files, Arc::default())?.finish_batch(documents.len())
}

fn parse<'a>(
    step: &'a Step,
    execution: &Execution,
    files: Files<'a>,
    cancelled: Arc<AtomicBool>,
) -> Result<Placer<'a>, Failure> {
    let (tool, output) = (&step.tool, &execution.output);
    let patterns = tool.patterns().map_err(|problem| Failure::CannotStart(problem.to_string()))?;
    let deadline = execution.limits.deadline;
    let limits = lintmux_jq::Limits { deadline, cancelled };
    let mut placer = Placer::new(tool, patterns, files, limits);
    if output.code == 0 && tool.keys.lint_ignore_exit_code == Some(false) {
        return Ok(placer);
    }

    let text = execution.text_to_parse(tool);
    let parsed = match &patterns.parser {
        _ if text.trim().is_empty() => Ok(()),
        Parser::Errorformat(format) => {
            // After a clean exit, a match without a line is more likely a "no problems" than a finding.
            let needs_line = output.code == 0 && tool.keys.lint_ignore_exit_code != Some(true);
            formatted::read(format, &text, step, needs_line, &mut placer)
                .map_err(ParseError::Broken)
        }
        Parser::Jq(filter, input) => from_json(filter, *input, &text, filtered::read, &mut placer),
        Parser::Standard(OutputFormat::Sarif) => {
            from_json(&IDENTITY, Input::Json, &text, sarif::read, &mut placer)
        }
        Parser::Standard(OutputFormat::Rdjson) => {
            from_json(&IDENTITY, Input::Json, &text, rdjson::read, &mut placer)
        }
        Parser::Standard(OutputFormat::Checkstyle) => checkstyle::read(&text, &mut placer)
            .map_or(Err(ParseError::Absent("Checkstyle XML")), |read| {
                read.map_err(ParseError::Broken)
            }),
    };

    let is_allowed =
        tool.keys.lint_exit_codes.as_ref().is_some_and(|codes| codes.contains(&output.code));
    let has_failed = output.code != 0 && !is_allowed;
    let unreadable = |cause| Failure::Unreadable { cause, words: execution.words() };
    match parsed {
        Ok(()) if placer.count > 0 || !has_failed => Ok(placer),
        Ok(()) | Err(ParseError::Absent(_)) if has_failed => match execution.words() {
            // `grep` and its like say "nothing found" this way.
            words if words.is_empty() && output.code < 126 => Ok(placer),
            words => Err(Failure::Exited { code: output.code, words }),
        },
        // With nothing on stdout, a warning on stderr was tried only in case it was the answer.
        Err(ParseError::Absent(_)) if is_allowed || output.stdout.trim_ascii().is_empty() => {
            Ok(placer)
        }
        Err(ParseError::Absent(format)) => Err(unreadable(format!("it holds no {format}"))),
        Err(ParseError::Broken(_)) if Instant::now() >= deadline => {
            Err(Failure::TimedOut(execution.limits.time))
        }
        Err(ParseError::Broken(cause)) => Err(unreadable(cause)),
        Ok(()) => Ok(placer),
    }
}

pub(crate) fn replace_all(text: String, replacements: &[(String, String)]) -> String {
    replacements.iter().fold(
        text,
        |text, (from, to)| {
            if text.contains(from) { text.replace(from, to) } else { text }
        },
    )
}

/// The standard formats go through jq too, for its way of finding JSON among banners.
static IDENTITY: LazyLock<Filter> =
    LazyLock::new(|| Filter::compile(".").expect("`.` is a filter"));

fn from_json(
    filter: &Filter,
    input: Input,
    text: &str,
    read: fn(&Value, &mut Placer<'_>) -> Result<(), String>,
    placer: &mut Placer<'_>,
) -> Result<(), ParseError> {
    let mut status = Ok(());
    let run = filter.run_each(text, input, &placer.limits.clone(), |value| {
        if status.is_ok() {
            status = read(&value, placer);
        }
    });
    match run {
        Ok(()) => status.map_err(ParseError::Broken),
        Err(RunError::NoJson) => Err(ParseError::Absent("JSON")),
        Err(error) => Err(ParseError::Broken(error.to_string())),
    }
}
