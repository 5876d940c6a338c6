//! What the server declares. It is static, because some editors ignore later registration.

use std::collections::BTreeSet;

use lintmux_config::Config;
use lintmux_config::keys::Settings;
use lintmux_config::spec::Spec;
use lintmux_engine::Projects;
use lintmux_engine::lookups::TAGS_FILES;

use crate::lsp;
use crate::names::{COMMANDS, FIX_ALL_KIND};

/// What is declared only on demand, because an editor that has two servers for it may ask the wrong one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feature {
    Formatting,
    RangeFormatting,
    Hover,
    Completion,
    Symbols,
    Definition,
}

#[derive(Debug, Default)]
pub struct Declared {
    features: BTreeSet<Feature>,
    trigger_characters: Option<Vec<String>>,
}

impl Feature {
    pub const ALL: [Self; 6] = [
        Self::Formatting,
        Self::RangeFormatting,
        Self::Hover,
        Self::Completion,
        Self::Symbols,
        Self::Definition,
    ];

    /// Its switch in `initializationOptions`, and what `settings` make of that.
    fn switch(self, settings: &Settings) -> (&'static str, Option<bool>) {
        match self {
            Self::Formatting => ("documentFormatting", settings.document_formatting),
            Self::RangeFormatting => (
                "documentRangeFormatting",
                settings.document_range_formatting.max(settings.range_formatting),
            ),
            Self::Hover => ("hover", settings.hover),
            Self::Completion => ("completion", settings.completion),
            Self::Symbols => ("documentSymbol", settings.document_symbol),
            Self::Definition => ("provideDefinition", settings.provide_definition),
        }
    }

    fn is_wanted_by(self, config: &Config) -> bool {
        let is_served = |spec: &Spec| match self {
            Self::Formatting => spec.format.is_some(),
            Self::RangeFormatting => spec.format.as_ref().is_some_and(|format| format.takes_range),
            Self::Hover => spec.hover.is_some(),
            Self::Completion => spec.completion.is_some(),
            Self::Symbols => spec.symbols.is_some(),
            Self::Definition => false,
        };
        self.switch(&config.settings).1 == Some(true)
            || config.listed_tools().any(|tool| is_served(tool.spec()))
    }
}

impl Declared {
    /// What the user's config, the editor's options and the workspace folders call for.
    pub fn new(projects: &mut Projects) -> Self {
        let mut declared = Self::default();
        let (user, _) = projects.user_config();
        declared.add(&user);
        for folder in projects.workspace_folders().to_vec() {
            let project = projects.project(&folder);
            declared.add(&project.config);
            // Where there are tags, efm-langserver's users have definitions without asking.
            let has_tags = TAGS_FILES.iter().any(|name| folder.join(name).is_file());
            if has_tags && project.config.settings.provide_definition != Some(false) {
                declared.features.insert(Feature::Definition);
            }
            // Trust may be granted before the editor next starts the server.
            if !project.held_back.is_empty() {
                let layers = user.layers().iter().chain(&project.own_layers);
                declared.add(&Config::build(layers.cloned().collect()));
            }
        }
        declared
    }

    /// Advice, if `config` came too late for something that it needs.
    pub fn shortfall(&self, config: &Config) -> Option<String> {
        let missing = Feature::ALL.into_iter().filter(|feature| {
            // Whole-file formatting still works without ranges, and presets offer them unasked.
            *feature != Feature::RangeFormatting
                && !self.has(*feature)
                && feature.switch(&config.settings).1 != Some(false)
                && feature.is_wanted_by(config)
        });
        let switches: Vec<String> =
            missing.map(|feature| format!("`{}`", feature.switch(&config.settings).0)).collect();
        (!switches.is_empty()).then(|| {
            format!(
                "the config now needs a capability that was not declared at the start. Set {} to true in the editor's initialization options or your config file, and restart the server.",
                switches.join(" and ")
            )
        })
    }

    fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    fn add(&mut self, config: &Config) {
        let wanted = Feature::ALL.into_iter().filter(|feature| feature.is_wanted_by(config));
        self.features.extend(wanted);
        // Not ranges too: Neovim would hand `gq` to this server in every buffer.
        if config.detects() && config.settings.document_formatting != Some(false) {
            self.features.insert(Feature::Formatting);
        }
        if self.trigger_characters.is_none() {
            self.trigger_characters = config.settings.trigger_chars.clone();
        }
    }
}

pub fn declare(declared: &Declared) -> lsp::InitializeResult {
    let completion = lsp::CompletionOptions {
        trigger_characters: Some(
            declared.trigger_characters.clone().unwrap_or_else(|| vec![".".to_owned()]),
        ),
        ..Default::default()
    };
    let sync = lsp::TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(lsp::TextDocumentSyncKind::Incremental),
        // Eglot reports saves only when this is here.
        save: Some(lsp::SaveOptions { include_text: Some(false) }.into()),
        ..Default::default()
    };
    let kinds = vec![
        lsp::CodeActionKind::QuickFix,
        lsp::CodeActionKind::Source,
        lsp::CodeActionKind::SourceFixAll,
        lsp::CodeActionKind::Custom(FIX_ALL_KIND.into()),
    ];
    let folders = lsp::WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(true.into()),
    };
    let notebooks =
        serde_json::json!({"notebookSelector": [{"notebook": "jupyter-notebook"}], "save": true});
    let capabilities = lsp::ServerCapabilities {
        text_document_sync: Some(sync.into()),
        notebook_document_sync: serde_json::from_value(notebooks).ok(),
        code_action_provider: Some(
            lsp::CodeActionOptions { code_action_kinds: Some(kinds), ..Default::default() }.into(),
        ),
        execute_command_provider: Some(lsp::ExecuteCommandOptions {
            commands: COMMANDS.map(str::to_owned).into(),
            ..Default::default()
        }),
        document_formatting_provider: declared.has(Feature::Formatting).then_some(true.into()),
        document_range_formatting_provider: declared
            .has(Feature::RangeFormatting)
            .then_some(true.into()),
        hover_provider: declared.has(Feature::Hover).then_some(true.into()),
        document_symbol_provider: declared.has(Feature::Symbols).then_some(true.into()),
        definition_provider: declared.has(Feature::Definition).then_some(true.into()),
        completion_provider: declared.has(Feature::Completion).then_some(completion),
        workspace: Some(lsp::WorkspaceOptions {
            workspace_folders: Some(folders),
            ..Default::default()
        }),
        ..Default::default()
    };
    let server_info = lsp::ServerInfo {
        name: "lintmux".to_owned(),
        version: Some(env!("CARGO_PKG_VERSION").to_owned()),
    };
    lsp::InitializeResult { capabilities, server_info: Some(server_info) }
}
