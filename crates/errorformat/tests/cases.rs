//! Recorded cases: a list of patterns, some output, and the entries that Vim or reviewdog finds.
//!
//! To add a case to `vim.jsonl` or `vim_more.jsonl`, write its `id`, `formats` and `input`, and let
//! `vim_oracle.py` fill in the answer.

use std::fs;
use std::path::Path;

use lintmux_errorformat::{Dialect, Entry, Errorformat};
use serde_json::{Value, json};

#[test]
fn gives_vims_answers() {
    check(include_str!("cases/vim.jsonl"));
}

#[test]
fn gives_vims_answers_on_regex_atoms_and_mixed_prefixes() {
    check(include_str!("cases/vim_more.jsonl"));
}

#[test]
fn gives_reviewdogs_answers() {
    check(include_str!("cases/reviewdog.jsonl"));
}

fn check(cases: &str) {
    let mut failures = Vec::new();
    for line in cases.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let expected = case.get("error").is_none().then(|| case["expected"].clone());
        let actual = answer(&case);
        if actual.as_ref().ok() != expected.as_ref() {
            failures.push(format!(
                "{} {} on {}\n  expected {}\n  actual   {}",
                case["id"],
                case["formats"],
                case["input"],
                expected.unwrap_or_else(|| case["error"].clone()),
                actual.unwrap_or_else(Value::String),
            ));
        }
    }
    assert!(!cases.is_empty());
    assert!(failures.is_empty(), "{} cases differ:\n{}", failures.len(), failures.join("\n"));
}

fn answer(case: &Value) -> Result<Value, String> {
    let dialect = match case["dialect"].as_str() {
        Some("reviewdog") => Dialect::Reviewdog,
        _ => Dialect::Vim,
    };
    let format =
        Errorformat::new(&strings(&case["formats"]), dialect).map_err(|error| error.to_string())?;
    let folder = tempfile::tempdir().unwrap();
    for name in strings(&case["files"]) {
        create(folder.path(), name);
    }
    let entries = format.parse(case["input"].as_str().unwrap(), folder.path());
    Ok(entries.iter().map(as_recorded).collect())
}

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().map(|item| item.as_str().unwrap()).collect()
}

fn create(folder: &Path, name: &str) {
    let path = folder.join(name);
    if name.ends_with('/') {
        fs::create_dir_all(path).unwrap();
        return;
    }
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, "").unwrap();
}

fn as_recorded(entry: &Entry) -> Value {
    json!({
        "filename": entry.filename,
        "module": entry.module,
        "lnum": entry.lnum.unwrap_or(0),
        "end_lnum": entry.end_lnum.unwrap_or(0),
        "col": entry.col.unwrap_or(0),
        "end_col": entry.end_col.unwrap_or(0),
        "vcol": entry.vcol,
        "nr": entry.nr.unwrap_or(0),
        "pattern": entry.pattern,
        "text": entry.text,
        "type": entry.kind.map(String::from).unwrap_or_default(),
        "valid": entry.valid,
    })
}
