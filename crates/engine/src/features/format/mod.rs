//! Runs a file's formatters, each on the output of the last.

mod choose;
mod edits;
mod options;

use std::io::Read;
use std::ops::Range;
use std::sync::Arc;

pub use choose::formatters;
pub use options::FormatOptions;

use super::Answer;
use super::invoke::Invocation;
use crate::run::Output;
use crate::text::{self, Edit};
use crate::{Document, Failure, Plan, Step};

const IN_PLACE_ADVICE: &str = "it rewrote its file instead, which needs `format-inplace: true`";

/// The edits that format `document`, or `range` of it. A formatter that fails is passed over.
pub async fn format(
    plan: &Plan,
    document: &Document,
    mut range: Option<Range<usize>>,
    options: &FormatOptions,
) -> Answer<Vec<Edit>> {
    let mut steps = formatters(plan);
    steps.retain(|step| range.is_none() || step.tool.keys.format_can_range == Some(true));
    let mut answer = Answer::default();
    let mut current = document.clone();
    for step in steps {
        let options = options.with_range(&current.text, range.as_ref());
        let result = async {
            let formatted = run(&step, &current, &options).await?;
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
    if output.code != 0 && keys.format_ignore_exit_code != Some(true) {
        return Err(invocation.exited(&output));
    }

    let unreadable = |cause: &str| Failure::Unreadable {
        cause: cause.to_owned(),
        words: invocation.words(&output),
    };
    let old = document.text.as_bytes();
    let new = if is_in_place {
        read_copy(step, &invocation)?
    } else {
        let rewritten = has_copy.then(|| read_copy(step, &invocation).ok());
        if rewritten.flatten().is_some_and(|copy| copy != old && is_a_report(&output, old, &copy)) {
            return Err(unreadable(IN_PLACE_ADVICE));
        }
        output.stdout.clone()
    };
    if new.trim_ascii().is_empty() && !old.trim_ascii().is_empty() {
        return Err(match (output.code, is_in_place) {
            (0, true) => unreadable("it left the file empty, so the text was kept"),
            (0, false) => unreadable("it printed nothing, so the text was kept"),
            _ => invocation.exited(&output),
        });
    }
    let new = String::from_utf8(new).map_err(|_| Failure::Unreadable {
        cause: "it is not UTF-8, so the text was kept".to_owned(),
        words: String::new(),
    })?;
    Ok(invocation.with_real_paths(new))
}

/// Whether a formatter that changed its file printed "1 file reformatted" rather than the text.
fn is_a_report(output: &Output, old: &[u8], rewritten: &[u8]) -> bool {
    let ink = |text: &[u8]| text.iter().filter(|byte| !byte.is_ascii_whitespace()).count();
    let distance = |text: &[u8]| ink(text).abs_diff(ink(old));
    distance(&output.stdout) > distance(rewritten)
}

fn read_copy(step: &Step, invocation: &Invocation<'_>) -> Result<Vec<u8>, Failure> {
    let (file, limit) = (&invocation.subject.file, step.project.config.max_output_size());
    let gone = || Failure::Unreadable {
        cause: "the file that it was given is gone".to_owned(),
        words: String::new(),
    };
    if !file.is_file() {
        return Err(gone());
    }
    let mut bytes = Vec::new();
    std::fs::File::open(file)
        .and_then(|opened| opened.take(limit.0.saturating_add(1)).read_to_end(&mut bytes))
        .map_err(|_| gone())?;
    if bytes.len() as u64 > limit.0 {
        return Err(Failure::TooMuchOutput(limit));
    }
    Ok(bytes)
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
