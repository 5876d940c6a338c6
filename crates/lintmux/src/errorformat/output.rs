//! The writers of `-w`.

use std::io::{self, Write};

use lintmux_errorformat::Entry;
use serde_json::{Value, json};

use super::template::Template;
use super::{checkstyle, sarif};

/// Line formats print each entry at once. Documents hold theirs until the input ends.
#[derive(Debug)]
pub enum Output {
    Template(Template),
    JsonLines,
    Checkstyle(Vec<Entry>),
    Sarif { tool_name: String, entries: Vec<Entry> },
}

impl Output {
    pub fn add(&mut self, more: Vec<Entry>, out: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Template(template) => {
                more.iter().try_for_each(|entry| out.write_all(template.render(entry).as_bytes()))
            }
            Self::JsonLines => {
                more.iter().try_for_each(|entry| writeln!(out, "{}", to_json(entry)))
            }
            Self::Checkstyle(entries) | Self::Sarif { entries, .. } => {
                entries.extend(more.into_iter().filter(|entry| entry.valid));
                Ok(())
            }
        }
    }

    pub fn finish(self, out: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Template(_) | Self::JsonLines => Ok(()),
            Self::Checkstyle(entries) => checkstyle::write(entries, out),
            Self::Sarif { tool_name, entries } => sarif::write(&tool_name, &entries, out),
        }
    }
}

/// The fields of Vim's `getqflist()`, and `lines`.
fn to_json(entry: &Entry) -> Value {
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
        "lines": entry.lines,
    })
}
