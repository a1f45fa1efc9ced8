//! Decimals without exponent or suffix, converted while they are scanned.
//! [`number::value`](super::number::value) has the whole rule.

use crate::parse::grammar::bytes::is_terminator;
use crate::tree::Content;

/// So many digits cannot overflow.
const SAFE_DIGITS: usize = 18;

/// The number at `start` and its end, if a terminator comes straight after it.
#[inline(always)]
pub fn read(input: &[u8], start: usize) -> Option<(Content<'static>, usize)> {
    let negative = *input.get(start)? == b'-';
    let first = start + usize::from(negative);
    let (whole, point) = few_digits(input, first)?;
    if !(1..=SAFE_DIGITS).contains(&(point - first)) {
        return None;
    }
    if input[point] != b'.' {
        let value = if negative { -whole.cast_signed() } else { whole.cast_signed() };
        return is_terminator(input[point]).then_some((Content::int(value), point));
    }
    let (sum, end) = digits(input, point + 1, whole)?;
    let decimals = end - point - 1;
    if decimals == 0 || point - first + decimals > SAFE_DIGITS + 1 || !is_terminator(input[end]) {
        return None;
    }
    let value = quotient(sum, decimals);
    Some((Content::float(if negative { -value } else { value }), end))
}

/// [`digits`] for a whole part. Where that is short, its length is easier to guess than to work
/// out.
#[inline(always)]
fn few_digits(input: &[u8], start: usize) -> Option<(u64, usize)> {
    let mut sum = 0;
    for (count, byte) in input.get(start..)?.first_chunk::<4>()?.iter().enumerate() {
        if !byte.is_ascii_digit() {
            return Some((sum, start + count));
        }
        sum = 10 * sum + u64::from(byte - b'0');
    }
    digits(input, start + 4, sum)
}

/// `sum` with the digits from `at` appended, modulo 2^64, and the offset of the next byte.
#[inline(always)]
fn digits(input: &[u8], mut at: usize, mut sum: u64) -> Option<(u64, usize)> {
    loop {
        let (value, count) = leading_digits(input.get(at..)?.first_chunk()?);
        sum = sum.wrapping_mul(POWERS_OF_TEN[count]).wrapping_add(value);
        at += count;
        if count < 8 {
            return Some((sum, at));
        }
    }
}

const POWERS_OF_TEN: [u64; SAFE_DIGITS + 1] = {
    let (mut powers, mut exponent) = ([1; SAFE_DIGITS + 1], 1);
    while exponent < powers.len() {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// The value of the digits that `bytes` starts with, and how many they are.
#[inline(always)]
fn leading_digits(bytes: &[u8; 8]) -> (u64, usize) {
    const fn splat(byte: u8) -> u64 {
        u64::from_ne_bytes([byte; 8])
    }
    let values = u64::from_le_bytes(*bytes) ^ splat(b'0');
    let over_nine = (values.wrapping_add(splat(0x80 - 10)) | values) & splat(0x80);
    let count = over_nine.trailing_zeros() / 8;
    // With zeros in front there are eight digits. Each step then joins neighbours.
    let ones = values.unbounded_shl(64 - 8 * count);
    let twos = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32, count as usize)
}

/// For each power of ten, shifted up to the top of a word, 2^127 over it. Multiplying by that is
/// much quicker than dividing 128 bits.
const RECIPROCALS: [u64; SAFE_DIGITS + 1] = {
    let (mut reciprocals, mut exponent) = (POWERS_OF_TEN, 0);
    while exponent < reciprocals.len() {
        let power = POWERS_OF_TEN[exponent];
        let shifted = (power << power.leading_zeros()) as u128;
        reciprocals[exponent] = (i128::MAX as u128 / shifted) as u64;
        exponent += 1;
    }
    reciprocals
};

/// The double nearest to `dividend` over ten to the `exponent`.
#[inline(always)]
fn quotient(dividend: u64, exponent: usize) -> f64 {
    let divisor = POWERS_OF_TEN[exponent];
    if dividend < 1 << f64::MANTISSA_DIGITS {
        // Both are exact as doubles, so the division rounds once.
        return dividend.cast_signed() as f64 / divisor.cast_signed() as f64;
    }
    // Scaled, the quotient has 62 or 63 bits. Its last one then stands for any remainder, which
    // is all that rounding to 53 needs to know.
    let shift = 62 + dividend.leading_zeros() - divisor.leading_zeros();
    let top = u128::from(dividend << dividend.leading_zeros());
    // The estimate is right or one too low, so what it leaves fits a word.
    let estimate = ((top * u128::from(RECIPROCALS[exponent])) >> 65) as u64;
    let left = dividend.unbounded_shl(shift).wrapping_sub(estimate.wrapping_mul(divisor));
    let (whole, inexact) = (estimate + u64::from(left >= divisor), left != 0 && left != divisor);
    let unscale = f64::from_bits(u64::from(1023 - shift) << 52);
    (whole | u64::from(inexact)).cast_signed() as f64 * unscale
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::number;
    use super::*;

    #[test]
    fn a_tie_goes_to_the_even_neighbour_and_anything_more_goes_up() {
        for text in ["9007199254740993.0", "9007199254740993.001", "9007199254740995.0"] {
            let expected = Content::float(text.parse().unwrap());
            assert_eq!(
                read(format!("{text},        ").as_bytes(), 0),
                Some((expected, text.len()))
            );
        }
    }

    proptest! {
        #![proptest_config(crate::seeded(20_000))]

        #[test]
        fn a_quotient_is_the_nearest_double(
            dividend in prop_oneof![1_u64 << 53..10_u64.pow(19), (0..1_u64 << 24).prop_map(|n| n * 5_u64.pow(17))],
            exponent in 1..=SAFE_DIGITS,
        ) {
            prop_assert_eq!(Ok(quotient(dividend, exponent)), format!("{dividend}e-{exponent}").parse());
        }

        #[test]
        fn the_quick_path_agrees_with_the_whole_rule(
            text in "-?([0-9]{0,3}|[0-9]{0,20})(\\.[0-9]{0,20})?(e-?[0-9]|[.kx é]||||)[,;}\n] {0,9}"
        ) {
            if let Some(quick) = read(text.as_bytes(), 0) {
                let whole = number::value(text.as_bytes(), 0, true).unwrap().unwrap();
                prop_assert_eq!(quick, (whole.content, whole.next));
            }
        }
    }
}
