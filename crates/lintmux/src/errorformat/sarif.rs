//! `-w sarif`: entries as SARIF's results.

use std::io::{self, Write};
use std::path::{MAIN_SEPARATOR, Path};

use lintmux_engine::paths;
use lintmux_errorformat::Entry;

use super::fields::{message, positive, rule, severity};
use crate::formats::sarif::{self, Artifact, Driver, Finding, Location, Log, Message, Region};

pub fn write(tool_name: &str, entries: &[Entry], out: &mut impl Write) -> io::Result<()> {
    let folder = std::env::current_dir().unwrap_or_default();
    let log = Log {
        schema: "https://json.schemastore.org/sarif-2.1.0.json",
        driver: Driver { name: tool_name, version: None, rules: None },
        is_complete: None,
        column_kind: None,
        is_indented: true,
    };
    sarif::write(out, &log, entries.iter().map(|entry| finding(entry, &folder)))
}

fn finding(entry: &Entry, folder: &Path) -> Finding {
    let has_place = !entry.filename.is_empty() || positive(entry.lnum).is_some();
    let location = || Location::new(artifact(&entry.filename, folder), region(entry));
    Finding {
        message: Message::new(message(entry)),
        level: severity(entry).map(|severity| if severity == "info" { "note" } else { severity }),
        rule_id: rule(entry),
        locations: Vec::from_iter(has_place.then(location)),
        ..Finding::default()
    }
}

/// An end that comes before the start is left out.
fn region(entry: &Entry) -> Option<Region> {
    let [line, start_column, end_line, end_column] =
        [entry.lnum, entry.col, entry.end_lnum, entry.end_col]
            .map(|number| positive(number).map(|number| number as usize));
    let start_line = line?;
    let is_in_order = |end: &usize| (end_line.or(line), Some(*end)) >= (line, start_column);
    Some(Region {
        start_line,
        start_column,
        end_line: end_line.filter(|end| *end >= start_line),
        end_column: end_column.filter(is_in_order),
    })
}

/// Names under the current folder are relative, so that the log fits any checkout.
fn artifact(name: &str, folder: &Path) -> Artifact {
    let path = Path::new(name);
    let path = path.strip_prefix(folder).unwrap_or(path);
    if path.has_root() {
        return Artifact { uri: paths::to_uri(path), uri_base_id: None };
    }
    let name = path.to_string_lossy().replace(MAIN_SEPARATOR, "/");
    Artifact { uri_base_id: Some("%SRCROOT%"), ..Artifact::relative(&name) }
}
