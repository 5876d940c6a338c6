//! Replaces a file's content so that, whatever happens, it holds either the old or the new.

use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use lintmux_engine::platform;

pub const CHANGED: &str = "it changed while it was being linted, and is left alone";

/// Held during each write. False once the program is ending.
static MAY_WRITE: Mutex<bool> = Mutex::new(true);

/// Keeps the file's mode and owner, and any link that leads to it. Fails unless it still holds `old`.
pub fn replace(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let may_write = MAY_WRITE.lock().unwrap_or_else(PoisonError::into_inner);
    if !*may_write {
        return Err(io::ErrorKind::Interrupted.into());
    }
    let target = fs::canonicalize(path)?;
    let metadata = fs::metadata(&target)?;
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    let mut draft = tempfile::Builder::new()
        .prefix(".lintmux-")
        .tempfile_in(target.parent().unwrap_or(&target))
        .map_err(|error| {
            io::Error::other(format!("no file can be made beside it: {}", error.kind()))
        })?;
    draft.as_file_mut().write_all(new)?;
    platform::keep_owner(draft.as_file(), &metadata);
    draft.as_file().set_permissions(metadata.permissions())?;
    draft.as_file().sync_data()?;
    if fs::read(&target)? != old {
        return Err(io::Error::other(CHANGED));
    }
    draft.persist(&target).map(drop).map_err(|error| error.error)
}

/// Waits for a write that is under way, and allows no other, so that no draft is left behind.
pub fn stop() {
    *MAY_WRITE.lock().unwrap_or_else(PoisonError::into_inner) = false;
}
