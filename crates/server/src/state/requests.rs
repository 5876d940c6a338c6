//! Requests that run a tool. Each gets a task and a snapshot, so the state never waits for one.

use std::time::Instant;

use lintmux_engine::actions::format::{self, FormatOptions};
use lintmux_engine::job::FileId;
use lintmux_engine::runner::{Attempt, Response};
use lintmux_engine::{Document, Plan, lookups};
use tokio::sync::Semaphore;

use super::State;
use crate::capabilities::Feature;
use crate::dialect::LONE_RETURN;
use crate::event::{Event, Formatted, Reply, Request};
use crate::from_proto;
use crate::{lsp, to_proto};

/// How many requests of one kind may run their tools at once. The rest wait their turn.
const MAX_RUNNING: usize = 8;
static TURNS: [Semaphore; Feature::ALL.len()] =
    [const { Semaphore::const_new(MAX_RUNNING) }; Feature::ALL.len()];

impl State {
    pub(super) fn answer(&mut self, uri: &lsp::Uri, request: Request) {
        self.refresh();
        let key = from_proto::file_key(uri);
        let Some(file) = self.open_file(&key) else {
            return request.decline();
        };
        let (plan, document) = (file.plan.clone(), file.document().clone());
        let (uri, text) = (file.view.uri.clone(), document.text.clone());
        let dialect = self.editor.dialect;
        match request {
            Request::Format(range, options, reply) => self.format(key, range, options, reply),
            Request::Hover(position, reply) => {
                self.spawn(Feature::Hover, &key, reply, async move {
                    let offset = dialect.offset(&text, position);
                    let answer = lookups::hover(&plan, &document, offset).await;
                    answer.map(|hover| hover.map(|hover| to_proto::hover(dialect, &text, hover)))
                })
            }
            Request::Completion(position, reply) => {
                self.spawn(Feature::Completion, &key, reply, async move {
                    let offset = dialect.offset(&text, position);
                    let answer = lookups::complete(&plan, &document, offset).await;
                    answer.map(|items| Some(to_proto::completions(items)))
                });
            }
            Request::Symbols(reply) => self.spawn(Feature::Symbols, &key, reply, async move {
                let answer = lookups::symbols(&plan, &document).await;
                answer.map(|symbols| Some(to_proto::symbols(dialect, &uri, &text, symbols)))
            }),
            Request::Definition(position, reply) => {
                let open: Vec<Document> =
                    self.open_files().map(|(_, file)| file.document().clone()).collect();
                self.spawn(Feature::Definition, &key, reply, async move {
                    let offset = dialect.offset(&text, position);
                    let answer = lookups::definitions(&plan, &document, offset, open).await;
                    answer.map(|found| to_proto::definitions(&found))
                });
            }
        }
    }

    /// The one place where edits that have come too late are told from good ones.
    pub(super) fn end_format(&mut self, formatted: Formatted) {
        let file = self.job.files.get(&formatted.key);
        let is_current = file.is_some_and(|file| **file.document().text == **formatted.seen);
        if !is_current {
            tracing::info!("{:?} changed while it was formatted", formatted.key);
        }
        if formatted.edits.is_none() {
            self.notices.once(format!("the text was not formatted: {LONE_RETURN}"));
        }
        let edits = formatted.edits.filter(|_| is_current);
        let _ = formatted.reply.send(Ok(edits));
    }

    pub(super) fn report_attempts(&mut self, feature: Feature, key: &FileId, all: &[Attempt]) {
        if let Some(file) = self.job.files.get(key) {
            for attempt in all {
                self.notices.attempt(feature, &file.document().path, attempt);
            }
        }
    }

    fn format(
        &mut self,
        key: FileId,
        range: Option<lsp::Range>,
        options: FormatOptions,
        reply: Reply<Option<Vec<lsp::TextEdit>>>,
    ) {
        let file = &self.job.files[&key];
        let (plan, document) = (file.plan.clone(), file.document().clone());
        if format::formatters(&plan).is_empty() {
            self.explain_no_formatter(&plan);
            return drop(reply.send(Ok(None)));
        }
        if self.is_too_soon_to_format(&key, &plan) {
            return drop(reply.send(Ok(Some(Vec::new()))));
        }
        let (seen, events, dialect) =
            (document.text.clone(), self.events.clone(), self.editor.dialect);
        let work = async move {
            let range = range.map(|range| dialect.offsets(&document.text, range));
            let answer = format::format(&plan, &document, range, &options).await;
            answer.map(|edits| dialect.text_edits(&document.text, &edits))
        };
        let own_key = key.clone();
        self.spawn_then(Feature::Formatting, &key, reply, work, move |edits, reply| {
            let _ = events.send(Event::Formatted(Formatted { key: own_key, seen, edits, reply }));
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

    fn spawn<T: Send + 'static>(
        &self,
        feature: Feature,
        key: &FileId,
        reply: Reply<T>,
        work: impl Future<Output = Response<T>> + Send + 'static,
    ) {
        let send = |value, reply: Reply<T>| drop(reply.send(Ok(value)));
        self.spawn_then(feature, key, reply, work, send);
    }

    /// A cancelled request closes its reply, which drops `work` and so ends its processes.
    fn spawn_then<T: Send + 'static, R: Send + 'static>(
        &self,
        feature: Feature,
        key: &FileId,
        mut reply: Reply<R>,
        work: impl Future<Output = Response<T>> + Send + 'static,
        then: impl FnOnce(T, Reply<R>) + Send + 'static,
    ) {
        let (events, key) = (self.events.clone(), key.clone());
        let in_turn = async move {
            let _turn = TURNS[feature as usize].acquire().await;
            work.await
        };
        tokio::spawn(async move {
            let answer = tokio::select! {
                biased;
                () = reply.closed() => return,
                answer = in_turn => answer,
            };
            let _ = events.send(Event::Attempted(feature, key, answer.attempts));
            then(answer.value, reply);
        });
    }
}
