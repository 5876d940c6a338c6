//! Runs a tool's own fix mode on private copies, and gives what it made of each.

use std::ffi::OsString;

use lintmux_config::spec::FixInput;
use lintmux_text::TextMap;

use super::in_ranges;
use super::parallel::at_most;
use crate::actions::rewritten;
use crate::job::{Task, batch};
use crate::runner::{Arguments, Copied, Invocation, Subject};
use crate::{Document, Failure};

const MARK: char = '\u{feff}';

/// The fixed text, and whether it starts with a byte-order mark.
pub type Rewritten = Result<(String, bool), Failure>;

pub async fn run(tasks: Vec<Task>, jobs: usize) -> Vec<(Task, Rewritten)> {
    let (mut plain, mut with_settings) = (Vec::new(), Vec::new());
    for task in tasks {
        match task.step.ranges(&task.source.document) {
            Some(ranges) => with_settings.push(async move {
                let rewritten = in_ranges::fix(&task, &ranges, run_alone).await;
                (task, rewritten)
            }),
            None => plain.push(task),
        }
    }
    let mut results = run_together(plain, jobs).await;
    results.extend(at_most(jobs, with_settings).await);
    results
}

async fn run_alone(task: Task) -> Rewritten {
    let unchanged = (task.source.document.text.to_string(), task.source.has_mark());
    run_once(&[task]).await?.pop().map_or(Ok(unchanged), |(_, rewritten)| rewritten)
}

async fn run_together(tasks: Vec<Task>, jobs: usize) -> Vec<(Task, Rewritten)> {
    let input_of =
        |group: &[Task]| group[0].step.spec().fix.fixer.as_ref().map(|fixer| fixer.input);
    let singles = |group: Vec<Task>| Vec::from_iter(group.into_iter().map(|task| vec![task]));
    let split = |group: Vec<Task>| match input_of(&group) {
        Some(FixInput::Folder) => vec![group],
        Some(FixInput::Files) => batch::split(group, jobs),
        _ => singles(group),
    };
    let mut waiting =
        Vec::from_iter(batch::group(tasks, |_| OsString::new()).into_iter().flat_map(split));
    let mut results = Vec::new();
    while !waiting.is_empty() {
        let runs = waiting.drain(..).map(|group| async move { (run_once(&group).await, group) });
        for (result, group) in at_most(jobs, runs.collect()).await {
            match result {
                Ok(texts) => results.extend(texts),
                // Only single runs can tell whose failure it was.
                Err(_) if group.len() > 1 && input_of(&group) == Some(FixInput::Files) => {
                    waiting.extend(singles(group))
                }
                Err(failure) => {
                    results.extend(group.into_iter().map(|task| (task, Err(failure.clone()))))
                }
            }
        }
    }
    results
}

async fn run_once(group: &[Task]) -> Result<Vec<(Task, Rewritten)>, Failure> {
    let (step, spec) = (&group[0].step, &group[0].step.spec().fix);
    let Some(fixer) = &spec.fixer else { return Ok(Vec::new()) };
    let maps = Vec::from_iter(group.iter().map(|task| task.source.for_tools()));
    let given = |(Task { source, .. }, map): (&Task, &TextMap)| match source.has_mark() {
        true => {
            Document::new(source.document.path.clone(), format!("{MARK}{}", map.derived.as_str()))
        }
        false => Document { path: source.document.path.clone(), text: map.derived.clone() },
    };
    let given = Vec::from_iter(group.iter().zip(&maps).map(given));
    let (invocation, run) = loop {
        let mut invocation = match fixer.input {
            FixInput::Stdin => Invocation::on_files(step, [&*given[0].path]),
            FixInput::Folder => Invocation::on_copies(step, given.clone(), Copied::Folder).await?,
            _ => Invocation::on_copies(step, given.clone(), Copied::Config).await?,
        };
        invocation.is_fixing = true;
        let arguments = Arguments::of(step);
        let run =
            invocation.run(&fixer.command, &given[0].text, |name| arguments.value(name)).await;
        match run.and_then(|run| run.exiting_with(&spec.exit_codes)) {
            Err(failure) if arguments.learn_refusal(&failure) => {}
            run => break (invocation, run?),
        }
    };
    let read = |((task, map), copy): ((&Task, &TextMap), &Subject)| {
        let new = match fixer.input {
            FixInput::Stdin => rewritten::from_output(&given[0].text, &run),
            _ => rewritten::from_copy(step, &copy.file),
        };
        // A fix may write the file's path into it, as into a header.
        (task.clone(), new.and_then(|new| restore(map, &run.with_real_paths(new))))
    };
    Ok(group.iter().zip(&maps).zip(&invocation.subjects).map(read).collect())
}

/// The fixer's result, as the user's text would have come out.
fn restore(map: &TextMap, new: &str) -> Rewritten {
    // In a buffer that holds the mark as a character, it is text like any other.
    let unmarked = new.strip_prefix(MARK).filter(|_| !map.original.starts_with(MARK));
    let refused = || Failure::refused("it would change the declaration of the file's encoding");
    Ok((map.text_back(unmarked.unwrap_or(new)).ok_or_else(refused)?, unmarked.is_some()))
}
