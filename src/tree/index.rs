//! The hash index of a large object: from a key to the position of its slot.
//!
//! The seed is random, so an input cannot be made of keys that collide.

#![forbid(unsafe_code)]

use std::hash::{BuildHasher, Hasher};

use foldhash::SharedSeed;
use foldhash::fast::FoldHasher;
use hashbrown::HashTable;

use crate::sys::{AllocError, SecretState};

/// Holds its hash, so that growing reads no node, and a key that C changes confuses nothing.
#[derive(Clone, Copy)]
struct Entry {
    hash: u32,
    position: u32,
}

pub struct Index {
    entries: HashTable<Entry>,
    seed: SharedSeed,
    own_seed: u64,
    caseless: bool,
}

impl Index {
    pub fn with_capacity(capacity: usize, caseless: bool) -> Result<Self, AllocError> {
        let own_seed = SecretState.hash_one(());
        let seed = SharedSeed::from_u64(own_seed);
        let mut index = Self { entries: HashTable::new(), seed, own_seed, caseless };
        index.reserve(capacity)?;
        Ok(index)
    }

    #[inline]
    pub fn has_room(&self, additional: usize) -> bool {
        self.entries.capacity() - self.entries.len() >= additional
    }

    pub fn reserve(&mut self, additional: usize) -> Result<(), AllocError> {
        self.entries
            .try_reserve(additional, |entry| widen(entry.hash))
            .map_err(|_| AllocError::OutOfMemory)
    }

    /// The position of the key with this `hash` for which `holds_key` is true.
    pub fn find(&self, hash: u32, holds_key: impl Fn(usize) -> bool) -> Option<usize> {
        let matches = |entry: &Entry| entry.hash == hash && holds_key(entry.position as usize);
        self.entries.find(widen(hash), matches).map(|entry| entry.position as usize)
    }

    /// Adds a key, for which room has been reserved.
    #[inline(never)]
    pub fn insert(&mut self, hash: u32, position: usize) {
        let entry = Entry { hash, position: position as u32 };
        self.entries.insert_unique(widen(entry.hash), entry, |entry| widen(entry.hash));
    }

    pub fn remove(&mut self, key: &[u8], position: usize) {
        let hash = widen(self.hash(key));
        if let Ok(entry) = self.entries.find_entry(hash, |e| e.position as usize == position) {
            entry.remove();
        }
    }

    pub fn clear(&mut self) {
        self.entries.clear();
    }

    pub fn hash(&self, key: &[u8]) -> u32 {
        let mut hasher = FoldHasher::with_seed(self.own_seed, &self.seed);
        if self.caseless {
            write_lowered(key, &mut hasher);
        } else {
            hasher.write(key);
        }
        let hash = hasher.finish();
        (hash ^ (hash >> 32)) as u32
    }
}

#[inline(never)]
fn write_lowered(key: &[u8], hasher: &mut impl Hasher) {
    let mut lowered = [0; 32];
    for piece in key.chunks(lowered.len()) {
        let lowered = &mut lowered[..piece.len()];
        lowered.copy_from_slice(piece);
        lowered.make_ascii_lowercase();
        hasher.write(lowered);
    }
}

/// The table takes bits from both ends of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
