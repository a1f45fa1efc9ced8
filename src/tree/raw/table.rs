//! The storage of a container: a vector whose header, slots and tags are one allocation.
//!
//! It is one nullable pointer, so that it fits a node's `value`. It lives on the heap while it
//! grows, and may be moved into a block once its size is known. Both ends are cheap to change.

use std::marker::PhantomData;
use std::ptr::{self, NonNull};

use super::memory::{Arena, Home, MAX_PIECE, Piece, Reclaimer};
use crate::sys::AllocError;

/// What a table keeps beside its slots.
pub trait Head: Default {
    /// Whether each slot has a byte of its own, for a quick search. Tags follow their slots
    /// only in a table that is changed at the back alone.
    const TAGGED: bool;
}

impl Head for () {
    const TAGGED: bool = false;
}

/// Tags are read a group at a time, so there is room for whole groups of them.
const GROUP: usize = crate::scan::WIDTH;

#[repr(C, align(8))]
struct Header<H> {
    /// The slots in `start..end` are initialised, and so are all the tags.
    start: u32,
    end: u32,
    capacity: u32,
    home: Home,
    head: H,
}

/// A growable list of `T`, with an `H` once it has storage.
#[repr(transparent)]
pub struct Table<T, H: Head>(Option<NonNull<Header<H>>>, PhantomData<T>);

// SAFETY: the table owns its contents, as a `Vec` does.
unsafe impl<T: Send, H: Head + Send> Send for Table<T, H> {}
// SAFETY: as above.
unsafe impl<T: Sync, H: Head + Sync> Sync for Table<T, H> {}

impl<T, H: Head> Default for Table<T, H> {
    fn default() -> Self {
        const { assert!(align_of::<T>() <= 8 && size_of::<T>() <= 8 && align_of::<H>() <= 8) };
        Self(None, PhantomData)
    }
}

impl<T, H: Head> Table<T, H> {
    const MAX_CAPACITY: usize = {
        let addressable = isize::MAX as usize / 16;
        if addressable < u32::MAX as usize { addressable } else { u32::MAX as usize }
    };

    /// An empty table with room for exactly `capacity` slots, in `arena`.
    #[inline(always)]
    pub fn with_capacity_in(capacity: usize, arena: &mut Arena) -> Result<Self, AllocError> {
        Self::allocate(capacity, Some(arena))
    }

    /// Whether there is any storage, and so a head.
    #[inline(always)]
    pub fn is_allocated(&self) -> bool {
        self.0.is_some()
    }

    /// The slots.
    #[inline(always)]
    pub fn as_slice(&self) -> &[T] {
        // SAFETY: the range is initialised, and borrowed with `self`.
        unsafe { self.live().as_ref() }
    }

    /// The slots.
    #[inline(always)]
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        // SAFETY: the range is initialised, and borrowed with `self`.
        unsafe { self.live().as_mut() }
    }

    /// The head, if there is storage.
    #[inline(always)]
    pub fn head(&self) -> Option<&H> {
        self.header().map(|header| &header.head)
    }

    /// The head, if there is storage.
    #[inline(always)]
    pub fn head_mut(&mut self) -> Option<&mut H> {
        self.header_mut().map(|header| &mut header.head)
    }

    /// The tags of the slots, padded to whole groups with bytes that mean nothing.
    #[inline(always)]
    pub fn tags(&self) -> &[[u8; GROUP]] {
        let Some(header) = self.header().filter(|_| H::TAGGED) else { return &[] };
        let groups = (header.end as usize).div_ceil(GROUP);
        // SAFETY: a tagged table has initialised groups for `capacity` tags after its slots.
        unsafe { std::slice::from_raw_parts(self.slot(header.capacity).cast(), groups) }
    }

    /// Sets the tag of slot `index`, if there is such a slot.
    #[inline(always)]
    pub fn set_tag(&mut self, index: usize, tag: u8) {
        if let Some(header) = self.header().filter(|h| H::TAGGED && index < h.capacity as usize) {
            // SAFETY: a tagged table has `capacity` tags after its slots.
            unsafe { self.slot(header.capacity).cast::<u8>().add(index).write(tag) };
        }
    }

    /// Whether `additional` slots can be pushed without moving the table.
    #[inline(always)]
    pub fn has_room(&self, additional: usize) -> bool {
        self.header().is_some_and(|header| (header.capacity - header.end) as usize >= additional)
    }

    /// Makes room for `additional` slots at the back.
    #[inline(always)]
    pub fn reserve(&mut self, additional: usize) -> Result<(), AllocError> {
        if self.has_room(additional) { Ok(()) } else { self.grow(0, additional) }
    }

    /// Makes room for one slot at the front.
    #[cfg(feature = "capi")]
    pub fn reserve_front(&mut self) -> Result<(), AllocError> {
        if self.header().is_some_and(|header| header.start > 0) {
            return Ok(());
        }
        self.grow(self.as_slice().len() / 2 + 1, 0)
    }

    /// Adds a slot at the back.
    #[inline(always)]
    pub fn push(&mut self, item: T) -> Result<(), AllocError> {
        self.reserve(1)?;
        self.push_reserved(item, 0);
        Ok(())
    }

    /// Adds a slot and its tag at the back, where room has been reserved. Without room, the
    /// item is lost.
    #[inline(always)]
    pub fn push_reserved(&mut self, item: T, tag: u8) {
        let Some(header) = self.header_mut().filter(|header| header.end < header.capacity) else {
            return std::mem::forget(item);
        };
        let (index, capacity) = (header.end, header.capacity);
        header.end += 1;
        // SAFETY: the slot exists, and so does its tag in a tagged table.
        unsafe {
            let slots = self.0.unwrap_unchecked().add(1).cast::<T>();
            slots.add(index as usize).write(item);
            if H::TAGGED {
                slots.add(capacity as usize).cast::<u8>().add(index as usize).write(tag);
            }
        }
    }

    /// Adds a slot at the front.
    #[cfg(feature = "capi")]
    pub fn push_front(&mut self, item: T) -> Result<(), AllocError> {
        self.reserve_front()?;
        let header = self.header_mut().ok_or(AllocError::OutOfMemory)?;
        header.start -= 1;
        let index = header.start;
        // SAFETY: the slot was just reserved.
        unsafe { self.slot(index).write(item) };
        Ok(())
    }

    /// Removes the last slot.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        let header = self.header_mut().filter(|header| header.start < header.end)?;
        header.end -= 1;
        let index = header.end;
        // SAFETY: the slot was initialised, and no longer counts.
        Some(unsafe { self.slot(index).read() })
    }

    /// Removes the first slot.
    #[inline(always)]
    pub fn pop_front(&mut self) -> Option<T> {
        let header = self.header_mut().filter(|header| header.start < header.end)?;
        header.start += 1;
        let index = header.start - 1;
        // SAFETY: the slot was initialised, and no longer counts.
        Some(unsafe { self.slot(index).read() })
    }

    /// Removes slot `index`, and closes the gap from the nearer end.
    pub fn remove(&mut self, index: usize) -> Option<T> {
        let slots = self.as_mut_slice();
        if index < slots.len() / 2 {
            slots[..=index].rotate_right(1);
            self.pop_front()
        } else {
            slots.get_mut(index..).filter(|rest| !rest.is_empty())?.rotate_left(1);
            self.pop()
        }
    }

    /// Moves the contents to storage of the exact size in `arena`, and returns the emptied
    /// storage for reuse. A large table stays where it is, and so does one that finds no room.
    #[inline(always)]
    pub fn settle(&mut self, arena: &mut Arena) -> Option<Self> {
        let len = self.as_slice().len();
        if Self::size(len) > MAX_PIECE {
            return None;
        }
        let exact = Self::with_capacity_in(len, arena).ok()?;
        Some(self.move_to(exact))
    }

    /// Frees the storage of a table that has been emptied.
    #[inline(always)]
    pub(super) fn free(&mut self, reclaimer: &mut Reclaimer) {
        if let Some(header) = self.0.take() {
            // SAFETY: the header starts a piece that the table no longer points to.
            unsafe {
                let Header { home, head, .. } = header.read();
                drop(head);
                reclaimer.free(header.cast(), home);
            }
        }
    }

    #[cold]
    fn grow(&mut self, front: usize, back: usize) -> Result<(), AllocError> {
        let len = self.as_slice().len();
        let needed = (front + len).saturating_add(back);
        let roomy = (front + 2 * len).clamp(8, Self::MAX_CAPACITY);
        let mut larger = Self::allocate(needed.max(roomy), None)?;
        if let Some(header) = larger.header_mut() {
            (header.start, header.end) = (front as u32, front as u32);
        }
        self.move_to(larger);
        Ok(())
    }

    /// Continues in `new`, which is fresh and has room, and returns the old storage, emptied.
    #[inline(always)]
    fn move_to(&mut self, new: Self) -> Self {
        let mut old = std::mem::replace(self, new);
        let (slots, tags) = (old.live(), NonNull::from(old.tags()));
        let (Some(from), Some(to)) = (old.header_mut(), self.header_mut()) else { return old };
        std::mem::swap(&mut to.head, &mut from.head);
        (from.start, from.end) = (0, 0);
        to.end += slots.len() as u32;
        let (start, capacity, old_capacity) = (to.start, to.capacity, from.capacity);
        let groups = tags.len().min((capacity as usize).div_ceil(GROUP));
        // SAFETY: the allocations are distinct, the new one has room for the slots and for
        // `groups` of tags, and the slots now count in the new table alone.
        unsafe {
            copy_few(slots.cast().as_ptr(), self.slot(start), slots.len());
            copy_few(tags.cast::<[u8; GROUP]>().as_ptr(), self.slot(capacity).cast(), groups);
            // The next user of this storage is likely to have the same keys, and would take
            // these tags for hits.
            if groups > 0 {
                old.slot(old_capacity).cast::<[u8; GROUP]>().write([0; GROUP]);
            }
        }
        old
    }

    #[inline(always)]
    fn allocate(capacity: usize, arena: Option<&mut Arena>) -> Result<Self, AllocError> {
        if capacity > Self::MAX_CAPACITY {
            return Err(AllocError::TooLarge);
        }
        let Piece { start, home } = Piece::new(Self::size(capacity), arena)?;
        let table = Self(Some(start.cast()), PhantomData);
        // SAFETY: the piece is fresh and aligned, and `size` counts the header and the tags.
        unsafe {
            let header = start.cast::<Header<H>>().as_ptr();
            (&raw mut (*header).head).write(H::default());
            ((*header).start, (*header).end) = (0, 0);
            ((*header).capacity, (*header).home) = (capacity as u32, home);
            let tags = table.slot(capacity as u32).cast::<[u8; GROUP]>();
            // The first group is written apart, to spare most tables a call.
            let groups = Self::tag_groups(capacity);
            if groups > 0 {
                tags.write([0; GROUP]);
            }
            if groups > 1 {
                tags.add(1).write_bytes(0, groups - 1);
            }
        }
        Ok(table)
    }

    #[inline(always)]
    fn tag_groups(capacity: usize) -> usize {
        if H::TAGGED { capacity.div_ceil(GROUP) } else { 0 }
    }

    #[inline(always)]
    fn size(capacity: usize) -> usize {
        size_of::<Header<H>>() + capacity * size_of::<T>() + Self::tag_groups(capacity) * GROUP
    }

    #[inline(always)]
    fn header(&self) -> Option<&Header<H>> {
        // SAFETY: the table owns its header.
        self.0.map(|header| unsafe { header.as_ref() })
    }

    #[inline(always)]
    fn header_mut(&mut self) -> Option<&mut Header<H>> {
        // SAFETY: the table owns its header.
        self.0.map(|mut header| unsafe { header.as_mut() })
    }

    /// The address of a slot, counted from the start of the storage.
    #[inline(always)]
    fn slot(&self, index: u32) -> *mut T {
        let header = self.0.map_or(ptr::null_mut(), NonNull::as_ptr);
        header.wrapping_add(1).cast::<T>().wrapping_add(index as usize)
    }

    #[inline(always)]
    fn live(&self) -> NonNull<[T]> {
        let Some(header) = self.header() else { return NonNull::from(&[]) };
        // SAFETY: the slot is inside the allocation, or just past it.
        let first = unsafe { NonNull::new_unchecked(self.slot(header.start)) };
        NonNull::slice_from_raw_parts(first, (header.end - header.start) as usize)
    }
}

impl<T, H: Head> Drop for Table<T, H> {
    #[inline(always)]
    fn drop(&mut self) {
        #[inline(never)]
        fn clear<T, H: Head>(table: &mut Table<T, H>) {
            while table.pop().is_some() {}
            table.free(&mut Reclaimer::new());
        }
        if self.is_allocated() {
            clear(self);
        }
    }
}

/// `ptr::copy_nonoverlapping`, without the call for the few slots that most containers have.
///
/// # Safety
/// As for that function.
#[inline(always)]
unsafe fn copy_few<T>(from: *const T, to: *mut T, count: usize) {
    // SAFETY: each copy stays inside the first `count` items.
    unsafe {
        match count {
            0 => {}
            1 => ptr::copy_nonoverlapping(from, to, 1),
            2..=4 => {
                ptr::copy_nonoverlapping(from, to, 2);
                ptr::copy_nonoverlapping(from.add(count - 2), to.add(count - 2), 2);
            }
            _ => ptr::copy_nonoverlapping(from, to, count),
        }
    }
}
