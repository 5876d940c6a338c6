//! Keeps each file's plan true to the config, and says what is wrong with that config.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Instant;

use lintmux_engine::job::FileId;
use lintmux_engine::runner::resident;
use lintmux_engine::{Plan, Project};

use super::State;
use crate::lsp;

const TRUST: &str = "Trust this project";

impl State {
    /// Plans again if anything that a plan rests on has changed on disk.
    pub(super) fn refresh(&mut self) {
        if self.projects.refresh() {
            self.plan_all();
        }
    }

    pub(super) fn plan_all(&mut self) {
        self.report_user_config();
        for key in self.job.files.keys().cloned().collect::<Vec<_>>() {
            self.plan_again(&key);
        }
        self.drop_unwanted();
        resident::end_unwanted(|folder| self.projects.project(folder));
        self.forget_saved_turn_offs();
    }

    /// Runs the tools that are new or changed. The rest keep their findings.
    pub(super) fn plan_again(&mut self, key: &FileId) {
        let Some(file) = self.job.files.get_mut(key) else {
            return;
        };
        let language_id = file.view.open.as_ref().map_or("", |open| &open.language_id);
        let plan = Arc::new(self.projects.plan(file.document(), language_id));
        let old = std::mem::replace(&mut file.plan, plan.clone());
        // Rules may have changed, even if no tool has.
        file.view.publish_again_by(Instant::now());
        if file.view.open.is_none() {
            return;
        }
        let had_run: BTreeSet<_> =
            file.results.values().map(|results| results.tool.name.clone()).collect();
        let changed =
            plan.linters().filter(|step| !old.linters().any(|other| other.is_same_as(step)));
        for step in
            changed.filter(|step| step.tool.runs_on_open() || had_run.contains(&step.tool.name))
        {
            self.schedule(key, step, |_| Instant::now());
        }
        self.update_baseline(key);
        self.report_project(key);
    }

    pub(super) fn report_user_config(&mut self) {
        let (config, broken) = self.projects.user_config();
        if self.notices.config(None, &config, &broken)
            && let Some(warning) = (self.on_settings)(&config.settings)
        {
            self.notices.once(warning);
        }
    }

    pub(super) fn report_project(&mut self, key: &FileId) {
        let Some(plan) = self.job.files.get(key).map(|file| file.plan.clone()) else {
            return;
        };
        let project = &plan.project;
        let folder = self.job.files[key].document().folder();
        let problems = [&project.broken_files[..], &plan.problems].concat();
        self.notices.config(Some(folder), &project.config, &problems);
        self.report_obstacles(&plan);
    }

    /// Tells of the tools that are missing, and asks for the trust that others wait for.
    pub(super) fn report_obstacles(&mut self, plan: &Plan) {
        let project = plan.project.clone();
        for message in plan.missing_tools(|tool| tool.is_linter()) {
            if !self.notices.has_said(&message) {
                self.notices.once(message);
            }
        }

        let held_back = plan.held_back(|_| true);
        if project.is_trusted {
            self.notices.asked_about.remove(&project.root);
        }
        if held_back.is_empty()
            || plan.ignored.is_some()
            || !self.notices.asked_about.insert(project.root.clone())
        {
            return;
        }
        let why = if project.trust_has_lapsed {
            "has changed its commands since it was trusted"
        } else {
            "is not trusted"
        };
        let how = match self.editor.promises_questions {
            true => String::new(),
            false => format!(" Use the code action \"{TRUST}\", or run `lintmux trust` there."),
        };
        let question = format!(
            "{} {why}.{how}\nHeld back, as they can run its code: {}",
            project.root.display(),
            held_back.join(", "),
        );
        // Eglot fills in the first choice, so a stray Return must not grant trust.
        let choices = vec!["Not now".to_owned(), TRUST.to_owned()];
        self.spawn(self.outbox.clone().ask(question, choices), move |state, choice| {
            if choice == TRUST {
                state.trust(&project);
            }
        });
    }

    pub(super) fn trust(&mut self, project: &Project) {
        match self.projects.trust(project) {
            Ok(()) => self.refresh(),
            Err(error) => self.outbox.show(lsp::MessageType::Error, &error.to_string()),
        }
    }

    /// Once a config file holds the entry, the file speaks for itself.
    fn forget_saved_turn_offs(&mut self) {
        let projects = &mut self.projects;
        self.turned_off.retain(|off| {
            let project = projects.project(off.file.parent().unwrap_or(&off.file));
            !project
                .own_layers
                .iter()
                .any(|layer| layer.file.as_ref() == Some(&off.file) && off.is_in(layer))
        });
    }
}
