//! From LSP's types to the engine's.

use std::path::{Path, PathBuf};

use lintmux_config::language;
use lintmux_engine::job::FileId;
use lintmux_engine::{Edit, Text, paths};
use percent_encoding::percent_decode_str;

use crate::dialect::Dialect;
use crate::lsp;

/// The same for every way that an editor may spell one file's URI.
pub fn file_key(uri: &lsp::Uri) -> FileId {
    // Neovim gives a buffer without a name the URI `file://`.
    let path = paths::from_uri(&uri.0).filter(|path| path.file_name().is_some());
    path.map_or_else(|| FileId::Unsaved(uri.0.clone()), FileId::Path)
}

/// The path that a buffer with no file is linted as. Tools tell a language by its extension.
pub fn stand_in_path(uri: &str, language_id: &str, folder: &Path) -> PathBuf {
    let last = uri
        .split(['?', '#'])
        .next()
        .and_then(|path| path.rsplit([':', '/']).next())
        .unwrap_or_default();
    let name = percent_decode_str(last).decode_utf8_lossy().replace(['/', '\\', ':', '\0'], "_");
    let mut path = folder.join(if name.trim_matches('.').is_empty() { "untitled" } else { &name });
    if let (None, Some(extension)) = (path.extension(), language::extension(language_id)) {
        path.set_extension(extension);
    }
    path
}

pub fn edit(dialect: Dialect, text: &Text, change: lsp::TextDocumentContentChangeEvent) -> Edit {
    use lsp::TextDocumentContentChangeEvent::{
        TextDocumentContentChangePartial, TextDocumentContentChangeWholeDocument,
    };
    match change {
        TextDocumentContentChangePartial(change) => {
            Edit { range: dialect.offsets(text, change.range), text: change.text }
        }
        TextDocumentContentChangeWholeDocument(change) => {
            Edit { range: 0..text.len(), text: change.text }
        }
    }
}
