//! The members of an object, in insertion order.
//!
//! Emitters and iterators expose that order, and C callers delete while they iterate, so a
//! removal leaves a hole instead of moving anything. Small objects are scanned, eight one-byte
//! tags at a time; larger ones pay for a hash index. Lookups never write.

#![forbid(unsafe_code)]

use super::index::Index;
use super::raw::{Arena, Head, NodeMut, NodeRef, Owned, Table};
use crate::sys::{AllocError, try_box};

/// The most slots that are scanned.
const SMALL: usize = 32;

#[derive(Default)]
pub struct Directory {
    index: Option<Box<Index>>,
    /// Empty slots, and how many of them come before the first member.
    holes: u32,
    leading_holes: u32,
    caseless: bool,
}

impl Head for Directory {
    const TAGGED: bool = true;
}

/// For each key, the first of its values. A *position* counts holes too.
#[derive(Default)]
#[repr(transparent)]
pub struct Members(Table<Option<Owned>, Directory>);

impl Members {
    /// No members yet, and room in `arena` for `capacity` of them.
    #[inline]
    pub fn with_capacity_in(capacity: usize, arena: &mut Arena) -> Result<Self, AllocError> {
        Table::with_capacity_in(capacity, arena).map(Self)
    }

    /// The number of distinct keys.
    #[inline]
    pub fn count(&self) -> usize {
        self.slots().len() - self.0.head().map_or(0, |head| head.holes as usize)
    }

    /// The members, with `None` for each hole.
    #[inline(always)]
    pub fn slots(&self) -> &[Option<Owned>] {
        self.0.as_slice()
    }

    /// The first value of each key.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = NodeRef<'_>> {
        self.slots().iter().flatten().map(Owned::get)
    }

    /// The first value of each key, for editing anything but the key.
    pub fn iter_mut(&mut self) -> impl Iterator<Item = NodeMut<'_>> {
        self.0.as_mut_slice().iter_mut().flatten().map(Owned::get_mut)
    }

    /// The first member at or after `position`, with its position.
    #[inline]
    pub fn at_or_after(&self, position: usize) -> Option<(usize, NodeRef<'_>)> {
        let first = position.max(self.0.head()?.leading_holes as usize);
        (first..self.slots().len()).find_map(|at| Some((at, self.at(at)?)))
    }

    /// The member at `position`.
    #[inline(always)]
    pub fn at(&self, position: usize) -> Option<NodeRef<'_>> {
        self.slots().get(position)?.as_ref().map(Owned::get)
    }

    /// The member at `position`. What replaces it must have the same key.
    #[inline(always)]
    pub fn at_mut(&mut self, position: usize) -> Option<&mut Owned> {
        self.0.as_mut_slice().get_mut(position)?.as_mut()
    }

    /// The first value of `key`.
    #[inline]
    pub fn get(&self, key: &[u8]) -> Option<NodeRef<'_>> {
        self.at(self.position(key)?)
    }

    /// The position of `key`.
    #[inline(always)]
    pub fn position(&self, key: &[u8]) -> Option<usize> {
        if self.0.head()?.index.is_some() {
            return self.position_by_index(key);
        }
        const ONES: u64 = u64::from_ne_bytes([1; 8]);
        let wanted = ONES * u64::from(tag(key));
        for (number, word) in self.0.tags().iter().enumerate() {
            let difference = u64::from_le_bytes(*word) ^ wanted;
            // Marks every zero byte, and now and then one more, which `holds` then rejects.
            let mut candidates = difference.wrapping_sub(ONES) & !difference & (ONES << 7);
            while candidates != 0 {
                let position = number * 8 + candidates.trailing_zeros() as usize / 8;
                if self.holds(position, key) {
                    return Some(position);
                }
                candidates &= candidates - 1;
            }
        }
        None
    }

    /// Makes room for `additional` keys, so that adding them cannot fail.
    #[inline(always)]
    pub fn reserve(&mut self, additional: usize) -> Result<(), AllocError> {
        if self.0.has_room(additional) && self.slots().len().saturating_add(additional) <= SMALL {
            return Ok(());
        }
        self.grow(additional)
    }

    /// Adds a member whose key is `key`, and is not here yet.
    #[inline(always)]
    pub fn push(&mut self, key: &[u8], member: Owned) -> Result<NodeMut<'_>, AllocError> {
        self.reserve(1)?;
        let position = self.slots().len();
        self.file(key, position);
        Ok(self.0.push(None)?.insert(member).get_mut())
    }

    /// [`Self::push`] for a caller that does not have the key at hand.
    #[inline]
    pub fn push_keyed(&mut self, member: Owned) -> Result<NodeMut<'_>, AllocError> {
        self.reserve(1)?;
        self.file(member.get().key().unwrap_or_default(), self.slots().len());
        Ok(self.0.push(None)?.insert(member).get_mut())
    }

    /// Takes out the member at `position`.
    pub fn remove(&mut self, position: usize) -> Option<Owned> {
        let member = self.0.as_mut_slice().get_mut(position)?.take()?;
        let first = self.at_or_after(0).map_or(self.slots().len(), |(first, _)| first);
        let head = self.0.head_mut()?;
        head.holes += 1;
        head.leading_holes = first as u32;
        if let Some(index) = &mut head.index {
            index.remove(member.get().key().unwrap_or_default(), position);
        }
        Some(member)
    }

    /// Closes the holes, and lets `arrange` reorder the members.
    pub fn rearrange(&mut self, arrange: impl FnOnce(&mut [Option<Owned>])) {
        let slots = self.0.as_mut_slice();
        let mut kept = 0;
        for position in 0..slots.len() {
            if slots[position].is_some() {
                slots.swap(kept, position);
                kept += 1;
            }
        }
        arrange(&mut slots[..kept]);
        while self.slots().len() > kept {
            self.0.pop();
        }
        let Some(head) = self.0.head_mut() else { return };
        (head.holes, head.leading_holes) = (0, 0);
        if let Some(mut index) = head.index.take() {
            index.clear();
            return self.install(index);
        }
        for position in 0..kept {
            let key = self.at(position).and_then(NodeRef::key).unwrap_or_default();
            self.0.set_tag(position, tag(key));
        }
    }

    #[inline(always)]
    pub(super) fn is_allocated(&self) -> bool {
        self.0.is_allocated()
    }

    /// Starts an object without storage off in `spare`, if there is one.
    #[inline(always)]
    pub(super) fn adopt(&mut self, spare: Option<Self>, caseless: bool) -> Result<(), AllocError> {
        match spare {
            Some(spare) => *self = spare,
            None => self.0.reserve(SMALL)?,
        }
        if let Some(head) = self.0.head_mut() {
            head.caseless = caseless;
        }
        Ok(())
    }

    /// As [`Table::settle`]. An empty object needs no storage, unless to stay caseless.
    #[inline(always)]
    pub(super) fn settle(&mut self, arena: &mut Arena) -> Option<Self> {
        let head = self.0.head()?;
        if self.slots().is_empty() && !head.caseless && head.index.is_none() {
            return Some(std::mem::take(self));
        }
        self.0.settle(arena).map(Self)
    }

    /// The storage, for freeing.
    #[inline(always)]
    pub(super) fn table_mut(&mut self) -> &mut Table<Option<Owned>, Directory> {
        &mut self.0
    }

    #[inline(always)]
    fn holds(&self, position: usize, key: &[u8]) -> bool {
        let Some(member) = self.at(position) else { return false };
        let own = member.key().unwrap_or_default();
        own == key || (self.0.head().is_some_and(|h| h.caseless) && own.eq_ignore_ascii_case(key))
    }

    #[inline(never)]
    fn position_by_index(&self, key: &[u8]) -> Option<usize> {
        self.0.head()?.index.as_ref()?.find(key, |position| self.holds(position, key))
    }

    /// Records that `key` is at `position`.
    #[inline(always)]
    fn file(&mut self, key: &[u8], position: usize) {
        match self.0.head_mut().and_then(|head| head.index.as_mut()) {
            Some(index) => index.insert(key, position),
            None => self.0.set_tag(position, tag(key)),
        }
    }

    #[inline(never)]
    fn grow(&mut self, additional: usize) -> Result<(), AllocError> {
        // Closing holes disturbs an iteration, so it waits until they far outnumber the keys.
        if self.slots().len() > 4 * self.count() + SMALL {
            self.rearrange(|_| {});
        }
        self.0.reserve(additional)?;
        let needed = self.slots().len() + additional;
        let Some(head) = self.0.head_mut() else { return Ok(()) };
        if let Some(index) = &mut head.index {
            index.reserve(additional)?;
        } else if needed > SMALL {
            let index = Index::with_capacity(needed, head.caseless)?;
            self.install(try_box(index)?);
        }
        Ok(())
    }

    /// Fills an empty index that has room for every member, and starts to use it.
    fn install(&mut self, mut index: Box<Index>) {
        for (position, slot) in self.slots().iter().enumerate() {
            if let Some(member) = slot {
                index.insert(member.get().key().unwrap_or_default(), position);
            }
        }
        if let Some(head) = self.0.head_mut() {
            head.index = Some(index);
        }
    }
}

/// A cheap digest of a key that ignores ASCII case.
#[inline(always)]
fn tag(key: &[u8]) -> u8 {
    let (Some(&first), Some(&last)) = (key.first(), key.last()) else { return 0 };
    let sample = u32::from_le_bytes([first, key[key.len() / 2], last, key.len() as u8]);
    ((sample | 0x0020_2020).wrapping_mul(0x9e37_79b1) >> 24) as u8
}
