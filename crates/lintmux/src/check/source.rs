//! Reads a file for linting.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{OnceLock, mpsc};

use lintmux_config::encoding;
use lintmux_config::keys::ByteSize;
use lintmux_engine::cache::FileKey;
use lintmux_engine::{Document, platform};

/// As much as git looks at to tell a binary file.
const HEAD: usize = 8000;
/// A larger file is read in two goes, so that little of a binary one is.
const FIRST_READ: u64 = 256 << 10;
/// Files are handed over this many at a time, because waking a thread costs as much as reading one.
const FILES_AT_A_TIME: usize = 32;

#[derive(Debug)]
pub struct Source {
    /// Of a file that is too large, only the start.
    pub document: Document,
    /// The file's bytes are the text, so a tool can read it for itself.
    pub is_plain: bool,
    pub is_executable: bool,
    pub is_too_large: bool,
    pub key: OnceLock<FileKey>,
}

impl Source {
    /// Reads files in order on another thread, which stays a little ahead of the caller.
    pub fn read_ahead(
        files: Vec<(PathBuf, ByteSize)>,
    ) -> io::Result<impl Iterator<Item = io::Result<Option<Self>>>> {
        let (sender, receiver) = mpsc::sync_channel(2);
        std::thread::Builder::new().spawn(move || {
            for chunk in files.chunks(FILES_AT_A_TIME) {
                let sources: Vec<_> =
                    chunk.iter().map(|(path, limit)| Self::read(path, *limit)).collect();
                if sender.send(sources).is_err() {
                    return;
                }
            }
        })?;
        Ok(receiver.into_iter().flatten())
    }

    /// `None` for a binary file.
    fn read(path: &Path, limit: ByteSize) -> io::Result<Option<Self>> {
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        let size = metadata.len();
        let mut bytes = Vec::new();
        // Asking for the known size spares the call that would find the end.
        let read_up_to = |bytes: &mut Vec<u8>, length: u64| {
            let missing = length.saturating_sub(bytes.len() as u64);
            bytes.reserve_exact(missing as usize);
            let start = bytes.len();
            bytes.resize(start + missing as usize, 0);
            (&file).read_exact(&mut bytes[start..])
        };
        read_up_to(&mut bytes, size.min(FIRST_READ))?;
        if is_binary(&bytes) {
            return Ok(None);
        }
        if size <= limit.0 {
            read_up_to(&mut bytes, size)?;
        }
        Ok(Some(Self {
            is_executable: platform::is_executable(&metadata),
            is_too_large: size > limit.0,
            ..Self::from_bytes(path, bytes, limit)
        }))
    }

    /// Whether `bytes` hold its text.
    pub fn is_from(&self, bytes: &[u8]) -> bool {
        encoding::decode(bytes.to_vec()).text == **self.document.text
    }

    pub fn from_bytes(path: &Path, bytes: Vec<u8>, limit: ByteSize) -> Self {
        let is_too_large = bytes.len() as u64 > limit.0;
        let decoded = encoding::decode(bytes);
        Self {
            is_plain: decoded.is_plain(),
            is_executable: false,
            is_too_large,
            key: OnceLock::new(),
            document: Document::new(path.to_owned(), decoded.text),
        }
    }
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
