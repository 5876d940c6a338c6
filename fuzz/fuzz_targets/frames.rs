//! The input is what an editor sends. The modules are private, so they are built in here.

#![no_main]

#[path = "../../crates/server/src/transport/frames.rs"]
mod frames;
#[path = "../../crates/server/src/transport/json.rs"]
mod json;

use frames::Frame;
use serde_json::Value;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut input = bytes;
    while let Some(frame) = frames::read(&mut input).unwrap() {
        if let Frame::Body(body) = frame {
            assert!(body.len() < bytes.len());
        }
    }

    // Whatever a body holds, it comes back whole, and so does the next.
    let header = format!("Content-Length: {}\r\n\r\n", bytes.len());
    let twice = [header.as_bytes(), bytes].concat().repeat(2);
    let mut input = twice.as_slice();
    for expected in [Some(bytes), Some(bytes), None] {
        let expected = expected.map(|body| Frame::Body(body.to_vec()));
        assert_eq!(frames::read(&mut input).unwrap(), expected);
    }

    // Repair leaves good JSON alone, and saves a string whatever bytes it holds.
    if let (Ok(repaired), Ok(plain)) =
        (json::read(bytes.to_vec()), serde_json::from_slice::<Value>(bytes))
    {
        assert_eq!(repaired, plain);
    }
    if !bytes.contains(&b'"') && !bytes.contains(&b'\\') {
        assert!(json::read([b"\"", bytes, b"\""].concat()).unwrap().is_string());
    }
});
