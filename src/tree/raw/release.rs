//! Freeing a tree, without recursion and without allocating, so that it always works.
//!
//! A dead container is its own stack frame: its table is the cursor, and its `prev` points to
//! the container to go back to.

use std::ptr::{self, NonNull};
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed};

use super::memory::Reclaimer;
use super::node::{Node, NodeMut, Owned};
use crate::tree::Flags;

impl Drop for Owned {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: this handle is one count, and is not used again.
        unsafe {
            if give_up(self.0) {
                free_tree(self.0, None);
            }
        }
    }
}

/// Dead userdata values, whose destructors run when this is dropped.
#[derive(Default)]
pub struct Postponed(Option<Owned>);

impl Postponed {
    /// Drops `value`, except that destructors are left to this.
    #[inline]
    pub fn discard(&mut self, value: Owned) {
        let node = std::mem::ManuallyDrop::new(value).0;
        // SAFETY: the handle was one count, and is not used again.
        unsafe {
            if give_up(node) {
                free_tree(node, Some(self));
            }
        }
    }

    /// # Safety
    /// `node` is dead, and holds no other node any more.
    unsafe fn keep(&mut self, mut node: NodeMut<'_>) {
        let this = node.0;
        let fields = node.fields_mut();
        (fields.next, fields.prev, fields.count) =
            (ptr::null_mut(), this.as_ptr().into(), 1.into());
        match &mut self.0 {
            Some(first) => drop(first.get_mut().chain(Owned(this))),
            None => self.0 = Some(Owned(this)),
        }
    }
}

/// Where the remains of a tree go.
struct Disposal<'p> {
    reclaimer: Reclaimer,
    postponed: Option<&'p mut Postponed>,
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
unsafe fn free_tree(root: NonNull<Node>, postponed: Option<&mut Postponed>) {
    let mut disposal = Disposal { reclaimer: Reclaimer::new(), postponed };
    let mut open: *mut Node = ptr::null_mut();
    let mut dead = Some(root);
    // SAFETY: every node touched here has lost its last count, so it is ours alone.
    unsafe {
        loop {
            while let Some(node) = dead {
                let mut node = NodeMut::new(node);
                dead = unlink(&mut node);
                if node.get().kind().is_container() {
                    node.fields_mut().prev = std::mem::replace(&mut open, node.0.as_ptr()).into();
                } else {
                    free_node(node, &mut disposal);
                }
            }
            let Some(mut container) = NodeMut::from_ptr(open) else { return };
            dead = free_plain_children(&mut container, &mut disposal);
            if dead.is_none() {
                open = *container.fields_mut().prev.get_mut();
                free_node(container, &mut disposal);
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
        let tail = *fields.prev.get_mut();
        (*next.as_ptr()).prev.store(if tail == this { next.as_ptr() } else { tail }, Relaxed);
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
    disposal: &mut Disposal<'_>,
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
        free_node(child, disposal);
        None
    };
    if let Some(elements) = container.reborrow().into_elements() {
        while let Some(child) = elements.pop_front() {
            if let Some(node) = release(child) {
                return Some(node);
            }
        }
        elements.free(&mut disposal.reclaimer);
    } else if let Some(members) = container.reborrow().into_members() {
        let table = members.table_mut();
        while let Some(slot) = table.pop_front() {
            if let Some(node) = slot.and_then(&mut release) {
                return Some(node);
            }
        }
        table.free(&mut disposal.reclaimer);
    }
    None
}

/// # Safety
/// `node` is dead, and holds no other node any more.
#[inline(always)]
unsafe fn free_node(mut node: NodeMut<'_>, disposal: &mut Disposal<'_>) {
    let start = node.0.cast();
    let fields = node.fields_mut();
    let is_plain = fields.extras.is_empty()
        && fields.label.foreign_key().is_none()
        && !fields.flags.contains(Flags::EPHEMERAL);
    // SAFETY: the node starts a piece, and nothing points to it.
    unsafe {
        if is_plain {
            disposal.reclaimer.free(start, fields.label.home());
        } else {
            free_unusual_node(node, disposal);
        }
    }
}

/// # Safety
/// As for [`free_node`].
#[inline(never)]
unsafe fn free_unusual_node(mut node: NodeMut<'_>, disposal: &mut Disposal<'_>) {
    let start = node.0.cast();
    let fields = node.fields_mut();
    // SAFETY: the node is ours alone, and so is a key that C has given it. Any bits are a valid
    // raw pointer.
    unsafe {
        if let Some(postponed) = &mut disposal.postponed
            && fields.extras.callbacks().is_some()
        {
            return postponed.keep(node);
        }
        let (callbacks, pointer) = (fields.extras.clear(), fields.value.get_mut().pointer);
        let (label, is_ours) = (fields.label, !fields.flags.contains(Flags::EPHEMERAL));
        if let Some(callbacks) = callbacks {
            callbacks.destroy(pointer);
        }
        libc::free(label.foreign_key().unwrap_or_default().cast());
        if is_ours {
            disposal.reclaimer.free(start, label.home());
        }
    }
}
