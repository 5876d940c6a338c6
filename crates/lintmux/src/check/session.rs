//! What `check` and `format` share: from the command line to a job and its files.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

use anyhow::Context;
use lintmux_config::{Tool, presets};
use lintmux_engine::job::{Check, Request, Scope, Staged};
use lintmux_engine::{Planner, Projects, platform};
use tokio::runtime::Handle;

use super::notices::Notices;
use super::options::Selection;

/// The names that lintmux's own findings go by.
const OWN_TOOLS: [&str; 2] = ["lintmux", "lintmux-config"];

pub struct Session {
    pub check: Check,
    pub notices: Notices,
    pub files: Vec<PathBuf>,
    pub staged: Option<Staged>,
    /// Those of the work tree, wherever `check` works.
    pub projects: Projects,
    pub scope: Scope,
}

/// Does `work`, which blocks, on a thread of its own. The runtime's thread only tends the tools'
/// processes and listens for signals, so Ctrl-C is heard whatever the work is waiting for.
pub async fn beside_runtime(
    work: impl FnOnce(Handle) -> anyhow::Result<u8> + Send + 'static,
) -> anyhow::Result<ExitCode> {
    let termination = platform::termination()?;
    let runtime = Handle::current();
    runtime.spawn_blocking(lintmux_engine::runner::scratch::sweep);
    let work = tokio::task::spawn_blocking(move || work(runtime));
    tokio::select! {
        code = work => code?.map(ExitCode::from),
        code = termination => Ok(code.into()),
    }
}

impl Session {
    /// `None`, after saying so, if a tool's name is unknown.
    pub fn open(
        mut projects: Projects,
        selection: &Selection,
        (request, will_write): (Request, bool),
        mut notices: Notices,
        runtime: Handle,
    ) -> anyhow::Result<Option<Self>> {
        let Selection { paths, stdin_filename, since, shard, .. } = selection;
        if stdin_filename.is_some() && paths.iter().any(|path| path != Path::new("-")) {
            anyhow::bail!("--stdin-filename lints standard input alone, so it takes no paths");
        }
        let named = stdin_filename.as_ref().map_or(&paths[..], std::slice::from_ref);
        let scope = Scope::new(named, since.as_deref(), *shard)?;
        if selection.trust {
            projects.trust_all();
        }
        // As in an editor that was opened on this project, or on each folder that was named elsewhere.
        let top = projects.project(&scope.here).root.clone();
        let elsewhere =
            scope.starts.iter().filter(|start| !start.starts_with(&top) && start.is_dir());
        let mut folders: Vec<PathBuf> =
            elsewhere.map(|folder| projects.project(folder).root.clone()).collect();
        folders.push(top);
        projects.set_workspace_folders(folders);

        let open = || Staged::open(&scope.starts, &mut projects, &request.tools, will_write);
        let staged = selection.staged.then(open).transpose().context("--staged")?;
        let mut check = new_check(&projects, &scope, staged.as_ref(), request, runtime);
        for file in staged.iter().flat_map(|staged| &staged.conflicts) {
            notices.error(format!("{} has conflicts, and so no staged text", scope.name(file)));
        }
        // A staged file need not be in the work tree.
        let is_unknown = |start: &&PathBuf| {
            staged.as_ref().is_some_and(|it| {
                !start.exists() && !it.paths().iter().any(|file| file.starts_with(start))
            })
        };
        for start in scope.starts.iter().filter(is_unknown) {
            notices.error(format!("cannot read {}: it does not exist", scope.name(start)));
        }
        let files = find_files(&mut check, &mut notices, stdin_filename.is_some());
        if !knows_tool_names(&mut check, &mut notices) {
            notices.take(&mut check, &[]);
            notices.print(&check.scope)?;
            return Ok(None);
        }
        Ok(Some(Self { check, notices, files, staged, projects, scope }))
    }
}

pub fn new_check(
    projects: &Projects,
    scope: &Scope,
    staged: Option<&Staged>,
    request: Request,
    runtime: Handle,
) -> Check {
    let place = staged.and_then(Staged::place);
    let scope = staged.map_or_else(|| scope.clone(), |staged| scope.only(&staged.paths(), place));
    let projects = place.map_or_else(|| projects.afresh(), |place| projects.in_tree(place));
    let planner = Planner::new(projects, request.tools.clone());
    Check::new(request, scope, planner, runtime)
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

pub fn read_input() -> anyhow::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).context("cannot read standard input")?;
    Ok(bytes)
}
