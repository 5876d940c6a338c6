//! Edits and positions, against plain and slow ways to work out the same.

use std::ops::Range;

use fastrand::Rng;
use lintmux_engine::{Edit, Position, Text};
use lintmux_text::{Columns, apply, difference, follow};

const PARTS: &[&str] = &[
    "a", "b", "word ", "\t", "\n", "\n", "\r\n", "\r", "é", "è", "漢", "😀", "😁", "e\u{301}",
    "\u{feff}", "\u{2028}",
];

#[test]
fn a_difference_turns_one_text_into_the_other() {
    let mut random = crate::random();
    for round in 0..5000 {
        let old = text(&mut random, 40);
        let new = match round % 2 {
            0 => text(&mut random, 40),
            _ => apply(&old, &edits(&mut random, &old)),
        };
        let found = difference(&old, &new);
        assert_eq!(apply(&old, &found), new, "{old:?}");
        for edit in found {
            let Range { start, end } = edit.range;
            assert_ne!(old[start..end], edit.text, "{old:?} {new:?}");
            assert!(
                !splits_line_end(&old, start) && !splits_line_end(&old, end),
                "{old:?} {new:?}"
            );
        }
    }
}

#[test]
fn a_range_follows_its_text() {
    let mut random = crate::random();
    for _ in 0..10_000 {
        let old = text(&mut random, 30);
        let edits = edits(&mut random, &old);
        let new = apply(&old, &edits);
        let ends = offsets(&mut random, &old, 2);
        let range = ends[0]..ends[1];
        let context = format!("{old:?} {range:?} {edits:?}");

        let moved = follow(&range, &edits);
        let reaches = |edit: &Edit| edit.range.start < range.end && range.start < edit.range.end;
        let survives = |at: usize| !edits.iter().any(|edit| edit.range.contains(&at));
        match moved.clone() {
            Some(moved) if edits.iter().any(reaches) => {
                assert!(new.get(moved).is_some(), "{context}")
            }
            Some(moved) => assert_eq!(new[moved], old[range.clone()], "{context}"),
            None => assert!(!range.is_empty() && !range.clone().any(survives), "{context}"),
        }
        #[expect(deprecated, reason = "a release offered it")]
        if let Some(untouched) = lintmux_engine::text::follow_untouched(&range, &edits, &old) {
            assert_eq!(new[untouched.clone()], old[range], "{context}");
            assert_eq!(Some(untouched), moved, "{context}");
        }
    }
}

#[test]
fn positions_are_right_and_round_trip() {
    let mut random = crate::random();
    for round in 0..300 {
        // Some have lines long enough to hold many checkpoints.
        let string = match round % 3 {
            0 => text(&mut random, 400).replace(['\n', '\r'], ""),
            _ => text(&mut random, 100),
        };
        let text = Text::new(string.clone());
        for offset in offsets(&mut random, &string, 20)
            .into_iter()
            .filter(|at| !splits_line_end(&string, *at))
        {
            let before = string[..offset].replace("\r\n", "\n").replace('\r', "\n");
            let (line, start) = (before.matches('\n').count(), before.rsplit('\n').next().unwrap());
            for (unit, column) in [
                (Columns::Bytes, start.len()),
                (Columns::Chars, start.chars().count()),
                (Columns::Utf16, start.encode_utf16().count()),
            ] {
                let position = Position { line, column };
                assert_eq!(text.position(offset, unit), position, "{string:?} {offset} {unit:?}");
                assert_eq!(text.offset(position, unit), offset, "{string:?} {position:?} {unit:?}");
            }
        }
    }
}

#[test]
fn any_position_is_clamped_into_the_text() {
    let mut random = crate::random();
    for _ in 0..5000 {
        let text = Text::new(text(&mut random, 20));
        let mut number = || {
            if random.u8(..8) == 0 { usize::MAX } else { random.usize(..12) }
        };
        let (position, offset) = (Position { line: number(), column: number() }, number());
        for unit in [Columns::Bytes, Columns::Chars, Columns::Utf16, Columns::Display] {
            let at = text.offset(position, unit);
            assert!(
                text.is_char_boundary(at) && !splits_line_end(&text, at),
                "{text:?} {position:?}"
            );
            assert_eq!(text.line_of(at), position.line.min(text.line_count() - 1));
            assert!(text.position(offset, unit).line < text.line_count());
        }
    }
}

#[cfg(unix)]
#[test]
fn any_path_round_trips_through_its_uri() {
    use std::path::Path;

    use lintmux_engine::paths;

    let mut random = crate::random();
    for _ in 0..2000 {
        let name = (0..random.usize(..20)).map(|_| random.u8(1..)).filter(|byte| *byte != b'/');
        let name =
            lintmux_engine::platform::bytes_to_os(b"x".iter().copied().chain(name).collect());
        let path = Path::new("/a b").join(name);
        assert_eq!(paths::from_uri(&paths::to_uri(&path)), Some(path));
    }
}

fn text(random: &mut Rng, most: usize) -> String {
    crate::mixture(random, PARTS, most).concat()
}

/// In order, and none inside a character.
fn offsets(random: &mut Rng, text: &str, count: usize) -> Vec<usize> {
    let all: Vec<usize> = (0..=text.len()).filter(|at| text.is_char_boundary(*at)).collect();
    let mut chosen: Vec<usize> = (0..count).map(|_| all[random.usize(..all.len())]).collect();
    chosen.sort_unstable();
    chosen
}

fn edits(random: &mut Rng, old: &str) -> Vec<Edit> {
    let count = random.usize(..4);
    let ends = offsets(random, old, 2 * count);
    let edit =
        |ends: &[usize]| Edit { range: ends[0]..ends[random.usize(..2)], text: text(random, 3) };
    ends.chunks(2).map(edit).collect()
}

fn splits_line_end(text: &str, at: usize) -> bool {
    text[..at].ends_with('\r') && text[at..].starts_with('\n')
}
