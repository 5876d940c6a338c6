//! Stands between the editor and tower-lsp-server, which stops at the first message that it cannot
//! read, and drops a notification with one odd field.

mod frames;
mod repair;

use std::io;

use frames::Frame;
use tokio::io::{AsyncWriteExt, DuplexStream};
use tokio::sync::{mpsc, oneshot};

use crate::event::{Event, Events};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Exit,
    ExitWithoutShutdown,
    EndOfInput,
}

/// Gives a stream of well-formed messages, and word of how the editor ended it.
pub fn read_stdin(events: Events) -> (DuplexStream, oneshot::Receiver<Ending>) {
    let (mut writer, reader) = tokio::io::duplex(64 << 10);
    let (messages, mut queue) = mpsc::channel::<String>(16);
    let (ended, ending) = oneshot::channel();
    // A thread of its own, because the runtime could not shut down around a blocked read.
    std::thread::spawn(move || ended.send(forward(&mut io::stdin().lock(), &messages, &events)));
    tokio::spawn(async move {
        while let Some(body) = queue.recv().await {
            writer
                .write_all(format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes())
                .await?;
            writer.write_all(body.as_bytes()).await?;
        }
        io::Result::Ok(())
    });
    (reader, ending)
}

fn forward(
    input: &mut impl io::BufRead,
    messages: &mpsc::Sender<String>,
    events: &Events,
) -> Ending {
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
        if messages.blocking_send(message.body).is_err() {
            break;
        }
    }
    Ending::EndOfInput
}
