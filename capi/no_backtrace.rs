//! Leaves the standard library's backtrace printer, a quarter of the C library, out of it.
//!
//! Stable Rust has no switch for that. But the printer is only ever reached as the callback of
//! `_Unwind_Backtrace`, so link-time optimisation drops it once it sees that function ignore its
//! callback. The price is that a panic prints its message and place, and no frames. Unwinding
//! does not use the function.
//!
//! The host keeps the real one: ours is hidden in the shared library, and `dist/finish` makes it
//! local in the static one. Only builds of those two set `--cfg no_backtrace`.

use std::ffi::{c_int, c_void};

const END_OF_STACK: c_int = 5;

std::arch::global_asm!(".hidden _Unwind_Backtrace");

/// cbindgen:ignore
#[unsafe(no_mangle)]
extern "C" fn _Unwind_Backtrace(
    _visit: extern "C" fn(*mut c_void, *mut c_void) -> c_int,
    _state: *mut c_void,
) -> c_int {
    END_OF_STACK
}
