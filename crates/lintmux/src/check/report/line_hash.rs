//! `primaryLocationLineHash`, the only fingerprint that GitHub's code scanning reads.
//!
//! Its `upload-sarif` action works the value out too, and warns of each one that differs.

use std::collections::HashMap;

/// How many UTF-16 units count, from the start of a line on.
const WINDOW: usize = 100;
const BASE: u64 = 37;
const END_OF_FILE: u16 = 0xFFFF;

/// For each line its hash, and how many lines up to it have that hash.
pub struct LineHashes(Vec<(u64, usize)>);

impl LineHashes {
    pub fn new(text: &str) -> Self {
        let text = text.replace("\r\n", "\n").replace('\r', "\n").replace([' ', '\t'], "");
        let mut units = Vec::from_iter(text.encode_utf16().chain([END_OF_FILE]));
        let starts = 0..units.len();
        units.extend([0; WINDOW]);
        let mut counts = HashMap::new();
        let hash_from = |start: usize| {
            let add = |hash: u64, unit: &u16| hash.wrapping_mul(BASE).wrapping_add((*unit).into());
            let hash = units[start..start + WINDOW].iter().fold(0, add);
            (hash, *counts.entry(hash).and_modify(|count| *count += 1).or_insert(1))
        };
        let starts_line = |at: &usize| *at == 0 || units[at - 1] == u16::from(b'\n');
        Self(starts.filter(starts_line).map(hash_from).collect())
    }

    /// `line` counts from 0.
    pub fn of(&self, line: usize) -> String {
        let (hash, count) = self.0[line];
        format!("{hash:x}:{count}")
    }
}
