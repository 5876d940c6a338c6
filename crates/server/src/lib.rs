//! The language server. Only this crate knows LSP.
//!
//! `transport` repairs what the editor sends, `backend` turns each message into an `Event`, and one
//! task, `state`, owns everything and answers through `outbox`.

mod backend;
mod beside;
mod capabilities;
mod debounce;
mod dialect;
mod editor;
mod event;
mod from_proto;
mod names;
mod notebook;
mod outbox;
mod state;
mod to_proto;
mod transport;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

#[doc(hidden)]
pub use beside::Beside;
pub use event::SettingsHook;
use lintmux_engine::runner::resident;
use lintmux_engine::{Projects, platform};
use tokio::sync::mpsc;
pub(crate) use tower_lsp_server::gen_lsp_types as lsp;

use crate::transport::Ending;

/// How long the last replies get to leave, once the editor has gone or said `exit`.
const FAREWELL: Duration = Duration::from_millis(300);

/// Serves standard input and output until the editor is done, and gives the exit code. The caller
/// must then drop the runtime, which ends every tool that is still running.
pub async fn serve(projects: Projects, on_settings: SettingsHook) -> std::io::Result<u8> {
    serve_beside(projects, on_settings, Vec::new()).await
}

/// As [`serve`], but leaves these linters to the editor's own servers for them.
#[doc(hidden)]
pub async fn serve_beside(
    projects: Projects,
    on_settings: SettingsHook,
    mut beside: Vec<Beside>,
) -> std::io::Result<u8> {
    beside.retain(Beside::can_start);
    let projects = tokio::task::spawn_blocking(|| with_user_config(projects));
    let _hosts = resident::enable();
    let termination = platform::termination()?;
    let (events, inbox) = mpsc::unbounded_channel();
    let (input, ending) = transport::read_stdin(events.clone());
    let output = tokio::fs::File::from_std(platform::unbuffered_stdout()?);
    let mut state = None;
    let service = backend::service(events, |client| {
        let outbox = outbox::Outbox::new(client);
        state = Some(tokio::spawn(async move {
            if let Ok(projects) = projects.await {
                state::State::new(projects, on_settings, outbox, beside).run(inbox).await;
            }
        }));
    });
    let serving = tokio::spawn(transport::serve(service, input, output));

    let ending = tokio::select! {
        ending = ending => ending.unwrap_or(Ending::EndOfInput),
        code = termination => return Ok(code),
        // The state ends only when the editor's process is gone.
        Some(_) = async { Some(state?.await) } => return Ok(1),
    };
    let _ = tokio::time::timeout(FAREWELL, serving).await;
    Ok(u8::from(ending == Ending::ExitWithoutShutdown))
}

/// The reply to `initialize` needs that config, so it is read while the rest is set up.
fn with_user_config(mut projects: Projects) -> Projects {
    // A panic comes again in `initialize`, which reports it.
    let _ = catch_unwind(AssertUnwindSafe(|| projects.user_config()));
    projects
}
