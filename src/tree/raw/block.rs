//! Where blocks come from, and where they go.
//!
//! A tree's first blocks come from `malloc`, each half the size of all before it, so that a tiny
//! document stays tiny. Past 2 MiB they are cut from huge pages. Either kind counts its live
//! pieces and goes back with the last one, on whichever thread that happens, so a survivor pins
//! one block of at most 64 KiB.

use std::collections::BinaryHeap;
use std::ptr::{self, NonNull};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::AcqRel;

use crate::sys::{HUGE_PAGE, TryPush, map_huge_page, unmap};

const SMALLEST: usize = 256;
const SMALL: usize = 4 * 1024;
const LARGEST_FIRST: usize = 16 * 1024;
const LARGEST_FROM_MALLOC: usize = 32 * 1024;
/// The size of a block in a huge page, and so of the largest.
pub const MAPPED: usize = 64 * 1024;

/// The header of a block. Its pieces follow it.
#[repr(C, align(8))]
pub struct Block {
    live: AtomicUsize,
    is_mapped: bool,
}

/// The blocks that one tree has yet to take.
pub struct Supply {
    next_size: usize,
    grows: bool,
    taken: usize,
    /// What is left of the latest huge page.
    spare: *mut u8,
    spare_len: usize,
}

impl Supply {
    pub const fn growing() -> Self {
        Self { next_size: SMALLEST, grows: true, taken: 0, spare: ptr::null_mut(), spare_len: 0 }
    }

    pub const fn small() -> Self {
        Self { next_size: SMALL, grows: false, taken: 0, spare: ptr::null_mut(), spare_len: 0 }
    }

    /// Says that about `bytes` will be needed, to spare the smallest blocks.
    pub fn expect(&mut self, bytes: usize) {
        self.next_size = self.next_size.max(bytes.min(LARGEST_FIRST).next_multiple_of(8));
    }

    /// A block with room for `piece`, which is small, and its size. Its count starts at `live`.
    pub fn take(&mut self, piece: usize, live: usize) -> Option<(NonNull<Block>, usize)> {
        if self.taken >= HUGE_PAGE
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
            block.write(Block { live: AtomicUsize::new(live), is_mapped });
            block
        };
        if is_mapped {
            (self.spare, self.spare_len) = (self.spare.wrapping_add(size), self.spare_len - size);
        }
        if self.grows {
            self.taken = self.taken.saturating_add(size);
            self.next_size =
                (self.taken / 2).clamp(SMALLEST, LARGEST_FROM_MALLOC).next_multiple_of(8);
        }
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

/// Takes blocks back. Mapped ones wait for its end, since unmapping a huge page bit by bit
/// costs far more than unmapping it whole. Meanwhile each holds the address of the next.
pub struct Returns(*mut Block);

impl Returns {
    #[inline(always)]
    pub fn new() -> Self {
        Self(ptr::null_mut())
    }

    /// # Safety
    /// `block` is null, or the caller holds `counts` of its count and gives them up.
    #[inline]
    pub unsafe fn uncount(&mut self, block: *mut Block, counts: usize) {
        // SAFETY: the counts keep the block alive up to the subtraction, and whoever takes the
        // last ones is its only user.
        unsafe {
            if block.is_null() || (*block).live.fetch_sub(counts, AcqRel) != counts {
                return;
            }
            if (*block).is_mapped {
                block.cast::<*mut Block>().write(std::mem::replace(&mut self.0, block));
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
            while let Some(block) = NonNull::new(self.0) {
                self.0 = block.cast().read();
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
        if !self.0.is_null() {
            self.unmap_all();
        }
    }
}
