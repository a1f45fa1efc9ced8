//! A fact about the process that is asked for once.

use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

/// Not a `OnceLock`: a child forked during its initialisation would wait for ever.
pub struct CachedFlag(AtomicU8);

impl CachedFlag {
    const UNKNOWN: u8 = u8::MAX;

    pub const fn unknown() -> Self {
        Self(AtomicU8::new(Self::UNKNOWN))
    }

    /// Threads that race may each `ask`.
    #[inline]
    pub fn get(&self, ask: impl FnOnce() -> bool) -> bool {
        if self.0.load(Relaxed) == Self::UNKNOWN {
            self.0.store(ask().into(), Relaxed);
        }
        self.0.load(Relaxed) == 1
    }
}
