//! Exact arithmetic across integers and doubles.

use std::cmp::Ordering;

use crate::tree::{NodeRef, View};

/// An integer or a double. As in libucl, a time is not one.
#[derive(Clone, Copy, Debug)]
pub enum Number {
    Int(i64),
    Float(f64),
}

impl Number {
    #[inline]
    pub fn of(node: NodeRef<'_>) -> Option<Self> {
        match node.view() {
            View::Int(value) => Some(Self::Int(value)),
            View::Float(value) => Some(Self::Float(value)),
            _ => None,
        }
    }

    /// The nearest double.
    pub fn to_float(self) -> f64 {
        match self {
            Self::Int(value) => value as f64,
            Self::Float(value) => value,
        }
    }

    /// The integer that equals this number, if there is one.
    pub fn to_exact_int(self) -> Option<i64> {
        match self {
            Self::Int(value) => Some(value),
            Self::Float(value) => Some(value as i64).filter(|&cut| Self::Int(cut) == self),
        }
    }

    /// Whether a positive `divisor` goes into this number a whole number of times. Doubles are
    /// taken as the decimals that people wrote: 19.99 is a multiple of 0.01.
    pub fn is_multiple_of(self, divisor: Self) -> bool {
        if let (Self::Int(value), Self::Int(divisor)) = (self, divisor) {
            return value.checked_rem(divisor) == Some(0);
        }
        let rest = self.to_float() % divisor.to_float();
        let (Some(value), Some(divisor)) = (Decimal::of(self), Decimal::of(divisor)) else {
            // As in libucl, a remainder that is not a number passes.
            return rest == 0.0 || rest.is_nan();
        };
        // A power of two such as 2^-30 divides exactly, though its shortest decimal does not.
        value.is_multiple_of(divisor) || (matches!(self, Self::Float(_)) && rest == 0.0)
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        // Rounding keeps an order, and where it makes a tie the double is whole.
        let mixed = |int: i64, float: f64| {
            let rounded = (int as f64).partial_cmp(&float)?;
            Some(rounded.then_with(|| i128::from(int).cmp(&(float as i128))))
        };
        match (*self, *other) {
            (Self::Int(a), Self::Int(b)) => Some(a.cmp(&b)),
            (Self::Float(a), Self::Float(b)) => a.partial_cmp(&b),
            (Self::Int(a), Self::Float(b)) => mixed(a, b),
            (Self::Float(a), Self::Int(b)) => mixed(b, a).map(Ordering::reverse),
        }
    }
}

/// The magnitude `digits` × 10^`exponent`, where `digits` does not end in a zero.
#[derive(Clone, Copy)]
struct Decimal {
    digits: u64,
    exponent: i32,
}

impl Decimal {
    /// The shortest decimal that reads back as `number`, if that is finite.
    fn of(number: Number) -> Option<Self> {
        let (mut digits, mut exponent) = match number {
            Number::Int(value) => (value.unsigned_abs(), 0),
            Number::Float(value) if value.is_finite() => {
                let mut buffer = zmij::Buffer::new();
                let text = buffer.format_finite(value.abs());
                let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
                let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
                let digits = mantissa.bytes().filter(u8::is_ascii_digit);
                let digits = digits.fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0'));
                (digits, exponent.parse::<i32>().ok()? - places as i32)
            }
            Number::Float(_) => return None,
        };
        while digits != 0 && digits % 10 == 0 {
            digits /= 10;
            exponent += 1;
        }
        Some(Self { digits, exponent })
    }

    fn is_multiple_of(self, divisor: Self) -> bool {
        let Ok(shift) = u32::try_from(self.exponent - divisor.exponent) else {
            return self.digits == 0;
        };
        // The shift supplies that many twos and fives. The digits must supply the rest.
        let mut needed = divisor.digits;
        for prime in [2, 5] {
            for _ in 0..shift.min(u64::BITS) {
                if !needed.is_multiple_of(prime) {
                    break;
                }
                needed /= prime;
            }
        }
        self.digits.is_multiple_of(needed)
    }
}

/// C's `remainder`: the distance from the nearest multiple, or the even one of two.
pub fn remainder(value: f64, divisor: f64) -> f64 {
    let below = value.abs() % divisor;
    let above = divisor - below;
    let is_odd = value.abs() % (2.0 * divisor) >= divisor;
    let rest = if above < below || (above == below && is_odd) { -above } else { below };
    rest * value.signum()
}

#[cfg(test)]
mod tests {
    use super::Number::{Float, Int};
    use super::remainder;

    #[test]
    fn integers_and_doubles_compare_exactly() {
        assert_eq!(Int(1), Float(1.0));
        assert!(Int((1 << 53) + 1) > Float((1u64 << 53) as f64));
        assert!(Float(i64::MAX as f64) > Int(i64::MAX));
        assert_eq!(Float(i64::MAX as f64).to_exact_int(), None);
        assert_eq!(Int(0).partial_cmp(&Float(f64::NAN)), None);
    }

    #[test]
    fn multiples_are_divided_as_decimals() {
        assert!(Float(19.99).is_multiple_of(Float(0.01)));
        assert!(Int(12_391_239_123).is_multiple_of(Float(1e-8)));
        assert!(Float(1e308).is_multiple_of(Float(0.5)));
        assert!(Float(0.5).is_multiple_of(Float(1.0 / f64::from(1 << 30))));
        assert!(Int(0).is_multiple_of(Float(1e5)));
        assert!(!Float(1e308).is_multiple_of(Float(0.123_456_789)));
        assert!(!Float(0.007_51).is_multiple_of(Float(0.0001)));
        assert!(!Float(1e-20).is_multiple_of(Int(1)));
        assert!(!Int((1 << 53) + 1).is_multiple_of(Float(2.0)));
    }

    #[test]
    fn the_remainder_is_to_the_nearest_multiple() {
        let cases = [(10.0, 3.0), (11.0, 3.0), (-11.0, 3.0), (5.0, 2.0), (7.0, 2.0)];
        assert_eq!(cases.map(|(a, b)| remainder(a, b)), [1.0, -1.0, 1.0, 1.0, -1.0]);
    }
}
