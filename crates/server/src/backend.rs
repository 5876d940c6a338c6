//! Hands each message to the task that owns the state.
//!
//! Handlers start in the order of the messages but finish in any order, so each sends its event
//! before its first `await`.

use std::sync::{Mutex, PoisonError};

use lintmux_engine::actions::format::FormatOptions;
use serde::Deserialize;
use serde_json::{Map, Value};
use tokio::sync::oneshot;
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::{Client, ClientSocket, LanguageServer, LspService};

use crate::event::{Event, Events, Reply, Request};
use crate::lsp;

type Replied<T> = futures::future::BoxFuture<'static, Result<T>>;

pub struct Backend {
    events: Events,
    /// The params of `initialize`. They stay JSON, since one capability of an odd shape must not
    /// refuse the whole handshake.
    handshake: Mutex<Value>,
}

/// As much of a request about a document as the server reads.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct DocumentParams {
    text_document: lsp::TextDocumentIdentifier,
    #[serde(default)]
    position: lsp::Position,
    range: Option<lsp::Range>,
    /// Formatting options, among which are the user's own.
    options: Option<Map<String, Value>>,
}

/// `start` is given the way to the editor.
pub fn service(events: Events, start: impl FnOnce(Client)) -> (LspService<Backend>, ClientSocket) {
    let backend = |client| {
        start(client);
        Backend { events, handshake: Mutex::default() }
    };
    macro_rules! methods {
        ($($name:literal => $handler:expr,)*) => {
            LspService::build_with_lifecycle_methods(backend)$(.custom_method($name, $handler))*.finish()
        };
    }
    methods! {
        "textDocument/didOpen" => |to: &Backend, params| to.tell(Event::Opened(params)),
        "textDocument/didChange" => |to: &Backend, params| to.tell(Event::Changed(params)),
        "textDocument/didSave" => |to: &Backend, of: DocumentParams| to.tell(Event::Saved(of.text_document.uri)),
        "textDocument/didClose" => |to: &Backend, of: DocumentParams| to.tell(Event::Closed(of.text_document.uri)),
        "workspace/didChangeConfiguration" => |to: &Backend, params: lsp::DidChangeConfigurationParams| {
            to.tell(Event::Settings(params.settings))
        },
        "workspace/didChangeWorkspaceFolders" => |to: &Backend, params: lsp::DidChangeWorkspaceFoldersParams| {
            to.tell(Event::WorkspaceFolders(params.event))
        },
        "workspace/didChangeWatchedFiles" => |to: &Backend, _: Value| to.tell(Event::FilesChanged),
        "workspace/executeCommand" => |to: &Backend, params| to.ask(|reply| Event::Command(params, reply)),
        "textDocument/codeAction" => |to: &Backend, params| to.ask(|reply| Event::CodeActions(params, reply)),
        "textDocument/formatting" => |to: &Backend, of| to.format(DocumentParams { range: None, ..of }),
        "textDocument/rangeFormatting" => |to: &Backend, of| to.format(of),
        "textDocument/hover" => |to: &Backend, of| to.request(of, Request::Hover),
        "textDocument/completion" => |to: &Backend, of| to.request(of, Request::Completion),
        "textDocument/definition" => |to: &Backend, of| to.request(of, Request::Definition),
        "textDocument/documentSymbol" => |to: &Backend, of| to.request(of, |_, reply| Request::Symbols(reply)),
    }
}

impl Backend {
    pub fn set_handshake(&self, params: Value) -> Value {
        std::mem::replace(
            &mut self.handshake.lock().unwrap_or_else(PoisonError::into_inner),
            params,
        )
    }

    fn tell(&self, event: Event) -> std::future::Ready<()> {
        std::future::ready(drop(self.events.send(event)))
    }

    fn ask<T: Send + 'static>(&self, event: impl FnOnce(Reply<T>) -> Event) -> Replied<T> {
        let (reply, replied) = oneshot::channel();
        let _ = self.events.send(event(reply));
        Box::pin(async { replied.await.unwrap_or_else(|_| Err(Error::internal_error())) })
    }

    fn request<T: Send + 'static>(
        &self,
        of: DocumentParams,
        request: impl FnOnce(lsp::Position, Reply<T>) -> Request,
    ) -> Replied<T> {
        self.ask(|reply| Event::Request(of.text_document.uri, request(of.position, reply)))
    }

    fn format(&self, mut of: DocumentParams) -> Replied<Option<Vec<lsp::TextEdit>>> {
        let (range, options) = (of.range, FormatOptions(of.options.take().unwrap_or_default()));
        self.request(of, |_, reply| Request::Format(range, options, reply))
    }
}

impl LanguageServer for Backend {
    async fn initialize(&self, _: lsp::InitializeParams) -> Result<lsp::InitializeResult> {
        self.ask(|reply| Event::Initialize(self.set_handshake(Value::Null), reply)).await
    }

    async fn initialized(&self, _: lsp::InitializedParams) {
        self.tell(Event::Initialized).await;
    }

    async fn shutdown(&self) -> Result<()> {
        self.ask(Event::Shutdown).await
    }
}
