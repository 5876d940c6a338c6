//! The input is a command, then a NUL and the value of `${INPUT}`. Nothing is run.
//!
//! The module is built in here, so that the rest of the engine need not be.

#![no_main]

#[allow(dead_code)]
#[path = "../../crates/engine/src/command/mod.rs"]
mod command;

mod platform {
    use std::ffi::OsString;
    use std::os::unix::ffi::OsStringExt;

    #[allow(dead_code)]
    pub enum Shell {
        Posix,
        Cmd,
    }

    pub const SHELL: Shell = Shell::Posix;

    pub fn bytes_to_os(bytes: Vec<u8>) -> OsString {
        OsString::from_vec(bytes)
    }
}

use command::Line;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.splitn(2, |byte| *byte == 0);
    let text = String::from_utf8_lossy(parts.next().unwrap_or_default());
    // No command holds a NUL, so one in a script has come from the value.
    let value = platform::bytes_to_os([b"\0", parts.next().unwrap_or(b"' \"")].concat());
    let values = |name: &str| match name {
        "INPUT" => Some(vec![value.clone()]),
        "INPUTS" => Some(vec![value.clone(); 2]),
        "ARGS" => Some(Vec::new()),
        _ => None,
    };
    command::expand_text(&text, values);
    let Ok(expanded) = command::expand(&text, values) else {
        return;
    };
    assert!(expanded.to_string().len() < 64 << 20);
    match expanded.line {
        Line::Plain(words) => assert!(!words.is_empty() && expanded.variables.is_empty()),
        // Only a quoted here-document has a value written into it.
        Line::Script(script) => {
            assert!(text.contains("<<") || !script.as_encoded_bytes().contains(&0))
        }
    }
});
