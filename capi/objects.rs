//! Making, copying, counting and comparing objects.

use std::cmp::Ordering;
use std::ffi::{c_char, c_int, c_uint, c_void};

use super::pointers::{bytes_or_c_string, give, give_shared};
use super::types::{ucl_object_t, ucl_string_flags, ucl_type_t};
use crate::parse::{Conversions, convert};
use crate::tree::{self, Content, Flags, Kind, NodeMut, NodeRef, Owned, Userdata};

#[inline]
fn make(content: Content<'_>) -> *mut ucl_object_t {
    give(Owned::new(content).ok())
}

#[unsafe(no_mangle)]
pub extern "C" fn ucl_object_new() -> *mut ucl_object_t {
    make(Content::empty(Kind::Null))
}

#[unsafe(no_mangle)]
pub extern "C" fn ucl_object_typed_new(kind: ucl_type_t) -> *mut ucl_object_t {
    ucl_object_new_full(kind, 0)
}

#[unsafe(no_mangle)]
pub extern "C" fn ucl_object_new_full(kind: ucl_type_t, priority: c_uint) -> *mut ucl_object_t {
    let mut node = Owned::zero(Kind::from_code(kind).unwrap_or(Kind::Null)).ok();
    if let Some(node) = &mut node {
        node.get_mut().set_priority(priority as u8);
    }
    give(node)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_new_userdata(
    dtor: Option<unsafe extern "C-unwind" fn(*mut c_void)>,
    emitter: Option<unsafe extern "C-unwind" fn(*mut c_void) -> *const c_char>,
    ptr: *mut c_void,
) -> *mut ucl_object_t {
    // SAFETY: by the contract, the callbacks accept `ptr`.
    let callbacks = unsafe { Userdata::new(dtor, emitter) };
    give(Owned::userdata(callbacks, ptr).ok())
}

#[unsafe(no_mangle)]
pub extern "C" fn ucl_object_fromint(iv: i64) -> *mut ucl_object_t {
    make(Content::int(iv))
}

#[unsafe(no_mangle)]
pub extern "C" fn ucl_object_fromdouble(dv: f64) -> *mut ucl_object_t {
    make(Content::float(dv))
}

#[unsafe(no_mangle)]
pub extern "C" fn ucl_object_frombool(bv: bool) -> *mut ucl_object_t {
    make(Content::boolean(bv))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_fromstring(text: *const c_char) -> *mut ucl_object_t {
    // SAFETY: the contract is the same.
    unsafe { ucl_object_fromlstring(text, 0) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_fromlstring(
    text: *const c_char,
    len: usize,
) -> *mut ucl_object_t {
    // SAFETY: by the contract, the text is readable.
    let text = unsafe { bytes_or_c_string(text, len) };
    text.map_or(std::ptr::null_mut(), |text| make(Content::string(text)))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_fromstring_common(
    text: *const c_char,
    len: usize,
    flags: ucl_string_flags,
) -> *mut ucl_object_t {
    // SAFETY: by the contract, the text is readable.
    let text = unsafe { bytes_or_c_string(text, len) };
    give(text.and_then(|text| convert(text, Conversions::from_bits_truncate(flags)).ok()))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_copy(other: *const ucl_object_t) -> *mut ucl_object_t {
    // SAFETY: by the contract, the node is alive.
    let other = unsafe { NodeRef::from_ptr(other) };
    give(other.and_then(|other| tree::copy(other).ok()))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_ref(obj: *const ucl_object_t) -> *mut ucl_object_t {
    // SAFETY: by the contract, the node is alive.
    match unsafe { NodeRef::from_ptr(obj) } {
        Some(node) if node.flags().contains(Flags::EPHEMERAL) => give(tree::copy(node).ok()),
        node => give_shared(node),
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_object_unref(obj: *mut ucl_object_t) {
    // SAFETY: by the contract, the caller gives up one count.
    drop(unsafe { Owned::from_ptr(obj) });
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_object_free(obj: *mut ucl_object_t) {
    // SAFETY: the contract is the same.
    unsafe { ucl_object_unref(obj) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_get_priority(obj: *const ucl_object_t) -> c_uint {
    // SAFETY: by the contract, the node is alive.
    unsafe { NodeRef::from_ptr(obj) }.map_or(0, |node| node.flags().priority().into())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_set_priority(obj: *mut ucl_object_t, priority: c_uint) {
    // SAFETY: by the contract, the node is alive and ours to change.
    if let Some(mut node) = unsafe { NodeMut::from_ptr(obj) } {
        node.set_priority(priority as u8);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_compare(
    o1: *const ucl_object_t,
    o2: *const ucl_object_t,
) -> c_int {
    // SAFETY: by the contract, both nodes are alive.
    let order = match unsafe { (NodeRef::from_ptr(o1), NodeRef::from_ptr(o2)) } {
        // There is no way to report a lack of memory, and "equal" would be the worse lie.
        (Some(left), Some(right)) => tree::compare(left, right).unwrap_or(Ordering::Less),
        (left, right) => left.is_some().cmp(&right.is_some()),
    };
    order as c_int
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_compare_qsort(
    o1: *mut *const ucl_object_t,
    o2: *mut *const ucl_object_t,
) -> c_int {
    // SAFETY: by the contract, both places are readable and hold live nodes.
    unsafe { o1.as_ref().zip(o2.as_ref()).map_or(0, |(&o1, &o2)| ucl_object_compare(o1, o2)) }
}
