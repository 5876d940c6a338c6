use std::ffi::{OsStr, OsString};
use std::fs::{Metadata, Permissions};
use std::io;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::ExitStatus;

use process_wrap::tokio::{CommandWrap, ProcessSession};
use rustix::process::Pid;
use tokio::process::Command;
use tokio::signal::unix::{SignalKind, signal};

use super::Shell;

pub const SHELL: Shell = Shell::Posix;
/// Where a project keeps its own programs, below any of its folders.
pub const PROJECT_PROGRAM_FOLDERS: &[&str] =
    &["node_modules/.bin", ".venv/bin", "venv/bin", "vendor/bin"];
/// Where a Python environment has its programs.
pub(crate) const ENVIRONMENT_PROGRAM_FOLDER: &str = "bin";
/// The variables that stand in for an unset `XDG_CONFIG_HOME`, `XDG_DATA_HOME` and `XDG_CACHE_HOME`.
pub const CONFIG_VARIABLE: Option<&str> = None;
pub const DATA_VARIABLE: Option<&str> = None;
pub const CACHE_VARIABLE: Option<&str> = None;
/// Resident hosts fork, and are found through a program's first line.
pub(crate) const HAS_HOSTS: bool = true;
/// The system's name in a command's `os`.
pub const OS: &str = if cfg!(target_os = "macos") { "darwin" } else { std::env::consts::OS };
/// Git gives a file's name with its accents composed, however the disk spells it.
pub(crate) const GIT_COMPOSES_NAMES: bool = cfg!(target_os = "macos");

pub(crate) fn sh() -> PathBuf {
    "/bin/sh".into()
}

pub fn shell_command(script: &OsStr) -> Command {
    let mut command = Command::new(sh());
    command.arg0("sh").arg("-c").arg(script);
    command
}

/// What to start for the first word of a plain command that runs in `folder`.
pub fn program_to_start(word: &OsStr, folder: &Path) -> PathBuf {
    if word.as_bytes().contains(&b'/') { folder.join(word) } else { word.into() }
}

/// A session of its own is a process group that can be ended at once, with no terminal to read.
pub fn isolate(command: &mut CommandWrap) {
    command.wrap(ProcessSession);
}

/// Keeps a signal to lintmux's process group, such as Ctrl-C, from the command.
pub(crate) fn detach(command: &mut std::process::Command) {
    std::os::unix::process::CommandExt::process_group(command, 0);
}

/// Whether any process is left in the group that `leader` led.
pub fn group_is_alive(leader: u32) -> bool {
    pid(leader).is_some_and(|pid| rustix::process::test_kill_process_group(pid).is_ok())
}

pub fn process_is_alive(id: u32) -> bool {
    // A dead process answers to signals until its parent collects it. Only Linux tells us so.
    let is_zombie = || {
        std::fs::read(format!("/proc/{id}/stat")).is_ok_and(|stat| {
            stat.rsplit(|byte| *byte == b')').next().is_some_and(|fields| fields.starts_with(b" Z"))
        })
    };
    pid(id)
        .is_some_and(|pid| rustix::process::test_kill_process(pid) != Err(rustix::io::Errno::SRCH))
        && !is_zombie()
}

/// `io::stdout` would send a message's header and its body in two writes.
pub fn unbuffered_stdout() -> io::Result<std::fs::File> {
    Ok(std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?.into())
}

pub fn signal_of(status: ExitStatus) -> Option<i32> {
    status.signal()
}

/// Starts to listen at once. The future gives the exit code that the signal calls for.
pub fn termination() -> io::Result<impl Future<Output = u8>> {
    let mut interrupt = signal(SignalKind::interrupt())?;
    let mut terminate = signal(SignalKind::terminate())?;
    let mut hangup = signal(SignalKind::hangup())?;
    Ok(async move {
        tokio::select! {
            _ = hangup.recv() => 129,
            _ = interrupt.recv() => 130,
            _ = terminate.recv() => 143,
        }
    })
}

/// The file names that a program called `name` can have.
pub fn program_files(name: &str) -> Vec<String> {
    vec![name.to_owned()]
}

pub fn is_executable(file: &Metadata) -> bool {
    file.is_file() && file.mode() & 0o111 != 0
}

pub fn is_ours(file: &Metadata) -> bool {
    file.uid() == rustix::process::geteuid().as_raw()
}

/// Changes when the file is replaced or rewritten, even with its old size and time.
pub fn file_generation(file: &Metadata) -> u64 {
    file.ino().rotate_left(32)
        ^ (file.ctime() as u64).wrapping_mul(1_000_000_000).wrapping_add(file.ctime_nsec() as u64)
}

/// When anything about the file last changed. No program can set that back.
pub(crate) fn last_change(file: &Metadata) -> Option<std::time::SystemTime> {
    let since = std::time::Duration::new(file.ctime().try_into().ok()?, file.ctime_nsec() as u32);
    std::time::UNIX_EPOCH.checked_add(since)
}

/// Only the superuser can give a file away, and in a container that is who runs.
#[deprecated(note = "fixes keep more than the owner now")]
pub fn keep_owner(draft: &std::fs::File, original: &Metadata) {
    let _ = std::os::unix::fs::fchown(draft, None, Some(original.gid()));
    let _ = std::os::unix::fs::fchown(draft, Some(original.uid()), None);
}

pub fn private_folder_permissions() -> Option<Permissions> {
    Some(Permissions::from_mode(0o700))
}

/// Makes `original` appear at `link`.
pub fn link(original: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(original, link)
}

/// Whether [`link`] can link a file into `folder`. If not, it makes a copy.
pub(crate) fn can_link_files(_folder: &Path) -> bool {
    true
}

/// Removes a file or a link, and never what a link leads to.
pub(crate) fn unlink(link: &Path) -> io::Result<()> {
    std::fs::remove_file(link)
}

/// Where the absolute `path` lies in a mirror of the file system at `top`.
pub fn mirrored(top: &Path, path: &Path) -> PathBuf {
    top.join(path.strip_prefix("/").unwrap_or(path)).components().collect()
}

pub fn bytes_to_os(bytes: Vec<u8>) -> OsString {
    OsString::from_vec(bytes)
}

pub fn path_from_uri(host: &str, path: Vec<u8>) -> Option<PathBuf> {
    host.is_empty().then(|| bytes_to_os(path).into())
}

/// What follows `file://`, before escaping.
pub fn path_to_uri(path: &Path) -> Vec<u8> {
    path.as_os_str().as_bytes().to_vec()
}

fn pid(id: u32) -> Option<Pid> {
    Pid::from_raw(i32::try_from(id).ok()?)
}
