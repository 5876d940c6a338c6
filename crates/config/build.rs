//! Parses the files of `presets/` for the binary, so that adding a preset is adding a file, and no
//! YAML is parsed to plan a run.

#![allow(dead_code, reason = "only a part of the crate's own modules is needed here")]

#[path = "src/presets/outline.rs"]
mod outline;
#[path = "src/problem.rs"]
mod problem;
#[path = "src/tree/mod.rs"]
mod tree;

use std::fmt::Write as _;
use std::path::PathBuf;
use std::{env, fs, io};

use outline::Outline;
use problem::{Origin, Problem};

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn main() -> Outcome {
    println!("cargo::rerun-if-changed=presets");
    write_presets()?;
    write_adapters()
}

fn write_presets() -> Outcome {
    let mut table = String::new();
    for name in names_in("presets", ".yaml")? {
        let (file, mut warnings) = (format!("presets/{name}.yaml"), Vec::new());
        let parsed = tree::yaml::parse(&fs::read_to_string(&file)?, (*file).into(), &mut warnings);
        let node = warnings.pop().map_or(parsed, Err).map_err(|problem| problem.to_string())?;
        let Outline { languages, names, signs } = Outline::of(&node);
        let (yaml, packed) = (included(&file), tree::packed::pack(&node));
        let (outline, packed) = ([languages, names, signs], packed.escape_ascii());
        writeln!(table, r#"({name:?}, {yaml}, {outline:?}, b"{packed}"),"#)?;
    }
    write_table("presets.rs", &table)
}

fn write_adapters() -> Outcome {
    let row = |name| format!("({name:?}, {}),\n", included(&format!("presets/adapters/{name}")));
    write_table(
        "adapters.rs",
        &String::from_iter(names_in("presets/adapters", "")?.iter().map(row)),
    )
}

/// Each file's name without its `end`, sorted.
fn names_in(folder: &str, end: &str) -> io::Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)?.flatten().filter(|entry| entry.path().is_file()) {
        names.extend(entry.file_name().to_string_lossy().strip_suffix(end).map(str::to_owned));
    }
    names.sort();
    Ok(names)
}

fn included(file: &str) -> String {
    format!(r#"include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", {file:?}))"#)
}

fn write_table(file: &str, rows: &str) -> Outcome {
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join(file), format!("&[{rows}]"))?)
}
