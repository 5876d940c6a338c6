//! What went wrong on the way, gathered so that each thing is said once.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use lintmux_config::{Config, Problem};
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
    /// Kept alive, so that no other takes its address.
    configs: Vec<Arc<Config>>,
    config_addresses: HashSet<usize>,
}

impl Notices {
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
        let is_wanted = |tool: &_| request.wants(tool) && tool.is_linter();
        self.hold_back(&plan.project, plan.held_back(is_wanted));
        for skipped in plan.skipped.iter().filter(|skipped| is_wanted(&skipped.tool)) {
            match &skipped.reason {
                Skip::Broken(problem) => self.problem(problem),
                reason @ Skip::NotInstalled { wanted_by: Some(_), .. } => {
                    let install = skipped.tool.spec().detection.install.as_ref();
                    let advice = install.map(|command| format!(". To install it: {command}"));
                    let name = &skipped.tool.name;
                    self.warnings.insert(format!(
                        "{name} did not run: {reason}{}",
                        advice.unwrap_or_default()
                    ));
                }
                _ => {}
            }
        }
    }

    pub fn print(&self, scope: &Scope) -> io::Result<()> {
        let mut out = anstream::stderr().lock();
        let mut say = |style: anstyle::Style, label: &str, message: &str| {
            let lines: Vec<_> = message.lines().map(escape::for_terminal).collect();
            writeln!(out, "lintmux: {style}{label}:{style:#} {}", lines.join("\n    "))
        };
        for warning in self.warnings.iter().chain(&self.unfixed) {
            say(anstyle::AnsiColor::Yellow.on_default().bold(), "warning", warning)?;
        }
        let held_back = self.held_back.iter().map(|((root, has_lapsed), parts)| {
            let parts = Vec::from_iter(parts.iter().map(String::as_str)).join(", ");
            let why = match has_lapsed {
                true => "has changed its commands since it was trusted",
                false => "is not trusted",
            };
            let folder = match scope.here.starts_with(root) {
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
