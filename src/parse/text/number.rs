//! Numbers and their suffixes. Nothing here asks the C locale.

use crate::parse::error::{Result, Syntax};
use crate::parse::grammar::bytes::{is_terminator, skip_blanks, starts_comment};
use crate::tree::Content;

/// With this many characters of digits, libucl takes a value for a string.
const TOO_MANY_DIGITS: usize = 127;

pub struct Number {
    pub content: Content<'static>,
    /// The offset after any blanks that follow.
    pub next: usize,
}

/// The value at `start`, if the whole of it is a number.
pub fn value(input: &[u8], start: usize, times: bool) -> Result<Option<Number>> {
    let out_of_range = |OutOfRange| Syntax::NumberOutOfRange.at(start);
    let Some((amount, len)) = digits(&input[start..], true).map_err(out_of_range)? else {
        return Ok(None);
    };
    let letters = input[start + len..].iter().take_while(|b| b.is_ascii_alphabetic()).take(4);
    let end = start + len + letters.count();
    let next = skip_blanks(input, end);
    let ends =
        input.get(next).is_none_or(|&byte| is_terminator(byte)) || starts_comment(input, next);
    let Some(unit) = Unit::named(&input[start + len..end], times).filter(|_| ends) else {
        return Ok(None);
    };
    Ok(Some(Number { content: unit.apply(amount).map_err(out_of_range)?, next }))
}

#[derive(Debug)]
pub struct OutOfRange;

#[derive(Clone, Copy)]
pub enum Amount {
    Int(i64),
    Float(f64),
}

/// The number that starts `text`, and its length.
pub fn digits(text: &[u8], fractions: bool) -> Result<Option<(Amount, usize)>, OutOfRange> {
    let sign = usize::from(text.first() == Some(&b'-'));
    let run = |from: usize, radix| {
        from + text[from..].iter().take_while(|&&byte| char::from(byte).is_digit(radix)).count()
    };
    let whole = run(sign, 10);
    let (first, end, radix) = match text.get(whole) {
        _ if whole == sign => return Ok(None),
        Some(b'x' | b'X') if text[sign..whole].iter().all(|&digit| digit == b'0') => {
            (whole + 1, run(whole + 1, 16), 16)
        }
        Some(b'x' | b'X') => return Ok(None),
        Some(b'.' | b'e' | b'E') if fractions => return decimal(text, sign),
        _ => (sign, whole, 10),
    };
    if !(1..TOO_MANY_DIGITS).contains(&(end - first)) || text.get(end) == Some(&b'.') {
        return Ok(None);
    }
    let magnitude = text[first..end].iter().try_fold(0_u64, |sum, &digit| {
        sum.checked_mul(radix.into())?.checked_add(char::from(digit).to_digit(radix)?.into())
    });
    let magnitude = i128::from(magnitude.ok_or(OutOfRange)?);
    let value = if sign == 1 { -magnitude } else { magnitude };
    Ok(Some((Amount::Int(value.try_into().map_err(|_| OutOfRange)?), end)))
}

/// A number with a point or an exponent. What has two of either, like a version, is no
/// number at all, and so cannot be out of range.
fn decimal(text: &[u8], sign: usize) -> Result<Option<(Amount, usize)>, OutOfRange> {
    let (mut end, mut has_point, mut has_exponent) = (sign, false, false);
    loop {
        match text[end..] {
            [b'0'..=b'9', ..] => end += 1,
            [b'.', ..] if !has_point => (end, has_point) = (end + 1, true),
            [b'e' | b'E', b'0'..=b'9' | b'+' | b'-', ..] if !has_exponent => {
                (end, has_exponent) = (end + 2, true);
            }
            [b'.' | b'e' | b'E' | b'x' | b'X', ..] => return Ok(None),
            _ => break,
        }
    }
    let parsed = fast_float2::parse_partial::<f64, _>(&text[..end]).ok();
    let Some((value, len)) = parsed.filter(|_| end - sign < TOO_MANY_DIGITS) else {
        return Ok(None);
    };
    let mut mantissa = text[..len].iter().take_while(|byte| !byte.eq_ignore_ascii_case(&b'e'));
    if !value.is_normal() && mantissa.any(|digit| matches!(digit, b'1'..=b'9')) {
        return Err(OutOfRange);
    }
    Ok(Some((Amount::Float(value), len)))
}

/// What a suffix does to a number.
#[derive(Clone, Copy)]
pub enum Unit {
    /// Multiplies it, and keeps its type.
    Times(i64),
    /// Multiplies it, and makes it an integer.
    Bytes(i64),
    /// Makes it a time of so many seconds.
    Seconds(i64),
    Milliseconds,
}

impl Unit {
    /// The unit that `suffix` names. As in libucl, `ms`, `ks` and `gs` need no `times`.
    pub fn named(suffix: &[u8], times: bool) -> Option<Self> {
        const DAY: i64 = 24 * 60 * 60;
        let mut lowered = [0; 3];
        let lowered = lowered.get_mut(..suffix.len())?;
        lowered.copy_from_slice(suffix);
        lowered.make_ascii_lowercase();
        Some(match &*lowered {
            b"" => Self::Times(1),
            b"k" => Self::Times(1_000),
            b"m" => Self::Times(1_000_000),
            b"g" => Self::Times(1_000_000_000),
            b"kb" => Self::Bytes(1 << 10),
            b"mb" => Self::Bytes(1 << 20),
            b"gb" => Self::Bytes(1 << 30),
            b"ms" => Self::Milliseconds,
            b"ks" => Self::Seconds(1_000),
            b"gs" => Self::Seconds(1_000_000_000),
            _ if !times => return None,
            b"s" => Self::Seconds(1),
            b"min" => Self::Seconds(60),
            b"h" => Self::Seconds(60 * 60),
            b"d" => Self::Seconds(DAY),
            b"w" => Self::Seconds(7 * DAY),
            b"y" => Self::Seconds(365 * DAY),
            _ => return None,
        })
    }

    pub fn apply(self, amount: Amount) -> Result<Content<'static>, OutOfRange> {
        let float = match amount {
            Amount::Int(value) => value as f64,
            Amount::Float(value) => value,
        };
        let scaled = |factor: i64| Some(float * factor as f64).filter(|value| value.is_finite());
        let fits = |value: &f64| (i64::MIN as f64..i64::MAX as f64).contains(value);
        match (self, amount) {
            (Self::Times(factor) | Self::Bytes(factor), Amount::Int(value)) => {
                value.checked_mul(factor).map(Content::int)
            }
            (Self::Times(factor), _) => scaled(factor).map(Content::float),
            (Self::Bytes(factor), _) => scaled(factor).filter(fits).map(|v| Content::int(v as i64)),
            (Self::Seconds(factor), _) => scaled(factor).map(Content::time),
            (Self::Milliseconds, _) => Some(Content::time(float / 1000.0)),
        }
        .ok_or(OutOfRange)
    }
}
