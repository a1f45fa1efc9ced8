//! The members of an object, in insertion order.
//!
//! Emitters and iterators expose that order, and C callers delete while they iterate, so a
//! removal leaves a hole instead of moving anything. Small objects are scanned, sixteen one-byte
//! tags at a time; larger ones pay for a hash index. Lookups never write.

#![forbid(unsafe_code)]

use super::cursors::Cursors;
use super::index::Index;
#[cfg(feature = "capi")]
use super::raw::NodeMut;
use super::raw::{Arena, Head, NodeRef, Owned, Table};
use crate::scan;
use crate::sys::{AllocError, try_box};

/// The most slots that are scanned.
const SMALL: usize = 128;
/// The room that an object starts with while it is being read.
const WHILE_OPEN: usize = 16;

#[derive(Default)]
pub struct Directory {
    annex: Option<Box<Annex>>,
    /// Empty slots, and how many of them come before the first member.
    holes: u32,
    leading_holes: u32,
    caseless: bool,
}

/// What only an object that is large, or has closed holes, needs.
#[derive(Default)]
struct Annex {
    index: Option<Index>,
    cursors: Cursors,
}

impl Directory {
    #[inline(always)]
    fn index(&self) -> Option<&Index> {
        self.annex.as_ref()?.index.as_ref()
    }

    #[inline(always)]
    fn index_mut(&mut self) -> Option<&mut Index> {
        self.annex.as_mut()?.index.as_mut()
    }

    fn annex(&mut self) -> Result<&mut Annex, AllocError> {
        let annex = self.annex.take().map_or_else(|| try_box(Annex::default()), Ok)?;
        Ok(self.annex.insert(annex))
    }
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
        self.slots()[self.first_from(0)..].iter().flatten().map(Owned::get)
    }

    /// The first value of each key, for editing anything but the key.
    #[cfg(feature = "capi")]
    pub fn iter_mut(&mut self) -> impl Iterator<Item = NodeMut<'_>> {
        self.0.as_mut_slice().iter_mut().flatten().map(Owned::get_mut)
    }

    /// The slots, if no hole among them can have been closed, so that a cursor is a position.
    #[inline(always)]
    #[cfg(feature = "capi")]
    pub fn unmoved_slots(&self) -> Option<&[Option<Owned>]> {
        self.0.head()?.annex.is_none().then(|| self.slots())
    }

    /// The first member at or after `cursor`, and the cursor after it. One starts at zero.
    pub fn step(&self, cursor: usize) -> Option<(NodeRef<'_>, usize)> {
        let position = self.first_from(self.position_of(cursor));
        Some((self.at(position)?, self.cursor_at(position).wrapping_add(1)))
    }

    /// The cursor that stands at `position`.
    #[inline]
    pub fn cursor_at(&self, position: usize) -> usize {
        self.cursors().map_or(position, |cursors| cursors.at(position))
    }

    /// The first position at or after `cursor`.
    #[inline]
    pub fn position_of(&self, cursor: usize) -> usize {
        self.cursors().map_or(cursor, |cursors| cursors.position(cursor))
    }

    #[inline]
    fn cursors(&self) -> Option<&Cursors> {
        self.0.head()?.annex.as_ref().map(|annex| &annex.cursors)
    }

    /// The position of the first member at or after `position`, or else the end.
    fn first_from(&self, position: usize) -> usize {
        let first = position.max(self.0.head().map_or(0, |head| head.leading_holes as usize));
        let end = self.slots().len();
        (first..end).find(|&at| self.at(at).is_some()).unwrap_or(end)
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
        // The first slot with the right tag nearly always has the key.
        if self.0.head()?.annex.is_none()
            && let Some(member) = self.at(self.first_tagged(tag(key))?)
            && scan::short_and_equal(member.key().unwrap_or_default(), key)
        {
            return Some(member);
        }
        self.get_by_position(key)
    }

    #[inline(never)]
    fn get_by_position(&self, key: &[u8]) -> Option<NodeRef<'_>> {
        self.at(self.position(key)?)
    }

    /// The position of `key`.
    #[inline]
    pub fn position(&self, key: &[u8]) -> Option<usize> {
        self.search(key).ok()
    }

    /// The position of `key`, or else what [`Self::add`] needs to know about it.
    #[inline(never)]
    fn search(&self, key: &[u8]) -> Result<usize, Digest> {
        let caseless = self.0.head().is_some_and(|head| head.caseless);
        let holds_key = |position| {
            let own = self.at(position).map(|member| member.key().unwrap_or_default());
            own.is_some_and(|own| match own.len() {
                _ if caseless => own.eq_ignore_ascii_case(key),
                0..=scan::SHORT => scan::short_and_equal(own, key),
                _ => own == key,
            })
        };
        if let Some(index) = self.index() {
            let hash = index.hash(key);
            return index.find(hash, holds_key).ok_or(Digest(hash));
        }
        let tag = tag(key);
        for (number, group) in self.0.tags().iter().enumerate() {
            let mut candidates = scan::places_of(tag, *group);
            while candidates != 0 {
                let position = number * group.len() + candidates.trailing_zeros() as usize;
                if holds_key(position) {
                    return Ok(position);
                }
                candidates &= candidates - 1;
            }
        }
        Err(Digest(tag.into()))
    }

    /// The first position that has `tag`. It may be a hole, or lie past the end.
    #[inline(always)]
    fn first_tagged(&self, tag: u8) -> Option<usize> {
        let mut first = 0;
        for group in self.0.tags() {
            match scan::places_of(tag, *group) {
                0 => first += group.len(),
                places => return Some(first + places.trailing_zeros() as usize),
            }
        }
        None
    }

    /// Finds `key`, and makes room for it if it is new.
    #[inline(always)]
    pub fn find_or_reserve(&mut self, key: &[u8]) -> Result<Found, AllocError> {
        // A tag that no slot has is proof enough that the key is new.
        let tag = tag(key);
        if self.is_plain_and_has_room() && self.first_tagged(tag).is_none() {
            return Ok(Found::Room(Digest(tag.into())));
        }
        self.search_or_reserve(key)
    }

    #[inline(never)]
    fn search_or_reserve(&mut self, key: &[u8]) -> Result<Found, AllocError> {
        match self.search(key) {
            Ok(position) => Ok(Found::At(position)),
            Err(digest) if self.has_room(1) => Ok(Found::Room(digest)),
            Err(_) => self.grow(1).map(|()| Found::Room(self.digest(key))),
        }
    }

    /// Adds the member for which [`Self::find_or_reserve`] has just made room.
    #[inline(always)]
    pub fn add(&mut self, Digest(digest): Digest, member: Owned) {
        self.0.push_reserved(Some(member), digest as u8);
        let position = self.slots().len().wrapping_sub(1);
        if let Some(index) = self.0.head_mut().and_then(Directory::index_mut) {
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
        let first = self.first_from(0);
        let head = self.0.head_mut()?;
        head.holes += 1;
        head.leading_holes = first as u32;
        if let Some(index) = head.index_mut() {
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
        if let Some(annex) = &mut head.annex {
            annex.cursors = Cursors::default();
            if let Some(mut index) = annex.index.take() {
                index.clear();
                return self.install(index);
            }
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
    /// one is left without storage.
    #[inline(always)]
    pub(super) fn settle(&mut self, arena: &mut Arena, caseless: bool) -> Option<Self> {
        if self.slots().is_empty() {
            return Some(std::mem::take(self)).filter(|spare| spare.cursors().is_none());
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

    #[inline(always)]
    fn index(&self) -> Option<&Index> {
        self.0.head()?.index()
    }

    #[inline(always)]
    fn digest(&self, key: &[u8]) -> Digest {
        Digest(self.index().map_or_else(|| tag(key).into(), |index| index.hash(key)))
    }

    #[inline(always)]
    fn has_room(&self, additional: usize) -> bool {
        self.0.has_room(additional)
            && match self.index() {
                Some(index) => index.has_room(additional),
                None => self.slots().len() + additional <= SMALL,
            }
    }

    #[inline(always)]
    fn is_plain_and_has_room(&self) -> bool {
        self.0.has_room(1) && self.cursors().is_none() && self.slots().len() < SMALL
    }

    #[inline(never)]
    fn grow(&mut self, additional: usize) -> Result<(), AllocError> {
        if self.slots().len() > 2 * self.count() {
            self.close_holes()?;
        }
        self.0.reserve(additional)?;
        let needed = self.slots().len() + additional;
        let Some(head) = self.0.head_mut() else { return Ok(()) };
        if let Some(index) = head.index_mut() {
            index.reserve(additional)?;
        } else if needed > SMALL {
            let index = Index::with_capacity(needed, head.caseless)?;
            head.annex()?;
            self.install(index);
        }
        Ok(())
    }

    /// Closes the holes without disturbing an iteration.
    fn close_holes(&mut self) -> Result<(), AllocError> {
        let unmoved = Cursors::default();
        let cursors =
            self.cursors().unwrap_or(&unmoved).after_closing(self.slots(), self.count())?;
        let Some(head) = self.0.head_mut() else { return Ok(()) };
        head.annex()?;
        self.rearrange(|_| {});
        if let Some(Directory { annex: Some(annex), .. }) = self.0.head_mut() {
            annex.cursors = cursors;
        }
        Ok(())
    }

    /// Fills an empty index that has room for every member, and puts it in the annex.
    fn install(&mut self, mut index: Index) {
        for (position, slot) in self.slots().iter().enumerate() {
            if let Some(member) = slot {
                index.insert(index.hash(member.get().key().unwrap_or_default()), position);
            }
        }
        if let Some(Directory { annex: Some(annex), .. }) = self.0.head_mut() {
            annex.index = Some(index);
        }
    }
}

/// A cheap digest of a key that ignores ASCII case. It takes in all of a key of up to 24 bytes.
#[inline(always)]
fn tag(key: &[u8]) -> u8 {
    const CASE_BITS: u64 = u64::from_ne_bytes([0x20; 8]);
    let word =
        |at: usize| key[at..].first_chunk().map_or(0, |&w| u64::from_le_bytes(w)) | CASE_BITS;
    let sample = if let Some(last) = key.len().checked_sub(8) {
        word(0) ^ word(last / 2).rotate_left(19) ^ word(last).rotate_left(42)
    } else if let (Some(&first), Some(&last)) = (key.first_chunk(), key.last_chunk()) {
        u64::from(u32::from_le_bytes(first)) << 32 | u64::from(u32::from_le_bytes(last)) | CASE_BITS
    } else if let (Some(&first), Some(&last)) = (key.first(), key.last()) {
        u64::from(u32::from_le_bytes([first, key[key.len() / 2], last, 0])) | CASE_BITS
    } else {
        0
    };
    (sample.wrapping_add(key.len() as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as u8
}
