//! The one owner of all state. Each file beside this adds the methods for one job.

mod actions;
mod asking;
mod baselines;
mod commands;
mod documents;
mod event_loop;
mod file;
mod fix_all;
mod notebooks;
mod notices;
mod plans;
mod project;
mod publish;
mod requests;
mod runs;
mod settings;

use std::collections::{BTreeMap, BTreeSet};
use std::time::Instant;

use asking::Asking;
use file::{File, View};
use lintmux_engine::Projects;
use lintmux_engine::actions::TurnOff;
use lintmux_engine::job::{FileId, Job, Scheduler};
use notices::Notices;
use project::WholeProject;
use tokio::task::JoinSet;

use crate::SettingsHook;
use crate::beside::Beside;
use crate::capabilities::Declared;
use crate::editor::Editor;
use crate::event::Reply;
use crate::outbox::Outbox;

/// What is left to do when a task has ended.
type Resume = Box<dyn FnOnce(&mut State) + Send>;

pub struct State {
    projects: Projects,
    editor: Editor,
    declared: Declared,
    outbox: Outbox,
    tasks: JoinSet<Option<Resume>>,
    on_settings: SettingsHook,
    notices: Notices,
    asking: Asking,

    /// Its scheduler's focus is the document that was last opened, edited or saved.
    job: Job<View>,
    whole: WholeProject,
    /// When each document's `format-debounce` ends.
    format_pauses: BTreeMap<FileId, Instant>,

    /// The names of the tools that the user has switched off.
    switched_off: BTreeSet<String>,
    beside: Vec<Beside>,
    /// Rules turned off by an edit to a config file that has not been saved yet.
    turned_off: Vec<TurnOff>,

    last_event: Instant,
    last_look: Instant,
}

impl State {
    pub fn new(
        projects: Projects,
        on_settings: SettingsHook,
        outbox: Outbox,
        beside: Vec<Beside>,
    ) -> Self {
        Self {
            projects,
            editor: Editor::default(),
            declared: Declared::default(),
            notices: Notices::new(outbox.clone()),
            asking: Asking::default(),
            outbox,
            tasks: JoinSet::new(),
            on_settings,
            job: Job::new(Scheduler::live()),
            whole: WholeProject::default(),
            format_pauses: BTreeMap::new(),
            switched_off: BTreeSet::new(),
            beside,
            turned_off: Vec::new(),
            last_event: Instant::now(),
            last_look: Instant::now(),
        }
    }

    /// Does `work` beside the state, which never waits, and `then` on the state, if it gave anything.
    fn spawn<T: Send + 'static>(
        &mut self,
        work: impl Future<Output = Option<T>> + Send + 'static,
        then: impl FnOnce(&mut Self, T) + Send + 'static,
    ) {
        let resume = |value| Box::new(move |state: &mut Self| then(state, value)) as Resume;
        self.tasks.spawn(async move { work.await.map(resume) });
    }

    /// A cancelled request closes its reply, which drops `work` and so ends its processes.
    fn spawn_for<T: Send + 'static>(
        &mut self,
        mut reply: Reply,
        work: impl Future<Output = T> + Send + 'static,
        then: impl FnOnce(&mut Self, T, Reply) + Send + 'static,
    ) {
        let unless_cancelled = async move {
            tokio::select! {
                biased;
                () = reply.closed() => None,
                value = work => Some((value, reply)),
            }
        };
        self.spawn(unless_cancelled, |state, (value, reply)| then(state, value, reply));
    }

    fn open_file(&self, key: &FileId) -> Option<&File> {
        self.job.files.get(key).filter(|file| file.view.open.is_some())
    }

    /// The one place where edits that have come too late are told from good ones.
    fn unchanged(&self, key: &FileId, seen: &str) -> Option<&File> {
        self.open_file(key).filter(|file| file.document().text.as_str() == seen)
    }

    fn open_files(&self) -> impl Iterator<Item = (&FileId, &File)> {
        self.job.files.iter().filter(|(_, file)| file.view.open.is_some())
    }
}
