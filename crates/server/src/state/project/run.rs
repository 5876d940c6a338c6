//! One [`Check`] of some folders, beside the server.
//!
//! It has a runtime of its own. So reading a thousand tools' output never holds up a keystroke, and
//! dropping that runtime ends every process at once.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::thread::JoinHandle;

use lintmux_engine::job::{Check, History, Request, Reviewed, Scope};
use lintmux_engine::{Planner, Projects};
use tokio::runtime::{Builder, Handle};
use tokio::sync::{oneshot, watch};

use super::outcome::Outcome;

/// Dropping it ends the check's processes.
pub struct Run {
    stop: Option<oneshot::Sender<()>>,
    thread: Option<JoinHandle<()>>,
}

pub struct Order {
    pub projects: Projects,
    /// At least one.
    pub folders: Vec<PathBuf>,
    pub skipped: Vec<String>,
    /// Told how many runs are done, and of how many.
    pub progress: watch::Sender<(usize, usize)>,
}

impl Run {
    /// Nothing is received from one that was dropped.
    pub fn start(order: Order) -> io::Result<(Self, oneshot::Receiver<io::Result<Outcome>>)> {
        let ((stop, stopped), (end, ended)) = (oneshot::channel(), oneshot::channel());
        let tend = move || {
            let runtime = match Builder::new_current_thread().enable_all().build() {
                Ok(runtime) => runtime,
                Err(error) => return drop(end.send(Err(error))),
            };
            let work = runtime.spawn_blocking(move || check(order, Handle::current()));
            runtime.block_on(async {
                tokio::select! {
                    result = work => drop(end.send(result.unwrap_or_else(|fault| Err(fault.into())))),
                    _ = stopped => {}
                }
            });
            // A check that is still reading files ends as soon as it wants a process.
            runtime.shutdown_background();
        };
        let thread = std::thread::Builder::new().name("project".to_owned()).spawn(tend)?;
        Ok((Self { stop: Some(stop), thread: Some(thread) }, ended))
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        drop(self.stop.take());
        // The server may be about to exit, and no tool may outlive it.
        self.thread.take().map(JoinHandle::join);
    }
}

fn check(order: Order, runtime: Handle) -> io::Result<Outcome> {
    let Order { projects, folders, skipped, progress } = order;
    let mut scope = Scope::new(&folders, None, None)?;
    scope.here = folders[0].clone();
    let watched = progress.clone();
    let request = Request {
        skipped,
        jobs: Request::usual_jobs(),
        progress: Arc::new(move || {
            let progress = progress.clone();
            Box::new(move |done, total| {
                progress.send_if_modified(|seen| std::mem::replace(seen, (done, total)) != *seen);
            })
        }),
        ..Request::quiet()
    };
    let for_history = (projects.afresh(), runtime.clone());
    let mut check = Check::new(request, scope, Planner::new(projects, Vec::new()), runtime);
    let files = check.find_files();
    if watched.is_closed() {
        return Err(io::ErrorKind::Interrupted.into());
    }
    check.lint_files(&files)?;
    let mut marked = check.finish();
    if let Err(error) = make_old_hints(&mut check, for_history, &mut marked) {
        check.errors.insert(format!("`new-since`: {error}"));
    }
    Ok(Outcome::of(check, marked, &files))
}

/// As in an open file, where the first folder's config has `new-since`.
fn make_old_hints(
    check: &mut Check,
    (projects, runtime): (Projects, Handle),
    files: &mut [Reviewed],
) -> io::Result<()> {
    let project = check.planner.project_of(&check.scope.here.join("*")).clone();
    let request = check.request.clone();
    let history = History::of_config(&project.config, &check.scope, projects, request, runtime)?;
    let Some(mut history) = history else { return Ok(()) };
    let baselines = history.baselines(files)?;
    for Reviewed { document, review, .. } in files {
        if let Some(baseline) = baselines.get(&document.path) {
            baseline.make_old_hints(&document.text, &mut review.shown);
        }
    }
    Ok(())
}
