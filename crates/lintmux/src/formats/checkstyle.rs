//! Checkstyle's XML.

use std::io::{self, Write};

use crate::escape::for_xml;

pub struct Error<'a> {
    pub file: &'a str,
    /// 0 is no line.
    pub line: usize,
    pub column: Option<usize>,
    pub severity: &'static str,
    pub message: &'a str,
    pub source: Option<String>,
}

/// The errors of one file must come together.
pub fn write<'a>(
    out: &mut impl Write,
    version: &str,
    errors: impl Iterator<Item = Error<'a>>,
) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<checkstyle version="{version}">"#)?;
    let mut errors = errors.peekable();
    while let Some(file) = errors.peek().map(|error| error.file) {
        writeln!(out, r#"  <file name="{}">"#, for_xml(file))?;
        while let Some(error) = errors.next_if(|error| error.file == file) {
            write_error(out, &error)?;
        }
        writeln!(out, "  </file>")?;
    }
    writeln!(out, "</checkstyle>")
}

fn write_error(out: &mut impl Write, error: &Error<'_>) -> io::Result<()> {
    write!(out, r#"    <error line="{}""#, error.line)?;
    if let Some(column) = error.column {
        write!(out, r#" column="{column}""#)?;
    }
    write!(out, r#" severity="{}" message="{}""#, error.severity, for_xml(error.message))?;
    if let Some(source) = &error.source {
        write!(out, r#" source="{}""#, for_xml(source))?;
    }
    writeln!(out, "/>")
}
