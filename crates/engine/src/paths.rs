//! Comparing, spelling and walking paths.

use std::path::{Component, Path, PathBuf};

use ignore::WalkBuilder;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

use crate::platform;

/// No file has a longer path. Work for each folder of an endless one would never end.
const MAX_LENGTH: usize = 8 << 10;
const REPOSITORY_FOLDERS: [&str; 4] = [".git", ".hg", ".jj", ".svn"];

/// A walk through all below `folder` that git would not ignore.
pub fn walk(folder: &Path) -> WalkBuilder {
    // Inside a repository, an ignore file above its top must not count.
    let is_in_repository = folder.ancestors().any(|above| above.join(".git").exists());
    let mut walk = WalkBuilder::new(folder);
    walk.hidden(false)
        .require_git(is_in_repository)
        .filter_entry(|entry| !is_repository_data(entry.path()));
    walk
}

/// Whether `path` is where git or one of its like keeps a repository's history.
pub(crate) fn is_repository_data(path: &Path) -> bool {
    REPOSITORY_FOLDERS.iter().any(|name| path.ends_with(name))
}

/// Whether a package manager filled `folder`.
pub(crate) fn is_installed(folder: &Path) -> bool {
    ["node_modules", "site-packages"].iter().any(|name| folder.ends_with(name))
        || ["pyvenv.cfg", "conda-meta"].iter().any(|mark| folder.join(mark).exists())
}

/// The system's words for an error with a file, without its number.
#[doc(hidden)]
pub fn cause(error: &std::io::Error) -> String {
    if error.kind() == std::io::ErrorKind::NotFound {
        return "it does not exist".to_owned();
    }
    let words = error.to_string();
    words.split(" (os error").next().unwrap_or(&words).to_owned()
}

/// The program `name` in one of the absolute folders of `PATH`.
#[doc(hidden)]
pub fn on_path(name: &str) -> Option<PathBuf> {
    let (path, files) = (std::env::var_os("PATH")?, platform::program_files(name));
    let folders = std::env::split_paths(&path).filter(|folder| folder.is_absolute());
    folders
        .flat_map(|folder| files.iter().map(move |file| folder.join(file)))
        .find(|file| file.metadata().is_ok_and(|it| it.is_file() && platform::is_executable(&it)))
}

/// Takes out `.` and `..` without asking the file system.
pub fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if normal.file_name().is_some() => drop(normal.pop()),
            Component::ParentDir if normal.has_root() => {}
            other => normal.push(other),
        }
    }
    normal
}

/// `path` made absolute from `folder`, as the system reads it: `..` after a link leaves the folder
/// that the link leads to. Other links stay as they are spelt.
#[doc(hidden)]
pub fn resolve(folder: &Path, path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    for component in folder.join(path).components() {
        if component == Component::ParentDir && resolved.is_symlink() {
            resolved = identity(&resolved);
        }
        resolved = normalize(&resolved.join(component));
    }
    resolved
}

/// The same for every spelling of one file, even a file that does not exist yet.
pub fn identity(path: &Path) -> PathBuf {
    if path.as_os_str().len() > MAX_LENGTH {
        return normalize(path);
    }
    let real = |known: &Path| {
        let rest = path.strip_prefix(known).ok()?;
        Some(dunce::canonicalize(known).ok()?.join(rest))
    };
    normalize(&path.ancestors().find_map(real).unwrap_or_else(|| path.to_owned()))
}

/// Its [`identity`] if a link leads to `folder`. Otherwise its spelling stays, as a drive letter must.
pub(crate) fn without_links(folder: &Path) -> PathBuf {
    if folder.ancestors().any(Path::is_symlink) { identity(folder) } else { folder.to_owned() }
}

/// `path` as seen from `base`. Both are absolute.
pub fn relative(path: &Path, base: &Path) -> PathBuf {
    let shared = path.components().zip(base.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return path.to_owned();
    }
    let up = base.components().skip(shared).map(|_| Component::ParentDir);
    let relative: PathBuf = up.chain(path.components().skip(shared)).collect();
    if relative.as_os_str().is_empty() { ".".into() } else { relative }
}

/// The path of a `file:` URI. Raw spaces and brackets are taken as they come, since editors send them.
pub fn from_uri(uri: &str) -> Option<PathBuf> {
    let (_, rest) =
        uri.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/')?),
        None => ("", rest),
    };
    let host = if host == "localhost" { "" } else { host };
    let path = platform::path_from_uri(host, percent_decode_str(path).collect())?;
    (path.is_absolute() && path.as_os_str().len() <= MAX_LENGTH).then(|| normalize(&path))
}

pub fn to_uri(path: &Path) -> String {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
        .remove(b'/')
        .remove(b'-')
        .remove(b'.')
        .remove(b'_')
        .remove(b'~')
        .remove(b':');
    format!("file://{}", percent_encode(&platform::path_to_uri(path), ESCAPED))
}
