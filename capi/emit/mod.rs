//! Writing a whole tree.

mod functions;
mod operations;
mod streamline;
mod targets;

use std::ffi::c_uchar;
use std::ptr;

use self::functions::ucl_emitter_functions;
use super::pointers::store;
use super::types::{ucl_emitter, ucl_object_t};
use crate::emit::{Emitter, Output, Part, Placement, Style, to_buffer};
use crate::tree::NodeRef;

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_object_emit(
    obj: *const ucl_object_t,
    emit_type: ucl_emitter,
) -> *mut c_uchar {
    // SAFETY: the contract is the same.
    unsafe { ucl_object_emit_len(obj, emit_type, ptr::null_mut()) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_object_emit_len(
    obj: *const ucl_object_t,
    emit_type: ucl_emitter,
    len: *mut usize,
) -> *mut c_uchar {
    // SAFETY: by the contract, the node is alive.
    let arguments = unsafe { NodeRef::from_ptr(obj) }.zip(Style::from_code(emit_type));
    let text = arguments.and_then(|(value, style)| to_buffer(value, style).ok());
    // SAFETY: by the contract, the length is writable.
    unsafe { store(len, text.as_ref().map(|text| text.len())) };
    text.map_or(ptr::null_mut(), |text| text.into_raw())
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_object_emit_full(
    obj: *const ucl_object_t,
    emit_type: ucl_emitter,
    emitter: *mut ucl_emitter_functions,
    comments: *const ucl_object_t,
) -> bool {
    // SAFETY: by the contract, the nodes are alive and the functions callable.
    unsafe {
        let Some((value, style)) = NodeRef::from_ptr(obj).zip(Style::from_code(emit_type)) else {
            return false;
        };
        let mut state =
            Emitter { comments: NodeRef::from_ptr(comments), ..Emitter::new(style, value) };
        targets::receiver(emitter).is_some_and(|mut callbacks| {
            state.write(Part::Whole(value, Placement::TOP), &mut Output::to(&mut callbacks)).is_ok()
        })
    }
}
