//! A length of text in each unit.

use crate::Columns;

/// How much text lies before a checkpoint.
#[derive(Clone, Copy, Debug, Default)]
pub struct Count {
    pub bytes: usize,
    pub chars: usize,
    utf16: usize,
}

impl Count {
    pub fn add(&mut self, c: char) {
        self.bytes += c.len_utf8();
        self.chars += 1;
        self.utf16 += c.len_utf16();
    }

    pub fn get(self, unit: Columns) -> usize {
        match unit {
            Columns::Bytes => self.bytes,
            Columns::Chars | Columns::Display => self.chars,
            Columns::Utf16 => self.utf16,
        }
    }
}
