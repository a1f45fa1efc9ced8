//! The object that holds saved comments under the addresses of their values.

use std::ffi::c_char;

use super::pointers::{c_string, lend};
use super::types::ucl_object_t;
use crate::tree::{Content, NodeId, NodeMut, NodeRef, Owned};

fn key_of(obj: *const ucl_object_t) -> Option<[u8; size_of::<usize>()]> {
    (!obj.is_null()).then(|| NodeId::of(obj).to_key())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_comments_find(
    comments: *const ucl_object_t,
    srch: *const ucl_object_t,
) -> *const ucl_object_t {
    // SAFETY: by the contract, the node is alive.
    let comments = unsafe { NodeRef::from_ptr(comments) };
    lend(comments.zip(key_of(srch)).and_then(|(comments, key)| comments.lookup(&key)))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_comments_add(
    comments: *mut ucl_object_t,
    obj: *const ucl_object_t,
    comment: *const c_char,
) {
    // SAFETY: by the contract, the node is ours to change and the text readable.
    let arguments = unsafe { NodeMut::from_ptr(comments).zip(c_string(comment)) };
    if let Some(((mut comments, text), key)) = arguments.zip(key_of(obj))
        && let Ok(comment) = Owned::new(Content::string(text))
    {
        comments.null_to_object();
        // The call has no way to report a failure.
        comments.insert(&key, comment).ok();
        comments.shed_storage_if_empty();
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_comments_move(
    comments: *mut ucl_object_t,
    from: *const ucl_object_t,
    to: *const ucl_object_t,
) -> bool {
    // SAFETY: by the contract, the node is ours to change.
    let comments = unsafe { NodeMut::from_ptr(comments) };
    comments
        .zip(key_of(from).zip(key_of(to)))
        .is_some_and(|(mut comments, (from, to))| comments.rename(&from, &to) == Ok(true))
}
