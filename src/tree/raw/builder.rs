//! A tree under construction, with a stack of its open containers.
//!
//! Only the innermost container can be edited, which is what makes the aliasing sound. The
//! tree is whole at every step, because macros look at it. An open container grows in storage
//! borrowed from a small pool, and settles beside its children when it is closed.

use std::ptr::NonNull;

use super::Elements;
use super::create::Content;
use super::memory::Arena;
use super::node::{Node, NodeMut, NodeRef, Owned};
use super::release::Postponed;
use crate::sys::{AllocError, TryPush};
use crate::tree::{EditError, Flags, Found, Kind, Members};

struct Frame<M> {
    node: NonNull<Node>,
    /// Owns a detached container, or keeps one alive that is [pinned](Builder::hand_over).
    count: Option<Owned>,
    from_pool: bool,
    detached: bool,
    pinned: bool,
    mark: M,
}

/// A root and the containers now open in it, each with a mark `M` of the reader's.
pub struct Builder<M> {
    arena: Arena,
    root: Option<Owned>,
    open: Vec<Frame<M>>,
    spare_members: Vec<Members>,
    spare_elements: Vec<Elements>,
    caseless: bool,
    postponed: Postponed,
}

impl<M> Builder<M> {
    /// A builder without a root. With `caseless`, its objects ignore ASCII case in keys.
    pub fn new(caseless: bool) -> Self {
        Self {
            arena: Arena::default(),
            root: None,
            open: Vec::new(),
            spare_members: Vec::new(),
            spare_elements: Vec::new(),
            caseless,
            postponed: Postponed::default(),
        }
    }

    /// Where the tree's nodes are made.
    #[inline(always)]
    pub fn arena(&mut self) -> &mut Arena {
        &mut self.arena
    }

    /// The top value, once there is one.
    #[inline]
    pub fn root(&self) -> Option<NodeRef<'_>> {
        self.root.as_ref().map(Owned::get)
    }

    /// Starts a new tree, with nothing open.
    pub fn set_root(&mut self, root: Owned) {
        if let Some(old) = self.take_root() {
            self.discard(old);
        }
        self.root = Some(root);
    }

    /// Gives up all counts without a look at the tree, which C may be editing on another thread.
    #[cfg(feature = "capi")]
    pub fn abandon(&mut self) -> Postponed {
        let counts = self.open.drain(..).rev().filter_map(|frame| frame.count);
        counts.chain(self.root.take()).for_each(|count| self.postponed.discard(count));
        std::mem::take(&mut self.postponed)
    }

    /// Frees a value that has left the tree. C may have put userdata in it, whose destructor could
    /// edit the tree under the reader's feet, so that waits for [`Self::hand_over`].
    #[inline]
    pub fn discard(&mut self, value: Owned) {
        self.postponed.discard(value);
    }

    /// Lets go of the present block, for a builder that may stand idle for months.
    pub fn rest(&mut self) {
        self.arena = Arena::default();
    }

    /// Takes the tree out, closing whatever is open.
    pub fn take_root(&mut self) -> Option<Owned> {
        while self.depth() > 0 {
            if let Some(detached) = self.leave() {
                self.discard(detached);
            }
        }
        self.root.take()
    }

    /// How many containers are open.
    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// The open containers with their marks, from the innermost out.
    pub fn frames(&self) -> impl Iterator<Item = (NodeRef<'_>, &M)> {
        // SAFETY: an open container stays alive, and all edits go through `&mut self`.
        self.open.iter().rev().map(|f| (unsafe { NodeMut::new(f.node) }.into_ref(), &f.mark))
    }

    /// The innermost open container, for reading.
    #[inline(always)]
    pub fn innermost(&self) -> Option<NodeRef<'_>> {
        self.frames().next().map(|(node, _)| node)
    }

    /// The innermost open container, for editing.
    #[inline(always)]
    pub fn innermost_mut(&mut self) -> Option<NodeMut<'_>> {
        // SAFETY: no open container lies below this one, and the others are reached only
        // through `self`.
        self.open.last().map(|frame| unsafe { NodeMut::new(frame.node) })
    }

    /// The mark of the innermost open container.
    #[inline(always)]
    pub fn mark(&mut self) -> Option<&mut M> {
        self.open.last_mut().map(|frame| &mut frame.mark)
    }

    /// Adds a new value to the innermost container, unless that has `key` already, is of the
    /// wrong kind, or finds no memory.
    #[inline(always)]
    pub fn try_add(
        &mut self,
        key: Option<&[u8]>,
        content: Content<'_>,
        flags: Flags,
    ) -> Option<NodeMut<'_>> {
        // SAFETY: as in `innermost_mut`.
        let mut container = unsafe { NodeMut::new(self.open.last()?.node) };
        let added;
        if let Some(key) = key {
            let members = container.reborrow().into_growing_members().ok()?;
            let Ok(Found::Room(digest)) = members.find_or_reserve(key) else { return None };
            let member = self.arena.node(Some(key), content, flags).ok()?;
            added = member.0;
            members.add(digest, member);
        } else {
            let elements = container.reborrow().into_elements()?;
            elements.reserve(1).ok()?;
            let element = self.arena.node(None, content, flags).ok()?;
            added = element.0;
            elements.push_reserved(element, 0);
        }
        let len = container.fields_mut().len.get_mut();
        *len = len.wrapping_add(1);
        // SAFETY: the node is new, and is reached only through `self`.
        Some(unsafe { NodeMut::new(added) })
    }

    /// [`Self::try_add`] for a container, which it opens.
    #[inline(always)]
    pub fn try_open(
        &mut self,
        key: Option<&[u8]>,
        kind: Kind,
        flags: Flags,
        mark: M,
    ) -> Option<()> {
        let spare = match kind {
            Kind::Object => self.spare_members.len(),
            Kind::Array => self.spare_elements.len(),
            _ => 0,
        };
        if spare == 0 || self.open.len() == self.open.capacity() {
            self.prepare_to_open(kind).ok()?;
        }
        let caseless = self.caseless;
        let mut container = self.try_add(key, Content::empty(kind), flags)?;
        if caseless {
            container.fields_mut().label.set_caseless();
        }
        let node = container.0;
        let frame =
            Frame { node, count: None, from_pool: true, detached: false, pinned: false, mark };
        // SAFETY: the node is new, so nothing else uses it, and its payload holds no table yet.
        // The stack has room for the frame.
        unsafe {
            match kind {
                Kind::Object => node.cast().write(self.spare_members.pop().unwrap_or_default()),
                _ => node.cast().write(self.spare_elements.pop().unwrap_or_default()),
            }
            self.open.as_mut_ptr().add(self.open.len()).write(frame);
            self.open.set_len(self.open.len() + 1);
        }
        Some(())
    }

    /// Makes room for a frame, and spare storage for a container of `kind`.
    #[cold]
    fn prepare_to_open(&mut self, kind: Kind) -> Result<(), EditError> {
        self.open.try_reserve(1).map_err(AllocError::from)?;
        match kind {
            Kind::Object if self.spare_members.is_empty() => {
                let mut spare = Members::default();
                spare.adopt(None, self.caseless)?;
                self.spare_members.try_push(spare)?;
            }
            // An array without storage finds its own.
            Kind::Object | Kind::Array => {}
            _ => return Err(EditError::WrongKind),
        }
        Ok(())
    }

    /// Readies the tree for C, which may do anything to it, and returns the destructors that are
    /// due. Safe code can edit only the innermost container, but now all open ones need a count.
    #[inline]
    #[cfg(feature = "capi")]
    pub fn hand_over(&mut self) -> Postponed {
        for frame in self.open.iter_mut().rev().take_while(|frame| !frame.pinned) {
            // SAFETY: the container is still in the tree, since it has not been out of our
            // hands. The count is never used for access.
            let mut container = unsafe { NodeMut::new(frame.node) };
            // SAFETY: as above.
            frame.count.get_or_insert_with(|| unsafe { container.get().share() });
            frame.pinned = true;
            container.shed_storage_if_empty();
        }
        if let Some(mut innermost) = self.innermost_mut() {
            innermost.shed_storage_if_empty();
        }
        std::mem::take(&mut self.postponed)
    }

    /// Opens the root, if there is one and nothing is open.
    pub fn enter_root(&mut self, mark: M) -> Result<(), AllocError> {
        match &self.root {
            Some(root) if self.open.is_empty() => {
                let node = root.0;
                self.open.try_reserve(8)?;
                self.push(node, None, mark)?;
                // Our own count pins the root, and callers see that there is no other.
                self.open[0].pinned = true;
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// Opens the container that `pick` finds, or makes, below the innermost one.
    /// Returns false if there is none.
    pub fn enter(
        &mut self,
        mark: M,
        pick: impl FnOnce(NodeMut<'_>) -> Option<NodeMut<'_>>,
    ) -> Result<bool, AllocError> {
        let Some(child) = self.innermost_mut().and_then(pick) else { return Ok(false) };
        let node = child.0;
        self.push(node, None, mark).map(|()| true)
    }

    /// Opens a container that is not part of the tree.
    pub fn enter_detached(&mut self, container: Owned, mark: M) -> Result<(), AllocError> {
        self.push(container.0, Some(container), mark)?;
        if let Some(frame) = self.open.last_mut() {
            frame.detached = true;
        }
        Ok(())
    }

    /// Closes the innermost container, and gives it back if it was detached.
    #[inline(never)]
    pub fn leave(&mut self) -> Option<Owned> {
        let frame = self.open.pop()?;
        if frame.from_pool {
            // SAFETY: an open container stays alive, and nothing borrows from `self`.
            let mut node = unsafe { NodeMut::new(frame.node) };
            if let Some(members) = node.reborrow().into_members() {
                keep(members.settle(&mut self.arena, self.caseless), &mut self.spare_members);
            } else if let Some(elements) = node.into_elements() {
                let spare = match elements.as_slice() {
                    [] => Some(std::mem::take(elements)),
                    _ => elements.settle(&mut self.arena),
                };
                keep(spare, &mut self.spare_elements);
            }
        }
        let count = frame.count?;
        if frame.detached {
            return Some(count);
        }
        self.discard(count);
        None
    }

    fn push(
        &mut self,
        node: NonNull<Node>,
        count: Option<Owned>,
        mark: M,
    ) -> Result<(), AllocError> {
        self.open.try_reserve(1)?;
        // SAFETY: the node is alive, and nothing borrows from `self`.
        let mut container = unsafe { NodeMut::new(node) };
        let mut from_pool = false;
        if let Some(members) = container.reborrow().into_members() {
            if !members.is_allocated() {
                from_pool = true;
                members.adopt(self.spare_members.pop(), self.caseless)?;
                if self.caseless {
                    container.fields_mut().label.set_caseless();
                }
            }
        } else if let Some(elements) = container.into_elements()
            && !elements.is_allocated()
        {
            from_pool = true;
            *elements = self.spare_elements.pop().unwrap_or_default();
        }
        self.open.try_push(Frame { node, count, from_pool, detached: false, pinned: false, mark })
    }
}

#[inline(always)]
fn keep<T>(spare: Option<T>, pool: &mut Vec<T>) {
    if let Some(spare) = spare {
        // Without room in the pool, the storage is merely not used again.
        pool.try_push(spare).ok();
    }
}
