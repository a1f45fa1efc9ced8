//! The members of an object, in insertion order.
//!
//! Emitters and iterators expose that order, and C callers delete while they iterate, so a
//! removal leaves a hole instead of moving anything. Small objects are scanned, sixteen one-byte
//! tags at a time; larger ones pay for a hash index. Lookups never write.

#![forbid(unsafe_code)]

use super::index::Index;
use super::raw::{Arena, Head, NodeMut, NodeRef, Owned, Table};
use crate::scan;
use crate::sys::{AllocError, try_box};

/// The most slots that are scanned.
const SMALL: usize = 128;
/// The room that an object starts with while it is being read.
const WHILE_OPEN: usize = 32;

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

/// The tag of a key or, in an object with an index, its hash.
pub struct Digest(u32);

/// What an object has for a key.
pub enum Found {
    /// A member, at this position.
    At(usize),
    /// Room for one.
    Room(Digest),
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
        let leading_holes = self.0.head().map_or(0, |head| head.leading_holes as usize);
        self.slots().iter().skip(leading_holes).flatten().map(Owned::get)
    }

    /// The first value of each key, for editing anything but the key.
    pub fn iter_mut(&mut self) -> impl Iterator<Item = NodeMut<'_>> {
        self.0.as_mut_slice().iter_mut().flatten().map(Owned::get_mut)
    }

    /// The first member at or after `position`, with its position.
    #[inline(always)]
    pub fn at_or_after(&self, position: usize) -> Option<(usize, NodeRef<'_>)> {
        if let Some(member) = self.at(position) {
            return Some((position, member));
        }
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
    #[inline(always)]
    pub fn get(&self, key: &[u8]) -> Option<NodeRef<'_>> {
        self.search(key).ok().map(|(_, member)| member)
    }

    /// The position of `key`.
    #[inline(never)]
    pub fn position(&self, key: &[u8]) -> Option<usize> {
        self.search(key).ok().map(|(position, _)| position)
    }

    /// `key`'s position and first value, or else what [`Self::add`] needs to know about it.
    #[inline(always)]
    fn search(&self, key: &[u8]) -> Result<(usize, NodeRef<'_>), Digest> {
        let tag = tag(key);
        let Some(head) = self.0.head() else { return Err(Digest(tag.into())) };
        if let Some(index) = &head.index {
            return self.search_index(index, key, head.caseless);
        }
        let (slots, mut first) = (self.slots(), 0);
        for group in self.0.tags() {
            let mut candidates = scan::places_of(tag, *group);
            while candidates != 0 {
                let position = first + candidates.trailing_zeros() as usize;
                if let Some(Some(member)) = slots.get(position)
                    && has_key(member.get(), key, head.caseless)
                {
                    return Ok((position, member.get()));
                }
                candidates &= candidates - 1;
            }
            first += group.len();
        }
        Err(Digest(tag.into()))
    }

    /// Finds `key`, and makes room for it if it is new.
    #[inline(always)]
    pub fn find_or_reserve(&mut self, key: &[u8]) -> Result<Found, AllocError> {
        match self.search(key) {
            Ok((position, _)) => Ok(Found::At(position)),
            Err(digest) if self.has_room(1) => Ok(Found::Room(digest)),
            Err(_) => self.grow(1).map(|()| Found::Room(self.digest(key))),
        }
    }

    /// Adds the member for which [`Self::find_or_reserve`] has just made room.
    #[inline(always)]
    pub fn add(&mut self, Digest(digest): Digest, member: Owned) {
        self.0.push_reserved(Some(member), digest as u8);
        let position = self.slots().len().wrapping_sub(1);
        if let Some(Directory { index: Some(index), .. }) = self.0.head_mut() {
            index.insert(digest, position);
        }
    }

    /// Makes room for `additional` keys, so that adding them cannot fail.
    #[inline(always)]
    pub fn reserve(&mut self, additional: usize) -> Result<(), AllocError> {
        if self.has_room(additional) { Ok(()) } else { self.grow(additional) }
    }

    /// Adds a member whose key is not here yet.
    #[inline(always)]
    pub fn push(&mut self, member: Owned) -> Result<(), AllocError> {
        self.reserve(1)?;
        self.add(self.digest(member.get().key().unwrap_or_default()), member);
        Ok(())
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
            None => self.0.reserve(WHILE_OPEN)?,
        }
        if let Some(head) = self.0.head_mut() {
            head.caseless = caseless;
        }
        Ok(())
    }

    /// As [`Table::settle`], for an object that [`Self::adopt`] made `caseless` or not. An empty
    /// one needs no storage, unless to stay caseless.
    #[inline(always)]
    pub(super) fn settle(&mut self, arena: &mut Arena, caseless: bool) -> Option<Self> {
        if self.slots().is_empty() && !caseless && self.0.head()?.index.is_none() {
            return Some(std::mem::take(self));
        }
        let mut spare = self.0.settle(arena)?;
        spare.head_mut()?.caseless = caseless;
        Some(Self(spare))
    }

    /// The storage, for freeing.
    #[inline(always)]
    pub(super) fn table_mut(&mut self) -> &mut Table<Option<Owned>, Directory> {
        &mut self.0
    }

    #[inline(never)]
    fn search_index(
        &self,
        index: &Index,
        key: &[u8],
        caseless: bool,
    ) -> Result<(usize, NodeRef<'_>), Digest> {
        let hash = index.hash(key);
        let holds = |position| self.at(position).is_some_and(|it| has_key(it, key, caseless));
        let position = index.find(hash, holds);
        position.and_then(|position| Some((position, self.at(position)?))).ok_or(Digest(hash))
    }

    #[inline(always)]
    fn digest(&self, key: &[u8]) -> Digest {
        match self.0.head() {
            Some(Directory { index: Some(index), .. }) => Digest(index.hash(key)),
            _ => Digest(tag(key).into()),
        }
    }

    #[inline(always)]
    fn has_room(&self, additional: usize) -> bool {
        self.0.has_room(additional)
            && match self.0.head() {
                Some(Directory { index: Some(index), .. }) => index.has_room(additional),
                _ => self.slots().len() + additional <= SMALL,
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
                index.insert(index.hash(member.get().key().unwrap_or_default()), position);
            }
        }
        if let Some(head) = self.0.head_mut() {
            head.index = Some(index);
        }
    }
}

#[inline(always)]
fn has_key(member: NodeRef<'_>, key: &[u8], caseless: bool) -> bool {
    #[inline(never)]
    fn equal_but_for_case(own: &[u8], key: &[u8]) -> bool {
        own.eq_ignore_ascii_case(key)
    }
    let own = member.key().unwrap_or_default();
    scan::equal(own, key) || (caseless && equal_but_for_case(own, key))
}

/// A cheap digest of a key that ignores ASCII case.
#[inline(always)]
fn tag(key: &[u8]) -> u8 {
    let (Some(&first), Some(&last)) = (key.first(), key.last()) else { return 0 };
    let sample = [first, key[key.len() / 2], key[key.len().saturating_sub(2)], last];
    let sample = (u32::from_le_bytes(sample) | 0x2020_2020).wrapping_add((key.len() as u32) << 5);
    (sample.wrapping_mul(0x9e37_79b1) >> 24) as u8
}
