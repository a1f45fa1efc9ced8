//! Changing the members of an object.

use std::ffi::c_char;

use super::pointers::{bytes, bytes_or_c_string, c_string, give};
use super::types::{ucl_object_keys_sort_flags, ucl_object_t};
use crate::tree::{self, Arena, Entry, Flags, KeyOrder, NodeMut, NodeRef, Owned};

/// What to do when the key is present.
#[derive(Clone, Copy, PartialEq, Eq)]
enum OnRepeat {
    Chain,
    Replace,
    Merge,
}

/// # Safety
/// The contract, for the arguments of `ucl_object_insert_key`.
#[inline(always)]
unsafe fn insert(
    top: *mut ucl_object_t,
    elt: *mut ucl_object_t,
    key: (*const c_char, usize, bool),
    on_repeat: OnRepeat,
) -> bool {
    // SAFETY: by the caller's promise. What was displaced is dropped when nothing is borrowed.
    unsafe {
        let displaced = try_insert(top, elt, key, on_repeat);
        if let (None, Some(mut object)) = (&displaced, NodeMut::from_ptr(top)) {
            object.shed_storage_if_empty();
        }
        displaced.is_some()
    }
}

/// Gives what is then to be dropped. Whatever can fail comes before `elt` is taken.
///
/// # Safety
/// The contract, for the arguments of `ucl_object_insert_key`.
#[inline(always)]
unsafe fn try_insert(
    top: *mut ucl_object_t,
    elt: *mut ucl_object_t,
    (key, keylen, copy_key): (*const c_char, usize, bool),
    on_repeat: OnRepeat,
) -> Option<Option<Owned>> {
    // SAFETY: the nodes are alive, distinct and ours to change, and the key is readable. It
    // may be part of the key that it replaces, so it is not used as a slice after that.
    unsafe {
        let mut value = NodeMut::from_ptr(elt).filter(|_| elt != top)?;
        let name = bytes_or_c_string(key, keylen)?;
        let (len, mut flags) = (name.len(), Flags::for_key(name));
        let entry = NodeMut::from_ptr(top)?.into_entry(name).ok()?;
        if let (Entry::Occupied(first), OnRepeat::Chain) = (&entry, on_repeat)
            && first.get().meets(value.get())
        {
            return None;
        }
        if copy_key {
            value.set_key_from(key.cast(), len).ok()?;
            flags |= Flags::ALLOCATED_KEY;
        } else {
            value.borrow_key(key.cast(), len).ok()?;
        }
        value.add_flags(flags);
        match (entry, on_repeat) {
            (Entry::Vacant(vacancy), _) => vacancy.fill(Owned::from_ptr(elt)?),
            (Entry::Occupied(first), OnRepeat::Chain) => {
                first.get_mut().chain(Owned::from_ptr(elt)?);
            }
            (Entry::Occupied(first), OnRepeat::Replace) => {
                return Some(Some(std::mem::replace(first, Owned::from_ptr(elt)?)));
            }
            (Entry::Occupied(_), OnRepeat::Merge) => {
                NodeMut::from_ptr(top)?.insert_merged(value.get()).ok()?;
                return Some(Owned::from_ptr(elt));
            }
        }
    }
    Some(None)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_insert_key(
    top: *mut ucl_object_t,
    elt: *mut ucl_object_t,
    key: *const c_char,
    keylen: usize,
    copy_key: bool,
) -> bool {
    // SAFETY: the contract is the same.
    unsafe { insert(top, elt, (key, keylen, copy_key), OnRepeat::Chain) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_object_replace_key(
    top: *mut ucl_object_t,
    elt: *mut ucl_object_t,
    key: *const c_char,
    keylen: usize,
    copy_key: bool,
) -> bool {
    // SAFETY: the contract is the same.
    unsafe { insert(top, elt, (key, keylen, copy_key), OnRepeat::Replace) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_object_insert_key_merged(
    top: *mut ucl_object_t,
    elt: *mut ucl_object_t,
    key: *const c_char,
    keylen: usize,
    copy_key: bool,
) -> bool {
    // SAFETY: the contract is the same.
    unsafe { insert(top, elt, (key, keylen, copy_key), OnRepeat::Merge) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_object_merge(
    top: *mut ucl_object_t,
    elt: *mut ucl_object_t,
    copy: bool,
) -> bool {
    // SAFETY: by the contract, both nodes are alive and may be shared. What was displaced is
    // dropped when nothing is borrowed.
    unsafe {
        let Some((top, source)) = NodeMut::from_ptr(top).zip(NodeRef::from_ptr(elt)) else {
            return false;
        };
        // A value that is not counted cannot be shared.
        let needs_copy = copy || source.flags().contains(Flags::EPHEMERAL);
        let copy = needs_copy.then(|| tree::copy_value(source, &mut Arena::default()));
        let Ok(copy) = copy.transpose() else { return false };
        let mut displaced = Vec::new();
        top.merge(copy.as_ref().map_or(source, Owned::get), &mut displaced).is_ok()
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_pop_key(
    top: *mut ucl_object_t,
    key: *const c_char,
) -> *mut ucl_object_t {
    // SAFETY: by the contract, the node is ours to change and the key readable.
    let arguments = unsafe { NodeMut::from_ptr(top).zip(c_string(key)) };
    give(arguments.and_then(|(mut top, key)| top.remove(key)))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_pop_keyl(
    top: *mut ucl_object_t,
    key: *const c_char,
    keylen: usize,
) -> *mut ucl_object_t {
    // SAFETY: by the contract, the node is ours to change and the key readable.
    let arguments = unsafe { NodeMut::from_ptr(top).zip(bytes(key, keylen)) };
    give(arguments.and_then(|(mut top, key)| top.remove(key)))
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_object_delete_key(
    top: *mut ucl_object_t,
    key: *const c_char,
) -> bool {
    // SAFETY: the contract is the same, and what is popped comes with a count.
    unsafe { Owned::from_ptr(ucl_object_pop_key(top, key)) }.is_some()
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_object_delete_keyl(
    top: *mut ucl_object_t,
    key: *const c_char,
    keylen: usize,
) -> bool {
    // SAFETY: the contract is the same, and what is popped comes with a count.
    unsafe { Owned::from_ptr(ucl_object_pop_keyl(top, key, keylen)) }.is_some()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_elt_append(
    head: *mut ucl_object_t,
    elt: *mut ucl_object_t,
) -> *mut ucl_object_t {
    // SAFETY: by the contract, both nodes are ours to change, and `elt` comes with a count.
    // Chains that meet are left alone, so the two do not overlap.
    unsafe {
        let Some(first) = NodeMut::from_ptr(head) else { return elt };
        if NodeRef::from_ptr(elt).is_some_and(|more| !first.get().meets(more))
            && let Some(more) = Owned::from_ptr(elt)
        {
            first.chain(more);
        }
    }
    head
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_reserve(obj: *mut ucl_object_t, reserved: usize) -> bool {
    // SAFETY: by the contract, the node is ours to change.
    unsafe { NodeMut::from_ptr(obj) }.is_some_and(|mut node| node.reserve_total(reserved).is_ok())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_sort_keys(
    obj: *mut ucl_object_t,
    how: ucl_object_keys_sort_flags,
) {
    const CASELESS: ucl_object_keys_sort_flags = 1 << 0;
    const RECURSIVE: ucl_object_keys_sort_flags = 1 << 1;
    let order = if how & CASELESS == 0 { KeyOrder::Bytes } else { KeyOrder::Caseless };
    // SAFETY: by the contract, the node is ours to change.
    if let Some(object) = unsafe { NodeMut::from_ptr(obj) } {
        // The call cannot report a lack of memory, which only leaves keys unsorted.
        tree::sort_keys(object, order, how & RECURSIVE != 0).ok();
    }
}
