//! Reads what a linter printed, and decides whether that is an answer or a failure.

pub(crate) mod builtin;
mod checkstyle;
mod files;
mod filtered;
mod finish;
mod formatted;
mod garbled;
mod json;
mod kept;
mod outcome;
mod place;
mod range;
mod rdjson;
mod report;
mod sarif;

use std::path::PathBuf;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, LazyLock};
use std::time::Instant;

pub(crate) use files::Files;
use lintmux_config::Parser;
use lintmux_config::keys::OutputFormat;
use lintmux_config::spec::{CleanExit, OutputStream};
use lintmux_jq::{Filter, Input, RunError};
pub(crate) use outcome::Walked;
pub use outcome::{Outcome, Stray};
use place::Placer;
use serde_json::Value;

use crate::runner::Run;
use crate::{Document, Failure, Finding, Step, fault};

/// A longer text that a filter gives to `error` is likely all of the output, with the cause at its end.
const LONGEST_WHOLE_VERDICT: usize = 1000;

enum ParseError {
    /// The text holds nothing in the expected format.
    Absent(&'static str),
    Broken(String),
    /// It was read, and says that the tool failed.
    Admitted(String),
}

/// The findings of a run that was given `document`.
pub(crate) fn read(
    step: &Step,
    run: &Run,
    document: Document,
    cancelled: Arc<AtomicBool>,
) -> Result<Outcome, Failure> {
    fault::point("output", &document.text);
    parse(step, run, Files::new(step, document), cancelled)?.finish(run.output.code)
}

/// The findings of each of `documents`, which one run has linted together.
pub(crate) fn read_batch(
    step: &Step,
    run: &Run,
    documents: &[Document],
) -> Result<Vec<Vec<Finding>>, Failure> {
    documents.iter().for_each(|document| fault::point("output", &document.text));
    parse(step, run, Files::of_batch(step, documents, &[]), Arc::default())?
        .finish_batch(documents.len(), run.output.code)
}

/// What a walk found in `documents`, and in the sorted `others`.
pub(crate) fn read_walk(
    step: &Step,
    run: &Run,
    documents: &[Document],
    others: &[PathBuf],
) -> Result<Walked, Failure> {
    let placer = parse(step, run, Files::of_batch(step, documents, others), Arc::default())?;
    Ok(placer.finish_walk(documents.len(), run.output.code))
}

/// The failure that the tool's `lint-failure-pattern` finds.
pub(crate) fn admitted_failure(step: &Step, run: &Run) -> Option<Failure> {
    let cues = Some(step.tool.cues()).filter(|cues| cues.can_tell_failure())?;
    let in_stream = |stream| cues.failure_in(&run.text(stream)).map(Failure::excerpt);
    let words = in_stream(OutputStream::Stderr).or_else(|| in_stream(OutputStream::Stdout))?;
    Some(Failure::Exited { code: run.output.code, words })
}

fn parse<'a>(
    step: &'a Step,
    run: &Run,
    files: Files<'a>,
    cancelled: Arc<AtomicBool>,
) -> Result<Placer<'a>, Failure> {
    let (tool, spec, output) = (&step.tool, &step.spec().output, &run.output);
    let patterns = tool.patterns().map_err(|problem| Failure::CannotStart(problem.to_string()))?;
    admitted_failure(step, run).map_or(Ok(()), Err)?;
    let deadline = run.limits.deadline;
    let limits = lintmux_jq::Limits { deadline, cancelled };
    let mut placer = Placer::new(tool, patterns, files, limits);
    if output.code == 0 && spec.clean_exit == CleanExit::NoFinding {
        return Ok(placer);
    }

    let text = run.text(spec.stream);
    let parsed = match &patterns.parser {
        _ if text.trim().is_empty() => Ok(()),
        Parser::Errorformat(format) => {
            // After a clean exit, a match without a line is more likely a "no problems" than a finding.
            let needs_line = output.code == 0 && spec.clean_exit != CleanExit::AllFindings;
            formatted::read(format, &text, step, needs_line, &mut placer)
                .map_err(ParseError::Broken)
        }
        Parser::Jq(filter, input) => from_json(filter, *input, &text, filtered::read, &mut placer),
        Parser::Standard(OutputFormat::Sarif) => {
            let mut reader = sarif::Reader::default();
            let read = |piece: &Value, placer: &mut Placer<'_>| reader.read(piece, placer);
            from_json(&sarif::PIECES, Input::Json, &text, read, &mut placer)
        }
        Parser::Standard(OutputFormat::Rdjson) => {
            from_json(&IDENTITY, Input::Json, &text, rdjson::read, &mut placer)
        }
        Parser::Standard(OutputFormat::Checkstyle) => checkstyle::read(&text, &mut placer)
            .map_or(Err(ParseError::Absent("Checkstyle XML")), |read| {
                read.map_err(ParseError::Broken)
            }),
    };

    let is_allowed = spec.exit_codes.contains(&output.code);
    let has_failed = output.code != 0 && !is_allowed;
    match parsed {
        Ok(()) if placer.count > 0 || !has_failed => Ok(placer),
        Ok(()) | Err(ParseError::Absent(_)) if has_failed => match run.words() {
            // `grep` and its like say "nothing found" this way.
            words if words.is_empty() && output.code < 126 => Ok(placer),
            words => Err(Failure::Exited { code: output.code, words }),
        },
        // With nothing on stdout, a warning on stderr was tried only in case it was the answer.
        Err(ParseError::Absent(_)) if is_allowed || output.stdout.trim_ascii().is_empty() => {
            Ok(placer)
        }
        Err(ParseError::Absent(format)) => Err(run.unreadable(format!("it holds no {format}"))),
        Err(ParseError::Broken(_)) if Instant::now() >= deadline => {
            Err(Failure::TimedOut(run.limits.time))
        }
        Err(ParseError::Broken(cause)) => Err(run.unreadable(cause)),
        Err(ParseError::Admitted(verdict)) => {
            let is_long = verdict.len() > LONGEST_WHOLE_VERDICT;
            let mut words = if is_long { Failure::excerpt(&verdict) } else { verdict };
            // The filter has not seen it, and it may hold the cause.
            let stderr = run.text(OutputStream::Stderr);
            if !text.contains(stderr.trim()) {
                words = format!("{words}\n{}", Failure::excerpt(&stderr));
            }
            Err(Failure::Exited { code: output.code, words })
        }
        Ok(()) => Ok(placer),
    }
}

/// The standard formats go through jq too, for its way of finding JSON among banners.
static IDENTITY: LazyLock<Filter> =
    LazyLock::new(|| Filter::compile(".").expect("`.` is a filter"));

fn from_json(
    filter: &Filter,
    input: Input,
    text: &str,
    mut read: impl FnMut(&Value, &mut Placer<'_>) -> Result<(), String> + Send,
    placer: &mut Placer<'_>,
) -> Result<(), ParseError> {
    let mut status = Ok(());
    let run = filter.run_to_verdict(text, input, &placer.limits.clone(), |value| {
        if status.is_ok() {
            status = read(&value, placer);
        }
    });
    match run {
        Ok(None) => status.map_err(ParseError::Broken),
        Ok(Some(verdict)) => Err(ParseError::Admitted(verdict)),
        Err(RunError::NoJson) => Err(ParseError::Absent("JSON")),
        Err(error) => Err(ParseError::Broken(error.to_string())),
    }
}
