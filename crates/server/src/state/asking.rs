//! The questions for the editor's settings that are under way, and the events that wait for them.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use serde_json::Value;
use tokio::task::JoinSet;

use crate::event::Event;

/// How long work waits for the editor's answer. One that comes later still counts.
const PATIENCE: Duration = Duration::from_secs(2);

#[derive(Default)]
pub struct Asking {
    /// Goes up with each question, and with each change that makes an earlier answer stale.
    round: u64,
    /// Each ends with its round and the editor's answer.
    questions: JoinSet<(u64, Option<Value>)>,
    wait_until: Option<Instant>,
    /// What has come during the wait, in order.
    held: VecDeque<Event>,
}

impl Asking {
    pub fn begin(&mut self, question: impl Future<Output = Option<Value>> + Send + 'static) {
        self.outdate();
        // An editor that owes an answer is not waited for a second time.
        if self.questions.is_empty() {
            self.wait_until = Some(Instant::now() + PATIENCE);
        }
        let round = self.round;
        self.questions.spawn(async move { (round, question.await) });
    }

    /// No answer to a question that was asked before this counts.
    pub fn outdate(&mut self) {
        self.round += 1;
    }

    /// The answer to the latest question, which ends the wait. `None` if no question is open.
    pub async fn answer(&mut self) -> Option<Option<Value>> {
        loop {
            if let Ok((round, answer)) = self.questions.join_next().await?
                && round == self.round
            {
                self.wait_until = None;
                return Some(answer);
            }
        }
    }

    pub fn deadline(&self) -> Option<Instant> {
        self.wait_until
    }

    /// Gives the event back, unless it must wait so as not to meet settings that are about to change.
    pub fn admit(&mut self, event: Event) -> Option<Event> {
        if matches!(event, Event::Shutdown(_)) {
            self.wait_until = None;
        }
        if self.wait_until.is_none() && self.held.is_empty() {
            return Some(event);
        }
        self.held.push_back(event);
        None
    }

    pub fn holds_events(&self) -> bool {
        !self.held.is_empty()
    }

    /// The next event that has waited long enough.
    pub fn release(&mut self) -> Option<Event> {
        self.wait_until.take_if(|deadline| *deadline <= Instant::now());
        self.wait_until.is_none().then(|| self.held.pop_front())?
    }
}
