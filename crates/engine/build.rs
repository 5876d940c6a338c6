//! Lists the files of `hosts/` for the binary, as each host's name, a file's name and its text.

use std::fmt::Write as _;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=hosts");
    let mut table = String::from("&[");
    for (host, end) in [("python", ".py"), ("node", ".cjs")] {
        let entries = fs::read_dir(format!("hosts/{host}"))?.flatten();
        let mut names =
            Vec::from_iter(entries.filter_map(|one| one.file_name().into_string().ok()));
        names.sort();
        for name in names.iter().filter(|name| name.ends_with(end)) {
            let file = format!("/hosts/{host}/{name}");
            let text = format!(r#"include_str!(concat!(env!("CARGO_MANIFEST_DIR"), {file:?}))"#);
            writeln!(table, "({host:?}, {name:?}, {text}),")?;
        }
    }
    table.push(']');
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("hosts.rs"), table)?)
}
