//! How an editor reads positions and edits, where it departs from the protocol.

use std::ops::Range;

use lintmux_engine::{Edit, Position, Text};
use lintmux_text::{Columns, LineEnds, Lines};
use serde_json::Value;

use crate::lsp;

/// Why [`Dialect::text_edits`] gave none.
pub const LONE_RETURN: &str =
    "an edit holds a lone carriage return, which the editor would make a line end";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// A lone `\r` ends a line.
    #[default]
    Protocol,
    /// A lone `\r` is a character of its line: Helix, Emacs and Vim.
    FeedsOnly,
    /// Likewise, but for a buffer whose `fileformat` is `mac`. Its buffer is a list of lines, and
    /// their ends, the last one included, are decided when it is saved.
    Neovim,
}

impl Dialect {
    pub fn of(initialize: &Value) -> Self {
        let name = initialize["clientInfo"]["name"].as_str().map(str::to_lowercase);
        match name.as_deref() {
            Some("neovim") => Self::Neovim,
            Some("helix" | "eglot" | "emacs" | "vim-lsp" | "yegappan/lsp" | "vim") => {
                Self::FeedsOnly
            }
            // Eglot before 1.12 and ALE give no name, and still send the deprecated `rootPath`.
            None if initialize["rootPath"].is_string() => Self::FeedsOnly,
            _ => Self::Protocol,
        }
    }

    pub fn offset(self, text: &Text, position: lsp::Position) -> usize {
        let position =
            Position { line: position.line as usize, column: position.character as usize };
        self.lines(text).offset(position, Columns::Utf16)
    }

    pub fn offsets(self, text: &Text, range: lsp::Range) -> Range<usize> {
        let (start, end) = (self.offset(text, range.start), self.offset(text, range.end));
        start.min(end)..start.max(end)
    }

    pub fn range(self, text: &Text, range: &Range<usize>) -> lsp::Range {
        let position = |offset| {
            let position = self.lines(text).position(offset, Columns::Utf16);
            lsp::Position { line: position.line as u32, character: position.column as u32 }
        };
        lsp::Range { start: position(range.start), end: position(range.end) }
    }

    /// `None` when the editor would make something else of them.
    pub fn text_edits(self, text: &Text, edits: &[Edit]) -> Option<Vec<lsp::TextEdit>> {
        let convert = |edit: &Edit| {
            let mut range = self.range(text, &edit.range);
            if self == Self::Neovim {
                // It turns every `\r` in an edit into a line end.
                if text.line_ending() != "\r" && edit.text.replace("\r\n", "").contains('\r') {
                    return None;
                }
                // It takes a final line end for a blank line, unless the edit ends past the text.
                let is_unended = !text.is_empty() && !text.ends_with(['\n', '\r']);
                if is_unended && edit.range.end == text.len() && edit.text.ends_with('\n') {
                    range.end = lsp::Position { line: range.end.line + 1, character: 0 };
                }
            }
            Some(lsp::TextEdit { range, new_text: edit.text.clone() })
        };
        edits.iter().map(convert).collect()
    }

    /// Whether `saved` is the buffer `text` as the editor wrote it, with line ends of which it said
    /// nothing. Every position means the same in both.
    pub fn has_mended_line_ends(self, text: &str, saved: &str) -> bool {
        let with_feeds = |text: &str| text.replace("\r\n", "\n");
        let (ours, theirs) = (with_feeds(text), with_feeds(saved));
        // Emacs writes `\r\n` for a buffer that has none, and would show each `\r` of an edit.
        let gains_returns = saved.len() - theirs.len() > text.len() - ours.len();
        let is_same = theirs == ours || theirs.strip_suffix('\n') == Some(&ours);
        text != saved && is_same && (self == Self::Neovim || !gains_returns)
    }

    fn lines(self, text: &Text) -> Lines<'_> {
        text.lines_by(match self {
            Self::Protocol => LineEnds::Cr,
            Self::Neovim if text.ends_with('\r') => text.usual_line_ends(),
            Self::FeedsOnly | Self::Neovim => LineEnds::Lf,
        })
    }
}
