//! Reads a config file that is not all UTF-8, and does not say what it is instead.
//!
//! A source file gets no such guess: it has to be written back byte for byte.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use lintmux_text::encoding::{self, Declaration};

use crate::{Origin, Problem};

/// The text, and a warning if a key or a value rests on a guess that may well be wrong.
pub fn read(bytes: &[u8], file: &Origin) -> (String, Option<Problem>) {
    let decoded = encoding::decode(bytes.to_vec());
    let is_declared = Declaration::find(&decoded.text)
        .is_some_and(|declaration| declaration.encoding() == Some(decoded.encoding));
    if decoded.is_utf16() || is_declared || str::from_utf8(bytes).is_ok() {
        return (decoded.text, None);
    }
    let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
    let (text, read_as) = if decoded.encoding == UTF_8 || is_mostly_utf8(bytes) {
        let pieces = bytes.utf8_chunks().flat_map(|chunk| {
            [chunk.valid().to_owned(), in_encoding(WINDOWS_1252, chunk.invalid())]
        });
        (pieces.collect(), WINDOWS_1252)
    } else {
        let guess = guess(bytes);
        let western = in_encoding(WINDOWS_1252, bytes);
        match (looks_western(&western), in_encoding(guess, bytes)) {
            (true, guessed) if guessed == western => return (western, None),
            (true, _) => (western, WINDOWS_1252),
            (false, guessed) => (guessed, guess),
        }
    };
    let warning = first_odd_byte(bytes).map(|(line, column)| {
        Origin { line, column, ..file.clone() }.warning(format!(
            "this is not UTF-8, and was read as {}; save the file as UTF-8, \
             or name its encoding in a first line such as `# coding: cp1251`",
            read_as.name()
        ))
    });
    (text, warning)
}

fn in_encoding(encoding: &'static Encoding, bytes: &[u8]) -> String {
    encoding.decode_without_bom_handling(bytes).0.into_owned()
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}

/// As after text in a code page was pasted into a file of UTF-8. In a code page alone, a few bytes
/// are UTF-8 by chance, but never a whole line's.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let lines = bytes.split(|byte| *byte == b'\n').filter(|line| !line.is_ascii());
    let (good, bad): (Vec<_>, Vec<_>) = lines.partition(|line| str::from_utf8(line).is_ok());
    good.len() >= bad.len()
}

/// A few words are too little for the detector, which then often passes over Windows-1252. In it,
/// another script has long runs of accents, and another Latin alphabet has signs inside its words.
fn looks_western(text: &str) -> bool {
    let characters: Vec<char> = text.chars().collect();
    characters.windows(3).all(|three| {
        let is_sign = !three[1].is_ascii() && !three[1].is_alphabetic();
        let is_in_word = three[0].is_alphabetic() && three[2].is_alphabetic();
        three.iter().any(char::is_ascii) && !(is_sign && is_in_word && !"’–—·´".contains(three[1]))
    })
}

/// The line and column of the first byte that is not UTF-8, outside a comment.
fn first_odd_byte(bytes: &[u8]) -> Option<(u32, u32)> {
    bytes.split(|byte| *byte == b'\n').zip(1..).find_map(|(line, number)| {
        let before = line.utf8_chunks().next().filter(|chunk| !chunk.invalid().is_empty())?.valid();
        let is_comment = before.trim_start().starts_with('#') || before.contains(" # ");
        (!is_comment).then(|| (number, before.chars().count() as u32 + 1))
    })
}
