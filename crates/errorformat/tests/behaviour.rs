//! What the recorded cases cannot show: the extensions, streaming, errors and limits.

use std::path::Path;

use lintmux_errorformat::{Dialect, Entry, Errorformat, split_option};

fn parse_in(dialect: Dialect, patterns: &[&str], text: &str) -> Vec<Entry> {
    Errorformat::new(patterns, dialect).unwrap().parse(text, Path::new("."))
}

fn parse(patterns: &[&str], text: &str) -> Vec<Entry> {
    parse_in(Dialect::Vim, patterns, text)
}

fn texts(entries: &[Entry]) -> Vec<&str> {
    entries.iter().map(|entry| entry.text.as_str()).collect()
}

#[test]
fn a_printed_zero_differs_from_no_number() {
    let entries = parse(&["%l:%c %m", "%l %m"], "0:0 zero\n3 none\n99999999999 huge\n");
    let positions: Vec<_> = entries.iter().map(|entry| (entry.lnum, entry.col)).collect();
    assert_eq!(positions, [(Some(0), Some(0)), (Some(3), None), (Some(u32::MAX), None)]);
}

#[test]
fn an_empty_pointer_is_column_one_in_both_dialects() {
    for dialect in [Dialect::Vim, Dialect::Reviewdog] {
        let entry = &parse_in(dialect, &["%E%l: %m", "%Z%p^"], "1: a\n^\n")[0];
        assert_eq!((entry.col, entry.vcol), (Some(1), true));
        assert_eq!(entry.lines, ["1: a", "^"]);
    }
}

#[test]
fn the_last_of_a_repeated_item_wins() {
    assert_eq!(texts(&parse(&["title=%m,line=%l::%m"], "title=T1,line=2::body")), ["body"]);
}

#[test]
fn any_item_may_follow_any_prefix() {
    let entries = parse(&["%-P%f (%n problems)", "%l %m"], "a.c (2 problems)\n1 x\n");
    assert_eq!(entries[0].filename, "a.c");
}

#[test]
fn percent_question_makes_an_item_optional_or_a_repeat_lazy() {
    let entries = parse(&["%l:%c%?:%m"], "1:2:a\n3::b\n");
    assert_eq!([entries[0].col, entries[1].col], [Some(2), None]);
    assert_eq!(texts(&parse(&["%.%#%?: %m"], "a: b: c")), ["b: c"]);
}

#[test]
fn a_space_free_name_wins_in_the_same_pattern() {
    let entries = parse(&[r"%\%%(in %\)%\{-}%f:%l %m"], "in a.c:1 x\nmy b.c:2 y\n");
    assert_eq!([&entries[0].filename, &entries[1].filename], ["a.c", "my b.c"]);
}

#[test]
fn a_later_pattern_without_a_file_does_not_beat_a_name_with_a_space() {
    assert_eq!(parse(&["%f:%l: %m", "%m"], "my a.c:1: x")[0].filename, "my a.c");
}

#[test]
fn the_reviewdog_dialect_has_gos_syntax() {
    let matches = |pattern: &str, line| {
        !parse_in(Dialect::Reviewdog, &[&format!("%+G{pattern}")], line).is_empty()
    };
    for (pattern, yes, no) in [
        ("error", "error", "ERROR"),
        ("errors?", "error", "errors?"),
        (r"%*\d", "12", "١٢"),
        (r"%*\w", "a_1", "é"),
        (r"%*[\d\s]", "1 2", "d"),
        (r"%*[a&&b[]", "a&[", "c"),
        (r"%\pL%\p\{Greek}", "aβ", "ab"),
        (r"a\{,2}", "a{,2}", "aa"),
        (r"%\<a%\>", "<a>", "a"),
        (r"%\Q%.%\E%\101", ".A", "xA"),
        (r"\(?P<word>a\|b\)\+c", "abc", "c"),
    ] {
        assert!(matches(pattern, yes), "{pattern} should match {yes}");
        assert!(!matches(pattern, no), "{pattern} should not match {no}");
    }
}

#[test]
fn the_reviewdog_dialect_fills_fields_as_reviewdog_does() {
    let patterns = [r"%E\(a\|b\) %l\(:%c\)? %s", "%C %m"];
    let entry = &parse_in(Dialect::Reviewdog, &patterns, "b 3 x.y\n first\n")[0];
    assert_eq!((entry.lnum, entry.col), (Some(3), None));
    assert_eq!((entry.pattern.as_str(), entry.text.as_str()), (r"^x\.y$", "first"));
}

#[test]
fn entries_are_released_as_soon_as_nothing_can_add_to_them() {
    let format =
        Errorformat::new(&["%E%l: %m", "%Zend", "%l! %m", "%-G#%.%#"], Dialect::Vim).unwrap();
    let mut parser = format.parser(Path::new("."));
    let mut push = |line| (parser.push(line), parser.take().len());
    assert_eq!(push("1! single"), (Some(2), 1));
    assert_eq!(push("2: opens\r\n"), (Some(0), 0));
    assert_eq!(push("3: opens the next"), (Some(0), 1));
    assert_eq!(push("end"), (Some(1), 1));
    assert_eq!(push("end"), (None, 0));
    assert_eq!(push("4: opens"), (Some(0), 0));
    assert_eq!(push("# mutes the rest"), (Some(3), 1));
    assert_eq!(push("5: open at the end"), (Some(0), 0));
    assert_eq!(texts(&parser.finish()), ["open at the end"]);
}

#[test]
fn invalid_entries_are_kept_on_request() {
    let format = Errorformat::new(&["%l: %m", "%-G#%.%#"], Dialect::Vim).unwrap();
    let mut parser = format.parser(Path::new(".")).keep_invalid();
    for line in ["banner", "# dropped", "1: found"] {
        parser.push(line);
    }
    let entries = parser.finish();
    assert_eq!(texts(&entries), ["banner", "found"]);
    assert_eq!([entries[0].valid, entries[1].valid], [false, true]);
}

#[test]
fn an_option_splits_at_unescaped_commas() {
    assert_eq!(split_option(r"a\,b,  c\\,,\ d,"), [r"a\,b", r"c\\", "", r"\ d"]);
    assert!(split_option("").is_empty());
}

#[test]
fn an_error_points_at_its_cause() {
    use Dialect::{Reviewdog, Vim};
    for (dialect, before, rest, cause) in [
        (Vim, "é%f:", "%y", "`%y` is not an errorformat item"),
        (Vim, "%m 100", "%", "ends in `%`"),
        (Vim, "", "%-x", "one of the prefixes"),
        (Vim, "%l ", "%*d", "`%*` must be followed by"),
        (Vim, "%l ", "%*[a-z %m", "no closing `]`"),
        (Vim, "%*[", "z-a]", "runs backwards"),
        (Vim, "%l ", r"%\%%(a %m", "no closing"),
        (Vim, "%l a", r"%\) %m", "closes no group"),
        (Vim, "a%#", "%#", "nothing that can be repeated"),
        (Vim, "a", r"%\{x}", "a count is written"),
        (Vim, "", r"%.%\{99999}%\%%(%.%\{999}%\)%\{999}", "too large"),
        (Reviewdog, "%l ", r"\(a %m", "unclosed group"),
        (Reviewdog, "%l ", r"%\h", "unrecognized escape"),
    ] {
        let error = Errorformat::new(&["%m", &format!("{before}{rest}")], dialect).unwrap_err();
        assert_eq!((error.pattern, error.offset), (1, before.len()), "{before}{rest}");
        assert!(error.to_string().contains(cause), "{before}{rest}: {error}");
    }
}

#[test]
fn deep_nesting_is_an_error_and_not_a_crash() {
    for (dialect, opening) in
        [(Dialect::Vim, r"%\("), (Dialect::Vim, r"%\%%["), (Dialect::Reviewdog, r"\(")]
    {
        assert!(Errorformat::new(&[opening.repeat(100_000)], dialect).is_err());
    }
}

/// Most patterns are compiled on first use, where a debug build asserts that this works.
#[test]
fn any_pattern_is_either_refused_or_runs() {
    let pieces: Vec<_> = r"%f %l %m %r %p %t %E %P %- %+ %? %# %. %[ ] %^ %$ %\ \ %% %* %> ( ) | { } 2 , - @ < = ! & _ v V z d k é [ : 1"
        .split(' ')
        .collect();
    let mut seed = 1_u64;
    let mut pick = || {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let index = (seed >> 33) as usize % (pieces.len() + 12);
        pieces.get(index).copied().unwrap_or(r"%\")
    };
    let mut accepted = 0;
    for round in 0..6000 {
        let pattern: String = (0..=round % 9).map(|_| pick()).collect();
        let dialect = if round % 4 == 0 { Dialect::Reviewdog } else { Dialect::Vim };
        match Errorformat::new(&[&pattern], dialect) {
            Ok(format) => {
                format.parse("é 1:2 (d)\n\n22\n", Path::new("."));
                accepted += 1;
            }
            Err(error) => assert!(pattern.is_char_boundary(error.offset), "{pattern}"),
        }
    }
    assert!(accepted > 2000, "only {accepted} patterns ran");
}

#[test]
fn endless_backtracking_is_given_up_and_reported() {
    let format =
        Errorformat::new(&[r"%\(%\%%(a%\+a%\@=%\)%\+%\)%\+%\1b", "%m"], Dialect::Vim).unwrap();
    let mut parser = format.parser(Path::new("."));
    for _ in 0..10_000 {
        assert_eq!(parser.push(&"a".repeat(60)), Some(1));
    }
    assert_eq!(parser.exhausted(), [0]);
}

#[test]
fn a_line_of_megabytes_is_kept_whole() {
    let message = "x:".repeat(1 << 20);
    let patterns = [r"%f:%l: %\%%(y%\)%\@=%m", "%f:%l:%c: %m", "%f:%l: %m"];
    let entries = parse(&patterns, &format!("{message}\na.c:1: {message}\n"));
    assert!(texts(&entries) == [message]);
}

#[test]
fn a_rest_that_never_shrinks_ends_the_line() {
    assert_eq!(texts(&parse(&["%l %m", "%O%r"], "loop\n1 next\n")), ["next"]);
}
