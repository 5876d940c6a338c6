//! What only Linux can do.

#![allow(unsafe_code)]

use std::io::{self, PipeWriter};
use std::os::fd::{AsRawFd, OwnedFd};

use rustix::process::{Pid, PidfdFlags, pidfd_open};
use tokio::io::Interest;
use tokio::io::unix::AsyncFd;
use tokio::process::Command;

const F_SETSIG: libc::c_int = 10;

/// Has a tool's process group killed when this is dropped or lintmux dies, even by SIGKILL. The
/// tool inherits one end of a pipe, set to signal its group when the other end closes.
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

/// `None`, at once, if the kernel cannot watch the process.
pub async fn wait_for_end(id: u32) -> Option<()> {
    let pid = Pid::from_raw(i32::try_from(id).ok()?)?;
    let watch = pidfd_open(pid, PidfdFlags::empty()).ok()?;
    // SAFETY: an `OwnedFd` keeps its descriptor open and unchanged until it is dropped.
    let watch = unsafe { AsyncFd::register_with_interest(watch, Interest::READABLE) }.ok()?;
    watch.readable().await.ok().map(drop)
}
