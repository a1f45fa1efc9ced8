//! Another Rust static library, with its own copy of the standard library.

/// Returns 1 if unwinding still works once both copies are in one program.
#[unsafe(no_mangle)]
pub extern "C" fn neighbour_catches_a_panic() -> std::ffi::c_int {
    let outcome = std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(())));
    outcome.is_err().into()
}
