//! Reading and changing the elements of an array.

use std::ffi::{c_int, c_uint, c_void};

use super::keys::ucl_object_merge;
use super::pointers::{give, lend};
use super::types::ucl_object_t;
use crate::tree::{NodeMut, NodeRef, Owned};

/// # Safety
/// `top` is null, or a node that stays alive and unedited for `'a`.
#[inline]
unsafe fn elements<'a>(top: *const ucl_object_t) -> Option<&'a [Owned]> {
    // SAFETY: by the caller's promise.
    unsafe { NodeRef::from_ptr(top) }?.elements()
}

/// The array that `elt` may be put into.
///
/// # Safety
/// As for [`NodeMut::from_ptr`].
#[inline]
unsafe fn receiver<'a>(top: *mut ucl_object_t, elt: *mut ucl_object_t) -> Option<NodeMut<'a>> {
    // SAFETY: by the caller's promise.
    unsafe { NodeMut::from_ptr(top) }.filter(|_| !elt.is_null() && elt != top)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_array_size(top: *const ucl_object_t) -> c_uint {
    // SAFETY: by the contract, the node is alive.
    unsafe { elements(top) }.map_or(0, |elements| elements.len() as c_uint)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_array_head(top: *const ucl_object_t) -> *const ucl_object_t {
    // SAFETY: by the contract, the node is alive.
    lend(unsafe { elements(top) }.and_then(<[Owned]>::first).map(Owned::get))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_array_tail(top: *const ucl_object_t) -> *const ucl_object_t {
    // SAFETY: by the contract, the node is alive.
    lend(unsafe { elements(top) }.and_then(<[Owned]>::last).map(Owned::get))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_array_find_index(
    top: *const ucl_object_t,
    index: c_uint,
) -> *const ucl_object_t {
    // SAFETY: by the contract, the node is alive.
    lend(unsafe { NodeRef::from_ptr(top) }.and_then(|array| array.element(index as usize)))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_array_index_of(
    top: *mut ucl_object_t,
    elt: *mut ucl_object_t,
) -> c_uint {
    // SAFETY: by the contract, the node is alive.
    let elements = unsafe { elements(top) }.unwrap_or_default();
    let index = elements.iter().position(|element| element.get().as_ptr() == elt);
    index.map_or(c_uint::MAX, |index| index as c_uint)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_array_append(top: *mut ucl_object_t, elt: *mut ucl_object_t) -> bool {
    // SAFETY: by the contract, the array is ours to change, and `elt` comes with a count.
    // That is taken only once there is room.
    unsafe {
        receiver(top, elt).is_some_and(|mut array| {
            array.elements_mut().is_ok_and(|elements| elements.reserve(1).is_ok())
                && Owned::from_ptr(elt).is_some_and(|element| array.push(element).is_ok())
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_array_prepend(top: *mut ucl_object_t, elt: *mut ucl_object_t) -> bool {
    // SAFETY: as in `ucl_array_append`.
    unsafe {
        receiver(top, elt).is_some_and(|mut array| {
            array.elements_mut().is_ok_and(|elements| elements.reserve_front().is_ok())
                && Owned::from_ptr(elt).is_some_and(|element| array.push_front(element).is_ok())
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_array_replace_index(
    top: *mut ucl_object_t,
    elt: *mut ucl_object_t,
    index: c_uint,
) -> *mut ucl_object_t {
    // SAFETY: by the contract, the array is ours to change, and `elt` comes with a count.
    // That is taken only once its place is found.
    unsafe {
        let elements = receiver(top, elt).and_then(NodeMut::into_elements);
        let slot = elements.and_then(|elements| elements.as_mut_slice().get_mut(index as usize));
        give(slot.and_then(|slot| Some(std::mem::replace(slot, Owned::from_ptr(elt)?))))
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_array_merge(
    top: *mut ucl_object_t,
    elt: *mut ucl_object_t,
    copy: bool,
) -> bool {
    // SAFETY: the contract is the same.
    unsafe { elements(top).and(elements(elt)).is_some() && ucl_object_merge(top, elt, copy) }
}

/// # Safety
/// As for [`NodeMut::from_ptr`].
unsafe fn remove(top: *mut ucl_object_t, index: c_uint) -> *mut ucl_object_t {
    // SAFETY: by the caller's promise.
    let array = unsafe { NodeMut::from_ptr(top) };
    give(array.and_then(|mut array| array.remove_element(index as usize)))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_array_delete(
    top: *mut ucl_object_t,
    elt: *mut ucl_object_t,
) -> *mut ucl_object_t {
    // SAFETY: by the contract, the array is ours to change.
    unsafe { remove(top, ucl_array_index_of(top, elt)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_array_pop_first(top: *mut ucl_object_t) -> *mut ucl_object_t {
    // SAFETY: by the contract, the array is ours to change.
    unsafe { remove(top, 0) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_array_pop_last(top: *mut ucl_object_t) -> *mut ucl_object_t {
    // SAFETY: by the contract, the array is ours to change.
    unsafe { remove(top, ucl_array_size(top).wrapping_sub(1)) }
}

type Comparison<T> = unsafe extern "C-unwind" fn(T, T) -> c_int;

// SAFETY: this is libc's, declared so that a comparison may throw.
unsafe extern "C-unwind" {
    fn qsort(base: *mut c_void, count: usize, size: usize, cmp: Comparison<*const c_void>);
}

/// libc sorts, so that ties, and comparisons that are no order at all, end as on libucl.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_object_array_sort(
    ar: *mut ucl_object_t,
    cmp: Option<
        unsafe extern "C-unwind" fn(*mut *const ucl_object_t, *mut *const ucl_object_t) -> c_int,
    >,
) {
    let Some(cmp) = cmp else { return };
    // SAFETY: by the contract, the array is ours to change. An `Owned` is a pointer to a node,
    // which is what `cmp` expects to find, and all pointers are passed alike.
    unsafe {
        let cmp = std::mem::transmute::<Comparison<_>, Comparison<*const c_void>>(cmp);
        let sort = |slots: *mut [Owned]| qsort(slots.cast(), slots.len(), size_of::<Owned>(), cmp);
        let slots = || NodeMut::from_ptr(ar)?.into_elements().map(|all| all.as_mut_slice());
        let Some(unsorted) = slots().filter(|slots| slots.len() > 1) else { return };

        // A comparison may edit the array, so a copy is sorted, and counts only if none did.
        let (mut before, mut sorted) = (Vec::new(), Vec::new());
        if before.try_reserve(unsorted.len()).and(sorted.try_reserve(unsorted.len())).is_err() {
            return sort(unsorted);
        }
        before.extend(unsorted.iter().map(|element| element.get().id()));
        sorted.extend(unsorted.iter().map(|element| element.get().share()));
        sort(sorted.as_mut_slice());
        if let Some(slots) = slots().filter(|now| now.iter().map(|e| e.get().id()).eq(before)) {
            slots.swap_with_slice(&mut sorted);
        }
    }
}
