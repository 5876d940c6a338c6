//! `lintmux errorformat`: parses standard input, as reviewdog's command of that name does.

mod checkstyle;
mod fault;
mod fields;
mod flags;
mod output;
mod sarif;
mod template;

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, bail};
use lintmux_errorformat::{Errorformat, Parser, all_named};

use self::fault::fault;
use self::flags::{Job, Request};
use self::output::Output;

/// Runs the command. `arguments` is everything after the word `errorformat`.
pub fn run(arguments: Vec<OsString>) -> anyhow::Result<ExitCode> {
    let mut out = BufWriter::new(io::stdout().lock());
    match flags::parse(arguments)? {
        Request::Help => out.write_all(flags::USAGE.as_bytes())?,
        Request::List => list(&mut out)?,
        Request::Parse(job) => parse(job, &mut out)?,
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn list(out: &mut impl Write) -> anyhow::Result<()> {
    let width = all_named().iter().map(|format| format.name.len()).max().unwrap_or(0);
    for format in all_named() {
        writeln!(out, "{:width$}  {}", format.name, format.description)?;
    }
    Ok(())
}

fn parse(job: Job, out: &mut impl Write) -> anyhow::Result<()> {
    let Job { patterns, dialect, unmatched, mut output } = job;
    let format =
        Errorformat::new(&patterns, dialect).map_err(|error| point_at(&error, &patterns))?;
    let mut parser = format.parser(Path::new("."));
    if unmatched {
        parser = parser.keep_invalid();
    }
    stream(io::stdin().lock(), &mut parser, &mut output, out)?;
    let exhausted = parser.exhausted();
    output.add(parser.finish(), out)?;
    output.finish(out)?;
    out.flush()?;
    if let Some(&index) = exhausted.first() {
        bail!(
            "pattern {} backtracks too much on some lines, so entries may be missing\n  {}",
            index + 1,
            patterns[index],
        );
    }
    Ok(())
}

fn stream(
    input: impl Read,
    parser: &mut Parser<'_>,
    output: &mut Output,
    out: &mut impl Write,
) -> anyhow::Result<()> {
    let mut input = BufReader::with_capacity(64 << 10, input);
    let mut line = Vec::new();
    loop {
        // Flushing only before a read that may wait keeps a pipeline live and a large file fast.
        if !input.buffer().contains(&b'\n') {
            out.flush()?;
        }
        line.clear();
        if input.read_until(b'\n', &mut line).context("cannot read standard input")? == 0 {
            return Ok(());
        }
        parser.push(&String::from_utf8_lossy(&line));
        output.add(parser.take(), out)?;
    }
}

fn point_at(error: &lintmux_errorformat::Error, patterns: &[String]) -> anyhow::Error {
    let place = format!("pattern {}", error.pattern + 1);
    fault(&place, &patterns[error.pattern], error.offset, &error.to_string())
}
