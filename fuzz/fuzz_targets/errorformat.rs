//! The input is patterns, one a line, then a NUL and a tool's output.

#![no_main]

use std::path::Path;

use lintmux_errorformat::{Dialect, Errorformat, split_option};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = String::from_utf8_lossy(bytes);
    let (patterns, output) = input.split_once('\0').unwrap_or((&input, "a.c:1:2: é\n  ^\n"));
    split_option(patterns);
    let patterns: Vec<&str> = patterns.lines().collect();
    for dialect in [Dialect::Vim, Dialect::Reviewdog] {
        match Errorformat::new(&patterns, dialect) {
            Ok(format) => {
                let entries = format.parse(output, Path::new("/nonexistent"));
                assert!(entries.len() <= output.split('\n').count());
                assert!(entries.iter().all(|entry| entry.valid && !entry.lines.is_empty()));
            }
            Err(error) => assert!(!error.to_string().is_empty()),
        }
    }
});
