//! The hosts that are alive, within their limits of memory and idle time.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::host::Host;
use super::recipe::Recipe;
use crate::{Project, Step};

/// After this many hosts in a row were of no use, a program gets none for a while.
const MAX_MISSES: u32 = 3;
const PAUSE_AFTER_MISSES: Duration = Duration::from_secs(60);

/// `None` where hosts are not used.
static POOL: Mutex<Option<HashMap<Recipe, Entry>>> = Mutex::new(None);

#[derive(Debug)]
struct Entry {
    host: Option<Arc<Host>>,
    tool: String,
    root: PathBuf,
    was_trusted: bool,
    last_used: Instant,
    idle_limit: Duration,
    /// Hosts that have ended since the last answer that was used.
    misses: u32,
}

pub enum Found {
    Running(Arc<Host>),
    /// It is still loading, so a cold run will be sooner.
    JustStarted(Arc<Host>),
    None,
}

/// Dropping it ends every host.
#[derive(Debug)]
pub struct Enabled(());

/// While the result lives, runs go to hosts. That pays where the same tools run again and again.
#[must_use]
pub fn enable() -> Enabled {
    POOL.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert_default();
    Enabled(())
}

impl Drop for Enabled {
    fn drop(&mut self) {
        disable();
    }
}

/// Ends every host, and starts no more.
pub fn disable() {
    POOL.lock().unwrap_or_else(PoisonError::into_inner).take();
}

pub fn end_all() {
    with_pool(HashMap::clear);
}

pub fn end_idle() {
    with_pool(|pool| {
        pool.retain(|_, entry| {
            let limit = if entry.host.is_some() { entry.idle_limit } else { PAUSE_AFTER_MISSES };
            entry.last_used.elapsed() < limit
        })
    });
}

/// Ends the hosts that a change of config or trust has ruled out. `project` is a folder's.
pub fn end_unwanted(mut project: impl FnMut(&Path) -> Arc<Project>) {
    with_pool(|pool| {
        pool.retain(|_, entry| {
            let project = project(&entry.root);
            let tool = project.config.tool(&entry.tool);
            (project.is_trusted || !entry.was_trusted)
                && project.config.max_resident_memory().0 > 0
                && !tool.is_some_and(|tool| tool.turns_host_off())
        })
    });
}

pub fn is_enabled() -> bool {
    with_pool(|_| ()).is_some()
}

pub(super) fn find(recipe: &Recipe, step: &Step) -> Found {
    let find = |pool: &mut HashMap<Recipe, Entry>| {
        let entry = pool.entry(recipe.clone()).or_insert_with(|| Entry {
            host: None,
            tool: step.tool.name.clone(),
            root: step.root.clone(),
            was_trusted: step.project.is_trusted,
            last_used: Instant::now(),
            idle_limit: Duration::ZERO,
            misses: 0,
        });
        if entry.host.as_ref().is_some_and(|host| host.state().is_over) {
            entry.retire("it has ended");
        }
        if entry.misses >= MAX_MISSES {
            return Found::None;
        }
        (entry.last_used, entry.idle_limit) =
            (Instant::now(), step.project.config.resident_timeout());
        if let Some(host) = &entry.host {
            return Found::Running(host.clone());
        }
        tracing::info!("starting a host for {} in {}", entry.tool, entry.root.display());
        let started = Host::start(recipe, step);
        entry.host = started.inspect_err(|cause| tracing::info!("it cannot start: {cause}")).ok();
        entry.misses += u32::from(entry.host.is_none());
        entry.host.clone().map_or(Found::None, Found::JustStarted)
    };
    with_pool(find).unwrap_or(Found::None)
}

/// `is_blameless` when another host would surely be of use.
pub(super) fn retire(host: &Arc<Host>, reason: &str, is_blameless: bool) {
    with_pool(|pool| {
        for entry in pool.values_mut().filter(|entry| entry.holds(host)) {
            entry.retire(reason);
            entry.misses -= u32::from(is_blameless);
        }
    });
}

/// Notes that `host` has answered. While all hold more than `limit`, the least recently used goes.
pub(super) fn note_answer(host: &Arc<Host>, is_used: bool, limit: u64) {
    let memory = |entry: &Entry| entry.host.as_ref().map_or(0, |host| host.state().memory);
    with_pool(|pool| {
        for entry in pool.values_mut().filter(|entry| entry.holds(host)) {
            match memory(entry) > limit {
                true => {
                    entry.retire("it alone is over `max-resident-memory`");
                    entry.misses = MAX_MISSES;
                }
                false if is_used => entry.misses = 0,
                false => {}
            }
        }
        while pool.values().map(memory).sum::<u64>() > limit {
            let alive = pool.values_mut().filter(|entry| entry.host.is_some());
            if let Some(oldest) = alive.min_by_key(|entry| entry.last_used) {
                oldest.retire("the hosts are over `max-resident-memory`");
            }
        }
    });
}

impl Entry {
    fn holds(&self, host: &Arc<Host>) -> bool {
        self.host.as_ref().is_some_and(|own| Arc::ptr_eq(own, host))
    }

    fn retire(&mut self, reason: &str) {
        tracing::info!("retired the host of {}: {reason}", self.tool);
        self.host.take().inspect(|host| host.abandon());
        self.misses += 1;
    }
}

fn with_pool<T>(action: impl FnOnce(&mut HashMap<Recipe, Entry>) -> T) -> Option<T> {
    POOL.lock().unwrap_or_else(PoisonError::into_inner).as_mut().map(action)
}
