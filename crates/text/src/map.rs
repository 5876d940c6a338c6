//! A text that was derived from another for a tool to read, and the way back from it.

use std::sync::Arc;

use crate::{Edit, Text, apply, difference, follow, overlap};

#[derive(Clone, Debug)]
pub struct TextMap {
    pub original: Arc<Text>,
    pub derived: Arc<Text>,
    /// The edits that turn the derived text into the original.
    pub back: Vec<Edit>,
}

impl TextMap {
    /// The map of the text that `edits` make of `original`.
    pub fn new(original: Arc<Text>, edits: &[Edit]) -> Self {
        let (mut removed, mut added) = (0, 0);
        let invert = |Edit { range, text }: &Edit| {
            let start = range.start + added - removed;
            (removed, added) = (removed + range.len(), added + text.len());
            Edit { range: start..start + text.len(), text: original[range.clone()].to_owned() }
        };
        let back = edits.iter().map(invert).collect();
        let derive = || Arc::new(Text::new(apply(&original, edits)));
        Self { derived: if edits.is_empty() { original.clone() } else { derive() }, original, back }
    }

    /// The same edits in the original. `None` if one changes a part that differs there.
    pub fn edits_back(&self, edits: &[Edit]) -> Option<Vec<Edit>> {
        let back = |Edit { range, text }: &Edit| {
            let is_shared = !self.back.iter().any(|part| overlap(range, &part.range));
            Some(Edit {
                range: follow(range, &self.back).filter(|_| is_shared)?,
                text: text.clone(),
            })
        };
        edits.iter().map(back).collect()
    }

    /// The original, changed as the derived text was to become `new`.
    pub fn text_back(&self, new: &str) -> Option<String> {
        if self.back.is_empty() {
            return Some(new.to_owned());
        }
        Some(apply(&self.original, &self.edits_back(&difference(&self.derived, new))?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn changes_go_back_around_the_parts_that_differ() {
        let original = Arc::new(Text::new("> one\n> two\n".to_owned()));
        let unquote = [0..2, 6..8].map(|range| Edit { range, text: "#".to_owned() });
        let map = TextMap::new(original, &unquote);
        assert_eq!(map.derived.as_str(), "#one\n#two\n");
        assert_eq!(map.text_back("#1\n#two!\n").unwrap(), "> 1\n> two!\n");
        assert_eq!(map.text_back("#one\ntwo\n"), None);
    }
}
