//! Answers `textDocument/codeAction`, against the text as it is now.

use lintmux_config::keys::ByteSize;
use lintmux_engine::actions::{self, Action, Effect, TurnOff};
use lintmux_engine::features::commands;
use lintmux_engine::{Document, Edit, Finding, Text, paths};
use serde_json::json;

use super::commands::{LINT_AGAIN, RUN_COMMAND, TOGGLE_TOOL, TRUST_PROJECT, TURN_OFF_RULE};
use super::file::File;
use super::{State, publish};
use crate::lsp::{self, CodeActionKind};
use crate::{from_proto, to_proto};

impl State {
    pub(super) fn code_actions(
        &self,
        params: &lsp::CodeActionParams,
    ) -> Vec<lsp::CodeActionResponse> {
        let Some(file) = self.files.get(&from_proto::file_key(&params.text_document.uri)) else {
            return Vec::new();
        };
        let only: Vec<String> =
            params.context.only.iter().flatten().map(|kind| String::from(kind.clone())).collect();
        let names = |kind: &str| {
            only.iter().any(|wanted| kind == wanted || kind.starts_with(&format!("{wanted}.")))
        };
        let wants = |kind: &str| only.is_empty() || names(kind);
        let shown = publish::shown(file, &self.turned_off, None);

        let mut all = Vec::new();
        if wants("quickfix") {
            let range = from_proto::range(&file.document.text, params.range);
            let found = actions::for_range(&file.plan, &file.document.text, &shown, range);
            all.extend(found.into_iter().filter_map(|action| self.quick_fix(file, action)));
            if !file.plan.held_back(|_| true).is_empty() {
                all.push(command_action(
                    "Trust this project",
                    CodeActionKind::QuickFix,
                    TRUST_PROJECT,
                    json!(file.uri),
                ));
            }
        }
        if wants("source.fixAll") {
            all.extend(self.fix_all(file, &shown, CodeActionKind::SourceFixAll));
        } else if names("source.fixAll.lintmux") {
            all.extend(self.fix_all(
                file,
                &shown,
                CodeActionKind::Custom("source.fixAll.lintmux".into()),
            ));
        }
        if wants("source") {
            all.extend(commands::offers(&file.plan).into_iter().map(|offer| {
                let arguments = vec![json!(file.uri), json!(offer.title), json!(offer.namesakes)];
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
                json!(file.uri),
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
        all.into_iter().map(lsp::CodeActionResponse::CodeAction).collect()
    }

    fn quick_fix(&self, file: &File, action: Action<'_>) -> Option<lsp::CodeAction> {
        let (edit, command) = match &action.effect {
            Effect::Edit(edits) => (Some(self.edit(file, edits)), None),
            Effect::TurnOff(off) => {
                let arguments =
                    vec![json!(paths::to_uri(&off.file)), json!(off.tool), json!(off.rule)];
                (self.turn_off_edit(off)?, Some(command(&action.title, TURN_OFF_RULE, arguments)))
            }
        };
        Some(lsp::CodeAction {
            title: action.title,
            kind: Some(CodeActionKind::QuickFix),
            diagnostics: Some(vec![to_proto::diagnostic(
                &file.uri,
                &file.document.text,
                action.finding,
            )]),
            is_preferred: action.is_preferred.then_some(true),
            edit,
            command,
            ..Default::default()
        })
    }

    fn fix_all(
        &self,
        file: &File,
        shown: &[Finding],
        kind: CodeActionKind,
    ) -> Option<lsp::CodeAction> {
        let (edits, count) = actions::fix_all(&file.document.text, shown);
        (count > 0).then(|| lsp::CodeAction {
            title: "Fix all".to_owned(),
            kind: Some(kind),
            edit: Some(self.edit(file, &edits)),
            ..Default::default()
        })
    }

    fn edit(&self, file: &File, edits: &[Edit]) -> lsp::WorkspaceEdit {
        to_proto::workspace_edit(
            &self.editor,
            &file.uri,
            file.version(),
            to_proto::text_edits(&file.document.text, edits),
        )
    }

    /// `None` when the config cannot be changed safely, and no edit when the command must make it.
    fn turn_off_edit(&self, off: &TurnOff) -> Option<Option<lsp::WorkspaceEdit>> {
        let identity = paths::identity(&off.file);
        if let Some(open) =
            self.files.values().find(|file| file.open.is_some() && file.identity == identity)
        {
            return Some(Some(self.edit(open, &[off.edit(&open.document.text)?])));
        }
        let uri = paths::to_uri(&off.file).into();
        if off.file.symlink_metadata().is_ok() {
            let saved = Document::read(&off.file, ByteSize(1 << 20)).ok()?;
            let edits = to_proto::text_edits(&saved.text, &[off.edit(&saved.text)?]);
            return Some(Some(to_proto::workspace_edit(&self.editor, &uri, None, edits)));
        }
        let edits = to_proto::text_edits(&Text::new(String::new()), &[off.edit("")?]);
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
