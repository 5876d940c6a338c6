//! From LSP's types to the engine's.

use std::path::{Path, PathBuf};

use lintmux_config::language;
use lintmux_engine::features::FormatOptions;
use lintmux_engine::{Edit, Text, paths};
use percent_encoding::percent_decode_str;

use crate::dialect::Dialect;
use crate::lsp;

/// The same for every way that an editor may spell one file's URI.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum FileKey {
    Path(PathBuf),
    /// A buffer that is no file, such as `untitled:Untitled-1`.
    Uri(String),
}

pub fn file_key(uri: &lsp::Uri) -> FileKey {
    // Neovim gives a buffer without a name the URI `file://`.
    let path = paths::from_uri(&uri.0).filter(|path| path.file_name().is_some());
    path.map_or_else(|| FileKey::Uri(uri.0.clone()), FileKey::Path)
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

/// The typed options have no room for those that a user adds, so the transport puts the editor's
/// own JSON in the progress token.
pub fn format_options(
    typed: &lsp::FormattingOptions,
    progress: &lsp::WorkDoneProgressParams,
) -> FormatOptions {
    let json = match &progress.work_done_token {
        Some(lsp::ProgressToken::String(json)) => serde_json::from_str(json),
        _ => serde_json::to_value(typed).and_then(serde_json::from_value),
    };
    FormatOptions(json.unwrap_or_default())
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
