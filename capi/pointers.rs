//! The conversions that all exports share.

use std::ffi::{CStr, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr;

use super::types::ucl_object_t;
use crate::tree::{NodeRef, Owned};

/// A pointer that C borrows.
#[inline]
pub fn lend(node: Option<NodeRef<'_>>) -> *const ucl_object_t {
    node.map_or(ptr::null(), NodeRef::as_ptr)
}

/// A pointer of which C owns one count.
#[inline]
pub fn give(node: Option<Owned>) -> *mut ucl_object_t {
    node.map_or(ptr::null_mut(), Owned::into_ptr)
}

/// A new count of `node`, for C.
#[inline]
pub fn give_shared(node: Option<NodeRef<'_>>) -> *mut ucl_object_t {
    // SAFETY: by the contract, C edits no tree while we read it.
    give(node.map(|node| unsafe { node.share() }))
}

/// # Safety
/// `text` is null or a C string that lasts for `'a`.
#[inline]
pub unsafe fn c_string<'a>(text: *const c_char) -> Option<&'a [u8]> {
    // SAFETY: by the caller's promise.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_bytes())
}

/// # Safety
/// `data` is null, or points to `len` bytes that last for `'a`.
#[inline]
pub unsafe fn bytes<'a, T>(data: *const T, len: usize) -> Option<&'a [u8]> {
    let possible = !data.is_null() && isize::try_from(len).is_ok();
    // SAFETY: by the caller's promise.
    possible.then(|| unsafe { std::slice::from_raw_parts(data.cast(), len) })
}

/// [`bytes`], where a length of 0 means "up to the NUL".
///
/// # Safety
/// As for [`bytes`] or, if `len` is 0, for [`c_string`].
#[inline]
pub unsafe fn bytes_or_c_string<'a>(text: *const c_char, len: usize) -> Option<&'a [u8]> {
    // SAFETY: by the caller's promise.
    unsafe { if len == 0 { c_string(text) } else { bytes(text, len) } }
}

/// Writes a result, and says whether there was both one and a place for it.
///
/// # Safety
/// `target` is null or writable.
#[inline]
pub unsafe fn store<T>(target: *mut T, value: Option<T>) -> bool {
    let Some(value) = value.filter(|_| !target.is_null()) else { return false };
    // SAFETY: by the caller's promise. The old contents may be uninitialised.
    unsafe { target.write(value) };
    true
}

/// Runs a job that input steers. A panic would be our bug, and the host is somebody's daemon,
/// so it gets a failure instead.
#[inline]
pub fn guard<T>(job: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(job)).ok()
}
