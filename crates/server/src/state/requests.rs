//! Requests that run a tool. Each gets a task and a snapshot, so the state never waits for one.

use std::time::Instant;

use lintmux_engine::actions::format::{self, FormatOptions};
use lintmux_engine::job::FileId;
use lintmux_engine::{Document, Plan, lookups};
use serde_json::{Value, json};
use tokio::sync::Semaphore;

use super::State;
use crate::capabilities::Feature;
use crate::dialect::LONE_RETURN;
use crate::event::{DocumentParams, Reply};
use crate::{from_proto, to_proto};

/// How many requests of one kind may run their tools at once. The rest wait their turn.
const MAX_RUNNING: usize = 8;
static TURNS: [Semaphore; Feature::ALL.len()] =
    [const { Semaphore::const_new(MAX_RUNNING) }; Feature::ALL.len()];

impl State {
    pub(super) fn answer(&mut self, feature: Feature, params: DocumentParams, reply: Reply) {
        self.refresh();
        let key = from_proto::file_key(&params.text_document.uri);
        let Some(file) = self.open_file(&key) else {
            return drop(reply.send(Ok(Value::Null)));
        };
        let (plan, document, uri) =
            (file.plan.clone(), file.document().clone(), file.view.uri.clone());
        let range = params.range.filter(|_| feature == Feature::RangeFormatting);
        let feature =
            if feature == Feature::RangeFormatting { Feature::Formatting } else { feature };
        if feature == Feature::Formatting && format::formatters(&plan).is_empty() {
            self.explain_no_formatter(&plan);
            return drop(reply.send(Ok(Value::Null)));
        }
        if feature == Feature::Formatting && self.is_too_soon_to_format(&key, &plan) {
            return drop(reply.send(Ok(json!([]))));
        }
        let open: Vec<Document> =
            self.open_files().map(|(_, file)| file.document().clone()).collect();
        let (seen, dialect) = (document.clone(), self.editor.dialect);
        let work = async move {
            let _turn = TURNS[feature as usize].acquire().await;
            let (text, offset) = (&document.text, dialect.offset(&document.text, params.position));
            match feature {
                Feature::Formatting | Feature::RangeFormatting => {
                    let range = range.map(|range| dialect.offsets(text, range));
                    let options = FormatOptions(params.options.unwrap_or_default());
                    let response = format::format(&plan, &document, range, &options).await;
                    response.map(|edits| json!(dialect.text_edits(text, &edits)))
                }
                Feature::Hover => (lookups::hover(&plan, &document, offset).await)
                    .map(|hover| json!(hover.map(|hover| to_proto::hover(dialect, text, hover)))),
                Feature::Completion => (lookups::complete(&plan, &document, offset).await)
                    .map(|items| json!(to_proto::completions(items))),
                Feature::Symbols => (lookups::symbols(&plan, &document).await)
                    .map(|symbols| json!(to_proto::symbols(dialect, &uri, text, symbols))),
                Feature::Definition => (lookups::definitions(&plan, &document, offset, open).await)
                    .map(|found| json!(to_proto::definitions(&found))),
            }
        };
        self.spawn_for(reply, work, move |state, mut response, reply| {
            for attempt in &response.attempts {
                state.notices.attempt(feature, &seen.path, attempt);
            }
            if feature == Feature::Formatting && response.value.is_null() {
                state.notices.once(format!("the text was not formatted: {LONE_RETURN}"));
            } else if feature == Feature::Formatting && state.unchanged(&key, &seen.text).is_none()
            {
                tracing::info!("{key:?} changed while it was formatted");
                response.value = Value::Null;
            }
            let _ = reply.send(Ok(response.value));
        });
    }

    fn is_too_soon_to_format(&mut self, key: &FileId, plan: &Plan) -> bool {
        let now = Instant::now();
        self.format_pauses.retain(|_, end| *end > now);
        if self.format_pauses.contains_key(key) {
            return true;
        }
        if let Some(pause) = plan.project.config.settings.format_debounce {
            self.format_pauses.insert(key.clone(), now + pause.0);
        }
        false
    }

    fn explain_no_formatter(&mut self, plan: &Plan) {
        for skipped in &plan.skipped {
            if skipped.tool.is_formatter() && skipped.reason.is_obstacle() {
                let (name, reason) = (&skipped.tool.name, &skipped.reason);
                self.notices.once(format!("{name} did not format: {reason}"));
            }
        }
    }
}
