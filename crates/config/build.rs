//! Lists `presets/*.yaml` for the binary, so that adding a preset is adding a file.

use std::fmt::Write as _;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=presets");
    let mut names = Vec::new();
    for entry in fs::read_dir("presets")? {
        let name = entry?.file_name();
        names.extend(name.to_string_lossy().strip_suffix(".yaml").map(str::to_owned));
    }
    names.sort();

    let mut table = String::from("&[");
    for name in names {
        let file = format!("/presets/{name}.yaml");
        writeln!(
            table,
            r#"({name:?}, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), {file:?}))),"#
        )?;
    }
    table.push(']');
    fs::write(PathBuf::from(env::var("OUT_DIR")?).join("presets.rs"), table)?;
    Ok(())
}
