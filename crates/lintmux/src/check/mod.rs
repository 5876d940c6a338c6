//! `lintmux check` and `lintmux format`: the editor's findings and formatters, in a terminal or CI.

pub mod format;
mod notices;
mod options;
mod progress;
mod report;
mod session;

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Context;
use lintmux_engine::Projects;
use lintmux_engine::job::{Check, History, Request, Reviewed};
use notices::Notices;
pub use options::Options;
use report::Report;
use session::Session;
use tokio::runtime::Handle;

pub async fn run(projects: Projects, options: Options) -> anyhow::Result<ExitCode> {
    session::beside_runtime(move |runtime| check(projects, options, runtime)).await
}

fn check(mut projects: Projects, options: Options, runtime: Handle) -> anyhow::Result<u8> {
    if options.project {
        projects.keep_to_chosen_tools();
    }
    let (selection, request) = (&options.selection, options.selection.request(options.fix));
    let session = Session::open(
        projects,
        selection,
        (request.clone(), options.fix),
        Notices::default(),
        runtime.clone(),
    )?;
    let Some(mut session) = session else { return Ok(crate::exit::TROUBLE) };
    let mut history = open_history(&mut session, &options, runtime.clone())?;
    let Session { mut check, mut notices, files, staged, projects, scope } = session;

    let mut unsaved = selection.stdin_filename.is_some().then(session::read_input).transpose()?;
    let lint = |check: &mut Check, unsaved: Option<&Vec<u8>>| match unsaved.zip(files.first()) {
        Some((bytes, file)) => check.lint_unsaved(file, bytes.clone()),
        None => check.lint_files(&files),
    };
    // Which findings are old must be known before any is fixed.
    if let Some(history) = history.as_mut().filter(|_| options.fix) {
        let request = Request { is_fixing: false, ..request };
        let mut first = session::new_check(&projects, &scope, staged.as_ref(), request, runtime);
        first.find_files();
        lint(&mut first, unsaved.as_ref())?;
        check.baselines = history.baselines(&first.finish())?;
    }
    let fixed = options.fix.then(|| match unsaved.as_mut().zip(files.first()) {
        Some((bytes, file)) => check.fix_unsaved(file, bytes).map(usize::from),
        None => check.fix_files(&files),
    });
    let fixed = fixed.transpose()?;
    staged.iter().filter(|_| options.fix).for_each(|staged| check.stage(staged));
    lint(&mut check, unsaved.as_ref())?;
    if unsaved.is_none() {
        check.find_unformatted(&files)?;
    }
    let mut files = check.finish();
    if let Some(history) = &mut history {
        hide_old(history, &mut files, &mut notices)?;
    }
    notices.take(&mut check, &files);

    let (coverage, is_complete) = (check.coverage.with_formatters(), !notices.has_errors());
    let is_narrowed = selection.is_narrowed();
    let report =
        Report { files, options: &options.report, coverage, fixed, is_narrowed, is_complete };
    let print_notices = || notices.print(&check.scope);
    match unsaved.filter(|_| options.fix) {
        Some(fixed) => {
            io::stdout().write_all(&fixed)?;
            io::stdout().flush()?;
            report.print(io::stderr(), print_notices)?;
        }
        None => report.print(io::stdout(), print_notices)?,
    }
    Ok(if is_complete { report.fails().into() } else { crate::exit::TROUBLE })
}

/// That of the flag, else that of the key in the config of the first path.
fn open_history(
    session: &mut Session,
    options: &Options,
    runtime: Handle,
) -> anyhow::Result<Option<History>> {
    let Session { check, projects, scope, .. } = session;
    let start = &check.scope.starts[0];
    let project =
        check.planner.project_of(&if start.is_dir() { start.join("*") } else { start.clone() });
    let request = Request { uses_cache: !options.selection.no_cache, ..check.request.clone() };
    match options.new_since.as_deref() {
        Some("") => Ok(None),
        Some(revision) => History::open(revision, scope, projects.afresh(), request, runtime)
            .map(Some)
            .context("--new-since"),
        None => History::of_config(&project.config, scope, projects.afresh(), request, runtime)
            .context("`new-since`"),
    }
}

fn hide_old(
    history: &mut History,
    files: &mut [Reviewed],
    notices: &mut Notices,
) -> io::Result<()> {
    let (baselines, mut count) = (history.baselines(files)?, 0);
    for Reviewed { document, review, .. } in files {
        let Some(baseline) = baselines.get(&document.path) else { continue };
        let mut are_old = baseline.are_old(&document.text, &review.shown).into_iter();
        let before = review.shown.len();
        review.suppressed.extend(review.shown.extract_if(.., |_| are_old.next() == Some(true)));
        count += before - review.shown.len();
    }
    std::mem::take(&mut history.warnings).into_iter().for_each(|warning| notices.warn(warning));
    if count > 0 {
        notices.note(format!("old findings left out: {count} (`--show-suppressed` prints them)"));
    }
    Ok(())
}
