//! Freeing a tree, without recursion and without allocating, so that it always works.
//!
//! A dead container is its own stack frame: its table is the cursor, and its `prev` points to
//! the container to go back to.

use std::ptr::{self, NonNull};
use std::sync::atomic::Ordering::{AcqRel, Acquire};

use super::memory::Reclaimer;
use super::node::{Node, NodeMut, Owned};
use crate::tree::Flags;

impl Drop for Owned {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: this handle is one count, and is not used again.
        unsafe {
            if give_up(self.0) {
                free_tree(self.0);
            }
        }
    }
}

/// Gives up one count, and says whether it was the last.
///
/// # Safety
/// The caller holds that count.
#[inline(always)]
unsafe fn give_up(node: NonNull<Node>) -> bool {
    // SAFETY: the count keeps the node alive up to the subtraction.
    let count = unsafe { &(*node.as_ptr()).count };
    // A sole owner races with nobody, and spares the locked instruction.
    count.load(Acquire) == 1 || count.fetch_sub(1, AcqRel) == 1
}

/// # Safety
/// The last count of `root` was just given up.
#[inline(never)]
unsafe fn free_tree(root: NonNull<Node>) {
    let mut reclaimer = Reclaimer::new();
    let mut open: *mut Node = ptr::null_mut();
    let mut dead = Some(root);
    // SAFETY: every node touched here has lost its last count, so it is ours alone.
    unsafe {
        loop {
            while let Some(node) = dead {
                let mut node = NodeMut::new(node);
                dead = unlink(&mut node);
                if node.get().kind().is_container() {
                    node.fields_mut().prev = std::mem::replace(&mut open, node.0.as_ptr());
                } else {
                    free_node(node, &mut reclaimer);
                }
            }
            let Some(mut container) = NodeMut::from_ptr(open) else { return };
            dead = free_plain_children(&mut container, &mut reclaimer);
            if dead.is_none() {
                open = container.fields_mut().prev;
                free_node(container, &mut reclaimer);
            }
        }
    }
}

/// Gives up a dead node's count of its successor, and returns that if it died too.
///
/// # Safety
/// `node` is dead, and this is done once.
#[inline(always)]
unsafe fn unlink(node: &mut NodeMut<'_>) -> Option<NonNull<Node>> {
    let this = node.0.as_ptr();
    let fields = node.fields_mut();
    let next = NonNull::new(fields.next)?;
    // SAFETY: the link's count keeps `next` alive until it is given up.
    unsafe {
        // The successor may live on as a head, and must not point back here.
        (*next.as_ptr()).prev = if fields.prev == this { next.as_ptr() } else { fields.prev };
        give_up(next).then_some(next)
    }
}

/// Releases children up to the first one that dies and holds other nodes, and returns that.
/// If there is none, frees the table too.
///
/// # Safety
/// `container` is dead.
#[inline(always)]
unsafe fn free_plain_children(
    container: &mut NodeMut<'_>,
    reclaimer: &mut Reclaimer,
) -> Option<NonNull<Node>> {
    // SAFETY: the child's count is given up here and nowhere else.
    let mut release = |child: Owned| unsafe {
        let node = NonNull::new_unchecked(child.into_ptr());
        if !give_up(node) {
            return None;
        }
        let child = NodeMut::new(node);
        if child.get().kind().is_container() || child.get().next().is_some() {
            return Some(node);
        }
        free_node(child, reclaimer);
        None
    };
    if let Some(elements) = container.reborrow().into_elements() {
        while let Some(child) = elements.pop_front() {
            if let Some(node) = release(child) {
                return Some(node);
            }
        }
        elements.free(reclaimer);
    } else if let Some(members) = container.reborrow().into_members() {
        let table = members.table_mut();
        while let Some(slot) = table.pop_front() {
            if let Some(node) = slot.and_then(&mut release) {
                return Some(node);
            }
        }
        table.free(reclaimer);
    }
    None
}

/// # Safety
/// `node` is dead, and holds no other node any more.
#[inline(always)]
unsafe fn free_node(mut node: NodeMut<'_>, reclaimer: &mut Reclaimer) {
    let start = node.0.cast();
    let fields = node.fields_mut();
    if !fields.extras.is_empty() {
        // SAFETY: any bits are a valid raw pointer.
        fields.extras.clear(unsafe { fields.value.pointer });
    }
    let (flags, home) = (fields.flags, fields.home);
    if !flags.contains(Flags::EPHEMERAL) {
        // SAFETY: the node starts a piece, and nothing points to it.
        unsafe { reclaimer.free(start, home) };
    }
}
