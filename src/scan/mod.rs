//! Finding the next byte of a class, sixteen bytes at a time.
//!
//! A class is written once, against [`Lanes`]. On a single byte that is its plain definition;
//! on a block it is the fast path. No read goes past the end of the slice.

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
// Where there is vector code, only the tests use it.
#[allow(dead_code)]
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;

use std::ops::{BitAnd, BitOr, Not};

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
use neon::Vector as Native;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "x86_64", target_feature = "sse2")
)))]
use portable::Words as Native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use sse2::Vector as Native;

/// How many bytes are tested at once.
pub const WIDTH: usize = 16;

/// One byte, or several that are tested at once.
pub trait Lanes: Copy {
    /// A yes or no for each byte.
    type Mask: BitOr<Output = Self::Mask> + BitAnd<Output = Self::Mask> + Not<Output = Self::Mask>;

    /// Which bytes equal `byte`.
    fn is(self, byte: u8) -> Self::Mask;

    /// Which bytes lie in `low..=high`. Both are ASCII.
    fn within(self, low: u8, high: u8) -> Self::Mask;
}

trait Block: Lanes {
    fn load(bytes: [u8; WIDTH]) -> Self;
    fn first(mask: Self::Mask) -> Option<usize>;
    /// A bit for each byte, the first one lowest.
    fn bits(mask: Self::Mask) -> u32;
}

impl Lanes for u8 {
    type Mask = bool;

    #[inline(always)]
    fn is(self, byte: u8) -> bool {
        self == byte
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> bool {
        (low..=high).contains(&self)
    }
}

/// A set of bytes.
pub trait Class {
    /// Which of `bytes` belong to the set.
    fn test<L: Lanes>(bytes: L) -> L::Mask;
}

/// Declares a [`Class`] by its test.
macro_rules! class {
    ($(#[$doc:meta])* $visibility:vis $name:ident = |$bytes:ident| $test:expr) => {
        $(#[$doc])*
        $visibility struct $name;

        impl $crate::scan::Class for $name {
            #[inline(always)]
            fn test<L: $crate::scan::Lanes>($bytes: L) -> L::Mask {
                $test
            }
        }
    };
}
pub(crate) use class;

class! {
    /// The bytes that a key without quotes cannot hold.
    pub NotBareKey = |b| b.within(0, 0x7f)
        & !(b.within(b'a', b'z') | b.within(b'A', b'Z') | b.within(b'-', b'9') | b.is(b'_'))
}

/// The index of the first byte of class `C` at or after `from`, or else the length of `bytes`.
#[inline(always)]
pub fn find<C: Class>(bytes: &[u8], from: usize) -> usize {
    find_with::<C, Native>(bytes, from)
}

/// Whether any of `bytes` is of class `C`. Quicker than [`find`] on short slices.
#[inline(always)]
pub fn contains<C: Class>(bytes: &[u8]) -> bool {
    contains_with::<C, Native>(bytes)
}

/// A bit for each place in `block` that holds `byte`, the first one lowest.
#[inline(always)]
pub fn places_of(byte: u8, block: [u8; WIDTH]) -> u32 {
    Native::bits(Native::load(block).is(byte))
}

/// The most bytes that [`short_and_equal`] compares.
pub const SHORT: usize = 32;

/// Whether two slices are equal and short, which takes no call and no loop.
#[inline(always)]
pub fn short_and_equal(left: &[u8], right: &[u8]) -> bool {
    #[inline(always)]
    fn ends_match<const N: usize>(left: &[u8], right: &[u8]) -> bool {
        let last = left.len() - N;
        (left[..N] == right[..N]) & (left[last..][..N] == right[last..][..N])
    }
    let len = left.len();
    if len != right.len() || len > SHORT {
        false
    } else if len >= 8 {
        if len >= 16 { ends_match::<16>(left, right) } else { ends_match::<8>(left, right) }
    } else if len >= 4 {
        ends_match::<4>(left, right)
    } else if len >= 2 {
        ends_match::<2>(left, right)
    } else {
        left.first() == right.first()
    }
}

#[inline(always)]
fn find_with<C: Class, B: Block>(bytes: &[u8], mut from: usize) -> usize {
    let Some(last_start) = bytes.len().checked_sub(WIDTH) else {
        return find_plain::<C>(bytes, from);
    };
    while from <= last_start
        && let Some(block) = bytes[from..].first_chunk()
    {
        if let Some(index) = B::first(C::test(B::load(*block))) {
            return from + index;
        }
        from += WIDTH;
    }
    find_plain::<C>(bytes, from)
}

#[inline(never)]
fn find_plain<C: Class>(bytes: &[u8], from: usize) -> usize {
    (from..bytes.len()).find(|&at| C::test(bytes[at])).unwrap_or(bytes.len())
}

#[inline(always)]
fn contains_with<C: Class, B: Block>(bytes: &[u8]) -> bool {
    #[inline(always)]
    fn hit<C: Class, B: Block>(block: [u8; WIDTH]) -> bool {
        B::first(C::test(B::load(block))).is_some()
    }
    let Some(last) = bytes.last_chunk() else {
        return matches!(spread(bytes), Some(block) if hit::<C, B>(block));
    };
    for block in bytes.as_chunks().0 {
        if hit::<C, B>(*block) {
            return true;
        }
    }
    hit::<C, B>(*last)
}

/// A block that holds every one of up to sixteen bytes, some of them twice, and no other.
#[inline(always)]
fn spread(bytes: &[u8]) -> Option<[u8; WIDTH]> {
    let (low, high) = if let (Some(a), Some(z)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u64::from_le_bytes(*a), u64::from_le_bytes(*z))
    } else if let (Some(a), Some(z)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let word = u64::from(u32::from_le_bytes(*a)) | u64::from(u32::from_le_bytes(*z)) << 32;
        (word, word)
    } else {
        let (a, m, z) = (*bytes.first()?, bytes[bytes.len() / 2], *bytes.last()?);
        let word = u64::from(u32::from_le_bytes([a, m, z, z])) * 0x1_0000_0001;
        (word, word)
    };
    Some((u128::from(high) << 64 | u128::from(low)).to_le_bytes())
}

#[cfg(test)]
mod tests {
    use super::portable::Words;
    use super::*;

    class!(Controls = |b| b.within(0, 0x1f) | b.is(b'"') | b.is(0x7f));

    /// Puts every byte at every place of every length that takes a different path.
    fn agrees_with_plain<C: Class, B: Block>() {
        for len in 0..=2 * WIDTH + 3 {
            for (at, byte) in (0..len).flat_map(|at| (0..=u8::MAX).map(move |byte| (at, byte))) {
                let mut bytes = vec![b'a'; len];
                bytes[at] = byte;
                let expected = find_plain::<C>(&bytes, 0);
                assert_eq!(find_with::<C, B>(&bytes, 0), expected, "{bytes:?}");
                assert_eq!(contains_with::<C, B>(&bytes), expected < len, "{bytes:?}");
                assert_eq!(short_and_equal(&bytes, &vec![b'a'; len]), byte == b'a' && len <= 32);
                if let Ok(block) = bytes.try_into() {
                    let others = u32::from(byte != b'a') << at;
                    assert_eq!(B::bits(B::load(block).is(b'a')), 0xffff ^ others);
                }
            }
        }
    }

    #[test]
    fn the_native_path_agrees_with_the_plain_one() {
        agrees_with_plain::<Controls, Native>();
        agrees_with_plain::<NotBareKey, Native>();
    }

    #[test]
    fn the_portable_path_agrees_with_the_plain_one() {
        agrees_with_plain::<Controls, Words>();
        agrees_with_plain::<NotBareKey, Words>();
    }
}
