//! `lintmux check`: the editor's findings, in a terminal or CI.
//!
//! The work is plain blocking code on a thread of its own. The runtime's thread only tends the
//! tools' processes and listens for signals, so Ctrl-C is heard whatever the work is waiting for.

mod fix;
mod linted;
mod notices;
mod options;
mod progress;
mod report;
mod scope;
mod session;
mod since;
mod source;
mod walk;
mod workspace;

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use anyhow::Context;
use lintmux_config::{Tool, presets};
use lintmux_engine::{Planner, Projects, platform};
pub use options::Options;
use report::Report;
use scope::Scope;
use session::Session;
use tokio::runtime::Handle;

/// The names that lintmux's own findings go by.
const OWN_TOOLS: [&str; 2] = ["lintmux", "lintmux-config"];

pub async fn run(projects: Projects, options: Options) -> anyhow::Result<ExitCode> {
    let termination = platform::termination()?;
    let runtime = Handle::current();
    runtime.spawn_blocking(lintmux_engine::run::scratch::sweep);
    let work = tokio::task::spawn_blocking(move || check(projects, options, runtime));
    tokio::select! {
        code = work => code?.map(ExitCode::from),
        code = termination => Ok(code.into()),
    }
}

fn check(mut projects: Projects, options: Options, runtime: Handle) -> anyhow::Result<u8> {
    let scope = Scope::new(&options)?;
    if options.trust {
        projects.trust_all();
    }
    // As in an editor that was opened on this project, or on each folder that was named elsewhere.
    let top = projects.project(&scope.here).root.clone();
    let elsewhere = scope.starts.iter().filter(|start| !start.starts_with(&top) && start.is_dir());
    let mut folders: Vec<PathBuf> =
        elsewhere.map(|folder| projects.project(folder).root.clone()).collect();
    folders.push(top);
    projects.set_workspace_folders(folders);
    let planner = Planner::new(projects, options.tools.clone());
    let mut session = Session::new(options, scope, planner, runtime);

    let files = find_files(&mut session);
    if !knows_tool_names(&mut session) {
        session.notices.print(&session.scope)?;
        return Ok(crate::TROUBLE);
    }
    let mut unsaved = session.options.stdin_filename.is_some().then(read_input).transpose()?;
    let (is_fixing, mut fixed) = (session.options.fix, 0);
    match (&mut unsaved, files.first()) {
        (Some(bytes), Some(file)) => {
            fixed = usize::from(is_fixing && session.fix_unsaved(file, bytes)?);
            session.lint_unsaved(file, bytes.clone())?;
        }
        _ => {
            if is_fixing {
                fixed = session.fix_files(&files)?;
            }
            session.lint_files(&files)?;
        }
    }
    let files = session.review();
    session.notices.keep_unfixed_of(&files);
    session.finish();

    let Session { options, notices, scope, coverage, .. } = &session;
    let report = Report {
        files,
        options,
        coverage: coverage.clone(),
        fixed,
        is_complete: !notices.has_errors(),
    };
    match unsaved.filter(|_| options.fix) {
        Some(fixed) => {
            io::stdout().write_all(&fixed)?;
            io::stdout().flush()?;
            report.print(io::stderr(), || notices.print(scope))?;
        }
        None => report.print(io::stdout(), || notices.print(scope))?,
    }
    let code = if report.is_complete { report.fails().into() } else { crate::TROUBLE };
    Ok(code)
}

/// The files to lint. It notes the mistakes in their projects' config on the way.
fn find_files(session: &mut Session) -> Vec<PathBuf> {
    let mut walk = match session.options.stdin_filename {
        Some(_) => walk::Walk::of_files(session.scope.starts.clone()),
        None => walk::walk(&session.scope.starts),
    };
    for (path, cause) in &walk.errors {
        if session.scope.starts.contains(path) || !session.planner.excludes(&path.join("*")) {
            session.cannot_read(path, cause);
        }
    }
    walk.warnings.into_iter().for_each(|warning| session.notices.warning(warning));

    let Session { scope, planner, notices, .. } = session;
    walk.files.retain(|file| scope.keeps_file(file) && !planner.excludes(file));
    let folders = scope.starts.iter().filter(|start| start.is_dir());
    let inside: Vec<PathBuf> = folders.map(|folder| folder.join("*")).collect();
    let mut last = None;
    for file in inside.iter().chain(&walk.files) {
        let project = planner.project_of(file);
        if last.replace(Arc::as_ptr(project)) != Some(Arc::as_ptr(project)) {
            notices.project(project);
        }
    }
    walk.files
}

/// Whether each name after `--tool` and `--skip` is a tool's in some project.
fn knows_tool_names(session: &mut Session) -> bool {
    let Session { options, notices, planner, scope, .. } = session;
    let mut configs = notices.configs().to_vec();
    configs.push(planner.project_of(&scope.here.join("*")).config.clone());
    let listed = configs.iter().flat_map(|config| config.listed_tools());
    let names = listed.flat_map(|tool| Tool::names(tool)).chain(OWN_TOOLS);
    let names: Vec<&str> = names.chain(presets::all().iter().map(|preset| &*preset.name)).collect();

    let mut knows_all = true;
    for name in options.tools.iter().chain(&options.skipped) {
        if names.contains(&name.as_str())
            || configs.iter().any(|config| config.tool(name).is_some())
        {
            continue;
        }
        let nearest = names.iter().min_by_key(|known| strsim::damerau_levenshtein(name, known));
        let advice = nearest.map(|nearest| format!("; the nearest is `{nearest}`"));
        notices.error(format!("no tool is named `{name}`{}", advice.unwrap_or_default()));
        knows_all = false;
    }
    knows_all
}

fn read_input() -> anyhow::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).context("cannot read standard input")?;
    Ok(bytes)
}
