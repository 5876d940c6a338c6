//! Takes a changed text back to bytes, where the result is sure to be right.

use lintmux_text::encoding::{self, Decoded};

use super::{Bytes, Origin, Source};
use crate::Document;

impl Source {
    /// A draft that has `text` instead, in the same encoding. The error says why its bytes could
    /// be wrong. `has_mark` counts for UTF-8, whose byte-order mark a tool's fixer may remove.
    pub(crate) fn with_text(&self, text: String, has_mark: bool) -> Result<Self, String> {
        let path = self.document.path.clone();
        if matches!(self.bytes, Bytes::Unknown) {
            return Ok(Self { origin: Origin::Draft, ..Self::buffer(Document::new(path, text)) });
        }
        let (old, decoded) = (self.bytes(), encoding::decode(self.bytes().to_vec()));
        let name = decoded.encoding.name();
        if decoded.encode(&decoded.text).is_none_or(|same| same != old) {
            return Err(format!("it is not valid {name}, and would not survive being rewritten"));
        }
        let has_mark = if name == "UTF-8" { has_mark } else { decoded.has_mark };
        let new = Decoded { text: String::new(), has_mark, ..decoded }
            .encode(&text)
            .ok_or_else(|| format!("a fix needs a character that {name} lacks"))?;
        if decoded.is_guessed() && odd_runs(old) != odd_runs(&new) {
            return Err("its encoding is not known, and a fix touches more than ASCII. \
                Save it as UTF-8, or declare its encoding"
                .to_owned());
        }
        let draft = Self::from_bytes(path, new, Origin::Draft);
        match **draft.document.text == text {
            true => Ok(draft),
            false => Err(format!("after a fix it would no longer be read as {name}")),
        }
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
        let source = Source::from_bytes("a".into(), bytes.to_vec(), Origin::Buffer);
        assert!(source.document.text.contains(old));
        Some(source.with_text(source.document.text.replace(old, new), false).ok()?.bytes().to_vec())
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
