use std::ffi::{OsStr, OsString};
use std::fs::{Metadata, Permissions};
use std::io;
use std::os::windows::fs::{MetadataExt, symlink_dir, symlink_file};
use std::path::{Component, Path, PathBuf};
use std::process::ExitStatus;

use process_wrap::tokio::{CommandWrap, JobObject};
use tokio::process::Command;

use super::Shell;

pub(crate) const HAS_HOSTS: bool = false;
pub const SHELL: Shell = Shell::Cmd;
pub const PROJECT_PROGRAM_FOLDERS: &[&str] =
    &[r"node_modules\.bin", r".venv\Scripts", r"venv\Scripts", r"vendor\bin"];
pub(crate) const ENVIRONMENT_PROGRAM_FOLDER: &str = "Scripts";
pub const CONFIG_VARIABLE: Option<&str> = Some("APPDATA");
pub const DATA_VARIABLE: Option<&str> = Some("APPDATA");
pub const CACHE_VARIABLE: Option<&str> = Some("LOCALAPPDATA");
pub const OS: &str = "windows";
pub(crate) const GIT_COMPOSES_NAMES: bool = false;

/// Git for Windows has one, but puts only its folder `cmd` on `PATH`.
pub(crate) fn sh() -> PathBuf {
    let find = |name: &str| program_to_start(name.as_ref(), Path::new(""));
    let (own, git) = (find("sh"), find("git"));
    let gits = git.parent().and_then(Path::parent).map(|top| top.join(r"bin\sh.exe"));
    gits.filter(|sh| !own.is_absolute() && sh.is_absolute() && sh.is_file()).unwrap_or(own)
}

pub fn shell_command(script: &OsStr) -> Command {
    let mut line = OsString::from("/d /s /c \"");
    line.push(script);
    line.push("\"");
    let mut command = Command::new("cmd");
    command.raw_arg(line);
    command
}

/// Windows itself tries only `.exe`, and npm installs `.cmd` files.
pub fn program_to_start(word: &OsStr, folder: &Path) -> PathBuf {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let is_path = Path::new(word).components().count() > 1;
    let folders: Vec<PathBuf> =
        if is_path { vec![folder.to_owned()] } else { std::env::split_paths(&path).collect() };
    let files = program_files(&word.to_string_lossy());
    let mut candidates =
        folders.iter().flat_map(|folder| files.iter().map(|file| folder.join(file)));
    candidates.find(|file| file.is_file()).unwrap_or_else(|| word.into())
}

pub fn isolate(command: &mut CommandWrap) {
    command.wrap(JobObject);
}

/// A daemon cannot leave its job, so what outlives a finished run is left alone.
pub fn group_is_alive(_leader: u32) -> bool {
    false
}

/// The end of input tells of the editor's death.
pub fn process_is_alive(_id: u32) -> bool {
    true
}

pub fn unbuffered_stdout() -> io::Result<std::fs::File> {
    Ok(std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned()?.into())
}

pub fn signal_of(_status: ExitStatus) -> Option<i32> {
    None
}

pub fn termination() -> io::Result<impl Future<Output = u8>> {
    let mut interrupt = tokio::signal::windows::ctrl_c()?;
    Ok(async move {
        interrupt.recv().await;
        130
    })
}

pub fn program_files(name: &str) -> Vec<String> {
    const ENDINGS: [&str; 4] = [".exe", ".com", ".cmd", ".bat"];
    if ENDINGS.iter().any(|ending| name.to_lowercase().ends_with(ending)) {
        return vec![name.to_owned()];
    }
    ENDINGS.iter().map(|ending| format!("{name}{ending}")).collect()
}

pub fn is_executable(file: &Metadata) -> bool {
    file.is_file()
}

/// Each user has a temp folder of their own.
pub fn is_ours(_file: &Metadata) -> bool {
    true
}

pub fn file_generation(file: &Metadata) -> u64 {
    file.creation_time()
}

pub(crate) fn detach(command: &mut std::process::Command) {
    const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
    std::os::windows::process::CommandExt::creation_flags(command, CREATE_NEW_PROCESS_GROUP);
}

pub(crate) fn last_change(file: &Metadata) -> Option<std::time::SystemTime> {
    file.modified().ok()
}

#[deprecated(note = "fixes keep more than the owner now")]
pub fn keep_owner(_draft: &std::fs::File, _original: &Metadata) {}

pub fn private_folder_permissions() -> Option<Permissions> {
    None
}

/// Symbolic links need developer mode. Without it a folder gets a junction, and a file is copied.
/// What cannot be had even so, such as a folder on another machine, is left out.
pub fn link(original: &Path, link: &Path) -> io::Result<()> {
    if original.is_dir() {
        return symlink_dir(original, link)
            .or_else(|_| junction::create(original, link))
            .or(Ok(()));
    }
    symlink_file(original, link).or_else(|_| std::fs::copy(original, link).map(drop)).or(Ok(()))
}

pub(crate) fn can_link_files(folder: &Path) -> bool {
    let link = folder.join("link");
    symlink_file(folder, &link).and_then(|()| std::fs::remove_file(&link)).is_ok()
}

/// A link to a folder counts as an empty folder.
pub(crate) fn unlink(link: &Path) -> io::Result<()> {
    std::fs::remove_file(link).or_else(|_| std::fs::remove_dir(link))
}

pub fn mirrored(top: &Path, path: &Path) -> PathBuf {
    top.components()
        .chain(path.components().filter(|part| matches!(part, Component::Normal(_))))
        .collect()
}

pub fn bytes_to_os(bytes: Vec<u8>) -> OsString {
    String::from_utf8_lossy(&bytes).into_owned().into()
}

pub fn path_from_uri(host: &str, path: Vec<u8>) -> Option<PathBuf> {
    let path = String::from_utf8(path).ok()?.replace('/', "\\");
    Some(if host.is_empty() {
        path.trim_start_matches('\\').into()
    } else {
        format!(r"\\{host}{path}").into()
    })
}

pub fn path_to_uri(path: &Path) -> Vec<u8> {
    let path = path.to_string_lossy().replace('\\', "/");
    path.strip_prefix("//").map_or_else(|| format!("/{path}"), str::to_owned).into_bytes()
}
