//! The hash index of a large object: from a key to the position of its slot.
//!
//! The seed is random, so an input cannot be made of keys that collide.

#![forbid(unsafe_code)]

use std::hash::{BuildHasher, Hasher, RandomState};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use foldhash::SharedSeed;
use foldhash::fast::FoldHasher;
use hashbrown::HashTable;

use crate::sys::AllocError;

/// Holds its hash, so that growing reads no node, and a key that C changes confuses nothing.
#[derive(Clone, Copy)]
struct Entry {
    hash: u32,
    position: u32,
}

pub struct Index {
    entries: HashTable<Entry>,
    seed: SharedSeed,
    caseless: bool,
}

impl Index {
    pub fn with_capacity(capacity: usize, caseless: bool) -> Result<Self, AllocError> {
        let seed = SharedSeed::from_u64(process_seed());
        let mut index = Self { entries: HashTable::new(), seed, caseless };
        index.reserve(capacity)?;
        Ok(index)
    }

    pub fn reserve(&mut self, additional: usize) -> Result<(), AllocError> {
        self.entries
            .try_reserve(additional, |entry| widen(entry.hash))
            .map_err(|_| AllocError::OutOfMemory)
    }

    /// The position of `key`, among those for which `holds_key` is true.
    pub fn find(&self, key: &[u8], holds_key: impl Fn(usize) -> bool) -> Option<usize> {
        let hash = self.hash(key);
        let matches = |entry: &Entry| entry.hash == hash && holds_key(entry.position as usize);
        self.entries.find(widen(hash), matches).map(|entry| entry.position as usize)
    }

    /// Adds a key, for which room has been reserved.
    pub fn insert(&mut self, key: &[u8], position: usize) {
        let entry = Entry { hash: self.hash(key), position: position as u32 };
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

    fn hash(&self, key: &[u8]) -> u32 {
        let mut hasher = FoldHasher::with_seed(process_seed(), &self.seed);
        if self.caseless {
            let mut lowered = [0; 32];
            for piece in key.chunks(lowered.len()) {
                let lowered = &mut lowered[..piece.len()];
                lowered.copy_from_slice(piece);
                lowered.make_ascii_lowercase();
                hasher.write(lowered);
            }
        } else {
            hasher.write(key);
        }
        let hash = hasher.finish();
        (hash ^ (hash >> 32)) as u32
    }
}

/// The table takes bits from both ends of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

fn process_seed() -> u64 {
    // Not a `OnceLock`: a child forked during its initialisation would wait for ever.
    static SEED: AtomicU64 = AtomicU64::new(0);
    match SEED.load(Relaxed) {
        0 => {
            let fresh = RandomState::new().hash_one(()) | 1;
            SEED.compare_exchange(0, fresh, Relaxed, Relaxed).err().unwrap_or(fresh)
        }
        seed => seed,
    }
}
