//! What went wrong on the way, gathered so that each thing is said once.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::{Config, Problem};
use lintmux_engine::actions::fix::may_mend;
use lintmux_engine::{Failure, Plan, Project, Skip, Step};

use super::Options;
use super::report::Reviewed;
use super::scope::Scope;
use crate::escape;

/// How many of the files that share a failure are named.
const NAMED_FILES: usize = 3;

#[derive(Debug, Default)]
pub struct Notices {
    errors: BTreeSet<String>,
    warnings: BTreeSet<String>,
    /// Why `--fix` left files alone, though nothing went wrong.
    unfixed: BTreeMap<String, Vec<PathBuf>>,
    failures: BTreeMap<PathBuf, Vec<(Arc<Step>, Failure)>>,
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

    pub fn warning(&mut self, message: String) {
        self.warnings.insert(message);
    }

    pub fn failure(&mut self, file: &Path, step: &Arc<Step>, failure: Failure) {
        let failures = self.failures.entry(file.to_owned()).or_default();
        // A tool that fails to lint fails to fix for the same reason, in other words.
        failures.retain(|(other, _)| other.tool.id() != step.tool.id());
        failures.push((step.clone(), failure));
    }

    pub fn unfixed(&mut self, file: &Path, cause: String) {
        self.unfixed.entry(cause).or_default().push(file.to_owned());
    }

    /// That a clean file was not fixed is no news.
    pub fn keep_unfixed_of(&mut self, files: &[Reviewed]) {
        let marked = files.iter().filter(|file| file.review.shown.iter().any(may_mend));
        let marked: HashSet<&PathBuf> = marked.map(|file| &file.document.path).collect();
        self.unfixed.retain(|_, files| {
            files.retain(|file| marked.contains(file));
            !files.is_empty()
        });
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
    pub fn plan(&mut self, plan: &Plan, options: &Options) {
        let is_wanted = |tool: &_| options.wants(tool) && tool.is_linter();
        self.hold_back(&plan.project, plan.held_back(is_wanted));
        for skipped in plan.skipped.iter().filter(|skipped| is_wanted(&skipped.tool)) {
            match &skipped.reason {
                Skip::Broken(problem) => self.problem(problem),
                reason @ Skip::NotInstalled { wanted_by: Some(_), .. } => {
                    let install = skipped.tool.keys.install.as_ref();
                    let advice = install.map(|command| format!(". To install it: {command}"));
                    let name = &skipped.tool.name;
                    self.warning(format!(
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
        let unfixed = self.unfixed.iter().map(|(cause, files)| {
            let names = Vec::from_iter(files.iter().map(|file| scope.name(file)));
            format!("did not fix {}: {cause}", name_some(&names))
        });
        for warning in self.warnings.iter().cloned().chain(unfixed) {
            say(anstyle::AnsiColor::Yellow.on_default().bold(), "warning", &warning)?;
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
        for error in
            self.errors.iter().cloned().chain(self.failure_messages(scope)).chain(held_back)
        {
            say(anstyle::AnsiColor::Red.on_default().bold(), "error", &error)?;
        }
        Ok(())
    }

    fn problem(&mut self, problem: &Problem) {
        match problem.is_error {
            true => self.error(problem.to_string()),
            false => self.warning(problem.to_string()),
        }
    }

    fn hold_back(&mut self, project: &Project, parts: Vec<String>) {
        if !parts.is_empty() {
            let key = (project.root.clone(), project.trust_has_lapsed);
            self.held_back.entry(key).or_default().extend(parts);
        }
    }

    /// Failures that differ only in the file's name are the same.
    fn failure_messages(&self, scope: &Scope) -> Vec<String> {
        let mut alike: BTreeMap<String, (String, Vec<String>)> = BTreeMap::new();
        for (file, failures) in &self.failures {
            for (step, failure) in failures {
                let message = format!("{} {failure}", step.tool.name);
                let spellings = [
                    Some(&**file),
                    file.strip_prefix(&step.root).ok(),
                    file.file_name().map(Path::new),
                ];
                let spellings = spellings.into_iter().flatten().map(Path::to_string_lossy);
                let pattern =
                    spellings.fold(message.clone(), |pattern, name| pattern.replace(&*name, ""));
                alike.entry(pattern).or_insert((message, Vec::new())).1.push(scope.name(file));
            }
        }
        let describe = |(message, names): (String, Vec<String>)| match names[..] == ["."] {
            true => message,
            false => format!("{}: {message}", name_some(&names)),
        };
        alike.into_values().map(describe).collect()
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
