//! The plain cursor, which is a number or a node, and the safe iterator, which is allocated.

use std::ffi::c_int;
use std::ptr;

use super::cursor;
use super::pointers::{lend, store};
use super::types::{ucl_iterate_type, ucl_object_iter_t, ucl_object_t};
use crate::sys::try_box;
use crate::tree::{Expand, NodeRef, Walker};

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_iterate_with_error(
    obj: *const ucl_object_t,
    iter: *mut ucl_object_iter_t,
    expand_values: bool,
    ep: *mut c_int,
) -> *const ucl_object_t {
    // SAFETY: by the contract, the node is alive and the cursor writable.
    unsafe {
        if let (Some(node), Some(cursor)) = (NodeRef::from_ptr(obj), iter.as_mut())
            && expand_values
            && ep.is_null()
            && let Some(child) = cursor::step_quickly(node, cursor)
        {
            return lend(child);
        }
        iterate(obj, iter, expand_values, ep)
    }
}

/// # Safety
/// As for [`ucl_object_iterate_with_error`], which jumps here and so needs no stack frame.
#[inline(never)]
unsafe extern "C" fn iterate(
    obj: *const ucl_object_t,
    iter: *mut ucl_object_iter_t,
    expand_values: bool,
    ep: *mut c_int,
) -> *const ucl_object_t {
    // SAFETY: by the contract, the node is alive and the rest writable. The cursor of a chain
    // is null or what we stored: a node that the head keeps alive.
    unsafe {
        let Some((node, cursor)) = NodeRef::from_ptr(obj).zip(iter.as_mut()) else {
            return ptr::null();
        };
        if expand_values && node.kind().is_container() {
            let child = cursor::step(node, cursor);
            store(ep, node.members().map(|_| if child.is_ok() { 0 } else { libc::ENOMEM }));
            return lend(child.ok().flatten());
        }
        // A cursor that has come round to the head marks the end.
        let value = match NodeRef::from_ptr(cursor.cast()) {
            Some(value) if value.id() == node.id() => return ptr::null(),
            later => later.unwrap_or(node),
        };
        *cursor = value.next().unwrap_or(node).as_ptr().cast_mut().cast();
        value.as_ptr()
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_iterate_end(
    obj: *const ucl_object_t,
    iter: *mut ucl_object_iter_t,
) {
    // SAFETY: by the contract, the node is alive, and the cursor is writable and belongs to it.
    unsafe {
        if let Some(cursor) = iter.as_mut() {
            cursor::reset(NodeRef::from_ptr(obj), cursor);
        }
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_iterate_new(obj: *const ucl_object_t) -> ucl_object_iter_t {
    // SAFETY: by the contract, the node outlives the iterator's use.
    let walker = Walker::new(unsafe { NodeRef::from_ptr(obj) });
    try_box(walker).map_or(ptr::null_mut(), Box::into_raw).cast()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_iterate_reset(
    it: ucl_object_iter_t,
    obj: *const ucl_object_t,
) -> ucl_object_iter_t {
    // SAFETY: by the contract, the iterator is one of ours, and the node outlives its use.
    unsafe { store(it.cast(), Some(Walker::new(NodeRef::from_ptr(obj)))) };
    it
}

const IMPLICIT: ucl_iterate_type = 1 << 1;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_iterate_safe(
    iter: ucl_object_iter_t,
    _expand_values: bool,
) -> *const ucl_object_t {
    // SAFETY: the contract is the same.
    unsafe { ucl_object_iterate_full(iter, IMPLICIT) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_iterate_full(
    iter: ucl_object_iter_t,
    kind: ucl_iterate_type,
) -> *const ucl_object_t {
    let expand = if kind & IMPLICIT == 0 { Expand::FirstValue } else { Expand::AllValues };
    // SAFETY: by the contract, the iterator is one of ours.
    let walker = unsafe { iter.cast::<Walker<'_>>().as_mut() };
    lend(walker.and_then(|walker| walker.step(expand)))
}

/// A step allocates nothing, and so cannot fail.
#[unsafe(no_mangle)]
pub extern "C" fn ucl_object_iter_chk_excpn(_it: ucl_object_iter_t) -> bool {
    false
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_iterate_free(it: ucl_object_iter_t) {
    if !it.is_null() {
        // SAFETY: by the contract, the iterator is one of ours, and is not used again.
        drop(unsafe { Box::from_raw(it.cast::<Walker<'_>>()) });
    }
}
