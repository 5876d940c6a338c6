//! Names a finding so that a CI service knows it again in a later commit.

use std::collections::HashMap;

use blake3::{Hash, Hasher};
use lintmux_text::Columns;

use super::entry::Entry;

#[derive(Default)]
pub struct Fingerprints<'a> {
    /// How many findings so far were alike in all but their place.
    twins: HashMap<Hash, u64>,
    /// The last line that was hashed. A minified one may have thousands of findings.
    line: Option<(&'a str, Hash)>,
}

impl<'a> Fingerprints<'a> {
    /// It rests on the file's name, the tool, the rule and the line's text without spaces, and on
    /// the order among twins. A message counts only for want of a rule, and then without its
    /// digits, as they may be another line's number.
    pub fn next(&mut self, entry: &Entry<'a>) -> String {
        let finding = entry.finding;
        let words = || finding.message.replace(|c: char| c.is_ascii_digit(), "");
        let kind = finding.rule.clone().unwrap_or_else(words);
        let mut hasher = Hasher::new();
        for part in [entry.name, &finding.tool.name, &kind] {
            hasher.update(part.as_bytes()).update(&[0]);
        }
        // So that `--show-suppressed` changes no other finding's.
        hasher.update(&[entry.is_suppressed.into()]);
        hasher.update(self.hash_line(entry).as_bytes());
        let count = self.twins.entry(hasher.finalize()).or_default();
        *count += 1;
        hasher.update(&count.to_le_bytes()).finalize().to_hex()[..32].to_owned()
    }

    fn hash_line(&mut self, entry: &Entry<'a>) -> Hash {
        let text = &entry.file.document.text;
        let lines = text.lines_by(entry.line_ends);
        let start = lines.position(entry.finding.range.start, Columns::Bytes);
        let line = &text[lines.line(start.line).unwrap_or_default()];
        let known = self.line.filter(|(last, _)| std::ptr::eq(*last, line));
        let hash = || (line, blake3::hash(String::from_iter(line.split_whitespace()).as_bytes()));
        self.line.insert(known.unwrap_or_else(hash)).1
    }
}
