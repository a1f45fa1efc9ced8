//! The cursor of a container: a position, kept in the pointer itself so that nothing leaks when
//! a loop is left early.
//!
//! FreeBSD's pkg is the exception. It knows that libucl allocates the cursor of an object, and
//! passes it to `free`. So in a program that contains pkg, ours comes from `malloc` too, and
//! leaks where libucl's does.

use std::ffi::c_void;
use std::ptr;

use super::types::ucl_object_iter_t;
use crate::sys::AllocError;
use crate::tree::{Kind, NodeRef, View};

// SAFETY: `host.c` defines it as a constant pointer.
unsafe extern "C" {
    /// The function through which pkg hands out our cursors, or null if the program has none.
    safe static ucl_rs_pkg_iterator: *const c_void;
}

#[inline]
fn is_allocated(container: NodeRef<'_>) -> bool {
    !ucl_rs_pkg_iterator.is_null() && container.kind() == Kind::Object
}

/// [`step`] where the cursor is simply an index. `None` if it is not, and nothing was done.
#[inline(always)]
pub fn step_quickly<'a>(
    container: NodeRef<'a>,
    cursor: &mut ucl_object_iter_t,
) -> Option<Option<NodeRef<'a>>> {
    let position = cursor.addr();
    let (child, next) = match container.view() {
        View::Array(_) => match container.element(position) {
            Some(element) => (Some(element), position + 1),
            None => (None, position),
        },
        View::Object(members) if !is_allocated(container) => {
            match members.unmoved_slots()?.get(position) {
                Some(slot) => (Some(slot.as_ref()?.get()), position + 1),
                None => (None, 0),
            }
        }
        _ => return None,
    };
    *cursor = ptr::without_provenance_mut(next);
    child.inspect(|child| child.prefetch_later_nodes());
    Some(child)
}

/// The next child of `container`.
///
/// # Safety
/// `cursor` is null, or as the last step through this container left it.
#[inline]
pub unsafe fn step<'a>(
    container: NodeRef<'a>,
    cursor: &mut ucl_object_iter_t,
) -> Result<Option<NodeRef<'a>>, AllocError> {
    if is_allocated(container) {
        // SAFETY: by the caller's promise.
        return unsafe { step_allocated(container, cursor) };
    }
    let mut position = cursor.addr();
    let child = container.child_at(&mut position);
    *cursor = ptr::without_provenance_mut(position);
    Ok(child)
}

/// # Safety
/// As for [`step`].
#[cold]
unsafe fn step_allocated<'a>(
    object: NodeRef<'a>,
    cursor: &mut ucl_object_iter_t,
) -> Result<Option<NodeRef<'a>>, AllocError> {
    // SAFETY: a cursor that is not null is the `usize` that `calloc` gave here.
    unsafe {
        if cursor.is_null() {
            *cursor = libc::calloc(1, size_of::<usize>());
        }
        let position = cursor.cast::<usize>().as_mut().ok_or(AllocError::OutOfMemory)?;
        let member = object.child_at(position);
        if member.is_none() {
            libc::free(std::mem::replace(cursor, ptr::null_mut()));
        }
        Ok(member)
    }
}

/// Sets `cursor` back to null.
///
/// # Safety
/// As for [`step`], unless `cursor` is one of the container's chain.
pub unsafe fn reset(container: Option<NodeRef<'_>>, cursor: &mut ucl_object_iter_t) {
    let old = std::mem::replace(cursor, ptr::null_mut());
    let Some(object) = container.filter(|&container| is_allocated(container)) else { return };
    // A walk along the object's chain has one of its values for a cursor.
    if object.values().all(|value| !ptr::addr_eq(value.as_ptr(), old)) {
        // SAFETY: by the caller's promise, any other is null or from `step_allocated`.
        unsafe { libc::free(old) };
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::capi::pointers::lend;
    use crate::tree::{Content, Owned};

    proptest! {
        #![proptest_config(crate::seeded(256))]

        /// The container may be large enough for an index, and loses children on the way.
        #[test]
        fn a_quick_step_agrees_with_the_whole_rule(
            kind in prop::sample::select(&[Kind::Object, Kind::Array, Kind::Int]),
            len in prop_oneof![0..8_usize, 120..140_usize],
            removals in prop::collection::vec(prop::option::of(0..140_usize), 150),
        ) {
            let mut container = Owned::new(Content::empty(kind)).unwrap();
            for number in 0..len {
                let (mut edit, child) = (container.get_mut(), Owned::new(Content::int(0)).unwrap());
                match kind {
                    Kind::Object => edit.insert(&number.to_le_bytes(), child).unwrap(),
                    Kind::Array => edit.push(child).unwrap(),
                    _ => {}
                }
            }
            let mut cursor = ptr::null_mut();
            for removal in removals {
                let mut quick_cursor = cursor;
                let quick = step_quickly(container.get(), &mut quick_cursor);
                prop_assert!(quick.is_some() || quick_cursor == cursor);
                // SAFETY: the cursor is as the last step left it.
                let whole = unsafe { step(container.get(), &mut cursor) }.unwrap();
                if let Some(quick) = quick {
                    prop_assert_eq!((lend(quick), quick_cursor), (lend(whole), cursor));
                }
                if let Some(index) = removal {
                    container.get_mut().remove(&index.to_le_bytes());
                    container.get_mut().remove_element(index);
                }
            }
        }
    }
}
