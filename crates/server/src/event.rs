//! The editor's messages, as the state is handed them.

use lintmux_config::keys::Settings;
use serde::Deserialize;
use serde_json::{Map, Value};
use tokio::sync::{mpsc, oneshot};
use tower_lsp_server::jsonrpc;

use crate::capabilities::Feature;
use crate::{lsp, notebook};

pub type Events = mpsc::UnboundedSender<Event>;
/// Told of the user's settings whenever they change. It may answer with a warning to show.
pub type SettingsHook = Box<dyn Fn(&Settings) -> Option<String> + Send>;
pub type Reply<T = Value> = oneshot::Sender<jsonrpc::Result<T>>;

pub enum Event {
    /// With the request's params as the editor sent them.
    Initialize(Value, Reply<lsp::InitializeResult>),
    Initialized,
    Shutdown(Reply<()>),

    Opened(lsp::DidOpenTextDocumentParams),
    Changed(lsp::DidChangeTextDocumentParams),
    Saved(lsp::Uri),
    Closed(lsp::Uri),

    NotebookOpened(notebook::Params),
    NotebookChanged(notebook::Params),

    Settings(Value),
    WorkspaceFolders(lsp::WorkspaceFoldersChangeEvent),
    FilesChanged,

    CodeActions(lsp::CodeActionParams, Reply),
    Command(lsp::ExecuteCommandParams, Reply),
    ProgressCancelled(lsp::ProgressToken),
    /// One that only a tool can answer.
    Request(Feature, DocumentParams, Reply),
    /// Something that the user should hear of, once.
    Trouble(String),
}

/// As much of a request about a document as the server reads.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DocumentParams {
    pub text_document: lsp::TextDocumentIdentifier,
    #[serde(default)]
    pub position: lsp::Position,
    pub range: Option<lsp::Range>,
    /// Formatting options, among which are the user's own.
    pub options: Option<Map<String, Value>>,
}
