//! Stands between the editor and tower-lsp-server, which stops at the first message that it cannot
//! read, and drops a notification with one odd field.

mod frames;
mod json;
mod refusal;
mod repair;

use std::io;
use std::sync::Arc;

use frames::Frame;
pub use refusal::Refusing;
use tokio::io::{AsyncWriteExt, DuplexStream};
use tokio::runtime::Handle;
use tokio::sync::{Semaphore, mpsc, oneshot};

use crate::event::{Event, Events};

/// Messages wait here while the editor reads no replies. With room for many, such an editor does
/// not block as it writes, and its `exit` is still seen.
const MAX_WAITING_BYTES: usize = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Exit,
    ExitWithoutShutdown,
    EndOfInput,
}

/// Gives a stream of well-formed messages, and word of how the editor ended it.
pub fn read_stdin(events: Events) -> (DuplexStream, oneshot::Receiver<Ending>) {
    let (mut writer, reader) = tokio::io::duplex(64 << 10);
    let (messages, mut queue) = mpsc::unbounded_channel();
    let (room, runtime) = (Arc::new(Semaphore::new(MAX_WAITING_BYTES)), Handle::current());
    let send = move |body: String| {
        let bytes = body.len().min(MAX_WAITING_BYTES) as u32;
        let permit = runtime.block_on(room.clone().acquire_many_owned(bytes));
        messages.send((body, permit)).is_ok()
    };
    let (ended, ending) = oneshot::channel();
    // A thread of its own, because the runtime could not shut down around a blocked read.
    std::thread::spawn(move || ended.send(forward(&mut io::stdin().lock(), send, &events)));
    tokio::spawn(async move {
        while let Some((body, _permit)) = queue.recv().await {
            writer.write_all(format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes()).await?;
            writer.write_all(body.as_bytes()).await?;
        }
        io::Result::Ok(())
    });
    (reader, ending)
}

fn forward(input: &mut impl io::BufRead, send: impl Fn(String) -> bool, events: &Events) -> Ending {
    let mut has_shut_down = false;
    while let Ok(Some(frame)) = frames::read(input) {
        let Frame::Body(bytes) = frame else {
            let _ = events.send(Event::Trouble(
                "a message from the editor was larger than 128 MiB, and was skipped".to_owned(),
            ));
            continue;
        };
        let Some(message) = repair::message(bytes) else {
            continue;
        };
        tracing::trace!("received {}", message.body);
        match message.method.as_deref() {
            Some("exit") if has_shut_down => return Ending::Exit,
            Some("exit") => return Ending::ExitWithoutShutdown,
            Some("shutdown") => has_shut_down = true,
            _ => {}
        }
        if !send(message.body) {
            break;
        }
    }
    Ending::EndOfInput
}
