//! Bounds the output that all runs together hold in memory.
//!
//! A run that needs more than is free stops reading, and its tool waits at the pipe. One run at a
//! time may go past the pool, so that runs which each hold a part of it cannot all wait for ever.

use std::sync::Arc;

use tokio::sync::{Semaphore, SemaphorePermit};

/// The first is free, so a tool with ordinary output never waits.
const BLOCK: usize = 1 << 20;

static POOL: Semaphore = Semaphore::const_new(16);
static OVERDRAFT: Semaphore = Semaphore::const_new(1);

/// One run's share. It goes back when the last clone is dropped.
#[derive(Clone, Debug, Default)]
pub struct OutputBudget {
    permits: Vec<Arc<SemaphorePermit<'static>>>,
    is_unbounded: bool,
}

impl OutputBudget {
    pub(super) async fn grow_to(&mut self, bytes: usize) {
        while !self.is_unbounded && bytes > BLOCK * (self.permits.len() + 1) {
            let (permit, is_unbounded) = tokio::select! {
                biased;
                permit = POOL.acquire() => (permit, false),
                permit = OVERDRAFT.acquire() => (permit, true),
            };
            self.permits.extend(permit.map(Arc::new));
            self.is_unbounded = is_unbounded;
        }
    }
}
