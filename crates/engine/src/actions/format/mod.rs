//! Runs a file's formatters, each on the output of the last.

mod choose;
mod options;

use std::ops::Range;
use std::sync::Arc;

pub use choose::formatters;
use lintmux_config::spec::FormatSpec;
pub use options::FormatOptions;

use super::rewritten;
use crate::plan::IgnoreFiles;
use crate::runner::{Copied, Invocation, Response, resident};
use crate::{Choice, Document, Failure, Plan, Step};
use lintmux_text::{self as text, Edit};

const IN_PLACE_ADVICE: &str = "it rewrote its file instead, which needs `format-inplace: true`";
const IF_IN_PLACE_ADVICE: &str = "If it rewrites its file, it needs `format-inplace: true`";

/// The edits that format `document`, or `range` of it. A formatter that fails is passed over.
pub async fn format(
    plan: &Plan,
    document: &Document,
    mut range: Option<Range<usize>>,
    options: &FormatOptions,
) -> Response<Vec<Edit>> {
    let mut ignore_files = IgnoreFiles::default();
    let mut response = Response::default();
    let mut current = document.clone();
    for step in
        formatters(plan).into_iter().filter(|step| !ignore_files.exclude(step, &document.path))
    {
        let format = step.spec().format.as_ref();
        let Some(format) = format.filter(|format| range.is_none() || format.takes_range) else {
            continue;
        };
        let ranged = options.with_range(&current.text, range.as_ref());
        let result = async {
            let formatted = run(&step, format, &current, &ranged).await?;
            refuse_chatter(&step, format, &current, &formatted, options).await?;
            let (original, before) = (document.text.clone(), current.text.clone());
            let range = range.clone();
            let compare = move || {
                let edits = text::word_edits(&original, &formatted);
                let text = text::apply(&original, &edits);
                let range = range.map(|range| moved(&range, &before, &text));
                (edits, text, range)
            };
            Ok(tokio::task::spawn_blocking(compare).await?)
        };
        if let Some((edits, text, new_range)) = response.record(&step, None, result.await) {
            (response.value, range) = (edits, new_range);
            current.text = Arc::new(text::Text::new(text));
        }
    }
    response
}

/// Starts the hosts of the formatters that were chosen for the file. A guess gets its own when used.
pub fn prepare(plan: &Plan, document: &Document) {
    let is_wanted =
        |step: &&Arc<Step>| step.choice != Choice::FirstChoice && resident::is_possible(step);
    let options = FormatOptions::default();
    for step in formatters(plan).iter().filter(is_wanted) {
        let invocation = Invocation::on_files(step, [&*document.path]);
        if let Some(format) = &step.spec().format {
            invocation.prepare(&format.command, |name| options.placeholder(name));
        }
    }
}

/// The whole new text, from one formatter.
async fn run(
    step: &Arc<Step>,
    format: &FormatSpec,
    document: &Document,
    options: &FormatOptions,
) -> Result<String, Failure> {
    step.check_size(document)?;
    // Any formatter that is handed a file may write to it, whatever its config says.
    let (old, has_copy) =
        (document.text.as_str(), format.is_in_place || !format.command.reads_stdin);
    let invocation = match has_copy {
        true => Invocation::on_copies(step, vec![document.clone()], Copied::Nothing).await?,
        false => Invocation::on_files(step, [&*document.path]),
    };
    let run = invocation.run(&format.command, old, |name| options.placeholder(name)).await?;
    let (has_failed, stdout) = (run.output.code != 0, &run.output.stdout[..]);
    // Output that is the text itself may hold any words.
    let said =
        [&run.output.stderr[..], if has_failed || format.is_in_place { stdout } else { &[] }];
    if step.tool.cues().declines(&String::from_utf8_lossy(&said.concat())) {
        return Ok(old.to_owned());
    }
    let copy = has_copy.then(|| rewritten::from_copy(step, &invocation.subjects[0].file));
    let result = match &copy {
        Some(Ok(copy)) if format.is_in_place => copy.as_bytes(),
        _ => stdout,
    };
    let is_emptied = result.trim_ascii().is_empty() && !old.trim().is_empty();
    if has_failed && (is_emptied || !format.ignores_exit_code) {
        return Err(run.exited());
    }
    let new = match copy {
        Some(Ok(_)) if format.is_in_place && is_emptied => {
            Err(run.unreadable("it left the file empty, so the text was kept"))
        }
        Some(copy) if format.is_in_place => copy,
        Some(Ok(copy)) if copy != old && is_a_report(stdout, old, &copy) => {
            Err(run.unreadable(IN_PLACE_ADVICE))
        }
        _ => rewritten::from_output(old, &run).map_err(|failure| match failure {
            Failure::Unreadable { cause, .. } if has_copy => {
                run.unreadable(format!("{cause}. {IF_IN_PLACE_ADVICE}"))
            }
            other => other,
        }),
    };
    Ok(run.with_real_paths(new?))
}

/// A config that is a program may print as it loads, into the same stream as the text.
async fn refuse_chatter(
    step: &Arc<Step>,
    format: &FormatSpec,
    document: &Document,
    formatted: &str,
    options: &FormatOptions,
) -> Result<(), Failure> {
    if format.is_in_place || !rewritten::may_have_chatter(&document.text, formatted) {
        return Ok(());
    }
    let again =
        run(step, format, &Document::new(document.path.clone(), formatted.to_owned()), options)
            .await;
    if again.is_ok_and(|again| !rewritten::has_grown(formatted, &again)) {
        return Ok(());
    }
    Err(Failure::Unreadable {
        cause: "it holds more than the text, so the text was kept".to_owned(),
        words: Failure::excerpt(formatted),
    })
}

/// Whether a formatter that changed its file printed "1 file reformatted" rather than the text.
fn is_a_report(stdout: &[u8], old: &str, rewritten: &str) -> bool {
    let ink = |text: &[u8]| text.iter().filter(|byte| !byte.is_ascii_whitespace()).count();
    let distance = |text: &[u8]| ink(text).abs_diff(ink(old.as_bytes()));
    distance(stdout) > distance(rewritten.as_bytes())
}

/// Where the next formatter finds the range. What was put in at its edges belongs to it.
fn moved(range: &Range<usize>, before: &str, after: &str) -> Range<usize> {
    let (mut start, mut end) = (range.start, range.end);
    for edit in text::word_edits(before, after).iter().rev() {
        let Range { start: from, end: to } = edit.range;
        let new_end = from + edit.text.len();
        if start > from {
            start = start.checked_sub(to).map_or(from, |past| new_end + past);
        }
        if end >= from {
            end = new_end + end.saturating_sub(to);
        }
    }
    start..end
}
