//! Reads and writes messages in place of tower-lsp-server's own transport, which stops at the first
//! message that it cannot read, and drops a notification with one odd field.

mod frames;
mod json;
mod repair;

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use frames::Frame;
use futures::future::{self, FutureExt};
use futures::{SinkExt, StreamExt, stream};
use repair::Message;
use serde_json::json;
use tokio::io::{AsyncWrite, AsyncWriteExt};
use tokio::runtime::Handle;
use tokio::sync::{OwnedSemaphorePermit, Semaphore, mpsc, oneshot};
use tower_lsp_server::jsonrpc::{Error, Request, Response};
use tower_lsp_server::{ClientSocket, LspService};
use tower_service::Service;

use crate::backend::Backend;
use crate::event::{Event, Events};

/// Messages wait in memory while the editor reads no replies. With space for many, such an editor
/// does not block as it writes, and its `exit` is still seen.
const MAX_WAITING_BYTES: usize = 16 << 20;
/// Requests that may be under way at once. When they are all taken, edits wait too.
const CONCURRENCY: usize = 1024;

/// Each message comes with its share of [`MAX_WAITING_BYTES`].
pub struct Input(mpsc::UnboundedReceiver<(Message, Option<OwnedSemaphorePermit>)>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Exit,
    ExitWithoutShutdown,
    EndOfInput,
}

/// Gives the editor's messages, and word of how it ended them.
pub fn read_stdin(events: Events) -> (Input, oneshot::Receiver<Ending>) {
    let (messages, input) = mpsc::unbounded_channel();
    let (space, runtime) = (Arc::new(Semaphore::new(MAX_WAITING_BYTES)), Handle::current());
    let send = move |message, bytes: usize| {
        let share = space.clone().acquire_many_owned(bytes.clamp(64, MAX_WAITING_BYTES) as u32);
        messages.send((message, runtime.block_on(share).ok())).is_ok()
    };
    let (ended, ending) = oneshot::channel();
    // A thread of its own, because the runtime could not shut down around a blocked read.
    std::thread::spawn(move || ended.send(forward(&mut io::stdin().lock(), send, &events)));
    (Input(input), ending)
}

/// Returns once the input has ended and every request has its reply.
pub async fn serve(
    (mut service, socket): (LspService<Backend>, ClientSocket),
    Input(mut input): Input,
    mut output: impl AsyncWrite + Unpin,
) -> io::Result<()> {
    let (own_requests, mut responses) = socket.split();
    let (mut calls, replies) = futures::channel::mpsc::channel(100);
    let read = async move {
        while let Some((message, _share)) = input.recv().await {
            let reply = match message {
                Message::Request(mut request) => {
                    future::poll_fn(|context| service.poll_ready(context)).await.ok()?;
                    if request.method() == "initialize" {
                        request = keep_handshake(service.inner(), request);
                    }
                    // The service passes over an unknown `$/` request, as if it were a notification.
                    let id = request.id().filter(|_| request.method().starts_with("$/")).cloned();
                    let unknown = || Some(Response::from_error(id?, Error::method_not_found()));
                    service.call(request).map(|reply| reply.ok().flatten().or_else(unknown)).boxed()
                }
                Message::Response(response) => {
                    responses.send(response).await.ok()?;
                    continue;
                }
                Message::Refusal(reply) => future::ready(Some(reply)).boxed(),
            };
            calls.send(reply).await.ok()?;
        }
        Some(())
    };
    let write = async move {
        let replies = replies.buffer_unordered(CONCURRENCY).filter_map(future::ready);
        let replies =
            replies.map(|reply| Some(serde_json::to_string(&reply))).chain(stream::iter([None]));
        let mut all = stream::select(
            replies,
            own_requests.map(|request| Some(serde_json::to_string(&request))),
        );
        while let Some(Some(body)) = all.next().await {
            let body = body?;
            output
                .write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())
                .await?;
        }
        output.flush().await
    };
    // The service never wakes a reader that waits for `initialize` to end, so the writer goes first.
    future::join(write, read).await.0
}

/// Gives the backend the editor's own params, and tower-lsp-server the least that it accepts.
fn keep_handshake(backend: &Backend, request: Request) -> Request {
    let (method, id, params) = request.into_parts();
    backend.set_handshake(params.unwrap_or_default());
    let request = Request::build(method)
        .params(json!({ "processId": null, "rootUri": null, "capabilities": {} }));
    id.into_iter().fold(request, |request, id| request.id(id)).finish()
}

fn forward(
    input: &mut impl io::BufRead,
    send: impl Fn(Message, usize) -> bool,
    events: &Events,
) -> Ending {
    let mut has_shut_down = false;
    loop {
        let (message, length) = match catch_unwind(AssertUnwindSafe(|| next(input, events))) {
            Ok(Next::Message(message, length)) => (message, length),
            Ok(Next::Nothing) => continue,
            Ok(Next::End) => break,
            Err(_) => {
                let words =
                    "a fault in lintmux cost one message from the editor; the log has the details";
                let _ = events.send(Event::Trouble(words.to_owned()));
                continue;
            }
        };
        if let Message::Request(request) = &message {
            has_shut_down |= request.method() == "shutdown";
            if request.method() == "exit" {
                return if has_shut_down { Ending::Exit } else { Ending::ExitWithoutShutdown };
            }
        }
        if !send(message, length) {
            break;
        }
    }
    Ending::EndOfInput
}

enum Next {
    /// With its length in bytes.
    Message(Message, usize),
    Nothing,
    End,
}

fn next(input: &mut impl io::BufRead, events: &Events) -> Next {
    match frames::read(input) {
        Ok(Some(Frame::Body(bytes))) => {
            let length = bytes.len();
            repair::message(bytes).map_or(Next::Nothing, |message| Next::Message(message, length))
        }
        Ok(Some(Frame::Oversized)) => {
            let words = "a message from the editor was larger than 128 MiB, and was skipped";
            let _ = events.send(Event::Trouble(words.to_owned()));
            Next::Nothing
        }
        Ok(None) | Err(_) => Next::End,
    }
}
