//! Everything that differs between Unix and Windows. Both files offer the same items.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

#[cfg_attr(not(target_os = "linux"), path = "no_lifeline.rs")]
mod lifeline;

pub use lifeline::Lifeline;
pub use system::*;

/// The language that commands are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shell {
    Posix,
    Cmd,
}
