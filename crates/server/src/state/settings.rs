//! The editor's settings: those that it sends, and those that it has to be asked for.

use lintmux_config::EditorSettings;
use serde_json::Value;

use super::State;

impl State {
    /// A notification with nothing for lintmux in it says only that something has changed. After
    /// any other the editor is not asked: Neovim would answer with what its config holds instead.
    pub(super) fn change_settings(&mut self, sent: &Value) {
        if !EditorSettings::default().update(sent) {
            return self.ask_for_settings();
        }
        self.asking.outdate();
        if self.projects.update_settings(sent) {
            self.follow_settings();
        }
    }

    pub(super) fn ask_for_settings(&mut self) {
        if self.editor.gives_settings {
            let outbox = self.outbox.clone();
            self.asking.begin(async move { outbox.settings().await });
        }
    }

    pub(super) fn take_answer(&mut self, answer: Option<Value>) {
        let section = answer.filter(|section| !is_of_the_extension(section));
        if section.is_some_and(|section| self.projects.replace_asked_settings(&section)) {
            self.follow_settings();
        }
    }

    fn follow_settings(&mut self) {
        self.plan_all();
        self.report_shortfall();
    }
}

/// In VS Code the section is the extension's, which sends the settings itself. A workspace that is
/// not trusted can add any key to it, so none may be taken.
fn is_of_the_extension(section: &Value) -> bool {
    section.get("path").is_some() && section.get("settings").is_some()
}
