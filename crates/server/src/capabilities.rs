//! What the server declares. It is static, because some editors ignore later registration.

use crate::lsp;
use crate::state::COMMANDS;

pub fn declare() -> lsp::InitializeResult {
    let sync = lsp::TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(lsp::TextDocumentSyncKind::Incremental),
        // Eglot reports saves only when this is here.
        save: Some(
            lsp::SaveOptions {
                include_text: Some(false),
            }
            .into(),
        ),
        ..Default::default()
    };
    let kinds = vec![
        lsp::CodeActionKind::QuickFix,
        lsp::CodeActionKind::Source,
        lsp::CodeActionKind::SourceFixAll,
    ];
    let folders = lsp::WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(true.into()),
    };
    let capabilities = lsp::ServerCapabilities {
        text_document_sync: Some(sync.into()),
        code_action_provider: Some(
            lsp::CodeActionOptions {
                code_action_kinds: Some(kinds),
                ..Default::default()
            }
            .into(),
        ),
        execute_command_provider: Some(lsp::ExecuteCommandOptions {
            commands: COMMANDS.map(str::to_owned).into(),
            ..Default::default()
        }),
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
    lsp::InitializeResult {
        capabilities,
        server_info: Some(server_info),
    }
}
