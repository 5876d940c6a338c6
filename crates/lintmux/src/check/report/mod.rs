//! Prints findings, in each of the formats.

mod checkstyle;
mod contents;
mod entry;
mod fingerprint;
mod gitlab;
mod json;
mod junit;
mod line_hash;
mod lines;
mod pretty;
mod sarif;
mod summary;
mod top;

use std::io::{self, BufWriter, Write};

use anstream::stream::{AsLockedWrite, RawStream};
use anstream::{AutoStream, ColorChoice};
use contents::Format;
pub use contents::{Options, Report};

impl Report<'_> {
    /// `before_summary` prints what should stay in sight, below the findings.
    pub fn print<S: RawStream + AsLockedWrite>(
        &self,
        stream: S,
        before_summary: impl FnOnce() -> io::Result<()>,
    ) -> io::Result<()> {
        let format = self.options.format;
        let has_colour =
            format == Format::Pretty && AutoStream::choice(&stream) != ColorChoice::Never;
        // Without colour there is nothing to strip, and no byte may be.
        let choice = if has_colour { ColorChoice::Always } else { ColorChoice::AlwaysAnsi };
        let out = &mut BufWriter::with_capacity(64 << 10, AutoStream::new(stream, choice));
        let names = self.names();
        let (entries, left_out) = self.entries(&names);
        let mut each = entries.iter();
        match format {
            Format::Pretty => each.try_for_each(|entry| pretty::write(out, entry, has_colour)),
            Format::Gcc => each.try_for_each(|entry| lines::write_gcc(out, entry)),
            Format::Github => each.try_for_each(|entry| lines::write_github(out, entry)),
            Format::Json => each.try_for_each(|entry| json::write(out, entry)),
            Format::Rdjsonl => each.try_for_each(|entry| json::write_reviewdog(out, entry)),
            Format::Sarif => sarif::write(out, &entries, self.is_complete),
            Format::Gitlab => gitlab::write(out, &entries),
            Format::Junit => junit::write(out, &entries, self),
            Format::Checkstyle => checkstyle::write(out, &entries),
        }?;
        out.flush()?;
        before_summary()?;

        if format == Format::Pretty {
            writeln!(out, "{}", summary::line(self, left_out, has_colour))?;
            return out.flush();
        }
        let mut remarks = summary::remarks(self, left_out).into_iter();
        remarks.try_for_each(|remark| writeln!(io::stderr(), "lintmux: {remark}"))
    }
}

#[cfg(test)]
mod tests;
