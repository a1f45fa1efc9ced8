//! The layout of a node, and the handles to one.

use std::cell::UnsafeCell;
use std::ffi::c_void;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ptr::NonNull;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicPtr, AtomicU32};

use super::extras::Extras;
use super::label::Label;
use crate::tree::Flags;

/// libucl's `ucl_object_t`. Room for its key, and then its string, follow it in memory.
///
/// C callers write to the public fields, so no other copy of them is kept. The fields that a
/// reader may fill in or release are atomic, because several threads may read one tree.
#[repr(C)]
pub struct Node {
    pub(super) value: UnsafeCell<Payload>,
    pub(super) key: AtomicPtr<u8>,
    pub(super) next: *mut Node,
    pub(super) prev: AtomicPtr<Node>,
    pub(super) key_len: u32,
    pub(super) len: AtomicU32,
    pub(super) count: AtomicU32,
    pub(super) flags: Flags,
    pub(super) kind: u16,
    // These two are `trash_stack` to C.
    pub(super) label: Label,
    pub(super) extras: Extras,
}

/// The `value` union. A container's is its [`Table`](super::Table), null while it is empty.
/// A string's is read atomically, because a reader may point it at a copy.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) union Payload {
    pub int: i64,
    pub pointer: *mut c_void,
}

#[cfg(target_pointer_width = "64")]
const _: () = {
    use std::mem::offset_of;
    assert!(size_of::<Node>() == 64 && offset_of!(Node, value) == 0);
    assert!(offset_of!(Node, key) == 8 && offset_of!(Node, next) == 16);
    assert!(offset_of!(Node, prev) == 24 && offset_of!(Node, key_len) == 32);
    assert!(offset_of!(Node, len) == 36 && offset_of!(Node, count) == 40);
    assert!(offset_of!(Node, flags) == 44 && offset_of!(Node, kind) == 46);
    assert!(offset_of!(Node, label) == 48 && offset_of!(Node, extras) == 56);
};

/// The address of a node, as a name for it. Saved comments and origins are filed under it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(usize);

impl NodeId {
    /// The name of the node at `pointer`, which need not be alive.
    pub fn of(pointer: *const Node) -> Self {
        Self(pointer.addr())
    }

    /// The key under which a comments object holds this node's comments.
    pub fn to_key(self) -> [u8; size_of::<usize>()] {
        self.0.to_ne_bytes()
    }
}

/// One count of a node, given up on drop.
#[repr(transparent)]
pub struct Owned(pub(super) NonNull<Node>);

/// Shared access to a node, its children and the rest of its chain.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct NodeRef<'a>(pub(super) NonNull<Node>, PhantomData<&'a Owned>);

/// Exclusive access to a node, its children and the rest of its chain.
pub struct NodeMut<'a>(pub(super) NonNull<Node>, PhantomData<&'a mut Owned>);

/// Keeps a node alive while a C callback may take it out of its tree. It gives no access.
pub struct Pin<'a> {
    _count: Owned,
    _tree: PhantomData<&'a Owned>,
}

// SAFETY: counts of nodes and blocks are atomic, and so is all that a reader writes.
unsafe impl Send for Owned {}
// SAFETY: as above.
unsafe impl Sync for Owned {}
// SAFETY: it is a `&Owned`.
unsafe impl Send for NodeRef<'_> {}
// SAFETY: it is a `&Owned`.
unsafe impl Sync for NodeRef<'_> {}
// SAFETY: it is a `&mut Owned`.
unsafe impl Send for NodeMut<'_> {}
// SAFETY: it is a `&mut Owned`.
unsafe impl Sync for NodeMut<'_> {}

impl Owned {
    /// Takes over a count from C.
    ///
    /// # Safety
    /// `pointer` is null, or a live node of which the caller gives up one count.
    #[inline]
    #[cfg(feature = "capi")]
    pub unsafe fn from_ptr(pointer: *mut Node) -> Option<Self> {
        NonNull::new(pointer).map(Self)
    }

    /// Hands this count to C.
    #[inline]
    pub fn into_ptr(self) -> *mut Node {
        ManuallyDrop::new(self).0.as_ptr()
    }

    /// Borrows the node.
    #[inline(always)]
    pub fn get(&self) -> NodeRef<'_> {
        NodeRef(self.0, PhantomData)
    }

    /// Borrows the node for editing.
    #[inline(always)]
    pub fn get_mut(&mut self) -> NodeMut<'_> {
        NodeMut(self.0, PhantomData)
    }
}

impl<'a> NodeRef<'a> {
    /// # Safety
    /// `pointer` is null, or a node that stays alive and unedited while the result is in use.
    #[inline(always)]
    pub unsafe fn from_ptr(pointer: *const Node) -> Option<Self> {
        NonNull::new(pointer.cast_mut()).map(|node| Self(node, PhantomData))
    }

    /// The pointer that C knows this node by.
    #[inline(always)]
    pub fn as_ptr(self) -> *const Node {
        self.0.as_ptr()
    }

    /// A name for this node, unique while it lives.
    #[inline(always)]
    pub fn id(self) -> NodeId {
        NodeId::of(self.as_ptr())
    }

    /// Takes another count.
    ///
    /// # Safety
    /// No owner edits the node while it is borrowed through another.
    #[inline]
    pub unsafe fn share(self) -> Owned {
        self.fields().count.fetch_add(1, Relaxed);
        Owned(self.0)
    }

    /// Pins the node, unless it is one that C made itself and does not count.
    pub fn pin(self) -> Option<Pin<'a>> {
        let is_counted = self.fields().count.load(Relaxed) > 0;
        // SAFETY: nothing is edited through a pin.
        is_counted.then(|| Pin { _count: unsafe { self.share() }, _tree: PhantomData })
    }

    #[inline(always)]
    pub(super) fn fields(self) -> &'a Node {
        // SAFETY: the node is alive and unedited for `'a`.
        unsafe { self.0.as_ref() }
    }

    /// Where a key is kept if it fits in the room after the node.
    #[inline(always)]
    pub(super) fn inline_key(self) -> *mut u8 {
        self.0.as_ptr().wrapping_add(1).cast()
    }
}

impl<'a> NodeMut<'a> {
    /// # Safety
    /// `pointer` is null, or a live node that nothing else uses while the result is in use.
    #[inline(always)]
    pub unsafe fn from_ptr(pointer: *mut Node) -> Option<Self> {
        NonNull::new(pointer).map(|node| Self(node, PhantomData))
    }

    /// # Safety
    /// As for [`Self::from_ptr`].
    #[inline(always)]
    pub(super) unsafe fn new(node: NonNull<Node>) -> Self {
        Self(node, PhantomData)
    }

    /// Borrows the node for reading.
    #[inline(always)]
    pub fn get(&self) -> NodeRef<'_> {
        NodeRef(self.0, PhantomData)
    }

    /// Gives up editing and keeps the lifetime.
    #[inline(always)]
    pub fn into_ref(self) -> NodeRef<'a> {
        NodeRef(self.0, PhantomData)
    }

    /// Lends the node to a call that consumes its handle.
    #[inline(always)]
    pub fn reborrow(&mut self) -> NodeMut<'_> {
        NodeMut(self.0, PhantomData)
    }

    #[inline(always)]
    pub(super) fn fields_mut(&mut self) -> &mut Node {
        // SAFETY: the node is alive, and this handle is the only one in use.
        unsafe { self.0.as_mut() }
    }
}
