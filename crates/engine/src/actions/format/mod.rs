//! Runs a file's formatters, each on the output of the last.

mod batch;
mod choose;
mod files;
mod options;
mod run;

use std::ops::Range;
use std::sync::Arc;

pub use choose::formatters;
pub use files::Reformatted;
pub use options::FormatOptions;

use crate::plan::IgnoreFiles;
use crate::runner::{Invocation, Response, resident};
use crate::{Choice, Document, Plan, Step};
use lintmux_text::{self as text, Edit};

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
            let formatted = run::formatted(&step, format, &current, [options, &ranged]).await?;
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
        if let Some(format) =
            step.spec().format.as_ref().filter(|it| it.command.reads_stdin && !it.is_in_place)
        {
            invocation.prepare(&format.command, &document.text, |name| options.placeholder(name));
        }
    }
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
