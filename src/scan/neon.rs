//! Sixteen bytes in a NEON register. The module is compiled only where NEON is a given.

#![allow(unsafe_code)]

use std::arch::aarch64::{
    uint8x16_t, vaddv_u8, vandq_u8, vceqq_u8, vcleq_u8, vdupq_n_u8, vget_high_u8, vget_lane_u64,
    vget_low_u8, vld1q_u8, vmvnq_u8, vorrq_u8, vreinterpret_u64_u8, vreinterpretq_u16_u8,
    vshrn_n_u16, vsubq_u8,
};
use std::ops::{BitAnd, BitOr, Not};

use super::{Block, Lanes, WIDTH};

#[derive(Clone, Copy)]
pub struct Vector(uint8x16_t);

impl Lanes for Vector {
    type Mask = Self;

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        // SAFETY: NEON is available.
        Self(unsafe { vceqq_u8(self.0, vdupq_n_u8(byte)) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // SAFETY: NEON is available.
        Self(unsafe { vcleq_u8(vsubq_u8(self.0, vdupq_n_u8(low)), vdupq_n_u8(high - low)) })
    }
}

impl Block for Vector {
    #[inline(always)]
    fn load(bytes: [u8; WIDTH]) -> Self {
        // SAFETY: the array is as wide as the load, which needs no alignment.
        Self(unsafe { vld1q_u8(bytes.as_ptr()) })
    }

    #[inline(always)]
    fn first(mask: Self) -> Option<usize> {
        // NEON cannot gather a bit of each byte, but a narrowing shift gathers four.
        // SAFETY: NEON is available.
        let nibbles = unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(mask.0))))
        };
        (nibbles != 0).then(|| nibbles.trailing_zeros() as usize / 4)
    }

    #[inline(always)]
    fn bits(mask: Self) -> u32 {
        let Self(weighted) = mask & Self::load(std::array::from_fn(|lane| 1 << (lane % 8)));
        // SAFETY: NEON is available.
        let halves = unsafe { [vaddv_u8(vget_low_u8(weighted)), vaddv_u8(vget_high_u8(weighted))] };
        u16::from_le_bytes(halves).into()
    }
}

impl BitOr for Vector {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        // SAFETY: NEON is available.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }
}

impl BitAnd for Vector {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        // SAFETY: NEON is available.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }
}

impl Not for Vector {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        // SAFETY: NEON is available.
        Self(unsafe { vmvnq_u8(self.0) })
    }
}
