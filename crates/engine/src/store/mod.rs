//! What a result depends on, and the caches that keep it while that stays the same.

mod dependencies;
mod disk;
mod memory;

pub(crate) use dependencies::Snapshot;
pub use disk::{CacheKey, CacheSlot, DiskCache};
pub use memory::MemoryCache;
