//! The one private temp folder of this process, and the sweeping of those that killed ones left.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, Weak};

use tempfile::TempDir;

use crate::platform;

const PREFIX: &str = "lintmux-run-";
/// Locked for as long as the folder's owner lives.
const LOCK: &str = "lock";

/// It exists while anything holds it.
#[derive(Debug)]
pub struct Scratch {
    folder: TempDir,
    _lock: File,
}

static CURRENT: Mutex<Weak<Scratch>> = Mutex::new(Weak::new());
/// Holds the folder when it stands in for the user's cache folder.
static KEPT: Mutex<Option<Arc<Scratch>>> = Mutex::new(None);

impl Scratch {
    pub fn get() -> io::Result<Arc<Self>> {
        let mut current = CURRENT.lock().unwrap_or_else(PoisonError::into_inner);
        // A temp cleaner may take the folder from a server that runs for weeks.
        if let Some(scratch) = current.upgrade().filter(|scratch| scratch.path().is_dir()) {
            return Ok(scratch);
        }
        let mut builder = tempfile::Builder::new();
        if let Some(permissions) = platform::private_folder_permissions() {
            builder.permissions(permissions);
        }
        // Tools print real paths, so the folder is named by its real path.
        let folder = builder
            .prefix(PREFIX)
            .tempdir_in(dunce::canonicalize(std::env::temp_dir())?)?;
        // The lock gets its name only once it is held, or a sweep could find it free.
        let unnamed = folder.path().join("new");
        let lock = File::create(&unnamed)?;
        if lock.lock().is_ok() {
            fs::rename(&unnamed, folder.path().join(LOCK))?;
        }
        let scratch = Arc::new(Self {
            folder,
            _lock: lock,
        });
        *current = Arc::downgrade(&scratch);
        Ok(scratch)
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }
}

/// Removes this process's folder, whoever still holds it. For the last moment before exit.
pub fn remove() {
    if let Some(scratch) = CURRENT
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
        .upgrade()
    {
        let _ = fs::remove_dir_all(scratch.path());
    }
}

/// Removes the folders of processes that were killed. Links are removed, never followed.
pub fn sweep() {
    for entry in fs::read_dir(std::env::temp_dir())
        .into_iter()
        .flatten()
        .flatten()
    {
        let is_candidate = is_scratch(&entry.path())
            && entry
                .metadata()
                .is_ok_and(|folder| folder.is_dir() && platform::is_ours(&folder));
        if is_candidate
            && File::open(entry.path().join(LOCK)).is_ok_and(|lock| lock.try_lock().is_ok())
        {
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}

pub(super) fn is_scratch(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.as_encoded_bytes().starts_with(PREFIX.as_bytes()))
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
