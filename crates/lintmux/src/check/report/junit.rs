//! JUnit's XML: a suite for each file, and a case for each finding.

use std::collections::HashMap;
use std::io::{self, Write};

use lintmux_text::Columns;

use super::contents::Report;
use super::entry::Entry;
use crate::escape::for_xml;

pub fn write(out: &mut impl Write, entries: &[Entry<'_>], report: &Report<'_>) -> io::Result<()> {
    let fails = |entry: &Entry<'_>| {
        !entry.is_suppressed && report.options.fails_for(entry.file, entry.finding)
    };
    let count_failures = |entries: &[Entry<'_>]| entries.iter().filter(|one| fails(one)).count();
    // Jenkins refuses a report with no case, and an incomplete check must not look like a pass.
    let has_own_case = entries.is_empty() || !report.is_complete;
    let errors = usize::from(!report.is_complete);
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<testsuites name="lintmux" tests="{}" failures="{}" errors="{errors}">"#,
        entries.len() + usize::from(has_own_case),
        count_failures(entries),
    )?;
    for file in entries.chunk_by(Entry::shares_file) {
        let (name, tests, failures) = (for_xml(file[0].name), file.len(), count_failures(file));
        writeln!(
            out,
            r#"  <testsuite name="{name}" tests="{tests}" failures="{failures}" errors="0" skipped="{}">"#,
            tests - failures
        )?;
        let mut namesakes = HashMap::new();
        for entry in file {
            write_case(out, entry, fails(entry), &mut namesakes)?;
        }
        writeln!(out, "  </testsuite>")?;
    }
    if has_own_case {
        write_own_case(out, errors)?;
    }
    writeln!(out, "</testsuites>")
}

fn write_case(
    out: &mut impl Write,
    entry: &Entry<'_>,
    fails: bool,
    namesakes: &mut HashMap<String, usize>,
) -> io::Result<()> {
    let [start, _] = entry.place(Columns::Chars);
    let (file, selector) = (for_xml(entry.name), for_xml(&entry.selector()));
    let place = format!("{}:{}", start.line, start.column);
    // GitLab keeps only one case of a name.
    let mut name = format!("{selector} at {place}");
    let count = *namesakes.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
    if count > 1 {
        name = format!("{name} ({count})");
    }
    let (severity, message) = (entry.finding.severity, for_xml(&entry.marked_message()));
    let link = entry.finding.url.as_ref().map(|url| for_xml(&format!("\n{url}")));
    let (element, link) = (if fails { "failure" } else { "skipped" }, link.unwrap_or_default());
    writeln!(out, r#"    <testcase classname="{file}" name="{name}">"#)?;
    writeln!(
        out,
        r#"      <{element} type="{severity}" message="{message}">{file}:{place}: {message} [{selector}]{link}</{element}>"#
    )?;
    writeln!(out, "    </testcase>")
}

/// The case that stands for the run itself.
fn write_own_case(out: &mut impl Write, errors: usize) -> io::Result<()> {
    const INCOMPLETE: &str = "The check is incomplete: the job's log says why";
    writeln!(
        out,
        r#"  <testsuite name="lintmux" tests="1" failures="0" errors="{errors}" skipped="0">"#
    )?;
    write!(out, r#"    <testcase classname="lintmux" name="check">"#)?;
    if errors > 0 {
        write!(out, r#"<error message="{INCOMPLETE}">{INCOMPLETE}</error>"#)?;
    }
    writeln!(out, "</testcase>\n  </testsuite>")
}
