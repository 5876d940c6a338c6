//! Decides which walk answers for a file that was met in a folder.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::ToolId;
use lintmux_config::keys::{NestedConfig, WalkMode};

use super::scheduler::Scheduler;
use super::task::Task;
use super::walk::{Listing, Walk};
use crate::{Document, Planner, Step};

#[derive(Debug, Default)]
pub struct Walks {
    pub listing: Arc<Listing>,
    groups: Vec<Group>,
    /// By the tool, its program, its working folder and the walked folder.
    by_command: HashMap<(ToolId, Option<PathBuf>, PathBuf, PathBuf), usize>,
    /// By the addresses of a step and of a path that was named.
    by_step: HashMap<(usize, usize), usize>,
}

#[derive(Debug)]
struct Group {
    walk: Arc<Walk>,
    waiting: Vec<Task>,
    /// Some of its files have their findings already.
    is_partial: bool,
}

impl Walks {
    /// The number of the walk for `document`, which was met below `start`. `None` if the step's
    /// tool must be given its name.
    pub fn find(
        &mut self,
        step: &Arc<Step>,
        document: &Document,
        start: &Path,
        planner: &mut Planner,
    ) -> Option<usize> {
        if step.spec().lint.walk.is_none()
            || step.missing.is_some()
            || !document.path.starts_with(&step.root)
        {
            return None;
        }
        if self.would_run_untrusted_code(step, start) {
            return None;
        }
        let key = (Arc::as_ptr(step).addr(), std::ptr::from_ref(start).addr());
        if let Some(known) = self.by_step.get(&key) {
            return Some(*known);
        }
        let outer =
            outer_step(step, document, start, planner).map(|outer| self.group(outer, start, None));
        let number = match outer {
            Some(outer) if step.spec().detection.nested_config == Some(NestedConfig::Walk) => outer,
            _ => self.group(step.clone(), start, outer),
        };
        self.by_step.insert(key, number);
        Some(number)
    }

    pub fn add(&mut self, number: usize, task: Task) {
        self.groups[number].waiting.push(task);
    }

    /// Notes that one of the walk's files needs no run.
    pub fn spare(&mut self, number: usize) {
        self.groups[number].is_partial = true;
    }

    /// `is_narrowed` when some files of the folders were never added.
    pub fn submit(&mut self, scheduler: &mut Scheduler, is_narrowed: bool) {
        for Group { walk, waiting, is_partial } in &mut self.groups {
            let lint = &walk.step.spec().lint;
            // Below a nested config, a name could get past the outer config's excludes.
            let takes_names = lint.walk.as_ref().is_some_and(|walk| walk.mode == WalkMode::Names)
                && waiting.iter().all(|task| task.step.root == walk.step.root);
            let walk =
                Some(walk.clone()).filter(|_| !(takes_names && (is_narrowed || *is_partial)));
            waiting.drain(..).for_each(|task| scheduler.submit_in(walk.clone(), task));
        }
    }

    /// Whether the tool's walk could load the config of an untrusted repository inside its own.
    fn would_run_untrusted_code(&self, step: &Step, start: &Path) -> bool {
        let (detection, top) = (&step.spec().detection, &step.project.root);
        let is_inside =
            |other: &PathBuf| other != top && other.starts_with(top) && other.starts_with(start);
        detection.loads_project_code
            && detection.nested_config.is_some()
            && self.listing.untrusted.iter().any(is_inside)
            && step.project.is_trusted
    }

    fn group(&mut self, step: Arc<Step>, start: &Path, outer: Option<usize>) -> usize {
        let folder = if start.starts_with(&step.root) { start } else { &step.root }.to_owned();
        let key = (step.tool.id(), step.program.clone(), step.root.clone(), folder.clone());
        *self.by_command.entry(key).or_insert_with(|| {
            let outer = outer.map(|outer| self.groups[outer].walk.clone());
            let walk = Arc::new(Walk::new(step, folder, outer, self.listing.clone()));
            self.groups.push(Group { walk, waiting: Vec::new(), is_partial: false });
            self.groups.len() - 1
        })
    }
}

/// The tool as a user would run it on `start`, if that is with a config above the step's own.
fn outer_step(
    step: &Step,
    document: &Document,
    start: &Path,
    planner: &mut Planner,
) -> Option<Arc<Step>> {
    let is_inside =
        |folder: &&Path| folder.starts_with(start) && folder.starts_with(&step.project.root);
    let folders = Vec::from_iter(step.root.ancestors().skip(1).take_while(is_inside));
    folders.into_iter().rev().find_map(|folder| {
        let namesake =
            Document { path: folder.join(document.path.file_name()?), ..document.clone() };
        let is_it = |other: &&Arc<Step>| {
            other.tool.name == step.tool.name
                && other.config_file.is_some()
                && other.missing.is_none()
                && other.spec().lint.walk.is_some()
        };
        planner.plan(&namesake).steps.iter().find(is_it).cloned()
    })
}
