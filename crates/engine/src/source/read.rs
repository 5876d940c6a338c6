//! Reads a file for linting.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use lintmux_config::keys::ByteSize;
use lintmux_text::encoding;

use super::{Origin, Source};
use crate::platform;

/// As much as git looks at to tell a binary file.
const HEAD: usize = 8000;
/// A larger file is read in two goes, so that little of a binary one is.
const FIRST_READ: u64 = 256 << 10;
/// Files are handed over this many at a time, because waking a thread costs as much as reading one.
const FILES_AT_A_TIME: usize = 32;

#[derive(Debug)]
pub enum Loaded {
    Text(Source),
    /// With only the start of the file, which tells its language.
    TooLarge(Source),
    Binary,
}

/// Reads files in order on another thread, which stays a little ahead of the caller.
pub fn read_ahead(
    files: Vec<(PathBuf, ByteSize)>,
) -> io::Result<impl Iterator<Item = (PathBuf, io::Result<Loaded>)>> {
    let (sender, receiver) = mpsc::sync_channel(2);
    std::thread::Builder::new().spawn(move || {
        files.chunks(FILES_AT_A_TIME).try_for_each(|chunk| {
            let loaded = chunk.iter().map(|(path, limit)| (path.clone(), read(path, *limit)));
            sender.send(Vec::from_iter(loaded)).ok()
        })
    })?;
    Ok(receiver.into_iter().flatten())
}

fn read(path: &Path, limit: ByteSize) -> io::Result<Loaded> {
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    let size = metadata.len();
    let mut bytes = Vec::new();
    // Asking for the known size spares the call that would find the end.
    let read_up_to = |bytes: &mut Vec<u8>, length: u64| {
        let (start, missing) = (bytes.len(), length as usize - bytes.len());
        bytes.reserve_exact(missing);
        bytes.resize(start + missing, 0);
        (&file).read_exact(&mut bytes[start..])
    };
    read_up_to(&mut bytes, size.min(FIRST_READ))?;
    if is_binary(&bytes) {
        return Ok(Loaded::Binary);
    }
    let origin = Origin::File { is_executable: platform::is_executable(&metadata) };
    if size > limit.0 {
        return Ok(Loaded::TooLarge(Source::from_bytes(path.to_owned(), bytes, origin)));
    }
    read_up_to(&mut bytes, size)?;
    Ok(Loaded::Text(Source::from_bytes(path.to_owned(), bytes, origin)))
}

fn is_binary(bytes: &[u8]) -> bool {
    let head = &bytes[..bytes.len().min(HEAD)];
    if !head.contains(&0) {
        return false;
    }
    // A table of small numbers looks like UTF-16 too, but reads as control characters.
    let decoded = encoding::decode(head.to_vec());
    let is_odd = |c: &char| c.is_control() && !c.is_whitespace() && *c != '\x1b';
    !decoded.is_utf16() || decoded.text.chars().any(|c| is_odd(&c))
}
