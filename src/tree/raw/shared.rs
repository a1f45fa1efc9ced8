//! The arena for values that C makes one by one, where `malloc` would take half of the time.
//!
//! Nobody waits for it: while another thread has it, or had it at a `fork`, pieces are allocated
//! alone. Its present block, of 4 KiB, is all the memory that the library keeps for reuse.

use std::sync::Mutex;

use super::memory::Arena;

static SHARED: Mutex<Arena> = Mutex::new(Arena::of_small_blocks());

/// Gives `make` the arena, if it is free.
#[inline(always)]
pub fn with_shared_arena<T>(make: impl FnOnce(Option<&mut Arena>) -> T) -> T {
    make(SHARED.try_lock().ok().as_deref_mut())
}

/// Gives the present block up at exit or `dlclose`, when leak checkers look.
#[cfg(all(feature = "capi", not(target_vendor = "apple")))]
#[used]
// SAFETY: the section is a list of functions that take nothing.
#[unsafe(link_section = ".fini_array")]
static RELEASE: extern "C" fn() = {
    extern "C" fn release() {
        with_shared_arena(|arena| arena.map(|arena| *arena = Arena::of_small_blocks()));
    }
    release
};
