//! Opening, editing, saving and closing, and the runs that each calls for.

use std::sync::Arc;
use std::time::{Duration, Instant};

use lintmux_engine::job::FileId;
use lintmux_engine::source::Source;
use lintmux_engine::{Document, Stamp, paths};

use super::State;
use super::file::{File, Open, View};
use crate::debounce::Typing;
use crate::from_proto;
use crate::lsp;

/// Findings that an edit has moved are sent after this long, unless a run's end sends them sooner.
const MOVE_DELAY: Duration = Duration::from_millis(150);

impl State {
    pub(super) fn open(&mut self, item: lsp::TextDocumentItem) {
        self.refresh();
        let (key, language_id) = (from_proto::file_key(&item.uri), item.language_id.to_string());
        let path = match &key {
            FileId::Path(path) => path.clone(),
            FileId::Unsaved(uri) => {
                from_proto::stand_in_path(uri, &language_id, &self.home_folder())
            }
        };
        let document = Document::new(path, item.text);
        let plan = self.projects.plan(&document, &language_id);
        lintmux_engine::actions::format::prepare(&plan, &document);
        let open = Open {
            version: item.version,
            language_id,
            typing: Typing::default(),
            saved: Stamp::of(&document.path),
            save_was_noticed: false,
        };
        let mut file =
            File::new(Source::buffer(document), Arc::new(plan), View::new(item.uri, Some(open)));

        // A workspace tool may have findings here already, perhaps under another name for the file.
        let is_same =
            |other: &File| other.view.open.is_none() && other.identity() == file.identity();
        let earlier = self
            .job
            .files
            .iter()
            .find(|(other_key, other)| **other_key == key || is_same(other))
            .map(|(key, _)| key.clone());
        if let Some(mut old) = earlier.and_then(|key| self.job.files.remove(&key)) {
            if old.view.uri != file.view.uri {
                self.withdraw(&old);
            }
            old.set_text(&file.document().text);
            (file.results, file.has_news) = (old.results, true);
        }
        self.hand_over_findings(&key, &mut file);
        self.job.files.insert(key.clone(), file);
        self.job.scheduler.focus = Some(key.clone());
        self.report_user_config();
        self.update_baseline(&key);
        self.report_project(&key);
        self.schedule_now(&key, |tool| tool.runs_on_open());
        self.drop_unwanted();
    }

    pub(super) fn change(&mut self, params: lsp::DidChangeTextDocumentParams) {
        let key = from_proto::file_key(&params.text_document.text_document_identifier.uri);
        let Some(file) = self.job.files.get_mut(&key).filter(|file| file.view.open.is_some())
        else {
            return tracing::warn!("ignored an edit to {key:?}, which is not open");
        };
        for change in params.content_changes {
            file.edit(from_proto::edit(self.editor.dialect, &file.document().text, change));
        }
        self.note_edit(&key, params.text_document.version);
    }

    pub(super) fn note_edit(&mut self, key: &FileId, version: i32) {
        // A first block in some language calls for that language's tools.
        if self.open_file(key).is_some_and(|file| file.plan.is_outgrown_by(&file.document().text)) {
            self.plan_again(key);
            self.drop_unwanted();
        }
        let Some(file) = self.job.files.get_mut(key) else { return };
        let (now, plan) = (Instant::now(), file.plan.clone());
        file.view.publish_again_by(now + MOVE_DELAY);
        let Some(open) = &mut file.view.open else { return };
        (open.version, open.save_was_noticed) = (version, false);
        open.typing.record(now);
        let typing = open.typing;
        self.job.scheduler.focus = Some(key.clone());
        for step in plan.linters().filter(|step| step.tool.runs_on_edit()) {
            let debounce = plan.project.config.debounce(&step.tool);
            self.schedule(key, step, |cost| now + debounce.unwrap_or_else(|| typing.wait(cost)));
        }
    }

    pub(super) fn save(&mut self, uri: &lsp::Uri) {
        let key = from_proto::file_key(uri);
        let Some(File { view: View { open: Some(open), .. }, source, .. }) =
            self.job.files.get_mut(&key)
        else {
            return;
        };
        let stamp = Stamp::of(&source.document.path);
        let has_run_for_it = std::mem::take(&mut open.save_was_noticed) && open.saved == stamp;
        open.saved = stamp;
        self.adopt_saved_line_ends(&key);
        self.job.scheduler.focus = Some(key.clone());
        self.refresh();
        // The text decides some things too: a shebang, a generated-code header.
        self.plan_again(&key);
        self.schedule_now(&key, |tool| tool.runs_on_edit() || !has_run_for_it);
        self.job.scheduler.note_save(&key, &self.job.files[&key].plan);
        self.drop_unwanted();
    }

    /// Neovim reports neither a change of `fileformat`, nor the final line end that it adds.
    fn adopt_saved_line_ends(&mut self, key: &FileId) {
        let Some(file) = self.job.files.get_mut(key) else {
            return;
        };
        let saved = Document::read(&file.document().path, file.plan.project.config.max_file_size());
        if let Ok(saved) = saved
            && self.editor.dialect.has_mended_line_ends(&file.document().text, &saved.text)
        {
            file.set_text(&saved.text);
        }
    }

    /// Runs on-save tools for files that changed on disk. A multiplexer may hide the editor's saves.
    pub(super) fn notice_saves(&mut self) {
        let mut saved = Vec::new();
        for (key, File { view, source: Source { document, .. }, plan, .. }) in &mut self.job.files {
            let Some(open) =
                view.open.as_mut().filter(|_| plan.linters().any(|step| !step.tool.runs_on_edit()))
            else {
                continue;
            };
            let stamp = Stamp::of(&document.path);
            let holds_the_buffer = || {
                Document::read(&document.path, plan.project.config.max_file_size())
                    .is_ok_and(|disk| **disk.text == **document.text)
            };
            if stamp != open.saved && holds_the_buffer() {
                (open.saved, open.save_was_noticed) = (stamp, true);
                saved.push(key.clone());
            }
        }
        for key in saved {
            self.schedule_now(&key, |tool| !tool.runs_on_edit());
        }
    }

    pub(super) fn close(&mut self, uri: &lsp::Uri) {
        let key = from_proto::file_key(uri);
        let Some(file) = self.job.files.remove(&key) else {
            return;
        };
        self.withdraw(&file);
        let closed = file.as_closed(&key, View::new(file.view.uri.clone(), None));
        self.job.files.extend(closed.map(|closed| (key.clone(), closed)));
        self.drop_unwanted();
        self.job.files.retain(|_, file| {
            file.view.open.is_some() || file.has_news || !file.results.is_empty()
        });
        self.take_back_findings(&key, &file);
        // An edit to a config file that is closed unsaved is an edit taken back.
        if self
            .turned_off
            .extract_if(.., |off| paths::identity(&off.file) == *file.identity())
            .count()
            > 0
        {
            self.refresh();
            self.plan_all();
        }
        if self.job.files.is_empty() {
            self.projects.forget();
            self.report_user_config();
        }
    }

    /// Where a buffer that has no file is taken to be.
    fn home_folder(&self) -> std::path::PathBuf {
        self.editor
            .folders
            .first()
            .cloned()
            .or_else(|| std::env::current_dir().ok())
            .unwrap_or_else(std::env::temp_dir)
    }
}
