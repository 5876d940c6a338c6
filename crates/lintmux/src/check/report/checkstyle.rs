//! Checkstyle's XML.

use std::io::{self, Write};

use lintmux_config::keys::Severity;
use lintmux_text::Columns;

use super::entry::Entry;
use crate::escape::for_xml;

pub fn write(out: &mut impl Write, entries: &[Entry<'_>]) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<checkstyle version="4.3">"#)?;
    for file in entries.chunk_by(|a, b| a.file.name == b.file.name) {
        writeln!(out, r#"  <file name="{}">"#, for_xml(&file[0].file.name))?;
        file.iter().try_for_each(|entry| write_error(out, entry))?;
        writeln!(out, "  </file>")?;
    }
    writeln!(out, "</checkstyle>")
}

fn write_error(out: &mut impl Write, entry: &Entry<'_>) -> io::Result<()> {
    let [start, _] = entry.place(Columns::Chars);
    let severity = match entry.finding.severity {
        _ if entry.is_suppressed => "ignore",
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Information | Severity::Hint => "info",
    };
    writeln!(
        out,
        r#"    <error line="{}" column="{}" severity="{severity}" message="{}" source="{}"/>"#,
        start.line,
        start.column,
        for_xml(&entry.finding.message),
        for_xml(&entry.selector())
    )
}
