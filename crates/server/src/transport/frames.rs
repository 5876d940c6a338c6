//! Splits the input into message bodies, finding its feet again after junk.

use std::io::{self, BufRead, Read};

const MAX_BODY: u64 = 128 << 20;
const MAX_HEADER_LINE: u64 = 8 << 10;
const LENGTH_HEADER: &str = "content-length:";

#[derive(Debug, PartialEq, Eq)]
pub enum Frame {
    Body(Vec<u8>),
    /// Its body has been read past.
    Oversized,
}

/// `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Frame>> {
    let Some(length) = read_headers(input)? else {
        return Ok(None);
    };
    let mut body = input.take(length);
    if length > MAX_BODY {
        io::copy(&mut body, &mut io::sink())?;
        return Ok(Some(Frame::Oversized));
    }
    let mut bytes = Vec::new();
    body.read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 == length).then_some(Frame::Body(bytes)))
}

fn read_headers(input: &mut impl BufRead) -> io::Result<Option<u64>> {
    let mut length = None;
    let mut line = Vec::new();
    loop {
        if input.take(MAX_HEADER_LINE).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        if !line.ends_with(b"\n") {
            // The end of a long run of junk may be the start of a header.
            line.drain(..line.len().saturating_sub(64));
            continue;
        }
        let text = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if text.trim().is_empty() && length.is_some() {
            return Ok(length);
        }
        // After a wrong length, the header follows the rest of a body on the same line.
        if let Some((_, number)) = text.rsplit_once(LENGTH_HEADER) {
            length = number.trim().parse().ok();
        }
        line.clear();
    }
}
