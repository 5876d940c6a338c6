//! Where a fixed text goes, and the bytes that it becomes there.

use lintmux_config::encoding::{self, Decoded};

use crate::Document;
use crate::actions::write;

#[derive(Debug, Default)]
pub struct Storage {
    /// `None` for an editor's buffer, which the editor encodes.
    encoded: Option<Encoded>,
}

#[derive(Debug)]
struct Encoded {
    /// The bytes as they were last read or written, and their text.
    bytes: Vec<u8>,
    decoded: Decoded,
    place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Place {
    Stream,
    File { was_written: bool },
}

impl Storage {
    pub fn buffer() -> Self {
        Self::default()
    }

    /// The document's file, which holds `bytes`.
    pub fn file(bytes: Vec<u8>) -> Self {
        Self::new(bytes, Place::File { was_written: false })
    }

    /// Text that came as `bytes` and is handed back, as standard input is.
    pub fn stream(bytes: Vec<u8>) -> Self {
        Self::new(bytes, Place::Stream)
    }

    fn new(bytes: Vec<u8>, place: Place) -> Self {
        Self { encoded: Some(Encoded { decoded: encoding::decode(bytes.clone()), bytes, place }) }
    }

    pub(super) fn is_file(&self) -> bool {
        matches!(self.place(), Some(Place::File { .. }))
    }

    pub(super) fn is_stream(&self) -> bool {
        self.place() == Some(Place::Stream)
    }

    pub(super) fn was_written(&self) -> bool {
        self.place() == Some(Place::File { was_written: true })
    }

    /// Whether it starts with UTF-8's byte-order mark, which a tool's fixer may keep or remove.
    pub(super) fn has_mark(&self) -> bool {
        let decoded = self.encoded.as_ref().map(|encoded| &encoded.decoded);
        decoded.is_some_and(|decoded| decoded.has_mark && !decoded.is_utf16())
    }

    /// Whether a tool that opens the file reads the text's own bytes.
    pub(super) fn is_plain(&self) -> bool {
        self.encoded.as_ref().is_some_and(|encoded| encoded.decoded.is_plain())
    }

    pub(super) fn holds(&self, text: &str, has_mark: bool) -> bool {
        let has_text = self.encoded.as_ref().is_some_and(|encoded| encoded.decoded.text == text);
        self.is_file() && has_text && self.has_mark() == has_mark
    }

    /// The bytes for `text`, or the reason why they could be wrong.
    pub(super) fn encode(&self, text: &str, has_mark: bool) -> Result<Vec<u8>, String> {
        let Some(Encoded { bytes: old, decoded, .. }) = &self.encoded else {
            return Ok(Vec::new());
        };
        if decoded.text == text && self.has_mark() == has_mark {
            return Ok(old.clone());
        }
        let name = decoded.encoding.name();
        if decoded.encode(&decoded.text).is_none_or(|same| same != *old) {
            return Err(format!("it is not valid {name}, and would not survive being rewritten"));
        }
        let has_mark = if decoded.encoding.name() == "UTF-8" { has_mark } else { decoded.has_mark };
        let new = Decoded { text: String::new(), has_mark, ..*decoded }
            .encode(text)
            .ok_or_else(|| format!("a fix needs a character that {name} lacks"))?;
        if decoded.is_guessed() && odd_runs(old) != odd_runs(&new) {
            return Err("its encoding is not known, and a fix touches more than ASCII. \
                Save it as UTF-8, or declare its encoding"
                .to_owned());
        }
        if encoding::decode(new.clone()).text != text {
            return Err(format!("after a fix it would no longer be read as {name}"));
        }
        Ok(new)
    }

    /// Does nothing unless it is a file.
    pub(super) fn write(&mut self, document: &Document, has_mark: bool) -> Result<(), String> {
        if !self.is_file() || self.holds(&document.text, has_mark) {
            return Ok(());
        }
        let new = self.encode(&document.text, has_mark)?;
        let old = self.encoded.as_ref().map_or(&[][..], |encoded| &encoded.bytes);
        write::replace(&document.path, old, &new).map_err(|error| crate::paths::cause(&error))?;
        *self = Self::new(new, Place::File { was_written: true });
        Ok(())
    }

    /// Allows no more writes.
    pub(super) fn seal(&mut self) {
        self.encoded = None;
    }

    fn place(&self) -> Option<Place> {
        self.encoded.as_ref().map(|encoded| encoded.place)
    }
}

/// Each run of bytes that are not plain ASCII in every code page. While these stay as they are, a
/// change is right whichever the real one is. In Shift JIS and its like, the byte after one beyond
/// ASCII can be part of its character.
fn odd_runs(bytes: &[u8]) -> Vec<&[u8]> {
    let runs = bytes.chunk_by(|byte, next| !byte.is_ascii() && *next >= b'0');
    let mut runs: Vec<&[u8]> = runs.filter(|run| !run.is_ascii()).collect();
    runs.sort_unstable();
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rewritten(bytes: &[u8], old: &str, new: &str) -> Option<Vec<u8>> {
        let text = encoding::decode(bytes.to_vec()).text;
        assert!(text.contains(old));
        Storage::stream(bytes.to_vec()).encode(&text.replace(old, new), false).ok()
    }

    #[test]
    fn in_a_guessed_encoding_only_ascii_changes() {
        assert_eq!(rewritten(b"caf\xe9 bad\n", "bad", "ok"), Some(b"caf\xe9 ok\n".to_vec()));
        assert_eq!(rewritten(b"caf\xe9 bad\n", "bad", "\u{e9}"), None);
        assert_eq!(rewritten(b"\xc3\xa0\n\xe9\n", "\u{a0}", ""), None);
        // The backslash may be the second half of a character in Shift JIS.
        assert_eq!(rewritten(b"\x95\\ x\n", "\\", "/"), None);
        assert_eq!(rewritten(b"# coding: cp850\nbad\n", "bad", "\u{e9}"), None);
    }

    #[test]
    fn a_declared_encoding_is_written_while_it_stays_declared() {
        let bytes = b"# coding: koi8-r\n\xd1 bad\n";
        assert_eq!(rewritten(bytes, "bad", "\u{44f}").unwrap(), b"# coding: koi8-r\n\xd1 \xd1\n");
        assert_eq!(rewritten(bytes, "# coding", "\n\n# coding"), None);
    }
}
