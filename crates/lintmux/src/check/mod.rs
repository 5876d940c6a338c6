//! `lintmux check`: the editor's findings, in a terminal or CI.
//!
//! The work is plain blocking code on a thread of its own. The runtime's thread only tends the
//! tools' processes and listens for signals, so Ctrl-C is heard whatever the work is waiting for.

mod notices;
mod options;
mod progress;
mod report;

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

use anyhow::Context;
use lintmux_config::{Tool, presets};
use lintmux_engine::job::{Check, Scope};
use lintmux_engine::{Planner, Projects, platform};
use notices::Notices;
pub use options::Options;
use report::Report;
use tokio::runtime::Handle;

/// The names that lintmux's own findings go by.
const OWN_TOOLS: [&str; 2] = ["lintmux", "lintmux-config"];

pub async fn run(projects: Projects, options: Options) -> anyhow::Result<ExitCode> {
    let termination = platform::termination()?;
    let runtime = Handle::current();
    runtime.spawn_blocking(lintmux_engine::runner::scratch::sweep);
    let work = tokio::task::spawn_blocking(move || check(projects, options, runtime));
    tokio::select! {
        code = work => code?.map(ExitCode::from),
        code = termination => Ok(code.into()),
    }
}

fn check(mut projects: Projects, options: Options, runtime: Handle) -> anyhow::Result<u8> {
    let named = options.stdin_filename.as_ref().map_or(&options.paths[..], std::slice::from_ref);
    if options.stdin_filename.is_some() && options.paths.iter().any(|path| path != Path::new("-")) {
        anyhow::bail!("--stdin-filename lints standard input alone, so it takes no paths");
    }
    let scope = Scope::new(named, options.since.as_deref(), options.shard)?;
    if options.trust {
        projects.trust_all();
    }
    if options.project {
        projects.keep_to_chosen_tools();
    }
    // As in an editor that was opened on this project, or on each folder that was named elsewhere.
    let top = projects.project(&scope.here).root.clone();
    let elsewhere = scope.starts.iter().filter(|start| !start.starts_with(&top) && start.is_dir());
    let mut folders: Vec<PathBuf> =
        elsewhere.map(|folder| projects.project(folder).root.clone()).collect();
    folders.push(top);
    projects.set_workspace_folders(folders);
    let planner = Planner::new(projects, options.tools.clone());
    let mut check = Check::new(options.request(), scope, planner, runtime);

    let mut notices = Notices::default();
    let files = find_files(&mut check, &mut notices, options.stdin_filename.is_some());
    if !knows_tool_names(&mut check, &mut notices) {
        notices.take(&mut check, &[]);
        notices.print(&check.scope)?;
        return Ok(crate::exit::TROUBLE);
    }
    let mut unsaved = options.stdin_filename.is_some().then(read_input).transpose()?;
    let fixed;
    if let (Some(bytes), Some(file)) = (&mut unsaved, files.first()) {
        fixed = options.fix.then(|| check.fix_unsaved(file, bytes).map(usize::from)).transpose()?;
        check.lint_unsaved(file, bytes.clone())?;
    } else {
        fixed = options.fix.then(|| check.fix_files(&files)).transpose()?;
        check.lint_files(&files)?;
    }
    let files = check.finish();
    notices.take(&mut check, &files);

    let (coverage, is_complete) = (check.coverage.clone(), !notices.has_errors());
    let is_narrowed = options.since.is_some() || options.shard.is_some();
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

/// The files to lint. It notes the mistakes in their projects' config on the way.
fn find_files(check: &mut Check, notices: &mut Notices, is_unsaved: bool) -> Vec<PathBuf> {
    let mut files = if is_unsaved { check.scope.starts.clone() } else { check.find_files() };
    files.retain(|file| !is_unsaved || !check.excludes(file));
    let folders = check.scope.starts.iter().filter(|start| start.is_dir());
    let inside: Vec<PathBuf> = folders.map(|folder| folder.join("*")).collect();
    let mut last = None;
    for file in inside.iter().chain(&files) {
        let project = check.planner.project_of(file);
        if last.replace(Arc::as_ptr(project)) != Some(Arc::as_ptr(project)) {
            notices.project(project);
        }
    }
    files
}

/// Whether each name after `--tool` and `--skip` is a tool's in some project.
fn knows_tool_names(check: &mut Check, notices: &mut Notices) -> bool {
    let Check { request, planner, scope, .. } = check;
    let mut configs = notices.configs().to_vec();
    configs.push(planner.project_of(&scope.here.join("*")).config.clone());
    let listed = configs.iter().flat_map(|config| config.listed_tools());
    let names = listed.flat_map(|tool| Tool::names(tool)).chain(OWN_TOOLS);
    let names: Vec<&str> = names.chain(presets::all().iter().map(|preset| &*preset.name)).collect();

    let mut knows_all = true;
    for name in request.tools.iter().chain(&request.skipped) {
        if names.contains(&name.as_str())
            || configs.iter().any(|config| config.tool(name).is_some())
        {
            continue;
        }
        let advice = lintmux_config::suggestion(name, names.iter().copied());
        notices.error(format!("no tool is named `{name}`{advice}"));
        knows_all = false;
    }
    knows_all
}

fn read_input() -> anyhow::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).context("cannot read standard input")?;
    Ok(bytes)
}
