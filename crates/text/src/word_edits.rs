//! The edits from a buffer to a tool's new text for it. An editor moves the cursor, folds and marks
//! that lie inside an edit, so these leave alone every word that stays.

use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag};

use crate::{Edit, difference};

/// After this long the edits that are left stay as large as whole lines.
const REFINE_TIME: Duration = Duration::from_millis(300);

/// Each line end that stays is kept as it is in `old`, and new ones are those of most of its lines.
pub fn word_edits(old: &str, new: &str) -> Vec<Edit> {
    let ending = usual_line_end(old);
    let with_feeds = |text: &str| match ending {
        "\r" => text.replace("\r\n", "\n").replace('\r', "\n"),
        _ => text.replace("\r\n", "\n"),
    };
    // Where the `\n` of each `\r\n` is once the `\r`s are gone.
    let pairs: Vec<usize> =
        (old.match_indices("\r\n").enumerate()).map(|(earlier, (at, _))| at - earlier).collect();
    let real = |offset: usize| offset + pairs.partition_point(|pair| *pair < offset);

    let (old, new) = (with_feeds(old), with_feeds(new));
    // Neovim has no place after the last line end, and adds a blank line to what is put there.
    let shortened = old.strip_suffix('\n').zip(new.strip_suffix('\n'));
    let (old, new) = shortened.unwrap_or((&old, &new));
    let deadline = Instant::now() + REFINE_TIME;
    let mut edits = Vec::new();
    for edit in difference(old, new) {
        refine(old, edit, deadline, &mut edits);
    }
    for edit in &mut edits {
        edit.range = real(edit.range.start)..real(edit.range.end);
        edit.text = edit.text.replace('\n', ending);
    }
    edits
}

fn usual_line_end(text: &str) -> &'static str {
    let (feeds, pairs) = (text.matches('\n').count(), text.matches("\r\n").count());
    match () {
        () if pairs * 2 > feeds => "\r\n",
        () if feeds == 0 && text.contains('\r') => "\r",
        () => "\n",
    }
}

/// Splits `edit` around the words that it would only put back.
fn refine(old: &str, edit: Edit, deadline: Instant, edits: &mut Vec<Edit>) {
    if edit.range.is_empty() || edit.text.is_empty() || Instant::now() > deadline {
        return push(edits, edit);
    }
    let (from, to) = (tokens(&old[edit.range.clone()]), tokens(&edit.text));
    let length = |tokens: &[&str]| tokens.iter().map(|token| token.len()).sum::<usize>();
    let (mut old_at, mut new_at) = (edit.range.start, 0);
    let operations =
        similar::capture_diff_slices_deadline(Algorithm::Myers, &from, &to, Some(deadline));
    for operation in operations {
        let (tag, removed, added) = operation.as_tag_tuple();
        let (old_end, new_end) = (old_at + length(&from[removed]), new_at + length(&to[added]));
        if tag != DiffTag::Equal {
            let text = edit.text[new_at..new_end].to_owned();
            let range = old_at..old_end;
            push(edits, Edit { range, text });
        }
        (old_at, new_at) = (old_end, new_end);
    }
}

/// Edits that touch are joined, because editors disagree on the order of two at one place.
fn push(edits: &mut Vec<Edit>, edit: Edit) {
    match edits.last_mut() {
        Some(last) if last.range.end == edit.range.start => {
            last.range.end = edit.range.end;
            last.text.push_str(&edit.text);
        }
        _ => edits.push(edit),
    }
}

/// Words, runs of blanks, and single marks. Blanks go by runs so that a long indent cannot
/// outweigh the words beside it.
fn tokens(text: &str) -> Vec<&str> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut tokens = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let length = match first {
            _ if is_word(first) => rest.find(|c| !is_word(c)),
            _ if first.is_whitespace() => rest.find(|c: char| !c.is_whitespace()),
            _ => Some(first.len_utf8()),
        };
        let (token, after) = rest.split_at(length.unwrap_or(rest.len()));
        tokens.push(token);
        rest = after;
    }
    tokens
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Columns, Text, apply};

    /// xorshift, so that a failure can be repeated from its seed.
    struct Random(u64);

    impl Random {
        fn below(&mut self, bound: usize) -> usize {
            self.0 ^= self.0 << 13;
            self.0 ^= self.0 >> 7;
            self.0 ^= self.0 << 17;
            (self.0 % bound as u64) as usize
        }

        /// A text, and one that is much like it.
        fn texts(&mut self, pieces: &[&'static str]) -> (String, String) {
            let (mut old, mut new) = (String::new(), String::new());
            for _ in 0..self.below(60) {
                let piece = pieces[self.below(pieces.len())];
                match self.below(6) {
                    0 => old.push_str(piece),
                    1 => new.push_str(piece),
                    _ => [&mut old, &mut new].iter_mut().for_each(|text| text.push_str(piece)),
                }
            }
            (old, new)
        }
    }

    const PIECES: &[&str] =
        &["a", "word", "é", "😀", "語", " ", "  ", "\t", "(", ",", "\n", "\n", "\n\n"];

    /// Applies the edits by line and UTF-16 column, as an editor does.
    fn formatted(old: &str, new: &str) -> String {
        let (text, edits) = (Text::new(old.to_owned()), word_edits(old, new));
        assert!(edits.is_sorted_by(|a, b| a.range.end < b.range.start));
        for offset in edits.iter().flat_map(|e| [e.range.start, e.range.end]) {
            let position = text.position(offset, Columns::Utf16);
            assert_eq!(text.offset(position, Columns::Utf16), offset, "{old:?}");
        }
        apply(old, &edits)
    }

    #[test]
    fn edits_reproduce_the_output_in_the_buffers_line_ends() {
        for seed in 1..3000 {
            let (old, new) = Random(seed).texts(PIECES);
            let old = old + "\n";
            for ours in ["\n", "\r\n", "\r"] {
                for theirs in ["\n", "\r\n"] {
                    let result = formatted(&old.replace('\n', ours), &new.replace('\n', theirs));
                    assert_eq!(result, new.replace('\n', ours), "seed {seed}");
                }
            }
        }
    }

    #[test]
    fn edits_reproduce_the_output_among_mixed_line_ends() {
        let pieces = [PIECES, &["\r\n", "\r\n", "\rx"]].concat();
        for seed in 1..3000 {
            let (old, new) = Random(seed).texts(&pieces);
            let old = old + "\n";
            let plain = |text: &str| text.replace("\r\n", "\n");
            assert_eq!(plain(&formatted(&old, &new)), plain(&new), "seed {seed}");
            assert_eq!(word_edits(&old, &plain(&old)), [], "seed {seed}");
        }
    }

    #[test]
    fn lines_are_added_before_the_last_line_end() {
        let expected = Edit { range: 1..1, text: "\r\nb".to_owned() };
        assert_eq!(word_edits("a\r\n", "a\nb\n"), [expected]);
    }

    #[test]
    fn words_that_stay_are_not_touched() {
        let old = "call(first,second,   third)\nend\n";
        let edits = word_edits(old, "call(\n    first,\n    second,\n    third,\n)\nend\n");
        let removed: String = edits.iter().map(|edit| &old[edit.range.clone()]).collect();
        assert_eq!(removed.trim(), "");
    }
}
