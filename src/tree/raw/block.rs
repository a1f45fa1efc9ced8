//! Where blocks come from, and where they go.
//!
//! A tree's first blocks come from `malloc`, each half the size of all before it, so that a tiny
//! document stays tiny. Those of a large tree are cut from huge pages. Either kind counts its live
//! bytes and goes back with the last one, on whichever thread that happens.
//!
//! So one survivor holds a whole block, and C may keep any value for any time. That is why blocks
//! are rationed: while those of the process hold too many dead bytes, no new one is made, and each
//! piece gets a `malloc` of its own, which can use any hole again.

use std::collections::BinaryHeap;
use std::ptr::{self, NonNull};
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed};
use std::sync::atomic::{AtomicIsize, AtomicUsize};

use crate::sys::{CachedFlag, HUGE_PAGE, TryPush, map_huge_page, unmap};

const SMALLEST: usize = 256;
const LARGEST_FIRST: usize = 16 * 1024;
const LARGEST_FROM_MALLOC: usize = 32 * 1024;
/// The size of a block in a huge page, and so of the largest.
pub const MAPPED: usize = 64 * 1024;

/// The dead bytes in all blocks, less a quarter of the live ones.
static WASTE: AtomicIsize = AtomicIsize::new(0);
/// The most [`WASTE`] at which a block is made.
const TOLERATED: isize = 1 << 20;

/// The header of a block. Its pieces follow it.
#[repr(C, align(8))]
pub struct Block {
    /// The bytes that have not been given up. They start as the whole block.
    live: AtomicUsize,
    size: usize,
}

/// The blocks that one tree has yet to take.
pub struct Supply {
    next_size: usize,
    taken: usize,
    /// How many bytes come from `malloc` before huge pages are worth their size.
    before_mapping: usize,
    /// What is left of the latest huge page.
    spare: *mut u8,
    spare_len: usize,
}

impl Default for Supply {
    fn default() -> Self {
        Self {
            next_size: SMALLEST,
            taken: 0,
            before_mapping: HUGE_PAGE,
            spare: ptr::null_mut(),
            spare_len: 0,
        }
    }
}

impl Supply {
    /// Says that about `bytes` will be needed, to spare the smallest blocks.
    pub fn expect(&mut self, bytes: usize) {
        self.next_size = self.next_size.max(bytes.min(LARGEST_FIRST).next_multiple_of(8));
        if bytes >= 2 * HUGE_PAGE {
            // The guess may be wrong, as for a file of comments, so the tree shows some size first.
            self.before_mapping = 2 * MAPPED;
        }
    }

    /// A block with room for `piece`, which is small, and its size. `None` if there should be no
    /// block, or cannot be one.
    pub fn take(&mut self, piece: usize) -> Option<(NonNull<Block>, usize)> {
        if WASTE.load(Relaxed) > TOLERATED || !blocks_enabled() {
            return None;
        }
        if self.taken >= self.before_mapping
            && self.spare_len == 0
            && let Some(page) = map_huge_page(MAPPED)
        {
            (self.spare, self.spare_len) = (page.as_ptr(), HUGE_PAGE);
        }
        let is_mapped = self.spare_len > 0;
        let size = if is_mapped { MAPPED } else { self.next_size.max(size_of::<Block>() + piece) };
        // SAFETY: either way the memory is fresh, aligned and `size` bytes long.
        let block = unsafe {
            let start = if is_mapped { self.spare } else { libc::malloc(size).cast() };
            let block = NonNull::new(start)?.cast();
            block.write(Block { live: AtomicUsize::new(size), size });
            block
        };
        if is_mapped {
            (self.spare, self.spare_len) = (self.spare.wrapping_add(size), self.spare_len - size);
        }
        self.taken = self.taken.saturating_add(size);
        self.next_size = (self.taken / 2).clamp(SMALLEST, LARGEST_FROM_MALLOC).next_multiple_of(8);
        Some((block, size))
    }
}

impl Drop for Supply {
    #[inline]
    fn drop(&mut self) {
        if self.spare_len > 0 {
            // SAFETY: no block was made of these bytes.
            unsafe { unmap(self.spare, self.spare_len) }
        }
    }
}

/// Takes bytes and blocks back, and settles the costly part once, at its end.
pub struct Returns {
    /// Dead mapped blocks, each holding the address of the next. Unmapping a huge page bit by bit
    /// costs far more than unmapping it whole.
    to_unmap: *mut Block,
    /// What is to be added to [`WASTE`].
    waste: isize,
}

impl Returns {
    #[inline(always)]
    pub fn new() -> Self {
        Self { to_unmap: ptr::null_mut(), waste: 0 }
    }

    /// Enters a block of `size` bytes in the accounts. Its taker does that once, at any time.
    #[inline(always)]
    pub fn enter(&mut self, size: usize) {
        self.waste -= (size / 4).cast_signed();
    }

    /// # Safety
    /// `block` is null, or the caller holds `bytes` of it, in whole words, and gives them up.
    #[inline]
    pub unsafe fn give_back(&mut self, block: *mut Block, bytes: usize) {
        if block.is_null() {
            return;
        }
        self.waste += (bytes + bytes / 4).cast_signed();
        // SAFETY: the bytes keep the block alive up to the subtraction, and whoever gives up the
        // last ones is its only user.
        unsafe {
            // A sole holder races with nobody, and spares the locked instruction.
            let live = &(*block).live;
            if live.load(Acquire) != bytes && live.fetch_sub(bytes, AcqRel) != bytes {
                return;
            }
            self.waste -= (*block).size.cast_signed();
            if (*block).size == MAPPED {
                block.cast::<*mut Block>().write(std::mem::replace(&mut self.to_unmap, block));
            } else {
                libc::free(block.cast());
            }
        }
    }

    #[cold]
    fn unmap_all(&mut self) {
        let mut blocks = Vec::new();
        // SAFETY: each block on the list is dead and mapped, and is unmapped once.
        unsafe {
            while let Some(block) = NonNull::new(self.to_unmap) {
                self.to_unmap = block.cast().read();
                let block = block.as_ptr().cast::<u8>();
                blocks.try_push(block).unwrap_or_else(|_| unmap(block, MAPPED));
            }
            let blocks = BinaryHeap::from(blocks).into_sorted_vec();
            for neighbours in blocks.chunk_by(|low, high| high.addr() - low.addr() == MAPPED) {
                unmap(neighbours[0], neighbours.len() * MAPPED);
            }
        }
    }
}

impl Drop for Returns {
    #[inline]
    fn drop(&mut self) {
        if self.waste != 0 {
            WASTE.fetch_add(self.waste, Relaxed);
        }
        if !self.to_unmap.is_null() {
            self.unmap_all();
        }
    }
}

/// Leak checkers see only whole allocations, so `UCL_NO_BLOCKS=1` gives each piece its own.
fn blocks_enabled() -> bool {
    static ENABLED: CachedFlag = CachedFlag::unknown();
    ENABLED.get(|| {
        // SAFETY: the name is a C string, and so is the result unless it is null.
        let setting = unsafe { libc::getenv(c"UCL_NO_BLOCKS".as_ptr()).cast::<u8>().as_ref() };
        matches!(setting, None | Some(0 | b'0'))
    })
}
