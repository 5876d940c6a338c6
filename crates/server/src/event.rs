//! All that can wake the server, besides its timers and the end of a run.

use std::sync::Arc;

use lintmux_config::keys::Settings;
use lintmux_engine::actions::fix::Fixed;
use lintmux_engine::actions::format::FormatOptions;
use lintmux_engine::job::FileId;
use lintmux_engine::runner::Attempt;
use lintmux_engine::{Edit, Project, Text};
use serde_json::Value;
use tokio::sync::{mpsc, oneshot};
use tower_lsp_server::jsonrpc;

use crate::capabilities::Feature;
use crate::lsp;

pub type Events = mpsc::UnboundedSender<Event>;
/// Told of the user's settings whenever they change. It may answer with a warning to show.
pub type SettingsHook = Box<dyn Fn(&Settings) -> Option<String> + Send>;
pub type Reply<T> = oneshot::Sender<jsonrpc::Result<T>>;

pub enum Event {
    /// With the request's params as the editor sent them.
    Initialize(Value, Reply<lsp::InitializeResult>),
    Initialized,
    Shutdown(Reply<()>),
    EditorDied,

    Opened(lsp::DidOpenTextDocumentParams),
    Changed(lsp::DidChangeTextDocumentParams),
    Saved(lsp::Uri),
    Closed(lsp::Uri),

    Settings(Value),
    WorkspaceFolders(lsp::WorkspaceFoldersChangeEvent),
    FilesChanged,

    CodeActions(lsp::CodeActionParams, Reply<Option<Vec<lsp::CodeActionResponse>>>),
    Command(lsp::ExecuteCommandParams, Reply<Option<Value>>),
    Request(lsp::Uri, Request),

    /// How the tools that a request ran have fared.
    Attempted(Feature, FileId, Vec<Attempt>),
    Formatted(Formatted),
    FixedAll(Box<FixedAll>),
    TrustGranted(Arc<Project>),
    ToolPicked(String),
    /// Something that the user should hear of, once.
    Trouble(String),
}

/// A request about a document that only a tool can answer.
pub enum Request {
    Format(Option<lsp::Range>, FormatOptions, Reply<Option<Vec<lsp::TextEdit>>>),
    Hover(lsp::Position, Reply<Option<lsp::Hover>>),
    Completion(lsp::Position, Reply<Option<lsp::CompletionResponse>>),
    Symbols(Reply<Option<lsp::DocumentSymbolResponse>>),
    Definition(lsp::Position, Reply<Option<lsp::DefinitionResponse>>),
}

/// Edits that are good only while the file still has the text that they were made for.
pub struct Formatted {
    pub key: FileId,
    pub seen: Arc<Text>,
    /// `None` when the editor could not make them.
    pub edits: Option<Vec<lsp::TextEdit>>,
    pub reply: Reply<Option<Vec<lsp::TextEdit>>>,
}

/// The request that waits for the edits.
pub enum Asker {
    CodeAction(Reply<Option<Vec<lsp::CodeActionResponse>>>),
    /// The editor is told to make them.
    Command(Reply<Option<Value>>),
}

/// Edits that are good only while the file still has the text that they were made for.
pub struct FixedAll {
    pub key: FileId,
    pub seen: Arc<Text>,
    pub edits: Vec<Edit>,
    pub fixed: Fixed,
    pub asker: Asker,
}

impl Asker {
    pub async fn cancelled(&mut self) {
        match self {
            Self::CodeAction(reply) => reply.closed().await,
            Self::Command(reply) => reply.closed().await,
        }
    }
}

impl Request {
    /// Answers that there is nothing.
    pub fn decline(self) {
        match self {
            Self::Format(_, _, reply) => drop(reply.send(Ok(None))),
            Self::Hover(_, reply) => drop(reply.send(Ok(None))),
            Self::Completion(_, reply) => drop(reply.send(Ok(None))),
            Self::Symbols(reply) => drop(reply.send(Ok(None))),
            Self::Definition(_, reply) => drop(reply.send(Ok(None))),
        }
    }
}
