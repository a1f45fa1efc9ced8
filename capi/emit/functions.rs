//! A table of C callbacks, as the receiver of output.

use std::ffi::{c_int, c_uchar, c_void};

use crate::emit::{EmitError, Piece, Receiver};

#[allow(non_camel_case_types)]
#[derive(Clone, Copy)]
#[repr(C)]
pub struct ucl_emitter_functions {
    pub ucl_emitter_append_character:
        Option<unsafe extern "C-unwind" fn(c_uchar, usize, *mut c_void) -> c_int>,
    pub ucl_emitter_append_len:
        Option<unsafe extern "C-unwind" fn(*const c_uchar, usize, *mut c_void) -> c_int>,
    pub ucl_emitter_append_int: Option<unsafe extern "C-unwind" fn(i64, *mut c_void) -> c_int>,
    pub ucl_emitter_append_double: Option<unsafe extern "C-unwind" fn(f64, *mut c_void) -> c_int>,
    pub ucl_emitter_free_func: Option<unsafe extern "C" fn(*mut c_void)>,
    pub ud: *mut c_void,
}

const _: () = assert!(size_of::<ucl_emitter_functions>() == 6 * size_of::<usize>());

/// Calls the functions of a table.
pub struct Callbacks {
    table: ucl_emitter_functions,
    /// Whether the table is one of ours, unchanged. The results of other functions mean nothing:
    /// some return a length, and others 0.
    is_ours: bool,
}

impl Callbacks {
    /// # Safety
    /// The functions of `table` are callable while the result is in use.
    pub unsafe fn new(table: ucl_emitter_functions, is_ours: bool) -> Self {
        Self { table, is_ours }
    }

    /// `result` is `None` if the table lacks the function.
    fn check(&self, result: Option<c_int>) -> Result<(), EmitError> {
        result
            .filter(|&result| result == 0 || !self.is_ours)
            .map(drop)
            .ok_or(EmitError::OutOfMemory)
    }
}

impl Receiver for Callbacks {
    fn spells_pieces(&self) -> bool {
        !self.is_ours
    }

    fn bytes(&mut self, bytes: &[u8]) -> Result<(), EmitError> {
        let ucl_emitter_functions { ucl_emitter_append_len: append, ud, .. } = self.table;
        // SAFETY: `new` was promised this call.
        self.check(append.map(|append| unsafe { append(bytes.as_ptr(), bytes.len(), ud) }))
    }

    fn piece(&mut self, piece: Piece) -> Result<(), EmitError> {
        let (table, ud) = (&self.table, self.table.ud);
        // SAFETY: `new` was promised these calls.
        self.check(unsafe {
            match piece {
                Piece::Int(number) => table.ucl_emitter_append_int.map(|put| put(number, ud)),
                Piece::Double(number) => table.ucl_emitter_append_double.map(|put| put(number, ud)),
                Piece::Spaces(n) => table.ucl_emitter_append_character.map(|put| put(b' ', n, ud)),
            }
        })
    }
}
