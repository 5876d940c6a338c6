//! The word under the cursor.

use std::ops::Range;

use unicode_width::UnicodeWidthChar;

use crate::Text;

/// Scripts that are written without spaces change where a word does.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Script {
    Spaced,
    Hiragana,
    Katakana,
    Han,
}

/// The word that holds `offset` or ends there. `extra` characters count as letters of any script.
pub fn word_at(text: &Text, offset: usize, extra: &str) -> Option<Range<usize>> {
    let line = text.line_around(offset);
    let offset = offset.min(line.end);
    let (before, after) = (text.get(line.start..offset)?, text.get(offset..line.end)?);
    let joins = |c: char| extra.contains(c) || (c.width() == Some(0) && !c.is_control());
    let own = script(after.trim_start_matches(joins).chars().next())
        .or_else(|| script(before.trim_end_matches(joins).chars().next_back()));
    let belongs = |c: char| joins(c) || (own.is_some() && script(Some(c)) == own);
    let start = line.start + before.trim_end_matches(belongs).len();
    let end = line.end - after.trim_start_matches(belongs).len();
    (start < end).then_some(start..end)
}

fn script(character: Option<char>) -> Option<Script> {
    Some(match character.filter(|c| c.is_alphanumeric())? {
        '\u{3040}'..='\u{309f}' => Script::Hiragana,
        '\u{30a0}'..='\u{30ff}' | '\u{ff66}'..='\u{ff9f}' => Script::Katakana,
        '々' | '\u{3400}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{20000}'..='\u{3ffff}' => {
            Script::Han
        }
        _ => Script::Spaced,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_word_at_the_bar() {
        for (marked, extra, expected) in [
            ("one t|wo_2 three", "_", Some("two_2")),
            ("one |_two", "_", Some("_two")),
            ("one|(two)", "_", Some("one")),
            ("one|\r\ntwo", "_", Some("one")),
            ("a-b|-c.d", "-", Some("a-b-c")),
            ("a_|b", "", Some("b")),
            ("😀cafe\u{301}|s", "_", Some("cafe\u{301}s")),
            ("これは辞|書です", "_", Some("辞書")),
            ("a |>>= b", ">=", Some(">>=")),
            ("a | b", "_", None),
            ("a |+ b", "_", None),
            ("|", "_", None),
        ] {
            let text = Text::new(marked.replace('|', ""));
            let word = word_at(&text, marked.find('|').unwrap(), extra);
            assert_eq!(word.map(|word| &text[word]), expected, "{marked}");
        }
    }
}
