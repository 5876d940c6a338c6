//! The one private temp folder of this process, and the sweeping of those that killed ones left.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::{Duration, Instant};

use crate::platform;

const PREFIX: &str = "lintmux-run-";
/// Locked for as long as the folder's owner lives.
const LOCK: &str = "lock";

/// It exists while anything holds it.
#[derive(Debug)]
pub struct Scratch {
    folder: PathBuf,
    lock: Option<File>,
}

static CURRENT: Mutex<Weak<Scratch>> = Mutex::new(Weak::new());
/// Every folder that is still on disk, even one that another thread has begun to remove. `None`
/// after [`remove`], so that a late run makes no other.
static FOLDERS: Mutex<Option<Vec<PathBuf>>> = Mutex::new(Some(Vec::new()));
/// Holds the folder when it stands in for the user's cache folder.
static KEPT: Mutex<Option<Arc<Scratch>>> = Mutex::new(None);

impl Scratch {
    pub fn get() -> io::Result<Arc<Self>> {
        let mut current = CURRENT.lock().unwrap_or_else(PoisonError::into_inner);
        // A temp cleaner may take the folder from a server that runs for weeks.
        if let Some(scratch) = current.upgrade().filter(|scratch| scratch.is_intact()) {
            return Ok(scratch);
        }
        let mut folders = FOLDERS.lock().unwrap_or_else(PoisonError::into_inner);
        let folders = folders.as_mut().ok_or(io::ErrorKind::Interrupted)?;
        let mut builder = tempfile::Builder::new();
        if let Some(permissions) = platform::private_folder_permissions() {
            builder.permissions(permissions);
        }
        // Tools print real paths, so the folder is named by its real path.
        let folder =
            builder.prefix(PREFIX).tempdir_in(dunce::canonicalize(std::env::temp_dir())?)?;
        // The lock gets its name only once it is held, or a sweep could find it free.
        let unnamed = folder.path().join("new");
        let lock = File::create(&unnamed)?;
        if lock.lock().is_ok() {
            fs::rename(&unnamed, folder.path().join(LOCK))?;
        }
        let folder = folder.keep();
        folders.push(folder.clone());
        let scratch = Arc::new(Self { folder, lock: Some(lock) });
        *current = Arc::downgrade(&scratch);
        Ok(scratch)
    }

    /// Once it has been cleaned away, another user could put a folder or a link in its place.
    pub(super) fn is_intact(&self) -> bool {
        fs::symlink_metadata(&self.folder)
            .is_ok_and(|folder| folder.is_dir() && platform::is_ours(&folder))
    }

    pub fn path(&self) -> &Path {
        &self.folder
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        // Windows may keep a folder for as long as a file in it is open.
        self.lock = None;
        remove_tree(&self.folder);
        if let Some(folders) = &mut *FOLDERS.lock().unwrap_or_else(PoisonError::into_inner) {
            folders.retain(|folder| *folder != self.folder);
        }
    }
}

/// Removes this process's folder, whoever still holds it. For the last moment before exit.
pub fn remove() {
    *KEPT.lock().unwrap_or_else(PoisonError::into_inner) = None;
    let folders = FOLDERS.lock().unwrap_or_else(PoisonError::into_inner).take();
    folders.iter().flatten().for_each(|folder| remove_tree(folder));
}

/// Like [`remove`], once runs that were just dropped have let go, since one may still be writing.
pub async fn remove_when_free() {
    const PATIENCE: Duration = Duration::from_millis(200);
    let deadline = Instant::now() + PATIENCE;
    let is_held = || CURRENT.lock().unwrap_or_else(PoisonError::into_inner).strong_count() > 0;
    while is_held() && Instant::now() < deadline {
        tokio::time::sleep(Duration::from_millis(2)).await;
    }
    remove();
}

/// Removes the folders of processes that were killed. Links are removed, never followed.
pub fn sweep() {
    for entry in fs::read_dir(std::env::temp_dir()).into_iter().flatten().flatten() {
        let is_candidate = is_scratch(&entry.path())
            && entry.metadata().is_ok_and(|folder| folder.is_dir() && platform::is_ours(&folder));
        if is_candidate
            && File::open(entry.path().join(LOCK)).is_ok_and(|lock| lock.try_lock().is_ok())
        {
            remove_tree(&entry.path());
        }
    }
}

pub(super) fn is_scratch(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(PREFIX.as_bytes()))
}

/// A tool's cache folder for when the user's cannot be written. It lasts until [`remove`].
pub(super) fn stand_in_cache(name: &str) -> PathBuf {
    let Ok(scratch) = Scratch::get() else {
        // The tool will say that it cannot write there.
        return std::env::temp_dir().join(PREFIX).join(name);
    };
    let folder = scratch.path().join(name);
    let _ = fs::create_dir(&folder);
    *KEPT.lock().unwrap_or_else(PoisonError::into_inner) = Some(scratch);
    folder
}

/// A tool that has just been killed may still add a file, and one may have left a read-only folder.
fn remove_tree(folder: &Path) {
    for _ in 0..5 {
        match fs::remove_dir_all(folder).map_err(|error| error.kind()) {
            Ok(()) | Err(io::ErrorKind::NotFound) => return,
            Err(io::ErrorKind::PermissionDenied) => make_writable(folder),
            Err(_) => {}
        }
    }
}

fn make_writable(top: &Path) {
    let Some(permissions) = platform::private_folder_permissions() else {
        return;
    };
    let mut paths = vec![top.to_owned()];
    while let Some(path) = paths.pop() {
        if fs::symlink_metadata(&path).is_ok_and(|entry| entry.is_dir()) {
            let _ = fs::set_permissions(&path, permissions.clone());
            paths.extend(
                fs::read_dir(&path).into_iter().flatten().flatten().map(|entry| entry.path()),
            );
        }
    }
}
