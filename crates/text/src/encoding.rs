//! Turns a file's bytes into text, however an editor saved it, and back.

use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Debug)]
pub struct Decoded {
    /// Without a byte-order mark.
    pub text: String,
    pub encoding: &'static Encoding,
    pub has_mark: bool,
}

/// A text's own word on its encoding: a `coding:` comment, or XML's `encoding` attribute.
#[derive(Debug)]
pub struct Declaration<'a> {
    label: &'a str,
    /// What [`Self::masked`] changes.
    pub range: Range<usize>,
}

/// Goes by the byte-order mark, then by the zero bytes of UTF-16. Whatever is then not UTF-8 is
/// read as it declares, or else as Windows-1252, which gives every byte a character and so loses
/// nothing.
pub fn decode(bytes: Vec<u8>) -> Decoded {
    let (encoding, mark, bytes) = match Encoding::for_bom(&bytes) {
        Some((encoding, mark)) => (encoding, mark, bytes),
        None => match unmarked_utf16(&bytes) {
            Some(encoding) => (encoding, 0, bytes),
            None => match String::from_utf8(bytes) {
                Ok(text) => {
                    return Decoded { text, encoding: UTF_8, has_mark: false };
                }
                Err(error) => (code_page(error.as_bytes()), 0, error.into_bytes()),
            },
        },
    };
    let text = encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned();
    Decoded { text, encoding, has_mark: mark > 0 }
}

impl Decoded {
    /// Whether the file's bytes are the text's own.
    pub fn is_plain(&self) -> bool {
        self.encoding == UTF_8 && !self.has_mark
    }

    /// Whether the file may well be in another encoding: it is not UTF-8 and declares nothing, or
    /// it declares one that it was not read in.
    pub fn is_guessed(&self) -> bool {
        match Declaration::find(&self.text) {
            _ if self.has_mark || self.is_utf16() => false,
            Some(declaration) => declaration.encoding() != Some(self.encoding),
            None => self.encoding != UTF_8,
        }
    }

    pub fn is_utf16(&self) -> bool {
        self.encoding == UTF_16LE || self.encoding == UTF_16BE
    }

    /// `text` as this file would hold it. `None` when its encoding lacks one of the characters.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let text = [if self.has_mark { "\u{FEFF}" } else { "" }, text].concat();
        if self.encoding == UTF_16LE {
            return Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        }
        if self.encoding == UTF_16BE {
            return Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        let (bytes, _, has_gaps) = self.encoding.encode(&text);
        (!has_gaps).then(|| bytes.into_owned())
    }
}

impl<'a> Declaration<'a> {
    /// The declaration at the start of `text`, unless it is of UTF-8.
    pub fn find(text: &'a str) -> Option<Self> {
        let declaration = Self::in_xml(text).or_else(|| Self::in_comment(text))?;
        let label = declaration.label.to_ascii_lowercase();
        (!label.replace(['-', '_'], "").starts_with("utf8")).then_some(declaration)
    }

    /// Whether the UTF-8 of `text` would mean something else in the declared encoding.
    pub fn misreads(&self, text: &str) -> bool {
        let label = self.label.to_ascii_lowercase();
        !text.is_ascii() || ["utf", "ucs", "iso-10646"].iter().any(|wide| label.starts_with(wide))
    }

    /// `text` with the declaration out of effect, and every offset as it was. To declare UTF-8
    /// instead would draw findings of its own.
    pub fn masked(&self, text: &str) -> String {
        let mut masked = text.to_owned();
        masked.replace_range(self.range.clone(), &" ".repeat(self.range.len()));
        masked
    }

    fn in_xml(text: &'a str) -> Option<Self> {
        let header = &text[..text.starts_with("<?xml").then(|| text.find("?>"))??];
        let start = header.find("encoding")?;
        let open = start + header[start..].find(['"', '\''])? + 1;
        let close = open + header[open..].find(['"', '\''])?;
        let range = start..close + 1;
        (!header[range.clone()].contains(['\n', '\r']))
            .then(|| Self { label: &header[open..close], range })
    }

    fn in_comment(text: &'a str) -> Option<Self> {
        let mut line_start = 0;
        for line in text.split_inclusive('\n').take(2) {
            let is_comment = line.trim_start().starts_with('#');
            for (at, word) in line.match_indices("coding").filter(|_| is_comment) {
                let sign = at + word.len();
                let rest = line[sign..].strip_prefix([':', '=']).unwrap_or_default();
                let is_in_label = |c: char| c.is_ascii_alphanumeric() || "-_.".contains(c);
                let mut words = rest.trim_start_matches([' ', '\t']).split(|c| !is_in_label(c));
                if let Some(label) = words.next().filter(|label| !label.is_empty()) {
                    let range = line_start + sign..line_start + sign + 1;
                    return Some(Self { label, range });
                }
            }
            line_start += line.len();
        }
        None
    }

    /// `None` for a label that lintmux does not know.
    pub fn encoding(&self) -> Option<&'static Encoding> {
        let label = self.label.to_ascii_lowercase().replace('_', "-");
        let label = match label.as_str() {
            "cp932" => "shift-jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            "latin-2" => "latin2",
            "latin-9" | "latin9" => "l9",
            other => other,
        };
        Encoding::for_label_no_replacement(label.as_bytes())
    }
}

/// The declared code page, if the bytes survive the way there and back.
fn code_page(bytes: &[u8]) -> &'static Encoding {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]);
    let is_lossless = |encoding: &&'static Encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        text.is_some_and(|text| encoding.encode(&text).0 == bytes)
    };
    Declaration::find(&start)
        .and_then(|declaration| declaration.encoding())
        .filter(is_lossless)
        .unwrap_or(WINDOWS_1252)
}

/// Source code is mostly ASCII, so in UTF-16 most units have a zero in the same half.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(1024)];
    if !bytes.len().is_multiple_of(2) || !sample.contains(&0) {
        return None;
    }
    let units = sample.chunks_exact(2);
    if units.clone().any(|unit| unit == [0, 0]) {
        return None;
    }
    let mostly_zero =
        |half: usize| units.clone().filter(|unit| unit[half] == 0).count() * 4 > sample.len();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find_map(|(half, encoding)| mostly_zero(half).then_some(encoding))
}
