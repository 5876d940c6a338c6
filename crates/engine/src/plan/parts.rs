//! Adds to a host's tools those of the code inside it.

use std::path::Path;
use std::sync::Arc;

use lintmux_config::Tool;
use lintmux_config::keys::{Auto, Builtin, ToolKeys};

use super::Choice;
use super::site::Site;
use super::tools::Tools;
use crate::embedded::{NOTEBOOK, Part};

impl Site<'_> {
    /// `languages` are those of the parts of this file, which is in the language `host`.
    pub fn add_parts(
        &mut self,
        tools: &mut Tools,
        host: &str,
        languages: &[&'static str],
        asked_for: &[String],
    ) {
        let (is_notebook, own) = (host == NOTEBOOK, tools.steps.len());
        for language in languages {
            let file = Part::stand_in(self.file, language, None);
            let inner = self.at(&file, language).choose(language, asked_for);
            for step in inner.steps.iter().filter(|step| step.tool.is_linter()) {
                let is_done =
                    tools.steps[..own].iter().any(|other| other.tool.name == step.tool.name);
                // By hand, a tool that cannot read a notebook passes it by.
                let is_own_lint = self.project.config.auto() == Auto::Project
                    && !matches!(step.choice, Choice::Listed(_));
                match () {
                    () if is_done => {}
                    () if is_notebook && step.spec().lint.reads_notebooks => {
                        tools.steps.push(step.clone())
                    }
                    () if step.tool.reads_saved_files_only() || (is_notebook && is_own_lint) => {}
                    () => tools
                        .steps
                        .push(Arc::new(step.with_tool(step.tool.for_parts(host, language)))),
                }
            }
            let obstacles = inner
                .skipped
                .into_iter()
                .filter(|it| it.reason.is_obstacle() && it.tool.is_linter());
            tools.skipped.extend(obstacles);
            tools.reasons.guesses_only_report |= inner.reasons.guesses_only_report;
            tools.reasons.untrusted_flags.extend(inner.reasons.untrusted_flags);
        }
        if is_notebook {
            let keys = ToolKeys { lint_builtin: Some(Builtin::Json), ..ToolKeys::default() };
            let checker =
                self.step(&Arc::new(Tool::own("notebook-syntax", keys)), Choice::FirstChoice, None);
            tools.steps.extend(checker.ok().map(Arc::new));
        }
    }

    fn at<'s>(&'s mut self, file: &'s Path, language: &'s str) -> Site<'s> {
        Site { disk: self.disk, project: self.project, file, language }
    }
}
