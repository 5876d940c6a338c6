//! All that can wake the server, besides its own timers.

use std::sync::Arc;

use lintmux_engine::{Failure, Outcome, Project};
use serde_json::Value;
use tokio::sync::{mpsc, oneshot};
use tower_lsp_server::jsonrpc;

use crate::lsp;
use crate::state::RunKey;

pub type Events = mpsc::UnboundedSender<Event>;
pub type Reply<T> = oneshot::Sender<jsonrpc::Result<T>>;

pub enum Event {
    /// With the request's params as the editor sent them.
    Initialize(Value, Reply<lsp::InitializeResult>),
    Initialized,
    Shutdown(Reply<()>),

    Opened(lsp::DidOpenTextDocumentParams),
    Changed(lsp::DidChangeTextDocumentParams),
    Saved(lsp::Uri),
    Closed(lsp::Uri),

    Settings(Value),
    WorkspaceFolders(lsp::WorkspaceFoldersChangeEvent),
    FilesChanged,

    CodeActions(
        lsp::CodeActionParams,
        Reply<Option<Vec<lsp::CodeActionResponse>>>,
    ),
    Command(lsp::ExecuteCommandParams, Reply<Option<Value>>),

    RunEnded {
        key: RunKey,
        generation: u64,
        result: Result<Outcome, Failure>,
    },
    TrustGranted(Arc<Project>),
    ToolPicked(String),
    /// Something that the user should hear of, once.
    Trouble(String),
}
