//! A text that tools are run on: where it comes from, and the way back to the user's bytes.

mod encode;
mod read;

use std::sync::Arc;

use lintmux_text::encoding::{self, Declaration};
use lintmux_text::{Edit, TextMap};
pub(crate) use read::{Loaded, read_ahead};

use crate::Document;
use crate::embedded::notebook;

const UTF_8_MARK: &str = "\u{feff}";

/// A snapshot, cheap to clone.
#[derive(Clone, Debug)]
pub struct Source {
    pub document: Document,
    pub(crate) origin: Origin,
    bytes: Bytes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// An editor's buffer, or standard input. A tool that reads saved files is shown the file.
    Buffer,
    /// The document's file held the text when it was read.
    File { is_executable: bool },
    /// What a fix made of a text. Every tool must see exactly this, even at the cost of a copy of
    /// its whole working folder.
    Draft,
}

/// What the text was decoded from.
#[derive(Clone, Debug)]
enum Bytes {
    /// Nothing that lintmux has seen: the editor did it.
    Unknown,
    /// The text's own UTF-8.
    Plain,
    Encoded(Arc<[u8]>),
}

impl Source {
    pub fn buffer(document: Document) -> Self {
        Self { document, origin: Origin::Buffer, bytes: Bytes::Unknown }
    }

    /// A document that a tool has read from its file.
    pub(crate) fn saved(document: Document) -> Self {
        Self { origin: Origin::File { is_executable: false }, ..Self::buffer(document) }
    }

    pub(crate) fn from_bytes(path: std::path::PathBuf, bytes: Vec<u8>, origin: Origin) -> Self {
        let is_plain = |text: &str| {
            !text.starts_with(UTF_8_MARK) && !text.bytes().take(1024).any(|byte| byte == 0)
        };
        let (text, bytes) = match String::from_utf8(bytes) {
            Ok(text) if is_plain(&text) => (text, Bytes::Plain),
            other => {
                let bytes = other.map_or_else(|error| error.into_bytes(), String::into_bytes);
                let decoded = encoding::decode(bytes.clone());
                let bytes =
                    if decoded.is_plain() { Bytes::Plain } else { Bytes::Encoded(bytes.into()) };
                (decoded.text, bytes)
            }
        };
        Self { document: Document::new(path, text), origin, bytes }
    }

    pub(crate) fn with_origin(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    pub fn bytes(&self) -> &[u8] {
        match &self.bytes {
            Bytes::Encoded(bytes) => bytes,
            Bytes::Unknown | Bytes::Plain => self.document.text.as_bytes(),
        }
    }

    pub(crate) fn is_file(&self) -> bool {
        matches!(self.origin, Origin::File { .. })
    }

    /// Whether a tool that opens the file for itself reads the text's own bytes.
    pub(crate) fn is_plain_file(&self) -> bool {
        self.is_file() && matches!(self.bytes, Bytes::Plain)
    }

    /// Whether UTF-8's byte-order mark stands before the text.
    pub(crate) fn has_mark(&self) -> bool {
        matches!(&self.bytes, Bytes::Encoded(bytes) if bytes.starts_with(UTF_8_MARK.as_bytes()))
    }

    /// The text as a tool is given it. That is UTF-8, which the tool would misread if the text
    /// declared another encoding, so such a declaration is blanked out. A file that does hold these
    /// very bytes is left to be misread, as it would be without lintmux. A notebook has no outputs.
    pub(crate) fn for_tools(&self) -> TextMap {
        let text = &self.document.text;
        if self.document.path.extension().is_some_and(|extension| extension == "ipynb") {
            return TextMap::new(text.clone(), &notebook::without_outputs(text));
        }
        let misleading = Declaration::find(text)
            .filter(|declaration| declaration.misreads(text) && !self.document.is_saved());
        let blank = |Declaration { range, .. }| Edit { text: " ".repeat(range.len()), range };
        TextMap::new(text.clone(), misleading.map(blank).as_slice())
    }
}
