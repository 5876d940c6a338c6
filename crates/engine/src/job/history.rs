//! Lints a base revision, to learn which of today's findings it had already.

use std::collections::{BTreeSet, HashMap};
use std::io::{self, Error};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::Config;
use tokio::runtime::Handle;

use super::baseline::Baseline;
use super::check::{Check, Reviewed};
use super::git::{Difference, Git, Tree};
use super::request::Request;
use super::scope::Scope;
use crate::{Planner, Projects, Text};

/// It blocks, as a [`Check`] does.
#[derive(Debug)]
pub struct History {
    /// Each repository, after its submodules, with its base commit.
    repositories: Vec<Vec<(Git, String)>>,
    projects: Projects,
    scope: Scope,
    request: Request,
    runtime: Handle,
    /// What could not be done at the base. The findings that it might have had count as new.
    pub warnings: BTreeSet<String>,
}

impl History {
    /// `scope` and `projects` are the work tree's.
    pub fn open(
        revision: &str,
        scope: &Scope,
        mut projects: Projects,
        request: Request,
        runtime: Handle,
    ) -> io::Result<Self> {
        let mut repositories: Vec<Vec<(Git, String)>> = Vec::new();
        for start in &scope.starts {
            let missing =
                || format!("it needs a git repository, and {} is in none", start.display());
            let git =
                Git::around(start).ok_or_else(|| Error::new(io::ErrorKind::NotFound, missing()))?;
            if repositories.iter().flatten().all(|(other, _)| other.top != git.top) {
                let is_trusted = projects.project(&git.top).is_trusted;
                let git = git.trusting(is_trusted);
                let base = git.base(revision)?;
                repositories.push(git.with_submodules(base, is_trusted)?);
            }
        }
        let (scope, warnings) = (scope.starting_at(scope.starts.clone()), BTreeSet::new());
        Ok(Self {
            repositories,
            projects,
            scope,
            request: Request { is_fixing: false, ..request },
            runtime,
            warnings,
        })
    }

    /// That of the config's `new-since`. The user's own config holds outside repositories too, where
    /// nothing is old.
    pub fn of_config(
        config: &Config,
        scope: &Scope,
        projects: Projects,
        request: Request,
        runtime: Handle,
    ) -> io::Result<Option<Self>> {
        let open = |revision| Self::open(revision, scope, projects, request, runtime);
        match config.new_since().map(open).transpose() {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            opened => opened,
        }
    }

    /// The files that change when `revision` may come to mean another base.
    pub fn watched_files(path: &Path, revision: &str) -> Vec<PathBuf> {
        let refs = ["heads", "remotes", "tags"].map(|kind| format!("refs/{kind}/{revision}"));
        let names =
            ["HEAD", "logs/HEAD", "FETCH_HEAD", "packed-refs", &refs[0], &refs[1], &refs[2]];
        Git::around(path).and_then(|git| git.paths(names).ok()).map(Vec::from).unwrap_or_default()
    }

    /// The baseline of one file, whatever has become of the others.
    pub fn baseline(&mut self, file: &Path) -> io::Result<Baseline> {
        Ok(self.lint_base(&[file.to_owned()], false)?.remove(file).unwrap_or_default())
    }

    /// The baseline of each of `files`, with the findings that have moved there from other files.
    pub fn baselines(&mut self, files: &[Reviewed]) -> io::Result<HashMap<PathBuf, Arc<Baseline>>> {
        let files = Vec::from_iter(files.iter().filter(|file| !file.review.shown.is_empty()));
        let paths = Vec::from_iter(files.iter().map(|file| file.document.path.clone()));
        let mut old = if paths.is_empty() { HashMap::new() } else { self.lint_base(&paths, true)? };
        let (mut gone, mut all) = (Vec::new(), Vec::new());
        for Reviewed { document, review, .. } in files {
            let baseline = old.remove(&document.path).unwrap_or_default();
            let [lost, new] = baseline.leftovers(&document.text, &review.shown);
            gone.extend(lost);
            all.push((document.path.clone(), baseline, new));
        }
        for baseline in old.into_values() {
            let [lost, _] = baseline.leftovers(&Text::new(String::new()), &[]);
            gone.extend(lost);
        }
        let adopt = |(path, mut baseline, new): (PathBuf, Baseline, Vec<_>)| {
            if !new.is_empty() {
                baseline.adopt(&mut gone, &new);
            }
            (path, Arc::new(baseline))
        };
        Ok(all.into_iter().map(adopt).collect())
    }

    /// By each file's name today. `with_changed` adds the files that have changed since, or are gone.
    fn lint_base(
        &mut self,
        files: &[PathBuf],
        with_changed: bool,
    ) -> io::Result<HashMap<PathBuf, Baseline>> {
        let mut all = HashMap::new();
        for repository in &self.repositories {
            let differences = repository.iter().map(|(git, base)| Difference::since(git, base));
            let differences: Vec<Difference> = differences.collect::<io::Result<_>>()?;
            let mut old_names = HashMap::new();
            for Difference { git, changes, .. } in &differences {
                let changed = changes.iter().filter(|change| change.old.is_some());
                old_names
                    .extend(changed.map(|it| (git.top.join(&it.name), git.top.join(&it.old_name))));
            }
            let is_here =
                |file: &&PathBuf| repository.iter().any(|(git, _)| file.starts_with(&git.top));
            let changed = old_names.keys().filter(|file| with_changed && self.scope.holds(file));
            let names_today: HashMap<PathBuf, &PathBuf> =
                (files.iter().filter(is_here).chain(changed))
                    .map(|file| (old_names.get(file).unwrap_or(file).clone(), file))
                    .collect();
            let wanted = Vec::from_iter(names_today.keys().cloned());

            let tree = Tree::new(&differences, &wanted, &self.projects, &self.request.tools)?;
            // A file may have come from outside what was named.
            let outside = wanted.iter().filter(|file| !self.scope.holds(file));
            let starts = self.scope.starts.iter().chain(outside).cloned().collect();
            let mut scope = self.scope.starting_at(starts).only(&wanted, Some(&tree.place));
            scope.is_short_list = false;
            let planner =
                Planner::new(self.projects.in_tree(&tree.place), self.request.tools.clone());
            let mut check = Check::new(self.request.clone(), scope, planner, self.runtime.clone());
            let found = check.find_files();
            check.lint_files(&found)?;
            for Reviewed { document, review, .. } in check.finish() {
                let today = names_today.get(&document.path).map(|path| (*path).clone());
                all.extend(today.map(|path| (path, Baseline::new(document.text, &review.shown))));
            }
            let failures = check.job.failures.groups().map(|(message, _)| message.to_owned());
            let say = |message: String| {
                format!("at the base revision, {}", tree.place.with_real_paths(&message))
            };
            self.warnings.extend(failures.chain(std::mem::take(&mut check.errors)).map(say));
        }
        Ok(all)
    }
}
