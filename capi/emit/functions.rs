//! Writing through a table of C callbacks.

use std::ffi::{c_int, c_uchar, c_void};

use super::output::Output;
use crate::capi::pointers::guard;
use crate::emit::{Emitter, Part, Sink};
use crate::tree::NodeRef;

#[allow(non_camel_case_types)]
#[derive(Clone, Copy)]
#[repr(C)]
pub struct ucl_emitter_functions {
    pub ucl_emitter_append_character:
        Option<unsafe extern "C" fn(c_uchar, usize, *mut c_void) -> c_int>,
    pub ucl_emitter_append_len:
        Option<unsafe extern "C" fn(*const c_uchar, usize, *mut c_void) -> c_int>,
    pub ucl_emitter_append_int: Option<unsafe extern "C" fn(i64, *mut c_void) -> c_int>,
    pub ucl_emitter_append_double: Option<unsafe extern "C" fn(f64, *mut c_void) -> c_int>,
    pub ucl_emitter_free_func: Option<unsafe extern "C" fn(*mut c_void)>,
    pub ud: *mut c_void,
}

const _: () = assert!(size_of::<ucl_emitter_functions>() == 6 * size_of::<usize>());

/// A sink that calls a table's functions. Their results mean nothing: some callers return a
/// length, and others 0.
pub struct Callbacks {
    table: ucl_emitter_functions,
    /// Whether a function that the table lacks was needed.
    failed: bool,
}

impl Callbacks {
    /// # Safety
    /// `table` is null or readable, and its functions are callable while the result is in use.
    pub unsafe fn new(table: *const ucl_emitter_functions) -> Option<Self> {
        // SAFETY: by the caller's promise.
        unsafe { table.as_ref() }.map(|&table| Self { table, failed: false })
    }

    fn call<F>(&mut self, function: Option<F>, call: impl FnOnce(F, *mut c_void) -> c_int) {
        self.failed |= function.map(|function| call(function, self.table.ud)).is_none();
    }
}

impl Sink for Callbacks {
    #[inline(never)]
    fn write(&mut self, bytes: &[u8]) {
        if !bytes.is_empty() {
            let append = self.table.ucl_emitter_append_len;
            // SAFETY: `new` was promised this call.
            self.call(append, |append, ud| unsafe { append(bytes.as_ptr(), bytes.len(), ud) });
        }
    }

    #[inline(never)]
    fn repeat(&mut self, byte: u8, count: usize) {
        if count > 0 {
            let append = self.table.ucl_emitter_append_character;
            // SAFETY: `new` was promised this call.
            self.call(append, |append, ud| unsafe { append(byte, count, ud) });
        }
    }

    fn int(&mut self, number: i64) {
        // SAFETY: `new` was promised this call.
        self.call(self.table.ucl_emitter_append_int, |append, ud| unsafe { append(number, ud) });
    }

    fn double(&mut self, number: f64) {
        // SAFETY: `new` was promised this call.
        self.call(self.table.ucl_emitter_append_double, |append, ud| unsafe { append(number, ud) });
    }

    fn failed(&self) -> bool {
        self.failed
    }
}

/// Writes `part` of `value`, and says whether all of it arrived, as far as we can know.
///
/// # Safety
/// As for [`Callbacks::new`].
pub unsafe fn write(
    table: *const ucl_emitter_functions,
    emitter: &mut Emitter<'_>,
    value: NodeRef<'_>,
    part: Part,
) -> bool {
    // SAFETY: by the caller's promise.
    let Some(mut callbacks) = (unsafe { Callbacks::new(table) }) else { return false };
    // SAFETY: as above.
    let written = guard(|| match unsafe { Output::behind(&callbacks.table) } {
        Some(output) => output.batch(|buffer| match buffer {
            Some(buffer) => emitter.write(value, part, buffer).is_ok(),
            None => emitter.write(value, part, &mut callbacks).is_ok(),
        }),
        None => emitter.write(value, part, &mut callbacks).is_ok(),
    });
    written == Some(true)
}
