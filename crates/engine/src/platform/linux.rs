//! What only Linux can do.

#![allow(unsafe_code)]

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, PipeWriter};
use std::os::fd::{AsRawFd, OwnedFd};
use std::os::unix::fs::{MetadataExt, fchown};

use rustix::fs::{XattrFlags, fgetxattr, flistxattr, fremovexattr, fsetxattr};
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

/// Gives `draft` all that `original` has besides its content: owner, mode, ACLs and extended
/// attributes. Fails if it cannot take the original's place without a loss.
pub fn pass_for(draft: &File, original: &File) -> io::Result<()> {
    let wanted = original.metadata()?;
    if wanted.nlink() > 1 {
        return Err(io::ErrorKind::TooManyLinks.into());
    }
    fchown(draft, Some(wanted.uid()), Some(wanted.gid()))?;
    // A new file inherits its folder's default ACL, which the original may not have.
    let (inherited, attributes) = (attributes_of(draft)?, attributes_of(original)?);
    for name in inherited.keys().filter(|name| !attributes.contains_key(*name)) {
        fremovexattr(draft, name.as_slice())?;
    }
    for (name, value) in &attributes {
        if inherited.get(name) != Some(value) {
            fsetxattr(draft, name.as_slice(), value, XattrFlags::empty())?;
        }
    }
    draft.set_permissions(wanted.permissions())
}

fn attributes_of(file: &File) -> io::Result<BTreeMap<Vec<u8>, Vec<u8>>> {
    /// The kernel's limit for the list of names, and for one value.
    const MAX_BYTES: usize = 64 << 10;
    let mut names = vec![0; MAX_BYTES];
    let length = match flistxattr(file, &mut names[..]) {
        Err(rustix::io::Errno::NOTSUP) => 0,
        length => length?,
    };
    let attribute = |name: &[u8]| {
        let mut value = vec![0; MAX_BYTES];
        let length = fgetxattr(file, name, &mut value[..])?;
        value.truncate(length);
        Ok((name.to_vec(), value))
    };
    names[..length]
        .split(|byte| *byte == 0)
        .filter(|name| !name.is_empty())
        .map(attribute)
        .collect()
}
