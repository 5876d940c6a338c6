//! Has Linux kill a tool's process group when lintmux dies, even by SIGKILL.
//!
//! The tool inherits one end of a pipe, set to signal its group when the other end closes.

#![allow(unsafe_code)]

use std::io::{self, PipeWriter};
use std::os::fd::{AsRawFd, OwnedFd};

use tokio::process::Command;

const F_SETSIG: libc::c_int = 10;

/// Dropping it kills the group too.
#[derive(Debug)]
pub struct Lifeline {
    _writer: PipeWriter,
    reader: OwnedFd,
}

impl Lifeline {
    /// `command` must lead a group of its own, and be started while the result lives.
    pub fn attach(command: &mut Command) -> Option<Self> {
        let (reader, writer) = io::pipe().ok()?;
        // Shell scripts take the descriptors below 10 for their own use.
        let reader = rustix::io::fcntl_dupfd_cloexec(reader, 10).ok()?;
        let descriptor = reader.as_raw_fd();
        // SAFETY: between fork and exec this calls only `fcntl` and `getpid`, which are
        // async-signal-safe and are given no pointers.
        unsafe {
            command.pre_exec(move || {
                for (setting, value) in [
                    (libc::F_SETOWN, -libc::getpid()),
                    (F_SETSIG, libc::SIGKILL),
                    (libc::F_SETFL, libc::O_ASYNC),
                    (libc::F_SETFD, 0),
                ] {
                    if libc::fcntl(descriptor, setting, value) == -1 {
                        break;
                    }
                }
                Ok(())
            });
        }
        Some(Self { _writer: writer, reader })
    }

    /// Lets the group live on.
    pub fn release(self) {
        // SAFETY: the descriptor is ours, and the call is given no pointers.
        unsafe { libc::fcntl(self.reader.as_raw_fd(), libc::F_SETFL, 0) };
    }
}
