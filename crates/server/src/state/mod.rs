//! The one owner of all state. Each file beside this adds the methods for one job.

mod actions;
mod commands;
mod documents;
mod event_loop;
mod file;
mod fix_all;
mod notices;
mod plans;
mod publish;
mod requests;
mod runs;

use std::collections::{BTreeMap, BTreeSet};
use std::time::Instant;

use file::{File, View};
use lintmux_engine::Projects;
use lintmux_engine::actions::TurnOff;
use lintmux_engine::job::{FileId, Job, Scheduler};
use notices::Notices;

use crate::SettingsHook;
use crate::capabilities::Declared;
use crate::editor::Editor;
use crate::event::Events;
use crate::outbox::Outbox;

pub struct State {
    projects: Projects,
    editor: Editor,
    declared: Declared,
    outbox: Outbox,
    events: Events,
    on_settings: SettingsHook,
    notices: Notices,

    /// Its scheduler's focus is the document that was last opened, edited or saved.
    job: Job<View>,
    /// When each document's `format-debounce` ends.
    format_pauses: BTreeMap<FileId, Instant>,

    /// The names of the tools that the user has switched off.
    switched_off: BTreeSet<String>,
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
        events: Events,
    ) -> Self {
        Self {
            projects,
            editor: Editor::default(),
            declared: Declared::default(),
            notices: Notices::new(outbox.clone()),
            outbox,
            events,
            on_settings,
            job: Job::new(Scheduler::live()),
            format_pauses: BTreeMap::new(),
            switched_off: BTreeSet::new(),
            turned_off: Vec::new(),
            last_event: Instant::now(),
            last_look: Instant::now(),
        }
    }

    fn open_file(&self, key: &FileId) -> Option<&File> {
        self.job.files.get(key).filter(|file| file.view.open.is_some())
    }

    fn open_files(&self) -> impl Iterator<Item = (&FileId, &File)> {
        self.job.files.iter().filter(|(_, file)| file.view.open.is_some())
    }
}
