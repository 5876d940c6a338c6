//! Lists the files of `presets/` for the binary, so that adding a preset is adding a file.

use std::fmt::Write as _;
use std::path::PathBuf;
use std::{env, fs};

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn main() -> Outcome {
    println!("cargo::rerun-if-changed=presets");
    write_table("presets.rs", "presets", ".yaml")?;
    write_table("adapters.rs", "presets/adapters", "")
}

/// Each file's name without its `end`, and its text.
fn write_table(table_file: &str, folder: &str, end: &str) -> Outcome {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)?.flatten().filter(|entry| entry.path().is_file()) {
        names.extend(entry.file_name().to_string_lossy().strip_suffix(end).map(str::to_owned));
    }
    names.sort();

    let mut table = String::from("&[");
    for name in names {
        let file = format!("/{folder}/{name}{end}");
        writeln!(
            table,
            r#"({name:?}, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), {file:?}))),"#
        )?;
    }
    table.push(']');
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join(table_file), table)?)
}
