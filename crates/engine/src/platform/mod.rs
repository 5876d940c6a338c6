//! Everything that differs between systems. Each pair of files offers the same items.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(not(target_os = "linux"), path = "not_linux.rs")]
mod kernel;

use std::time::Duration;

pub use kernel::Lifeline;
pub(crate) use kernel::pass_for;
pub use system::*;

/// The language that commands are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shell {
    Posix,
    Cmd,
}

/// Returns once a process, which need not be a child, has ended.
pub async fn process_end(id: u32) {
    if kernel::wait_for_end(id).await.is_none() {
        while process_is_alive(id) {
            tokio::time::sleep(Duration::from_millis(500)).await;
        }
    }
}
