//! Pieces of memory for nodes and tables: carved from blocks, or allocated alone.

use std::ptr::{self, NonNull};

use super::block::{self, Block, Returns, Supply};
use crate::sys::AllocError;

/// Pieces are measured and aligned in words of this many bytes.
const WORD: usize = 8;
/// Larger pieces are allocated alone, which bounds the waste at the end of a block.
pub const MAX_PIECE: usize = ((1 << Home::SIZE_BITS) - 1) * WORD;

/// Where a piece's memory came from: its distance from the start of its block, and its size.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Home(pub(super) u32);

impl Home {
    /// The piece is a `malloc` allocation of its own.
    pub const HEAP: Self = Self(0);
    /// How many of the low bits are used.
    pub const BITS: u32 = Self::SIZE_BITS + (block::MAPPED / WORD).ilog2();
    const SIZE_BITS: u32 = 8;

    #[inline(always)]
    fn new(offset: usize, size: usize) -> Self {
        Self((((offset / WORD) << Self::SIZE_BITS) | (size / WORD)) as u32)
    }

    #[inline(always)]
    fn offset(self) -> usize {
        (self.0 >> Self::SIZE_BITS) as usize * WORD
    }

    #[inline(always)]
    fn size(self) -> usize {
        (self.0 & ((1 << Self::SIZE_BITS) - 1)) as usize * WORD
    }
}

/// Fresh memory, aligned for a node.
pub struct Piece {
    pub start: NonNull<u8>,
    pub home: Home,
}

impl Piece {
    /// A piece of `size` bytes from `arena`, or else one that shares its allocation with nothing.
    #[inline(always)]
    pub fn new(size: usize, arena: Option<&mut Arena>) -> Result<Self, AllocError> {
        match arena {
            Some(arena) => arena.carve(size),
            None => Self::alone(size),
        }
    }

    #[inline]
    fn alone(size: usize) -> Result<Self, AllocError> {
        // SAFETY: any size may be asked for.
        let start = NonNull::new(unsafe { libc::malloc(size) }).ok_or(AllocError::OutOfMemory)?;
        Ok(Self { start: start.cast(), home: Home::HEAP })
    }
}

/// Hands out the pieces of one block after another. It holds the block's header, and the bytes
/// that are not carved yet.
pub struct Arena {
    block: *mut Block,
    used: usize,
    size: usize,
    supply: Supply,
}

// SAFETY: an arena shares only its block's count, which is atomic.
unsafe impl Send for Arena {}

impl Default for Arena {
    fn default() -> Self {
        Self { block: ptr::null_mut(), used: 0, size: 0, supply: Supply::default() }
    }
}

impl Arena {
    /// Says that about `bytes` will be needed, to spare the smallest blocks.
    pub fn expect(&mut self, bytes: usize) {
        self.supply.expect(bytes);
    }

    /// A piece of `size` bytes, which is not zero and is below `isize::MAX`.
    #[inline(always)]
    fn carve(&mut self, size: usize) -> Result<Piece, AllocError> {
        let size = (size + (WORD - 1)) & !(WORD - 1);
        if size > self.size - self.used || size > MAX_PIECE {
            return self.carve_elsewhere(size);
        }
        let offset = self.used;
        self.used += size;
        // SAFETY: the piece fits, so there is a block and `offset` is inside it.
        let start = unsafe { NonNull::new_unchecked(self.block.cast::<u8>().add(offset)) };
        Ok(Piece { start, home: Home::new(offset, size) })
    }

    /// Moves to a new block, unless the piece is to be allocated alone.
    #[cold]
    #[inline(never)]
    fn carve_elsewhere(&mut self, piece: usize) -> Result<Piece, AllocError> {
        let Some((block, size)) = (piece <= MAX_PIECE).then(|| self.supply.take(piece)).flatten()
        else {
            return Piece::alone(piece);
        };
        self.leave_block();
        (self.block, self.used, self.size) = (block.as_ptr(), size_of::<Block>(), size);
        self.carve(piece)
    }

    /// The block is not used again.
    fn leave_block(&mut self) {
        let mut returns = Returns::new();
        returns.enter(self.size);
        // SAFETY: the header and what no piece took are the arena's to give up.
        unsafe { returns.give_back(self.block, size_of::<Block>() + self.size - self.used) }
    }
}

impl Drop for Arena {
    fn drop(&mut self) {
        self.leave_block();
    }
}

/// Frees pieces. Neighbours in a tree are neighbours in a block, so it counts a run of them
/// and settles with one atomic operation.
pub struct Reclaimer {
    block: *mut Block,
    freed: usize,
    returns: Returns,
}

impl Reclaimer {
    #[inline(always)]
    pub fn new() -> Self {
        Self { block: ptr::null_mut(), freed: 0, returns: Returns::new() }
    }

    /// # Safety
    /// `start` and `home` are those of a [`Piece`] that is never used again.
    #[inline(always)]
    pub unsafe fn free(&mut self, start: NonNull<u8>, home: Home) {
        if home == Home::HEAP {
            // SAFETY: the piece is a whole allocation.
            return unsafe { libc::free(start.as_ptr().cast()) };
        }
        prefetch_after(start);
        // SAFETY: `home` has the distance back to the header of the piece's block.
        let block = unsafe { start.as_ptr().sub(home.offset()) }.cast();
        if block != self.block {
            self.settle();
            self.block = block;
        }
        self.freed += home.size();
    }

    #[inline(always)]
    fn settle(&mut self) {
        let (block, freed) = (std::mem::take(&mut self.block), std::mem::take(&mut self.freed));
        // SAFETY: the freed pieces held those bytes of this block.
        unsafe { self.returns.give_back(block, freed) }
    }
}

impl Drop for Reclaimer {
    #[inline]
    fn drop(&mut self) {
        self.settle();
    }
}

/// Asks for the memory some way after `piece`. A tree lies in the order in which it is walked,
/// except that each table follows its children, which is enough to throw the processor off.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
pub fn prefetch_after(piece: NonNull<u8>) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch reads nothing, and so may name any address.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // Far enough to reach the table after a record of some dozens of values.
        let later = piece.as_ptr().wrapping_add(6 * 1024);
        _mm_prefetch::<_MM_HINT_T0>(later.cast());
        _mm_prefetch::<_MM_HINT_T0>(later.wrapping_add(64).cast());
    }
}
