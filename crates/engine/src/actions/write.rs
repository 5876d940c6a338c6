//! Replaces a file's content, and nothing else about it.
//!
//! The new content goes into a draft first. Where the draft can be given all that the file has, it
//! takes the file's place in one step. Otherwise the file is overwritten, and the draft stays until
//! that is done, so that even a power cut loses nothing.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use crate::platform;

/// Fails, and leaves the file whole, unless the user may write it and it still holds `old`.
pub fn replace(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let target = fs::canonicalize(path)?;
    // The superuser could open it all the same.
    if fs::metadata(&target)?.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    let mut file = File::options().read(true).write(true).open(&target)?;
    let (mut draft, is_beside) = draft_for(&target)?;
    draft.as_file_mut().write_all(new)?;
    let can_pass = is_beside && platform::pass_for(draft.as_file(), &file).is_ok();
    draft.as_file().sync_all()?;

    match fs::read(&target)? {
        // Another hard link to it has been fixed already.
        now if now == new => return Ok(()),
        now if now != old => return Err(changed()),
        _ => {}
    }
    if can_pass {
        // A file that is mounted on its own, as in a container, cannot be replaced.
        match draft.persist(&target) {
            Ok(_) => return Ok(()),
            Err(refused) => draft = refused.file,
        }
    }
    let mut held = Vec::new();
    file.read_to_end(&mut held)?;
    if held != old {
        return Err(changed());
    }
    let permissions = file.metadata()?.permissions();
    let result = overwrite(&mut file, old.len(), new);
    if result.is_err() && overwrite(&mut file, 0, old).is_err() {
        let (_, kept) = draft.keep().map_err(|refused| refused.error)?;
        return Err(io::Error::other(format!(
            "it is half written; its text is in {}",
            kept.display()
        )));
    }
    // Writing clears the set-user-id bit. Only the owner may put it back.
    let _ = file.set_permissions(permissions);
    result
}

fn changed() -> io::Error {
    io::Error::other("it changed while it was being linted, and is left alone")
}

/// A new file beside `target`, or else in the temp folder, and which of the two it is.
fn draft_for(target: &Path) -> io::Result<(NamedTempFile, bool)> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".lintmux-");
    match builder.tempfile_in(target.parent().unwrap_or(target)) {
        Ok(draft) => Ok((draft, true)),
        Err(_) => Ok((builder.tempfile()?, false)),
    }
}

/// The part beyond the old `length` goes first, so that a full disk shows before anything is lost.
fn overwrite(file: &mut File, length: usize, content: &[u8]) -> io::Result<()> {
    let (start, beyond) = content.split_at(length.min(content.len()));
    file.seek(SeekFrom::Start(start.len() as u64))?;
    file.write_all(beyond)?;
    file.rewind()?;
    file.write_all(start)?;
    file.set_len(content.len() as u64)?;
    file.sync_all()
}
