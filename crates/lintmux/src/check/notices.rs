//! What went wrong on the way, gathered so that each thing is said once.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use lintmux_config::keys::Auto;
use lintmux_config::{Config, Problem, Tool};
use lintmux_engine::actions::fix::may_mend;
use lintmux_engine::job::{Check, Request, Reviewed, Scope};
use lintmux_engine::{Plan, Project, Skip};

use crate::escape;

/// How many of the files that share a failure are named.
const NAMED_FILES: usize = 3;

#[derive(Debug, Default)]
pub struct Notices {
    errors: BTreeSet<String>,
    warnings: BTreeSet<String>,
    /// Tools that failed, told after the other errors.
    failures: Vec<String>,
    /// Files that `--fix` left alone, told after the other warnings.
    unfixed: Vec<String>,
    /// What waits for trust, by project, and whether that was trusted once.
    held_back: BTreeMap<(PathBuf, bool), BTreeSet<String>>,
    notes: Vec<String>,
    /// Then it is formatters that should run, and no linters.
    is_formatting: bool,
    /// Installed tools that were not guessed.
    left_out: BTreeSet<String>,
    /// Whether any file of each language had a linter.
    languages: BTreeMap<String, bool>,
    /// Kept alive, so that no other takes its address.
    configs: Vec<Arc<Config>>,
    config_addresses: HashSet<usize>,
}

impl Notices {
    pub fn of_formatting() -> Self {
        Self { is_formatting: true, ..Self::default() }
    }

    pub fn warn(&mut self, message: String) {
        self.warnings.insert(message);
    }

    pub fn note(&mut self, message: String) {
        self.notes.push(message);
    }

    /// Something that should have been done was not.
    pub fn error(&mut self, message: String) {
        self.errors.insert(message);
    }

    /// Takes all that `check` has met. `files` are those with findings.
    pub fn take(&mut self, check: &mut Check, files: &[Reviewed]) {
        self.errors.append(&mut check.errors);
        self.warnings.append(&mut check.warnings);
        for plan in check.plans().filter(|plan| plan.ignored.is_none()) {
            self.plan(plan, &check.request);
        }
        let name = |file: &PathBuf| check.scope.name(file);
        for (message, places) in check.job.failures.groups() {
            let names = Vec::from_iter(places.into_iter().map(name));
            self.failures.push(match names[..] == ["."] {
                true => message.to_owned(),
                false => format!("{}: {message}", name_some(&names)),
            });
        }
        // In a folder that is no news, unless it leaves nothing to lint.
        let is_news =
            |file: &&PathBuf| !check.coverage.has_linter || check.scope.starts.contains(file);
        for (reason, files) in &check.coverage.ignored {
            let names = Vec::from_iter(files.iter().filter(is_news).map(name));
            self.notes
                .extend(names.first().map(|_| format!("excluded {}: {reason}", name_some(&names))));
        }
        // That a clean file was not fixed is no news.
        let marked = files.iter().filter(|file| file.review.shown.iter().any(may_mend));
        let marked: HashSet<&PathBuf> = marked.map(|file| &file.document.path).collect();
        for (cause, files) in &check.unfixed {
            let names = Vec::from_iter(files.iter().filter(|file| marked.contains(file)).map(name));
            self.unfixed.extend(
                names.first().map(|_| format!("did not fix {}: {cause}", name_some(&names))),
            );
        }
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty() || !self.failures.is_empty() || !self.held_back.is_empty()
    }

    /// Every config that a project has shown so far.
    pub fn configs(&self) -> &[Arc<Config>] {
        &self.configs
    }

    /// Notes the mistakes in a project's config.
    pub fn project(&mut self, project: &Project) {
        project.broken_files.iter().for_each(|problem| self.problem(problem));
        if self.config_addresses.insert(Arc::as_ptr(&project.config).addr()) {
            self.configs.push(project.config.clone());
            project.config.problems().iter().for_each(|problem| self.problem(problem));
        }
        self.hold_back(project, project.held_back.clone());
    }

    /// Notes the tools that should run for a file, and cannot.
    fn plan(&mut self, plan: &Plan, request: &Request) {
        // By hand, the project's own lint would fail for a tool that is missing.
        let (is_own_lint, is_formatting) =
            (plan.project.config.auto() == Auto::Project, self.is_formatting);
        let is_wanted = |tool: &Tool| {
            request.wants(tool)
                && ((tool.is_linter() && !is_formatting)
                    || (tool.is_formatter() && (is_formatting || is_own_lint)))
        };
        plan.problems.iter().for_each(|problem| self.problem(problem));
        self.hold_back(&plan.project, plan.held_back(is_wanted));
        for skipped in plan.skipped.iter().filter(|skipped| is_wanted(&skipped.tool)) {
            if let Skip::Broken(problem) = &skipped.reason {
                self.problem(problem);
            }
        }
        if is_own_lint || is_formatting { &mut self.errors } else { &mut self.warnings }
            .extend(plan.missing_tools(is_wanted));
        if !request.tools.is_empty() || is_own_lint || is_formatting {
            return;
        }
        self.left_out.extend(
            plan.reasons.left_out.iter().filter(|name| !request.skipped.contains(name)).cloned(),
        );
        // Only a language that some linter would be guessed for is expected to have one.
        let is_own = |tool: &Tool| tool.is_linter() && !tool.is_for("");
        let mut skipped = plan
            .skipped
            .iter()
            .filter(|skipped| is_own(&skipped.tool) && skipped.reason != Skip::OtherFiles);
        if skipped.clone().any(|skipped| skipped.tool.spec().detection.rank.is_some()) {
            let has_one = plan.linters().any(|step| is_own(&step.tool))
                || skipped.any(|skipped| skipped.reason.is_obstacle());
            *self.languages.entry(plan.language.clone()).or_default() |= has_one;
        }
    }

    pub fn print(&self, scope: &Scope) -> io::Result<()> {
        let mut out = anstream::stderr().lock();
        let mut say = |style: anstyle::Style, label: &str, message: &str| {
            let real = scope.tree.as_ref().map(|tree| tree.with_real_paths(message));
            let lines: Vec<_> =
                real.as_deref().unwrap_or(message).lines().map(escape::for_terminal).collect();
            writeln!(out, "lintmux: {style}{label}:{style:#} {}", lines.join("\n    "))
        };
        for warning in self.warnings.iter().chain(&self.unfixed) {
            say(anstyle::AnsiColor::Yellow.on_default().bold(), "warning", warning)?;
        }
        let note = anstyle::Style::new().bold();
        self.notes.iter().try_for_each(|words| say(note, "note", words))?;
        let left_out = Vec::from_iter(self.left_out.iter().map(String::as_str)).join(", ");
        if !left_out.is_empty() {
            let words = format!(
                "installed, but left out as the project has chosen its lint: {left_out} (`auto: installed` runs them)"
            );
            say(note, "note", &words)?;
        }
        let unlinted = self.languages.iter().filter(|(_, has_linter)| !**has_linter);
        let unlinted = Vec::from_iter(unlinted.map(|(language, _)| language.as_str())).join(", ");
        if !unlinted.is_empty() {
            say(
                note,
                "note",
                &format!("no linter ran for {unlinted} (`lintmux doctor FILE` says why)"),
            )?;
        }
        let held_back = self.held_back.iter().map(|((root, has_lapsed), parts)| {
            let parts = Vec::from_iter(parts.iter().map(String::as_str)).join(", ");
            let why = match has_lapsed {
                true => "has changed its commands since it was trusted",
                false => "is not trusted",
            };
            let folder = match scope.here.starts_with(scope.real(root)) {
                true => String::new(),
                false => format!(" {}", scope.name(root)),
            };
            format!(
                "the project at {} {why}, so these were held back: {parts}\n\
                To let it run its code, run `lintmux trust{folder}`, or pass --trust for one run.",
                root.display()
            )
        });
        for error in self.errors.iter().chain(&self.failures).cloned().chain(held_back) {
            say(anstyle::AnsiColor::Red.on_default().bold(), "error", &error)?;
        }
        Ok(())
    }

    fn problem(&mut self, problem: &Problem) {
        if problem.is_error { &mut self.errors } else { &mut self.warnings }
            .insert(problem.to_string());
    }

    fn hold_back(&mut self, project: &Project, parts: Vec<String>) {
        if !parts.is_empty() {
            let key = (project.root.clone(), project.trust_has_lapsed);
            self.held_back.entry(key).or_default().extend(parts);
        }
    }
}

fn name_some(names: &[String]) -> String {
    let named = names[..names.len().min(NAMED_FILES)].join(", ");
    match names.len() {
        1 => named,
        count if count <= NAMED_FILES => format!("{count} files ({named})"),
        count => format!("{count} files ({named}, …)"),
    }
}
