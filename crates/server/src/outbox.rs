//! Speaks to the editor without ever making the state wait for it.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use serde_json::{Value, json};
use tokio::sync::{Notify, oneshot, watch};
use tower_lsp_server::Client;

use crate::lsp;

/// A run that takes longer than this is shown as progress.
const SLOW: Duration = Duration::from_secs(1);
/// For an editor that has stopped reading.
const MAX_WAITING_MESSAGES: usize = 100;

#[derive(Clone)]
pub struct Outbox {
    client: Client,
    queue: Arc<Queue>,
}

/// Ends a progress report when it is dropped.
pub struct Progress {
    pub token: lsp::ProgressToken,
    _ended: oneshot::Sender<()>,
}

#[derive(Default)]
struct Queue {
    letters: Mutex<VecDeque<Letter>>,
    has_mail: Notify,
    progress_count: AtomicU64,
}

enum Letter {
    Publish(lsp::PublishDiagnosticsParams),
    Show(lsp::MessageType, String),
}

impl Outbox {
    pub fn new(client: Client) -> Self {
        let outbox = Self { client, queue: Arc::default() };
        tokio::spawn(outbox.clone().deliver());
        outbox
    }

    /// Takes the place of a publish for the same file that has not left yet.
    pub fn publish(&self, params: lsp::PublishDiagnosticsParams) {
        self.with_letters(|letters| {
            letters
                .retain(|letter| !matches!(letter, Letter::Publish(old) if old.uri == params.uri));
            letters.push_back(Letter::Publish(params));
        });
        self.queue.has_mail.notify_one();
    }

    pub fn show(&self, kind: lsp::MessageType, message: &str) {
        self.with_letters(|letters| {
            if letters.iter().filter(|letter| matches!(letter, Letter::Show(..))).count()
                < MAX_WAITING_MESSAGES
            {
                letters.push_back(Letter::Show(kind, format!("lintmux: {message}")));
            }
        });
        self.queue.has_mail.notify_one();
    }

    /// The user's choice, if one ever comes.
    pub async fn ask(self, question: String, choices: Vec<String>) -> Option<String> {
        let item = |title| lsp::MessageActionItem { title, properties: Default::default() };
        let (kind, items) = (lsp::MessageType::Warning, choices.into_iter().map(item).collect());
        let asked =
            self.client.show_message_request(kind, format!("lintmux: {question}"), Some(items));
        Some(asked.await.inspect_err(|_| self.show(kind, &question)).ok()??.title)
    }

    /// The editor's `lintmux` section, unless it answers with an error.
    pub async fn settings(&self) -> Option<Value> {
        let item = lsp::ConfigurationItem { scope_uri: None, section: Some("lintmux".to_owned()) };
        let answer = self.client.configuration(vec![item]).await;
        answer
            .inspect_err(|error| tracing::info!("the editor gave no settings: {error}"))
            .ok()?
            .pop()
    }

    /// Returns once the editor has made the edit, or refused it.
    pub async fn apply(&self, edit: lsp::WorkspaceEdit) {
        if let Err(error) = self.client.apply_edit(edit).await {
            tracing::warn!("the editor did not take an edit: {error}");
        }
    }

    /// Shows `title` as work in progress, unless the result is dropped soon.
    pub fn progress(&self, title: &str) -> Progress {
        let (token, begin) = (self.new_token(), json!({ "kind": "begin", "title": title }));
        let (sender, mut ended) = oneshot::channel();
        let (outbox, progress) = (self.clone(), Progress { token: token.clone(), _ended: sender });
        tokio::spawn(async move {
            if tokio::time::timeout(SLOW, &mut ended).await.is_err() && outbox.create(&token).await
            {
                outbox.report(&token, begin).await;
                let _ = ended.await;
                outbox.report(&token, json!({ "kind": "end" })).await;
            }
        });
        progress
    }

    /// Shows `title` at once, with how many runs are done and of how many. `given` is the token
    /// that came with the request.
    pub fn cancellable_progress(
        &self,
        title: &str,
        given: Option<lsp::ProgressToken>,
        mut counts: watch::Receiver<(usize, usize)>,
    ) -> Progress {
        let (is_given, token) = (given.is_some(), given.unwrap_or_else(|| self.new_token()));
        let begin =
            json!({ "kind": "begin", "title": title, "cancellable": true, "percentage": 0 });
        let (sender, mut ended) = oneshot::channel();
        let (outbox, progress) = (self.clone(), Progress { token: token.clone(), _ended: sender });
        tokio::spawn(async move {
            if !is_given && !outbox.create(&token).await {
                return;
            }
            outbox.report(&token, begin).await;
            // A large tree is linted in parts, and LSP wants a percentage that never falls.
            let mut percentage = 0;
            loop {
                tokio::select! {
                    biased;
                    _ = &mut ended => break,
                    Ok(()) = counts.changed() => {}
                }
                let (done, total) = *counts.borrow_and_update();
                percentage = percentage.max(done * 100 / total.max(1));
                let message = format!("{done}/{total}");
                let step =
                    json!({ "kind": "report", "message": message, "percentage": percentage });
                outbox.report(&token, step).await;
            }
            outbox.report(&token, json!({ "kind": "end" })).await;
        });
        progress
    }

    fn new_token(&self) -> lsp::ProgressToken {
        let id = self.queue.progress_count.fetch_add(1, Ordering::Relaxed);
        lsp::ProgressToken::String(format!("lintmux/{id}"))
    }

    /// Whether the editor agrees to show progress for `token`.
    async fn create(&self, token: &lsp::ProgressToken) -> bool {
        let created = self.client.create_work_done_progress(token.clone());
        matches!(tokio::time::timeout(SLOW * 10, created).await, Ok(Ok(())))
    }

    async fn report(&self, token: &lsp::ProgressToken, value: Value) {
        let params = lsp::ProgressParams { token: token.clone(), value };
        self.client.send_notification::<lsp::ProgressNotification>(params).await;
    }

    async fn deliver(self) {
        loop {
            match self.with_letters(VecDeque::pop_front) {
                Some(Letter::Publish(params)) => {
                    self.client
                        .publish_diagnostics(params.uri, params.diagnostics, params.version)
                        .await
                }
                Some(Letter::Show(kind, message)) => self.client.show_message(kind, message).await,
                None => self.queue.has_mail.notified().await,
            }
        }
    }

    fn with_letters<T>(&self, action: impl FnOnce(&mut VecDeque<Letter>) -> T) -> T {
        action(&mut self.queue.letters.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
