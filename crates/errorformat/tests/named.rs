//! Each named format against samples of its tool's output.
//!
//! `named/NAME.txt` holds one or more samples. Each starts with `### real: COMMAND` (recorded from
//! the tool, with the working folder written as `/project`) or `### written: COMMAND` (written from
//! what is known of the tool's format, and never checked against the tool). The output follows,
//! then `### entries` and one line for each entry: `file|line:column-line:column|kind number|text`.

use std::fs;
use std::path::Path;

use lintmux_errorformat::{Dialect, Entry, Errorformat, all_named, named};

#[test]
fn every_format_reads_its_samples() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/named");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), all_named().len());
    for format in all_named() {
        let compiled = Errorformat::new(&format.patterns, Dialect::default()).unwrap();
        let file = fs::read_to_string(folder.join(format!("{}.txt", format.name))).unwrap();
        let file = file.replace("\r\n", "\n");
        let sections: Vec<_> =
            file.split("### ").skip(1).map(|section| section.split_once('\n').unwrap()).collect();
        assert!(!sections.is_empty(), "{} has no sample", format.name);
        for sample in sections.chunks(2) {
            let [(source, output), ("entries", expected)] = sample else {
                panic!("a sample of {} has no entries", format.name);
            };
            assert!(source.starts_with("real: ") || source.starts_with("written: "));
            let actual: Vec<_> = compiled.parse(output, &folder).iter().map(describe).collect();
            assert!(!actual.is_empty(), "{source}");
            assert_eq!(actual, expected.trim_end().lines().collect::<Vec<_>>(), "{source}");
        }
    }
}

#[test]
fn formats_are_sorted_and_found_by_name() {
    assert!(all_named().is_sorted_by(|one, next| one.name < next.name));
    assert_eq!(named("pep8").unwrap().patterns, named("flake8").unwrap().patterns);
    assert_eq!(named("no-such-tool"), None);
}

fn describe(entry: &Entry) -> String {
    let part = |before: &str, number: Option<u32>| {
        number.map(|number| format!("{before}{number}")).unwrap_or_default()
    };
    let dash = if entry.end_lnum.or(entry.end_col).is_some() { "-" } else { "" };
    format!(
        "{}|{}{}{dash}{}{}|{}{}|{}",
        entry.filename,
        part("", entry.lnum),
        part(":", entry.col),
        part("", entry.end_lnum),
        part(":", entry.end_col),
        entry.kind.map(String::from).unwrap_or_default(),
        part(" ", entry.nr),
        entry.text.replace('\n', r"\n"),
    )
}
