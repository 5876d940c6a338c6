//! Runs a tool's own fix mode on private copies, and gives what it made of each.

use std::ffi::OsString;
use std::sync::Arc;
use std::time::Instant;

use lintmux_config::{FixInput, Fixer};

use crate::batch::Batch;
use crate::features::rewritten;
use crate::run::{
    Copied, Execution, Launch, Limits, Mirror, Output, Process, Subject, private_copy,
};
use crate::{Document, Failure, Linter, Outcome, Step, job, output, text};

const MARK: char = '\u{feff}';

/// One text for a fixer. `number` is the caller's, and comes back with the result.
#[derive(Clone, Debug)]
pub(super) struct Request {
    pub number: usize,
    pub step: Arc<Step>,
    pub document: Document,
    pub has_mark: bool,
}

/// The fixed text, and whether it starts with a byte-order mark.
pub(super) type Rewritten = Result<(String, bool), Failure>;

/// Files that one process fixes.
type Group = Vec<Request>;

pub(super) async fn run(requests: Vec<Request>, jobs: usize) -> Vec<(usize, Rewritten)> {
    let (mut waiting, mut results) = (groups(requests, jobs), Vec::new());
    while !waiting.is_empty() {
        let runs = waiting.drain(..).map(|group| async move { (run_group(&group).await, group) });
        for (result, group) in job::at_most(jobs, runs.collect()).await {
            match result {
                Ok(texts) => results.extend(texts),
                // Only single runs can tell whose failure it was.
                Err(_) if group.len() > 1 && input_of(&group[0].step) == Some(FixInput::Files) => {
                    waiting.extend(group.into_iter().map(|request| vec![request]));
                }
                Err(failure) => {
                    results
                        .extend(group.iter().map(|request| (request.number, Err(failure.clone()))));
                }
            }
        }
    }
    results
}

/// Lints unsaved text with a tool that reads saved files only, in a copy of its working folder.
pub(super) async fn lint_in_copy(
    step: &Arc<Step>,
    document: &Document,
) -> Result<Outcome, Failure> {
    let texts = vec![(document.path.clone(), document.text.to_string())];
    let (mirror, copies) = private_copy(step, texts, Copied::Folder).await?;
    let linter = Linter::new(step.clone());
    let launch = linter.launch(&copies[0])?.for_fixing(step, &copies[0]);
    let (limits, started) = (Limits::starting_now(step), Instant::now());
    let output = Process::start(&launch, false)?.finish(&[], limits).await?;
    let execution = Execution {
        document: document.clone(),
        launch,
        output,
        elapsed: started.elapsed(),
        limits,
        replacements: mirror.replacements(),
        masked: None,
    };
    linter.interpret(Arc::new(execution)).await
}

/// Fails unless the exit code is 0, or one of the tool's `fix-exit-codes`.
pub(super) fn check_exit(
    step: &Step,
    output: &Output,
    replacements: &[(String, String)],
) -> Result<(), Failure> {
    let allowed = step.tool.keys.fix_exit_codes.as_deref().unwrap_or_default();
    if output.code == 0 || allowed.contains(&output.code) {
        return Ok(());
    }
    Err(Failure::Exited { code: output.code, words: output.words_with(replacements) })
}

fn input_of(step: &Step) -> Option<FixInput> {
    step.tool.fixer().map(|fixer| fixer.input)
}

fn groups(requests: Vec<Request>, jobs: usize) -> Vec<Group> {
    let mut alike: Vec<Group> = Vec::new();
    for request in requests {
        let is_alike = |group: &&mut Group| {
            Arc::ptr_eq(&group[0].step, &request.step) || group[0].step.is_same_as(&request.step)
        };
        match alike.iter_mut().rev().find(is_alike) {
            Some(group) => group.push(request),
            None => alike.push(vec![request]),
        }
    }
    let mut groups = Vec::new();
    for group in alike {
        let step = group[0].step.clone();
        let documents = || group.iter().map(|request| request.document.clone()).collect();
        let sizes = match input_of(&step) {
            Some(FixInput::Folder) => vec![group.len()],
            Some(FixInput::Files) => {
                let batches = Batch::split(&step, documents(), jobs);
                batches.iter().map(|batch| batch.documents.len()).collect()
            }
            _ => vec![1; group.len()],
        };
        let mut rest = group.into_iter();
        groups.extend(sizes.into_iter().map(|size| rest.by_ref().take(size).collect()));
    }
    groups
}

async fn run_group(group: &[Request]) -> Result<Vec<(usize, Rewritten)>, Failure> {
    let step = &group[0].step;
    let Some(fixer) = step.tool.fixer() else {
        return Ok(Vec::new());
    };
    let linter = Linter::new(step.clone());
    let given: Vec<Given<'_>> = group.iter().map(|request| Given::new(request, &linter)).collect();
    loop {
        let optional = linter.optional_arguments();
        match run_once(&fixer, &linter, &given).await {
            Err(failure) if linter.learn_refusal(&optional, &failure) => {}
            result => return result,
        }
    }
}

async fn run_once(
    fixer: &Fixer,
    linter: &Linter,
    given: &[Given<'_>],
) -> Result<Vec<(usize, Rewritten)>, Failure> {
    let (step, first) = (linter.step(), &given[0]);
    let (mirror, subjects) = match fixer.input {
        FixInput::Stdin => (None, vec![Subject::real(step, &first.request.document.path)]),
        input => {
            let texts =
                given.iter().map(|one| (one.request.document.path.clone(), one.text.clone()));
            let copied = if input == FixInput::Folder { Copied::Folder } else { Copied::Config };
            let (mirror, copies) = private_copy(step, texts.collect(), copied).await?;
            (Some(mirror), copies)
        }
    };
    let replacements = mirror.as_ref().map(Mirror::replacements).unwrap_or_default();
    let input = |subject: &Subject| -> OsString { subject.input(step, &subject.file) };
    let launch = Launch::new(step, &fixer.command, &subjects[0], |name| match name {
        "ARGS" => Some(linter.arguments()),
        "INPUTS" => Some(subjects.iter().map(input).collect()),
        _ => None,
    })?
    .for_fixing(step, &subjects[0]);

    let (limits, started) = (Batch::limits(step, given.len()), Instant::now());
    let stdin = if mirror.is_none() { first.text.as_bytes() } else { &[] };
    let finished = async { Process::start(&launch, mirror.is_none())?.finish(stdin, limits).await };
    let output = finished.await.map_err(|failure| failure.for_user(&step.tool, &replacements))?;
    let (name, code, count) = (&step.tool.name, output.code, given.len());
    tracing::info!(
        "{name}'s fixer exited with {code} after {:.0?} on {count} files",
        started.elapsed()
    );
    check_exit(step, &output, &replacements)?;

    let read = |(one, subject): (&Given<'_>, &Subject)| {
        let new = match mirror {
            Some(_) => rewritten::from_copy(step, &subject.file),
            None => rewritten::from_output(&one.text, &output),
        };
        // A fix may write the file's path into it, as into a header.
        let new = new.map(|new| output::replace_all(new, &replacements));
        (one.request.number, new.and_then(|new| one.restore(&new)))
    };
    Ok(given.iter().zip(&subjects).map(read).collect())
}

/// A text as the fixer gets it.
struct Given<'a> {
    request: &'a Request,
    text: String,
    /// The declaration of an encoding that the fixer was not shown, since it is given UTF-8.
    masked: Option<std::ops::Range<usize>>,
}

impl<'a> Given<'a> {
    fn new(request: &'a Request, linter: &Linter) -> Self {
        let document = &request.document;
        let declaration = linter.misleading_declaration(document);
        let mut text = match &declaration {
            Some(declaration) => declaration.masked(&document.text),
            None => document.text.to_string(),
        };
        if request.has_mark {
            text.insert(0, MARK);
        }
        Self { request, text, masked: declaration.map(|declaration| declaration.range) }
    }

    /// The fixer's result, as the real text would have come out.
    fn restore(&self, new: &str) -> Rewritten {
        let real = &self.request.document.text;
        // In a buffer that holds the mark as a character, it is text like any other.
        let unmarked = new.strip_prefix(MARK).filter(|_| !real.starts_with(MARK));
        let (new, has_mark) = (unmarked.unwrap_or(new), unmarked.is_some());
        let Some(masked) = &self.masked else {
            return Ok((new.to_owned(), has_mark));
        };
        let given = &self.text[self.text.len() - real.len()..];
        let edits = text::difference(given, new);
        if edits.iter().any(|edit| text::overlap(&edit.range, masked)) {
            let cause = "it would change the declaration of the file's encoding".to_owned();
            return Err(Failure::Unreadable { cause, words: String::new() });
        }
        Ok((text::apply(real, &edits), has_mark))
    }
}
