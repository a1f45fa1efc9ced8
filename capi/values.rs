//! Reading an object's type, value and key.

use std::ffi::c_char;
use std::ptr;

use super::pointers::{c_string, store};
use super::types::{ucl_object_t, ucl_type_t};
use crate::emit::as_c_text;
use crate::tree::{Flags, Kind, NodeRef};

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_type(obj: *const ucl_object_t) -> ucl_type_t {
    // SAFETY: by the contract, the node is alive.
    unsafe { NodeRef::from_ptr(obj) }.map_or(Kind::Null, NodeRef::kind) as ucl_type_t
}

#[unsafe(no_mangle)]
pub extern "C" fn ucl_object_type_to_string(kind: ucl_type_t) -> *const c_char {
    Kind::from_code(kind).map_or(c"unknown", Kind::c_name).as_ptr()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_string_to_type(
    input: *const c_char,
    res: *mut ucl_type_t,
) -> bool {
    // SAFETY: by the contract, the name is readable and the result writable.
    unsafe { store(res, c_string(input).and_then(Kind::from_name).map(|kind| kind as ucl_type_t)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_toint(obj: *const ucl_object_t) -> i64 {
    // SAFETY: by the contract, the node is alive.
    unsafe { NodeRef::from_ptr(obj) }.and_then(NodeRef::to_int).unwrap_or_default()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_toint_safe(obj: *const ucl_object_t, target: *mut i64) -> bool {
    // SAFETY: by the contract, the node is alive and the target writable.
    unsafe {
        let number =
            NodeRef::from_ptr(obj).filter(|node| !node.to_float().is_some_and(f64::is_nan));
        store(target, number.and_then(NodeRef::to_int))
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_todouble(obj: *const ucl_object_t) -> f64 {
    // SAFETY: by the contract, the node is alive.
    unsafe { NodeRef::from_ptr(obj) }.and_then(NodeRef::to_float).unwrap_or_default()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_todouble_safe(
    obj: *const ucl_object_t,
    target: *mut f64,
) -> bool {
    // SAFETY: by the contract, the node is alive and the target writable.
    unsafe { store(target, NodeRef::from_ptr(obj).and_then(NodeRef::to_float)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_toboolean(obj: *const ucl_object_t) -> bool {
    // SAFETY: by the contract, the node is alive.
    unsafe { NodeRef::from_ptr(obj) }.and_then(NodeRef::as_bool).unwrap_or_default()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_toboolean_safe(
    obj: *const ucl_object_t,
    target: *mut bool,
) -> bool {
    // SAFETY: by the contract, the node is alive and the target writable.
    unsafe { store(target, NodeRef::from_ptr(obj).and_then(NodeRef::as_bool)) }
}

#[inline]
fn any_text(node: Option<NodeRef<'_>>) -> *const c_char {
    node.and_then(as_c_text).unwrap_or(ptr::null()).cast()
}

#[inline]
fn text_unless_binary(node: Option<NodeRef<'_>>) -> *const c_char {
    any_text(node.filter(|node| !node.flags().contains(Flags::BINARY)))
}

#[inline]
fn is_string(node: &NodeRef<'_>) -> bool {
    node.kind() == Kind::String
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_tostring(obj: *const ucl_object_t) -> *const c_char {
    // SAFETY: by the contract, the node is alive.
    text_unless_binary(unsafe { NodeRef::from_ptr(obj) }.filter(is_string))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_tostring_safe(
    obj: *const ucl_object_t,
    target: *mut *const c_char,
) -> bool {
    // SAFETY: by the contract, the node is alive and the target writable.
    unsafe {
        let string = NodeRef::from_ptr(obj).filter(is_string);
        store(target, string.map(|string| text_unless_binary(Some(string))))
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_tolstring(
    obj: *const ucl_object_t,
    tlen: *mut usize,
) -> *const c_char {
    let mut text = ptr::null();
    // SAFETY: the contract is the same, and `text` is writable.
    unsafe { ucl_object_tolstring_safe(obj, &raw mut text, tlen) };
    text
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_tolstring_safe(
    obj: *const ucl_object_t,
    target: *mut *const c_char,
    tlen: *mut usize,
) -> bool {
    // SAFETY: by the contract, the node is alive and both targets are writable.
    unsafe {
        let string = NodeRef::from_ptr(obj).filter(|node| is_string(node) && !target.is_null());
        store(tlen, string.and_then(NodeRef::as_bytes).map(<[u8]>::len));
        let start = |string: NodeRef<'_>| string.string_start().unwrap_or(c"".as_ptr().cast());
        store(target, string.map(|string| start(string).cast()))
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_tostring_forced(obj: *const ucl_object_t) -> *const c_char {
    // SAFETY: by the contract, the node is alive.
    text_unless_binary(unsafe { NodeRef::from_ptr(obj) })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_copy_value_trash(obj: *const ucl_object_t) -> *mut c_char {
    // SAFETY: by the contract, the node is alive.
    any_text(unsafe { NodeRef::from_ptr(obj) }).cast_mut()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_key(obj: *const ucl_object_t) -> *const c_char {
    // SAFETY: by the contract, the node is alive.
    unsafe { NodeRef::from_ptr(obj) }.and_then(NodeRef::own_key).unwrap_or(ptr::null()).cast()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_keyl(
    obj: *const ucl_object_t,
    len: *mut usize,
) -> *const c_char {
    // SAFETY: by the contract, the node is alive and the length writable.
    unsafe {
        let Some(node) = NodeRef::from_ptr(obj) else { return ptr::null() };
        let key = node.key();
        let stored = store(len, Some(key.map_or(0, <[u8]>::len)));
        key.filter(|_| stored).map_or(ptr::null(), <[u8]>::as_ptr).cast()
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_copy_key_trash(obj: *const ucl_object_t) -> *mut c_char {
    // SAFETY: the contract is the same.
    unsafe { ucl_object_key(obj) }.cast_mut()
}
