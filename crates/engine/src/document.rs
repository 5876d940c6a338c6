//! The text that is linted, and the file that it belongs to.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lintmux_config::keys::ByteSize;
use lintmux_text::encoding;

use crate::Text;

/// A snapshot, cheap to clone. The text need not be what the file holds.
#[derive(Clone, Debug)]
pub struct Document {
    /// Absolute, and spelt as the user spelt it.
    pub path: PathBuf,
    pub text: Arc<Text>,
}

impl Document {
    pub fn new(path: PathBuf, text: String) -> Self {
        Self { path, text: Arc::new(Text::new(text)) }
    }

    /// Reads a regular file of at most `limit` bytes, in whatever encoding it has.
    pub fn read(path: &Path, limit: ByteSize) -> io::Result<Self> {
        let metadata = std::fs::metadata(path)?;
        if !metadata.is_file() {
            return Err(io::Error::other("it is not a regular file"));
        }
        if metadata.len() > limit.0 {
            return Err(io::Error::new(
                io::ErrorKind::FileTooLarge,
                format!("it is larger than {limit} (`max-file-size`)"),
            ));
        }
        let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
        std::fs::File::open(path)?.take(limit.0).read_to_end(&mut bytes)?;
        Ok(Self::new(path.to_owned(), encoding::decode(bytes).text))
    }

    /// Whether the file holds exactly this text.
    pub fn is_saved(&self) -> bool {
        let text = self.text.as_bytes();
        std::fs::metadata(&self.path)
            .is_ok_and(|file| file.is_file() && file.len() == text.len() as u64)
            && std::fs::read(&self.path).is_ok_and(|bytes| bytes == text)
    }

    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }
}
