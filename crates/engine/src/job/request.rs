//! What a caller asks of a [`Check`](super::Check).

use std::fmt;
use std::sync::Arc;

use lintmux_config::Tool;
use lintmux_config::keys::Builtin;
use lintmux_config::spec::LintInput;

use crate::Step;

/// Which tools to run, and how.
#[derive(Clone)]
pub struct Request {
    /// If there are any, only the tools with these names run.
    pub tools: Vec<String>,
    pub skipped: Vec<String>,
    pub jobs: usize,
    pub uses_cache: bool,
    pub is_fixing: bool,
    /// Makes what is told of the progress of some runs, and dropped when they have ended.
    pub progress: Arc<dyn Fn() -> Progress + Send + Sync>,
}

/// Told how many runs are done, and of how many.
type Progress = Box<dyn FnMut(usize, usize) + Send>;

impl fmt::Debug for Request {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut request = formatter.debug_struct("Request");
        request.field("tools", &self.tools).field("skipped", &self.skipped).finish_non_exhaustive()
    }
}

impl Request {
    /// Every tool, two at a time, with the cache and without a word on progress.
    pub fn quiet() -> Self {
        let (tools, skipped) = Default::default();
        Self {
            tools,
            skipped,
            jobs: 2,
            uses_cache: true,
            is_fixing: false,
            progress: Arc::new(|| Box::new(|_, _| {})),
        }
    }

    /// The number of processors, and at least 2.
    pub fn usual_jobs() -> usize {
        std::thread::available_parallelism().map_or(2, |count| count.get().max(2))
    }

    pub fn wants(&self, tool: &Tool) -> bool {
        (self.tools.is_empty() || is_among(tool, &self.tools)) && !is_among(tool, &self.skipped)
    }

    pub(super) fn is_linter(&self, step: &Step) -> bool {
        step.spec().lint.input != LintInput::Builtin(Builtin::ConflictMarkers)
            || !self.tools.is_empty()
    }
}

pub(super) fn is_among(tool: &Tool, names: &[String]) -> bool {
    names.iter().any(|name| tool.names().contains(&name.as_str()))
}
