//! Recent findings of `lint-cache` tools, so that undo, redo and reopening run nothing.

use std::sync::{Mutex, MutexGuard, PoisonError};

use lru::LruCache;

use crate::Finding;

const MAX_RUNS: usize = 256;
const MAX_BYTES: usize = 8 << 20;

/// Each run's findings, with the memory that they take.
type Runs = LruCache<blake3::Hash, (Vec<Finding>, usize)>;

#[derive(Debug)]
pub struct MemoryCache(Mutex<Runs>);

impl Default for MemoryCache {
    fn default() -> Self {
        Self(Mutex::new(LruCache::unbounded()))
    }
}

impl MemoryCache {
    pub fn clear(&self) {
        self.runs().clear();
    }

    pub(crate) fn get(&self, key: blake3::Hash) -> Option<Vec<Finding>> {
        self.runs().get(&key).map(|(findings, _)| findings.clone())
    }

    pub(crate) fn put(&self, key: blake3::Hash, findings: &[Finding]) {
        let bytes = findings.iter().map(Finding::size).sum();
        // A place in another file can move without this one changing.
        let mut related = findings.iter().flat_map(|finding| &finding.related);
        if bytes > MAX_BYTES || related.any(|related| related.document.is_some()) {
            return;
        }
        let mut runs = self.runs();
        runs.put(key, (findings.to_vec(), bytes));
        while runs.len() > MAX_RUNS || runs.iter().map(|(_, run)| run.1).sum::<usize>() > MAX_BYTES
        {
            runs.pop_lru();
        }
    }

    fn runs(&self) -> MutexGuard<'_, Runs> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
