//! Waits for a message, the end of a run or a task, or a timer, and does what is due.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use futures::FutureExt;
use lintmux_engine::job::{Job, Scheduler};
use lintmux_engine::runner::{resident, scratch};
use lintmux_engine::{paths, platform};
use tokio::sync::mpsc;

use super::State;
use crate::capabilities::{self, Declared};
use crate::editor::Editor;
use crate::event::Event;
use crate::lsp;

/// How often the disk is asked whether config, programs or open files have changed. Asking costs a
/// few `stat` calls, and unlike a watcher it has no limits and works on every file system.
/// Each pair is how long the editor has been idle, at least, and the time between two looks.
const LOOK_INTERVALS: [(Duration, Duration); 3] = [
    (Duration::from_secs(60), Duration::from_secs(8)),
    (Duration::from_secs(10), Duration::from_secs(1)),
    (Duration::ZERO, Duration::from_millis(500)),
];

impl State {
    /// Returns when the editor's process has died.
    pub async fn run(mut self, mut inbox: mpsc::UnboundedReceiver<Event>) {
        let mut resumes = Vec::new();
        loop {
            let deadline = self.next_deadline();
            let mut first = None;
            tokio::select! {
                biased;
                Some(all) = self.job.scheduler.next() => for finished in all {
                    self.guarded(|state| state.end_run(finished));
                },
                Some(ended) = self.tasks.join_next() => resumes.extend(ended.ok().flatten()),
                Some(answer) = self.asking.answer() => self.guarded(|state| state.take_answer(answer)),
                Some(event) = inbox.recv() => first = Some(event),
                () = tokio::time::sleep_until(deadline.into()) => {}
            }
            // Taking all that has come first spares the runs that the next edit would end.
            while let Some(event) = first.take().or_else(|| inbox.try_recv().ok()) {
                if let Some(event) = self.asking.admit(event) {
                    self.guarded(|state| state.handle(event));
                }
                self.last_event = Instant::now();
            }
            while let Some(event) = self.asking.release() {
                self.guarded(|state| state.handle(event));
            }
            // After the edits, so that none takes an old text for the current one.
            if !self.asking.holds_events() {
                resumes.drain(..).for_each(|resume| self.guarded(resume));
            }
            if self.editor.has_died {
                return;
            }
            if Instant::now() >= self.next_look() {
                self.last_look = Instant::now();
                self.guarded(Self::look_at_disk);
            }
            self.guarded(Self::schedule_outdated);
            self.guarded(Self::start_due_runs);
            self.guarded(Self::publish_due);
            self.guarded(|state| state.job.scheduler.warm_up_due());
        }
    }

    fn handle(&mut self, event: Event) {
        match event {
            Event::Initialize(params, reply) => drop(reply.send(Ok(self.initialize(&params)))),
            Event::Initialized => {
                self.watch_editor();
                self.ask_for_settings();
                self.report_user_config();
                tokio::task::spawn_blocking(scratch::sweep);
            }
            Event::Shutdown(reply) => {
                self.job = Job::new(Scheduler::live());
                self.whole = Default::default();
                resident::disable();
                // Helix kills the server as soon as it has this reply, so clean up first.
                tokio::spawn(async move {
                    scratch::remove_when_free().await;
                    let _ = reply.send(Ok(()));
                });
            }

            Event::Opened(params) => self.open(params.text_document),
            Event::Changed(params) => self.change(params),
            Event::Saved(uri) => self.save(&uri),
            Event::Closed(uri) => self.close(&uri),
            Event::NotebookOpened(params) => self.open_notebook(&params),
            Event::NotebookChanged(params) => self.change_notebook(&params),

            Event::Settings(json) => self.change_settings(&json),
            Event::WorkspaceFolders(change) => self.change_folders(&change),
            Event::FilesChanged => self.look_at_disk(),

            Event::CodeActions(params, reply) => self.answer_code_actions(&params, reply),
            Event::Command(params, reply) => self.execute(params, reply),
            Event::ProgressCancelled(token) => self.cancel_progress(&token),
            Event::Request(feature, params, reply) => self.answer(feature, params, reply),
            Event::Trouble(message) => self.notices.once(message),
        }
    }

    fn initialize(&mut self, params: &serde_json::Value) -> lsp::InitializeResult {
        self.editor = Editor::new(params);
        self.projects.set_workspace_folders(self.editor.folders.clone());
        self.projects.update_settings(&params["initializationOptions"]);
        self.declared = Declared::new(&mut self.projects);
        capabilities::declare(&self.declared)
    }

    fn watch_editor(&mut self) {
        // From inside a container, the editor's process cannot be seen.
        if let Some(id) = self.editor.process.take().filter(|id| platform::process_is_alive(*id)) {
            self.spawn(platform::process_end(id).map(Some), |state, ()| {
                state.editor.has_died = true
            });
        }
    }

    /// Config can come after the capabilities have been declared, as Neovim's and eglot's does.
    pub(super) fn report_shortfall(&mut self) {
        let config = match self.job.scheduler.focus.as_ref().and_then(|key| self.job.files.get(key))
        {
            Some(file) => file.plan.project.config.clone(),
            None => self.projects.user_config().0,
        };
        if let Some(advice) = self.declared.shortfall(&config)
            && !self.notices.has_said(&advice)
        {
            self.notices.once(advice);
        }
    }

    fn change_folders(&mut self, change: &lsp::WorkspaceFoldersChangeEvent) {
        let path = |folder: &lsp::WorkspaceFolder| paths::from_uri(&folder.uri.0);
        let folders = &mut self.editor.folders;
        folders
            .retain(|open| !change.removed.iter().filter_map(path).any(|removed| removed == *open));
        folders.extend(change.added.iter().filter_map(path));
        self.projects.set_workspace_folders(folders.clone());
        self.plan_all();
    }

    fn look_at_disk(&mut self) {
        self.refresh();
        self.notice_saves();
        self.update_baselines();
        self.job.scheduler.look_at_disk();
        if !self.job.files.is_empty() {
            self.report_shortfall();
        }
        self.job.scheduler.cool_down();
    }

    fn next_look(&self) -> Instant {
        let idle = self.last_event.elapsed();
        let interval = LOOK_INTERVALS.iter().find(|(least, _)| idle >= *least);
        self.last_look + interval.map_or(Duration::ZERO, |(_, interval)| *interval)
    }

    fn next_deadline(&self) -> Instant {
        let publishes = self.job.files.values().filter_map(|file| file.view.publish_at);
        let runs = [self.job.scheduler.next_start(), self.job.scheduler.next_warm_up()];
        let others = runs.into_iter().flatten().chain(self.asking.deadline());
        publishes.chain(others).fold(self.next_look(), Instant::min)
    }

    /// A panic costs the event that caused it, and nothing else.
    pub(super) fn guarded(&mut self, action: impl FnOnce(&mut Self)) {
        if catch_unwind(AssertUnwindSafe(|| action(self))).is_err() {
            self.notices.once(
                "a fault in lintmux cost one request or update; the log has the details".to_owned(),
            );
        }
    }
}
