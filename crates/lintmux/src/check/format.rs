//! `lintmux format`: the editor's formatters, on files.

use std::io::{self, Write};
use std::process::ExitCode;

use lintmux_engine::Projects;
use lintmux_engine::actions::format::Reformatted;
use lintmux_engine::job::Check;
use lintmux_text::compare::unified_diff;
use tokio::runtime::Handle;

use super::notices::Notices;
use super::options::Selection;
use super::session::{self, Session};
use crate::escape::for_terminal;

#[derive(Debug, clap::Args)]
#[command(
    args_override_self = true,
    after_help = "Exit code: 0 when all is formatted, 1 when --check or --diff finds a file that is not, 2 when something that should have been formatted was not."
)]
pub struct Options {
    #[command(flatten)]
    selection: Selection,
    /// Write nothing, and name the files that would change
    #[arg(long)]
    check: bool,
    /// Write nothing, and print the changes as a patch
    #[arg(long)]
    diff: bool,
}

pub async fn run(projects: Projects, options: Options) -> anyhow::Result<ExitCode> {
    session::beside_runtime(move |runtime| format(projects, options, runtime)).await
}

fn format(projects: Projects, options: Options, runtime: Handle) -> anyhow::Result<u8> {
    let (selection, writes) = (&options.selection, !options.check && !options.diff);
    let request = (selection.request(false), writes);
    let session = Session::open(projects, selection, request, Notices::of_formatting(), runtime)?;
    let Some(Session { mut check, mut notices, files, staged, .. }) = session else {
        return Ok(crate::exit::TROUBLE);
    };
    let (mut out, mut count) = (io::stdout().lock(), 0);
    let mut take = |check: &mut Check, file: Reformatted| {
        let name = check.scope.name(&file.old.document.path);
        let is_done = !writes || check.write_formatted(&file);
        count += usize::from(is_done);
        match options.diff {
            true => out.write_all(
                unified_diff(&name, &file.old.document.text, &file.new.document.text).as_bytes(),
            ),
            false if is_done => writeln!(out, "{}", for_terminal(&name)),
            false => Ok(()),
        }
    };
    if selection.stdin_filename.is_none() {
        check.format_files(&files, take)?;
        staged.iter().filter(|_| writes).for_each(|staged| check.stage(staged));
    } else {
        let bytes = session::read_input()?;
        let changed = files.first().map(|file| check.format_unsaved(file, bytes.clone()));
        match (changed.transpose()?.flatten(), writes) {
            // An editor that pipes its buffer through must get it back, whatever has failed.
            (changed, true) => {
                out.write_all(changed.as_ref().map_or(&bytes, |file| file.new.bytes()))?
            }
            (Some(changed), false) => take(&mut check, changed)?,
            (None, false) => {}
        }
    }
    out.flush()?;
    check.finish();
    notices.take(&mut check, &[]);
    notices.print(&check.scope)?;
    if !(writes && selection.stdin_filename.is_some()) {
        writeln!(io::stderr(), "{}", summary(&check, count, writes))?;
    }
    Ok(if notices.has_errors() { crate::exit::TROUBLE } else { u8::from(count > 0 && !writes) })
}

fn summary(check: &Check, count: usize, has_written: bool) -> String {
    let total = check.coverage.formatted_files;
    let tools = Vec::from_iter(check.coverage.formatters.iter().map(String::as_str)).join(", ");
    let files =
        format!("{total} file{} ({})", if total == 1 { "" } else { "s" }, for_terminal(&tools));
    match has_written {
        _ if total == 0 => {
            "No formatter applies to any of these files: `lintmux doctor FILE` says why.".to_owned()
        }
        true => format!("Changed {count} of {files}."),
        false => format!("Would change {count} of {files}."),
    }
}
