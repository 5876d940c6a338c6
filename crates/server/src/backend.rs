//! Hands each message to the task that owns the state.
//!
//! Handlers start in the order of the messages but finish in any order, so each sends its event
//! before its first `await`.

use std::sync::{Mutex, PoisonError};

use serde_json::Value;
use tokio::sync::oneshot;
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::{Client, ClientSocket, LanguageServer, LspService};

use crate::capabilities::Feature;
use crate::event::{DocumentParams, Event, Events, Reply};
use crate::{lsp, notebook};

type Replied<T> = futures::future::BoxFuture<'static, Result<T>>;

pub struct Backend {
    events: Events,
    /// The params of `initialize`. They stay JSON, since one capability of an odd shape must not
    /// refuse the whole handshake.
    handshake: Mutex<Value>,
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
        "notebookDocument/didOpen" => |to: &Backend, params| to.tell(Event::NotebookOpened(params)),
        "notebookDocument/didChange" => |to: &Backend, params| to.tell(Event::NotebookChanged(params)),
        "notebookDocument/didSave" => |to: &Backend, of: notebook::Params| to.tell(Event::Saved(of.notebook_document.uri)),
        "notebookDocument/didClose" => |to: &Backend, of: notebook::Params| to.tell(Event::Closed(of.notebook_document.uri)),
        "workspace/didChangeConfiguration" => |to: &Backend, params: lsp::DidChangeConfigurationParams| {
            to.tell(Event::Settings(params.settings))
        },
        "workspace/didChangeWorkspaceFolders" => |to: &Backend, params: lsp::DidChangeWorkspaceFoldersParams| {
            to.tell(Event::WorkspaceFolders(params.event))
        },
        "workspace/didChangeWatchedFiles" => |to: &Backend, _: Value| to.tell(Event::FilesChanged),
        "workspace/executeCommand" => |to: &Backend, params| to.ask(|reply| Event::Command(params, reply)),
        "window/workDoneProgress/cancel" => |to: &Backend, params: lsp::WorkDoneProgressCancelParams| {
            to.tell(Event::ProgressCancelled(params.token))
        },
        "textDocument/codeAction" => |to: &Backend, params| to.ask(|reply| Event::CodeActions(params, reply)),
        "textDocument/formatting" => |to: &Backend, of| to.request(Feature::Formatting, of),
        "textDocument/rangeFormatting" => |to: &Backend, of| to.request(Feature::RangeFormatting, of),
        "textDocument/hover" => |to: &Backend, of| to.request(Feature::Hover, of),
        "textDocument/completion" => |to: &Backend, of| to.request(Feature::Completion, of),
        "textDocument/definition" => |to: &Backend, of| to.request(Feature::Definition, of),
        "textDocument/documentSymbol" => |to: &Backend, of| to.request(Feature::Symbols, of),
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
        let _ = self.events.send(event);
        std::future::ready(())
    }

    fn ask<T: Send + 'static>(&self, event: impl FnOnce(Reply<T>) -> Event) -> Replied<T> {
        let (reply, replied) = oneshot::channel();
        let _ = self.events.send(event(reply));
        Box::pin(async { replied.await.unwrap_or_else(|_| Err(Error::internal_error())) })
    }

    fn request(&self, feature: Feature, of: DocumentParams) -> Replied<Value> {
        self.ask(|reply| Event::Request(feature, of, reply))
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
