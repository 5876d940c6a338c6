//! What earlier releases offered at paths that have moved. Nothing in lintmux uses it.

#![allow(deprecated)]

use std::ffi::OsString;
use std::sync::Arc;

use lintmux_text::{Edit, TextMap};

use crate::runner::{Arguments, Run};
use crate::source::Source;
use crate::{Document, Failure, Linter, Outcome};

#[deprecated(note = "a `Linter` lints one file; `lintmux check` does the rest")]
pub mod batch {
    use std::ffi::OsString;
    use std::sync::Arc;

    use lintmux_config::spec::LintInput;

    use crate::job::{Task, batch};
    use crate::source::Source;
    use crate::{Document, Finding, Step};

    /// Files whose bytes on disk are their text, and a step that is the same for them all.
    #[derive(Debug)]
    pub struct Batch {
        pub step: Arc<Step>,
        pub documents: Vec<Document>,
    }

    /// The findings of a built-in check, which needs no process. `None` for any other step.
    pub fn check_builtin(step: &Step, document: &Document) -> Option<Vec<Finding>> {
        let LintInput::Builtin(kind) = step.spec().lint.input else { return None };
        Some(crate::parse::builtin::check(kind, step, document.clone()).findings)
    }

    impl Batch {
        pub fn is_possible(step: &Step) -> bool {
            batch::is_possible(step)
        }

        pub fn common_part(step: &Step, document: &Document) -> OsString {
            let batch = step.spec().lint.batch.as_ref();
            batch.map(|batch| batch.common_part(&document.path)).unwrap_or_default()
        }

        pub fn split(step: &Arc<Step>, documents: Vec<Document>, jobs: usize) -> Vec<Self> {
            let task = |document| Task::on_file(step.clone(), Source::saved(document));
            let batch = |tasks: Vec<Task>| Self {
                step: step.clone(),
                documents: tasks.into_iter().map(|task| task.source.document).collect(),
            };
            batch::split(documents.into_iter().map(task).collect(), jobs)
                .into_iter()
                .map(batch)
                .collect()
        }

        /// Each document's findings, or `None` where the run cannot vouch for them.
        pub async fn lint(&self) -> Vec<Option<Vec<Finding>>> {
            let found = batch::lint(self.step.clone(), self.documents.clone()).await;
            let mut found = found.into_iter().peekable();
            let own = |document: &Document| {
                Some(found.next_if(|(linted, _)| linted.path == document.path)?.1)
            };
            self.documents.iter().map(own).collect()
        }
    }
}

#[deprecated(note = "the cache is `lintmux check`'s own")]
pub mod cache {
    pub use crate::store::{CacheKey as FileKey, CacheSlot as Slot, DiskCache as Cache};
}

#[deprecated(note = "these are the language server's own")]
pub mod features {
    pub use crate::actions::format::{FormatOptions, format, formatters};
    pub use crate::lookups::{
        Definition, Hover, Symbol, TAGS_FILES, commands, complete, definitions, hover, symbols,
    };
    pub use crate::runner::{Attempt, Response as Answer};
}

#[deprecated(note = "use `Linter` and `Failure`, at the crate's top")]
pub mod run {
    use std::borrow::Cow;
    use std::ops::Range;
    use std::sync::Arc;
    use std::time::Duration;

    use lintmux_config::Tool;

    pub use crate::runner::{
        Launch, Limits, Mirror, Output, OutputBudget as Room, Process, Subject, scratch,
    };
    pub use crate::store::MemoryCache as Memory;
    use crate::{Document, Outcome, Step};
    pub use crate::{Failure, Linter};

    /// A finished process, before its output is read.
    #[derive(Debug)]
    pub struct Execution {
        /// The text that the tool saw. For a tool that reads saved files, that is the saved text.
        pub document: Document,
        pub launch: Launch,
        pub output: Output,
        pub elapsed: Duration,
        pub limits: Limits,
        /// Temp paths in the output, and the real ones that they stand for.
        pub replacements: Vec<(String, String)>,
        /// The part of the text that the tool saw as spaces.
        pub masked: Option<Range<usize>>,
    }

    /// A linter for a document that is being edited.
    #[derive(Debug)]
    pub struct LiveLinter(Linter);

    impl Execution {
        /// The output that `tool`'s parser is given.
        pub fn text_to_parse(&self, tool: &Tool) -> Cow<'_, str> {
            self.to_run().text(tool.spec().output.stream).into_owned().into()
        }

        pub(super) fn to_run(&self) -> super::Run {
            super::Run {
                launch: self.launch.clone(),
                output: self.output.clone(),
                elapsed: self.elapsed,
                limits: self.limits,
                replacements: self.replacements.clone(),
            }
        }
    }

    impl LiveLinter {
        pub fn new(step: Arc<Step>, memory: Arc<Memory>) -> Self {
            Self(Linter::with_cache(step, Some(memory)))
        }

        pub fn step(&self) -> &Arc<Step> {
            self.0.step()
        }

        pub async fn lint(&self, document: &Document) -> Result<Outcome, Failure> {
            self.0.lint(document).await
        }

        pub fn can_warm(&self) -> bool {
            self.0.runner.can_warm()
        }

        pub fn warm_up(&self, document: &Document) {
            self.0.runner.warm_up(document);
        }

        pub fn is_warm(&self) -> bool {
            self.0.runner.is_warm()
        }

        pub fn cool_down(&self, longest: Duration) {
            self.0.runner.cool_down(longest);
        }
    }
}

#[deprecated(note = "use the crate `lintmux-text`")]
pub mod text {
    use std::ops::Range;

    pub use lintmux_text::{
        Columns, Edit, Position, Text, apply, difference, follow, narrow, overlap, shorten,
    };

    /// Like [`follow`], but `None` as soon as an edit reaches `range` or its edges. Whole lines added
    /// or removed beside it do not count. `before` is the text that the edits apply to.
    pub fn follow_untouched(
        range: &Range<usize>,
        edits: &[Edit],
        before: &str,
    ) -> Option<Range<usize>> {
        let starts_line =
            |offset: usize| offset == 0 || before.as_bytes().get(offset - 1) == Some(&b'\n');
        let touches = |edit: &Edit| {
            let Range { start, end } = edit.range;
            let is_whole_lines = starts_line(start)
                && starts_line(end)
                && (edit.text.is_empty() || edit.text.ends_with('\n'));
            let is_line_below = start == range.end
                && start == end
                && edit.text.starts_with(['\n', '\r'])
                && !range.is_empty();
            if is_whole_lines || is_line_below {
                start < range.end && range.start < end
            } else {
                start <= range.end && range.start <= end
            }
        };
        if edits.iter().any(touches) { None } else { follow(range, edits) }
    }
}

impl Linter {
    /// Runs the command. `None` when the tool reads saved files, and this one has never been saved.
    #[deprecated(note = "use `lint`")]
    pub async fn execute(&self, document: &Document) -> Result<Option<run::Execution>, Failure> {
        let run = self.runner.run(&Source::buffer(document.clone())).await?;
        Ok(run.map(|(Run { launch, output, elapsed, limits, replacements }, map)| run::Execution {
            document: Document { path: document.path.clone(), text: map.original },
            masked: map.back.first().map(|part| part.range.clone()),
            launch,
            output,
            elapsed,
            limits,
            replacements,
        }))
    }

    /// Reads an execution's output into findings.
    #[deprecated(note = "use `lint`")]
    pub async fn interpret(&self, execution: Arc<run::Execution>) -> Result<Outcome, Failure> {
        let blank = |range: std::ops::Range<usize>| Edit { text: " ".repeat(range.len()), range };
        let edits = execution.masked.clone().map(blank);
        let map = TextMap::new(execution.document.text.clone(), edits.as_slice());
        self.read(Arc::new(execution.to_run()), &execution.document, map).await
    }

    /// What `${ARGS}` stands for.
    #[deprecated(note = "use `launch`")]
    pub fn arguments(&self) -> Vec<OsString> {
        Arguments::of(self.step()).value("ARGS").unwrap_or_default()
    }
}
