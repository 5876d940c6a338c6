//! Runs in a host that keeps the tool loaded. Whatever goes wrong there costs one cold run.

mod host;
mod loaded;
mod pool;
mod recipe;

use std::pin::pin;
use std::sync::Arc;
use std::time::{Duration, Instant};

use host::{Answer, Host};
use lintmux_config::spec::HostKind;
use pool::Found;
pub use pool::{Enabled, disable, enable, end_all, end_idle, end_unwanted, is_enabled};
use recipe::Recipe;
use serde_json::Value;

use super::launch::Launch;
use super::process::{Limits, Output};
use crate::{Failure, Step, platform};

/// A cold run starts beside a hosted one that has taken this long, and the first answer counts. So
/// a host that hangs is told from a tool that is slow.
const PATIENCE: Duration = Duration::from_secs(3);
/// A host that has not loaded its tool by then never will.
const LONGEST_START: Duration = Duration::from_secs(60);

/// A run that a host will take.
pub(crate) struct Hosted<'a> {
    step: &'a Step,
    host: Arc<Host>,
    run: Value,
}

/// What [`find`] has for a run.
pub(crate) enum Hosting<'a> {
    Now(Hosted<'a>),
    /// A host has been started for the next one.
    Soon,
    Never,
}

/// The kind of host that the editor would run this command in.
pub fn kind(step: &Step, launch: &Launch) -> Option<HostKind> {
    let spec = step.spec().resident.as_ref().filter(|_| is_allowed(step))?;
    Recipe::of(step, launch).map(|_| spec.host)
}

/// Whether some of the step's runs may go to a host.
pub(crate) fn is_possible(step: &Step) -> bool {
    step.spec().resident.is_some() && is_allowed(step) && pool::is_enabled()
}

fn is_allowed(step: &Step) -> bool {
    platform::HAS_HOSTS
        && !step.project.is_detached
        && step.project.config.max_resident_memory().0 > 0
}

/// Starts the command's host, if it has none yet. That then practises on `input`, so that it has
/// loaded the project's config and plugins when its first run comes.
pub(crate) fn find<'a>(step: &'a Step, launch: &Launch, input: Option<&str>) -> Hosting<'a> {
    let Some((recipe, run)) = is_possible(step).then(|| Recipe::of(step, launch)).flatten() else {
        return Hosting::Never;
    };
    match pool::find(&recipe, step) {
        Found::Running(host) => Hosting::Now(Hosted { step, host, run }),
        Found::JustStarted(host) => {
            if let Some(input) = input {
                host.rehearse(run, input.as_bytes(), step.project.config.max_output_size().0);
            }
            Hosting::Soon
        }
        Found::None => Hosting::Never,
    }
}

impl Hosted<'_> {
    /// The host's answer, or else that of `cold`, and whether it is the host's.
    pub async fn finish(
        self,
        launch: &Launch,
        input: &[u8],
        limits: Limits,
        cold: impl Future<Output = Result<Output, Failure>>,
    ) -> (Result<Output, Failure>, bool) {
        let (asked, mut cold) = (Instant::now(), pin!(cold));
        let late = async {
            tokio::time::sleep(PATIENCE.min(limits.time / 4)).await;
            cold.as_mut().await
        };
        let answer = tokio::select! {
            biased;
            answer = self.ask(launch, input, limits) => answer,
            result = late => {
                self.retire_if_silent(asked);
                return (result, false);
            }
        };
        let Some((output, needs_verifying)) = answer else { return (cold.await, false) };
        if needs_verifying {
            let result = cold.await;
            let is_same =
                |real: &Output| (real.code, &real.stdout) == (output.code, &output.stdout);
            if !result.as_ref().is_ok_and(is_same) {
                pool::retire(&self.host, "its answer was not the command's", false);
            }
            return (result, false);
        }
        match (output.stdout.len() + output.stderr.len()) as u64 > limits.output.0 {
            true => (Err(Failure::TooMuchOutput(limits.output)), true),
            false => (Ok(output), true),
        }
    }

    /// The output, if it can be relied on, and whether the host wants it compared with a cold run's.
    async fn ask(&self, launch: &Launch, input: &[u8], limits: Limits) -> Option<(Output, bool)> {
        // The disk is asked while the host works.
        let look = || {
            let (host, count) = (self.host.clone(), self.host.loaded_count());
            let change = tokio::task::spawn_blocking(move || host.first_change());
            async move {
                change.await.unwrap_or_else(|_| Some(Default::default())).map_or(Ok(count), Err)
            }
        };
        let answer = async { Ok(self.host.ask(self.run.clone(), input, limits.output.0).await) };
        let answer = match tokio::try_join!(answer, look()) {
            Ok((answer, count)) if count == self.host.loaded_count() => Ok(answer),
            Ok((answer, _)) => look().await.map(|_| answer),
            Err(changed) => Err(changed),
        };
        let answer = answer.unwrap_or_else(|changed| {
            // One that is out of date as soon as it has started would be so again.
            let has_lasted = self.host.state().started.elapsed() > Duration::from_secs(5);
            pool::retire(&self.host, &format!("{} has changed", changed.display()), has_lasted);
            None
        });
        let limit = self.step.project.config.max_resident_memory().0;
        pool::note_answer(&self.host, matches!(answer, Some(Answer::Done { .. })), limit);
        match answer {
            Some(Answer::Done { output, needs_verifying }) => {
                return Some((output, needs_verifying));
            }
            Some(Answer::Declined(reason)) => {
                tracing::info!("the host of {} declined a run: {reason}", self.step.tool.name)
            }
            None => {}
        }
        // If it has ended, the next host loads beside the cold run.
        find(self.step, launch, None);
        None
    }

    fn retire_if_silent(&self, asked: Instant) {
        let is_hung = {
            let state = self.host.state();
            state.last_heard < asked && (state.is_ready || state.started.elapsed() > LONGEST_START)
        };
        if is_hung {
            pool::retire(&self.host, "it does not answer", false);
        }
    }
}
