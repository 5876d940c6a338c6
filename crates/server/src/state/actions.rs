//! Answers `textDocument/codeAction`, against the text as it is now.

use lintmux_config::keys::ByteSize;
use lintmux_engine::actions::fix::may_mend;
use lintmux_engine::actions::{self, Action, Effect, TurnOff};
use lintmux_engine::lookups::commands;
use lintmux_engine::{Document, Edit, Finding, Text, paths};
use serde_json::json;

use super::file::File;
use super::fix_all::{self, Asker};
use super::{State, publish};
use crate::event::Reply;
use crate::lsp::{self, CodeActionKind};
use crate::names::{
    FIX_ALL, FIX_ALL_KIND, LINT_AGAIN, RUN_COMMAND, TOGGLE_TOOL, TRUST_PROJECT, TURN_OFF_RULE,
};
use crate::to_proto;

impl State {
    /// Only a request for Fix all itself, as an editor makes on saving, runs any tool.
    pub(super) fn answer_code_actions(&mut self, params: &lsp::CodeActionParams, reply: Reply) {
        let key = self.owner_of(&params.text_document.uri);
        let only = Vec::from_iter(params.context.only.iter().flatten().cloned().map(String::from));
        let has = |kinds: &[&str]| only.iter().any(|kind| kinds.contains(&kind.as_str()));
        if has(&["source.fixAll", FIX_ALL_KIND]) && !has(&["", "quickfix", "source"]) {
            return self.fix_all(key, Asker::CodeAction, reply);
        }
        let all = self.job.files.get(&key).map(|file| self.code_actions(file, params, &only));
        let _ = reply.send(Ok(json!(all.unwrap_or_default())));
    }

    fn code_actions(
        &self,
        file: &File,
        params: &lsp::CodeActionParams,
        only: &[String],
    ) -> Vec<lsp::CodeAction> {
        let names = |kind: &str| {
            only.iter().any(|wanted| kind == wanted || kind.starts_with(&format!("{wanted}.")))
        };
        let wants = |kind: &str| only.is_empty() || names(kind);
        let mut shown = publish::shown(file, &self.turned_off, None);

        let mut all = Vec::new();
        if wants("quickfix") {
            let (dialect, text) = (self.editor.dialect, &file.document().text);
            let range = match &file.view.notebook {
                Some(notebook) => {
                    notebook.offsets(&params.text_document.uri, params.range, dialect)
                }
                None => Some(dialect.offsets(text, params.range)),
            };
            let found = range.map(|range| actions::for_range(&file.plan, text, &shown, range));
            all.extend(
                found.into_iter().flatten().filter_map(|action| self.quick_fix(file, action)),
            );
            if !file.plan.held_back(|_| true).is_empty() {
                all.push(command_action(
                    "Trust this project",
                    CodeActionKind::QuickFix,
                    TRUST_PROJECT,
                    json!(file.view.uri),
                ));
            }
        }
        if wants(FIX_ALL_KIND) {
            shown.retain(|finding| file.plan.lets_fix(&finding.tool));
            all.extend(self.offer_fix_all(file, &shown));
        }
        if wants("source") {
            all.extend(commands::offers(&file.plan).into_iter().map(|offer| {
                let arguments =
                    vec![json!(file.view.uri), json!(offer.title), json!(offer.namesakes)];
                lsp::CodeAction {
                    command: Some(command(&offer.title, RUN_COMMAND, arguments)),
                    // VS Code keeps `source` actions out of its usual menu.
                    kind: names("source").then_some(CodeActionKind::Source),
                    title: offer.title,
                    ..Default::default()
                }
            }));
        }
        // These apply on every line, so they would crowd every menu if they came unasked.
        if names("source") {
            all.push(command_action(
                "Lint again",
                CodeActionKind::Source,
                LINT_AGAIN,
                json!(file.view.uri),
            ));
            all.extend(file.plan.linters().map(|step| {
                let name = &step.tool.name;
                let title = format!(
                    "Switch {name} {}",
                    if self.switched_off.contains(name) { "on" } else { "off" }
                );
                command_action(&title, CodeActionKind::Source, TOGGLE_TOOL, json!(name))
            }));
        }
        all
    }

    fn quick_fix(&self, file: &File, action: Action<'_>) -> Option<lsp::CodeAction> {
        let (edit, command) = match &action.effect {
            Effect::Edit(edits) => (Some(self.edit(file, edits)?), None),
            Effect::TurnOff(off) => {
                let arguments =
                    vec![json!(paths::to_uri(&off.file)), json!(off.tool), json!(off.rule)];
                (self.turn_off_edit(off)?, Some(command(&action.title, TURN_OFF_RULE, arguments)))
            }
        };
        Some(lsp::CodeAction {
            title: action.title,
            kind: Some(CodeActionKind::QuickFix),
            diagnostics: Some(vec![self.diagnostic(file, action.finding)?]),
            is_preferred: action.is_preferred.then_some(true),
            edit,
            command,
            ..Default::default()
        })
    }

    /// The tools run only if the user picks it. An editor that takes no edit later gets what is
    /// known now: one round of the fixes that have been reported.
    fn offer_fix_all(&self, file: &File, shown: &[Finding]) -> Option<lsp::CodeAction> {
        if !self.editor.applies_edits {
            let (edits, count) = actions::fix_all(&file.document().text, shown);
            return self.edit(file, &edits).filter(|_| count > 0).map(fix_all::action);
        }
        // The findings in an older text have lost their fixes, but the tool may still have some.
        let is_stale = |finding: &Finding| {
            let mut results = file.results.values().filter(|results| !results.is_current);
            finding.tool.can_fix() && results.any(|results| results.tool.id() == finding.tool.id())
        };
        let kind = CodeActionKind::Custom(FIX_ALL_KIND.into());
        (shown.iter().any(|finding| may_mend(finding) || is_stale(finding)))
            .then(|| command_action(fix_all::TITLE, kind, FIX_ALL, json!(file.view.uri)))
    }

    /// `None` when the editor could not make the edits.
    pub(super) fn edit(&self, file: &File, edits: &[Edit]) -> Option<lsp::WorkspaceEdit> {
        if let Some(notebook) = &file.view.notebook {
            return self.edit_cells(notebook, &file.document().text, edits);
        }
        let edits = self.editor.dialect.text_edits(&file.document().text, edits)?;
        Some(to_proto::workspace_edit(&self.editor, &file.view.uri, file.view.version(), edits))
    }

    /// `None` when the config cannot be changed safely, and no edit when the command must make it.
    fn turn_off_edit(&self, off: &TurnOff) -> Option<Option<lsp::WorkspaceEdit>> {
        let identity = paths::identity(&off.file);
        if let Some((_, open)) = self.open_files().find(|(_, file)| *file.identity() == identity) {
            return Some(Some(self.edit(open, &[off.edit(&open.document().text)?])?));
        }
        let uri = paths::to_uri(&off.file).into();
        if off.file.symlink_metadata().is_ok() {
            let saved = Document::read(&off.file, ByteSize(1 << 20)).ok()?;
            let edits = self.editor.dialect.text_edits(&saved.text, &[off.edit(&saved.text)?])?;
            return Some(Some(to_proto::workspace_edit(&self.editor, &uri, None, edits)));
        }
        let edits = self.editor.dialect.text_edits(&Text::new(String::new()), &[off.edit("")?])?;
        Some(self.editor.creates_files.then(|| to_proto::creating_edit(&uri, edits)))
    }
}

fn command(title: &str, name: &str, arguments: Vec<serde_json::Value>) -> lsp::Command {
    lsp::Command {
        title: title.to_owned(),
        command: name.to_owned(),
        arguments: Some(arguments),
        tooltip: None,
    }
}

fn command_action(
    title: &str,
    kind: CodeActionKind,
    name: &str,
    argument: serde_json::Value,
) -> lsp::CodeAction {
    lsp::CodeAction {
        title: title.to_owned(),
        kind: Some(kind),
        command: Some(command(title, name, vec![argument])),
        ..Default::default()
    }
}
