//! All that can wake the server, besides its own timers.

use std::sync::Arc;

use lintmux_engine::features::{Attempt, FormatOptions};
use lintmux_engine::{Failure, Outcome, Project};
use serde_json::Value;
use tokio::sync::{mpsc, oneshot};
use tower_lsp_server::jsonrpc;

use crate::capabilities::Feature;
use crate::from_proto::FileKey;
use crate::lsp;
use crate::state::{FixedAll, Formatted, RunKey};

pub type Events = mpsc::UnboundedSender<Event>;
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

    RunEnded {
        key: RunKey,
        generation: u64,
        result: Result<Outcome, Failure>,
    },
    /// How the tools that a request ran have fared.
    Attempted(Feature, FileKey, Vec<Attempt>),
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
