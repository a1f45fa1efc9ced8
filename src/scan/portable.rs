//! Sixteen bytes in an integer, for processors that we have no vector code for.
//!
//! A mask has its answers in the top bit of each byte; the other bits mean nothing.

#![forbid(unsafe_code)]

use super::{Block, Lanes, WIDTH};

#[derive(Clone, Copy)]
pub struct Words(u128);

const fn splat(byte: u8) -> u128 {
    u128::from_ne_bytes([byte; WIDTH])
}

impl Lanes for Words {
    type Mask = u128;

    #[inline(always)]
    fn is(self, byte: u8) -> u128 {
        let difference = self.0 ^ splat(byte);
        !(((difference & splat(0x7f)) + splat(0x7f)) | difference)
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> u128 {
        // With the top bits cleared, no sum carries into the next byte.
        let ascii = self.0 & splat(0x7f);
        (ascii + splat(0x80 - low)) & !(ascii + splat(0x7f - high)) & !self.0
    }
}

impl Block for Words {
    #[inline(always)]
    fn load(bytes: [u8; WIDTH]) -> Self {
        Self(u128::from_le_bytes(bytes))
    }

    #[inline(always)]
    fn first(mask: u128) -> Option<usize> {
        let hits = mask & splat(0x80);
        (hits != 0).then(|| hits.trailing_zeros() as usize / 8)
    }

    #[inline(always)]
    fn bits(mask: u128) -> u32 {
        // The product gathers the eight answers of a word in its top byte.
        let gather =
            |word: u64| (word & splat(0x80) as u64).wrapping_mul(0x0002_0408_1020_4081) >> 56;
        (gather(mask as u64) | gather((mask >> 64) as u64) << 8) as u32
    }
}
