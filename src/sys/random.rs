//! Hashing with a secret key, so that an input cannot be made of collisions.
//!
//! The standard `RandomState` keeps its key in thread-local storage. In a library that was opened
//! with `dlopen`, glibc allocates that on first use, and ends the process if it cannot.

use std::hash::{BuildHasher, DefaultHasher, Hash};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

/// Makes hashers that start from a secret of this process. It never allocates.
#[derive(Clone, Copy, Default)]
pub struct SecretState;

impl BuildHasher for SecretState {
    type Hasher = DefaultHasher;

    fn build_hasher(&self) -> DefaultHasher {
        // Not a `OnceLock`, for which the child of a `fork` might wait without end.
        static SECRET: AtomicUsize = AtomicUsize::new(0);
        if SECRET.load(Relaxed) == 0 {
            // Of two threads, the first to get here decides.
            _ = SECRET.compare_exchange(0, new_secret() | 1, Relaxed, Relaxed);
        }
        let mut hasher = DefaultHasher::new();
        SECRET.load(Relaxed).hash(&mut hasher);
        hasher
    }
}

/// Where the system has no random bytes to give, the clock and the stack's address stand in.
#[cold]
fn new_secret() -> usize {
    let mut random = 0usize;
    let place = &raw mut random;
    #[cfg(target_os = "linux")]
    // SAFETY: the call writes no more than the size that it is given.
    unsafe {
        libc::syscall(libc::SYS_getrandom, place, size_of::<usize>(), libc::GRND_NONBLOCK)
    };
    #[cfg(any(
        target_os = "freebsd",
        target_os = "netbsd",
        target_os = "openbsd",
        target_vendor = "apple"
    ))]
    // SAFETY: the call writes no more than the size that it is given.
    unsafe {
        libc::arc4random_buf(place.cast(), size_of::<usize>())
    };
    let mixer = std::hash::BuildHasherDefault::<DefaultHasher>::default();
    mixer.hash_one((random, place.addr(), Instant::now())) as usize
}
