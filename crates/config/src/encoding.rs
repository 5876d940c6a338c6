//! Turns a file's bytes into text, however an editor saved it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Debug)]
pub struct Decoded {
    /// Without a byte-order mark.
    pub text: String,
    pub encoding: &'static Encoding,
    pub has_mark: bool,
}

/// Goes by the byte-order mark, then by the zero bytes of UTF-16. Whatever is then not UTF-8 is
/// read as Windows-1252, which gives every byte a character and so loses nothing.
pub fn decode(bytes: Vec<u8>) -> Decoded {
    let (encoding, mark, bytes) = match Encoding::for_bom(&bytes) {
        Some((encoding, mark)) => (encoding, mark, bytes),
        None => match unmarked_utf16(&bytes) {
            Some(encoding) => (encoding, 0, bytes),
            None => match String::from_utf8(bytes) {
                Ok(text) => {
                    return Decoded {
                        text,
                        encoding: UTF_8,
                        has_mark: false,
                    };
                }
                Err(error) => (WINDOWS_1252, 0, error.into_bytes()),
            },
        },
    };
    let text = encoding
        .decode_without_bom_handling(&bytes[mark..])
        .0
        .into_owned();
    Decoded {
        text,
        encoding,
        has_mark: mark > 0,
    }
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
