//! Numbers, as libucl's `printf` calls write them unless that would change the value.

use std::fmt;
use std::io::Write;

use crate::sys::Buffer;

/// Below this, a double's neighbours are closer than half a millionth, so its six decimals are
/// its shortest digits and zeros.
const PADDED_BELOW: f64 = (1_u64 << 32) as f64;

/// Such a number with fewer decimals has at most a sign, ten digits, a point and five more.
const LONGEST_UNPADDED: usize = 17;

/// The reader takes a number of this many characters for a string.
const TOO_LONG: usize = 127;

/// The longest text of a double: a sign, 309 digits, a point and six decimals.
const LONGEST: usize = 317;

/// Writes an integer in decimal.
#[inline]
pub fn write_int(number: i64, out: &mut Buffer) {
    out.extend(itoa::Buffer::new().format(number).as_bytes());
}

/// Writes `1.0` for a whole number within 32 bits, the shortest digits for a number within
/// 1e-7 of one, and otherwise six decimals, or more if it takes more to read back.
pub fn write_double(number: f64, out: &mut Buffer) {
    let whole = number as i32;
    let fraction = (number - f64::from(whole)).abs();
    if fraction == 0.0 {
        if whole == 0 && number.is_sign_negative() {
            out.push(b'-');
        }
        write_int(whole.into(), out);
        return out.literal(b".0");
    }
    if !(1e-4..PADDED_BELOW).contains(&number.abs()) {
        return write_extreme(number, out);
    }
    let mut shortest = zmij::Buffer::new();
    let digits = shortest.format_finite(number).as_bytes();
    out.extend(digits);
    if digits.len() <= LONGEST_UNPADDED
        && let Some(decimals) = digits.iter().rev().take(6).position(|&byte| byte == b'.')
    {
        out.extend_from_prefix(b"000000", 6 - decimals);
    }
}

#[cold]
fn write_extreme(number: f64, out: &mut Buffer) {
    if !number.is_finite() {
        out.extend(if number.is_sign_negative() { b"-" } else { b"" });
        return out.extend(if number.is_nan() { b"nan" } else { b"inf" });
    }
    let room = &mut [0; LONGEST];
    let fixed = formatted(format_args!("{number:.6}"), room);
    if fixed.trim_start_matches('-').len() < TOO_LONG && fast_float2::parse(fixed) == Ok(number) {
        return out.extend(fixed.as_bytes());
    }
    // C's exponent has a sign and at least two digits.
    let scientific = formatted(format_args!("{number:e}"), room);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((scientific, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    out.extend(mantissa.as_bytes());
    out.extend(formatted(format_args!("e{exponent:+03}"), room).as_bytes());
}

/// `format!` without an allocation.
fn formatted<'r>(text: fmt::Arguments<'_>, room: &'r mut [u8; LONGEST]) -> &'r str {
    let mut rest = &mut room[..];
    let len = rest.write_fmt(text).map_or(0, |()| LONGEST - rest.len());
    str::from_utf8(&room[..len]).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn written(number: f64) -> String {
        let mut out = Buffer::default();
        write_double(number, &mut out);
        String::from_utf8(out.bytes().unwrap().to_vec()).unwrap()
    }

    #[test]
    fn each_range_has_its_form() {
        for (number, text) in [
            (-0.0, "-0.0"),
            (-2147483648.0, "-2147483648.0"),
            (2147483648.0, "2147483648.000000"),
            (1.5, "1.500000"),
            (0.00001, "0.000010"),
            (1.00000001, "1.00000001"),
            (1.25e-8, "1.25e-08"),
            (0.1 + 0.2, "0.30000000000000004"),
            (1e22, "10000000000000000000000.000000"),
            (1e200, "1e+200"),
            (f64::MIN, "-1.7976931348623157e+308"),
            (f64::NEG_INFINITY, "-inf"),
            (f64::NAN, "nan"),
        ] {
            assert_eq!(written(number), text);
        }
    }

    proptest! {
        #![proptest_config(crate::seeded(4096))]

        #[test]
        fn any_double_reads_back(number in prop::num::f64::NORMAL | prop::num::f64::NEGATIVE) {
            prop_assert_eq!(written(number).parse(), Ok(number));
        }

        #[test]
        fn six_decimals_are_kept_where_they_are_exact(millionths in any::<i64>(), shift in 0..63) {
            let number = (millionths >> shift) as f64 / 1e6;
            let fixed = format!("{number:.6}");
            if number != f64::from(number as i32) && fixed.parse() == Ok(number) {
                prop_assert_eq!(written(number), fixed);
            }
        }
    }
}
