//! Blocks that nodes and tables are carved from.
//!
//! A block counts its live pieces and is freed with the last one, on whichever thread that
//! happens. A survivor therefore pins one block of at most [`MAX_BLOCK`] bytes. Nothing is
//! kept for reuse.

use std::ptr::{self, NonNull};
use std::sync::atomic::Ordering::{AcqRel, Relaxed};
use std::sync::atomic::{AtomicU8, AtomicUsize};

use crate::sys::AllocError;

const ALIGN: usize = 8;
const MIN_BLOCK: usize = 256;
const MAX_FIRST_BLOCK: usize = 8 * 1024;
const MAX_BLOCK: usize = 32 * 1024;
/// Larger pieces are allocated alone, which bounds the waste at the end of a block.
pub const MAX_PIECE: usize = 2 * 1024;
/// What a block's count starts at, so that it cannot reach zero while it is being carved.
const WHILE_CARVING: usize = usize::MAX / 2;

#[repr(C, align(8))]
struct Block {
    live: AtomicUsize,
}

/// Where a piece's memory came from: its distance from the start of its block, in words.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Home(u16);

impl Home {
    /// The piece is a `malloc` allocation of its own.
    pub const HEAP: Self = Self(0);
}

const _: () = assert!(MAX_BLOCK / ALIGN <= u16::MAX as usize);

/// Fresh memory, aligned for a node.
pub struct Piece {
    pub start: NonNull<u8>,
    pub home: Home,
}

impl Piece {
    /// A piece that shares its allocation with nothing.
    #[inline]
    pub fn alone(size: usize) -> Result<Self, AllocError> {
        // SAFETY: any size may be asked for.
        let start = NonNull::new(unsafe { libc::malloc(size) }).ok_or(AllocError::OutOfMemory)?;
        Ok(Self { start: start.cast(), home: Home::HEAP })
    }
}

/// Hands out pieces of blocks that double in size, so that a tiny document stays tiny.
pub struct Arena {
    block: *mut Block,
    used: usize,
    size: usize,
    carved: usize,
    next_size: usize,
}

// SAFETY: an arena shares only its block's count, which is atomic.
unsafe impl Send for Arena {}

impl Default for Arena {
    fn default() -> Self {
        Self { block: ptr::null_mut(), used: 0, size: 0, carved: 0, next_size: MIN_BLOCK }
    }
}

impl Arena {
    /// Says that about `bytes` will be needed, to spare the smallest blocks.
    pub fn expect(&mut self, bytes: usize) {
        self.next_size = self.next_size.max(bytes.min(MAX_FIRST_BLOCK).next_multiple_of(ALIGN));
    }

    /// A piece of `size` bytes, which is not zero and is below `isize::MAX`.
    #[inline(always)]
    pub(super) fn carve(&mut self, size: usize) -> Result<Piece, AllocError> {
        let size = (size + (ALIGN - 1)) & !(ALIGN - 1);
        if size > self.size - self.used && !self.start_block(size)? {
            return Piece::alone(size);
        }
        let offset = self.used;
        self.used += size;
        self.carved += 1;
        // SAFETY: the piece fits, so there is a block and `offset` is inside it.
        let start = unsafe { NonNull::new_unchecked(self.block.cast::<u8>().add(offset)) };
        Ok(Piece { start, home: Home((offset / ALIGN) as u16) })
    }

    /// Moves to a new block with room for `piece`, unless that should be allocated alone.
    #[cold]
    fn start_block(&mut self, piece: usize) -> Result<bool, AllocError> {
        if piece > MAX_PIECE || !blocks_enabled() {
            return Ok(false);
        }
        let size = self.next_size.max(size_of::<Block>() + piece);
        let block = Piece::alone(size)?.start.cast::<Block>().as_ptr();
        // SAFETY: the allocation is fresh, aligned and larger than the header.
        unsafe { block.write(Block { live: AtomicUsize::new(WHILE_CARVING) }) };
        let next_size = (2 * size).min(MAX_BLOCK);
        *self = Self { block, used: size_of::<Block>(), size, carved: 0, next_size };
        Ok(true)
    }
}

impl Drop for Arena {
    fn drop(&mut self) {
        // SAFETY: the part of the initial count that no piece took is the arena's to give up.
        unsafe { uncount(self.block, WHILE_CARVING - self.carved) }
    }
}

/// Frees pieces. Neighbours in a tree are neighbours in a block, so it counts a run of them
/// and settles with one atomic operation.
pub struct Reclaimer {
    block: *mut Block,
    freed: usize,
}

impl Reclaimer {
    pub fn new() -> Self {
        Self { block: ptr::null_mut(), freed: 0 }
    }

    /// # Safety
    /// `start` and `home` are those of a [`Piece`] that is never used again.
    #[inline(always)]
    pub unsafe fn free(&mut self, start: NonNull<u8>, home: Home) {
        if home == Home::HEAP {
            // SAFETY: the piece is a whole allocation.
            return unsafe { libc::free(start.as_ptr().cast()) };
        }
        // SAFETY: `home` is the distance back to the header of the piece's block.
        let block = unsafe { start.as_ptr().sub(usize::from(home.0) * ALIGN) }.cast();
        if block != self.block {
            *self = Self { block, freed: 0 };
        }
        self.freed += 1;
    }
}

impl Drop for Reclaimer {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: each freed piece held one count of this block.
        unsafe { uncount(self.block, self.freed) }
    }
}

/// # Safety
/// `block` is null, or the caller holds `counts` of its count and gives them up.
#[inline]
unsafe fn uncount(block: *mut Block, counts: usize) {
    // SAFETY: the counts keep the block alive up to the subtraction, and whoever takes the
    // last ones is its only user.
    unsafe {
        if !block.is_null() && (*block).live.fetch_sub(counts, AcqRel) == counts {
            libc::free(block.cast());
        }
    }
}

/// Leak checkers see only whole allocations, so `UCL_NO_BLOCKS=1` gives each piece its own.
fn blocks_enabled() -> bool {
    const UNKNOWN: u8 = u8::MAX;
    // Not a `OnceLock`: a child forked during its initialisation would wait for ever.
    static ENABLED: AtomicU8 = AtomicU8::new(UNKNOWN);
    if ENABLED.load(Relaxed) == UNKNOWN {
        // SAFETY: the name is a C string, and so is the result unless it is null.
        let setting = unsafe { libc::getenv(c"UCL_NO_BLOCKS".as_ptr()).cast::<u8>().as_ref() };
        let enabled = !cfg!(fuzzing) && matches!(setting, None | Some(0 | b'0'));
        ENABLED.store(enabled.into(), Relaxed);
    }
    ENABLED.load(Relaxed) == 1
}
