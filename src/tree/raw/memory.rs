//! Pieces of memory for nodes and tables: carved from blocks, or allocated alone.

use std::ptr::{self, NonNull};
use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

use super::block::{self, Block, Returns, Supply};
use crate::sys::AllocError;

const ALIGN: usize = 8;
/// Larger pieces are allocated alone, which bounds the waste at the end of a block.
pub const MAX_PIECE: usize = 2 * 1024;
/// What a block's count starts at, so that it cannot reach zero while it is being carved.
const WHILE_CARVING: usize = usize::MAX / 2;

/// Where a piece's memory came from: its distance from the start of its block, in words.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Home(u16);

impl Home {
    /// The piece is a `malloc` allocation of its own.
    pub const HEAP: Self = Self(0);
}

const _: () = assert!(block::MAPPED / ALIGN <= u16::MAX as usize);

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

/// Hands out the pieces of one block after another.
pub struct Arena {
    block: *mut Block,
    used: usize,
    size: usize,
    carved: usize,
    supply: Supply,
}

// SAFETY: an arena shares only its block's count, which is atomic.
unsafe impl Send for Arena {}

impl Default for Arena {
    fn default() -> Self {
        Self::new(Supply::growing())
    }
}

impl Arena {
    /// An arena for values whose lives have nothing in common.
    pub(super) const fn of_small_blocks() -> Self {
        Self::new(Supply::small())
    }

    const fn new(supply: Supply) -> Self {
        Self { block: ptr::null_mut(), used: 0, size: 0, carved: 0, supply }
    }

    /// Says that about `bytes` will be needed, to spare the smallest blocks.
    pub fn expect(&mut self, bytes: usize) {
        self.supply.expect(bytes);
    }

    /// A piece of `size` bytes, which is not zero and is below `isize::MAX`.
    #[inline(always)]
    fn carve(&mut self, size: usize) -> Result<Piece, AllocError> {
        let size = (size + (ALIGN - 1)) & !(ALIGN - 1);
        if size > self.size - self.used {
            return self.carve_elsewhere(size);
        }
        let offset = self.used;
        self.used += size;
        self.carved += 1;
        // SAFETY: the piece fits, so there is a block and `offset` is inside it.
        let start = unsafe { NonNull::new_unchecked(self.block.cast::<u8>().add(offset)) };
        Ok(Piece { start, home: Home((offset / ALIGN) as u16) })
    }

    /// Moves to a new block, unless the piece should be allocated alone.
    #[cold]
    #[inline(never)]
    fn carve_elsewhere(&mut self, piece: usize) -> Result<Piece, AllocError> {
        if piece > MAX_PIECE || !blocks_enabled() {
            return Piece::alone(piece);
        }
        let (block, size) =
            self.supply.take(piece, WHILE_CARVING).ok_or(AllocError::OutOfMemory)?;
        self.leave_block();
        (self.block, self.size) = (block.as_ptr(), size);
        self.used = size_of::<Block>();
        self.carve(piece)
    }

    fn leave_block(&mut self) {
        let (block, carved) = (std::mem::take(&mut self.block), std::mem::take(&mut self.carved));
        (self.used, self.size) = (0, 0);
        // SAFETY: the part of the initial count that no piece took is the arena's to give up.
        unsafe { Returns::new().uncount(block, WHILE_CARVING - carved) }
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
        // SAFETY: `home` is the distance back to the header of the piece's block.
        let block = unsafe { start.as_ptr().sub(usize::from(home.0) * ALIGN) }.cast();
        if block != self.block {
            self.settle();
            self.block = block;
        }
        self.freed += 1;
    }

    #[inline(always)]
    fn settle(&mut self) {
        let (block, freed) = (std::mem::take(&mut self.block), std::mem::take(&mut self.freed));
        // SAFETY: each freed piece held one count of this block.
        unsafe { self.returns.uncount(block, freed) }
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
        _mm_prefetch::<_MM_HINT_T0>(piece.as_ptr().wrapping_add(2048).cast());
        _mm_prefetch::<_MM_HINT_T0>(piece.as_ptr().wrapping_add(2048 + 64).cast());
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
