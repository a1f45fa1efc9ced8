//! Changing a node: its flags, its key, its table and its chain.

use std::ptr::{self, NonNull};
use std::sync::atomic::Ordering::Relaxed;

use super::Elements;
#[cfg(feature = "capi")]
use super::node::Payload;
use super::node::{Node, NodeMut, NodeRef, Owned};
use crate::sys::{AllocError, copy_bytes};
use crate::tree::{EditError, Flags, Kind, Members, View};

impl<'a> NodeMut<'a> {
    /// Replaces the flags and the priority.
    #[inline(always)]
    pub fn set_flags(&mut self, flags: Flags) {
        self.fields_mut().flags = flags;
    }

    /// Adds to the public `len` field of a container.
    #[inline(always)]
    pub fn adjust_len(&mut self, change: i32) {
        if self.get().kind().is_container() {
            let len = self.fields_mut().len.get_mut();
            *len = len.wrapping_add_signed(change);
        }
    }

    /// Turns null into an empty object, and leaves any other value alone.
    #[inline]
    #[cfg(feature = "capi")]
    pub fn null_to_object(&mut self) {
        if self.get().kind() == Kind::Null {
            let fields = self.fields_mut();
            (fields.kind, fields.value) = (Kind::Object as u16, Payload { int: 0 }.into());
            *fields.len.get_mut() = 0;
        }
    }

    /// Gives up the storage of a container that is empty. C may change the type of such a one.
    pub fn shed_storage_if_empty(&mut self) {
        if self.get().child_count() > 0 {
            return;
        }
        match self.get().view() {
            View::Object(members) if members.is_allocated() => {
                self.reborrow().into_members().map(std::mem::take);
            }
            View::Array(elements) if elements.is_allocated() => {
                self.reborrow().into_elements().map(std::mem::take);
            }
            _ => {}
        }
    }

    /// The members of an object, ready for more. Whoever adds or removes one also adjusts `len`.
    #[inline(always)]
    pub fn into_growing_members(self) -> Result<&'a mut Members, EditError> {
        let is_caseless = self.get().fields().label.is_caseless();
        let members = self.into_members().ok_or(EditError::WrongKind)?;
        if !members.is_allocated() && is_caseless {
            members.adopt(None, true)?;
        }
        Ok(members)
    }

    /// The members of an object. Whoever removes one also adjusts `len`.
    #[inline(always)]
    pub fn into_members(self) -> Option<&'a mut Members> {
        // SAFETY: an object's payload, the first field, is its members.
        self.get().is(Kind::Object).then(|| unsafe { self.0.cast().as_mut() })
    }

    /// The elements of an array. Whoever adds or removes one also adjusts `len`.
    #[inline(always)]
    pub fn into_elements(self) -> Option<&'a mut Elements> {
        // SAFETY: an array's payload, the first field, is its elements.
        self.get().is(Kind::Array).then(|| unsafe { self.0.cast().as_mut() })
    }

    /// The next value of the same key.
    pub fn into_next(self) -> Option<Self> {
        // SAFETY: access to a node covers the rest of its chain.
        unsafe { Self::from_ptr(self.get().fields().next) }
    }

    /// The last value of the chain.
    pub fn into_last(self) -> Self {
        // SAFETY: access to a node covers the rest of its chain.
        unsafe { Self::new(self.get().last().0) }
    }

    /// Gives the node a copy of `key`.
    #[inline(never)]
    pub fn set_key(&mut self, key: &[u8]) -> Result<(), AllocError> {
        // SAFETY: a slice is readable.
        unsafe { self.set_key_from(key.as_ptr(), key.len()) }
    }

    /// [`Self::set_key`] for bytes that may be part of the node's present key.
    ///
    /// # Safety
    /// `key` points to `len` readable bytes.
    #[inline(always)]
    pub unsafe fn set_key_from(&mut self, key: *const u8, len: usize) -> Result<(), AllocError> {
        let (inline, room) = (self.get().inline_key(), self.get().fields().label.key_room());
        // SAFETY: the caller vouches for the bytes, and they are read before any are freed.
        // What is written to the room fits there, and does not come from it.
        unsafe {
            let bytes = std::slice::from_raw_parts(key, len);
            let own = if self.get().key().is_some_and(|old| ptr::eq(old, bytes))
                && self.get().owns_key_at(key)
            {
                key
            } else if len < room && key.addr().wrapping_sub(inline.addr()) >= room {
                copy_bytes(bytes, inline);
                inline.add(len).write(0);
                inline
            } else {
                u32::try_from(len).map_err(|_| AllocError::TooLarge)?;
                self.get().fields().extras.add_key(bytes)?
            };
            self.borrow_key(own, len)
        }
    }

    /// Points the node at a key that it may not own.
    ///
    /// # Safety
    /// `key` points to `len` bytes that stay unchanged while they are the node's key.
    #[inline]
    pub unsafe fn borrow_key(&mut self, key: *const u8, len: usize) -> Result<(), AllocError> {
        let fields = self.fields_mut();
        fields.key_len = u32::try_from(len).map_err(|_| AllocError::TooLarge)?;
        *fields.key.get_mut() = key.cast_mut();
        if !fields.extras.is_empty() {
            fields.extras.drop_keys_except(key);
        }
        Ok(())
    }

    /// Adds `more`, and the rest of its chain, to the end of this chain. Returns `more`.
    ///
    /// The two chains must not meet, which only C can arrange; see [`NodeRef::meets`].
    pub fn chain(self, more: Owned) -> Self {
        let (old_tail, new_tail) = (self.get().last().0, more.get().walk_to_last().0);
        more.get().fields().prev.store(old_tail.as_ptr(), Relaxed);
        self.get().fields().prev.store(new_tail.as_ptr(), Relaxed);
        let added = more.0;
        // SAFETY: access to a node covers the rest of its chain, which now includes `added`.
        unsafe {
            (*old_tail.as_ptr()).next = more.into_ptr();
            Self::new(added)
        }
    }
}

impl Owned {
    /// Cuts the chain after this node, and returns the rest.
    pub fn split_chain(&mut self) -> Option<Owned> {
        let head = self.0.as_ptr();
        let tail = self.get().last().0.as_ptr();
        let mut node = self.get_mut();
        let fields = node.fields_mut();
        fields.prev.store(head, Relaxed);
        let rest = Owned(NonNull::new(std::mem::take(&mut fields.next))?);
        rest.get().fields().prev.store(tail, Relaxed);
        Some(rest)
    }
}

impl NodeRef<'_> {
    /// The last value of the chain, in constant time unless C has left `prev` behind.
    pub fn last(self) -> Self {
        let hint: *const Node =
            if self.next().is_some() { self.fields().prev.load(Relaxed) } else { ptr::null() };
        // SAFETY: in a chain, `prev` is a later node, which this one keeps alive, or the
        // predecessor, which replaces itself there when it dies.
        unsafe { Self::from_ptr(hint) }.unwrap_or(self).walk_to_last()
    }

    /// [`Self::last`] without a look at `prev`, which may be dying on another thread.
    fn walk_to_last(self) -> Self {
        self.values().last().unwrap_or(self)
    }

    /// Whether two chains share a node, so that joining `other` to this one would make a loop.
    #[cfg(feature = "capi")]
    pub fn meets(self, other: NodeRef<'_>) -> bool {
        self.last().id() == other.walk_to_last().id()
    }
}
