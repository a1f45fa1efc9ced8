//! Sixteen bytes in an SSE2 register. The module is compiled only where SSE2 is a given.

#![allow(unsafe_code)]

use std::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmplt_epi8, _mm_loadu_si128,
    _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8, _mm_xor_si128,
};
use std::ops::{BitAnd, BitOr, Not};

use super::{Block, Lanes, WIDTH};

#[derive(Clone, Copy)]
pub struct Vector(__m128i);

#[inline(always)]
fn splat(byte: u8) -> __m128i {
    // SAFETY: SSE2 is available.
    unsafe { _mm_set1_epi8(byte.cast_signed()) }
}

impl Lanes for Vector {
    type Mask = Self;

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        // SAFETY: SSE2 is available.
        Self(unsafe { _mm_cmpeq_epi8(self.0, splat(byte)) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // SSE2 compares signed bytes, so the range is first moved to start at -128.
        let (shift, end) = (splat(0x80 - low), splat((0x80 + high - low).wrapping_add(1)));
        // SAFETY: SSE2 is available.
        Self(unsafe { _mm_cmplt_epi8(_mm_add_epi8(self.0, shift), end) })
    }
}

impl Block for Vector {
    #[inline(always)]
    fn load(bytes: [u8; WIDTH]) -> Self {
        // SAFETY: the array is as wide as the load, which needs no alignment.
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn first(mask: Self) -> Option<usize> {
        let hits = Self::bits(mask);
        (hits != 0).then(|| hits.trailing_zeros() as usize)
    }

    #[inline(always)]
    fn bits(mask: Self) -> u32 {
        // SAFETY: SSE2 is available.
        unsafe { _mm_movemask_epi8(mask.0) }.cast_unsigned()
    }
}

impl BitOr for Vector {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        // SAFETY: SSE2 is available.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }
}

impl BitAnd for Vector {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        // SAFETY: SSE2 is available.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }
}

impl Not for Vector {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        // SAFETY: SSE2 is available.
        Self(unsafe { _mm_xor_si128(self.0, splat(0xff)) })
    }
}
