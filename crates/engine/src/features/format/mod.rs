//! Runs a file's formatters, each on the output of the last.

mod choose;
mod edits;
mod options;

use std::ops::Range;
use std::sync::Arc;

pub use choose::formatters;
pub use edits::between as edits_between;
pub use options::FormatOptions;

use super::invoke::Invocation;
use super::{Answer, rewritten};
use crate::plan::IgnoreFiles;
use crate::run::Output;
use crate::text::{self, Edit};
use crate::{Document, Failure, Plan, Step};

const IN_PLACE_ADVICE: &str = "it rewrote its file instead, which needs `format-inplace: true`";
const IF_IN_PLACE_ADVICE: &str = "If it rewrites its file, it needs `format-inplace: true`";

/// The edits that format `document`, or `range` of it. A formatter that fails is passed over.
pub async fn format(
    plan: &Plan,
    document: &Document,
    mut range: Option<Range<usize>>,
    options: &FormatOptions,
) -> Answer<Vec<Edit>> {
    let mut steps = formatters(plan);
    steps.retain(|step| range.is_none() || step.tool.keys.format_can_range == Some(true));
    let mut ignore_files = IgnoreFiles::default();
    steps.retain(|step| !ignore_files.exclude(step, &document.path));
    let mut answer = Answer::default();
    let mut current = document.clone();
    for step in steps {
        let ranged = options.with_range(&current.text, range.as_ref());
        let result = async {
            let formatted = run(&step, &current, &ranged).await?;
            refuse_chatter(&step, &current, &formatted, options).await?;
            let (original, before) = (document.text.clone(), current.text.clone());
            let range = range.clone();
            let compare = move || {
                let edits = edits::between(&original, &formatted);
                let text = text::apply(&original, &edits);
                let range = range.map(|range| moved(&range, &before, &text));
                (edits, text, range)
            };
            Ok(tokio::task::spawn_blocking(compare).await?)
        };
        if let Some((edits, text, new_range)) = answer.record(&step, None, result.await) {
            (answer.value, range) = (edits, new_range);
            current.text = Arc::new(text::Text::new(text));
        }
    }
    answer
}

/// The whole new text, from one formatter.
async fn run(step: &Step, document: &Document, options: &FormatOptions) -> Result<String, Failure> {
    step.check_size(document)?;
    let keys = &step.tool.keys;
    let is_in_place = keys.format_inplace == Some(true);
    let input = (keys.format_stdin == Some(true)).then(|| document.text.as_str());
    // Any formatter that is handed a file may write to it, whatever its config says.
    let has_copy = is_in_place || input.is_none();
    let invocation = if has_copy {
        Invocation::on_copy(step, document).await?
    } else {
        Invocation::on_real_file(step, document)
    };
    let command = keys.format_command.as_deref().unwrap_or_default();
    let output = invocation.run(command, input, |name| options.placeholder(name)).await?;
    // Output that is the text itself may hold any words.
    let said =
        [&output.stderr[..], if output.code != 0 || is_in_place { &output.stdout } else { &[] }];
    if step.tool.declines(&String::from_utf8_lossy(&said.concat())) {
        return Ok(document.text.to_string());
    }
    if output.code != 0 && keys.format_ignore_exit_code != Some(true) {
        return Err(invocation.exited(&output));
    }

    let (old, file) = (document.text.as_str(), &invocation.subject.file);
    let copy = has_copy.then(|| rewritten::from_copy(step, file));
    let refused = |cause: &str| Failure::Unreadable {
        cause: cause.to_owned(),
        words: invocation.words(&output),
    };
    let is_blank = |text: &[u8]| text.trim_ascii().is_empty() && !old.trim().is_empty();
    let new = match copy {
        Some(Ok(copy)) if is_in_place && is_blank(copy.as_bytes()) && output.code == 0 => {
            return Err(refused("it left the file empty, so the text was kept"));
        }
        Some(Ok(copy)) if is_in_place && is_blank(copy.as_bytes()) => {
            return Err(invocation.exited(&output));
        }
        Some(copy) if is_in_place => copy?,
        Some(Ok(copy)) if copy != old && is_a_report(&output, old, &copy) => {
            return Err(refused(IN_PLACE_ADVICE));
        }
        _ if output.code != 0 && is_blank(&output.stdout) => return Err(invocation.exited(&output)),
        _ => rewritten::from_output(old, &output).map_err(|failure| match failure {
            Failure::Unreadable { cause, .. } if has_copy => {
                refused(&format!("{cause}. {IF_IN_PLACE_ADVICE}"))
            }
            other => other,
        })?,
    };
    Ok(invocation.with_real_paths(new))
}

/// A config that is a program may print as it loads, into the same stream as the text.
async fn refuse_chatter(
    step: &Step,
    document: &Document,
    formatted: &str,
    options: &FormatOptions,
) -> Result<(), Failure> {
    if step.tool.keys.format_inplace == Some(true)
        || !rewritten::may_have_chatter(&document.text, formatted)
    {
        return Ok(());
    }
    let again =
        run(step, &Document::new(document.path.clone(), formatted.to_owned()), options).await;
    if again.is_ok_and(|again| !rewritten::has_grown(formatted, &again)) {
        return Ok(());
    }
    Err(Failure::Unreadable {
        cause: "it holds more than the text, so the text was kept".to_owned(),
        words: Failure::excerpt(formatted),
    })
}

/// Whether a formatter that changed its file printed "1 file reformatted" rather than the text.
fn is_a_report(output: &Output, old: &str, rewritten: &str) -> bool {
    let ink = |text: &[u8]| text.iter().filter(|byte| !byte.is_ascii_whitespace()).count();
    let distance = |text: &[u8]| ink(text).abs_diff(ink(old.as_bytes()));
    distance(&output.stdout) > distance(rewritten.as_bytes())
}

/// Where the next formatter finds the range. What was put in at its edges belongs to it.
fn moved(range: &Range<usize>, before: &str, after: &str) -> Range<usize> {
    let (mut start, mut end) = (range.start, range.end);
    for edit in edits::between(before, after).iter().rev() {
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
