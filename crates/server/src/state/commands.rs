//! Answers `workspace/executeCommand`.

use std::collections::BTreeSet;
use std::io::Write;

use lintmux_config::is_project_file;
use lintmux_engine::actions::TurnOff;
use lintmux_engine::job::{Failures, FileId};
use lintmux_engine::lookups::commands::{self, Offer};
use lintmux_engine::runner::resident;
use lintmux_engine::{Document, paths};
use serde_json::Value;
use tower_lsp_server::jsonrpc::{Error, Result};

use super::State;
use super::fix_all::Asker;
use crate::event::Reply;
use crate::from_proto;
use crate::lsp;
use crate::names::{
    CLEAR_PROJECT, FIX_ALL, LINT_AGAIN, LINT_PROJECT, RUN_COMMAND, TOGGLE_TOOL, TRUST_PROJECT,
    TURN_OFF_RULE,
};

impl State {
    pub(super) fn execute(&mut self, params: lsp::ExecuteCommandParams, reply: Reply) {
        let arguments: Vec<&str> =
            params.arguments.iter().flatten().filter_map(Value::as_str).collect();
        let key = |uri: &str| from_proto::file_key(&uri.into());
        let done = match (params.command.as_str(), arguments.as_slice()) {
            (FIX_ALL, uris) => {
                let key = uris.first().map(|uri| self.owner_of(&(*uri).into())).or(self
                    .job
                    .scheduler
                    .focus
                    .clone());
                match key.filter(|key| self.open_file(key).is_some()) {
                    Some(key) => return self.fix_all(key, Asker::Command, reply),
                    None => Err(Error::invalid_params("that file is not open")),
                }
            }
            (LINT_AGAIN, uris) => self.lint_again(uris.first().map(|uri| key(uri))),
            (LINT_PROJECT, uris) => {
                let token = params.work_done_progress_params.work_done_token;
                return self.lint_project(uris.first().copied(), token, reply);
            }
            (CLEAR_PROJECT, _) => {
                self.clear_project();
                Ok(())
            }
            (RUN_COMMAND, [uri, title]) => {
                let namesakes = params.arguments.iter().flatten().find_map(Value::as_u64);
                match self.find_offer(&key(uri), title, namesakes.unwrap_or(0)) {
                    Ok((offer, document)) => return self.run_offer(offer, document, reply),
                    Err(error) => Err(error),
                }
            }
            (TOGGLE_TOOL, names) => self.toggle_or_ask(names.first().copied()),
            (TRUST_PROJECT, uris) => self.trust_project_of(uris.first().map(|uri| key(uri))),
            (TURN_OFF_RULE, [uri, tool, rule]) => self.turn_off(uri, tool, rule),
            (other, _) => Err(Error::invalid_params(format!(
                "`{other}` is not a command, or its arguments are wrong"
            ))),
        };
        let _ = reply.send(done.map(|()| Value::Null));
    }

    /// It stays as it is until the server ends.
    fn toggle(&mut self, name: String) {
        let was_off = self.switched_off.remove(&name);
        self.outbox.show(
            lsp::MessageType::Info,
            &format!("{name} is {}", if was_off { "on" } else { "off" }),
        );
        if was_off {
            self.open_keys()
                .iter()
                .for_each(|key| self.schedule_now(key, |tool| tool.name == name));
        } else {
            self.switched_off.insert(name);
            self.drop_unwanted();
        }
        self.publish_closed(None);
    }

    fn find_offer(
        &mut self,
        key: &FileId,
        title: &str,
        namesakes: u64,
    ) -> Result<(Offer, Document)> {
        // The entry, or the trust that it needs, may be gone since it was offered.
        self.refresh();
        let file = self.open_file(key);
        let file = file.ok_or_else(|| Error::invalid_params("that file is not open"))?;
        let offer = commands::offers(&file.plan)
            .into_iter()
            .find(|offer| offer.title == title && offer.namesakes as u64 == namesakes)
            .ok_or_else(|| {
                Error::invalid_params(format!("this file has no command titled `{title}`"))
            })?;
        Ok((offer, file.document().clone()))
    }

    fn run_offer(&mut self, offer: Offer, document: Document, reply: Reply) {
        if let Some(name) = offer.builtin() {
            let done = match name {
                "reload-config" => self.lint_again(None),
                _ => Err(Error::invalid_params(format!(
                    "`:{name}` is not built in; only `:reload-config` is"
                ))),
            };
            return drop(reply.send(done.map(|()| "OK".into())));
        }
        let title = offer.title.clone();
        self.spawn_for(
            reply,
            async move { offer.run(&document).await },
            move |state, result, reply| {
                // As a message, because some editors only log the error of a command.
                if let Err(failure) = &result {
                    state.outbox.show(lsp::MessageType::Error, &format!("{title} {failure}"));
                }
                let _ = reply.send(Ok(result.ok().into()));
            },
        );
    }

    fn lint_again(&mut self, only: Option<FileId>) -> Result<()> {
        if only.as_ref().is_some_and(|key| !self.job.files.contains_key(key)) {
            return Err(Error::invalid_params("that file is not open"));
        }
        self.projects.forget();
        self.job.scheduler.clear_cache();
        resident::end_all();
        self.plan_all();
        // Whoever asks again wants to hear the answer again, even if it is the same failure.
        self.notices.forget_failures();
        self.job.failures = Failures::default();
        for key in
            self.open_keys().iter().filter(|key| only.as_ref().is_none_or(|only| only == *key))
        {
            self.schedule_now(key, |_| true);
        }
        Ok(())
    }

    fn toggle_or_ask(&mut self, name: Option<&str>) -> Result<()> {
        let names = self.tool_names();
        match name {
            Some(name) if names.contains(name) => self.toggle(name.to_owned()),
            Some(name) => {
                return Err(Error::invalid_params(format!(
                    "no open file has a linter named `{name}`"
                )));
            }
            None => {
                let question = "switch which linter off or on?".to_owned();
                self.spawn(
                    self.outbox.clone().ask(question, names.into_iter().collect()),
                    Self::toggle,
                );
            }
        }
        Ok(())
    }

    fn trust_project_of(&mut self, key: Option<FileId>) -> Result<()> {
        let key = key.as_ref().or(self.job.scheduler.focus.as_ref());
        let project = key.and_then(|key| Some(self.job.files.get(key)?.plan.project.clone()));
        let project =
            project.ok_or_else(|| Error::invalid_params("open a file of the project first"))?;
        self.trust(&project);
        Ok(())
    }

    /// Follows the action's edit. Editors leave the edited config unsaved, so the rule is kept off
    /// in memory until it is saved. For an editor that cannot make a file, this makes it.
    fn turn_off(&mut self, uri: &str, tool: &str, rule: &str) -> Result<()> {
        let file = paths::from_uri(uri).filter(|file| is_project_file(file));
        let off = TurnOff {
            file: file.ok_or_else(|| Error::invalid_params("not a project's config file"))?,
            tool: tool.to_owned(),
            rule: rule.to_owned(),
        };
        let is_open = self.open_file(&FileId::Path(off.file.clone())).is_some();
        if !is_open
            && !off.file.exists()
            && let Some(edit) = off.edit("")
        {
            let written = std::fs::File::create_new(&off.file)
                .and_then(|mut new| new.write_all(edit.text.as_bytes()));
            written.map_err(|error| {
                Error::invalid_params(format!("{} cannot be written: {error}", off.file.display()))
            })?;
        }
        self.turned_off.push(off.clone());
        self.whole.closed.forget(&off);
        self.publish_closed(None);
        self.projects.refresh();
        self.plan_all();
        if self.turned_off.contains(&off) {
            self.outbox.show(
                lsp::MessageType::Info,
                &format!(
                    "{rule} is off. Save {} to keep it so.",
                    off.file.file_name().unwrap_or_default().display()
                ),
            );
        }
        Ok(())
    }

    fn open_keys(&self) -> Vec<FileId> {
        self.open_files().map(|(key, _)| key.clone()).collect()
    }

    fn tool_names(&self) -> BTreeSet<String> {
        self.open_files()
            .flat_map(|(_, file)| file.plan.linters())
            .map(|step| step.tool.name.clone())
            .chain(self.switched_off.iter().cloned())
            .collect()
    }
}
