//! What a result depends on, and the caches that keep it while that stays the same.

mod dependencies;
mod disk;
mod memory;
mod watch;

pub(crate) use dependencies::{Snapshot, editable_folders};
pub use disk::{CacheKey, CacheSlot, DiskCache};
pub use memory::MemoryCache;
pub(crate) use watch::Watch;
